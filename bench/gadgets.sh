# shellcheck shell=bash
# Gadgets, and the instances of the reduction.

# against_z3 NAME CURVE K: both must refute K pitches for the curve against itself at eps = 1.
against_z3() {
    local ours theirs at_least=""
    echo "curve P = $2; curve Q = P;" >curves.belay
    ours=$(seconds 11 1 belay stations curves.belay --eps 1 -k "$3" --cert no.cert)
    theirs=$(seconds 1 '[13]' direct curves.belay 1 "$3" 60)
    [[ $(<status) == 1 ]] || at_least="over "
    echo "$1, k = $3: belay $ours s, Z3 $at_least$theirs s, ratio $at_least$(ratio "$theirs" "$ours")"
}

bench_z3() {
    against_z3 "finger" '(0, 0) -- (1, 0) -- (1, 1) -- (3, 1) -- (3, 0) -- (4, 0)' 6
    against_z3 "finger of height 2" '(0, 0) -- (1, 0) -- (1, 2) -- (3, 2) -- (3, 0) -- (4, 0)' 8
}

bench_hardness() {
    local file=$ROOT/proofs/hardness.belay plain certifying verifying
    plain=$(seconds 7 0 belay check "$file")
    certifying=$(seconds 7 0 belay check "$file" --cert hardness.cert)
    verifying=$(seconds 7 0 belay verify "$file" hardness.cert)
    echo "hardness.belay: check $plain s, and $certifying s with a certificate of $(($(wc -c <hardness.cert) / 1024)) kB;" \
        "verify $verifying s, ratio $(ratio "$verifying" "$plain") to the first"
}

# implications N: x1, each variable implies the next, and not the last.
implications() {
    echo "p cnf $1 $(($1 + 1))"
    echo "1 0 -$1 0"
    for ((v = 1; v < $1; v++)); do
        echo "-$v $((v + 1)) 0"
    done
}

# instance NAME CODE: f.cnf is decided from its two curves alone, with all threads and with one.
instance() {
    local k making alone
    making=$(seconds 1 0 belay reduce f.cnf -o f.belay)
    k=$(sed -n 's/^let k = \(.*\);/\1/p' f.belay)
    belay export f.belay >curves.belay
    alone=$(seconds "$RUNS" "$2" belay stations curves.belay --eps 1 -k "$k" --threads 1 --cert alone.cert)
    certified "$1, k = $k" "$2" stations curves.belay --eps 1 -k "$k"
    cmp alone.cert found.cert
    echo "    one thread $alone s, ratio $(ratio "$alone" "$(<finding)"); belay reduce $making s"
}

bench_reduction() {
    cp "$ROOT/examples/paper.cnf" f.cnf
    instance "the paper's formula" 0
    implications 117 >f.cnf
    instance "116 implications" 1
    cp finding smaller
    implications 1165 >f.cnf
    instance "1,164 implications" 1
    echo "    $(ratio "$(<finding)" "$(<smaller)") times as long as a tenth of the size"
    printf '%s\n' 'p cnf 3 8' {1,-1}\ {2,-2}\ {3,-3}\ 0 >f.cnf
    instance "the eight clauses on three variables" 1
    printf '%s\n' 'p cnf 4 10' {1,-1}\ {2,-2}\ 3\ 0 {1,-1}\ {2,-2}\ 4\ 0 -3\ -4\ {1,-1}\ 0 >f.cnf
    instance "ten clauses on four variables" 1
}
