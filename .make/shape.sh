#!/bin/sh
# Usage: shape.sh FILE...
# Checks that includes point down only, that they make no cycle of folders, and that files are short.
set -eu
most_lines=450

# Prints "FILE HEADER" for each include of a file of this tree, found where the compiler looks.
includes() {
    grep -HE '^ *# *include +["<]' "$@" | sed -E 's/:[^"<]*["<]([^">]*).*/ \1/' |
        while read -r file name; do
            for place in "${file%/*}/" kernel/include/ kernel/ ''; do
                if [ -f "$place$name" ]; then
                    echo "$file $place$name"
                    break
                fi
            done
        done | sed -E ':up; s|[^/ ]+/\.\./||; t up'
}

check_layers() {
    awk '
        function layer(path) {
            return path ~ /^kernel\/include\// ? 0 : path ~ /^kernel\// ? 1 : \
                   path ~ /^workloads\// ? 2 : path ~ /^harness\// ? 3 : 4
        }
        function refuse(why) { print $1 " includes " $2 ", which " why; failed = 1 }
        layer($2) > layer($1) { refuse("lies above it") }
        layer($1) == 2 && layer($2) == 1 { refuse("is not a public header") }
        layer($1) == 3 && layer($2) == 1 && $2 != "kernel/private.h" {
            refuse("is neither a public header nor kernel/private.h")
        }
        END { exit failed }'
}

# tsort fails on a cycle, and names the folders in it.
check_cycles() {
    sed -E 's|/[^/ ]+ | |; s|/[^/ ]+$||' | sort -u | tsort >/dev/null
}

check_lengths() {
    awk -v most="$most_lines" '
        FNR == most + 1 { print FILENAME " has more than " most " lines"; failed = 1 }
        END { exit failed }' "$@"
}

status=0
pairs=$(includes "$@")
echo "$pairs" | check_layers || status=1
echo "$pairs" | check_cycles || status=1
check_lengths "$@" || status=1
exit "$status"
