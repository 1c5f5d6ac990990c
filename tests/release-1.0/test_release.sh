#!/bin/bash
# What release 1.0 promised. Each function prints facts, one to a line, and expected/ holds what it
# printed with the 1.0 build. Every such line must still be printed; more lines are fine.
#
# To pin more, add to a function and record it again from a build of 1.0, never from a later one:
#   RECORD=yes CHRONON=OLD/build/chronon LIBRARY=OLD/build/lib/libchronon.so USER_CC=cc bash THIS_FILE
# shellcheck source=tests/support/check.sh
. tests/support/check.sh

kept=$PWD/tests/release-1.0
cp "$kept"/stored/* "$scratch"
cd "$scratch" || exit

chronon() {
    "$CHRONON" "$@"
}

# The digests of long-double are those of x86's 64-bit significand.
times=$(chronon list | awk '/^[^ ]/ { inside = $1 == "--time" } inside && /^  [^ ]/ { print $1 }')
[ "$(uname -m)" = x86_64 ] || times=$(grep -vx long-double <<<"$times")

times_among() {
    grep -Fx -f <(printf '%s\n' "$@") <<<"$times" || true
}

needs_times() {
    [ "$(times_among "$@" | wc -l)" -eq $# ] || skip
}

# Prints "PATH VALUE" for each scalar of a JSON text. An array's elements share one path.
flatten() {
    grep -oE '"([^"\\]|\\.)*"|[][{}:]|[^][{}:," ]+' | awk '
        function path(  i, text) { for (i = 1; i <= depth; i++) text = text key[i]; return text }
        $0 == ":" { key[depth] = "." substr(held, 2, length(held) - 2); held = ""; next }
        held != "" { print path(), held; held = "" }
        /^[[{]/ { key[++depth] = $0 == "[" ? "[]" : ""; next }
        /^[]}]/ { depth--; next }
        { held = $0 }'
}

# Prints "LABEL PATH" for each field of a JSON text, and "LABEL PATH TYPE" unless it is null.
fields_of() {
    flatten | awk -v label="$1" '
        { print label, $1 }
        $2 != "null" { print label, $1, $2 ~ /^"/ ? "string" : $2 ~ /^[tf]/ ? "boolean" : "number" }' |
        sort -u
}

columns_of() {
    head -n 1 "$1" | tr -d '\r' | tr , '\n' | sed "s/^/${1##*/} /"
}

# The history of a run and a checksum of its outputs, if it finishes.
history_of() {
    local json
    json=$(chronon run "$@" --counters none --json --output output.csv 2>/dev/null) || return 0
    [[ $json =~ \"committed\":\ ([0-9]+).*\"digest\":\ \"([0-9a-f]+) ]]
    echo "${BASH_REMATCH[1]} ${BASH_REMATCH[2]} $(cksum <output.csv)"
}

# each_history TIMES NAME ARGUMENT...
each_history() {
    local time history
    for time in $1; do
        history=$(history_of "${@:3}" --time "$time")
        [ -z "$history" ] || echo "[$time] $2 $history"
    done
}

digests() {
    local few
    few=$(times_among int64 float double rational)
    each_history "$times" phold phold --end 3
    each_history "$times" counter counter --end 50
    each_history "$times" clocks clocks --end 2
    each_history "$times" halving halving
    each_history "$times" cascade cascade -p pulses=50
    each_history "$times" devstone devstone -p events=2
    each_history "$times" circuit circuit -p netlist=adder.bench -p cycles=40
    each_history "$times" qnet qnet -p stations=32 -p customers=64 -p report=10 --end 30
    each_history "$few" phold-quanta phold -p lps=32 -p quanta=2 -p quantum=1ms -p state=64 --seed 9
    each_history "$few" phold-ties phold -p lps=16 -p events=4 -p lookahead=0 -p quantum=1/2
    each_history "$few" clocks-late clocks -p start=1000 -p periods=0.1:3Hz:1/7 --end 1010
    each_history "$few" clocks-rounded clocks --tick 1ms --end 2
    each_history "$few" cascade-paths cascade -p pulses=50 -p shape=paths
    each_history "$few" devstone-LI devstone -p events=2 -p type=LI -p tally=1
    each_history "$few" devstone-HO devstone -p events=2 -p type=HO -p tally=1
    each_history "$few" circuit-vectors circuit -p netlist=adder.bench -p vectors=vectors.txt \
        -p gate-delay=0
}

flags() {
    local command
    for command in '' run list matrix report compare paper series laws causality; do
        chronon ${command:+"$command"} --help | grep -oE '^ +(-., )?--[a-z-]+' | tr -d , |
            tr -s ' ' '\n' | sed -n "s/^-/${command:-chronon} -/p"
    done
    chronon list | awk '
        /^[^ ]/ { heading = $1 }
        heading == "--time" { next }
        /^  [^ ]/ { name = $1; if (heading ~ /^--/) print heading, name }
        /^    [^ ]/ { print name, $1, $1 == "--end" ? $2 : "" }' | sed 's/ $//'
}

json_fields() {
    needs_times int64 double
    chronon run phold --param lps=8 --time double --scheduler optimistic --threads 2 --queue heap \
        --cancel total-clocks --clock-width 2 --checkpoint 2 --memory 1.5GiB --microstep-limit 99 \
        --end 5 --seed 2 --audit --json | fields_of run
    chronon run counter --end 2 --tick 1ms --counters none --json | fields_of run-int64
    chronon series harmonic --n 10 --time double --json | fields_of series
    chronon series ones --n 10 --tick 1ms --json | fields_of series-int64
    chronon laws --time double --seed 2 --draws 50 --json | fields_of laws |
        grep -v 'counterexample\.'
}

# Drops the entries for the microstep stamp from the lists in the JSON of `chronon causality`.
without_microstep() {
    awk '/^    \{/ { inside = 1; entry = "" }
         inside { entry = entry $0 "\n" }
         !inside { print }
         inside && /^    \}/ { inside = 0; if (entry !~ /: "microstep"/) printf "%s", entry }'
}

stored_trace() {
    chronon causality trace.csv --json --table --focus first-wrong --causes 3,40 --depth 2 \
        --svg focus.svg --stamps stamps.csv | without_microstep | flatten |
        awk '{ values[$1] = values[$1] " " $2 } END { for (path in values) print path values[path] }' |
        sort
    grep -o '<svg' focus.svg
    columns_of stamps.csv
    cut -d , -f 1-10 stamps.csv | cksum
    chronon run counter --end 1 --counters none --trace new-trace.csv --output output.csv >/dev/null
    columns_of new-trace.csv
    columns_of output.csv
}

# cells FILE COLUMN...
cells() {
    awk -F , -v wanted="${*:2}" '
        NR == 1 { for (i = 1; i <= NF; i++) place[$i] = i; count = split(wanted, names, " "); next }
        { for (i = 1; i <= count; i++) printf "%s%s", $place[names[i]], i < count ? "," : "\n" }' "$1"
}

stored_matrix() {
    needs_times int64 double rational
    chronon matrix matrix.ini --dry-run >/dev/null
    # Without a PATH there is no gnuplot, and so no time goes on plots.
    PATH='' chronon matrix matrix.ini --out results --shard 0/1 --order-seed 2 >/dev/null
    PATH='' chronon report results --out rebuilt >/dev/null
    chronon compare results results --threshold 5 >/dev/null
    cells results/runs.csv experiment repeat status workload time scheduler threads queue cancel \
        end seed tick memory checkpoint clock-width microstep-limit lps periods gate-delay committed \
        digest last_time audit_rounded_delays audit_max_error | sort
    columns_of results/runs.csv
    columns_of results/audits.csv
    columns_of rebuilt/summary.csv
    flatten <results/machine.json | awk '$1 != ".counters_note" { print "machine.json", $1 }'
}

# compile ARGUMENT...
compile() {
    # shellcheck disable=SC2086 # a compiler and its flags are lists of words
    $USER_CC ${USER_FLAGS:-} -std=c11 -O1 -ffp-contract=off -I "$kept/include" "$@"
}

plugins() {
    local scheduler
    compile -DPLUGIN -shared -fPIC -o relay.so "$kept/relay.c"
    compile -DPLUGIN -shared -fPIC -o beacons.so "$kept/beacons.c"
    each_history "$times" relay ./relay.so
    each_history "$times" beacons ./beacons.so
    for scheduler in conservative optimistic null-message federated rollback-check; do
        each_history "$(times_among double rational)" "relay-$scheduler" ./relay.so \
            --scheduler "$scheduler" --threads 2
    done
}

embedding() {
    local time
    ln -s "$LIBRARY" libchronon.so.1
    compile -o embed "$kept"/{embed,relay,beacons}.c ./libchronon.so.1 -Wl,-rpath,"$scratch" -lm
    readelf -d embed | grep -o 'libchronon[.a-z0-9]*'
    for time in $(times_among int64 double rational dtime superdense); do
        ./embed "$time" | sed "s/^/[$time] /"
    done
}

# A line that starts with a representation in brackets holds only where that one is built.
still_holds() {
    local expected=$kept/expected/$1.txt
    trap 'cat errors.txt' EXIT
    "$1" >"$1.txt" 2>errors.txt
    trap - EXIT
    [ -z "${RECORD:-}" ] || cp "$1.txt" "$expected"
    awk -v times=" ${times//$'\n'/ } " '
        FILENAME == ARGV[1] { printed[$0]; next }
        /^\[/ && !index(times, " " substr($1, 2, length($1) - 2) " ") { next }
        { checked++ }
        !($0 in printed) { print "1.0 gave: " $0; lost++ }
        END { exit lost || !checked }' "$1.txt" "$expected" && return
    grep -Fvx -f "$expected" "$1.txt" | sed 's/^/now:      /' | head -n 40
    return 1
}

workloads_keep_their_digests() { still_holds digests; }
flags_names_and_defaults_remain() { still_holds flags; }
json_fields_keep_their_types() { still_holds json_fields; }
a_stored_trace_gives_the_same_answers() { still_holds stored_trace; }
a_stored_matrix_gives_the_same_rows_and_columns() { still_holds stored_matrix; }
old_plugins_run_on_the_command() { still_holds plugins; }
an_old_program_runs_on_the_shared_library() { still_holds embedding; }

run_cases workloads_keep_their_digests flags_names_and_defaults_remain json_fields_keep_their_types \
    a_stored_trace_gives_the_same_answers a_stored_matrix_gives_the_same_rows_and_columns \
    old_plugins_run_on_the_command an_old_program_runs_on_the_shared_library
