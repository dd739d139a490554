#!/usr/bin/env bash
# Everything in proofs/, with every certificate.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"

declare -A uncertified=([distances]='[["delta_rock", "delta_station"]]')
for file in "$ROOT"/proofs/*hardness.belay "$ROOT"/proofs/*/*.belay; do
    # A search runs the same code for hundreds of candidates, which the sanitizers need not all see.
    if is_sanitized && [[ $file == */search/* ]]; then
        continue
    fi
    name=$(basename "$file" .belay)
    expect "$name.belay is proved" 0 " proved" belay check "$file" --certs "$name" --cert "$name.cert"
    cp out "$name.txt"
    expect_json "verify agrees, but for what has no certificate" "$(grep -q 'no certificate for' out && echo 3 || echo 0)" \
        "map(select(.verdict != \"yes\") | .uncertified) | unique == ${uncertified[$name]:-[]}" \
        belay verify "$file" "$name.cert" --json
    if grep -q '^    certificate:' "$name.txt"; then
        holds "its certificates are accepted" all_verified "$name"
    fi
    [[ $file != */paper/* ]] || holds "it is in the ledger" grep -qF "\`$name.belay\`" "$ROOT/docs/paper.md"
done
is_sanitized || holds "the searches find what the manual says" test \
    "$(grep -ho 'found [0-9]* of [0-9]*' separators.txt clauses.txt | tr '\n' ,)" = \
    "found 0 of 428,found 8 of 428,found 0 of 16,"

mkdir swapped
cp "$ROOT/proofs/hardness.belay" "$ROOT/proofs/contracts.belay" swapped
sed 's/^curve separation = .*/curve separation = walk("NbScS EEE NdNaS");/; s/separation_budget = 7/separation_budget = 11/' \
    "$ROOT/proofs/gadgets.belay" >swapped/gadgets.belay
expect "the theorem holds with a separator that has the paper's count" 0 " proved" belay check swapped/hardness.belay
finish
