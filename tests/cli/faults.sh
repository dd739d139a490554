#!/usr/bin/env bash
# A full disk, a closed pipe, a lack of memory or a kill never passes for an answer, and leaves each
# output file either as it was or whole.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"

echo 'curve P = (0, 0) -- (2, 0) -- (2 + sqrt(3)/2, 1/2); curve Q = P;
      claim stations(P, Q, 1) == 4; claim hausdorff(P, Q) == 0;' >w.belay
printf 'p cnf 1 2\n1 0\n-1 0\n' >f.cnf
echo 'p cnf 1 0' >empty.cnf
belay reduce f.cnf -o f.belay >/dev/null
belay stations w.belay --eps 1 --cert w.cert >/dev/null
belay check w.belay --cert all.cert >/dev/null
printf '<gpx><rte><rtept lat="1" lon="2"/></rte></gpx>' >p.gpx
printf '[[2, 1], [3, 1]]' >q.json

commands=(
    "belay stations w.belay --eps 1 --cert o/w.cert --json"
    "belay check w.belay --certs o --report o/w.html"
    "belay check w.belay --cert o/all.cert"
    "belay distance frechet p.gpx q.json --cert o/d.cert"
    "belay segments $ROOT/examples/segments.belay --cert o/s.cert"
    "belay draw w.belay -o o/w.svg"
    "belay import $ROOT/examples/bend.ipe -o o/i.belay"
    "belay reduce f.cnf -o o/f.belay --unchecked"
    "belay reduce empty.cnf -o o/f.belay --cert o/f.cert --cover"
    "belay core f.belay --eps 1 -k k -o o/f.cnf"
    "belay stations f.belay --eps 1 -k k --cert o/f.cert"
    "belay fixtures -o o --count 1"
    "belay export w.belay --json"
    "belay-check w.cert"
    "belay-check all.cert"
    "belay verify w.belay all.cert"
)

# under KIND N COMMAND...: runs it with the fault, after an earlier run has left its files.
under() {
    local file
    rm -rf o seen && mkdir o
    for file in whole/*; do
        [[ ! -f $file ]] || echo earlier >"o/${file#whole/}"
    done
    (FAULT="$1 $2" FAULT_SEEN=seen LD_PRELOAD=$BUILD/tests/faults/inject.so "${@:3}" >out 2>err; exit) 2>/dev/null
}

files_are_unharmed() {
    local file
    for file in o/*; do
        [[ ! -e $file || $(<"$file") == earlier ]] || cmp -s "$file" "whole/${file#o/}" || return
    done
    [[ $(ls o) == "$(ls whole)" ]]
}

# sweep KIND CODE COMMAND...: tries ever later faults, until the command ends before one.
sweep() {
    local kind=$1 code=$2 n status
    shift 2
    for ((n = 1; ; n += n < 20 ? 1 : n / 4)); do
        status=0
        under "$kind" "$n" "$@" || status=$?
        [[ -e seen ]] || break
        echo "at call $n, exit $status" >>err
        ((status == code)) && files_are_unharmed || return
        [[ $kind == kill || (-z $(find o -name '*.tmp') && $(wc -l <err) -gt 1) ]] || return
    done
    ((n > 1)) && cmp -s out whole.out && diff -r o whole
}

mkfifo pipe
for line in "${commands[@]}"; do
    read -r -a command <<<"$line"
    name=${line//$ROOT\//}
    rm -rf o whole && mkdir o
    "${command[@]}" >whole.out 2>err
    mv o whole
    mkdir o
    if [[ -s whole.out ]]; then
        if needs_linux /dev/full; then
            "${command[@]}" >/dev/full 2>err
            holds "$name, onto a full disk" test $? = 2 -a -s err
        fi
        # The pipe's only reader is closed before the command starts.
        # shellcheck disable=SC2094
        "${command[@]}" 3<>pipe >pipe 3<&- 2>err
        holds "$name, into a closed pipe" test $? = 2 -a -s err
    fi
    can_inject_faults || continue
    holds "$name, out of memory" sweep memory 2 "${command[@]}"
    [[ -n $(ls whole) ]] || continue
    holds "$name, with a full disk" sweep disk 2 "${command[@]}"
    holds "$name, killed" sweep kill 137 "${command[@]}"
done

if can_inject_faults; then
    belay check w.belay --certs o >whole.out
    under kill 5 belay check w.belay --certs o --results results
    holds "a batch that is killed keeps what it had finished" test $? = 137 -a "$(find results -name '*.json' | wc -l)" -le 1
    expect "and resumes" 0 "$(<whole.out)" belay check w.belay --certs o --results results
fi

# Among 121 variables, two ways to group them in fours: in the first at most half of each group is true, and
# in the second at most half is false. One group has five, so there is no model, and a solver cannot see that.
awk 'function at_most_two(sign, order, first, size,    a, b, c) {
         for (a = first; a < first + size; a++) for (b = first; b < a; b++) for (c = first; c < b; c++)
             print sign * order[a], sign * order[b], sign * order[c], 0
     }
     BEGIN {
         state = 1
         for (i = 1; i <= 121; i++) {
             state = state * 16807 % 2147483647
             plain[i] = i; j = 1 + state % i; shuffled[i] = shuffled[j]; shuffled[j] = i
         }
         print "p cnf 121 252"
         for (i = 1; i < 121; i += 4) {
             at_most_two(-1, plain, i, i < 117 ? 4 : 5); at_most_two(1, shuffled, i, i < 117 ? 4 : 5)
         }
     }' >hard.cnf
decide_hard=(belay reduce hard.cnf -o hard.belay --cert hard.cert --crossings --decide)

out_of_time() {
    "${decide_hard[@]}" --timeout "$1"
}

interrupted() {
    timeout --foreground --preserve-status -s INT "$1" "${decide_hard[@]}"
}

# keeps_equivalence WAY TEXT: a stop during the check writes nothing, so it tries ever later ones.
seconds=3
keeps_equivalence() {
    rm -f hard.belay hard.cert
    for (( ; seconds < 100; seconds *= 2)); do
        gives 3 "$2" "$1" $seconds || return
        grep -q 'nothing is written' out || break
        [[ ! -e hard.belay && ! -e hard.cert ]] || return
    done
    gives 0 "the formula is equivalent to" belay match hard.cert hard.belay --formula hard.cnf
}

if ! is_sanitized; then # under them, the check alone would take most of a minute
    holds "a formula that takes too long still gets its equivalence" keeps_equivalence out_of_time "(out of time)"
    holds "and so it does after Ctrl-C" keeps_equivalence interrupted "(interrupted)"
    rm -f hard.cert # which is too large to check again without filters
fi

chmod 640 w.cert
belay stations w.belay --eps 2 --cert w.cert >out
holds "a file that is replaced keeps its permissions" test "$(stat -c %a w.cert)" = 640
finish
