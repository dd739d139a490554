#include "check/matching/matching.h"

/* Whether the vertices that one side passes on its way are within eps of where the other waits. */
static bool passes_near(const Pair *pair, int side, const Position *from, const Position *to,
                        const Point *waiting) {
    for (size_t v = from->vertex + 1; v <= to->vertex; v++)
        if (distance_sign(&pair->eps, &pair->chains[side].vertices[v], waiting) > 0)
            return false;
    return true;
}

static void require_leash(bool is_short_enough) {
    require(is_short_enough, "frechet-leash", "the matching pairs points further apart than eps");
}

/* The leash is convex along a straight step, so it is longest at a vertex or at an end. The
 * caller has checked it at `from`. */
static void check_step(const Pair *pair, const Position from[2], const Position to[2]) {
    for (int side = SIDE_P; side <= SIDE_Q; side++) {
        int across = other_side(side);
        bool is_alone = compare_positions(&from[across], &to[across]) == 0;
        bool is_allowed = false;
        if (is_alone) /* then it may pass vertices, which are looked at below */
            is_allowed = compare_positions(&from[side], &to[side]) <= 0;
        else
            is_allowed = is_straight_step(&from[side], &to[side]);
        require(is_allowed, "frechet-step",
                "a step goes back, or past a vertex while the other chain moves");
        if (is_alone)
            require_leash(passes_near(pair, side, &from[side], &to[side], &from[across].point));
    }
    require_leash(distance_sign(&pair->eps, &to[SIDE_P].point, &to[SIDE_Q].point) <= 0);
}

size_t check_matching(const Pair *pair,
                      void (*check_gait)(const Position from[2], const Position to[2])) {
    const Chain *chains = pair->chains;
    Position at[2] = {vertex_position(&chains[SIDE_P], 0), vertex_position(&chains[SIDE_Q], 0)};
    require_leash(distance_sign(&pair->eps, &at[SIDE_P].point, &at[SIDE_Q].point) <= 0);
    expect_word("steps");
    size_t count = read_length();
    for (size_t i = 0; i < count; i++) {
        Position to[2];
        for (int side = SIDE_P; side <= SIDE_Q; side++)
            to[side] = read_position(&chains[side]);
        check_step(pair, at, to);
        if (check_gait)
            check_gait(at, to);
        at[SIDE_P] = to[SIDE_P];
        at[SIDE_Q] = to[SIDE_Q];
    }
    require(is_end(&chains[SIDE_P], &at[SIDE_P]) && is_end(&chains[SIDE_Q], &at[SIDE_Q]),
            "frechet-ends", "the matching stops before the chains' ends");
    return count;
}
