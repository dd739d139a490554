#!/usr/bin/env bash
# The fuzzers' harness, on its seeds. An input that shows a fault belongs among them.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"

for seed in "$ROOT"/tests/fuzz/seeds/*/*; do
    name=${seed#"$ROOT/tests/fuzz/seeds/"}
    expect "$name" 0 "" "$BUILD/tests/fuzz/readers" "${name%/*}" "$seed"
done
finish
