#!/usr/bin/env bash
# Instances that are large enough for threads to share give the same output with any number of them.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"

# alike NAME CODE ARGUMENT...: belay stations gives the code, and one verified certificate.
alike() {
    local name=$1 code=$2 threads
    shift 2
    for threads in 1 2 5; do
        gives "$code" "" belay stations "$@" --cover --cert "$threads.cert" --threads "$threads" || break
        mv out "$threads.out"
    done
    cmp 1.out 2.out && cmp 1.out 5.out && cmp 1.cert 2.cert && cmp 1.cert 5.cert &&
        gives 0 verified belay-check 1.cert
    report "$name" $?
    rm -f ./*.out ./*.cert
}

{
    echo "p cnf 25 26 "$'\n'"1 0 -25 0"
    for v in {1..24}; do echo "-$v $((v + 1)) 0"; done
} >f.cnf
belay reduce f.cnf -o no.belay --unchecked >/dev/null
alike "a refutation by clauses" 1 no.belay --eps 1 -k k

echo 'curve P = (0, 0) -- (500, 0) -- (500 + sqrt(2), 600);
      curve Q = (0, 0) -- (500, 0) -- (500 + sqrt(2), 600 + sqrt(3)/4);' >nested.belay
alike "nested roots" 0 nested.belay --eps 1

awk 'BEGIN { for (i = 0; i < 1100; i++) {
                 x += 0.2 + (i * i % 7) / 10; y += (i * i * i % 11 - 5) / 20
                 print x, y >"p.txt"; print x + (i % 3 - 1) / 5, y + (i * i % 5 - 2) / 7 >"q.txt" } }'
alike "a sweep" 1 p.txt q.txt --eps 1 -k 400

# A walk that fills an area. The greedy rule gives 82 to 118, and sweeps alone make little headway.
awk 'function uniform() { seed = seed * 48271 % 2147483647; return seed / 2147483647 - 0.5 }
     BEGIN { seed = 20
             for (i = 0; i <= 100; i++) {
                 printf "%.3f %.3f\n", x, y >"p.txt"; printf "%.3f %.3f\n", x + uniform(), y + uniform() >"q.txt"
                 x += 3 * uniform() - x / 10; y += 3 * uniform() - y / 10 } }'
alike "a tangle's weights" 1 p.txt q.txt --eps 1 -k 86
alike "a tangle's cover" 0 p.txt q.txt --eps 1 -k 99

expect "no threads" 2 "--threads must be from 1 to 64" belay stations p.txt q.txt --eps 1 --threads 0
finish
