# shellcheck shell=bash
# Moves each vertex of a gadget. Wherever the contracts still hold, the reduction must work too.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"
cp "$ROOT/proofs/hardness.belay" "$ROOT/proofs/contracts.belay" .

# The curve with one vertex moved, and its marks where they were.
moved='gadget moved(path, index, by) {
    let result = join([vertices(path)[i] + (if i == index then by else (0, 0)) for i in 0 .. path.end.t]);
    for name in ["phase", "contact"] { for spot in marks(path, name) { result = mark(result, name, spot.t); } }
    return result;
}'

mutants=0 survivors=0
moves=('(3, 4)/5000' '(-3, 4)/10')
# The sanitizers are several times slower, and see much the same code with every fifth vertex.
stride=1
! is_sanitized || stride=5

# mutate NAME SED VERTICES: SED wraps a curve of the library in moved(..., MOVE).
mutate() {
    local vertex by status result=0
    for ((vertex = 0; vertex < $3; vertex += stride)); do
        for by in "${moves[@]}"; do
            { echo "$moved" && sed -E "${2//MOVE/$vertex, $by}" "$ROOT/proofs/gadgets.belay"; } >gadgets.belay
            status=0
            belay check hardness.belay --fail-fast >out 2>err || status=$?
            mutants=$((mutants + 1))
            if ((status == 0)); then
                survivors=$((survivors + 1))
                gives 0 "agreed" belay test-reduction --gadgets gadgets.belay --variables 2 --random 6
            else
                # A mutant is refuted, or its lengths are no longer whole numbers, which is an error.
                grep -qE 'REFUTED|whole' out err
            fi || { result=1 && echo "# vertex $vertex moved by $by" && break 2; }
        done
    done
    grep -q "= moved(\|, moved(" gadgets.belay || result=1
    report "no mutant of $1 passes the contracts and breaks the reduction" $result
}

conclude() {
    echo "# $survivors of $mutants mutants pass the contracts"
    holds "most mutants are caught" test $((2 * survivors)) -lt "$mutants"
    finish
}
