/* The claims at-most and not-cover. */
#include "check/stations/stations.h"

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
    require(is_end(chain, &own.stations[own.pitches]), "cover-ends",
            "the pitches stop before the chain's end");
    return own;
}

/* A disk is convex, so it holds a pitch if it holds the pitch's ends and the vertices between. */
static bool holds(const Radius *eps, const Chain *chain, const Position ends[2],
                  const Point *centre) {
    for (size_t v = ends[0].vertex + 1; v <= ends[1].vertex; v++)
        if (distance_sign(eps, &chain->vertices[v], centre) > 0)
            return false;
    return distance_sign(eps, &ends[0].point, centre) <= 0 &&
           distance_sign(eps, &ends[1].point, centre) <= 0;
}

static void check_terms_obeyed(const Chain *chain, const char *terms, const Stations *own) {
    bool *has_station = allocate(chain->count, sizeof(bool));
    for (size_t i = 0; i <= own->pitches; i++) {
        const Position *station = &own->stations[i];
        require(!is_forbidden(terms[part_of(station)]), "cover-terms",
                "a station is where they are forbidden");
        if (is_vertex(station))
            has_station[station->vertex] = true;
    }
    for (size_t v = 0; v < chain->count; v++)
        require(has_station[v] || !is_forced(terms[vertex_part(v)]), "cover-terms",
                "a forced station is missing");
    discard(has_station);
}

static size_t pitches_from_cores(const char *terms, const Stations *own) {
    size_t count = 0;
    for (size_t i = 0; i < own->pitches; i++)
        if (!is_outside(terms[part_of(&own->stations[i])]))
            count++;
    return count;
}

/* A pitch that only ends where a core starts does not overlap it. */
static bool overlaps_core(const char *terms, const Position ends[2]) {
    size_t first = part_of(&ends[0]), last = part_of(&ends[1]);
    assert(first <= last);
    if (last > first && is_vertex_part(last))
        last--;
    for (size_t part = first; part <= last; part++)
        if (!is_outside(terms[part]))
            return true;
    return false;
}

static void check_centres(const Instance *instance, const Stations both[2], int side) {
    const Pair *pair = instance->pair;
    const Stations *own = &both[side], *other = &both[other_side(side)];
    for (size_t i = 0; i < own->pitches; i++) {
        const Position *ends = &own->stations[i];
        require(own->centres[i] <= other->pitches, "cover-centre",
                "a pitch's centre is no station");
        const Point *centre = &other->stations[own->centres[i]].point;
        require(!overlaps_core(instance->terms[side], ends) ||
                    holds(&pair->eps, &pair->chains[side], ends, centre),
                "cover-disk", "a pitch leaves the disk around its centre");
    }
}

void check_cover(const Instance *instance, size_t pitches, Stations both[2]) {
    const Chain *chains = instance->pair->chains;
    size_t counted = 0;
    for (int side = SIDE_P; side <= SIDE_Q; side++)
        both[side] = read_stations(&chains[side], side_name(side));
    for (int side = SIDE_P; side <= SIDE_Q; side++) {
        check_terms_obeyed(&chains[side], instance->terms[side], &both[side]);
        counted += pitches_from_cores(instance->terms[side], &both[side]);
    }
    require(counted <= pitches, "cover-count", "the cover has more pitches than claimed");
    for (int side = SIDE_P; side <= SIDE_Q; side++)
        check_centres(instance, both, side);
}

void check_not_cover(const Pair *pair, Stations both[2]) {
    for (int side = SIDE_P; side <= SIDE_Q; side++) {
        expect_word("stations");
        expect_word(side_name(side));
        size_t inner = read_length();
        both[side] =
            (Stations){.pitches = inner + 1, .stations = read_division(&pair->chains[side], inner)};
    }
    expect_word("claim");
    expect_word("not-cover");
    int side = read_side();
    const Position *ends = &both[side].stations[read_index(both[side].pitches)];
    const Stations *other = &both[other_side(side)];
    for (size_t i = 0; i <= other->pitches; i++)
        require(!holds(&pair->eps, &pair->chains[side], ends, &other->stations[i].point),
                "not-cover", "a station's disk holds the pitch");
}
