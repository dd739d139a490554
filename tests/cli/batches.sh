#!/usr/bin/env bash
# Jobs, shards and resuming give the output of a plain run; and an outside SAT solver's proof.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"

cat >many.belay <<'END'
gadget wire(n) { print "a wire of", n; return (0, 0) -- (n, 0); }
for n in 1 .. 6 { print n; claim stations(wire(n), wire(n), 1) == n + 1 + (n - 4)^2 - (n - 4)^4; }
find n in 1 .. 4 where stations(wire(n), wire(2), 2) <= 2;
END

# outcome NAME OPTION...: everything that a check gives, in the directory NAME.
outcome() {
    rm -rf made && mkdir made
    belay check many.belay --certs made --report made/report.html "${@:2}" >made/output 2>&1
    echo $? >made/code
    mv made "$1"
}
outcome plain
holds "the plain run proves some claims and refutes others" grep -q "proved, 3 refuted" plain/output
outcome parallel --jobs 3
holds "jobs change nothing" diff -r plain parallel
outcome one --results r --shard 1/2
outcome two --results other --shard 2/2 --jobs 2
holds "shards share the tasks out" test "$(find r -name '*.json' | wc -l) $(find other -name '*.json' | wc -l)" = "4 3"
cp other/* r
outcome merged --results r --timeout 1e-9
holds "they merge, with no time for a search" diff -r plain merged
rm r/000002-*
echo '{"result": [' >"$(echo r/000003-*)"
outcome resumed --results r
holds "missing and cut results are made again" diff -r plain resumed
outcome late --results late-results --timeout 1e-9
outcome retried --results late-results
holds "unknown verdicts are not reused" bash -c 'grep -q unknown late/output && diff -r plain retried'
outcome fast --fail-fast
outcome fast-jobs --fail-fast --jobs 2
holds "jobs stop at the same refuted claim" diff -r fast fast-jobs
sed -i 's/== n + 1 .*;/== n + 1;/' many.belay
expect "an edited file is decided afresh" 0 "claims proved" belay check many.belay --results r --certs c --report r.html
expect "a shard that does not exist" 2 "--shard takes I/N" belay check many.belay --shard 3/2 --results r
expect "a shard with nowhere to go" 2 "needs --results" belay check many.belay --shard 1/2
if has parallel; then
    expect "GNU Parallel runs the shards" 0 "shard 3/3: " parallel --will-cite belay check many.belay --results g --shard {}/3 ::: 1 2 3
    expect "and they merge" 0 "$(belay check many.belay)" belay check many.belay --results g --timeout 1e-9
fi

belay fixtures -o suite --count 5 >/dev/null
belay fixtures -o by-jobs --count 5 --jobs 2 >/dev/null
holds "fixtures by jobs" diff -r suite by-jobs
for shard in 1 2; do
    belay fixtures -o by-shards --count 5 --results f --shard $shard/2 >/dev/null
done
expect "fixtures by shards" 0 "lists 5 fixtures" belay fixtures -o by-shards --count 5 --results f --timeout 1e-9
holds "are the same files" diff -r suite by-shards

finish
