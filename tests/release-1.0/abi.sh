#!/bin/sh
# Usage: abi.sh describe|check LIBRARY HEADERS
# Prints libabigail's description of a library's public interface, or checks it against
# libchronon.abi, which is that of release 1.0. Added functions and enumerators pass.
set -eu
released=$(dirname "$0")/libchronon.abi

describe() {
    abidw --headers-dir "$2" --drop-private-types --exported-interfaces-only --drop-undefined-syms \
        --no-corpus-path --no-comp-dir-path --no-show-locs --short-locs --no-elf-needed \
        --no-architecture --no-parameter-names "$1" | sed 's/^ *//'
}

give_up() {
    echo "$1" >&2
    exit 1
}

if [ "$1" = describe ]; then
    describe "$2" "$3"
    exit
fi

built=$(mktemp)
trap 'rm -f "$built"' EXIT
describe "$2" "$3" >"$built"
grep -q "<class-decl name='chronon_options' size-in-bits" "$built" ||
    give_up "$2 does not describe its types. Build it with -g in CFLAGS."
abidiff --no-added-syms --leaf-changes-only "$released" "$built" ||
    give_up "Programs that were compiled against release 1.0 would break on $2."
echo "$2 keeps the binary interface of release 1.0."
