#!/usr/bin/env bash
# The certificate of equivalence: belay reduce --cert, --decide and --cover, and belay match --formula.
# Most formulas here have only unit clauses, since the tiles of longer ones take the most time.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"
cp "$ROOT/examples/paper.cnf" "$ROOT/proofs/gadgets.belay" .
printf 'p cnf 2 2\n1 0\n-2 0\n' >yes.cnf
printf 'p cnf 1 2\n1 0\n-1 0\n' >no.cnf
printf 'p cnf 2 3\n1 0\n1 2 0\n-2 0\n' >pair.cnf

# ---- What is certified ----

expect "an equivalence" 0 "open.cert certifies that k pitches suffice exactly if the formula is satisfiable" \
    belay reduce yes.cnf -o yes.belay --cert open.cert
expect "is what the checker states" 0 $'at most 85 pitches exactly if the formula is satisfiable\n' belay-check open.cert
expect "it does not verify the instance's claim" 3 "DOES NOT FOLLOW: stations(P, Q, 1) <= k" belay verify yes.belay open.cert
expect_json "a yes, from standard input" 0 \
    '.equivalent and .verdict == "yes" and .certificate == "yes.cert" and .eps == "1" and .fault == null and .stopped == null' \
    bash -c 'belay reduce - -o yes.belay --cert yes.cert --decide --json <yes.cnf'
expect "verifies it" 0 "1 of 1 claim verified" belay verify yes.belay yes.cert
expect "a no" 1 "no: the formula is not satisfiable" belay reduce no.cnf -o no.belay --cert no.cert --cover
expect "refutes it" 1 "REFUTED: stations(P, Q, 1) <= k" belay verify no.belay no.cert
holds "and has no cover" test "$(grep -c '^cover C' no.belay)" = 0
expect "a cover" 0 "written as C" belay reduce yes.cnf -o covered.belay --cover
expect "is valid" 0 "2 of 2 claims proved" belay check covered.belay
expect "and decodes to the model" 0 "v 1 -2 0" belay decode covered.belay yes.cnf
expect "a certificate has none, and decode says where to get one" 2 "belay reduce --cover" belay decode yes.belay --cert yes.cert

# decided CODE DIMACS: the verdict is CODE, and the certificate is about the formula as it was written.
decided() {
    printf '%b' "$2" >f.cnf
    gives "$1" "f.cert certifies" belay reduce f.cnf -o f.belay --cert f.cert --decide &&
        gives 0 "about the formula in f.cnf" belay match f.cert f.belay --formula f.cnf
}
holds "no variables" decided 0 'p cnf 0 0\n'
holds "no variables, and an empty clause" decided 1 'p cnf 0 1\n0\n'
holds "a repeated literal, a tautology and unused variables" decided 0 'p cnf 1000 2\n900 900 900 900 0\n2 -2 0\n'

# at_level LEVEL: the size of the certificate, in words.
at_level() {
    printf 'p cnf 1 1\n1 0\nc belay clause 1 above %d\n' "$1" >high.cnf
    belay reduce high.cnf -o high.belay --cert high.cert --decide >out && wc -w <high.cert
}
holds "a certificate does not grow with k" test "$(at_level 2)" -eq "$(at_level 1000000)"
expect "a cover does, and has a limit" 2 "k is 16000023, and --cover writes at most 400000" belay reduce high.cnf -o f.belay --cover

# ---- belay match --formula ----

expect "the certificate matches" 0 "it shows that the formula is equivalent to the claim at yes.belay" \
    belay match open.cert yes.belay --formula yes.cnf
expect "so does a no" 0 "it REFUTES the claim" belay match no.cert no.belay --formula no.cnf
expect "without a formula, match says what it left out" 0 "compared with nothing" belay match open.cert yes.belay
expect "standard input is read once" 2 "only one of the files" belay match - yes.belay --formula -

# mismatch NAME TEXT CERT INSTANCE FORMULA
mismatch() {
    gives 1 "$2" belay match "$3" "$4" --formula "$5" && grep -q '^NO MATCH' out && ! grep -q 'is equivalent' out
    report "$1" $?
}
# edited NAME TEXT SCRIPT: the same for the instance after sed's SCRIPT.
edited() {
    sed "$3" yes.belay >edited.belay
    mismatch "$1" "$2" open.cert edited.belay yes.cnf
}
mismatch "another formula" "other numbers of variables or clauses" open.cert yes.belay paper.cnf
mismatch "a literal negated" "differs at clause 2" open.cert yes.belay <(printf 'p cnf 2 2\n1 0\n2 0\n')
mismatch "a clause left out" "other numbers of variables or clauses" open.cert yes.belay <(printf 'p cnf 2 1\n1 0\n')
mismatch "a literal added" "differs at clause 2" open.cert yes.belay <(printf 'p cnf 2 2\n1 0\n-2 1 0\n')
mismatch "a verdict does not excuse another formula" "differs at clause 1" yes.cert yes.belay <(printf 'p cnf 2 2\n-1 0\n-2 0\n')
edited "other curves" "its Q differs from vertex 0 on" 's|= instance.Q;|= instance.Q + (0, 10^-30);|'
edited "no curves" "defines no curve Q" '/^curve Q = instance/d; /^claim/d'
edited "another k" "its k is 85, and not 86" 's/^let k = 85/let k = 86/'
edited "no k" "defines no count k" '/^let k =/d; /^claim/d'
edited "another eps" "its eps is not the file's" 's/^claim .*/let eps = 2; claim stations(P, Q, eps) <= k;/'
for claim in 'stations(P, Q, 1) <= k + 1' 'stations(P, Q, 2) <= k' 'stations(P, P, 1) <= k' 'not stations(P, Q, 1) <= k' \
    'stations(P, Q, 1) <= k or true' 'stations(P, Q, 1, [blue(P.x1)]) <= k'; do
    edited "the claim $claim" "lacks the claim that belay reduce wrote" "s/^claim .*/claim $claim;/"
done
edited "the same words about another k" "lacks the claim" 's/^claim .*/for k in [86] { & }/'
belay stations yes.belay --eps 1 -k k --cert search.cert >out
mismatch "a certificate of another kind" "it is about no formula" search.cert yes.belay yes.cnf

# ---- Wrong libraries ----

# library NAME SCRIPT: gadgets.belay after sed's SCRIPT.
library() {
    sed "$2" gadgets.belay >"$1.belay"
}

# refused NAME LIBRARY FORMULA TEXT [OPTION...]: it gets no certificate, and no file is written.
refused() {
    gives 2 "$4" belay reduce "$3.cnf" -o never.belay --cert never.cert --gadgets "$2.belay" "${@:5}" &&
        test ! -e never.belay -a ! -e never.cert -a ! -s out
    report "$1" $?
}

# warned NAME LIBRARY FORMULA TEXT CODE: plain reduce warns. From the geometry the verdict is CODE, and wrong.
warned() {
    gives 0 "It is NOT shown" belay reduce "$3.cnf" -o wrong.belay --gadgets "$2.belay" && grep -q "^warning: .*$4" err &&
        gives "$5" "<= k" belay check wrong.belay
    report "$1" $?
}

library tied 's/^gadget separator() = .*/gadget separator() = plain(above, (0, 0) ++ 4*E);/'
refused "a separator that is plain wire" tied yes "the variable x2 is tied to x1"
refused "on the paper's formula too" tied paper "the variable x2 is tied to x1" --draw tied.svg
holds "whose picture is that of the manual" cmp tied.svg "$ROOT/docs/fault.svg"
warned "plain reduce warns of it" tied yes "x2 is tied to x1" 1

library spurless 's/part(side, before ++ spur.*/plain(side, up(positive) -- (1, y + 2) @contact -- (3, y + 2) -- down(positive));/'
refused "a clause without its spur" spurless no "no tile requires (x1), for clause 1 (1, line 2), whose middle finger reaches (1, 10)"
refused "on the paper's formula too" spurless paper "no tile requires (x1 or x3 or x5), for clause 1" --draw spurless.svg
warned "plain reduce warns of it" spurless no "no tile requires (x1)" 0

library negated '/^gadget left_finger/,/^}/ { s/(positive)/(not positive)/; s/-- (reach, y + 3) @contact/-- (reach, y + 4) @contact -- (reach, y + 3)/; }'
refused "a finger that negates its literal" negated pair "requires (not x1 or x2) in place of (x1 or x2), for clause 2 (1 2, line 3)"
refused "on the paper's formula too" negated paper 'the tile "clause of 2" that starts at (43, 21) requires (not x1 or not x5)'
warned "plain reduce warns of it" negated pair "for clause 2" 1

# unproved LIBRARY TEXT: with that library, the hardness theorem's file has a claim that fails so.
unproved() {
    mkdir "$1" && cp "$ROOT"/proofs/*.belay "$1" && cp "$1.belay" "$1/gadgets.belay"
    expect "hardness.belay fails with the library '$1'" 1 "$2" belay check "$1/hardness.belay"
}
unproved tied "is tied to"
unproved spurless "no tile requires"
unproved negated "in place of"

belay reduce paper.cnf -o whole.belay --gadgets spurless.belay --unchecked >out && belay draw whole.belay -o whole.svg
variables_in() {
    sed 's/<[^>]*>//g' "$1" | grep -x 'x[0-9]' | tr -d '\n'
}
holds "a picture shows only what is near the fault" \
    test "$(variables_in spurless.svg) of $(variables_in whole.svg)" = "x2x3x4 of x1x2x3x4x5"
expect_json "JSON has the fault" 0 '.equivalent == false and (.fault | test("x2 is tied"))' \
    belay reduce yes.cnf -o f.belay --gadgets tied.belay --json

library dear 's/^let spur_budget = 13/let spur_budget = 14/'
refused "a budget that is too high" dear yes 'the tile "clause of 1" that starts at (1, 6) has a cover with 20 stations'
library cheap 's/^let separation_budget = 7/let separation_budget = 6/'
refused "one that is too low" cheap yes 'the tile "separator, negation above" that starts at (4, 0) needs more than its budget'
library unmarked 's/curve Q = mark(first.Q.*/curve Q = first.Q;/'
refused "a missing mark" unmarked yes 'variable("x1", ...) does not put that mark on P and Q'
library short 's|wire_tile("corner", E,|wire_tile("corner", E/2,|'
refused "a short context" short pair 'inside the keep-out zone of the tile "corner"'
expect "does not fit, so plain reduce refuses it too" 2 "--unchecked writes it" belay reduce pair.cnf -o never.belay --gadgets short.belay
library loose 's/^let ends_budget = 1/let ends_budget = 2/'
refused "a k that is not the tiles' sum has no place to draw" loose yes "never.svg is not drawn" --draw never.svg
library untiled '/^let tiles/d'
refused "no tiles" untiled yes "defines no 'tiles'"
expect_json "are no fault if no proof is needed" 0 '.equivalent == false and .fault == null' \
    belay reduce yes.cnf -o f.belay --gadgets untiled.belay --json

library odd 's/"clause of "/"a \\"b\\" \\\\ \xc2\x85 # é"/'
echo 'import "odd.belay";' >importing.belay
expect "a library may import another, and name its tiles in any way" 0 "certifies" \
    belay reduce yes.cnf -o f.belay --cert f.cert --gadgets importing.belay
expect "and matches" 0 "match: " belay match f.cert f.belay --formula yes.cnf

# ---- Options and files ----

expect "no check, no certificate" 2 "--unchecked leaves out" belay reduce yes.cnf -o f.belay --cert f.cert --unchecked
expect "two sources of a verdict" 2 "cannot go with" belay reduce yes.cnf -o f.belay --decide --assign 1
expect_json "no time for the check" 3 '.file == null and .verdict == "unknown" and .stopped == "out of time" and .equivalent == false' \
    belay reduce yes.cnf -o never.belay --cert never.cert --decide --timeout 0 --json
expect "is not a success without --decide either" 3 "nothing is written" belay reduce yes.cnf -o never.belay --cert never.cert --timeout 0
expect "a plain instance is then written unproved" 0 "It is NOT shown" belay reduce yes.cnf -o f.belay --timeout 0

mkdir folder
ln -s yes.belay link
cp yes.belay kept.belay
expect "one new file by two paths" 2 "-o and --cert name the same file" belay reduce no.cnf -o never.belay --cert folder/../never.belay
expect "one old file by two paths" 2 "-o and --cert name the same file" belay reduce no.cnf -o yes.belay --cert link
expect "a picture over the instance" 2 "-o and --draw name the same file" belay reduce no.cnf -o never.svg --draw ./never.svg
expect "a certificate over the formula" 2 "would be overwritten" belay reduce no.cnf -o yes.belay --cert no.cnf
expect "a certificate in no directory" 2 "missing/a.cert: cannot write" belay reduce no.cnf -o yes.belay --cert missing/a.cert
expect "or that is one" 2 "folder: cannot write" belay reduce no.cnf -o yes.belay --cert folder
holds "none of these wrote a file" test "$(cmp yes.belay kept.belay && find . -name 'never.*')" = ""
expect "both may be thrown away" 0 "certifies" belay reduce yes.cnf -o /dev/null --cert /dev/null
needs_linux /dev/full && expect "if only the second write fails, belay says so" 2 "f.belay was written, but not its certificate" \
    belay reduce yes.cnf -o f.belay --cert /dev/full
ln -s new.belay dangling
expect "a link to where the instance will be" 2 "name the same file" belay reduce yes.cnf -o new.belay --cert dangling
holds "does not replace it" cmp new.belay yes.belay
finish
