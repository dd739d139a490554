#!/usr/bin/env bash
# A changed source that belay verify accepts with the old certificate must still be true.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"

if has python3; then
    mutants=$((2000 * ${BELAY_TEST_MULTIPLIER:-1}))
    ! is_sanitized || mutants=200
    expect "whatever verify accepts, check proves" 0 "; 0 faults" python3 -B "$ROOT/tests/claims/mutate_sources.py" $mutants
    sed 's/^/# /' out
fi
finish
