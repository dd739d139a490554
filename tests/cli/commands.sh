#!/usr/bin/env bash
# The commands' output, exit codes and files.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"
cp "$ROOT/examples/wire.belay" .

expect_json "the least k" 0 '. == {lower: 6, upper: 6}' belay stations wire.belay --eps 1 --json
expect_json "a budget that suffices" 0 '.verdict == "yes"' belay stations wire.belay --eps 1 -k 6 --json
expect_json "a budget that does not" 1 '.verdict == "no"' belay stations wire.belay --eps=1 -k5 --json
expect_json "a budget below 2" 1 '.verdict == "no"' belay stations --json -k 0 --eps 9 wire.belay
expect_json "an undecided budget" 3 '.verdict == "unknown" and .lower == 2' \
    belay stations wire.belay --eps 1 -k 6 --json --timeout 0
expect "eps may use the file's names" 0 "is 6" belay stations wire.belay --eps '2*h/sqrt(3)'
expect "a file on standard input" 0 "2 of 2" bash -c 'belay check - <wire.belay'
expect_json "one entry for each claim" 1 \
    'map([.line, .verdict, .claim, .label]) == [[1, "yes", "1 < 2", "a \"b\" \\"], [2, "no", "1 > 2", null]]' \
    check_source $'claim "a \\"b\\" \\\\": 1 < 2; print "noise";\nclaim 1 > # why not\n 2;' --json
expect_json "export gives nearest doubles" 0 \
    '.curves.P == [[0, 0], [4, 0], [4.866025403784438646, 0.5]] and .curves.Q == .curves.P' \
    belay export wire.belay --json
expect "export gives exact curves" 0 "curve Q = (0, 0) -- (4, 0) -- (4 + sqrt(3)/2, 1/2);" belay export wire.belay
for command in check distance segments draw import core stations match export reduce decode test-reduction fixtures; do
    expect "$command has help with an example" 0 "Example: belay $command" belay "$command" --help
done

echo 'curve P = (0, 0) -- (0, 0) -- (3, 0) -- (3, 0) -- (3, 2); curve Q = P + (1/3, 1/3);' >repeats.belay
belay stations repeats.belay --eps 1 --cover | tail -n +2 >cover.txt
expect "a printed cover is valid source, on curves with repeated points" 0 "1 of 1" check_source \
    "import \"repeats.belay\"; $(<cover.txt) claim valid(C, 1) and pitches(C) == stations(P, Q, 1);" --certs deep/er
holds "a written cover has a certificate too" all_verified deep/er
holds "one for the cover and one for the count" test -f deep/er/t-1.cert -a -f deep/er/t-1-2.cert

belay stations wire.belay --eps 1 --cert wire.cert >/dev/null
expect "a certificate matches its file" 0 "match: the certificate is about the curves and eps at wire.belay:5" \
    belay match wire.cert wire.belay
sed 's|sqrt(3)/2|sqrt(3)/2 + 10^-40|' wire.belay >moved.belay
expect "and not one that is 10^-40 away" 1 "its P differs from vertex 2 on" belay match wire.cert moved.belay
sed 's|Q = P|Q = P -- (9, 9)|' wire.belay >longer.belay
expect "nor a longer one" 1 "its Q differs from vertex 3 on" belay match wire.cert longer.belay
sed 's/at-least 6/at-least 7/' wire.cert >false.cert
expect "a false certificate matches nothing" 1 "rejected" belay match false.cert wire.belay
check_source 'claim stations(rotate(walk("EEN"), 20), rotate(walk("EEN"), 20), 1) == 4;' --certs turned >/dev/null
expect "curves written inside a claim match" 0 "t.belay:1" belay match turned/t-1.cert t.belay
printf '0 0\n2 0\n' >p.txt
belay stations p.txt p.txt --eps 1 --cert p.cert >/dev/null
expect "curve files match" 0 "match:" belay match p.cert p.txt p.txt
belay-check --source turned/t-1.cert >statement.belay
expect "a statement is source that belay proves again" 0 "2 of 2 claims proved" belay check statement.belay

expect "a certificate never replaces an input" 2 "would be overwritten" \
    belay stations wire.belay --eps 1 --cert wire.belay
expect "a certificate that cannot be written" 2 "missing/a.cert: cannot write" \
    belay stations wire.belay --eps 1 --cert missing/a.cert
if needs_linux /dev/full; then
    expect "a result that cannot be written" 2 "cannot write the result" bash -c 'belay check wire.belay >/dev/full'
    expect "a statement that cannot be written" 2 "could not be written" bash -c 'belay-check wire.cert >/dev/full'
fi
echo 'curve P = (0, 0) -- (500, 0); curve Q = P;' >long.belay
cp wire.cert kept.cert
expect "a file that grows too large" 2 "kept.cert: cannot write" \
    bash -c 'ulimit -f 2; belay stations long.belay --eps 1 --cert kept.cert'
holds "leaves the earlier one, and no scraps" test "$(cmp wire.cert kept.cert && find . -name '*.tmp')" = ""

# Two scribbles over one square: far more than the search finishes while a test waits.
cat >hard.belay <<'END'
def scribble(a, b) = join([((i^2*a) % 101, (i^3*b) % 103)/10 for i in 1 .. 60]);
curve P = scribble(37, 11);
curve Q = scribble(53, 29);
END
expect_json "a time-out gives the bounds so far" 3 '.lower < (.upper // infinite) and .stopped == "out of time"' \
    belay stations hard.belay --eps 2.5 --timeout 2 --json --cert partial.cert
expect "with their certificate" 0 "verified: " belay-check partial.cert
expect "so does Ctrl-C" 3 "(interrupted)" \
    timeout --foreground --preserve-status -s INT 2 belay stations hard.belay --eps 2.5
expect "a terminal shows progress" 3 " breakpoints, " \
    script -qec 'belay stations hard.belay --eps 2.5 --timeout 2' /dev/null
echo 'import "hard.belay"; find e in [0, 2.5] where e > 0 and stations(P, Q, e) + 0 > 0;' >find.belay
expect "and the choice that a find is at" 3 "choice 2 of 2, 0 found; " \
    script -qec 'belay check find.belay --timeout 2' /dev/null
gives 3 "" belay stations hard.belay --eps 2.5 --timeout 1 && test ! -s err
report "and a pipe does not" $?
finish
