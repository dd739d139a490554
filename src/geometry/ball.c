#include "geometry/ball.h"

#include <assert.h>

static bool is_single(Stretch stretch) {
    return position_cmp(stretch.from, stretch.to) == 0;
}

/* Whether a stretch on the edge that leaves `corner` is one with the stretch before it. Two that
 * only touch on the circle stay apart, unless one of them is no more than that point. */
static bool continues(Stretch before, Stretch next, Point corner, Point centre, Radius radius) {
    if (position_cmp(before.to, next.from) != 0)
        return false;
    return is_single(next) || is_single(before) || point_cmp_distance(corner, centre, radius) < 0;
}

void ball_find(Stretches *out, Chain chain, const BoxTree *edges, Point centre, Radius radius) {
    assert(edges->count == chain_edge_count(chain));
    Indices near = {0};
    box_tree_find(&near, edges, box_grow(box_of_point(centre), radius.length));
    size_t start = out->len;
    for (size_t i = 0; i < near.len; i++) {
        size_t e = near.at[i];
        Span span;
        if (!segment_near_point(&span, chain_edge(chain, e), centre, radius))
            continue;
        Stretch next = {chain_position(chain, e, span.low), chain_position(chain, e, span.high)};
        if (out->len > start && continues(VEC_LAST(*out), next, chain.at[e], centre, radius))
            VEC_LAST(*out).to = next.to;
        else
            VEC_PUSH(*out, next);
    }
    VEC_CLEAR(near);
}

void stretches_intersect(Stretches *a, const Stretches *b) {
    Stretches both = {0};
    for (size_t i = 0, j = 0; i < a->len && j < b->len;) {
        Stretch p = a->at[i], q = b->at[j];
        bool p_ends_first = position_cmp(p.to, q.to) <= 0;
        Stretch common = {position_cmp(p.from, q.from) >= 0 ? p.from : q.from,
                          p_ends_first ? p.to : q.to};
        if (position_cmp(common.from, common.to) <= 0)
            VEC_PUSH(both, common);
        if (p_ends_first)
            i++;
        else
            j++;
    }
    VEC_CLEAR(*a);
    *a = both;
}
