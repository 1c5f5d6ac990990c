#!/bin/sh
# Usage: sysroot.sh ARCHITECTURE FOLDER
# Unpacks another architecture's build of the libraries in packages.txt into FOLDER. They come from
# this system's package sources, but apt keeps its state apart, so the system stays as it is.
set -eu
architecture=$1
mkdir -p "$2"
folder=$(cd "$2" && pwd)
state=$folder/apt
mkdir -p "$state/lists/partial" "$state/archives/partial"
: >"$state/status"

apt_get() {
    apt-get -qq -o APT::Architecture="$architecture" -o APT::Architectures="$architecture" \
        -o Dir::State="$state" -o Dir::State::Status="$state/status" -o Dir::Cache="$state" \
        -o APT::Sandbox::User="$(id -un)" "$@"
}

libraries=$(awk '$1 ~ /^(build|test)$/ && $4 == "header" { print $2 }' "$(dirname "$0")/packages.txt")
# One unreachable source fails the update, but the others may well have what we need.
apt_get update || true
# shellcheck disable=SC2086 # a list of words
apt_get install -y --download-only --no-install-recommends $libraries

# The cross-compiler has a C library of its own, which lacks only the modules of iconv.
for package in "$state"/archives/*lib*.deb; do
    case ${package##*/} in
    libc6_*) dpkg-deb --fsys-tarfile "$package" | tar -x -C "$folder" --wildcards '*/gconv/*' ;;
    libc6-* | libc-* | libgcc* | linux-* | libperl*) ;;
    *) dpkg-deb --extract "$package" "$folder" ;;
    esac
done
find "$folder" -type l -lname '/*' | while read -r link; do
    ln -sfn "$folder$(readlink "$link")" "$link"
done
rm -rf "$state"
