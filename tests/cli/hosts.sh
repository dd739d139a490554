#!/usr/bin/env bash
# A program that uses the library outlives a lack of memory, and so does FLINT within it.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"
host=$BUILD/tests/library/host

# What FLINT and the solvers held when a call was given up is lost, as the manual says.
losing() {
    ASAN_OPTIONS=$ASAN_OPTIONS:detect_leaks=0 "$@"
}

on_small_stack() (
    ulimit -s 512 && "$@"
)

expect "with enough memory it is right, and loses none" 0 "right" "$host" once 2
expect "on a small stack too" 0 "right" on_small_stack "$host" once 2
expect "it outlives each failure of FLINT's allocator" 0 "and then was right" losing "$host" sweep 2
expect "on a small stack too" 0 "and then was right" on_small_stack losing "$host" sweep 1

# Here GMP, Jansson, the solvers and the C library are refused as well, for good.
outlives_every_allocator() {
    local n
    for ((n = 1; ; n += 1 + n / 3)); do
        rm -f seen
        FAULT="memory $n" FAULT_SEEN=seen LD_PRELOAD=$BUILD/tests/faults/inject.so "$host" once 2 >out 2>err ||
            { echo "at call $n" >>err && return 1; }
        [[ -e seen ]] || break
    done
    ((n > 1000)) && [[ $(<out) == right ]]
}

within_limit() (
    ulimit -v 400000 && "$@"
)

if ! is_sanitized; then # the sanitizers allow no other allocator, and no limit
    holds "it outlives a failure of malloc" outlives_every_allocator
    expect "it gets its memory back" 0 "refused each time, and went on" within_limit "$host" glutton
fi
finish
