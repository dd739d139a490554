#include "station/separable.h"

static bool misses_any(Segment edge, const Points *corners, Radius eps) {
    for (size_t i = corners->len; i-- > 0;)
        if (segment_cmp_distance(edge, corners->at[i], eps) > 0)
            return true;
    return false;
}

/* Each corner's ball is a span of the edge. Either two of those are apart, or all share a single
 * point, which the checker finds to be lost once it is a breakpoint. */
static Real separator_on(Segment edge, const Points *corners, Radius eps) {
    RealPool *pool = real_pool(eps.length);
    Span common = {real_int(pool, 0), real_int(pool, 1)};
    for (size_t i = 0; i < corners->len; i++) {
        Span ball;
        if (segment_near_point(&ball, edge, corners->at[i], eps))
            common = (Span){real_max(common.low, ball.low), real_min(common.high, ball.high)};
    }
    if (real_cmp(common.high, common.low) < 0)
        return real_between(common.high, common.low);
    return common.low;
}

static void find_separators(Positions *out, const Instance *instance, int side,
                            const Points *corners) {
    Chain other = instance->chains[other_side(side)];
    if (other.len == 1)
        return;
    Indices near = {0};
    box_tree_find(&near, &instance->edges[other_side(side)],
                  box_grow(box_of_point(corners->at[0]), instance->eps.length));
    for (size_t i = 0; i < near.len; i++) {
        Segment edge = chain_edge(other, near.at[i]);
        if (misses_any(edge, corners, instance->eps))
            continue;
        Real fraction = separator_on(edge, corners, instance->eps);
        VEC_PUSH(*out, position_keep(chain_position(other, near.at[i], fraction)));
    }
    VEC_CLEAR(near);
}

void separable_add(Separable *rows, const Instance *instance, int side, Position from,
                   Position to) {
    rows->count++;
    if (!rows->has_proof)
        return;
    Points corners = {0};
    chain_part(&corners, instance->chains[side], from, to);
    find_separators(&rows->separators, instance, side, &corners);
    VEC_PUSH(rows->ends, position_keep(to));
    VEC_CLEAR(corners);
}

void separable_merge(Separable *rows, Separable *newer) {
    if (newer->count > rows->count) {
        Separable older = *rows;
        *rows = *newer;
        *newer = older;
    }
    separable_clear(newer);
}

void separable_clear(Separable *rows) {
    VEC_CLEAR(rows->ends);
    VEC_CLEAR(rows->separators);
    rows->count = 0;
}

static void list_breakpoints(Positions *out, Chain chain, const Positions *ends,
                             const Positions *separators) {
    for (size_t v = 0; v < chain.len; v++)
        VEC_PUSH(*out, chain_vertex(chain, v));
    for (size_t i = 0; i < ends->len; i++)
        VEC_PUSH(*out, ends->at[i]);
    for (size_t i = 0; i < separators->len; i++)
        VEC_PUSH(*out, separators->at[i]);
    positions_normalise(out);
}

/* No two rows share a cell, so each can weigh as much as the scale. */
Refutation separable_refutation(const Separable rows[2], const Instance *instance) {
    assert(instance->plain);
    Refutation r = {.method = BY_WEIGHTS, .scale = 1};
    for (int side = 0; side < 2; side++) {
        const Positions *ends = &rows[side].ends;
        assert(ends->len == rows[side].count);
        list_breakpoints(&r.breakpoints[side], instance->chains[side], ends,
                         &rows[other_side(side)].separators);
        size_t from = 0;
        for (size_t i = 0; i < ends->len; i++) {
            size_t to = positions_find(&r.breakpoints[side], ends->at[i]);
            StatedRow row = {.side = side, .from = from, .to = to, .closed_to = true, .weight = 1};
            VEC_PUSH(r.rows, row);
            from = to;
        }
    }
    r.stations = r.rows.len;
    return r;
}
