#!/usr/bin/env bash
# Libraries with an eps of their own, the gadgets on whole coordinates, and their fixtures.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"
paper=$ROOT/examples/paper.cnf
integer=$ROOT/proofs/integer.belay

# The paper's gadgets, three times as large, and with no tiles.
sed '/^# ---- Tiles/,$d; s|return whole;|return scale(whole, 3);|' "$ROOT/proofs/gadgets.belay" >bare.belay
with_eps() {
    cat bare.belay - <<<"$1" >own.belay
    belay reduce "$paper" -o own-paper.belay --gadgets own.belay "${@:2}"
}
for definition in 'let eps = 0;' 'let eps = -3;' 'point eps = (3, 0);' 'def eps() = 3;'; do
    expect "$definition is refused" 2 "own.belay: 'eps' must be a positive number" with_eps "$definition"
done
expect "a library may define eps" 0 "cover with 519 pitches" with_eps 'let eps = 3;' --assign "1 2 3 4 -5"
holds "the instance claims its budget there" grep -qxF 'claim stations(P, Q, eps) <= k;' own-paper.belay
expect "and so does the cover of an assignment" 0 "2 of 2 claims proved" belay check own-paper.belay
expect "which decodes" 0 "v 1 2 3 4 -5 0" belay decode own-paper.belay "$paper"
sed 's/^let eps = 3;/let eps = 2;/' own-paper.belay >narrow.belay
expect "but not at a smaller eps" 1 "not a cover at eps = 2" belay decode narrow.belay
sed 's/^let instance_eps = eps;/let instance_eps = 0;/' own-paper.belay >zero.belay
expect "nor at none" 2 "'instance_eps' must be a positive number" belay decode zero.belay
expect "it is tested at its eps" 0 "agreed with SAT" belay test-reduction --gadgets own.belay --clauses 0 --random 3

belay reduce "$paper" -o plain.belay >/dev/null
holds "without one, the claim is at 1" grep -qxF 'claim stations(P, Q, 1) <= k;' plain.belay
echo 'let eps = 1/100;' >>plain.belay
expect "and such an instance decodes at 1, whatever it calls eps" 0 "satisfies the formula" belay decode plain.belay "$paper"

# ---- Whole coordinates ----

expect "the integer gadgets meet their contracts" 0 "claims proved" belay check "$ROOT/proofs/integer_hardness.belay" --cert all.cert
expect "and every claim is certified" 0 "claims verified" belay verify "$ROOT/proofs/integer_hardness.belay" all.cert

# refuted NAME LABEL SED: the claim with this label is the first to fail for the changed gadgets.
refuted() {
    mkdir -p changed
    cp "$ROOT/proofs/integer_hardness.belay" changed
    sed "$3" "$integer" >changed/integer.belay
    expect "$1" 1 "REFUTED: $2" belay check changed/integer_hardness.belay --fail-fast
}
refuted "a tip that needs no contact fails them" "1. 'clause of 3'" 's|red_tip = .*|red_tip = (-1, 2);|'
refuted "so does a separator with no square" "1. 'separator" 's|walk("NESWE")|walk("E")|'

expect "a formula reduces with them" 0 "k = 515" belay reduce "$paper" -o whole.belay --gadgets "$integer" --assign "1 2 3 4 -5"
holds "into a file that stands alone" test "$(grep -c '^import' whole.belay)" = 0
expect_json "whose coordinates are whole" 0 '[.curves.P[][], .curves.Q[][]] | length > 600 and all(. == floor)' belay export whole.belay --json
echo 'claim eps == 1 and weakly_simple(P) and weakly_simple(Q);' >>whole.belay
expect "and whose chains are weakly simple" 0 "3 of 3 claims proved" belay check whole.belay
expect_json "they agree with SAT" 0 '.agreed == 6 and .unsatisfiable > 0 and .unsatisfiable < 6' \
    belay test-reduction --gadgets "$integer" --clauses 0 --random 6 --json

# ---- Fixtures of a chosen size ----

# suite_is_right DIR: the geometry of its `x y` files gives the stated answers. Each is a copy of the instance, and of
# the curves in a certificate about the formula.
suite_is_right() {
    local k curves formula p q eps answer certificate code
    while read -r k curves formula p q eps answer certificate; do
        code=1
        [[ $answer == no ]] || code=0
        gives "$code" "" belay stations "$1/$p" "$1/$q" --eps "$eps" -k "$k" &&
            gives 0 "at eps = $eps and k = $k, and about the formula" belay match "$1/$certificate" "$1/$p" "$1/$q" --formula "$1/$formula" &&
            gives 0 "match: " belay match "$1/$certificate" "$1/$curves" &&
            ! grep -qvE '^-?[0-9]+ -?[0-9]+$' "$1/$p" "$1/$q" || return
    done < <(jq -r '.fixtures[] | [.k, .exact.curves, .formula, (.rounded | .P, .Q, .eps, .answer, .certificate)] | @tsv' "$1/manifest.json")
}
alternate='[.fixtures[] | .exact.answer, .rounded.answer] == ["yes", "yes", "no", "no"]'

# 13 is the most that three variables allow.
expect "fixtures take a size" 0 "lists 2 fixtures" belay fixtures -o planar --count 2 --variables 3 --clauses 13 --results kept
expect_json "and have both answers" 0 "$alternate" cat planar/manifest.json
expect_json "with the bounds that those prove" 0 \
    '.fixtures | .[0].rounded.upper == .[0].k and .[1].rounded.lower == .[1].k + 1 and .[1].rounded.upper == null' cat planar/manifest.json
holds "which the geometry confirms" suite_is_right planar
holds "the two formulas differ in one clause" test "$(diff planar/000[12]-integer.cnf | grep -c '^>')" = 1
expect_json "and are planar, with no clause repeated" 0 '.planar and .clauses == 13 and (.variables | length) == 3' \
    belay reduce planar/0002-integer.cnf -o again.belay --unchecked --json

expect "their wires may cross" 0 "lists 2 fixtures" belay fixtures -o crossing --count 2 --variables 3 --clauses 13 --crossings --results kept
holds "and then do, whatever is stored of other suites" grep -q 'Wires cross' crossing/0001-integer.belay
expect_json "again with both answers" 0 "$alternate" cat crossing/manifest.json
holds "which the geometry confirms" suite_is_right crossing

expect "too many clauses are refused" 2 "at most 13, or 19 with --crossings" belay fixtures -o bad --variables 3 --clauses 14
expect "and too few" 2 "--clauses must be from 3" belay fixtures -o bad --clauses 2
expect "and too few variables" 2 "--variables must be from 2" belay fixtures -o bad --variables 1
expect "and gadgets that would need rounding" 2 "need whole numbers" \
    belay fixtures -o bad --variables 3 --gadgets "$ROOT/proofs/gadgets.belay"
sed 's/spur_budget = 13/spur_budget = 14/' "$integer" >generous.belay
expect "and wrong gadgets" 2 "generous.belay: the tiles do not show" belay fixtures -o bad --variables 3 --gadgets generous.belay
finish
