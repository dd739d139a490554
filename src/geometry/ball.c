#include "geometry/ball.h"

static bool is_single(Stretch stretch) {
    return position_cmp(stretch.from, stretch.to) == 0;
}

void ball_find(Stretches *out, Chain chain, const BoxTree *edges, Point centre, Radius radius) {
    Indices near = {0};
    box_tree_find(&near, edges, box_grow(box_of_point(centre), radius.length));
    size_t start = out->len;
    for (size_t i = 0; i < near.len; i++) {
        size_t e = near.at[i];
        Span span;
        if (!segment_near_point(&span, chain_edge(chain, e), centre, radius))
            continue;
        Stretch next = {chain_position(chain, e, span.low), chain_position(chain, e, span.high)};
        if (out->len > start && position_cmp(VEC_LAST(*out).to, next.from) == 0 &&
            (is_single(next) || is_single(VEC_LAST(*out)) ||
             point_cmp_distance(chain.at[e], centre, radius) < 0))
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
        i += p_ends_first;
        j += !p_ends_first;
    }
    VEC_CLEAR(*a);
    *a = both;
}
