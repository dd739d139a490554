#!/usr/bin/env bash
# Claims that were once proved wrongly, and others of their kinds.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"
cp "$ROOT"/tests/data/claims/* .
chmod u+w ./*

expect "a cost is not negative" 1 "0 of 1 claim proved, 1 refuted" belay check negative-cost.belay

expect "a record's cover moves with it" 1 "lies in the disk of no station" belay check moved-cover.belay
expect "so do its conditions and ranges, and a cover alone" 0 "9 of 9 claims proved" check_source '
    gadget g() {
        curve P = (0, 0) -- (1/2, 0) -- (4, 0);
        curve Q = P;
        cover C = cover(P, [(2, 0)], Q, [(1, 0), (3, 0)]);
        let conditions = [blue((1/2, 0))];
        let bans = [not blue(P[1] .. P.end), not red((1/2, 0) .. (4, 0))];
        let part = P.start .. P[1];
    }
    for h in [g() + (1/2, 7), rotate(g(), 30), reverse(g())] {
        claim valid(h.C, 1) and not valid(h.C, 0.99) and "" + h.C == "" + cover(h.P, [along(h.P, 2)], h.Q, [along(h.Q, 1), along(h.Q, 3)]);
        claim stations(h.P, h.Q, 1, h.conditions) == 6 and not coverable(h.P, h.Q, 1, h.bans) and length(h.P[h.part]) == 1/2;
    }
    claim not valid(scale(g().C, 2), 1);
    claim valid(scale(g().C, 2), 2);
    claim valid(g().C + N, 1);'

echo 'def f() { import "x.belay"; return y; } claim f() == 1; import "x.belay"; claim y > 0;' >stale.belay
echo 'let y = 1; claim "in x": y < 3;' >x.belay
expect "a claim that imports a file" 0 "3 of 3 claims proved" belay check stale.belay --results r
expect "gives the same again" 0 "$(belay check stale.belay)" belay check stale.belay --results r
for shard in 1 2; do
    belay check stale.belay --results shards --shard $shard/2 >out
done
expect "and by shards" 0 "$(belay check stale.belay)" belay check stale.belay --results shards
expect "and by jobs" 0 "$(belay check stale.belay)" belay check stale.belay --jobs 2
sed -i 's/y = 1/y = 2/' x.belay
expect "and is decided afresh once that changes" 1 "REFUTED: f() == 1" belay check stale.belay --results r
expect "a refuted claim outweighs a run that stops undecided" 1 "REFUTED" check_source \
    'claim false; if stations(E -- 9*E, E -- 9*E, 1) < 5 { }' --timeout 0

expect "a claim cites only the certificates that it uses" 0 "certificate: stray/stray-certificate-1.cert" \
    belay check stray-certificate.belay --certs stray
holds "which is one" test "$(echo stray/*)" = stray/stray-certificate-1.cert
expect "about its own curves" 0 "at least 5 pitches" belay-check stray/stray-certificate-1.cert
expect "a value that a claim does use is cited" 0 "used/t-1.cert" check_source \
    'let k = stations(E -- 5*E, E -- 5*E, 1) + 0; claim k == 5;' --certs used
expect "with both its bounds" 0 "cover of P and Q is 5" belay-check used/t-1.cert

expect "a contract with no cover in its budget says so" 0 "proved: blue turns red [VACUOUS]" belay check vacuous.belay
holds "each time" test "$(grep -c 'it holds only because no cover is within the budget of 2' out)" = 3
expect_json "and in JSON" 0 'map(.vacuous) == [true, true, true]' belay check vacuous.belay --json --cert vacuous.cert
belay check vacuous.belay --report vacuous.html >out
holds "and in the report" grep -qF 'blue turns red <em>[VACUOUS]</em>' vacuous.html
expect "as does verify" 0 "verified: wrong colour [VACUOUS]" belay verify vacuous.belay vacuous.cert
sed 's/1, 2, /1, 3, /' vacuous.belay >tight.belay
expect_json "with a cover in the budget, none is vacuous and the contradiction shows" 1 \
    'all(.vacuous | not) and any(.verdict == "yes") and any(.verdict == "no")' belay check tight.belay --json

declare -A shown=([other-eps]="at eps = 10" [other-terms]="P has no core" [weak-bound]="at least 0 pitches")
for name in "${!shown[@]}"; do
    expect "match shows what $name.cert is about" 0 "${shown[$name]}" belay match "$name.cert" two-pitches.belay
    holds "and that it settles nothing" grep -q "it settles NONE" out
    expect "verify fails with it" 3 "two-pitches.belay:3: DOES NOT FOLLOW" belay verify two-pitches.belay "$name.cert"
done
expect "a claim that needs no statement is settled by none" 1 "it settles NONE" belay match weak-bound.cert negative-cost.belay
expect "a segment cover needs segments to match" 2 "defines no list of segments F" \
    belay match "$ROOT/tests/formats/v1/segments.cert" two-pitches.belay
belay stations two-pitches.belay --eps 1 --cert five.cert >out
expect "match says that a certificate refutes a claim" 0 "it REFUTES the claim at two-pitches.belay:3" \
    belay match five.cert two-pitches.belay
sed 's/claim /claim "five will do": /; s/== 2/<= 5/' two-pitches.belay >five.belay
expect "and names one that it proves by its label" 0 "it proves the claim at five.belay:3: five will do" \
    belay match five.cert five.belay

apart='import "contracts.belay"; curve P = (0, 0) -- (4, 0); curve Q = P + 3*N;
    gadget lone() { curve P = (0, 0) ++ E @entry ++ E @exit ++ E; }'
for nothing in "stations(P, Q, 1)" "moves(P, Q, 1)" "segment_cover([(0, 0) -- E])" "cost([lone(), red_helper(Q)], 1)"; do
    expect "$nothing prints as none" 0 "none [none] =none" check_source "$apart print $nothing, [$nothing], \"=\" + $nothing;"
    expect "which is above every number, and equal to itself" 0 "1 of 1 claim proved" check_source \
        "$apart claim $nothing > stations(P, P, 1) and $nothing == moves(Q, P, 1) and [$nothing] == [\"none\"];"
    expect "and is no number" 2 "this has no value" check_source "$apart print $nothing + 1;"
done
expect "values are numbers inside lists" 0 "[5, 5, [3, 3], 4]" check_source \
    "$apart print [stations(P, P, 1), moves(P, P, 1), [frechet(P, Q), hausdorff(P, Q)], cost(P, 1) - 1];"
expect "an unknown truth does not pass for text" 3 "" check_source \
    "$apart claim \"\" + (stations(P, P, 1) < 5) != \"false\";" --timeout 0
finish
