#!/usr/bin/env bash
# Tables: each gives its curve, a question, or an error at its line, and never another curve.
# shellcheck source=tests/cli/reading.sh
source "$ROOT/tests/cli/reading.sh"
two=$'curve C1 = (0, 3) -- (4, 3);\ncurve C2 = (50, 50) -- (51, 51);'

# ---- The dialect ----

reads "dates with blanks and no header" '1 Mar 2024 10:00:00,0,3\n1 Mar 2024 10:00:05,4,3\n'
reads "an address with numbers" 'place;x;y\n12 Main St 5;0;3\n7 High St 9;4;3\n'
reads "numbers in a remark between tabs" 'x\tremark\ty\n0\t3 4\t3\n4\t5 6\t3\n'
reads "a name between x and y" '0 a 3\n4 b 3\n'
reads "rows that are mostly words" 'a b c 0 3\nd e f 4 3\n'
reads "a date with points" '01.02.2024;0;3\n02.02.2024;4;3\n'
reads "decimal commas between blanks" '0,0 3,0\n4,0 3,0\n'
reads "Excel's sep= line" 'sep=:\nt:y:x\n1:3:0\n2:3:4\n'
reads "in quotes" '"sep=;"\nx;y\n0;3\n4;3\n'
reads "a table with bars" '| y | x |\n|---|---|\n| 3 | 0 |\n| 3 | 4 |\n'
reads "a given delimiter" '0/3\n4/3\n' --delimiter /
note="across empty lines" expected='curve P = (0, 3) -- (4, 3) -- (9, 9);' reads "blocks, as gnuplot has them" '0 3\n4 3\n\n9 9\n'
reads "a row of units" 'x,y\nm,m\n0,3\n4,3\n'
reads "labels that start as comments do" 'name,x,y\n#1,0,3\n# not this one\n#2,4,3\n'
reads "a row that is commented out" 't,x,y\n10:00,0,3\n#10:01,9,9\n10:02,4,3\n'
reads "a last column of remarks" 't,x,y,remark\n1,0,3\n2,4,3,top\n'
refuses "one column of numbers" "f:2:1: error: expected a decimal" 'date,value\n1 Mar 2024,3\n2 Mar 2024,4\n'
refuses "and no header" "parts of a date" '1 Mar 2024,3\n2 Mar 2024,4\n'
refuses "a damaged row among dates" "f:3:17: error: expected two numbers" 'time,x,y\n1 Mar 2024 10:00,0,3\n1 Mar 2024 10:05,,\n'
refuses "a damaged first row" "f:2:1: error: this line is below the header" 'name,x,y\na,,\nb,4,3\n'
refuses "a field too few" "f:3:6: error: this line has 3 fields, but the header has 4" 't x y z\n1 0 3 9\n2 3 9\n'
refuses "in every row" "f:2:6: error: this line has 3 fields" 'time stamp x y\n1 0 3\n2 4 3\n' --columns stamp,x
refuses "a field too many" "f:3:9: error: this line has 4 fields" 'name,x,y\na,0,3\nb, 12,4,3\n'
refuses "also when columns are counted" "f:2:7: error" 'a,0,3\nb,1,4,3\n' --columns 2,3
refuses "a quote that is not closed" "is not closed" 'name,x,y\n"a,7,0,3\nb,4,3\n'
refuses "two files joined" "--lines says which" 'x,y\n0,3\nx,y\n4,3\n'
reads "which --lines settles" 'x,y\n0,3\nx,y\n4,3\n' --lines 2,4-
refuses "lines that fall" "--lines takes rising numbers" '0 3\n4 3\n' --lines 2,1
refuses "lines past the end" "none of the lines" '0 3\n4 3\n' --lines 5-
reads "a # after an empty label" 'name,x,y\n,0,3\n#,9,9\n#2,4,3\n'
reads "or after one with a digit first" 'name,x,y\n1a,0,3\n#1b,9,9\n#2,4,3\n'
reads "but not among row numbers" ',0,1\n0,0,3\n#1,9,9\n2,4,3\n'
refuses "SVG path commands" "SVG path data" 'M 0 3\nl 4 0\n'
refuses "on one line" "SVG path data" 'M0,3 L4,3 Z\n'
asks "or labels like them" "--columns 2,3" 'M 0 3\nH 4 3\n'
reads "commands that mean the same as labels" 'M 0 3\nL 4 3\n'
reads "other labels" 'M 0 3\nQ 4 3\n'
refuses "KML with only a picture" "has an overlay" '<kml><GroundOverlay><LatLonBox><north>1</north></LatLonBox></GroundOverlay></kml>'

# ---- Names ----

for header in t,startLat,startLon T,LATITUDE,LONGITUDE t,GPSLatitude,GPSLongitude t,location-lat,location-long \
    t,posY,posX t,POINT_Y,POINT_X 't,Y (m),X (m)' t,ycoord,xcoord t,Hochwert,Rechtswert '#,y,x' Zeit,Breite,Länge 时间,纬度,经度; do
    reads "the header $header" "$header"'\n1,3,0\n2,3,4\n'
done
reads "a comment with commas above blanks" '# t, y, x\n1 3 0\n2 3 4\n'
reads "a comment with blanks above commas" '# y x\n3,0\n3,4\n'
reads "a comment with a word first" '# by a logger\n# columns: t y x\n# 2 rows\n1 3 0\n2 3 4\n'
reads "MATLAB's comment" '% lat lon\n3 0\n3 4\n'
note="z is dropped" reads "poses" '# timestamp tx ty tz qx qy qz qw\n1 0 3 9 0 0 0 1\n2 4 3 9 0 0 0 1\n'
reads "a position beside a velocity" 'vel_x,vel_y,pos_x,pos_y\n9,9,0,3\n8,8,4,3\n'
reads "a long name beside a longitude" 'route_long_name,stop_lat,stop_lon\na,3,0\na,3,4\n'
reads "a surveyor's N and E" 'N,E\n3,0\n3,4\n'
reads "a sentence is no header" '# x and y\n0 3 9\n4 3 8\n' --columns 1,2
refuses "so it names nothing" "no header names x and y" '# x and y\n0 3 9\n4 3 8\n'
note="x and y are the columns u and w" reads "two columns with other names" 'name,u,w\na,0,3\nb,4,3\n'
asks "names that end alike" "--columns xpix,ypix" 'ypix,xpix\n3,0\n3,4\n'
asks "or start alike" "--columns UTM_E,UTM_N" 'UTM_N,UTM_E\n3,0\n3,4\n'
asks "or have a latitude inside" "--columns mylon,mylat" 'mylat,mylon\n3,0\n3,4\n'
asks "a velocity is no position" "--columns 1,2" 'u,w,vel_x,vel_y\n0,3,9,9\n4,3,8,7\n'
asks "a sentence with the latitude first" "--columns 2,1" '# lat and lon of the walk\n3 0\n3 4\n'
asks "a column of numbers that starts late" "--columns 1,2" '0,3,\n4,3,7\n'
refuses "only one coordinate" "names this coordinate, but not the other" 'time,lat\n1,3\n2,3\n'
refuses "a numbering" "looks like a numbering" 'id,speed\n1,3\n2,3\n'
refuses "degrees and minutes" "in a form that is not read" "t,h,where\n1,7,45°30'N 7°10'E\n2,8,45°31'N 7°11'E\n"
refuses "WKB" "in a form that is not read" '7,1,010100000000000000000000000000000000000840\n'
refuses "an encoded polyline" "in a form that is not read" 'trip,user,polyline\n7,1,_p~iF~ps|U_ulLnnqC\n'
refuses "a name that is not there" "no header has the column 'east'" 'x,y\n0,3\n' --columns east,y
refuses "a number that is not there" "there is no column 3" '0 3\n' --columns 2,3
asks "a numbered second pair" "--columns x,y" 'x,y,x2,y2\n0,3,4,3\n4,3,5,5\n'
note="x and y are the columns x and y" reads "another second pair" 'x,y,goal_x,goal_y\n0,3,9,9\n4,3,9,9\n'
note="divided by 10^7" reads "ten-millionths of a degree" '{"locations": [{"latitudeE7": 30000000, "longitudeE7": 0}, {"latitudeE7": 30000000, "longitudeE7": 40000000}]}'
note="divided by 10^6" reads "millionths, in given columns" 'lat_e6,lng_e6\n3000000,0\n3000000,4000000\n' --columns 2,1
reads "but only of a degree" 'x_e7,y_e7\n0,3\n4,3\n'

# ---- Rows that may be no vertex ----

asks "column indices" "--lines 2-" '0,1\n0,3\n4,3\n'
expected='curve P = (0, 1) -- (0, 3) -- (4, 3);' reads "which may also be kept" '0,1\n0,3\n4,3\n' --lines 1-
expected='curve P = (0, 1) -- (0, 3) -- (4, 3);' reads "and are a vertex between blanks" '0 1\n0.0 3.0\n4.0 3.0\n'
asks "between tabs, above decimals" "--lines 2-" '0\t1\n0.0\t3.0\n4.0\t3.0\n'
asks "below a name" "--lines 2-" 'time,0,1\n10:00,0,3\n10:01,4,3\n'
reads "R's row names" '"","V1","V2"\n"1",0,3\n"2",4,3\n'
asks "a mean" "--lines 2-3" 'name,x,y\na,0,3\nb,4,3\nAverage:,2,3\n'
asks "a total in another language" "--lines 2-3" 'name,x,y\na,0,3\nb,4,3\nИтого,4,6\n'
asks "a total with no label" "--lines 2-3" 'n,x,y\n1,0,3\n2,4,3\n,4,6\n'
asks "a word among row numbers" "--lines 2-3" 'n,x,y\n1,0,3\n2,4,3\nmax,4,3\n'
asks "a subtotal" "--lines 2-2,4-" 'name,x,y\na,0,3\nSubtotal,0,3\nb,4,3\n'
asks "a least and a greatest" "--lines 2-3" 'n,x,y\n1,0,3\n2,4,3\nMin,0,3\nMax,4,3\n'
asks "more summaries than vertices" "--lines 2-3" 'name,x,y\na,0,3\nb,4,3\nSum,4,6\nMean,2,3\nMedian,2,3\n'
refuses "a sum of three under a header" "the sum of those above" 'x,y\n1,3\n4,3\n2,2\n7,8\n'
expected='curve P = (0, 0) -- (1, 2) -- (2, 1) -- (3, 3);' reads "but not from the origin" 'x,y\n0,0\n1,2\n2,1\n3,3\n'
asks "signs in columns of their own" "--columns 3,1" 'lat,ns,lon,ew\n3,N,0,E\n3,N,4,W\n'
asks "letters that put the latitude first" "--columns 3,1" '3 N 0 E\n3 N 4 E\n'
reads "north and east throughout" 'lat,ns,lon,ew\n3,N,0,E\n3,N,4,E\n'
asks "minutes in columns of their own" "--columns 3,1" 'lat_deg,lat_min,lon_deg,lon_min\n3,30,0,15\n3,36,4,20\n'
expected=$two asks "names only in the first row of each curve" "--split name" 'name,x,y\nAnn,0,3\n,4,3\nBob,50,50\n,51,51\n'
expected='curve P = (0, 3) -- (4, 3) -- (5, 3) -- (9, 3);' reads "remarks with no jump" 'note,x,y\nstart,0,3\n,4,3\nbridge,5,3\n,9,3\n'
refuses "a first position with nothing in it" "vertex 1 of curve 1 is not" '[[null,null],[0,3],[4,3]]' --join
asks "a time first in a list" "--p-columns 2,3" '[[1709287200,0,3],[1709287205,4,3]]'
refuses "a sum of many" "the sum of those above" '1 5\n2 6\n3 5\n4 7\n10 23\n'
expected='curve P = (1, 0) -- (0, 1) -- (1, 1);' reads "a sum by chance" 'A,1,0\nB,0,1\nC,1,1\n'
asks "a line for each axis" "--rows" 'y,3,3\nx,0,4\n'
asks "counts above decimals" "--lines 2-" '2 2\n0.0 3.0\n4.0 3.0\n'
note="--lines 2-" expected='curve P = (3, 2) -- (0, 0) -- (2, 0) -- (2, 2);' reads "but among whole numbers" '3 2\n0 0\n2 0\n2 2\n'
refuses "unless they are many" "the counts of the rows" "30 2\n$(seq -f '%g 7' 30)"
refuses "also with the columns first" "the counts of the rows" "2 30\n$(seq -f '%g 7' 30)"
seq -f '%g 2' 30 -1 0 >countdown
expect "an x that counts down" 0 "P = (30, 2) -- (29, 2)" belay export countdown
asks "a footer with two numbers" "--lines 1-2" '0 3\n4 3\n2 2 rows and columns\n'
asks "between commas" "--lines 2-3" 'x,y\n0,3\n4,3\n12,2024,written by a logger\n'
asks "and such a title" "--lines 2-" '12 2024 first walk\n0 3\n4 3\n'
expected='curve P = (0, 3) -- (4, 3) -- (5, 5);' reads "one word is a label" '0 3\n4 3\n5 5 end\n'
expected='curve P = (0, 3) -- (4, 3) -- (5, 5);' reads "and words in other rows are remarks" '0 3 from here\n4 3\n5 5 to there\n'
expected='curve P = (0, 3) -- (4, 3) -- (5, 6);' reads "a list for each axis" '[[0,4,5],[3,3,6]]' --rows
note="give --rows" reads "which looks like two vertices in space" '[[0,3,9],[4,3,9]]'
asks "two lists of four" "--p-columns 1,2" '[[0,3,9,1],[4,3,9,2]]'
expected='curve P = (1, 0) -- (2, 0) -- (3, 0) -- (4, 0) -- (5, 7);' asks "longer lists" "--rows" '{"points": [[1,2,3,4,5],[0,0,0,0,7]]}'
refuses "with a gap" "vertex 2 of curve 1 lacks a number" '[[0,4,5],[3,null,6]]' --rows
note="z is dropped" reads "beside a longer curve they are vertices" '[[[0,3,9,1],[4,3,9,1]],[[0,0,0,1],[1,1,1,1],[2,2,2,1]]]' --curve 1
note="z is dropped" reads "as they are in a field" 'id,p\n1,"[[0,3,9,1],[4,3,9,1]]"\n'

# ---- Columns that separate curves ----

expected=$two note="column segmentId separates" reads "by its name" 'segmentId,x,y\n1,0,3\n1,4,3\n2,50,50\n2,51,51\n'
expected=$two asks "a vehicle" "--split vehicle" 'vehicle,x,y\n7,0,3\n7,4,3\n8,50,50\n8,51,51\n'
expected=$two asks "ships that take turns" "--split MMSI" 'MMSI,x,y\n7,0,3\n8,50,50\n7,4,3\n8,51,51\n'
expected=$two asks "under any name" "--split who" 'who,x,y\nann,0,3\nbo,50,50\nann,4,3\nbo,51,51\n'
expected=$two asks "or none" "--split 1" 'a,0,3\na,4,3\nb,50,50\nb,51,51\n'
expected=$two asks "a label in its first row only" "--split id" 'id,x,y\nA,0,3\n,4,3\nB,50,50\n,51,51\n'
expected=$two$'\ncurve C3 = (9, 9);' asks "one inside another" "--split tid,part" 'tid,part,x,y\n1,0,0,3\n1,0,4,3\n1,1,50,50\n1,1,51,51\n2,0,9,9\n'
expected='curve P = (0, 3) -- (4, 3) -- (50, 50) -- (51, 51);' asks "or it does not" "--split none" 'mode,x,y\nfoot,0,3\nfoot,4,3\nbus,50,50\nbus,51,51\n'
reads "one of them chosen" 'id,x,y\n8,50,50\n7,0,3\n8,51,51\n7,4,3\n' --split id --curve 2
refuses "counted columns do not hide it" "--split 1" '7,0,3\n7,4,3\n8,50,50\n8,51,51\n' --columns 2,3
note="--split tid makes one curve of each" reads "a label that comes back" 'tid,x,y\n1,9,9\n2,0,3\n2,4,3\n1,8,8\n' --curve 2
expected='curve P = (0, 0) -- (1, 0) -- (1, 1) -- (0, 0);' reads "the names of a polygon's corners" 'name,x,y\nA,0,0\nB,1,0\nC,1,1\nA,0,0\n'
awk 'BEGIN { for (i = 0; i < 40; i++) print i, i % 2, int(i / 10) }' >drift
expect "a value that only drifts" 0 "(39, 1);" belay export drift --columns 1,2
note="not that of the column seq" reads "rows out of their order" 'seq,x,y\n10,0,3\n9,4,3\n'
expected=$two asks "days with a jump between them" "--split day" 'day,x,y\n1,0,3\n1,4,3\n2,50,50\n2,51,51\n'
expected=$two asks "or dates" "--split date" 'date,x,y\n2024-03-01,0,3\n2024-03-01,4,3\n2024-03-02,50,50\n2024-03-02,51,51\n'
expected='curve P = (0, 3) -- (4, 3) -- (9, 3) -- (11, 3);' reads "a track past midnight" 'day,x,y\n1,0,3\n1,4,3\n2,9,3\n2,11,3\n'
expected=$two reads "a key that the first object lacks" '[{"x":0,"y":3},{"x":4,"y":3},{"x":50,"y":50,"track":2},{"x":51,"y":51,"track":2}]'
reads "and one that is only a remark" '[{"x":0,"y":3},{"x":4,"y":3,"note":"top","speed":2}]'

# ---- Geometries in a column ----

reads "WKT with no quotes" 'id,wkt,n\n1,LINESTRING (0 3, 4 3),7\n'
reads "with blanks in its quotes" 'id,wkt\n1," LINESTRING (0 3, 4 3) "\n'
reads "between tabs" '1\t2\tSRID=3857;LINESTRING(0 3,4 3)\n'
reads "GeoJSON" 'a,b,g\n1,2,"{""type"": ""LineString"", ""coordinates"": [[0, 3], [4, 3]]}"\n'
reads "tuples" 'a;b;g\n1;2;[(0, 3), (4, 3)]\n'
reads "that start with the latitude" 'id,latlngs\n1,"[[3, 0], [3, 4]]"\n'
reads "a point in each row" 'id,t,geometry\n1,5,POINT (0 3)\n2,6,POINT (4 3)\n'
expected=$two reads "a curve in each row" 'id,p\n1,"[[0,3],[4,3]]"\n2,[]\n3,"[[50,50],[51,51]]"\n'
expected=$two asks "points of two users" "--split user_id" 'user_id,geom\n1,POINT (0 3)\n1,POINT (4 3)\n2,POINT (50 50)\n2,POINT (51 51)\n'
asks "beside a start" "--columns geom" 'x,y,geom\n0,3,"LINESTRING (0 3,4 3)"\n'
asks "two of them" "--columns a" 'a,b\n"LINESTRING (0 3,4 3)","LINESTRING (0 0,1 1)"\n'
asks "bare pairs" "--columns at" 'id,t,at\n1,5,"(0, 3)"\n2,6,"(4, 3)"\n'
refuses "damaged WKT" "f:3:20: error: expected a decimal" 'id,g\n1,"POINT (0 3)"\n2,"LINESTRING (0 3,x 3)"\n'
refuses "damaged JSON" "f:2: error: this is not JSON" 'id,g\n1,"[[0,3],[4,3]"\n'
refuses "a point that is lacking" "f:3:2: error: expected one point" 'id,g\n1,POINT (0 3)\n2,\n'

# ---- Any of it together ----

count=1500
! is_sanitized || count=150
count=$((count * ${BELAY_TEST_MULTIPLIER:-1}))
if has python3; then
    expect "random curves in many dialects" 0 "$count files; 0 faults" python3 -B "$ROOT/tests/dialects/tables.py" $count
    sed 's/^/# /' out
fi
finish
