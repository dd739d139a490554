#!/usr/bin/env bash
# Pictures of gadgets, tiles and terms. TikZ has the curves' own coordinates, so it is what is read here.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"

cat >g.belay <<'END'
gadget pair(wire) { curve P = wire; curve Q = wire; }
gadget bend() = pair((0, 0) -- (3, 0) @corner -- (3, 2));
gadget helper() { curve P = (0, 0) -- (1, 1); }
def strand(y) = pair((-1, y) -- (0, y) @entry -- (3, y) @exit -- (4, y));
gadget tile(title, pieces) { let name = title; let strands = pieces; }
let low = strand(0);
let two = [low, strand(5)];
let named = tile("two wires", two);
point p1 = (1, 1);
let many = [[low] for i in 1 .. 65];
cover C = cover(low.P, [1], low.Q, [2]);
claim cost(two, 1) == 6;
claim cost(two, 1, [blue((0, 0)), not red((1/2, 5)), not blue((1, 5) .. (2, 5))]) >= 6;
claim cost([low], 1, [red((-1/2, 0)), not red((-1, 0) .. (-1/2, 0))]) >= 3;
END

draw() {
    belay draw g.belay -o f.tex "$@"
}

# has_shapes STYLE SHAPES: f.tex has just these in that style, with ; after each.
has_shapes() {
    sed -nE "s/^\\\\(draw|node)\\[belay $1(, line width=[0-9.]*pt)?\\] (at )?//p" f.tex | sed 's/ {}//' | tr -d '\n' >out
    [[ $(<out) == "$2" ]]
}

# labels: the texts of f.tex, with | after each.
labels() {
    sed -nE 's/.*belay label\] at \([^)]*\) \{(.*)\};$/\1/p' f.tex | tr '\n' '|'
}

for how in "--show two" "--show named" "--claim 1" "--show least_cover(two,1)"; do
    # shellcheck disable=SC2086
    draw $how
    for style in P Q overlap; do
        holds "$how: $style is the two cores, and no edge between them" has_shapes $style "(0,0) -- (3,0);(0,5) -- (3,5);"
    done
    holds "$how: the contexts" has_shapes context "(-1,0) -- (0,0);(3,0) -- (4,0);(-1,5) -- (0,5);(3,5) -- (4,5);"
    holds "$how: every port has a bar" test "$(grep -c '^.draw.belay port' f.tex)" = 4
    holds "$how: and a label" test "$(labels | grep -o 'entry\|exit' | tr -d '\n')" = entryentryexitexit
done
holds "a claim with no conditions has no signs of them" test "$(grep -c 'forced\|forbidden\|stretch' f.tex)" = 0
draw --claim 2
holds "a forced station" has_shapes "blue forced" "(0,0);"
holds "a forbidden one, on its stem" has_shapes "red forbidden" "(0.5,4.6);"
holds "a forbidden stretch" has_shapes "blue stretch" "(1,5) -- (2,5);"
holds "marks outlast a condition inside an edge" has_shapes mark "(0,0);(0,5);(3,0);(3,5);"
draw --claim 3
holds "a context that is forbidden between two forced stations is still there" has_shapes "red stretch" "(-1,0) -- (-0.5,0);"
belay check g.belay --report r.html >out
holds "the report has no edge between strands either" test "$(awk '
    /<g class=/ { is_wire = /"(P|Q|overlaps|context|pitches)"/ }
    is_wire && /<path/ { split($0, d, "\""); n = split(d[2], at, /[ML ]/); paths++
                         for (i = 5; i <= n; i += 2) if (at[i] != at[3]) slanted++ }
    END { print (paths > 20), slanted + 0 }' r.html)" = "1 0"

draw --show bend
holds "a gadget may be named bare" has_shapes overlap "(0,0) -- (3,0) -- (3,2);"
draw --show 'helper()'
holds "a record may have one curve" has_shapes P "(0,0) -- (1,1);"
draw --show C
holds "a cover has its stations" has_shapes "red station" "(-1,0);(3,0);(4,0);"
draw --show two --eps 1 --zone
holds "the zone is around the cores alone" has_shapes zone "(0,0) -- (3,0);(0,5) -- (3,5);(0,0) -- (3,0);(0,5) -- (3,5);"
draw --show 'walk("EEWN")'
holds "what is dashed is drawn once" has_shapes Q "(0,0) -- (1,0) -- (2,0);(1,0) -- (1,1);"
draw --show 'walk("EW")' --eps 1/2 --cover --apart 0.1 >out
holds "with --apart, stations that coincide go to their own runs" test -z "$(grep '^.node.belay .* station' f.tex | sort | uniq -d)"

expect "both phases" 0 $'blue at entry: the least number of pitches under these terms is 3\nred at entry' draw --show low --eps 1 --phases
holds "the blue stations of each, in its own coordinates" has_shapes "blue station" "(0,0);(2,0);(4,0);(-1,0);(1,0);(3,0);"
holds "and the red" has_shapes "red station" "(-1,0);(1,0);(3,0);(0,0);(2,0);(4,0);"
holds "each has a caption" grep -q 'blue at entry: cost 3|.*red at entry: cost 3|' <(labels)
printf '0 0\n5 0\n' >wire.txt
expect "curve files have phases too" 0 "red first: the least number of pitches under these terms is 6" \
    belay draw wire.txt wire.txt --eps 1 --phases -o f.tex
expect "a cost with no cover is drawn, and says so" 1 "no cover exists" \
    draw --show '[cost(two, 1), cost(two, 1, [blue((0, 0)), not blue((0, 0))])]' --marks none
holds "below its picture" test "$(labels)" = "cost 6|no cover|"
draw --show '[named, tile("other", [low])]' --marks none
holds "tiles have their names" test "$(labels)" = "two wires|other|"

draw --show bend --crop 4,1,2,-1
holds "a crop cuts the curves" has_shapes overlap "(2,0) -- (3,0) -- (3,1);"
draw --show two --eps 1 --disks --zone --crop 0,-1/2,2,1/2 >out
holds "and the disks and the zone" test "$(sed -n '/^% zone/,/^% points/p' f.tex | grep -o '([^)]*)' |
    awk -F '[(,)]' '$2 < 0 || $2 > 2 || $3 < -0.5 || $3 > 0.5 { n++ } END { print (NR > 50), n + 0 }')" = "1 0"
draw --show two --marks none --legend
holds "the legend has what is to be seen, and no more" test "$(labels)" = "\$P\$ and \$Q\$|context|port|"
belay draw g.belay --show two --width 2in --legend -o f.svg
holds "a width" grep -qE '<svg [^>]* width="14[2-4]pt"' f.svg
draw --show bend --marks "corner=a label that is far too long" --width 2cm 2>err
holds "one that cannot be kept is noted" grep -q "wider than it should be" err
belay draw g.belay --show low --eps 1000 -o f.svg
holds "a large eps does not shrink a gadget to nothing" grep -qE '<svg [^>]* width="[89].pt"' f.svg
draw --show 'rotate(low, 90)' --eps 1 --phases --width 9cm >out
holds "upright phases stay side by side at a given width" test "$(grep -c '^.begin{scope}.shift={([0-9.]*,0)}' f.tex)" = 2

# is_set LABEL TEX [OPTION]
is_set() {
    draw --show bend --marks "corner=$1" "${@:3}" && labels >out && [[ $(<out) == "$2|" ]]
}
while read -r label tex; do
    holds "the label $label" is_set "$label" "$tex"
done <<'END'
p1 $p_{1}$
p_1 $p_{1}$
x12 $x_{12}$
α'' $\alpha''$
b2' $b'_{2}$
p_left $p_{\mathrm{left}}$
port_1 port\_1
ε≤1 \ensuremath{\varepsilon}\ensuremath{\leq}1
$\x$ {\ttfamily\char36}{\ttfamily\char92}x{\ttfamily\char36}
END
holds "TeX on request" is_set "\$\\bar x_{1,2}\$" "\$\\bar x_{1,2}\$" --tex
draw --show two --marks exit,p1
holds "a choice of marks, and a point of the file" test "$(labels)" = "\$p_{1}\$|exit|exit|"

crowd='curve P = (0, 0) -- (1, 0); for i in 1 .. 60 { P = mark(P, "crowded", i/6000); } curve Q = P;'
echo "$crowd" >crowd.belay
belay draw crowd.belay -o f.tex 2>err
left_out=$(sed -nE 's/^note: there is no room for ([0-9]+) of the labels.*/\1/p' err)
holds "labels with no room are counted" test "${left_out:-0}" -gt 0 -a $((left_out + $(grep -c crowded f.tex))) = 60
belay draw crowd.belay --marks crowded -o f.tex
holds "chosen ones are all there" test "$(grep -c crowded f.tex)" = 60
echo 'curve P = (-9, 0) -- (9, 0) -- (9, 1/3) -- (0, 1/3) @above -- (-9, 1/3) -- (-9, 0) -- (0, 0) @below; curve Q = P;' >slot.belay
belay draw slot.belay -o f.tex
holds "labels keep out of the wires" test "$(grep -cE ',[0-9.]+pt\)\}.*\{above|,-[0-9.]+pt\)\}.*\{below' f.tex)" = 2

belay draw "$ROOT/examples/gallery.belay" --claim 3 --legend -o f.tex
for side in P Q; do
    holds "the legend has the rows on $side" grep -qF "{row on \$$side\$}" f.tex
done
holds "those on Q are dotted, for grey print" grep -qzE 'belay Q row/.style=\{[^}]*dash pattern' f.tex
holds "a row stops short of its ends, so that the next can share its lane" \
    grep -qE '^.draw.belay P row, line width=.* \(0.08,0.14\) -- \(0.86,0.14\) -- ' f.tex

# The spur's runs have several orders with no crossing.
for phase in 0 1; do
    CADICAL_LUCKY=0 CADICAL_PHASE=$phase belay draw "$ROOT/proofs/gadgets.belay" --show spur --apart 0.05 -o spur$phase.svg
done
holds "the order of overlapping runs does not depend on the solver" cmp spur0.svg spur1.svg

while IFS='|' read -r message options; do
    read -ra words <<<"$options"
    expect "$options" 2 "$message" draw "${words[@]}"
done <<'END'
--show:1:1: error|--show missing
not a number|--show 3
needs a piece of P|--show []
strand|--show strand
at most 64 pictures|--show many
only one phase|--show C --eps 1 --phases
needs --eps|--show two --zone
needs --eps|--show two --phases
--claim does not go with --show|--show two --claim 1
--diagram does not go with --show|--show two --eps 1 --diagram
'nowhere' is no mark|--show two --marks nowhere
--marks takes names|--show two --marks entry,
two opposite corners|--show two --crop 1,2,3
must differ|--show two --crop 1,2,1,3
nothing is within|--show two --crop 8,8,9,9
takes a length|--show two --width 8
must be from 40pt|--show two --width 0cm
too large to draw|--show [[low+(10^200,0)],[low]]
END
expect "--show on a curve file" 2 "takes one .belay file" belay draw wire.txt --show P -o f.tex
finish
