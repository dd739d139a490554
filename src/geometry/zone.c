#include "geometry/zone.h"

#include <assert.h>

/* The first part of a stretch that is outside the allowed ones, which are in order. If there is
 * none, the result does not end after it starts. */
static Stretch first_forbidden(Stretch rest, const Stretches *allowed) {
    for (size_t i = 0; i < allowed->len; i++) {
        Stretch own = allowed->at[i];
        if (position_cmp(own.from, rest.from) <= 0 && position_cmp(rest.from, own.to) < 0)
            rest.from = own.to;
        else if (position_cmp(rest.from, own.from) < 0 && position_cmp(own.from, rest.to) < 0)
            rest.to = own.from;
    }
    return rest;
}

static bool is_allowed_throughout(size_t edge, const Stretches *allowed) {
    for (size_t i = 0; i < allowed->len; i++)
        if (position_ceiling(allowed->at[i].from) <= edge && edge < allowed->at[i].to.vertex)
            return true;
    return false;
}

bool zone_find_intruder(Position *intruder, Segment core, Chain other, const BoxTree *edges,
                        const Stretches *allowed, Radius eps) {
    assert(edges->count == chain_edge_count(other));
    Indices near = {0};
    bool found = false;
    box_tree_find(&near, edges, box_grow(segment_box(core), eps.length));
    for (size_t i = 0; i < near.len && !found; i++) {
        Span span;
        /* Most edges near a core are its own tile's, and cutting one takes square roots. */
        if (is_allowed_throughout(near.at[i], allowed) ||
            !segment_near_segment(&span, chain_edge(other, near.at[i]), core, eps))
            continue;
        Stretch within = {chain_position(other, near.at[i], span.low),
                          chain_position(other, near.at[i], span.high)};
        Stretch rest = first_forbidden(within, allowed);
        /* Either the whole inside of the span is nearer than eps, or none of it, so one point
         * tells.
         */
        if (position_cmp(rest.from, rest.to) < 0 || other.len == 1) {
            *intruder = other.len == 1 ? rest.from : position_between(rest.from, rest.to);
            found = segment_cmp_distance(core, chain_point(other, *intruder), eps) < 0;
        }
    }
    VEC_CLEAR(near);
    return found;
}
