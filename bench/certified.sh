# shellcheck shell=bash
# From a formula to a certified verdict on its instance, with crossing wires.

# random_formula VARIABLES CLAUSES SEED: each clause has three different variables, with random signs.
random_formula() {
    # shellcheck disable=SC2154 # from curves.sh
    awk -v n="$1" -v m="$2" -v seed="$(($3 * 7654321))" "$uniform"'
        BEGIN { print "p cnf", n, m
                for (c = 0; c < m; c++) {
                    split("", taken)
                    for (i = 0; i < 3; i++) {
                        do v = 1 + int(uniform(0, n)); while (v in taken)
                        taken[v]
                        printf "%d ", uniform(0, 1) < 0.5 ? v : -v }
                    print 0 } }'
}

# decided NAME CODE [OPTION...]: f.cnf, from DIMACS to a verdict that belay-check has accepted, and then
# tied to the two files. The first time is left in the file `finding`.
decided() {
    local name=$1 code=$2 matching
    shift 2
    certified "$name" "$code" reduce f.cnf -o f.belay --crossings --decide "$@"
    matching=$(seconds "$RUNS" 0 belay match found.cert f.belay --formula f.cnf)
    belay reduce f.cnf -o f.belay --crossings --unchecked --json "$@" >instance.json
    echo "    k = $(jq .k instance.json), $(belay export f.belay --json | jq '.curves.P | length') vertices," \
        "$(jq .crossings instance.json) crossings; belay match $matching s"
}

# with_peer NAME RUNS CODE COMMAND...: a peer's time, and that over the time in `finding`.
with_peer() {
    local time
    time=$(seconds "$2" "$3" /usr/bin/time -qo memory -f %M "${@:4}")
    echo "    $1 $time s, $(($(<memory) / 1024)) MB, ratio $(ratio "$time" "$(<finding)")"
}

# raised FACTOR: the layout of f.belay, with each level that many times as high.
raised() {
    echo "order $(jq -r '.variables | join(" ")' instance.json)"
    sed -nE 's/.*middle_finger\((above|below), ([0-9]+),.* in clause ([0-9]+)$/\3 \1 \2/p' f.belay |
        awk -v factor="$1" '{ print "clause", $1, $2, $3 * factor }'
}

# against_raised CODE: the same formula and layout, with about 1,000 times the k.
against_raised() {
    local time size
    time=$(<finding) size=$(wc -c <found.cert)
    raised 1000 >raised.layout
    decided "the same, 1,000 times as high" "$1" --layout raised.layout
    echo "    $(ratio "$(<finding)" "$time") times as long, and $(ratio "$(wc -c <found.cert)" "$size") times the certificate"
}

# CaDiCaL exits with 10 for a satisfiable formula, and with 20 for one that is not.
bench_certified() {
    install_packages cadical
    random_formula 20 91 1 >f.cnf
    decided "20 variables, 91 clauses, satisfiable" 0
    with_peer "cadical on the formula" "$RUNS" 10 cadical -q f.cnf
    with_peer "belay check on the curves" 1 0 belay check f.belay
    against_raised 0
    random_formula 50 218 1 >f.cnf
    decided "50 variables, 218 clauses, unsatisfiable" 1
    with_peer "cadical on the formula" "$RUNS" 20 cadical -q f.cnf
    against_raised 1
}
