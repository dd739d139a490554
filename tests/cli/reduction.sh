#!/usr/bin/env bash
# belay reduce and belay decode. The check against the tiles has tests/cli/certified.sh, and is left out
# where the geometry gives the verdict.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"
cp "$ROOT/examples/paper.cnf" .

# decided K CODE DIMACS [OPTION...]: the budget is K, or anything for "", and the certified verdict is CODE.
# Each K is the sum of the gadgets' budgets in proofs/gadgets.belay. Each verdict is whether the formula
# is satisfiable, which can be seen by eye.
decided() {
    local k=$1 code=$2
    printf '%b' "$3" >f.cnf
    rm -rf certs
    gives 0 "k = $k" belay reduce f.cnf -o f.belay --unchecked "${@:4}" &&
        gives "$code" "stations(P, Q, 1) <= k" belay check f.belay --certs certs && all_verified certs
}

four='p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n'
holds "one clause of two" decided 89. 0 'p cnf 2 1\n1 2 0\n'
holds "one clause of three" decided 143. 0 'p cnf 3 1\n-1 2 -3 0\n'
holds "the paper's formula" decided 519. 0 "$(<paper.cnf)"
printf 'clause 1 above 1\nclause 2 above 2 # outermost\n\nclause 3 below 1\n' >paper.layout
holds "the same, with a layout in a file" decided 519. 0 "$(<paper.cnf)" --layout paper.layout
holds "which is followed" grep -q 'left_finger(below, 1, 12, true).*x2 in clause 3' f.belay
holds "four clauses of two, with a layout in comments" decided 485. 1 \
    "c belay clause 1 above 1\nc belay clause 2 above 2\nc belay clause 3 below 1\nc belay clause 4 below 2\n$four"
holds "the same, laid out by belay" decided 485. 1 "$four"
expect "one more pitch is enough for it" 0 "is 486" belay stations f.belay --eps 1
expect "an unsatisfiable instance decodes to nothing" 1 "c every cover has at least 486" belay decode f.belay
expect "its curves are weakly simple" 0 "proved: weakly_simple(P) and weakly_simple(Q) and simple(pulled_apart(Q, 0.01))" \
    check_source "$(sed '$d' f.belay) claim weakly_simple(P) and weakly_simple(Q) and simple(pulled_apart(Q, 0.01));"
sed -E 's/#.*//; s/= (instance\.[PQ]);/= rotate(\1, 20) + (1\/7, sqrt(5));/' f.belay >turned.belay
expect "turned off the grid, and without its comments, it is still refuted" 1 "at least 486" \
    belay check turned.belay --certs turned
holds "with a certificate" all_verified turned

holds "comments, split clauses, CR LF and SATLIB's end" decided 89. 0 'c x\r\np  cnf 2  1 \r\n 1\r\nc y\r\n2 0\r\n%\r\n0\r\n\r\n'
holds "unused variables, a repeated literal, a repeated clause and a tautology" decided 89. 0 \
    'p cnf 9 3\n3 7 3 0 7 3 0\n1 -1 2 0\n'
expect_json "which keep their numbers" 0 '.assignment | length == 9 and (.[2] > 0 or .[6] > 0)' belay decode f.belay f.cnf --json
holds "no closing 0" decided 89. 0 'p cnf 2 1\n1 2'
holds "no clauses" decided 5. 0 'p cnf 0 0\n'
holds "an empty clause" decided "" 1 'p cnf 1 2\n1 0\n0\n'
holds "unit clauses beside others" decided "" 0 'p cnf 2 3\n1 2 0\n2 0\n-1 0\n'
holds "a long clause with one way to hold" decided "" 0 'p cnf 5 5\n1 2 3 4 5 0\n-1 0\n-2 0\n-4 0\n-5 0\n'
expect "which it decodes to" 0 "v -1 -2 3 -4 -5 0" belay decode f.belay f.cnf --cert certs/f-1.cert
expect "a certificate of other curves is not decoded" 2 "no cover of the curves" belay decode f.belay --cert turned/turned-1.cert
expect "nor is a wrong formula satisfied" 1 "falsifies clause 1 (-3, line 2)" \
    belay decode f.belay <(printf 'p cnf 5 1\n-3 0\n')
holds "a long clause with none" decided "" 1 'p cnf 4 5\n1 2 3 4 0\n-1 0\n-2 0\n-3 0\n-4 0\n'

three='p cnf 3 3\n1 2 3 0\n1 -2 3 0\n-1 2 -3 0\n'
holds "three clauses on three variables" decided "" 0 "$three"
expect "need crossovers, and belay says so" 0 "made planar" belay reduce f.cnf -o f.belay
expect "their cover decodes to the formula's own variables" 0 "satisfies the formula" belay decode f.belay f.cnf --cert certs/f-1.cert
printf 'p cnf 6 3\n1 4 0\n2 5 0\n3 6 0\n' >f.cnf
expect_json "an order that is not planar" 0 '.planar == false' belay reduce f.cnf -o f.belay --unchecked --json
expect_json "becomes so in the user's order" 0 '.planar and .variables == [1, 4, 2, 5, 3, 6]' \
    belay reduce f.cnf -o f.belay --unchecked --json --layout <(echo 'order 1 4 2 5')

for ((bits = 0; bits < 32; bits++)); do
    literals=()
    for ((v = 1; v <= 5; v++)); do
        x[v]=$((bits >> (v - 1) & 1))
        literals+=($((x[v] ? v : -v)))
    done
    if (((x[1] || x[3] || x[5]) && (x[1] || !x[5]) && (x[2] || !x[3] || !x[4]))); then
        gives 0 "has a cover with 519" belay reduce paper.cnf -o a.belay --unchecked --assign "${literals[*]}" &&
            gives 0 "v ${literals[*]} 0" belay decode a.belay paper.cnf
        report "the assignment ${literals[*]} has a cover, which decodes to it" $?
    else
        expect "the assignment ${literals[*]} has none" 1 "has no cover" \
            belay reduce paper.cnf -o a.belay --unchecked --assign "${literals[*]}"
    fi
done
belay reduce paper.cnf -o a.belay --unchecked --assign "1,2" >/dev/null
expect "the written cover is proved, and so is a refusal" 0 "3 of 3" check_source \
    "$(<a.belay) claim stations(P, Q, 1, [blue(P.x1), red(Q.x5)]) > k;" --certs both
holds "with certificates" all_verified both

sed 's/"NaNdN"/"NaNNd"/; s/8\*level/10*level/; s|p5 = .*|p5 = (-1/2, 5/2) + (0, 1/100);|' "$ROOT/proofs/gadgets.belay" >mine.belay
holds "another library says yes" decided "" 0 "$(<paper.cnf)" --gadgets mine.belay
holds "and no" decided "" 1 "$four" --gadgets mine.belay
rm mine.belay
expect "and its instance stands alone" 1 "REFUTED" belay check f.belay
echo 'import "gadgets.belay"; let ends_budget = 2;' >loose.belay
holds "a library may import another" decided 486. 0 "$four" --gadgets loose.belay
echo 'let above = 1;' >part.belay
expect "a library that lacks a name" 2 "must define 'below'" belay reduce paper.cnf -o f.belay --gadgets part.belay

refused() {
    printf '%b' "$3" >bad.cnf
    gives 2 "$2" belay reduce bad.cnf -o never.belay && test ! -e never.belay
    report "$1" $?
}
refused "no header" "bad.cnf:1:1: error: expected the line 'p cnf" '1 2 0\n'
refused "an empty file" "there is no line 'p cnf" ''
refused "a word among the literals" "bad.cnf:3:3: error: expected a literal" 'p cnf 2 2\n1 2 0\n1 x 0\n'
refused "a variable too many" "bad.cnf:2:3: error: the header declares only 2 variables" 'p cnf 2 1\n1 3 0\n'
refused "a huge literal" "bad.cnf:2:1: error: expected a literal" 'p cnf 2 1\n99999999999999999999 0\n'
refused "a clause too many" "bad.cnf:3:1: error: the header declares only 1 clauses" 'p cnf 2 1\n1 0\n2 0\n'
refused "a file cut short" "declares 3 clauses, but the file has 1" 'p cnf 2 3\n1 0\n'
refused "a crossing layout" "clause 1 (1 3, line 4) crosses clause 2 (2 4, line 5) on the same side" \
    'c belay clause 1 above\nc belay clause 2 above\np cnf 4 2\n1 3 0\n2 4 0\n'
refused "levels inside out" "clause 2 (2 3, line 5) lies inside clause 1 (1 4, line 4)" \
    'c belay clause 1 below 1\nc belay clause 2 below 1\np cnf 4 2\n1 4 0\n2 3 0\n'
refused "a layout that cannot be completed" "which crosses" "c belay clause 1 above\n$three"
refused "a layout of a clause that is not there" "bad.cnf:1:16: error: expected the number of a clause" \
    'c belay clause 2 above\np cnf 1 1\n1 0\n'
refused "an order with a repeat" "in the order already" 'c belay order 1 1\np cnf 1 1\n1 0\n'
expect "a contradictory assignment" 2 "--assign: at '-1'" belay reduce paper.cnf -o f.belay --assign "1 -1"
expect "an output that is the input" 2 "would be overwritten" belay reduce paper.cnf -o paper.cnf
expect "a stored instance of version 1 is still decided" 1 "at least 486" belay check "$ROOT/tests/formats/v1/instance.belay"
finish
