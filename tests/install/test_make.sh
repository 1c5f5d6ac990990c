#!/bin/bash
# The scripts behind `make test` and `make packages`, on stand-ins for programs and for apt.
# shellcheck source=tests/support/check.sh
. tests/support/check.sh

# program PATH BODY
program() {
    printf '#!/bin/sh\n%s\n' "$2" >"$1"
    chmod +x "$1"
}

every_kind_of_failure_is_counted() {
    local name output status=0 pass='echo "[ RUN      ] a"; echo "[       OK ] a"'
    program "$scratch/passes" "$pass"
    program "$scratch/fails" "$pass; printf '[ RUN      ] b\n[  FAILED  ] b\n[  FAILED  ] b\n'; exit 1"
    program "$scratch/leaks" "$pass; exit 23"
    program "$scratch/hangs" "exec sleep 60"
    program "$scratch/idles" "true"
    for name in passes fails leaks idles; do sh .make/test.sh record "$scratch/$name" >/dev/null; done
    expect_in "$(TEST_SECONDS=0.1 sh .make/test.sh record "$scratch/hangs")" "did not finish"
    [ "$(sh .make/test.sh total "$scratch/passes")" = "1 passed, 0 failed" ]
    output=$(sh .make/test.sh total "$scratch"/{passes,fails,leaks,hangs,idles}) || status=$?
    [ "$status" -eq 1 ]
    [ "${output##*$'\n'}" = "3 passed, 4 failed" ]
}

# A machine that has only the named tools, and whose user has this id.
machine() {
    local tool
    bin=$scratch/$1
    mkdir "$bin"
    program "$bin/id" "echo $2"
    for tool in sh env dirname chmod; do ln -s "$(command -v $tool)" "$bin"; done
}

add_apt() {
    program "$bin/apt-get" "echo \"\$*\" >>$bin/log; echo >$bin/gnuplot; chmod +x $bin/gnuplot"
}

packages() {
    PATH=$bin sh .make/packages.sh "$1" plot 2>&1 || echo "gave up"
}

missing_packages_are_installed_once_through_sudo() {
    machine debian 1000
    add_apt
    expect_in "$(packages install)" "no sudo"
    program "$bin/sudo" "echo sudo >>$bin/log; exec \"\$@\""
    expect_in "$(packages check)" "gave up"
    [ ! -e "$bin/log" ]
    [[ $(packages install) != *"gave up"* ]]
    expect_in "$(tail -n 2 "$bin/log")" $'sudo\n'
    expect_in "$(tail -n 1 "$bin/log")" "install -y --no-install-recommends gnuplot-nox"
    [ -z "$(packages install)" ]
}

without_apt_they_are_listed() {
    machine other 0
    expect_in "$(packages install)" "Missing packages: gnuplot-nox"
    expect_in "$(packages install)" "gave up"
    program "$bin/dnf" "exit 1"
    expect_in "$(packages install)" "dnf install gnuplot-minimal"
}

a_library_that_is_too_old_is_named() {
    local message
    mkdir "$scratch/include"
    export CPPFLAGS=-I$scratch/include
    echo '#define HWLOC_API_VERSION 0x00020100' >"$scratch/include/hwloc.h"
    [[ $(sh .make/packages.sh list build) != *hwloc* ]]
    echo '#define HWLOC_API_VERSION 0x00010b00' >"$scratch/include/hwloc.h"
    message=$(sh .make/packages.sh check build 2>&1) && fail "hwloc 1.11 was accepted"
    expect_in "$message" "libhwloc-dev>=2.1"
    printf 'Name: benchmark\nDescription: old\nVersion: 1.4.1\n' >"$scratch/benchmark.pc"
    expect_in "$(PKG_CONFIG_PATH=$scratch sh .make/packages.sh list paper)" "libbenchmark-dev>=1.5"
}

run_cases every_kind_of_failure_is_counted missing_packages_are_installed_once_through_sudo \
    without_apt_they_are_listed a_library_that_is_too_old_is_named
