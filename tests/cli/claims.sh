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
finish
