#!/usr/bin/env bash
# belay reduce --crossings, and instances that would be too large.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"

# cross FORMULA [OPTION...]
cross() {
    belay reduce "$1" -o f.belay --crossings --unchecked "${@:2}"
}

# decided CODE DIMACS [OPTION...]: wires cross, and the verdict from the geometry alone is CODE. Each is
# whether the formula is satisfiable, which can be seen by eye.
decided() {
    printf '%b' "$2" >f.cnf
    gives 0 "Wires cross at" cross f.cnf "${@:3}" && gives "$1" "<= k" belay check f.belay
}

# random_formula VARIABLES CLAUSES: from a generator of its own, since awk's differ.
random_formula() {
    awk -v n="$1" -v m="$2" 'function draw(count) { state = state * 16807 % 2147483647; return state % count }
    BEGIN {
        state = 1
        print "p cnf", n, m
        for (i = 0; i < 3 * m; i++) printf "%d%s", (1 + draw(n)) * (2 * draw(2) - 1), i % 3 == 2 ? " 0\n" : " "
    }'
}

printf '%s\n' {1,-1}\ {2,-2}\ {3,-3}\ 0 >clauses
eight="p cnf 3 8\n$(<clauses)"
holds "all eight clauses on three variables" decided 1 "$eight"
holds "with no warning" test "$(cross f.cnf 2>&1 >/dev/null)" = ""
holds "the instance says that it is not weakly simple" grep -q '^# Wires cross at 48 points, so .* not weakly simple' f.belay
expect "and it is not" 0 "proved: not weakly_simple(P)" check_source "$(sed '$d' f.belay) claim not weakly_simple(P);"
# On each side, the middle fingers at levels 2, 3 and 4 pass 1, 2 and 3 bars, at four points each.
expect_json "JSON has the count" 0 '.crossings == 48 and .crossovers == 0 and .planar == false and .clauses == 8' \
    cross f.cnf --json
holds "seven of them" decided 0 "p cnf 3 7\n$(sed 3d clauses)"
expect "decode to their one model" 0 "v -1 2 -3 0" belay decode f.belay f.cnf

all_above=$(printf 'c belay clause %d above\n' 1 2 3 4 5)
holds "unit and long clauses on one side" decided 0 "$all_above\np cnf 5 5\n1 2 4 5 0\n-1 3 0\n-3 0\n-2 0\n-5 0\n"
expect "decode too" 0 "v -1 -2 -3 4 -5 0" belay decode f.belay f.cnf
holds "and may have no model" decided 1 "$all_above\nc belay clause 6 above\np cnf 5 6\n1 2 4 5 0\n-1 3 0\n-3 0\n-2 0\n-4 0\n-5 0\n"
holds "an empty clause" decided 1 "$all_above\np cnf 4 5\n1 3 0\n2 4 0\n0\n1 0\n2 0\n"

holds "levels inside out" decided 0 'c belay clause 1 below 1\nc belay clause 2 below 3\np cnf 4 2\n1 4 0\n2 3 0\n'
holds "are followed" grep -q 'left_finger(below, 3, .*x2 in clause 2' f.belay
printf 'c belay clause 1 above 2\nc belay clause 2 above 2\np cnf 4 2\n1 3 0\n2 4 0\n' >f.cnf
expect "two clauses cannot overlap on a level" 2 \
    "clause 1 (1 3, line 4) and clause 2 (2 4, line 5) overlap, so they cannot both be above at level 2" cross f.cnf

printf 'p cnf 6 3\n1 4 0\n2 5 0\n3 6 0\n' >f.cnf
expect_json "another order may need no crossings" 0 '.crossings == 0 and .planar and .variables != [1, 2, 3, 4, 5, 6]' \
    cross f.cnf --json
expect "belay says that it chose one" 0 "another order" cross f.cnf
holds "and not that wires cross" test "$(grep -c 'Wires cross' out f.belay)" = $'out:0\nf.belay:0'
expect_json "the user's order is kept" 0 '.crossings == 4 and .variables == [2, 1, 3, 5, 4, 6]' \
    cross f.cnf --json --layout <(echo 'order 2 1 3 5')

belay reduce "$ROOT/examples/paper.cnf" -o planar.belay --json >planar.json
holds "without the option there are no crossings" test "$(jq .crossings planar.json)" = 0
cross "$ROOT/examples/paper.cnf" >/dev/null
holds "with it, a planar formula has the same instance" cmp -s f.belay planar.belay

holds "the gadgets on whole coordinates may cross too" decided 1 "$eight" --gadgets "$ROOT/proofs/integer.belay"
holds "with both verdicts" decided 0 "p cnf 3 7\n$(sed 3d clauses)" --gadgets "$ROOT/proofs/integer.belay"

if has python3; then
    for library in gadgets integer; do
        expect "the wires of $library.belay keep their distances" 0 "8 instances" \
            python3 -B "$ROOT/tests/crossings/spacing.py" "$ROOT/proofs/$library.belay" 1 8
    done
fi

# too_large NAME TEXT FORMULA [OPTION...]
too_large() {
    gives 2 "$2" belay reduce "$3" -o never.belay "${@:4}" && grep -q 'too large' err && test ! -e never.belay
    report "$1" $?
}
random_formula 50 218 >fifty.cnf
too_large "50 variables need too many crossovers" "crossovers, and a size of" fifty.cnf
holds "the way out is named" grep -q -- '^--crossings lets wires cross' err
expect_json "and works" 0 '.crossings > 0 and .k < 1000000' cross fifty.cnf --json
random_formula 200 860 >f.cnf
too_large "the count of crossovers may be cut short" "a part of the formula alone has" f.cnf
random_formula 3000 12000 >f.cnf
too_large "a formula may be too large in any case" "with or without --crossings" f.cnf --crossings
# A finger at level L has two legs of 8 L pitches each, and 140 * 16 * 1000000 is more than 2^31.
{
    echo "p cnf 140 140"
    for ((v = 1; v <= 140; v++)); do printf '%d 0\nc belay clause %d above 1000000\n' $v $v; done
} >f.cnf
too_large "and so may its k" "and the limit is 2147483647" f.cnf --crossings
finish
