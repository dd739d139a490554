#!/usr/bin/env bash
# belay explain, and the same explanations in a report.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"

# says NAME CODE CLAIM WORDS...: the explanation has each of them, however its lines are broken.
says() {
    local words status=0
    printf '%s\n' 'import "contracts.belay"; curve P = (0, 0) -- (4, 0); let s = ported(E, 3*E, E);' "$3" >t.belay
    gives "$2" "" belay explain t.belay --claim 1 || status=1
    for words in "${@:4}"; do
        [[ $(tr -s ' \n' ' ' <out) == *"$words"* ]] || status=1
    done
    report "$1" $status
}

says "both bounds" 0 'claim stations(P, P, 1) == 5;' "at least 5 pitches, and one has just 5" "2 + 3 = 5" "Cover."
says "no more than the claim needs" 0 'claim stations(P, P, 1) > 2;' "at least 3 pitches." "The row takes a station"
holds "and no cover" test "$(grep -c Cover out)" = 0
says "a bound that needs no row" 0 'claim stations(P, P, 1) >= 0;' "at least 2 pitches" "Each chain starts as one pitch"
says "only a cover" 0 'claim stations(P, P, 4) <= 2;' "There is a cover, with 2 pitches"
holds "and no rows" test "$(grep -c 'Rows\|at least' out)" = 0
says "a refutation by a cover" 1 'claim stations(P, P, 1) >= 6;' "Refuted:" "There is a cover, with 5 pitches"
says "one by rows" 1 'claim stations(P, P, 1) < 5;' "Refuted:" "at least 5 pitches"
says "a fraction as the bound" 0 'claim stations(P, P, 1) > 9/2;' "at least 5 pitches"
says "a fraction that no count equals" 0 'claim stations(P, P, 1) != 9/2;' "A count is a whole number, so it is not 9/2."
says "a whole number that it does not equal" 0 'claim stations(P, P, 1) != 3;' "at least 4 pitches. Curves"
says "forced stations are in the count" 0 'claim stations(P, P, 1, [blue((1/2, 0))]) >= 6;' "A blue station is forced at" "3 + 3 = 6"
says "a tile" 0 'claim must_have(s, 1, 3, [at(s, "entry", BLUE)], [at(s, "exit", RED)]);' \
    "at least 4 stations in the cores" "No red station may lie at" "1 + 3 = 4"
says "a vacuous contract says so" 0 'claim must_have(s, 1, 2, [], [at(s, "exit", RED)]);' "A contract in it is vacuous"
says "and a refuted claim is not said to hold" 1 'claim not must_have(s, 1, 2, [], [at(s, "exit", RED)]);' "A contract in it is vacuous"
says "that a cover exists" 0 'claim coverable(P, P + N/2, 1);' "There is a cover, with" "The red stations are"
says "also as a refutation" 1 'claim stations(P, P, 1) == "none";' "Refuted:" "The red stations are"
says "but not by a huge one" 0 'claim coverable(P, P + (1 - 1/10^20)*N, 1);' "some cover exists" "no written proof"
says "a far point" 0 'claim not coverable(P, P + 2*N, 1);' "There is no cover" "is further from it than eps"
says "a grazing one" 0 'claim stations(P, P + N, 1) == "none";' "moves away at once"
says "terms that leave no place" 0 'claim stations(P, P, 1, [not blue(0 .. 1)]) > 99;' "There is no cover that keeps" "can be its centre"
says "terms that clash" 0 'claim stations(P, P, 1, [blue(1/2), not blue(1/2)]) > 9;' "both forced and forbidden" "no written proof"
says "a single point" 0 'claim stations((0, 0), P, 4) == 2;' "and one has just 2"
says "repeats are said once" 0 'curve L = (0, 0) -- (99, 0); claim stations(L, L, 1) >= 100;' "for i = " "2 + 98 = 100"
holds "in a few lines" test "$(grep -cE '^ +[0-9]+  ' out)" -le 4
says "and so are series of points and pitches" 0 'curve L = (0, 0) -- (99, 0); claim stations(L, L, 1) == 100;' \
    "and so on in equal steps to a100 = (99, 0)." "] and so on to a"
says "each part of a conjunction" 0 'claim stations(P, P, 1) >= 5 and stations(P, P, 2) >= 3;' "Part 2"
says "one of a disjunction" 0 'claim stations(P, P, 1) >= 9 or stations(P, P, 2) >= 3;' "at least 3 pitches" "eps is 2"
holds "and not the other" test "$(grep -c 'Part\|eps is 1' out)" = 0
says "arithmetic that settles a disjunction" 0 'claim any([stations(P, P, 1) >= 9, 1 < 2]);' "decided by exact arithmetic"
says "one false part of a conjunction" 1 'claim all([stations(P, P, 1) >= 5, stations(P, P, 2) > 3, stations(P, P, 4) > 2]);' "eps is 2"
holds "and no other part" test "$(grep -c Part out)" = 0
says "a count that is only computed with" 0 'claim stations(P, P, 1) + 1 == 6;' "and one has just 5"
says "other facts are owned up to" 0 'claim stations(P, P, 1) >= 5 and simple(P);' "also rests on 1 fact"
says "even one with no certificate" 0 'claim not tiled(P, P, [], 1, 5);' "rests on 1 fact" "has no certificate"
holds "which is not called arithmetic" test "$(grep -c arithmetic out)" = 0
says "as is a value that went in" 0 'let d = hausdorff(P, P + N); claim stations(P, P, d) >= 5;' "results of other searches"
says "a found cover is not explained by its count" 0 'claim least_cover(P, P, 1).blue[0].x == 0;' "has no certificate" "not shown"
holds "so none is told" test "$(grep -c 'Rows\|Cover' out)" = 0
says "a loop's values" 0 'for i in [4] { claim stations(P, P, i) == 2; }' "where i = 4"
says "arithmetic" 0 'claim 1 < 2;' "exact arithmetic"

wire=$ROOT/examples/wire.belay
expect "an undecided claim" 3 "" belay explain "$ROOT/tests/formats/v1/instance.belay" --claim 1 --timeout 0 -o never.tex
holds "gets no file" test ! -e never.tex
expect "no such claim" 2 "there is no claim 9, as the file makes 2" belay explain "$wire" --claim 9
expect "no number" 2 "needs --claim" belay explain "$wire"
expect "claim 0" 2 "a number from 1" belay explain "$wire" --claim 0
expect "the input is not overwritten" 2 "this is an input" belay explain t.belay --claim 1 -o t.belay
echo 'claim 1/0 == 1;' >bad.belay
expect "an error before the claim" 2 "division by zero" belay explain bad.belay --claim 1
expect "its certificate and figure" 0 "" belay explain "$wire" --claim 1 --cert told.cert --draw told.svg -o told.tex
expect "is that of the proof that is told" 0 "a cover of P and Q is 6" belay-check told.cert
holds "the LaTeX has a figure" grep -q tikzpicture told.tex
expect "a claim with nothing to certify" 2 "belay check --cert" belay explain "$wire" --claim 2 --cert none.cert

mkdir alone && cp "$BUILD/belay" alone/ && printf '#!/bin/sh\nexit 1\n' >alone/belay-check && chmod +x alone/belay-check
gives 2 "belay-check rejects the proof" alone/belay explain "$wire" --claim 1 && test ! -s out
report "nothing is told that the checker rejects" $?
echo 'curve P = (0, 0) -- (4, 0); let t = simple(P); claim t; claim t;' >later.belay
expect "a later claim has the certificate of an earlier fact" 2 "belay-check rejects the proof" alone/belay explain later.belay --claim 2

check_source 'import "contracts.belay"; let s = ported(E, 3*E, E);
claim "free": cost(s, 1) >= 3; claim "<b>held": cost(s, 1, [at(s, "entry", BLUE), at(s, "entry", RED)]) >= 4;' --report r.html >out
holds "a report lists its claims first" grep -qzP '(?s)<ol.*href="#claim-2">&lt;b&gt;held.*</ol>.*<details id="claim-1"' r.html
holds "its count includes the forced stations" grep -q "2 + 2 = 4" r.html
holds "and its pictures differ as the terms do" test "$(sed -n '/<svg/,/<\/svg>/p' r.html | grep -c 'class="terms"')" = 1

count=60
! is_sanitized || count=12
if has python3; then
    expect "a reader can follow the proofs for random curves" 0 " 0 faults" \
        python3 -B "$ROOT/tests/claims/explanations.py" $((count * ${BELAY_TEST_MULTIPLIER:-1}))
    sed 's/^/# /' out
    echo 'curve L = (0, 0) -- (40, 0); claim stations(L, L, 1) == 41; claim stations(L, L ++ N, 1) <= 42;' >series.belay
    expect "and those with series" 0 "2 covers, 1 disjoint, 0 faults" python3 -B "$ROOT/tests/claims/explanations.py" 0 series.belay
    mkdir skipping && printf '#!/bin/sh\n"%s" "$@" | sed "s/(40, 0)/(41, 0)/"\n' "$BUILD/belay" >skipping/belay && chmod +x skipping/belay
    expect "but not one with a wrong end" 1 "2 faults" env PATH="$PWD/skipping:$PATH" python3 -B "$ROOT/tests/claims/explanations.py" 0 series.belay
    # The reader must be able to fail. Here belay's words get a row's end wrong.
    mkdir lying && printf '#!/bin/sh\n"%s" "$@" | sed "s/(with [a-z0-9]*)/(with both)/"\n' "$BUILD/belay" >lying/belay && chmod +x lying/belay
    expect "and notices wrong words" 1 "1 faults" env PATH="$PWD/lying:$PATH" python3 -B "$ROOT/tests/claims/explanations.py" 0 "$wire"
fi
finish
