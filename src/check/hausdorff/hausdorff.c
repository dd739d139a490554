/* Claims about the Hausdorff distance, or the directed one from P to Q. */
#include "check/check.h"

/* The points within eps of an edge are convex, so they hold a straight piece if they hold its ends.
 */
static void check_pieces(const Instance *instance, int side) {
    const Chain *own = &instance->chains[side], *other = &instance->chains[!side];
    expect_word("pieces");
    expect_word(side ? "Q" : "P");
    size_t count = read_length();
    Position from = vertex_position(own, 0);
    for (size_t i = 0; i < count; i++) {
        Position to = read_position(own);
        size_t edge = read_count();
        require(edge < edge_count(other), "hausdorff-edge", "there is no such edge");
        require(is_straight_step(&from, &to), "hausdorff-piece",
                "a piece goes back or past a vertex");
        const Point *a = &other->vertices[edge], *b = edge_end(other, edge);
        require(segment_sign(instance, a, b, &from.point) <= 0 &&
                    segment_sign(instance, a, b, &to.point) <= 0,
                "hausdorff-near", "a piece is further than eps from its edge");
        from = to;
    }
    require(count > 0 && from.vertex + 1 == own->count, "hausdorff-ends",
            "the pieces stop before the chain's end");
}

void check_hausdorff(const Instance *instance, bool directed, Relation relation) {
    if (relation == AT_MOST) {
        for (int side = 0; side < (directed ? 1 : 2); side++)
            check_pieces(instance, side);
        return;
    }
    expect_word("point");
    int side = read_side();
    require(side == 0 || !directed, "hausdorff-side", "the directed distance needs a point of P");
    const Chain *other = &instance->chains[!side];
    Position at = read_position(&instance->chains[side]);
    for (size_t e = 0; e < edge_count(other); e++)
        require(segment_sign(instance, &other->vertices[e], edge_end(other, e), &at.point) >=
                    (relation == ABOVE),
                "hausdorff-far", "the other chain is too near to the point");
}
