#!/usr/bin/env bash
# belay distance, belay segments and stations --approx, and their claims.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"

# near NAME VALUE ARGUMENT...: the exact distance is within 1e-8 of the value, and its certificate holds.
near() {
    rm -f d.cert
    expect_json "$1" 0 ".exact != null and (.lower | tonumber) > $2 - 1e-8 and (.upper | tonumber) < $2 + 1e-8" \
        belay distance "${@:3}" --json --cert d.cert
    expect "$1, certified" 0 "is exactly eps" belay-check d.cert
}

while IFS=$'\t' read -r name p q discrete frechet from_p from_q; do
    tr , '\n' <<<"$p" >p.txt
    tr , '\n' <<<"$q" >q.txt
    near "$name: Frechet" "$frechet" frechet p.txt q.txt
    near "$name: Frechet, swapped" "$frechet" frechet q.txt p.txt
    near "$name: from P" "$from_p" hausdorff p.txt q.txt --directed
    near "$name: from Q" "$from_q" hausdorff q.txt p.txt --directed
    near "$name: Hausdorff" "([$from_p, $from_q] | max)" hausdorff p.txt q.txt
    expect "$name: discrete" 0 "yes" belay distance discrete-frechet p.txt q.txt --eps "sqrt($discrete)"
    expect "$name: discrete, just below" 1 "no" belay distance discrete-frechet q.txt p.txt --eps "sqrt($discrete) - 10^-40"
done < <(grep -v '^#' "$ROOT/tests/data/distances.tsv")
expect "a distance certificate matches its files" 0 "match: " belay match d.cert p.txt q.txt

echo 'curve P = (0, 0) -- (4, 0); curve Q = (0, 1) -- (4, 1);' >parallel.belay
echo 'curve P = (0, 0) -- (1, 0); curve Q = (1, 1) -- (0, 1);' >opposite.belay
expect_json "decimals round outward" 0 '[.lower, .upper, .exact] == ["1.41421356237309", "1.41421356237310", "sqrt(2)"]' \
    belay distance frechet opposite.belay --json
expect_json "a no" 1 '.verdict == "no"' belay distance frechet opposite.belay --eps 1.4 --json --cert no.cert
expect "its certificate" 0 "Frechet distance of P and Q is greater than eps" belay-check no.cert
expect_json "the station distance is recognised" 0 '.exact == "sqrt(2)"' belay distance station parallel.belay -k 5 --json --cert s.cert
expect "its cover is certified" 0 "cover of P and Q is 5" belay-check s.cert
expect_json "so is the rock climber's" 0 '.exact == "5/3"' belay distance rock parallel.belay -k 4 --json
expect_json "the fewest moves" 0 '.moves == {lower: 5, upper: 5}' belay distance rock parallel.belay --eps 'sqrt(2)' --witness --json
expect_json "a bracket of a given width" 0 '(.upper | tonumber) - (.lower | tonumber) < 0.011 and (.lower | tonumber) <= 1.11803 and (.upper | tonumber) > 1.11803' \
    belay distance cut opposite.belay -k 2 --width 0.01 --json
expect "too many pieces to decide" 3 "unknown: the distance is at least 1" belay distance cut opposite.belay -k 9 --eps 1.001

# witnessed NAME FILE CLAIM ARGUMENT...: the witness is source that satisfies the claim.
witnessed() {
    expect "$1" 0 "1 of 1 claim proved" check_source "$(cat "$2" && belay distance "$4" "$2" "${@:5}" --witness --json | jq -r .witness) claim $3;"
}
echo 'curve P = (0, 0) -- (0, 0) -- (4, 0) -- (4, 0); curve Q = (0, 1) -- (3, 1) -- (3, 1) -- (1, 1) -- (4, 1);' >repeats.belay
witnessed "a matching" repeats.belay 'free(P, Q, matching, sqrt(2)) and matching[0] == (0, 0)' frechet
witnessed "a staircase" repeats.belay 'staircase(P, Q, stairs, 1.42)' rock --eps 1.42
witnessed "a cover" parallel.belay 'valid(C, 1.5)' station -k 5 --eps 1.5
echo 'curve P = (0, 0) -- (9, 0) -- (9, 9) -- (0, 0); curve Q = (9, 0) -- (9, 9) -- (0, 0) -- (9, 0);' >turned.belay
witnessed "a cutting" turned.belay 'cutting(P, cuts_P, Q, cuts_Q, partners) <= 1/10' cut -k 2 --eps 1/10

expect "claims have certificates" 0 "2 of 2 claims proved" check_source "$(cat opposite.belay) claim frechet(P, Q) == sqrt(2); claim hausdorff(P, Q) < 2;" --certs certs
holds "which hold" all_verified certs
expect "and match their claims" 0 "match: the certificate is about the curves and eps at t.belay:1" belay match certs/t-1.cert t.belay
check_source "$(cat opposite.belay) let d = frechet(P, Q); claim d > 1 and d <= 2;" --certs both >out
for certificate in both/*.cert; do belay-check "$certificate"; done >out
holds "a distance that is compared twice has both certificates" \
    test "$(grep -c 'at eps = 1, .* greater than eps\|at eps = 2, .* at most eps' out)" = 2

# near_ties SEED ZEROS: vertices at 1, 2, ... 9 on each axis, after an offset, give or take 10^-20.
near_ties() {
    awk -v seed="$1" -v offset="1$2" 'BEGIN {
        for (i = 0; i < 80; i++) {
            seed = (seed * 75 + 74) % 65537
            step = i % 2 ? seed % 3 : int(i / 10) + seed % 2
            printf "%s%d.%020d%s", offset, step, int(seed / 7) % 3, i % 2 ? "\n" : " " } }'
}

# The checker's filter and blocks are not the solver's, so each value is a check on both.
for zeros in "" 000000 0000000000000000; do
    for measure in frechet hausdorff; do
        wrong=0
        for seed in 1 2 3; do
            belay distance $measure <(near_ties $seed "$zeros") <(near_ties 9$seed "$zeros") --cert d.cert >out &&
                gives 0 "is exactly eps" belay-check d.cert &&
                gives 1 "rejected" belay-check <(sed 's/at-least/above/' d.cert) || wrong=1
        done
        report "$measure among near ties at 1${zeros}0 is exact, and is not above itself" $wrong
    done
done
expect "a refuted claim gives the value" 1 "the distance is sqrt(2)" check_source "$(cat opposite.belay) claim frechet(P, Q) < sqrt(2);"
expect "a partner used twice" 2 "each of 0 to 1 once" check_source "$(cat opposite.belay) print cutting(P, [1/2], Q, [1/2], [0, 0]);"
expect "an unknown measure" 2 "there is no measure 'dtw'" belay distance dtw parallel.belay
expect "a missing k" 2 "needs -k" belay distance station parallel.belay
expect "a needless k" 2 "frechet takes no -k" belay distance frechet parallel.belay -k 2
# certified NAME TEXT ARGUMENT...: belay distance writes a certificate that states this.
certified() {
    rm -f d.cert
    belay distance "${@:3}" --cert d.cert >out 2>err
    expect "$1 has a certificate" 0 "$2" belay-check d.cert
}
certified "the discrete distance" "discrete Frechet distance of P and Q is exactly eps" discrete-frechet opposite.belay
certified "enough moves" "the fewest moves in a staircase of P and Q are 5" rock parallel.belay -k 5 --eps 'sqrt(2)'
certified "too few" "every staircase of P and Q has at least 5 moves" rock parallel.belay -k 4 --eps 'sqrt(2)'
certified "a cutting" "a piece of P and its partner in Q is at most eps" cut turned.belay -k 2 --eps 1/10
gives 1 "no: " belay distance cut opposite.belay -k 2 --eps 1.01 --cert none-of-cut.cert
holds "a search of all cuts says that it has none" test $? = 0 -a ! -e none-of-cut.cert -a -s err

# The weak Frechet distance and the cover distance.
choice=$ROOT/examples/choice.belay
echo 'curve P = (0, 0) -- (4, 0); curve Q = (0, 1) -- (3, 1) -- (1, 1) -- (4, 1);' >back.belay
near "going back is free" 1 weak-frechet back.belay
near "the weak distance still pairs the ends" 1.414213562 weak-frechet opposite.belay
near "one component need not" 1 cover opposite.belay -k 1
near "two components" 0 cover turned.belay -k 2
near "very many" 1 cover "$choice" -k 10^17
near "a choice between two" 1.414213562 cover "$choice" -k 2
expect "which matches its file" 0 "it proves the claim at" belay match d.cert "$choice"
echo 'curve P = (1, 1); curve Q = (1, 1) -- (4, 5) -- (1, 1);' >point.belay
near "a chain of one vertex, weakly" 5 weak-frechet point.belay
near "and by components" 5 cover point.belay -k 2
certified "a wall" "weak Frechet distance of P and Q is greater than eps" weak-frechet back.belay --eps 0
certified "too few components" "cover distance of P and Q with 1 component is greater than eps" cover turned.belay -k 1 --eps 1
certified "a point that none reaches" "with 7 components is greater than eps" cover back.belay -k 7 --eps '1 - 10^-40'
witnessed "a path that goes back" repeats.belay 'free(P, Q, path, 1) and path.start == (0, 0) and path.end == (3, 4)' weak-frechet
witnessed "a covering" turned.belay \
    'len(chosen) == 2 and components(P, Q, 0)[chosen[0]].P == [0, 1] and components(P, Q, 0)[chosen[1]].P == [1, 3]' cover -k 2
expect "no components" 2 "cover needs a -k of at least 1" belay distance cover turned.belay -k 0
expect "nor in the language" 2 "this k must be at least 1" check_source "$(cat turned.belay) print delta_cover(P, Q, 0);"
for measure in weak-frechet "cover -k 1"; do
    # shellcheck disable=SC2086
    expect_json "$measure, out of time" 3 '.exact == null' belay distance $measure turned.belay --timeout 0 --json
done
belay check "$choice" --cert choice.cert >out
expect "the example is certified" 0 "6 of 6 claims verified" belay verify "$choice" choice.cert
sed 's/(P, Q, 3) == 1/(P, Q, 2) <= 1/' "$choice" >greedy.belay
expect "but not for fewer components" 1 "5 of 6 claims verified" belay verify greedy.belay choice.cert
check_source "$(cat back.belay) claim weak_frechet(P, Q) + delta_cover(P, Q, 2) == 2;" --cert sum.cert >out
expect "their values are certified in arithmetic" 0 "1 of 1 claim verified" belay verify t.belay sum.cert
expect "a file may have these names for its own" 0 "1 of 1 claim proved" \
    check_source "let weak_frechet = 1; gadget delta_cover() { let x = 2; } claim weak_frechet + delta_cover().x == 3;"
for measure in weak-frechet "cover -k 2"; do
    # shellcheck disable=SC2086
    belay distance $measure <(near_ties 1 000000) <(near_ties 91 000000) --cert d.cert >out
    expect "$measure among near ties is exact" 0 "is exactly eps" belay-check d.cert
done

# tour DIGITS: a chain among four points. At eps = 0, two tours have a component for each stretch that they share.
tour() {
    grep -o . <<<"$1" | awk '{ print $1, $1 * $1 }'
}
# Weights alone do not refute these budgets: the first takes a sweep, and the second SAT. The checker confirms both sides.
while read -r k p q; do
    tour "$p" >p.txt
    tour "$q" >q.txt
    certified "a no for $k components" "with $k components is greater than eps" cover p.txt q.txt -k "$k" --eps 0
    holds "which needs more than weights" grep -qxE 'by (sweep|clauses)' d.cert
    certified "a yes for one more" "is exactly eps" cover p.txt q.txt -k $((k + 1)) --eps 0
done <<END
9 0123102132032031023103203 0130132102312302132031031
12 01201302301231231023123102102130130231231032032132 01321302132132103203102103102301230132012012012310
END
# scribble SEED: 3,000 vertices all over a square, from its corner and back.
scribble() {
    awk -v seed="$1" 'BEGIN { print 0, 0
        for (i = 0; i < 6000; i++) { seed = (seed * 75 + 74) % 65537; printf "%d%s", seed, i % 2 ? "\n" : " " }
        print 0, 0 }'
}
certified "a tangle of 9,000,000 cells" "weak Frechet distance of P and Q is exactly eps" weak-frechet <(scribble 1) <(scribble 2)

expect_json "the approximation" 0 '.lower == 4 and .upper >= 5 and .upper <= 8' belay stations parallel.belay --eps 'sqrt(2)' --approx --json --cert a.cert
expect "its cover is certified" 0 "there is a cover with at most" belay-check a.cert
expect "and so is its lower bound" 0 "at least 4 pitches" belay-check a.cert
expect_json "the approximation with no cover" 1 '.upper == null' belay stations parallel.belay --eps 1 --approx --json

segments=$ROOT/examples/segments.belay
expect_json "a segment cover" 0 '.lower == 7 and .upper == 7' belay segments "$segments" --json --cert f.cert
expect "its certificate" 0 "the least segment cover of F has 7 segments" belay-check f.cert
expect "which matches its file" 0 "match: the certificate is about the segments F" belay match f.cert "$segments"
expect "a budget too small" 1 "no: " belay segments "$segments" -k 6
expect_json "its approximation" 0 '.lower == 4 and .upper == 7' belay segments "$segments" --approx --json
echo 'let F = [(0, 0) -- (1/2, 0), (0, 0) -- (0, 1)];' >short.belay
expect "no segment cover" 1 "no segment spans x from 1/2 to 1" belay segments short.belay --cert none.cert
expect "its certificate" 0 "F has no segment cover" belay-check none.cert
expect "and matches no other" 1 "NO MATCH" belay match none.cert "$segments"
echo 'let F = [(0, 0) -- (1, 1)];' >slanted.belay
expect "a slanted segment" 2 "slanted.belay:1:5: error: edge 0 of item 0" belay segments slanted.belay
# No edge here needs exact arithmetic, so only the loops themselves can notice the time.
awk 'BEGIN { for (i = 0; i < 1000; i++) print i, (i == 900 ? 3 : 0) }' >bump.txt
awk 'BEGIN { for (i = 0; i < 1000; i++) print i, (i == 0 ? 1 : 0) }' >level.txt
expect_json "the Hausdorff distance stops when time is up, with a bound" 3 '.lower == "1" and .upper == null' \
    belay distance hausdorff bump.txt level.txt --timeout 0 --json --cert stopped.cert
expect_json "and is greater with time" 0 '.exact == "3"' belay distance hausdorff bump.txt level.txt --json
finish
