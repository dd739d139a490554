#!/usr/bin/env bash
# The language's `tiled` and `encodes`, and their certificates.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"

# is_verified SOURCE: its one claim is proved, and follows from the certificate own.cert.
is_verified() {
    gives 0 "1 of 1 claim proved" check_source "$1" --cert own.cert &&
        gives 0 "1 of 1 claim verified" belay verify t.belay own.cert
}

# does_not_follow SOURCE: its claim is not shown by own.cert.
does_not_follow() {
    printf '%s\n' "$1" >other.belay
    gives 3 "DOES NOT FOLLOW" belay verify other.belay own.cert
}

library='import "gadgets.belay";'
bent="$library curve P = (0, 0) -- (9, 0) -- (9, 7) -- (14, 7);"
holds "a tiling has a certificate" is_verified "$bent claim tiled(P, P, tiles, 1, 22);"
expect "which the checker puts in words" 0 "made of copies of the tiles" belay-check own.cert
holds "it is not for another k" does_not_follow "$bent claim tiled(P, P, tiles, 1, 23);"
holds "nor for another eps" does_not_follow "$bent claim tiled(P, P, tiles, 2, 22);"
holds "nor for fewer tiles" does_not_follow "$bent claim tiled(P, P, wire_tiles, 1, 22);"
holds "nor for tiles with other budgets" does_not_follow \
    "$bent claim tiled(P, P, [tile(t.name, t.strands, t.budget + 1, []) for t in tiles], 1, 22);"
holds "nor for tiles of another shape" does_not_follow \
    "$bent claim tiled(P, P, [tile(t.name, [scale(s, 2) for s in t.strands], t.budget, []) for t in tiles], 1, 22);"
holds "nor does it bound the pitches" does_not_follow "$bent claim stations(P, P, 1) <= 22;"
echo "$bent claim not tiled(P, P, tiles, 1, 22);" >other.belay
expect "it refutes the opposite" 1 "REFUTED" belay verify other.belay own.cert
holds "a tiling may be turned off the grid, and repeat vertices" is_verified \
    "$library curve P = rotate((0, 0) -- (3, 0) -- (3, 0) -- (9, 0) -- (9, 7), 20); claim tiled(P, P, tiles, 1, 17);"
holds "a long wire is one run" is_verified "$library curve P = (0, 0) -- (10^9, 0); claim tiled(P, P, tiles, 1, 10^9 + 1);"
holds "so its certificate is short" test "$(wc -c <own.cert)" -lt 20000
expect "one beyond the counts of a certificate has none" 0 "[no certificate for tiled]" check_source \
    "$library curve P = (0, 0) -- (10^10, 0); claim tiled(P, P, tiles, 1, 10^10 + 1);"
holds "a point is tiled by nothing" is_verified "claim tiled((0, 0), (0, 0), [], 1, 0);"
holds "a tile's name stays text" is_verified \
    "$library curve P = (0, 0) -- (2, 0); claim tiled(P, P, [tile(\"a \\\"b\\\" \\\\ end\", [P], 3, [])], 1, 3);"

# encoding PARTS MARKS CLAUSES [K]: the source of a claim on the instance of these parts.
encoding() {
    echo "$library let parts = [$1]; let w = assemble(parts); let k = 1 + sum([p.budget for p in parts]);
        claim encodes(w.P, w.Q, tiles, 1, ${4:-k}, [$2], [$3]);"
}
two='variable("a", left_finger(above, 1, 8, true)), separator(), variable("b", middle_finger(above, 1, false))'
holds "an encoding has a certificate" is_verified "$(encoding "$two" '"a", "b"' '[1, -2]')"
expect "which the checker puts in words" 0 "(x1 or not x2)" belay-check own.cert
holds "it is not for another sign" does_not_follow "$(encoding "$two" '"a", "b"' '[1, 2]')"
holds "nor for no clause" does_not_follow "$(encoding "$two" '"a", "b"' '')"
holds "nor for the marks the other way round" does_not_follow "$(encoding "$two" '"b", "a"' '[1, -2]')"
holds "nor for another k" does_not_follow "$(encoding "$two" '"a", "b"' '[1, -2]' 'k + 1')"
holds "the order of literals, repeats and tautologies do not matter" is_verified \
    "$(encoding "$two" '"b", "a"' '[2, -1, 2], [1, -1], [-1, 2]')"

refuted() {
    expect "$1" 1 "these tiles do not show it: $2" check_source "$(encoding "${@:3}")"
}
refuted "a wrong sign" 'the tile "clause of 2" that starts at (7, 13) requires (a or not b) in place of (a or b)' "$two" '"a", "b"' '[1, 2]'
refuted "a clause too many" "no tile requires (b)" "$two" '"a", "b"' '[1, -2], [2]'
refuted "the empty clause" "no tile requires ()" "$two" '"a", "b"' '[1, -2], []'
refuted "a clause too few" 'the tile "clause of 2" that starts at (7, 13) requires (a or not b), which is not among' "$two" '"a", "b"' ''
refuted "a phase with no mark" 'the tile "separator, negation above" that starts at (4, 0) frees the phase' "$two" '"a"' '[1]'
refuted "two marks on one phase" "the variable b is tied to a" 'variable("a", blank()), variable("b", blank())' '"a", "b"' ''
refuted "a k that is not the tiles'" "3 tiles fit" 'variable("a", blank())' '"a"' '' 6
expect "a point encodes nothing" 1 "the curves have no length" check_source "claim encodes((0, 0), (0, 0), [], 1, 0, [], []);"
expect "nor does anything at eps = 0" 1 "these tiles do not show it" check_source \
    "$(encoding "$two" '"a", "b"' '[1, -2]' | sed 's/tiles, 1,/tiles, 0,/')"

whole="$library curve P = (0, 0) -- (4, 0); def one(budget) = [tile(\"all\", [P], budget, [])];"
holds "one tile may be the whole of both chains" is_verified "$whole claim encodes(P, P, one(5), 1, 5, [], []);"
expect "its budget must not be too high" 1 "has a cover with 5 stations, which is less than its budget of 6" \
    check_source "$whole claim encodes(P, P, one(6), 1, 6, [], []);"
expect "nor too low" 1 "needs more than its budget of 4" check_source "$whole claim encodes(P, P, one(4), 1, 4, [], []);"
expect "a mark must be on a vertex of its tile" 1 'the mark P.a is on no vertex or mark of the tile "all"' \
    check_source "$whole curve M = mark(P, \"a\", 1/4); claim encodes(M, M, one(5), 1, 5, [\"a\"], []);"
expect "and must get a station" 1 "has a cover within its budget that has no station on its mark" check_source \
    "$library curve P = mark((0, 0) -- (4, 0), \"a\", 1/8); claim encodes(P, P, [tile(\"all\", [P], 5, [])], 1, 5, [\"a\"], []);"
holds "a mark may lie on plain wire, far from where its phase is freed" is_verified "$library
    curve P = mark((0, 0) -- (50, 0), \"a\", 21/50);
    claim encodes(P, P, [tile(\"start\", [(0, 0) ++ 2*E @exit ++ E], 3, [])] + end_tiles + wire_tiles, 1, 51, [\"a\"], []);"
expect "a search that is stopped decides nothing" 3 "1 unknown" check_source "$(encoding "$two" '"a", "b"' '[1, -2]')" --timeout 0

expect "a literal of no variable" 2 "a literal is the number of a mark" check_source "$(encoding "$two" '"a", "b"' '[1, 3]')"
expect "the literal 0" 2 "a literal is the number of a mark" check_source "$(encoding "$two" '"a", "b"' '[0]')"
expect "a mark that is not there" 2 'exactly one mark "c"' check_source "$(encoding "$two" '"c"' '')"
expect "a file may have an encodes of its own" 0 "1 of 1" check_source "def encodes(x) = x; claim encodes(true);"
finish
