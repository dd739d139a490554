#!/usr/bin/env bash
# The solver and the checker agree on thousands of generated claims.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"

if has python3; then
    expect "every relation, bound and measure" 0 "; 0 faults" python3 -B "$ROOT/tests/claims/relations.py"
    sed 's/^/# /' out
    expect "the checker confirms the solver on random curves" 0 "; 0 faults" \
        python3 -B "$ROOT/tests/claims/round_trips.py" $((2000 * ${BELAY_TEST_MULTIPLIER:-1}))
    sed 's/^/# /' out
fi
finish
