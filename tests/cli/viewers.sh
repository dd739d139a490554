#!/usr/bin/env bash
# Drawings and reports, in the large programs that people open them with: TeX, Ipe and a browser.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"
cp "$ROOT/tests/data/pair.belay" .

for suffix in tex ipe; do
    belay draw pair.belay --eps 1 --disks -o "disks.$suffix" >/dev/null
    belay draw pair.belay --eps 1 --cover --diagram -o "diagram.$suffix" >/dev/null
    belay draw pair.belay --claim 3 -o "fault.$suffix"
done
if has pdflatex; then
    printf '%s\n' '\documentclass{article}\usepackage{tikz}\begin{document}' '\input{'{disks,diagram,fault}'}' '\end{document}' >paper.tex
    expect "pdflatex takes the TikZ" 0 "Output written" pdflatex -halt-on-error paper.tex
fi
# pages CLAIM: of its explanation, compiled alone, if nothing sticks out of them.
pages() {
    belay explain "$ROOT/examples/gallery.belay" --claim "$1" -o alone.tex && pdflatex -halt-on-error alone.tex >out &&
        ! grep -q Overfull alone.log && sed -nE 's/^Output written .*\(([0-9]+) page.*/\1/p' alone.log
}
if has pdflatex; then
    holds "the clause's bound fits on two pages" test "$(pages 9)" -le 2
    holds "the separator's long coordinates stay within the margin" test "$(pages 5)" = 1
    belay explain "$ROOT/examples/gallery.belay" --claim 3 -o negation.tex
    # shellcheck disable=SC2016
    check_source 'curve P = (0, 0) -- (9, 0); claim "\\end{document} $^ #% ε": stations(P, P, 1) == 10;' >out
    belay explain t.belay --claim 1 -o hostile.tex
    printf '%s\n' '\documentclass[a4paper]{article}\usepackage[margin=25mm]{geometry}\usepackage{tikz}\begin{document}' \
        '\input{negation}\input{negation}\newpage\input{hostile}\newpage The end.\end{document}' >inputs.tex
    expect "the negation's fits on half of one, and a label stays text" 0 "(3 pages" pdflatex -halt-on-error inputs.tex
fi
gadgets=$ROOT/proofs/gadgets.belay
cat >odd.belay <<'END'
curve wire = (0, 0) -- (4, 0);
curve named = mark(mark(mark(wire, "ε ≤ 1/2 & é 中", 0), "\\undefined{ $ % # ^ ~ _", 1/2), "Ω_left'", 1);
let terms = stations(wire, wire, 1, [blue((1, 0)), not red((1, 0)), red((2, 0)), not blue((2, 0)),
                                     not blue((1, 0) .. (2, 0)), not red((2, 0) .. (3, 0))]);
END
for suffix in tex ipe; do
    belay draw odd.belay --show named -o "named.$suffix"
    belay draw odd.belay --show terms --legend -o "terms.$suffix" >/dev/null
done
if has pdflatex; then
    belay draw "$gadgets" --show 'clause_tile(3)' --eps 1 --phases --zone --legend -o clause.tex >/dev/null
    belay draw odd.belay --show 'wire + (10^7, 0)' -o far.tex
    belay draw odd.belay --show 'scale(wire, 10^-9)' -o tiny.tex
    belay draw "$gadgets" --show 'clause_tile(3)' --eps 1 --disks --zone --crop -2,0,1,4 --width 5cm -o narrow.tex >/dev/null
    cat >styled.tex <<'END'
\documentclass{article}\usepackage{tikz}\parindent=0pt
\tikzset{belay overlap/.code={\typeout{own style}}, every belay picture/.style={belay port/.append code={\typeout{added}}}}
\begin{document}
\input{named}\par\input{terms}\par\input{clause}\par\input{far}\par\input{tiny}\par
\sbox0{\input{narrow}}\ifdim\wd0>4.8cm\ifdim\wd0<5.02cm\typeout{as wide as asked}\fi\fi
\end{document}
END
    expect "pdflatex takes any label, every sign, and numbers beyond its own" 0 "Output written" pdflatex -halt-on-error styled.tex
    holds "all fit the text" test "$(grep -c 'Overfull\|Missing character' styled.log)" = 0
    holds "or the width that is given" grep -q "as wide as asked" styled.log
    holds "the document's style is used" grep -q "own style" styled.log
    holds "and so is what it adds to one" grep -qx added styled.log
fi
if has ipetoipe iperender; then
    for name in disks diagram fault named terms; do
        expect "iperender takes $name.ipe" 0 "" env IPELATEXDIR="$scratch" iperender -svg $name.ipe $name.rendered.svg
    done
    ipetoipe -xml disks.ipe saved.ipe 2>/dev/null
    gives 0 "exact as belay drew it" belay import saved.ipe -o saved.belay &&
        [[ $(belay export saved.belay) == "$(belay export pair.belay)" ]]
    report "exact coordinates survive Ipe" $?
fi
if has iperender python3; then
    expect "paths are imported where Ipe draws them" 0 "in 40 drawings; 0 faults" \
        env IPELATEXDIR="$scratch" python3 -B "$ROOT/tests/dialects/drawings.py" 40
fi

# browse FILE: what tests/data/probe.js sees in a report.
browse() {
    { cat "$1" && echo '<script>' && cat "$ROOT/tests/data/probe.js" && echo '</script>'; } >probed.html
    HOME=$scratch chromium --headless --no-sandbox --disable-gpu --no-first-run --disable-background-networking \
        --user-data-dir="$scratch/browser" --window-size=1000,1000 --dump-dom "file://$scratch/probed.html"
}
if ! is_sanitized && has chromium; then
    for length in 5 4999; do
        check_source "curve P = (0, 0) -- ($length, 0); claim \"<script>\": stations(P, P, 1) == $length + 1;" --report wire.html >/dev/null
        expect "k = $((length + 1)): the drawing pans and zooms" 0 $'zoomed true\npanned true\nfitted true\nscripts 2' browse wire.html
        ((length > 5)) || holds "a pitch shows its station" grep -qzE 'of P lies in the disk around \([0-9]+, 0\).*disks true' out
        ((length > 5)) || holds "the table and the picture are linked" grep -qz $'row lights its line true\nline lights its rows true' out
        ((length > 5)) || holds "a row shows its weight" grep -q "weight .*: every cover has a station" out
    done
fi
finish
