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
    belay explain "$ROOT/examples/gallery.belay" --claim 3 -o negation.tex
    # shellcheck disable=SC2016
    check_source 'curve P = (0, 0) -- (9, 0); claim "\\end{document} $^ #% ε": stations(P, P, 1) == 10;' >out
    belay explain t.belay --claim 1 -o hostile.tex
    printf '%s\n' '\documentclass[a4paper]{article}\usepackage[margin=25mm]{geometry}\usepackage{tikz}\begin{document}' \
        '\input{negation}\input{negation}\newpage\input{hostile}\newpage The end.\end{document}' >inputs.tex
    expect "the negation's fits on half of one, and a label stays text" 0 "(3 pages" pdflatex -halt-on-error inputs.tex
fi
if has ipetoipe iperender; then
    for name in disks diagram fault; do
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
