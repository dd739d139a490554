#!/usr/bin/env bash
# Bad input gets exit 2 and a message with its place and cause.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"

expect "an error shows its place, the line and a caret" 2 \
    $'t.belay:2:13: error: unknown name \'hight\'; did you mean \'height\'?\n  let ε = 1 + hight;\n              ^~~~~' \
    check_source $'let height = 1;\nlet ε = 1 + hight;'
expect "an error inside a gadget shows the call" 2 "t.belay:2:9: note: in this call of 'f'" \
    check_source $'def f(x) = 1/x;\nlet y = f(0);'
expect "a missing semicolon is shown where it belongs" 2 "t.belay:1:10: error: expected ';'" \
    check_source $'let a = 1\nlet b = 2;'

expect "the indentation tells which brace is not closed" 2 "t.belay:2:21: error: this '{' is not closed" \
    check_source $'gadget f() {\n    for i in 1 .. 2 {\n        claim true;\n}\nlet a = 1;'

# first_line_is LINE SOURCE: of the error.
first_line_is() {
    gives 2 "" check_source "$2" && [[ $(head -n 1 err) == "$1" ]]
}
holds "a name that is like no other gets no suggestion" \
    first_line_is "t.belay:1:9: error: unknown name 'zebra'" 'let a = zebra;'
holds "an error deep in a library starts at the user's innermost call" first_line_is \
    "t.belay:2:12: error: in this call of 'glues': to be glued, a strand needs a straight context of length eps at each port" \
    $'import "contracts.belay";\ndef f(s) = glues([s], 2, 1, [0], [0]);\nclaim f(ported(E, E, E));'
holds "and goes on into the library" grep -q "contracts.belay:.*: note: the error arises here" err
holds "and out to the claim" grep -q "t.belay:3:7: note: in this call of 'f'" err
echo 'def apply(f, x) = f(x);' >apply.belay
holds "an error in the user's gadget stays there, though a library called it" first_line_is \
    "t.belay:1:35: error: division by zero" 'import "apply.belay"; def g(x) = 1/x; let a = apply(g, 0);'
echo 'let a = 1/0;' >broken.belay
holds "so does one in an imported file's own statements" first_line_is \
    "broken.belay:1:10: error: division by zero" 'gadget f() { import "broken.belay"; } f();'
holds "with a note on the import" grep -q "t.belay:1:21: note: in this import" err
echo 'let P = [(0, 0), (1, 0)]; let Q = P;' >lists.belay
expect "a list for the curve of a command" 2 "no curve P, only a list" belay stations lists.belay --eps 1

# Each line of the table is a message and a source, between " <- ".
while IFS= read -r line; do
    expect "${line#* <- }" 2 "${line%% <- *}" check_source "${line#* <- }"
done < <(grep -v '^#' "$ROOT/tests/data/errors.txt")

expect "deep brackets" 2 "nest too deeply" \
    check_source "let a = $(printf '(%.0s' {1..20000})1$(printf ')%.0s' {1..20000});"
expect "a deep expression" 2 "nests more than 2000 deep" \
    check_source "let a = $(printf -- '- %.0s' {1..5000})1;"
expect "a long decimal" 2 "more than 100000 characters" \
    check_source "let a = $(printf '1234567890%.0s' {1..11000});"

echo 'import "b.belay";' >a.belay
echo 'import "a.belay";' >b.belay
expect "an import cycle" 2 "b.belay:1:8: error: import cycle: a.belay" belay check a.belay
echo 'let n = 1;' >n.belay
expect "an import over a definition" 2 "would replace 'n'" check_source 'let n = 2; import "n.belay";'
printf 'let a\0= 1;' >binary.belay
expect "a binary file" 2 "binary.belay: not a text file" belay check binary.belay
expect "a missing file" 2 "nothing.belay: cannot read: No such file" belay check nothing.belay
expect "a directory" 2 ".: cannot read" belay check .

printf '0 0\n1 0\n' >p.txt
bad_curve() {
    printf '%b' "$3" >q.txt
    expect "$1" 2 "$2" belay stations p.txt q.txt --eps 1
}
bad_curve "an empty curve" "q.txt: the curve has no vertices" '# nothing\n\n'
bad_curve "NaN in a curve" "q.txt:2:3: error: expected a decimal" '0 0\n1 NaN\n'
bad_curve "half a vertex" "q.txt:2:2: error: expected two numbers" '0 0\n1\n'

expect "no command" 2 "Usage: belay" belay
expect "an unknown command" 2 "no command 'prove'" belay prove
expect "an unknown option" 2 "no option --esp" belay stations p.txt p.txt --esp 1
expect "an option of another command" 2 "no option --eps" belay check n.belay --eps 1
expect "no eps" 2 "needs --eps" belay stations p.txt p.txt
expect "no value" 2 "--eps needs a value" belay stations p.txt p.txt --eps
expect "an option twice" 2 "--eps is given twice" belay stations p.txt p.txt --eps 1 --eps 2
expect "a negative eps" 2 "--eps cannot be negative" belay stations p.txt p.txt --eps -1
expect "a bad eps" 2 "--eps:1:2: error: division by zero" belay stations p.txt p.txt --eps 1/0
expect "a fractional k" 2 "-k must be a whole number" belay stations p.txt p.txt --eps 1 -k 2.5
expect "a bad time-out" 2 "unknown name 'soon'" belay check n.belay --timeout soon
expect "too many files" 2 "one argument too many" belay check n.belay n.belay
expect "no P" 2 "n.belay: the file defines no curve P" belay stations n.belay --eps 1
echo 'curve P = (0, 0) -- (cos(1), 0); curve Q = P;' >field.belay
expect "curves and eps with no common field" 2 "number field of degree above 128" \
    belay stations field.belay --eps 'root(x^7 - 2, 1)'
echo 'claim in_disk((0, 0) -- (cos(1), 0) -- (5, 0) -- (9, root(x^7 - 2, 1)), (0, 0), 100);' >apart.belay
expect "numbers that first meet in a certificate, with no common field" 2 "number field of degree above 128" \
    belay check apart.belay --cert apart.cert
holds "which is not written" test ! -e apart.cert
expect "a coordinate that no double holds" 2 "too large for a double" \
    belay export <(echo 'curve P = (1e400, 0);') --json
finish
