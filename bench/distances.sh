# shellcheck shell=bash
# Distances, beside other programs.

# walk COUNT SEED NOISE: a Gaussian walk, with noise of that deviation on each vertex.
walk() {
    awk -v count="$1" -v seed="$2" -v noise="$3" '
        function gauss() { return sqrt(-2 * log(1 - rand())) * cos(6.283185307179586 * rand()) }
        BEGIN { srand(seed)
                for (i = 0; i < count; i++) {
                    x += gauss(); y += gauss()
                    printf "%.9f %.9f\n", x + noise * gauss(), y + noise * gauss() } }'
}

as_wkt() {
    awk '{ printf "%s%s", NR == 1 ? "LINESTRING (" : ", ", $0 } END { print ")" }' "$1.txt" >"$1.wkt"
}

# beside NAME MEASURE PEER SUFFIX: on the files p and q. The peer may be empty.
beside() {
    local ours theirs line
    ours=$(seconds 3 '[03]' /usr/bin/time -qo memory -f %M belay distance "$2" p.txt q.txt --timeout "$TIME_LIMIT")
    line="$1, $2: belay $ours s, $(($(<memory) / 1024)) MB"
    [[ $(<status) == 0 ]] || line+=", at the time limit"
    if [[ -n $3 ]]; then
        theirs=$(seconds 1 '@(0|124)' timeout "$TIME_LIMIT" bash -c "$3" peer "p.$4" "q.$4")
        line+=", peer $theirs s, ratio $(ratio "$theirs" "$ours")"
        [[ $(<status) == 0 ]] || line+=", with the peer at the time limit"
    fi
    echo "$line"
}

# approximation NAME: on the files p and q, at an eps a little above their Hausdorff distance.
approximation() {
    local hausdorff ours line
    hausdorff=$(seconds 3 0 belay distance hausdorff p.txt q.txt)
    ours=$(seconds 3 '[03]' belay stations p.txt q.txt --eps 2.5 --approx --timeout "$TIME_LIMIT")
    line="$1, stations --approx: belay $ours s, hausdorff $hausdorff s, ratio $(ratio "$ours" "$hausdorff")"
    [[ $(<status) == 0 ]] || line+=", at the time limit"
    echo "$line"
}

# A peer is a shell command that gets the two files as $1 and $2: `x y` lines for FRECHET_PEER, and
# WKT for HAUSDORFF_PEER.
bench_distances() {
    local count
    : "${TIME_LIMIT:=10}"
    for count in ${COUNTS:-1000 10000 100000}; do
        walk "$count" 1 0 >p.txt
        walk "$count" 1 0.5 >q.txt
        as_wkt p && as_wkt q
        beside "noisy copy, $count" frechet "${FRECHET_PEER:-}" txt
        beside "noisy copy, $count" hausdorff "${HAUSDORFF_PEER:-}" wkt
        beside "noisy copy, $count" discrete-frechet "" txt
        approximation "noisy copy, $count"
        walk "$count" 2 0 >q.txt
        as_wkt q
        beside "unrelated, $count" frechet "${FRECHET_PEER:-}" txt
        beside "unrelated, $count" hausdorff "${HAUSDORFF_PEER:-}" wkt
    done
}
