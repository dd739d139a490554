#!/usr/bin/env bash
# Covers as values and as JSON, find, loops and --quiet. Only covers that are unique are expected.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"

wire='curve P = (0, 0) -- (4, 0); curve Q = P;'
tile='import "contracts.belay"; let s = ported(E, 3*E, E);'

# proves NAME SOURCE
proves() {
    expect "$1" 0 "1 of 1 claim proved" check_source "$2"
}

proves "a least cover is one" "$wire let C = least_cover(P, Q, 1);
    claim valid(C, 1) and pitches(C) == 5 and len(C.blue) + len(C.red) == 7 and C != \"none\";"
proves "it can be written again" "$wire let C = least_cover(P, Q, 1);
    claim C == cover(P, C.blue, Q, C.red) and C != cover(P, [], Q, []) and C == least_cover(P, Q, 1);"
proves "under conditions, its stations are on the user's curves" "$wire let C = least_cover(P, Q, 1, [blue(1/4), not red(0 .. 1/3)]);
    claim C == cover(P, [1/4, 3/4], Q, [1/2]);"
proves "repeated vertices add no pitch" 'curve P = (0, 0) -- (0, 0) -- (4, 0) -- (4, 0); let C = least_cover(P, P, 1);
    claim pitches(C) == 5 and valid(C, 1) and C.blue[len(C.blue) - 1].t == 3;'
proves "a point has a cover" 'let C = least_cover(N, N, 0); claim pitches(C) == 2 and leeway(C, 0).red[1].to == N;'
proves "no cover is none" "$wire claim least_cover(P, Q + 2*N, 1) == \"none\" and least_cover(P, Q, 1, [blue(1/2), not blue(1/2)]) == \"none\";"
expect "which has no stations" 2 "there is no such cover" check_source "$wire print least_cover(P, Q + 2*N, 1).blue;"
proves "a tile's cover counts the cores, and is on the strands" "$tile let t = s + 5*N;
    let C = least_cover([s, t], 1, [at(t, \"entry\", RED)]);
    claim pitches(C) == 6 and valid(C, 1) and not valid(C, 1/2) and any([r == t.Q.entry and r.t == 1 for r in C.red]);"
proves "it moves with its strands" "$tile let C = least_cover([s, s + 5*N], 1) + E;
    claim C.blue[len(C.blue) - 1] == (5, 5) and valid(C, 1);"
expect "but is not reversed" 2 "cannot be reversed" check_source "$tile print reverse(least_cover(s, 1));"
expect "a wrong call names both forms" 2 "or least_cover(tile, eps" check_source 'print least_cover(N);'
proves "a file may have these names for itself" 'let leeway = 1; def least_cover(x) = x; let counterexample = 2;
    claim least_cover(leeway) + 1 == counterexample;'

proves "a counterexample to a contract meets its conditions" "$tile
    let C = counterexample(must_have(s, 1, 3, [at(s, \"entry\", BLUE)], [at(s, \"exit\", BLUE)]));
    claim pitches(C) <= 3 and any([b == s.P.entry for b in C.blue]) and not any([b == s.P.exit for b in C.blue]);"
for false in 'k > 5' 'k >= 6' 'k == 6' 'k != 5' 'not k <= 5' 'k > 11/2' 'k <= 9 and k > 5' 'all([k > i for i in 3 .. 5])' \
    'k < 3 or k > 5'; do
    proves "a counterexample to $false" "$wire let k = stations(P, Q, 1); let C = counterexample($false);
        claim valid(C, 1) and pitches(C) == 5;"
done
proves "one to there being no cover" "$wire claim valid(counterexample(not coverable(P, Q, 1)), 1);"
proves "what is true has none" "$wire claim counterexample(stations(P, Q, 1) > 4) == \"none\";"
for false in 'k < 5' 'k == 4' 'k <= 5 and 1 > 2' 'false' 'coverable(P, Q + 2*N, 1)'; do
    expect "no cover shows that $false is false" 2 "this is false, but not because some cover exists" \
        check_source "$wire let k = stations(P, Q, 1); claim k == 5; print counterexample($false);"
done

proves "a leeway has exact ends" 'curve P = (0, 0) -- (3, 0); let r = leeway(cover(P, [1/2], P + N, [1/4, 3/4]), 3/2).red[1];
    claim r.from.x == 3/2 - sqrt(5)/2 and r.to.x == sqrt(5)/2 and r.includes_from and r.includes_to;'
expect "what is no cover has no leeway" 2 "this is no cover at that eps" check_source "$wire print leeway(cover(P, [], Q, []), 1);"

for value in 'least_cover(P, Q, 1)' 'counterexample(stations(P, Q, 1) > 5)'; do
    expect "out of time, $value is unknown" 3 "0 of 2 claims proved, 2 unknown" \
        check_source "$wire claim $value == \"none\"; claim $value != \"none\";" --timeout 0
done

# The certificate does not say which cover the search chose, so nothing about it may be verified.
cat >found.belay <<END
$wire
claim pitches(least_cover(P, Q, 1)) == 5;
claim valid(counterexample(stations(P, Q, 1) > 5), 1);
claim leeway(cover(P, [1/4, 3/4], Q, [1/2]), 1).red[1].to.t == 1/2;
claim least_cover(P, Q + 2*N, 1) == "none" and counterexample(stations(P, Q, 1) > 4) == "none";
END
lacks='[.[].uncertified] == [["least_cover"], ["counterexample"], ["leeway"], []]'
expect_json "check says what has no certificate" 0 "$lacks" belay check found.belay --cert found.cert --json
expect_json "and verify confirms only that there is no cover" 3 \
    "$lacks"' and [.[].verdict] == ["unknown", "unknown", "unknown", "yes"]' belay verify found.belay found.cert --json
expect "the checker concludes no more" 0 "there is no certificate for least_cover" belay-check found.cert
echo "$wire claim least_cover(P, Q, 1) == \"none\";" >wrong.belay
expect "a cover that exists is not verified to be none" 3 "0 of 1 claim verified" belay verify wrong.belay found.cert

cat >batch.belay <<'END'
curve P = (0, 0) -- (3, 1) -- (5, 0) -- (7, 2); curve Q = P + N/3;
let k = stations(P, Q, 1);
claim k == pitches(least_cover(P, Q, 1));
for i in 12 .. 13 { claim "" + counterexample(k > i): true; }
claim "" + least_cover(P, Q, 1): valid(least_cover(P, Q, 1), 1);
END
belay check batch.belay --json --cover --threads 1 >alone
holds "the covers do not depend on threads" cmp alone <(belay check batch.belay --json --cover --threads 3)
holds "nor on jobs" cmp alone <(belay check batch.belay --json --cover --jobs 3)
belay check batch.belay --results kept >/dev/null
holds "stored results have their covers and loops" cmp <(belay check batch.belay --json) <(belay check batch.belay --json --results kept)
holds "and do not stand in for those with leeways" cmp alone <(belay check batch.belay --json --cover --results kept)

unique='stations(P, Q, 1, [blue(1/4), not red(0 .. 1/3)])'
expect_json "JSON has a counterexample" 1 '.[0] | .counterexample and .stations.pitches == 5 and
    .stations.red[1] == {"at": "1/2", "point": ["2", "0"], "nearest": [2, 0]}' check_source "$wire claim $unique > 5;" --json
expect_json "and with --cover its leeways" 0 '.[0] | (.counterexample | not) and
    .stations.red[1].leeway == {"from": "1/2", "to": "1/2", "includes_from": true, "includes_to": true}' \
    check_source "$wire claim $unique == 5;" --json --cover
expect_json "a lower bound has no stations" 0 '[.[].stations] == [null, null]' \
    check_source "$wire claim $unique >= 5; claim true;" --json
expect_json "a written cover that fails has no leeways" 1 '.[0] | (.counterexample | not) and (.stations.blue | length == 2 and all(.leeway == null))' \
    check_source "$wire claim valid(cover(P, [], Q, []), 1);" --json --cover
expect_json "a tile's stations name their strands" 0 '[.[0].stations | .blue[], .red[] | select(.counted) | .strand] | sort == [0, 0, 0, 1, 1, 1]' \
    check_source "$tile claim cost([s, s + 5*N], 1) == 6;" --json
long='curve P = (0, 0) -- (1000, 0); claim stations(P, P, 1) <= 1001;'
expect_json "a large cover is left out" 0 '.[0].stations == null' check_source "$long" --json
expect_json "unless it is asked for" 0 '.[0].stations.pitches == 1001' check_source "$long" --json --cover
expect "an open end is shown as one" 0 "P[1/4] = (1, 0), can move in (0, 1/2)" \
    check_source "$wire claim valid(cover(P, [1/4, 1/2], Q, []), 4);" --cover

echo 'curve P = (0, 0) -- (sqrt(3), 1/3); curve Q = P; cover C = cover(P, [1/2], Q, []);' >root.belay
expect_json "export has the exact coordinates, and the covers" 0 '.exact.P == [["0", "0"], ["sqrt(3)", "1/3"]] and
    .curves.P[1][0] == (3 | sqrt) and .covers.C.blue[1].point == ["sqrt(3)/2", "1/6"]' belay export root.belay --json
expect_json "stations has its cover as data" 0 '.stations.pitches == .upper and [.stations.blue[].at] == .cover.P and
    all(.stations.red[]; .leeway.from)' belay stations root.belay --eps 1/2 --json --cover

heights="$wire def lifted(h) = stations(P, Q + h*N, 1);"
expect "find passes over a choice with no cover" 0 "found 1 of 4 choices, and passed over 2 with no cover" \
    check_source "$heights find h in [2, 0, 3, 1/2] where lifted(h) + 1 == 6;" --cert find.cert
expect "and so does verify" 0 "passed over 2 with no cover" belay verify t.belay find.cert
expect "or with no least cover" 0 "found 1 of 2 choices, and passed over 1 with no cover" \
    check_source "$wire find h in [2, 0] where pitches(least_cover(P, Q + h*N, 1)) == 5;"
expect "but not over another error" 2 "division by zero" check_source "$heights find h in [2, 0] where lifted(h)/h > 0;"
expect "nor over a string" 2 "but this is a string" check_source 'find c in ["none"] where pitches(c) == 2;'
expect "nor over a claim" 2 "this has no value" \
    check_source "$heights gadget f(h) { claim lifted(h) + 1 == 6; return true; } find h in [2] where f(h);"

expect "a claim in loops shows their values" 1 "REFUTED: i < j [i = 2, j = 2]" \
    check_source 'gadget f(i) { for j in 2 .. 3 { claim i < j; } } for i in 1 .. 2 { f(i); }'
expect_json "long values go by their names" 0 '[.[].loop] == ["g = s", "g = (0, 1)", "g = both[0]", "g = both[1]", "k = stations(N, N, 1)", null]' \
    check_source "$tile let both = [s, s]; for g in [s, N] { claim true; } for g in both { claim true; }
        for k in [stations(N, N, 1)] { claim k == 2; } claim true;" --json

check_source 'print 1; claim 1 < 2; find i in 1 .. 2 where true;' --quiet >out
holds "--quiet prints nothing if all is proved" test $? = 0 -a ! -s out
check_source "$wire claim 1 < 2; claim false; claim stations(P, Q, 1) == 5;" --quiet --timeout 0 >out
holds "and else only what failed" diff <(grep -v '^ ' out) - <<'END'
t.belay:1: REFUTED: false
t.belay:1: unknown: stations(P, Q, 1) == 5
1 of 3 claims proved, 1 refuted, 1 unknown
END
expect_json "as JSON too" 1 '[.[].claim] == ["false"]' check_source 'claim true; claim false;' --quiet --json
finish
