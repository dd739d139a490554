#include "check/hausdorff/hausdorff.h"

/* The points within eps of an edge are convex, so they hold a straight piece if they hold its ends.
 */
void check_near_pieces(const Pair *pair, int side, List *edges) {
    const Chain *own = &pair->chains[side], *other = &pair->chains[other_side(side)];
    expect_word("pieces");
    expect_word(side_name(side));
    size_t count = read_length();
    Position from = vertex_position(own, 0);
    for (size_t i = 0; i < count; i++) {
        Position to = read_position(own);
        size_t edge = read_count();
        require(edge < edge_count(other), "hausdorff-edge", "there is no such edge");
        require(is_straight_step(&from, &to), "hausdorff-piece",
                "a piece goes back or past a vertex");
        const Point *a = &other->vertices[edge], *b = edge_end(other, edge);
        require(segment_sign(&pair->eps, a, b, &from.point) <= 0 &&
                    segment_sign(&pair->eps, a, b, &to.point) <= 0,
                "hausdorff-near", "a piece is further than eps from its edge");
        if (edges) {
            list_add(&edges[side], edge_at(own, &from));
            list_add(&edges[other_side(side)], edge);
        }
        from = to;
    }
    /* A chain of one vertex is at its end from the start, but needs a piece all the same. */
    require(count > 0 && is_end(own, &from), "hausdorff-ends",
            "the pieces stop before the chain's end");
}

static void check_far_point(const Pair *pair, int side, Relation relation) {
    const Chain *other = &pair->chains[other_side(side)];
    Position at = read_position(&pair->chains[side]);
    for (size_t e = 0; e < edge_count(other); e++) {
        int distance = segment_sign(&pair->eps, &other->vertices[e], edge_end(other, e), &at.point);
        bool is_far_enough = distance > 0 || (distance == 0 && relation != ABOVE);
        require(is_far_enough, "hausdorff-far", "the other chain is too near to the point");
    }
}

void check_hausdorff(const Pair *pair, Relation relation) {
    if (relation == AT_MOST) {
        check_near_pieces(pair, SIDE_P, NULL);
        check_near_pieces(pair, SIDE_Q, NULL);
        return;
    }
    expect_word("point");
    check_far_point(pair, read_side(), relation);
}

void check_directed(const Pair *pair, Relation relation) {
    if (relation == AT_MOST) {
        check_near_pieces(pair, SIDE_P, NULL);
        return;
    }
    expect_word("point");
    int side = read_side();
    require(side == SIDE_P, "hausdorff-side", "the directed distance needs a point of P");
    check_far_point(pair, side, relation);
}
