# shellcheck shell=bash
# Moves each vertex of a gadget. Wherever the contracts still hold, the reduction must work too, and
# wherever an instance still gets a certificate, the geometry alone must give its verdict.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"
cp "$ROOT/proofs/hardness.belay" "$ROOT/proofs/contracts.belay" .

# The curve with one vertex moved, and its marks where they were.
moved='gadget moved(path, index, by) {
    let result = join([vertices(path)[i] + (if i == index then by else (0, 0)) for i in 0 .. path.end.t]);
    for name in ["phase", "contact"] { for spot in marks(path, name) { result = mark(result, name, spot.t); } }
    return result;
}'

mutants=0 survivors=0 certified=0

# Between them these have each finger with each sign. Each is one clause away from the other verdict.
printf 'p cnf 3 3\n-1 2 -3 0\n1 0\n-2 0\n' >0.cnf
printf 'p cnf 3 4\n1 -2 3 0\n-1 0\n2 0\n-3 0\n' >1.cnf

# agrees_if_certified CODE: with the mutant, CODE.cnf is refused a certificate, or both verdicts are CODE.
agrees_if_certified() {
    local status=0
    belay reduce "$1.cnf" -o i.belay --gadgets gadgets.belay --decide >out 2>err || status=$?
    if ((status == 2)); then
        grep -qE 'do not show|does not obey|whole' err
    else
        certified=$((certified + 1))
        ((status == $1)) && gives "$1" "stations(P, Q, 1) <= k" belay check i.belay
    fi
}

moves=('(3, 4)/5000' '(-3, 4)/10')
# The sanitizers are several times slower, and see much the same code with one vertex of each curve.
stride=1
! is_sanitized || stride=20

agrees_if_it_passes() {
    if belay check hardness.belay --fail-fast >out 2>err; then
        survivors=$((survivors + 1))
        gives 0 "agreed" belay test-reduction --gadgets gadgets.belay --variables 2 --random 6
    else
        # A mutant is refuted, or its lengths are no longer whole numbers, which is an error.
        grep -qE 'REFUTED|whole' out err
    fi
}

# mutate NAME SED VERTICES: SED wraps a curve of the library in moved(..., MOVE).
mutate() {
    local vertex by result=0
    for ((vertex = 0; vertex < $3; vertex += stride)); do
        for by in "${moves[@]}"; do
            { echo "$moved" && sed -E "${2//MOVE/$vertex, $by}" "$ROOT/proofs/gadgets.belay"; } >gadgets.belay
            mutants=$((mutants + 1))
            agrees_if_it_passes && agrees_if_certified 0 && agrees_if_certified 1 && continue
            result=1
            echo "# vertex $vertex moved by $by"
            break 2
        done
    done
    grep -q "= moved(\|, moved(" gadgets.belay || result=1
    report "no mutant of $1 passes the contracts or gets a certificate, and breaks the reduction" $result
}

conclude() {
    echo "# $survivors of $mutants mutants pass the contracts, and $certified of their instances are certified"
    holds "most mutants are caught" test $((2 * survivors)) -lt "$mutants"
    finish
}
