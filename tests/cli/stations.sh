#!/usr/bin/env bash
# Known values of the least k, each with certificates that belay-check accepts.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"

# both_bounds K CURVES... OPTION...: the least k is K, and neither bound's proof proves one better.
both_bounds() {
    local k=$1
    shift
    gives 0 "{\"lower\": $k, \"upper\": $k}" belay stations "$@" --json --cert k.cert &&
        gives 0 "the least number of pitches in a cover of P and Q is $k" belay-check k.cert &&
        sed "s/at-least $k/at-least $((k + 1))/" k.cert >false.cert &&
        gives 1 "rejected" belay-check false.cert &&
        sed "s/at-most $k/at-most $((k - 1))/" k.cert >false.cert &&
        gives 1 "rejected" belay-check false.cert
}

row=0
while IFS=$'\t' read -r p q k; do
    row=$((row + 1))
    tr ',' '\n' <<<"$p" >p.txt
    tr ',' '\n' <<<"$q" >q.txt
    holds "row $row of the table needs $k pitches" both_bounds "$k" p.txt q.txt --eps 1
done < <(grep -v '^#' "$ROOT/tests/data/stations.tsv")
holds "the whole table was read" test "$row" = 45

# least NAME K EPS SOURCE. The wires and fingers need one pitch more than their length, which is the
# paper's count. The other values are belay's own, and stand because belay-check confirms both bounds.
least() {
    printf '%s\n' "$4" >c.belay
    holds "$1" both_bounds "$2" c.belay --eps "$3"
}

wire='curve P = (0, 0) -- (1000, 0); curve Q = P;'
least "a wire of length 1000" 1001 1 "$wire"
least "the same wire, 10^-40 short" 1002 '1 - 10^-40' "$wire"
least "the same wire, 10^-40 over" 1001 '1 + 10^-40' "$wire"
least "a finger" 7 1 'curve P = walk("ENEESE"); curve Q = P;'
least "a staircase whose parallel edges barely reach each other" 9 '1 + 10^-12' 'curve P = walk("EENENNEN"); curve Q = P;'
least "a taller finger" 9 1 'curve P = walk("ENNEESSE"); curve Q = P;'
least "a finger turned by one degree" 7 1 'curve P = rotate(walk("ENEESE"), 1); curve Q = P;'
least "two points" 2 5 'curve P = (0, 0); curve Q = (3, 4);'
least "the same point at eps = 0" 2 0 'curve P = (1, 1) -- (1, 1); curve Q = (1, 1);'
least "a point against a segment" 2 'sqrt(2)' 'curve P = (0, 0); curve Q = (-1, 1) -- (1, 1);'
least "repeated points" 5 1 'curve P = (0, 0) -- (0, 0) -- (2, 0) -- (2, 0) -- (4, 0); curve Q = P;'
least "a curve that goes back over itself" 4 1 'curve P = (0, 0) -- (2, 0) -- (0, 0); curve Q = (0, 0) -- (2, 0);'
least "a cover at the Hausdorff distance, with a station on the tangent point" 3 1 \
    'curve P = (-1, 0) -- (1, 0); curve Q = (-1, 0) -- (0, 1) -- (1, 0);'

# impossible NAME EPS REASON SOURCE
impossible() {
    printf '%s\n' "$4" >c.belay
    gives 1 "$3" belay stations c.belay --eps "$2" --cert n.cert &&
        gives 0 "have no cover" belay-check n.cert &&
        gives 1 '{"lower": null, "upper": null' belay stations c.belay --eps "$2" --json &&
        gives 1 '{"verdict": "no"' belay stations c.belay --eps "$2" -k 1000000 --json
    report "$1" $?
}

impossible "no cover below the Hausdorff distance" 1.9 "exceeds 19/10 by 1/10" \
    'curve P = (0, 0) -- (1, 0) -- (1, 2); curve Q = (0, 0) -- (1, 0);'
impossible "no cover for parallel segments at the Hausdorff distance" 1 "at distance exactly 1" \
    'curve P = (0, 0) -- (3, 0); curve Q = P + N;'
impossible "no cover at eps = 0" 0 "at distance exactly 0" 'curve P = (0, 0) -- (3, 0); curve Q = P;'
impossible "no cover for two far points" 4 "exceeds 4 by 1" 'curve P = (0, 0); curve Q = (3, 4);'
impossible "no cover where only the inside of an edge strays" 1 "P[1/2] = (2, 0)" \
    'curve P = (0, 0) -- (4, 0); curve Q = (0, 0) -- (0, 3) -- (4, 3) -- (4, 0);
     P = P -- reverse(Q);'

echo 'curve P = (0, 0) -- (1, 0); curve Q = P + N;' >c.belay
expect "a budget is refuted where the least k is astronomical" 1 "no: every cover has at least" \
    belay stations c.belay --eps '1 + 10^-40' -k 50

for file in "$ROOT"/examples/*.belay; do
    name=$(basename "$file" .belay)
    grep -q '^ *claim' "$file" || continue
    expect "$name.belay is proved" 0 " proved" belay check "$file" --certs "$name"
    holds "the certificates of $name.belay are accepted" all_verified "$name"
done
finish
