#!/usr/bin/env bash
# What drawings and reports hold; and reading Ipe. viewers.sh opens them in other programs.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"

finger=$ROOT/examples/finger.belay
# The finger has two least covers, and a search may find either. The picture has the one in the file.
echo "import \"$finger\"; cover C = alternating;" >written.belay
belay draw written.belay --eps 1 --disks -o finger.svg
holds "the manual's picture is current" cmp finger.svg "$ROOT/docs/finger.svg"

cp "$ROOT/tests/data/pair.belay" .

# count FILE XPATH NUMBER
count() {
    [[ $(sed 's/ xmlns="[^"]*"//' "$1" | xmllint --xpath "count($2)" -) == "$3" ]]
}
if has xmllint; then
    holds "a station and a disk for each of 27 pitches and 2 starts" count finger.svg '//g[@class="stations" or @class="disks"]/*' 58
    belay draw pair.belay -o plain.svg
    holds "what overlaps is black, and is drawn once" count plain.svg '//g[@class="overlaps"]/path[@stroke="#000000"]' 1
    holds "a mark is labelled" count plain.svg '//text[.="port_1"]' 1
    belay draw pair.belay --apart 0.05 -o apart.svg
    holds "strands that are apart do not overlap" count apart.svg '//g[@class="overlaps"]' 0
    belay draw pair.belay --claim 2 -o fault.svg
    holds "the pitches with no centre are marked" count fault.svg '//g[@class="uncovered"]/path' 3
    belay draw pair.belay --claim 3 -o leash.svg
    holds "so are a leash's ends, and the disk" count leash.svg '//g[@class="fault"]/circle' 3
    belay draw "$finger" --eps 1 --cover --diagram -o diagram.svg >/dev/null
    holds "a diagram has a segment for each pitch" count diagram.svg '//g[@class="P" or @class="Q"]/path' 27
    belay draw pair.belay --eps 1.5 --stairs -o stairs.svg
    holds "or a staircase" count stairs.svg '//g[@class="overlaps"]/path' 1
fi
expect "no staircase" 1 "" belay draw pair.belay --eps 0.1 --stairs -o none.svg
expect "a claim with no curve" 2 "pair.belay:6:1: error: this claim is about no curve" belay draw pair.belay --claim 4 -o x.svg
expect "a claim that is not there" 2 "there is no claim 5" belay draw pair.belay --claim 5 -o x.svg
expect "an unknown format" 2 "must end in .svg" belay draw pair.belay -o x.png
expect "a cover with no eps" 2 "needs --eps" belay draw pair.belay --cover -o x.svg

belay draw pair.belay --eps 1 --disks -o disks.ipe >/dev/null
# is_exact FILE: its P and Q are those of pair.belay.
is_exact() {
    [[ $(belay export "$1") == "$(belay export pair.belay)" ]]
}
gives 0 "exact as belay drew it" belay import "$ROOT/tests/formats/v1/drawing.ipe" -o stored.belay && is_exact stored.belay
report "a stored drawing of version 1 is read exactly" $?
sed 's/<path layer="P"/& matrix="1 0 0 1 0 32"/' disks.ipe >moved.ipe
expect "a moved path loses its exact coordinates" 0 "it was edited" belay import moved.ipe -o moved.belay --snap roots
expect "and is read where it is now" 0 "1 of 1" check_source 'import "moved.belay"; claim P[2] == (2 + sqrt(3)/2, 1) and Q[0] == (0, 0);'

cat >hand.ipe <<'END'
<ipe version="70218">
<ipestyle name="s"><symbol name="m"><path stroke="red">0 0 m 9 9 l</path></symbol></ipestyle>
<page><layer name="first"/><layer name="second"/>
<path stroke="black">0 0 m 1 1 l</path>
<text layer="second" pos="0 0">a</text>
<group matrix="0 1 -1 0 100 0"><path stroke="red" matrix="2 0 0 2 0 0">0 0 m 8 0 l 8 4.04 l h</path></group>
<path stroke="0 0 1">0 0 m 16 0 l</path>
<path stroke="red">0 0 m 1 1 2 0 3 3 c</path>
</page></ipe>
END
expect "by default, the blue and the red polyline" 0 $'Q[2] moved by 0.08 to (92, 16)\npaths passed over as curved: 1' belay import hand.ipe --snap 1/2 -o hand.belay
expect "with the group's matrix applied last" 0 "1 of 1" check_source 'import "hand.belay"; claim Q == (100, 0) -- (100, 16) -- (92, 16) -- (100, 0);'
expect "an object inherits the layer before" 0 $'P: the path at line 6, with 4 vertices\nQ: the path at line 7' belay import hand.ipe --layer second -o x.belay
expect "or has the first" 0 "C1: the path at line 4" belay import hand.ipe --layer first -o x.belay
expect "an ambiguous choice" 2 "2 polylines fit the choice for Q" belay import hand.ipe --layer first,second -o x.belay
sed 's/16 0 l/16 l/' hand.ipe >bad.ipe
expect "a damaged path" 2 "bad.ipe:7:" belay import bad.ipe -o x.belay

expect "a report is written beside the verdicts" 1 "2 refuted" belay check pair.belay --report report.html
holds "users' text stays text" grep -qF '&lt;/summary&gt;&lt;script&gt;alert(1)&lt;/script&gt; &amp; co' report.html
holds "it loads nothing" test "$(grep -cE ' src=| href="[^#]|url\(|@import' report.html)" = 0
finish
