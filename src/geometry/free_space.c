#include "geometry/free_space.h"

#include <assert.h>

/* Replaces the longest leash with that at a point of the diagram, if this is longer. */
static void try_place(Leash *longest, const Chain chains[2], size_t edge, Point parameters) {
    Leash leash = {.edge = edge};
    if (!chain_locate(&leash.on[SIDE_P], chains[SIDE_P], parameters.x) ||
        !chain_locate(&leash.on[SIDE_Q], chains[SIDE_Q], parameters.y))
        return;
    leash.distance_squared = point_distance_squared(chain_point(chains[SIDE_P], leash.on[SIDE_P]),
                                                    chain_point(chains[SIDE_Q], leash.on[SIDE_Q]));
    if (longest->distance_squared &&
        real_cmp(leash.distance_squared, longest->distance_squared) <= 0)
        return;
    position_keep(leash.on[SIDE_P]);
    position_keep(leash.on[SIDE_Q]);
    real_keep(leash.distance_squared);
    *longest = leash;
}

/* Along the step, the chain's parameter runs from `from` to `to`. */
static void cross_vertices(Points *crossings, Chain chain, Segment step, Real from, Real to) {
    Position low, high;
    if (!chain_locate(&low, chain, real_min(from, to)) ||
        !chain_locate(&high, chain, real_max(from, to)))
        return;
    RealPool *pool = real_pool(from);
    for (size_t v = low.vertex + 1; v <= high.vertex; v++) {
        RealScope scope = real_scope_open(pool);
        Real fraction = real_div(real_sub(real_int(pool, (slong)v), from), real_sub(to, from));
        VEC_PUSH(*crossings, point_keep(point_mix(step.from, step.to, fraction)));
        real_scope_close(pool, scope);
    }
}

void free_space_crossings(Points *crossings, const Chain chains[2], Segment step) {
    cross_vertices(crossings, chains[SIDE_P], step, step.from.x, step.to.x);
    cross_vertices(crossings, chains[SIDE_Q], step, step.from.y, step.to.y);
}

/* Within a cell of the diagram the distance is convex along a line, so it peaks at the ends of the
 * path's edge or where the edge passes a vertex of a chain. */
Leash free_space_longest_leash(const Chain chains[2], Chain path) {
    assert(path.len > 0);
    RealPool *pool = real_pool(path.at[0].x);
    Leash longest = {0};
    Points places = {0};
    try_place(&longest, chains, 0, path.at[0]);
    for (size_t edge = 0; edge + 1 < path.len; edge++) {
        RealScope scope = real_scope_open(pool);
        places.len = 0;
        free_space_crossings(&places, chains, chain_edge(path, edge));
        VEC_PUSH(places, path.at[edge + 1]);
        for (size_t i = 0; i < places.len; i++)
            try_place(&longest, chains, edge, places.at[i]);
        real_scope_close(pool, scope);
    }
    VEC_CLEAR(places);
    return longest;
}

size_t chain_furthest_vertex(Chain chain, Point centre) {
    assert(chain.len > 0);
    RealPool *pool = real_pool(centre.x);
    RealScope scope = real_scope_open(pool);
    size_t furthest = 0;
    Real greatest = point_distance_squared(chain.at[0], centre);
    for (size_t v = 1; v < chain.len; v++) {
        Real distance = point_distance_squared(chain.at[v], centre);
        if (real_cmp(distance, greatest) > 0) {
            furthest = v;
            greatest = distance;
        }
    }
    real_scope_close(pool, scope);
    return furthest;
}

void radius_format_excess(Text *out, Real distance_squared, Radius radius) {
    Real distance = real_sqrt(distance_squared);
    text_put(out, "at distance ");
    real_format(out, distance);
    text_put(out, ", which exceeds ");
    real_format(out, radius.length);
    text_put(out, " by ");
    real_describe(out, real_sub(distance, radius.length));
}
