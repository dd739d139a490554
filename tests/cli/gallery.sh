#!/usr/bin/env bash
# docs/gallery.md is what belay writes today. Another version of CLP may find other proofs that are as
# short; scripts/gallery then brings the page up to date.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"

mkdir made
expect "the gallery is made" 0 "" bash "$ROOT/scripts/gallery" belay made
for file in made/*; do
    holds "docs/${file#made/} is current" cmp "$file" "$ROOT/docs/${file#made/}"
done
holds "and it has no other pictures" test "$(cd made && echo gallery*)" = "$(cd "$ROOT/docs" && echo gallery*)"

if has python3; then
    expect "a reader can follow each of its proofs" 0 " 0 faults" \
        python3 -B "$ROOT/tests/claims/explanations.py" 0 "$ROOT/examples/gallery.belay"
    expect "and a case analysis" 0 "1 cases, 0 faults" \
        python3 -B "$ROOT/tests/claims/explanations.py" 0 "$ROOT/tests/formats/v1/instance.belay"
fi
finish
