/* The claims at-most and no-cover. */
#include "check/check.h"

static Stations read_stations(const Chain *chain, const char *name) {
    expect_word("pitches");
    expect_word(name);
    Stations own = {.pitches = read_length()};
    require(own.pitches >= 1, "cover-ends", "a chain has no pitches");
    own.stations = allocate(own.pitches + 1, sizeof(Position));
    own.centres = allocate(own.pitches, sizeof(size_t));
    own.stations[0] = vertex_position(chain, 0);
    for (size_t i = 0; i < own.pitches; i++) {
        own.stations[i + 1] = read_position(chain);
        own.centres[i] = read_count();
        require(compare_positions(&own.stations[i], &own.stations[i + 1]) <= 0, "cover-order",
                "a pitch ends before it starts");
    }
    require(own.stations[own.pitches].vertex + 1 == chain->count, "cover-ends",
            "the pitches stop before the chain's end");
    return own;
}

/* A disk is convex, so it holds a pitch if it holds the pitch's ends and the vertices between. */
static bool holds(const Instance *instance, const Chain *chain, const Position ends[2],
                  const Point *centre) {
    for (size_t v = ends[0].vertex + 1; v <= ends[1].vertex; v++)
        if (distance_sign(instance, &chain->vertices[v], centre) > 0)
            return false;
    return distance_sign(instance, &ends[0].point, centre) <= 0 &&
           distance_sign(instance, &ends[1].point, centre) <= 0;
}

/* Returns the stations in cores. The last one is outside, or repeats a chain's one point. */
static size_t check_stations(const Chain *chain, const Stations *own) {
    size_t cost = 0, forced = 0;
    for (size_t i = 0; i <= own->pitches; i++) {
        char term = chain->terms[part_of(&own->stations[i])];
        require(!is_forbidden(term), "cover-terms", "a station is where they are forbidden");
        forced +=
            is_forced(term) && (i == 0 || own->stations[i - 1].vertex < own->stations[i].vertex);
        cost += i < own->pitches && !is_outside(term);
    }
    for (size_t v = 0; v < chain->count; v++)
        require(!is_forced(chain->terms[2 * v]) || forced-- > 0, "cover-terms",
                "a forced station is missing");
    return cost;
}

void check_cover(const Instance *instance, size_t pitches, Stations both[2]) {
    const Chain *chains = instance->chains;
    both[0] = read_stations(&chains[0], "P");
    both[1] = read_stations(&chains[1], "Q");
    require(check_stations(&chains[0], &both[0]) + check_stations(&chains[1], &both[1]) <= pitches,
            "cover-count", "the cover has more pitches than claimed");
    for (int side = 0; side < 2; side++)
        for (size_t i = 0; i < both[side].pitches; i++) {
            const Position *ends = &both[side].stations[i];
            size_t centre = both[side].centres[i], first = part_of(&ends[0]),
                   last = part_of(&ends[1]);
            require(centre <= both[!side].pitches, "cover-centre",
                    "a pitch's centre is no station");
            /* A pitch that only ends where a core starts does not overlap it. */
            require(!meets_core(&chains[side], first, last - (last > first && last % 2 == 0)) ||
                        holds(instance, &chains[side], ends, &both[!side].stations[centre].point),
                    "cover-disk", "a pitch leaves the disk around its centre");
        }
}

/* Whether the chain, going on from p in the direction of the edge uv, at once leaves the disk
 * around the point c of the segment ab that is nearest to p. That is so if uv . (p - c) >= 0. */
static bool leaves_disk(const Point *u, const Point *v, const Point *p, const Point *a,
                        const Point *b) {
    if (dot_sign(a, b, a, p) <= 0)
        return dot_sign(u, v, a, p) >= 0;
    if (dot_sign(a, b, b, p) >= 0)
        return dot_sign(u, v, b, p) >= 0;
    /* Here p - c = ap - ab (ab . ap) / |ab|^2. */
    return compare(multiply(dot(u, v, a, p), dot(a, b, a, b)),
                   multiply(dot(u, v, a, b), dot(a, b, a, p))) >= 0;
}

void check_witness(const Instance *instance) {
    int side = read_side();
    const Chain *own = &instance->chains[side], *other = &instance->chains[!side];
    Position at = read_position(own);
    /* The end of a chain is outside, but belongs to the pitch before it. */
    size_t part = part_of(&at) - (at.vertex > 0 && at.vertex + 1 == own->count);
    require(!is_outside(own->terms[part]), "witness-core", "the point needs no centre");
    for (size_t e = 0; e < edge_count(other); e++) {
        const Point *a = &other->vertices[e], *b = edge_end(other, e);
        int distance = segment_sign(instance, a, b, &at.point);
        require(distance >= 0, "witness-near", "the other chain is nearer than eps to the point");
        require(distance > 0 || (at.vertex + 1 < own->count &&
                                 leaves_disk(&own->vertices[at.vertex], edge_end(own, at.vertex),
                                             &at.point, a, b)),
                "witness-touch", "a disk that touches the point can hold a pitch from it");
    }
}
