#!/usr/bin/env bash
# Libraries with an eps of their own, the gadgets on whole coordinates, and their fixtures.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"
paper=$ROOT/examples/paper.cnf
printf 'p cnf 1 2\n1 0\n-1 0\n' >no.cnf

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
finish
