#include "check/free_space/free_space.h"

/* A point of the diagram. */
typedef struct {
    Position on[2];
    Point parameters;
} Pairing;

static Number parameter_of(const Position *position) {
    return add(number_of_count(position->vertex), position->fraction);
}

static Pairing read_pairing(const Pair *pair) {
    Pairing pairing;
    for (int side = SIDE_P; side <= SIDE_Q; side++)
        pairing.on[side] = read_position(&pair->chains[side]);
    pairing.parameters =
        (Point){parameter_of(&pairing.on[SIDE_P]), parameter_of(&pairing.on[SIDE_Q])};
    return pairing;
}

static Pairing *read_path(Chain *path, const Pair *pair) {
    expect_word("path");
    *path = (Chain){.name = "path", .count = read_length()};
    require(path->count >= 1, "chain", "a chain has no vertices");
    path->vertices = allocate(path->count, sizeof(Point));
    path->written = allocate(path->count, sizeof(WrittenPoint));
    Pairing *corners = allocate(path->count, sizeof(Pairing));
    for (size_t v = 0; v < path->count; v++) {
        corners[v] = read_pairing(pair);
        path->vertices[v] = corners[v].parameters;
        path->written[v].x = parameter_word(&corners[v].on[SIDE_P]);
        path->written[v].y = parameter_word(&corners[v].on[SIDE_Q]);
    }
    return corners;
}

static bool is_free(const Pair *pair, const Pairing *at) {
    return distance_sign(&pair->eps, &at->on[SIDE_P].point, &at->on[SIDE_Q].point) <= 0;
}

static Pairing read_pairing_on(const Pair *pair, const Chain *path, size_t edge) {
    Pairing pairing = read_pairing(pair);
    require(is_on_segment(&path->vertices[edge], edge_end(path, edge), &pairing.parameters),
            "free-path", "a point is not on its segment of the path");
    return pairing;
}

static void require_free(const Pair *pair, const Pairing *at) {
    require(is_free(pair, at), "free-leash", "a point of the path is outside the free space");
}

/* The free space is convex in a cell, so it holds a step there if it holds the step's ends. */
static void check_step(const Pair *pair, const Pairing *from, const Pairing *to) {
    for (int side = SIDE_P; side <= SIDE_Q; side++)
        require(is_straight_step(&from->on[side], &to->on[side]) ||
                    is_straight_step(&to->on[side], &from->on[side]),
                "free-step", "a step does not stay in one cell");
    require_free(pair, to);
}

/* The steps along an edge need not be in order. They go from one end of it to the other without
 * leaving it, so they pass every point. */
static void check_free(const Pair *pair, const Chain *path, const Pairing *corners) {
    require_free(pair, &corners[0]);
    for (size_t edge = 0; edge + 1 < path->count; edge++) {
        Pairing at = corners[edge];
        expect_word("via");
        for (size_t count = read_length(); count > 0; count--) {
            Pairing next = read_pairing_on(pair, path, edge);
            check_step(pair, &at, &next);
            at = next;
        }
        check_step(pair, &at, &corners[edge + 1]);
    }
}

static void check_not_free(const Pair *pair, const Chain *path) {
    Pairing at = read_pairing_on(pair, path, read_index(edge_count(path)));
    require(!is_free(pair, &at), "not-free", "the point is in the free space");
}

/* From corner to corner, forward, along one chain at a time. */
static bool has_stairs(const Pair *pair, const Pairing *corners, size_t count) {
    for (int side = SIDE_P; side <= SIDE_Q; side++) {
        const Position *first = &corners[0].on[side], *last = &corners[count - 1].on[side];
        bool is_start = first->vertex == 0 && is_vertex(first);
        if (!is_start || !is_end(&pair->chains[side], last))
            return false;
    }
    for (size_t v = 0; v + 1 < count; v++) {
        int on_p = compare_positions(&corners[v + 1].on[SIDE_P], &corners[v].on[SIDE_P]);
        int on_q = compare_positions(&corners[v + 1].on[SIDE_Q], &corners[v].on[SIDE_Q]);
        bool goes_back = on_p < 0 || on_q < 0;
        bool moves_both = on_p > 0 && on_q > 0;
        if (goes_back || moves_both)
            return false;
    }
    return true;
}

PathClaims check_path(void) {
    PathClaims claims = {.pair.eps = read_eps()};
    for (int side = SIDE_P; side <= SIDE_Q; side++)
        read_named_vertices(&claims.pair.chains[side], side_name(side));
    const Pairing *corners = read_path(&claims.path, &claims.pair);
    expect_word("claim");
    claims.is_free = accept_word("free");
    if (claims.is_free) {
        check_free(&claims.pair, &claims.path, corners);
    } else {
        expect_word("not-free");
        check_not_free(&claims.pair, &claims.path);
    }
    claims.is_staircase = claims.is_free && has_stairs(&claims.pair, corners, claims.path.count);
    return claims;
}
