#!/bin/sh
# Usage: packages.sh list|check|install GROUP...
# Finds which packages of these groups in packages.txt are missing or too old. It looks at the files
# and does not ask dpkg, so it is right on any system, and where libraries come from modules or
# CPPFLAGS.
set -eu
action=$1
shift
groups=" $* "
table=$(dirname "$0")/packages.txt
CC=${CC:-cc}
CXX=${CXX:-g++}

has_command() {
    command -v "$1" >/dev/null 2>&1
}

# shellcheck disable=SC2086 # a compiler and its flags are lists of words
is_present() {
    case $1:$2 in
    compiler:CC) $CC --version >/dev/null 2>&1 ;;
    compiler:CXX) $CXX --version >/dev/null 2>&1 ;;
    command:*) has_command "$2" ;;
    file:*) [ -e "$2" ] ;;
    header:* | module:*)
        printf '#if !__has_include(<%s>)\n#error\n#endif\n' "$2" |
            $CC ${CPPFLAGS:-} -E -x c - >/dev/null 2>&1
        ;;
    runtime:*)
        has_command clang &&
            find "$(clang -print-resource-dir)/" -name "libclang_rt.$2*" 2>/dev/null | grep -q .
        ;;
    esac
}

# is_recent KIND NAME LEAST CHECK
# shellcheck disable=SC2086 # a compiler and its flags are lists of words
is_recent() {
    compiler=$CC include=
    case $1:$2 in
    module:*) ! pkg-config --exists "$4" 2>/dev/null || pkg-config --atleast-version="$3" "$4"; return ;;
    compiler:CXX) compiler=$CXX ;;
    header:*) include="#include <$2>" ;;
    esac
    # A header that fails for another reason is left for the compiler to explain.
    ! printf '%s\n#if !(%s)\nis_too_old\n#endif\n' "$include" "$4" |
        $compiler ${CPPFLAGS:-} -E -x c - 2>/dev/null | grep -qx is_too_old
}

find_missing() {
    missing='' missing_for_dnf='' outdated=''
    while read -r group package dnf_package kind name least check; do
        case $groups in *" $group "*) ;; *) continue ;; esac
        if ! is_present "$kind" "$name"; then
            missing="${missing:+$missing }$package"
            [ "$dnf_package" = - ] || missing_for_dnf="$missing_for_dnf $dnf_package"
        elif [ -n "$least" ] && ! is_recent "$kind" "$name" "$least" "$check"; then
            outdated="${outdated:+$outdated }$package>=$least"
        fi
    done <"$table"
}

give_up() {
    printf '%s\n' "$@" >&2
    exit 1
}

apt_get() {
    $as_root env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=120 "$@"
}

refuse_outdated() {
    [ -z "$outdated" ] || give_up "Too old, with CC=$CC and CXX=$CXX. Chronon needs: $outdated" \
        "Install later versions, and point CC, CXX, CPPFLAGS and LDFLAGS at them."
}

find_missing
if [ "$action" = list ]; then
    echo "$missing${missing:+${outdated:+ }}$outdated"
    exit
fi
refuse_outdated
[ -n "$missing" ] || exit 0

echo "Missing packages: $missing" >&2
if ! has_command apt-get && has_command dnf && [ -n "$missing_for_dnf" ]; then
    give_up "These are Debian's names. Those for dnf are untried, and need EPEL and CRB or PowerTools:" \
        "  dnf install$missing_for_dnf"
fi
has_command apt-get ||
    give_up "These are Debian's names. Install the same with this system's package manager."
by_hand="  apt-get update && apt-get install --no-install-recommends $missing"
[ "$action" = install ] || give_up "Run 'make packages', or as root:" "$by_hand"

as_root=
if [ "$(id -u)" -ne 0 ]; then
    has_command sudo || give_up "There is no sudo here. Install them as root:" "$by_hand"
    as_root=sudo
fi

echo "Installing them with apt. INSTALL_PACKAGES=no turns this off." >&2
# One unreachable source fails the update, but the others may well have what we need.
apt_get update || true
# shellcheck disable=SC2086 # a list of words
apt_get install -y --no-install-recommends $missing ||
    give_up "They could not be installed. Try as root:" "$by_hand"

find_missing
[ -z "$missing" ] || give_up "Still not found, with CC=$CC and CXX=$CXX: $missing"
refuse_outdated
