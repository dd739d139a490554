/* An upper bound lists a route of cells from the starts to the ends. A lower bound lists a wall,
 * which runs along the sides of cells, and which every path between those corners must cross. */
#include "check/weak/weak.h"

/* A cell, by its two edges; or a corner of one, by its two vertices. */
typedef struct {
    size_t on[2];
} Place;

static Place read_place(const size_t limits[2]) {
    Place place;
    for (int side = SIDE_P; side <= SIDE_Q; side++)
        place.on[side] = read_index(limits[side]);
    return place;
}

/* The number of places that follow, of which there is at least one. */
static size_t read_heading(const char *word) {
    expect_word(word);
    size_t count = read_length();
    require(count > 0, "syntax", "a route or a wall is empty");
    return count;
}

/* The chain on which two neighbours differ. */
static int moved_side(Place from, Place to) {
    size_t length = 0;
    for (int side = SIDE_P; side <= SIDE_Q; side++)
        length +=
            greater_count(from.on[side], to.on[side]) - lesser_count(from.on[side], to.on[side]);
    require(length == 1, "weak-step", "a step does not change just one index by 1");
    return from.on[SIDE_P] != to.on[SIDE_P] ? SIDE_P : SIDE_Q;
}

/* The sign of the corner's leash less eps. */
static int excess_at(const Pair *pair, size_t on_p, size_t on_q) {
    return distance_sign(&pair->eps, &pair->chains[SIDE_P].vertices[on_p],
                         &pair->chains[SIDE_Q].vertices[on_q]);
}

static void require_free(bool is_free) {
    require(is_free, "route-free", "the route passes a place with no free pair");
}

/* The free pairs of a cell are convex, so a path goes straight from each free side to the next. */
static void check_route(const Pair *pair) {
    const Chain *chains = pair->chains;
    const size_t edges[2] = {edge_count(&chains[SIDE_P]), edge_count(&chains[SIDE_Q])};
    require_free(excess_at(pair, 0, 0) <= 0);
    require_free(excess_at(pair, chains[SIDE_P].count - 1, chains[SIDE_Q].count - 1) <= 0);
    size_t count = read_heading("route");
    Place first = read_place(edges), at = first;
    for (size_t i = 1; i < count; i++) {
        Place to = read_place(edges);
        int moved = moved_side(at, to), still = other_side(moved);
        const Point *passed = &chains[moved].vertices[greater_count(at.on[moved], to.on[moved])];
        require_free(is_free_beside(&pair->eps, AT_MOST, passed, &chains[still], to.on[still]));
        at = to;
    }
    for (int side = SIDE_P; side <= SIDE_Q; side++)
        require(first.on[side] == 0 && at.on[side] + 1 == edges[side], "route-ends",
                "the route does not run from the first cell to the last");
}

static void require_blocked(bool is_blocked) {
    require(is_blocked, "wall-blocked", "the wall has a free pair");
}

static void check_wall(const Pair *pair, Relation relation) {
    const Chain *chains = pair->chains;
    const size_t vertices[2] = {chains[SIDE_P].count, chains[SIDE_Q].count};
    size_t count = read_heading("wall");
    Place first = read_place(vertices), at = first;
    int excess = excess_at(pair, at.on[SIDE_P], at.on[SIDE_Q]); /* the wall may be no more */
    require_blocked(excess > 0 || (excess == 0 && relation == AT_LEAST));
    for (size_t i = 1; i < count; i++) {
        Place to = read_place(vertices);
        int moved = moved_side(at, to), still = other_side(moved);
        require_blocked(!is_free_beside(&pair->eps, relation, &chains[still].vertices[to.on[still]],
                                        &chains[moved], lesser_count(at.on[moved], to.on[moved])));
        at = to;
    }
    bool starts_above = first.on[SIDE_P] == 0 || first.on[SIDE_Q] + 1 == vertices[SIDE_Q];
    bool ends_below = at.on[SIDE_Q] == 0 || at.on[SIDE_P] + 1 == vertices[SIDE_P];
    require(starts_above && ends_below, "wall-ends",
            "the wall does not run from the left or upper border to the right or lower one");
}

void check_weak(const Pair *pair, Relation relation) {
    if (relation == AT_MOST)
        check_route(pair);
    else
        check_wall(pair, relation);
}
