#!/usr/bin/env bash
# Mutants of the legs, the separator and the spurs.
# shellcheck source=tests/cli/mutation.sh
source "$ROOT/tests/cli/mutation.sh"

mutate "the straight leg" 's|^curve straight = (.*);|curve straight = moved(\1, MOVE);|' 2
mutate "the negation" 's|^curve negation = (.*);|curve negation = moved(\1, MOVE);|' 6
mutate "the separator" 's|^curve separation = (.*);|curve separation = moved(\1, MOVE);|' 12
mutate "the spur of P" 's|curve P = (walk\("NSW.*);|curve P = moved(\1, MOVE);|' 17
mutate "the spur of Q" 's|curve Q = (walk\("W fWe.*);|curve Q = moved(\1, MOVE);|' 17
is_sanitized || holds "some mutants pass the contracts, so the comparison is made" test "$survivors" -gt 0
is_sanitized || holds "and some get a certificate" test "$certified" -gt 0
conclude
