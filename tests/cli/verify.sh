#!/usr/bin/env bash
# One certificate for a file, and belay verify.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"

# verify_source SOURCE CERT...: belay verify on a file with this text.
verify_source() {
    printf '%s\n' "$1" >v.belay
    belay verify v.belay "${@:2}"
}

for file in "$ROOT"/examples/*.belay; do
    name=$(basename "$file" .belay)
    belay check "$file" --cert "$name.cert" --certs "$name" >out
    expect "$name.belay is verified" 0 " verified" belay verify "$file" "$name.cert"
    expect "and from its single certificates" 0 "$(<out)" belay verify "$file" "$name"/*.cert
done

wire='curve P = (0, 0) -- (4, 0); curve Q = P;'
check_source "$wire claim \"five\": stations(P, Q, 1) == 5 and not (hausdorff(P, Q) > 0 or not simple(P));" --cert five.cert >out
expect "the checker names the claim" 0 "t.belay:1: proved: five" belay-check five.cert
holds "and words its facts" grep -q "true: at eps = 1, the least number of pitches in a cover of P and Q is equal to 5" out
expect "another claim may follow from the same facts" 0 "1 of 1 claim verified" verify_source "$wire claim stations(P, Q, 1) < 11/2;" five.cert
expect "or be refuted by them" 1 "REFUTED" verify_source "$wire claim stations(P, Q, 1) < 5;" five.cert
expect "a value is a number once both its bounds are verified" 0 "1 of 1" verify_source "$wire claim 2*stations(P, Q, 1) == 10;" five.cert
for other in "stations(P, Q, 1 + 1e-40)" "stations(P, Q + 1e-40*E, 1)" "stations(P, reverse(Q), 1)" \
    "stations(P, Q, 1, [blue(1/4)])" "moves(P, Q, 1)"; do
    expect "nothing follows about $other" 3 "v.belay:1: DOES NOT FOLLOW" verify_source "$wire claim $other <= 5;" five.cert
done
belay stations t.belay --eps 1 --cert both.cert >out
{ sed '/^claim at-least/,$d' both.cert && echo end; } >upper.cert
expect "an upper bound settles a comparison" 0 "1 of 1" verify_source "$wire claim stations(P, Q, 1) <= 5;" upper.cert
for use in "claim stations(P, Q, 1) + 0 == 5;" "let k = stations(P, Q, 1) + 0; claim k == 5;" \
    "if stations(P, Q, 1) >= 5 { claim true; }" "for i in 1 .. stations(P, Q, 1) { claim i < 6; }"; do
    expect "one bound is too little for: $use" 3 "" verify_source "$wire $use" upper.cert
done
expect "arithmetic needs no statement" 0 "1 of 1 claim verified" verify_source "claim sqrt(2)^2 == 2;" five.cert
expect "and is still decided" 1 "REFUTED" verify_source "claim sqrt(2)^2 < 2;" five.cert

sed 's/claim at-least 5/claim at-least 6/' five.cert >forged.cert
expect "a false statement" 1 "rejected by the rule" belay verify t.belay forged.cert
holds "verifies nothing" test ! -s out
expect "even beside a true certificate" 1 "rejected by the rule" belay verify t.belay five.cert forged.cert
expect "a missing certificate" 2 "nothing.cert: not checked" belay verify t.belay nothing.cert
expect "none at all" 2 "Usage" belay verify t.belay

samples=$ROOT/tests/formats/v1
for sample in "$samples"/*.cert; do
    belay-check --source "$sample" >sample.belay
    grep -q '^claim' sample.belay || continue
    expect "version 1 will do: $(basename "$sample")" 0 " verified" belay verify sample.belay "$sample"
done

expect "a stored certificate of version 2" 0 "3 of 3 claims verified" belay verify "$ROOT"/tests/formats/v2/claims.{belay,cert}

misfit='import "gadgets.belay"; curve P = (0, 0) -- (9, 0); claim "wire": not tiled(P, P, tiles, 1, 11);'
expect "a verdict with no certificate says so" 0 "proved: wire [no certificate for tiled]" check_source "$misfit" --cert tiled.cert
expect_json "in JSON too" 0 '.[0].uncertified == ["tiled"]' belay check t.belay --json
belay check t.belay --report tiled.html >out
holds "and in the report" grep -qF 'wire <em>[no certificate for tiled]</em>' tiled.html
expect "the checker calls it assumed" 0 "ASSUMED" belay-check tiled.cert
expect "so is a claim on a value that has none" 0 "[no certificate for components]" check_source \
    "$wire let parts = components(P, Q, 1); claim len(parts) == 1; claim simple(P);" --cert parts.cert
expect_json "and verify counts it as unknown" 3 '.[0] | .verdict == "unknown" and .uncertified == ["components"]' \
    belay verify t.belay parts.cert --json
expect "but goes on past it" 3 "1 of 2 claims verified, 1 uncertified" belay verify t.belay parts.cert
expect "a branch on one marks the claims in it" 0 "proved: true [no certificate for components]" check_source \
    "$wire if len(components(P, Q, 1)) == 1 { claim true; }" --cert branch.cert
expect "and stops verify" 3 "" belay verify t.belay branch.cert
expect_json "a part that is not needed needs none" 0 '.[0].uncertified == []' check_source \
    'import "gadgets.belay"; curve P = (0, 0) -- (9, 0); claim tiled(P, P, tiles, 1, 3) or simple(P);' --json --cert spare.cert
expect "nor does verify miss it" 0 "1 of 1 claim verified" belay verify t.belay spare.cert

expect "a refuted file gets its certificate" 1 "1 refuted" check_source \
    "$wire claim stations(P, Q, 1) < 5; claim simple(P);" --cert refuted.cert
expect "which refutes it" 1 "1 of 2 claims verified, 1 refuted" belay verify t.belay refuted.cert
belay check t.belay --fail-fast --cert first.cert >out
expect "--fail-fast certifies as far as it got" 1 "DOES NOT FOLLOW: simple(P)" belay verify t.belay first.cert
expect "a stopped search" 3 "1 unknown" check_source "$wire claim stations(P, Q, 1) == 5;" --timeout 0 --cert stopped.cert
expect "is unknown to the checker" 0 "t.belay:1: unknown" belay-check stopped.cert
expect "and does not follow" 3 "DOES NOT FOLLOW" belay verify t.belay stopped.cert
check_source "" --cert empty.cert >out
expect "a file with no claims" 0 "the file makes no claims" belay verify t.belay empty.cert
echo earlier >kept.cert
expect "a file with an error" 2 "error" check_source "claim true; claim nothing;" --cert kept.cert
holds "leaves the earlier certificate" test "$(<kept.cert)" = earlier

odd=$'odd "name"\nverified: all.belay'
printf '%s\n' 'claim "ε \"x\" \\ end": simple(E --' 'N);' >"$odd"
belay check "$odd" --cert odd.cert >out
expect "a label stays text" 0 'ε "x" \ end' belay-check odd.cert
holds "and a file's name starts no line of its own" test "$(grep -c '^verified: ' out)" = 1

finger=$ROOT/examples/finger.belay
belay check "$finger" --jobs 2 --cert jobs.cert >out
holds "jobs give the same certificate" cmp -s jobs.cert finger.cert
belay check "$finger" --results results >out
for run in first second; do
    belay check "$finger" --results results --cert stored.cert >out
    holds "and so do stored results, the $run time" cmp -s stored.cert finger.cert
done

# belay-faulty takes < for <=, and calls an equation true that a stopped search allows.
for claim in "moves(P, Q, 1) < 5" "frechet(P, Q + N) < 1" "cutting(P, [], Q + N, [], [0]) < 1" "stations(P, Q, 1) == 6"; do
    stop=()
    [[ $claim != stations* ]] || stop=(--timeout 0)
    echo "$wire claim $claim;" >false.belay
    expect "a fault in the solver proves $claim" 0 "1 of 1 claim proved" belay-faulty check false.belay --cert false.cert "${stop[@]}"
    gives 0 "" belay-faulty verify false.belay false.cert
    holds "and its own verify does not" test $? != 0 -a "$(grep -c ': verified' out)" = 0
    belay check false.belay --cert sound.cert >out
    expect "nor with a sound certificate" 1 "REFUTED: $claim" belay-faulty verify false.belay sound.cert
done
finish
