#!/usr/bin/env bash
# Contracts, keep-out zones and tilings. proofs.sh goes through proofs/ at length.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"

expect "the hardness theorem's claims are proved" 0 " proved" belay check "$ROOT/proofs/hardness.belay"

contracts='import "contracts.belay"; let s = ported(E, walk("EE"), E);'
expect "a false bound gets a counterexample" 1 "blue stations: [(-1, 0)]" check_source "$contracts claim cost(s, 1) >= 3;"
expect "so does false rigidity" 1 "red stations:" \
    check_source "$contracts claim must_have(s, 1, 2, [], [at(s, \"exit\", BLUE)]);"
expect "a helper covers the other colour, and not its own" 0 "3 of 3" check_source "$contracts
    gadget lone() { curve P = (0, 0) ++ E @entry ++ 4*E @exit ++ E; }
    claim cost([lone(), red_helper((0, 0) -- (6, 0))], 1) == 2;
    claim cost([lone(), red_helper((0, 0.9) -- (6, 0.9))], 1) == 4;
    claim cost([lone(), blue_helper((0, 0) -- (6, 0)), red_helper((9, 9))], 1) > 99;" --certs helped
holds "with certificates" all_verified helped
expect "find certifies each choice" 0 "found 2 of 3" check_source \
    'find l in [2, 3, 4] where stations(repeat(E, l), repeat(E, l), 1) <= 4;' --certs found
holds "and only those" test "$(echo found/*)" = "found/t-1.cert found/t-2.cert"
belay-check --source helped/t-1.cert | sed '/^let terms/d' >bare.belay
expect "a certificate under other terms matches only the curves" 0 "under terms of its own" belay match helped/t-1.cert bare.belay

expect "a wire inside a keep-out zone" 1 "is inside the keep-out zone" \
    check_source "$contracts claim keeps_out((0, 0.999) -- (9, 0.999), s, 1);"
expect "a tiling with a wire too near" 1 "inside the keep-out zone of the tile" check_source \
    'import "gadgets.belay"; curve P = (0, 0) -- (9, 0) -- (9, 3) -- (5, 3) -- (5, 1/2); claim tiled(P, P, tiles, 1, 19);'
sed 's/8\*level/2*level + 6/' "$ROOT/proofs/gadgets.belay" >low.belay
printf 'p cnf 2 3\n1 2 0\n1 -2 0\n-1 2 0\n' >nested.cnf
expect "belay reduce refuses levels that are too close" 2 "inside the keep-out zone" \
    belay reduce nested.cnf -o out.belay --gadgets low.belay
sed 's/ends_budget = 1/ends_budget = 2/' "$ROOT/proofs/gadgets.belay" >loose.belay
expect "and a budget that is not the tiles'" 2 "their budgets add up to" belay reduce nested.cnf -o out.belay --gadgets loose.belay
finish
