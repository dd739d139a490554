#!/usr/bin/env bash
# Mutants of the fingers.
# shellcheck source=tests/cli/mutation.sh
source "$ROOT/tests/cli/mutation.sh"

mutate "the left finger" '/^gadget left_finger/,/^}/{s|side, up|side, moved(up|; s|down\(positive\)|&, MOVE)|}' 16
mutate "the right finger" '/^gadget right_finger/,/^}/{s|side, up|side, moved(up|; s|down\(not positive\)|&, MOVE)|}' 16
mutate "the middle finger" 's|curve after = (.*);|curve after = moved(\1, MOVE);|' 10
conclude
