#!/usr/bin/env bash
# Programs that use the library: an old one still works, one outlives a lack of memory, and its locale
# changes no result.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"
host=$BUILD/tests/library/host

printf '0 0\n2 0\n' >p.txt
echo 'claim "short": stations(P, P, 1) <= 2;' >short.belay
expect "a program for the first header works as it did" 1 "printed 1/2
before
short.belay:1:1: stations(P, P, 1) <= 2 (short): 1, every cover has at least 3 pitches, 1 certificate, written, drawn
after
1 2 2 0 []" "$BUILD/tests/library/released" p.txt short.belay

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

if can_inject_faults; then # where it cannot, a limit on memory does not work either
    holds "it outlives a failure of malloc" outlives_every_allocator
    expect "it gets its memory back" 0 "refused each time, and went on" within_limit "$host" glutton
fi

if has localedef; then
    printf 'LC_NUMERIC\ndecimal_point "<U002C>"\nthousands_sep ""\ngrouping -1\nEND LC_NUMERIC\n' >numeric
    localedef -c -i ./numeric ./comma 2>/dev/null # it misses the other categories, which are not needed
    LC_ALL=C "$host" locale | grep -v '^half' >usual
    expect "a callback has the host's locale" 0 "half: 0,5" losing env LOCPATH=. LC_ALL=comma "$host" locale
    holds "and a drawing does not" cmp usual <(grep -v '^half' out)
fi
finish
