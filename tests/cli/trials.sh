#!/usr/bin/env bash
# belay test-reduction and belay fixtures, and the one large instance.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"

expect_json "the gadgets agree with SAT on the smallest formulas" 0 '.agreed == 60 and .unsatisfiable == 2' \
    belay test-reduction --variables 2 --random 0 --json
expect_json "and on random ones, of both kinds" 0 '.agreed == 16 and .unsatisfiable >= 4 and .unsatisfiable <= 12' \
    belay test-reduction --clauses 0 --random 16 --json

# broken NAME MESSAGE SED [OPTION...]
broken() {
    sed "$3" "$ROOT/proofs/gadgets.belay" >broken.belay
    expect "$1" 1 "$2" belay test-reduction --gadgets broken.belay "${@:4}"
}
broken "a tip that any station reaches is caught" "the clause gadget does not need a true literal" \
    's|p5 = .*|p5 = (-1, 2);|' --clauses 0 -o fault
holds "and shrunk" test "$(grep -v '^c' fault/least.cnf | wc -w)" -le 8
expect "its offending cover is valid" 0 "2 of 2" belay check fault/least.belay
expect "and falsifies the formula" 1 "falsifies" belay decode fault/least.belay fault/least.cnf
broken "a plain separator is caught" "the separator does not free the phases" 's|separation = .*|separation = walk("EEE");|'
broken "a separator that crosses itself is caught" "P is not weakly simple" 's|separation = .*|separation = walk("NbNcS EEE NdSaS");|'
expect "and belay reduce warns of it" 0 "not weakly simple" \
    bash -c "belay reduce '$ROOT/examples/paper.cnf' -o f.belay --gadgets broken.belay --unchecked 2>&1"
broken "a budget that is too small is caught" "satisfiable, yet no cover is within the budget" 's|spur_budget = 13|spur_budget = 12|'
broken "one that is too large is caught" "pitches to spare" 's|spur_budget = 13|spur_budget = 14|'
broken "a negation that does not flip is caught" "FAULT" 's|if flip then|if false then|'

expect "fixtures are written" 0 "lists 12 fixtures" belay fixtures -o one --count 12 --seed 3
belay fixtures -o two --count 6 --seed 3 >/dev/null
belay fixtures -o other --count 1 --seed 4 >/dev/null
holds "the same seed gives the same files" test "$(diff -rq one two | grep -c differ)" = 1
holds "another seed gives others" test -n "$(cmp one/0001-random.belay other/0001-random.belay)"
holds "each has a line of the manifest" test "$(grep -c '^{"name"' one/manifest.json)" = 12
expect_json "thresholds are where they should be" 0 \
    '[.fixtures[] | select(.kind | endswith("threshold")) | .exact.answer] == ["yes", "no", "yes", "yes", "no", "yes"]' \
    cat one/manifest.json
expect_json "rounding changes some answer" 0 'any(.fixtures[]; .exact.answer != .rounded.answer)' cat one/manifest.json

code_of() {
    [[ $1 == yes ]] && echo 0 || echo 1
}
cd one || exit 99
while read -r name k curves answer certificate p q eps rounded_answer rounded_certificate; do
    gives "$(code_of "$answer")" "" belay check "$curves" &&
        gives 0 "match: " belay match "$certificate" "$curves" &&
        gives "$(code_of "$rounded_answer")" "" belay stations "$p" "$q" --eps "$eps" -k "$k" &&
        gives 0 "match: " belay match "$rounded_certificate" "$p" "$q" &&
        [[ $(belay export "$curves" --json | jq -c .curves.P) == "$(sed 's/ /,/; s/.*/[&]/' "$p" | jq -cs .)" ]]
    report "$name has the stated answers, certificates of its own curves, and the nearest doubles" $?
done < <(jq -r '.fixtures[] | [.name, .k, (.exact | .curves, .answer, .certificate),
                (.rounded | .P, .Q, .eps, .answer, .certificate)] | @tsv' manifest.json)
cd ..

# It takes minutes and gigabytes under the sanitizers, which see the same code on smaller instances.
if ! is_sanitized; then
    printf '%s\n' 'p cnf 3 8' {1,-1}\ {2,-2}\ {3,-3}\ 0 >eight.cnf
    belay reduce eight.cnf -o eight.belay >/dev/null
    expect "the eight clauses on three variables are refuted" 1 "REFUTED" belay check eight.belay --certs eight
    holds "with a certificate" all_verified eight
fi
finish
