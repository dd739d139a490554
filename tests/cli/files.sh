#!/usr/bin/env bash
# Curve files. Each must give exactly the curve of clean.txt, or be refused for a stated reason.
# shellcheck source=tests/cli/tap.sh
source "$ROOT/tests/cli/tap.sh"

printf '0.1 -2.5\n1200 0.003\n' >clean.txt
printf 'x,y\n0.1,-2.5\n1200,0.003\n' >clean.csv

# same NAME CONTENTS [OPTION...]: the options also apply to the file's partner, clean.csv.
same() {
    printf %b "$2" >f
    expect_json "$1" 0 '.exact == "0"' belay distance discrete-frechet f "${partner:-clean.csv}" --json "${@:3}"
}

# refused NAME MESSAGE CONTENTS [OPTION...]
refused() {
    printf %b "$3" >f
    expect "$1" 2 "$2" belay distance frechet f clean.txt "${@:4}"
}

same "blanks and comments" '# a curve\n  0.1\t-2.5 # start\n\n1200   0.003'
same "commas and spaces" '0.1, -2.5\n1200, 0.003\n'
same "a byte-order mark and CRLF" '\xEF\xBB\xBFx,y\r\n0.1,-2.5\r\n1200,0.003\r\n'
same "a header in another case and order" 'Y\tName\tX\n-2.5\ta b\t0.1\n0.003\t\t1200\n'
same "a title, units and blank rows" 'Survey 12, of 2024\n\nid,"X (m)",Y [m]\n1,0.1,-2.5\n,,\n2,1200,0.003\n,,\n'
same "a title with no header" 'My walk\n0.1 -2.5\n1200 0.003\n'
same "a title that is a number" '2024,,\nx,y,z\n0.1,-2.5,1\n1200,0.003,2\n'
same "extra columns between blanks" 'x y k tid\n0.1 -2.5 0 7\n1200 0.003 1 7\n'
same "columns of text and no header" 'a,0.1,-2.5,2024-01-01 10:00\nb,1200,0.003,2024-01-01 10:01\n'
same "quoted delimiters and line ends" 'note,x,y\n"a, ""b""\nc",0.1,-2.5\n#2,1200,0.003\n'
same "semicolons and decimal commas" 'x;y\n0,1;-2,5\n1200;0,003\n'
same "quoted decimal commas" 'x,y\n"0,1","-2,5"\n1200,"0,003"\n'
same "exponents and the Unicode minus" '1e-1 \xE2\x88\x922.5\n+1.2E3 3e\xE2\x88\x923\n'
same "Windows-1252" 'H\xF6he;x;y\n1;0,1;-2,5\n2;1200;0,003\n'
iconv -t UTF-16 clean.csv >wide.csv
expect "UTF-16" 0 "the distance is 0" belay distance frechet wide.csv clean.txt
expect "standard input" 0 "the distance is 0" bash -c 'belay distance frechet - clean.txt <clean.csv'
same "WKT" 'SRID=3857;LineString (0.1 -2.5,\n 1200 0.003)'
same "WKT with heights" 'MultiLineStringZ (EMPTY, (0.1 -2.5 7, 1200 0.003 8))'
same "GeoJSON" '{"type": "Feature", "properties": {"a": "1\\\\"}, "geometry": {"coordinates": [[0.1, -2.5, 9], [1.2e3, 0.003]], "type": "LineString"}}'
same "a bare JSON list" '[[0.1, -2.5], [1200, 0.003]]'
gpx='<?xml version="1.0" encoding="ISO-8859-1"?><gpx><wpt lat="1" lon="1"/><trk><name>\xE9</name><trkseg/><trkseg>'
same "GPX" "$gpx"'<trkpt lat="-2.5" lon="0.1"/><trkpt lon="1200" lat="0.003"></trkpt></trkseg></trk></gpx>'
printf '[[0.1, -2.5], [1200, 0.00300000000000000000001]]' >f
expect_json "JSON numbers are not rounded" 0 '.exact == "1/10^23"' belay distance discrete-frechet f clean.txt --json

refused "three numbers" "--columns 1,2" '0 0.1 -2.5\n1 1200 0.003\n'
partner=clean.wkt
echo 'LINESTRING (0.1 -2.5, 1200 0.003)' >$partner
same "which --columns settles" '0 0.1 -2.5\n1 1200 0.003\n' --columns 2,3
refused "two pairs of columns" "choose with --columns" 'x,y,lon,lat\n1,2,3,4\n'
same "chosen by name" 'x,y,lon,lat\n1,2,0.1,-2.5\n1,2,1200,0.003\n' --columns LON,lat
same "rows" '0.1\t1200\n-2.5\t0.003\n' --rows
refused "a comma that may separate thousands" "--decimal point or --decimal comma" 'x\ty\n1,200\t3\n'
refused "both marks" "both points and commas" '0,1;-2,5\n1.200,0;0,003\n'
same "which --decimal settles" '0,1;-2,5\n1.200,0;0,003\n' --decimal comma
refused "unquoted decimal commas" "f:2:5: error: this line has 4 fields, but the header has 2" 'x,y\n0,1,2,5\n'
several='MULTILINESTRING ((0.1 -2.5), (1200 0.003))'
refused "several curves" "holds 2 curves, with 1, 1 vertices; choose one with --curve N" "$several"
same "joined" "$several" --join
same "one chosen" 'tid,x,y\n1,5,5\n2,0.1,-2.5\n2,1200,0.003\n' --curve 2,1
same "one chosen where there is a choice" 'tid,x,y\n1,5,5\n2,0.1,-2.5\n2,1200,0.003\n' --curve 2
refused "a curve that is not there" "there is no curve 3" "$several" --curve 3

refused "an empty file" "f: the curve has no vertices" ''
refused "only a header" "f: the curve has no vertices" 'x,y\n'
refused "an empty geometry" "f: the curve has no vertices" 'LINESTRING EMPTY'
refused "NaN in the first row" "f:1:1: error: expected a decimal" 'NaN NaN\n1 2\n'
refused "a damaged first row" "f:1:1: error: expected a decimal" 'O.5 1\n1 2\n'
refused "a spreadsheet's error is no comment" "f:2:1: error: expected a decimal" 'x,y\n#DIV/0!,2\n1,2\n'
refused "infinity" "f:3:3: error: expected a decimal" 'x,y\n1,2\n1,-inf\n'
refused "a missing value" "f:2:1: error: expected two numbers" 'x,y\n,2\n'
refused "NaN in WKT" "f:1:18: error: expected a decimal" 'LINESTRING (0 0, NaN 1)'
refused "a lost comma in WKT" "has 4 coordinates, not 2" 'LINESTRING (0 0, 1 1 2 2)'
refused "WKT cut short" "ends inside a bracket" 'LINESTRING (0 0, 1 1'
refused "arcs" "not a polygonal chain" 'CIRCULARSTRING (0 0, 1 1, 2 0)'
refused "null in JSON" "vertex 2 of curve 1 is not a list of two numbers" '{"type": "LineString", "coordinates": [[0, 0], [null, 1]]}'
refused "JSON cut short" "f:2: error: this is not JSON" '{"type": "LineString",\n"coordinates": [[0, 0]'
refused "GPX cut short" "f:1:" "$gpx"'<trkpt lat="1" lon="1"/>'
refused "a point with no latitude" "needs a decimal number for each of lon and lat" "$gpx"'<trkpt lon="1"/></trkseg></trk></gpx>'

printf '<kml><NetworkLink><Link><href>other.kml</href></Link></NetworkLink></kml>' >link.kml
expect "KML that only links to its data" 2 "only has a NetworkLink" belay export link.kml
printf 'lat,lon\n60,179.9995\n' >west.csv
printf 'lat,lon\n60,-179.9995\n' >east.csv
gives 0 "359999/1000" belay distance hausdorff west.csv east.csv && grep -q "distances are planar.*--project" err
report "longitudes and latitudes get a note" $?
# On WGS 84, a degree of longitude at 60 degrees north is 55,800 m.
expect_json "projected across the 180th meridian" 0 '.exact == "279/5"' belay distance hausdorff west.csv east.csv --project --json
expect "what cannot be projected" 2 "vertex 2 is not a longitude and a latitude" belay distance frechet clean.txt east.csv --project
finish
