#!/usr/bin/env bash
# The fuzzers' seeds, which include an input for each kind of fault that they found.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"

for seed in "$ROOT"/tests/fuzz/seeds/*/*; do
    name=${seed#"$ROOT/tests/fuzz/seeds/"}
    expect "$name" 0 "" "$BUILD/tests/fuzz/readers" "${name%/*}" "$seed"
done
finish
