# shellcheck shell=bash
# The least number of pitches on ordinary curves.

# awk's own generator differs between versions.
uniform='function uniform(low, high) { seed = seed * 48271 % 2147483647; return low + (high - low) * seed / 2147483647 }'

# random_pair EDGES SEED: p.txt is a walk that drifts to the right, and q.txt a copy with its vertices moved.
random_pair() {
    awk -v edges="$1" -v seed="$(($2 * 7654321))" "$uniform"'
        BEGIN { for (i = 0; i <= edges; i++) {
                    printf "%.6f %.6f\n", x, y >"p.txt"
                    printf "%.6f %.6f\n", x + uniform(-0.5, 0.5), y + uniform(-0.5, 0.5) >"q.txt"
                    x += uniform(-1, 2); y += uniform(-1.5, 1.5) } }'
}

# tangled_pair EDGES SEED: the same for a walk with Gaussian steps, which fills an area.
tangled_pair() {
    awk -v edges="$1" -v seed="$(($2 * 7654321))" "$uniform"'
        function gauss() { return sqrt(-2 * log(uniform(0, 1))) * cos(uniform(0, 8 * atan2(1, 1))) }
        BEGIN { for (i = 0; i <= edges; i++) {
                    printf "%.6f %.6f\n", x, y >"p.txt"
                    printf "%.6f %.6f\n", x + uniform(-0.5, 0.5), y + uniform(-0.5, 0.5) >"q.txt"
                    x += gauss(); y += gauss() } }'
}

# bounds SECONDS ARGUMENT...: prints the time and the bounds, as belay-check states them.
bounds() {
    local time
    time=$(seconds 1 '[03]' belay stations "${@:2}" --timeout "$1" --cert found.cert)
    echo "$time $(belay-check found.cert | sed -nE '1 { s/.* is ([0-9]+)$/\1 \1/p; s/.*least ([0-9]+) .* most ([0-9]+) .*/\1 \2/p }')"
}

# summary NAME: of the lines of `bounds` on standard input. A missing bound counts as a gap of 100%.
summary() {
    sort -g | awk -v name="$1" '
        { times[NR] = $1; exact += NF == 3 && $2 == $3; gap = NF == 3 ? 100 * ($3 - $2) / $2 : 100
          if (gap > widest) widest = gap
          if ($2 > most) most = $2 }
        END { printf "%s: the least k for %d of %d, up to %d; widest gap %.2f%%; median %.2f s, longest %.2f s\n",
                     name, exact, NR, most, widest, times[int((NR + 1) / 2)], times[NR] }'
}

# random_pairs EDGES COUNT SECONDS
random_pairs() {
    local seed
    for ((seed = 1; seed <= $2; seed++)); do
        random_pair "$1" "$seed"
        bounds "$3" p.txt q.txt --eps 1
    done | summary "random pairs of $1 edges, within $3 s"
}

bench_curves() {
    random_pairs 100 100 10
    random_pairs 1000 10 "${TIME_LIMIT:-60}"
    random_pairs 10000 1 60
}

# The bounds that belay-check verifies, beside those of the 2-approximation.
bench_tangles() {
    local edges seed lower upper limit=${TIME_LIMIT:-40}
    for edges in ${EDGES:-100 300 1000}; do
        for ((seed = 1; seed <= RUNS; seed++)); do
            tangled_pair "$edges" "$seed"
            read -r _ lower upper < <(bounds "$limit" p.txt q.txt --eps 1)
            echo "tangle $seed of $edges edges: $lower to $upper within $limit s, a gap of" \
                "$(ratio $((100 * (upper - lower))) "$lower")%; --approx gives" \
                "$(belay stations p.txt q.txt --eps 1 --approx --json | jq -r '"\(.lower) to \(.upper)"')"
        done
    done
}

# TRACKS is a directory of curve files in metres, each with a header and then x and y first on each line.
bench_tracks() {
    local tracks=("${TRACKS:-.}"/*.dat) a b eps limit=${TIME_LIMIT:-60}
    [[ -f ${tracks[0]} ]] || { echo "tracks: TRACKS names no directory with .dat files" && return; }
    for a in "${tracks[@]}"; do
        for b in "${tracks[@]}"; do
            [[ $a < $b ]] || continue
            eps=$(belay distance hausdorff "$a" "$b" --json | jq -r .upper)
            bounds "$limit" "$a" "$b" --eps "1.01*$eps"
        done
    done | summary "pairs of tracks, 1% above their Hausdorff distance, within $limit s"
    for eps in 200 20; do
        for a in "${tracks[@]}"; do
            awk -v seed=7654321 "$uniform"' NR > 1 { printf "%.3f %.3f\n", $1 + uniform(-10, 10), $2 + uniform(-10, 10) }' "$a" >q.txt
            bounds "$limit" "$a" q.txt --eps "$eps"
        done | summary "each track and a copy with 10 m of noise, at $eps m, within $limit s"
    done
}
