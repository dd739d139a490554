#!/usr/bin/env bash
# What the language means, and what refuted claims say.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"

sample=$ROOT/tests/formats/v1/language.belay
claims=$(grep -c '^claim' "$sample")
expect "every construct of version 1 keeps its meaning" 0 "$claims of $claims claims proved" \
    belay check "$sample"
sed -E 's/^claim (.*);$/claim not (\1);/' "$sample" >negated.belay
cp "$ROOT/tests/formats/v1/imported.belay" .
expect "and the opposite of each claim is refuted" 1 "0 of $claims claims proved, $claims refuted" \
    belay check negated.belay

pair='curve P = (0, 0) -- (4, 0); curve Q = (0, 1) -- (2, 1) -- (4, 2);'
refuted() {
    expect "$1" 1 "$2" check_source "$pair claim $3;"
}
refuted "a number says by how much" "the left side is less by 3/2 - sqrt(2) (about 0.0857864)" 'sqrt(2) >= 1.5'
refuted "a point of the diagram" "P[1] = (4, 0) and Q[2] = (4, 2) are at distance 2, which exceeds 1 by 1" \
    'free(P, Q, (1, 2), 1)'
refuted "a segment of the diagram, at a vertex inside it" "P[1/2] = (2, 0) and R[1] = (2, 3) are at distance 3" \
    'true; curve R = (0, 0) -- (2, 3) -- (4, 0); claim free(P, R, (0, 0) -- (1, 2), 1)'
refuted "a staircase that leaves the free space" "on segment 1 of the path, P[1] = (4, 0) and Q[0] = (0, 1)" \
    'staircase(P, Q, (0, 0) -- (1, 0) -- (1, 2), 3)'
refuted "a staircase that is slanted" "both climbers move at once" 'staircase(P, Q, (0, 0) -- (1, 2), 9)'
refuted "a staircase that goes back" "on segment 2 of the path, a climber moves back" \
    'staircase(P, Q, (0, 0) -- (0, 2) -- (0, 1) -- (1, 1) -- (1, 2), 9)'
refuted "a staircase that stops short" "does not run from (0, 0) to (1, 2)" 'staircase(P, Q, (0, 0) -- (1, 0), 9)'
refuted "a subcurve outside a disk" "has the point (3, 3/2) at distance sqrt(13)/2, which exceeds 3/2 by sqrt(13)/2 - 3/2" \
    'in_disk(Q[1/2 .. 3/2], (2, 0), 3/2)'
refuted "a cover names the pitch" "pitch 2 of P, from P[1/4] = (1, 0) to P[1] = (4, 0), lies in the disk of no station of Q" \
    'valid(cover(P, [1/4], Q, [1]), 2)'
refuted "and the point, and the excess" "Q[1] = (2, 1), has P[1] = (4, 0) at distance sqrt(5), which exceeds 2 by sqrt(5) - 2" \
    'valid(cover(P, [1/4], Q, [1]), 2)'
refuted "a cover names a vertex inside a pitch" "has R[1] = (0, 5) at distance 5" \
    'true; curve R = (0, 0) -- (0, 5) -- (0, 0); claim valid(cover(R, [], (0, 0), []), 1)'
refuted "the Hausdorff distance names a point" "Q[2] = (4, 2) has its nearest point P[1] = (4, 0) at distance 2" \
    'hausdorff(P, Q) < 1.9'
refuted "a list names its item" "see item 2 of the list" 'all([i < 2 for i in 0 .. 5])'
refuted "no cover is more than any count" "no cover exists" 'stations(P, Q, 1) <= 10^30'

expect "an unknown part leaves a claim unknown, under not too" 3 "0 of 3 claims proved, 3 unknown" check_source \
    'curve P = (0, 0) -- (9, 0); let k = stations(P, P, 1); claim k == 10; claim not k == 10; claim k + 0 == 10;' --timeout 0
expect "unless the other part settles it" 1 "1 of 2 claims proved, 1 refuted" check_source \
    'curve P = (0, 0) -- (9, 0); let k = stations(P, P, 1); claim k == 10 or true; claim k == 10 and false;' --timeout 0
expect "an undecided condition stops the run" 3 "" check_source \
    'curve P = (0, 0) -- (9, 0); if stations(P, P, 1) < 5 { claim true; }' --timeout 0
expect "print shows exact values" 0 "sqrt(3)/2 (0, 0) -- (1, 0) [1, true]" \
    check_source 'print cos(30), walk("E"), [1, 2 > 1];'
expect "a long path and a long loop need no deep stack" 0 "2 of 2" check_source \
    "curve A = (0, 0)$(printf ' ++ E%.0s' {1..30000}); curve B = (0, 0);
     for i in 1 .. 30000 { B = B ++ E; } claim A == B; claim 0$(printf ' + 1%.0s' {1..30000}) == 30000;"

echo 'claim 1 > 2;' >wrong.belay
expect "the claims of an imported file count, once" 1 "0 of 1 claim proved" \
    check_source 'import "wrong.belay"; import "./wrong.belay";'

source='claim "é" == "é" and −1 ≤ 2;'
printf '\xEF\xBB\xBF%s\r\n' "$source" >bom.belay
iconv -f UTF-8 -t UTF-16 <<<"$source" >utf16.belay
printf '# caf\xE9\rclaim 1 < 2;\r' >legacy.belay
for name in bom utf16 legacy; do
    expect "a file saved as $name" 0 "1 of 1 claim proved" belay check "$name.belay"
done
finish
