#!/usr/bin/env bash
# On seeded formulas, the verdict certified from the tiles is the one found from the geometry alone.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"

count=200
! is_sanitized || count=20
count=$((count * ${BELAY_TEST_MULTIPLIER:-1}))

if has python3; then
    expect "both libraries, with and without crossings" 0 "$count instances of $count formulas; 0 faults" \
        python3 -B "$ROOT/tests/claims/agreement.py" $count rotate
    sed 's/^/# /' out
fi
finish
