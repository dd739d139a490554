#!/usr/bin/env bash
# Claims that were once proved wrongly, and others of their kinds.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"
cp "$ROOT"/tests/data/claims/* .
chmod u+w ./*

expect "a cost is not negative" 1 "0 of 1 claim proved, 1 refuted" belay check negative-cost.belay
finish
