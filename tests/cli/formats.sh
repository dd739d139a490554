#!/usr/bin/env bash
# Curve files other than tables, packed files, the options for one file, and the cases in tests/data/files.
# shellcheck source=tests/cli/reading.sh
source "$ROOT/tests/cli/reading.sh"
cp "$ROOT"/tests/data/files/* .

# ---- The cases, with the results that their README gives ----

for file in month-name.csv wkt-column.csv wkt-only.csv polyline-column.csv comment-header.txt comment-names.txt pandas.csv \
    track.plt nan-property.geojson objects.json geosparql.wkt line.kml extension.gpx ampersand.gpx; do
    expect_json $file 0 '.exact == "0"' belay distance frechet $file segment.txt --json
done
for file in shape-id.csv lines.geojsonl; do
    expect "$file has two curves" 2 "holds 2 curves" belay distance frechet $file segment.txt
    expect_json "and the first is the segment" 0 '.exact == "0"' belay distance frechet $file segment.txt --curve 1 --json
done
expect_json "as is the second" 0 '.exact == "0"' belay distance frechet segment.txt lines.geojsonl --q-curve=2 --json
expect total-row.csv 2 "leave it out with --lines 2-3" belay distance frechet total-row.csv segment.txt
expect_json "with that answer" 0 '.exact == "0"' belay distance frechet total-row.csv segment.txt --p-lines 2-3 --json
expect "taxi.txt gets a question" 2 "for this one alone, start it with --q-" belay distance frechet segment.txt taxi.txt
expect_json "and its own columns" 0 '.exact == "0"' belay distance frechet segment.txt taxi.txt --q-columns 3,4 --json
expect_json "which replace the shared ones" 0 '.exact == "0"' belay distance frechet segment.txt taxi.txt --columns 3,4 --p-columns 1,2 --json
expect "not every option can be for one file" 2 "no option --p-eps" belay distance frechet segment.txt taxi.txt --p-eps 1
expect "nor for a program" 2 "--columns is for two curve files" belay export "$ROOT/examples/wire.belay" --p-columns 1,2
expect "the pole" 2 "too near a pole" belay distance frechet pole-a.csv pole-b.csv --project

# Across the pole, these two are 60 degrees apart, and along their latitude 90.
echo '0 60' >near.txt
echo '180 60' >far.txt
gives 0 "" belay distance hausdorff near.txt far.txt --project && grep -q "wrong by up to 50%" err
report "a projection states its error" $?
printf '10 85\n10.01 85.001\n' >north.txt
expect "and is good for a short walk far north" 0 "the distance is 0" belay distance frechet north.txt north.txt --project

# ---- JSON ----

reads "tuples" '[(0, 3), (4.0, +3),]'
reads "that start with the latitude" '[(3, 0), (3, 4)]' --columns 2,1
gives 0 "" belay export f segment.txt --columns 2,1 && grep -q "not used for a list in JSON" err
report "which takes an option for that file alone" $?
reads "a tuple on each line" '(0, 3)\n(4, 3)\n' --join
reads "a title in brackets is no JSON" '[2024] walk\n0 3\n4 3\n'
reads "JavaScript" '[\n  {lat: 3, lng: 0},\n  {lat: 3, lng: 4},\n]'
reads "Python" "[{'y': 3, 'x': 0, 'by': None, 'note': 'it\\\\'s \"so\"'}, {'y': 3, 'x': 4, 'by': True}]"
reads "an object on each line" '{"t": 1, "at": {"lon": 0, "lat": 3}}\n{"t": 2, "at": {"lat": 3, "lon": 4}}\n'
reads "a list under a key" '{"name": "a", "path": [{"latitude": 3, "longitude": 0}, {"latitude": 3, "longitude": 4}]}'
reads "under any key, if it is the only one" '{"fixes": [{"lat": 3, "lon": 0}, {"lat": 3, "lon": 4}]}'
reads "a list for each axis" '{"y": [3, 3], "x": [0, 4]}'
reads "a sequence of features" '\x1E{"type": "Feature", "geometry": null}\n\x1E{"type": "LineString", "coordinates": [[0, 3], [4, 3]]}\n'
reads "infinity among the properties" '[{"type": "Feature", "properties": {"v": -Infinity}, "geometry": {"type": "LineString", "coordinates": [[0, 3], [4, 3]]}}]'
note="z is dropped" reads "a height" '[[0, 3, 7], [4, 3, 8]]'
refuses "objects of two users" "--split id" '[{"id": 1, "x": 0, "y": 3}, {"id": 1, "x": 4, "y": 3}, {"id": 2, "x": 9, "y": 9}]'
refuses "an object that lacks a key" "f (as a table):3:" '[{"x": 0, "y": 3}, {}, {"x": 4, "y": 3}]'
refuses "lists of two lengths" "expected a decimal" '{"x": [0, 4], "y": [3]}'
refuses "NaN among the coordinates" "vertex 2 of curve 1" '{"type": "LineString", "coordinates": [[0, 3], [NaN, 3]]}'
refuses "a damaged later line" "f:3: error: this is not JSON" '[0, 3]\n[4, 3]\n[5 3]\n'
refuses "every x and then every y" "if so give --rows" '[[0, 1, 2, 3, 4], [3, 3, 3, 3, 3]]'
refuses "and then every z" "a position has more than 4" '[[0, 1, 2, 3, 4], [3, 3, 3, 3, 3], [1, 1, 1, 1, 1]]'

# ---- WKT, GPX, KML and Geolife ----

note="latitude comes first" reads "GeoSPARQL in EPSG's order" '<http://www.opengis.net/def/crs/EPSG/0/4326> LINESTRING(3 0, 3 4)'
reads "and in its own" '<http://www.opengis.net/def/crs/OGC/1.3/CRS84> LINESTRING(0 3, 4 3)'
reads "an SRID changes no order" 'SRID=4326;LINESTRING(0 3, 4 3)'
note="z is dropped" reads "WKT with z" 'LINESTRING Z (0 3 1, 4 3 1)'
reads "WKT with m" 'LINESTRING M (0 3 1, 4 3 1)'
holds "which is no z" test ! -s err
points='<trkpt lat="3" lon="0"/><trkpt lat="3" lon="4"/>'
reads "GPX with a prefix" '<g:gpx xmlns:g="http://www.topografix.com/GPX/1/1"><g:trk><g:trkpt lat="3" lon="0"/><g:trkpt lat="3" lon="4"/></g:trk></g:gpx>'
reads "a foreign default namespace" "<gpx><trk>$points"'<more xmlns="urn:other"><trkpt lat="9" lon="9"/></more></trk></gpx>'
reads "a prefix that is not declared" '<gpx><trk><trkpt lat="3" lon="0"/><v:trkseg/><v:trkpt lat="9" lon="9"/><trkpt lat="3" lon="4"/></trk></gpx>'
reads "ampersands of all kinds" "<gpx a='x&y'><!-- & --><trk><name>&amp; &#38; <![CDATA[&]]> &</name>$points</trk></gpx>"
refuses "two latitudes" "duplicate attribute" '<gpx><trk><trkpt lat="3" lat="4" lon="0"/></trk></gpx>'
kml='<kml xmlns="http://www.opengis.net/kml/2.2" xmlns:gx="http://www.google.com/kml/ext/2.2">'
reads "KML beside a point" "$kml"'<Point><coordinates>9,9</coordinates></Point><LineString><coordinates>\n0, 3\n4,3\n</coordinates></LineString></kml>'
reads "a track in KML" "$kml"'<gx:Track><when>1</when><gx:coord>0 3 7</gx:coord><gx:coord>4 3 7</gx:coord></gx:Track></kml>'
refuses "KML with no blank between vertices" "vertex 1 of the curve" "$kml"'<LineString><coordinates>0,3,4,3</coordinates></LineString></kml>'
reads "a new curve in a PLT track" 'T\nWGS 84\nAltitude is in Feet\nR\n0,2\n0\n9,9,0\n3,0,1\n3,4,0\n' --curve 2

# ---- What is not read is named ----

refuses "waypoints" "has 1 waypoints but no track" '<gpx><wpt lat="1" lon="1"/></gpx>'
refuses "an empty track" "the curve has no vertices" '<gpx><trk/></gpx>'
refuses "points in KML" "points but no line" "$kml<Point><coordinates>9,9</coordinates></Point></kml>"
refuses "TCX" "but TCX" '<TrainingCenterDatabase/>'
refuses "other XML" "<route>" '<route/>'
refuses "a MultiPoint" "a MultiPoint is not a polygonal chain" '{"type": "MultiPoint", "coordinates": [[0, 3]]}'
refuses "arcs in JSON" "the type CircularString" '{"type": "CircularString", "coordinates": [[0, 3], [1, 4], [2, 3]]}'
refuses "TopoJSON" "TopoJSON" '{"type": "Topology", "arcs": []}'
refuses "a surface" "a TIN is not" 'TIN (((0 0, 1 0, 0 1, 0 0)))'
# shellcheck disable=SC2016
refuses "NMEA" "an NMEA log" '$GPGGA,123519,4807.038,N,01131.000,E\n'
refuses "a workbook" "a zip archive" 'PK\x03\x04\0\0'
refuses "a shapefile" "a shapefile" '\0\0\x27\x0A\0\0'
refuses "one line of words" "no line has two numbers" 'no curve\n'
refuses "prose" "no line has two numbers" 'Dear reader,\nthere is no curve here.\n'

# ---- Packed files ----

cp "$ROOT/examples/wire.belay" "$ROOT/examples/paper.cnf" .
belay check wire.belay --cert wire.cert >out
for packer in gzip xz; do
    has $packer || continue
    for file in line.kml wire.belay wire.cert paper.cnf two-pens.ipe; do
        $packer <$file >$file.packed
    done
    holds "$packer: a curve" exports "$segment" line.kml.packed
    expect "a program and its certificate" 0 "2 of 2 claims verified" belay verify wire.belay.packed wire.cert.packed
    expect "a formula" 0 "k = 519" belay reduce paper.cnf.packed -o paper.belay --unchecked
    expect "a drawing" 0 "Q: the path" belay import two-pens.ipe.packed -o pens.belay
    { echo 0 3 | $packer && echo 4 3 | $packer; } >joined
    holds "two that were joined" exports "$segment" joined
    head -c -6 line.kml.packed >short
    expect "one that is cut short" 2 "this $packer file is damaged or cut short" belay export short
    head -c -6 wire.cert.packed >short
    expect "also for the checker" 2 "cannot unpack" belay-check short
    { cat wire.cert.packed && echo more; } >long
    expect "which takes nothing after it" 2 "cannot unpack" belay-check long
done

# ---- Seeing what was read ----

expect_json "two files are exported as P and Q" 0 '.curves == {"P": [[0, 3], [4, 3]], "Q": [[0, 3], [4, 3]]}' \
    belay export line.kml month-name.csv --json
expect "one from a pipe" 0 "$segment" bash -c 'belay export - <segment.txt'
expect "and a program still" 0 "curve Q = (0, 0)" bash -c 'belay export - <wire.belay'
refuses "with its own errors" "f:1:15: error" 'curve P = (0, ;'
gives 0 "" belay draw month-name.csv -o one.svg && belay draw month-name.csv line.kml -o two.svg 2>err && ! cmp -s one.svg two.svg
report "one curve file is drawn, and so are two" $?
expect "a diagram takes two" 2 "this is one curve" belay draw segment.txt --diagram --eps 1 -o x.svg

# ---- Ipe ----

# imports FILE CURVES
imports() {
    belay import "$1" -o imported.belay >notes 2>err && exports "$2" imported.belay
}
lower=$'\ncurve Q = (0, 8) -- (16, 8);'
holds two-pens.ipe imports two-pens.ipe "curve P = (0, 0) -- (16, 0);$lower"
holds trailing-move.ipe imports trailing-move.ipe "curve P = (0, 0) -- (16, 0);$lower"
holds translations.ipe imports translations.ipe "curve P = (10, 10) -- (26, 10);$lower"
echo '<ipe><page><layer name="a"/><layer name="b"/><view layers="a"/><view layers="a"><transform layer="a" matrix="1 0 0 1 9 9"/></view>
<group layer="a" matrix="6 8 0 1 0 0" transformations="rigid" clip="0 0 m 1 1 l h"><path stroke="red" stroke="blue">0 0 m 5 0 l 5 5 l</path></group>
<path layer="b" stroke="red">0 8 m 16 8 l</path></page></ipe>' >views.ipe
holds "a rigid group only turns" imports views.ipe "curve P = (0, 0) -- (3, 4) -- (-1, 7);$lower"
holds "views and clipping get notes" test "$(grep '^ ' notes)" = "    view 2 transforms its layer a; that is not applied
    its group is clipped, but the whole path is taken
    its layer b is hidden"
finish
