#!/usr/bin/env bash
# A mutated certificate that belay-check accepts must state something true.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"

for seed in "$ROOT"/tests/mutants/seeds/*.cert; do
    expect "$(basename "$seed") is accepted" 0 "verified" belay-check "$seed"
done
if ! is_sanitized && has python3 z3; then
    expect "no mutant proves what the oracle refutes" 0 "; 0 faults" \
        python3 -B "$ROOT/tests/mutants/mutate.py" belay-check "$BUILD/tests/belay-check-unfiltered" \
        $((2500 * ${BELAY_TEST_MULTIPLIER:-1}))
    sed 's/^/# /' out
fi
finish
