#!/usr/bin/env bash
# The files of SAT solvers: belay core with its DRAT proofs, and DIMACS headers that miscount.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"

core=(belay core "$ROOT/tests/formats/v1/instance.belay" --eps 1 -k 485)
expect "the core is written" 0 "more than 485 pitches" "${core[@]}" -o core.cnf
holds "and tells CaDiCaL to add no variables" test "$(head -n 1 core.cnf)" = "c --factor=0"
expect "a budget that weights refute" 2 "there is no formula for k = 5" belay core "$ROOT/examples/wire.belay" --eps 1 -k 5 -o wire.cnf
printf 'p cnf 1 2\n1 0\n-1 0\n' >late.cnf
belay reduce late.cnf -o late.belay >out
gives 3 "" belay core late.belay --eps 1 -k k -o late.core --timeout 0 && test ! -e late.core
report "a core that is out of time is undecided" $?

# useless NAME MESSAGE PROOF
useless() {
    printf %b "$3" >bad.drat
    gives 2 "$2" "${core[@]}" --proof bad.drat --cert never.cert && test ! -e never.cert
    report "$1" $?
}
useless "a proof that proves nothing" "does not refute the formula by unit propagation: lemma 1, at line 2, does not follow" 'c x\n0\n'
useless "the same in binary" "lemma 1, at byte 4, does not follow" 'd\x02\0a\0'
useless "an empty proof" "it has no lemmas" ''
useless "a proof that stops early" "its 2 lemmas follow, but it ends before any contradiction" '1 -1 0\n2 -2 0\n'
useless "an added variable" "lemma 2, at line 2, has a variable beyond the formula's" '1 -1 0\n70000 1 0\n0\n'
useless "the same in binary" "--factor=false" 'a\xE0\xC5\x08\x02\0a\0'
useless "binary that is cut short" "the binary step at byte 4 is damaged or cut short" 'a\x02\0a\x84'
useless "a literal too large" "damaged" 'a\xFF\xFF\xFF\xFF\x7F\0'
useless "LRAT" "LRAT" '70000 1 0 5 6 0\n'
useless "its deletions" "bad.drat:1:7: error: a 'd' must start its step" '70000 d 5 0\n'
useless "FRAT" "this is a FRAT proof" 'o 1 -5 0\n'
useless "VeriPB" "this is a VeriPB proof" 'pseudo-Boolean proof version 2.0\n'
useless "a model" "the solver found the formula satisfiable" 'c done\ns SATISFIABLE\nv 1 0\n'
useless "a word" "bad.drat:1:3: error: expected a literal" '1 x 0\n'
expect "the formula in place of its proof" 2 "this is a formula" "${core[@]}" --proof core.cnf

if has cadical xz; then
    expect "an outside solver refutes the core" 20 "UNSATISFIABLE" cadical core.cnf binary.drat
    expect "its proof comes back" 0 "at least 486" "${core[@]}" --proof binary.drat --cert no.cert
    expect "as a certificate" 0 "at least 486" belay-check no.cert
    cadical --no-binary core.cnf text.drat >out
    { printf '%s\n' '%RUPD32 9 9' 'o proof DRUP' 'c 1 0' && sed '3s/$/ c a remark/' text.drat && echo 's UNSATISFIABLE'; } >remarks.drat
    { echo '70000 1 0' && cat text.drat; } >added.drat
    xz <binary.drat >packed.drat
    sed 's/$/\r/' text.drat | iconv -t UTF-16LE >wide.drat
    for form in text remarks added packed wide; do
        gives 0 "at least 486" "${core[@]}" --proof $form.drat --cert $form.cert && cmp no.cert $form.cert
        report "the same from $form.drat" $?
    done
fi

# miscounted NAME HEADER MESSAGE
miscounted() {
    printf '%s\n' "$2" '1 0' '-2 0' >f.cnf
    gives 2 "$3" belay reduce f.cnf -o f.belay && grep -qF "give --recount, or change the header to 'p cnf 2 2'" err &&
        gives 0 "k = 85" belay reduce f.cnf -o f.belay --recount --unchecked
    report "$1" $?
}
miscounted "too few variables declared" "p cnf 1 2" "f.cnf:3:1: error: the header declares only 1 variables"
miscounted "too few clauses" "p cnf 2 1" "f.cnf:3:1: error: the header declares only 1 clauses"
miscounted "too many clauses" "p cnf 2 3" "declares 3 clauses, but the file has 2"
miscounted "no counts" "p cnf 0 0" "declares only 0 variables"
belay reduce f.cnf -o f.belay --recount --cert f.cert >out
expect "match recounts too" 0 "about the formula in f.cnf" belay match f.cert f.belay --formula f.cnf --recount
expect "and decode" 0 "satisfies the formula" belay decode f.belay f.cnf --recount
printf 'p cnf 2 2\n1 2 0\n%% the second\n-1 -2 0\n' >remark.cnf
expect "no clause is lost after a %" 2 "remark.cnf:3:1: error: a '%' ends the formula" belay reduce remark.cnf -o f.belay --recount
printf 'p cnf 2 3\n1 2 0\n-1 -2 0\n%%\n0\n' >satlib.cnf
expect "but SATLIB's ending is no clause" 0 "k = " belay reduce satlib.cnf -o f.belay --recount --unchecked
finish
