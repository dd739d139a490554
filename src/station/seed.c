#include "station/seed.h"

enum { MAX_STEP_POINTS = 2000000 };

/* Adds start + i * step for i = 0, 1, ... while that is on the edge. */
static void add_progression(Grid *grid, int side, size_t edge, Real start, Real step,
                            size_t limit) {
    Real at = start;
    for (size_t i = 0; i <= limit && grid->pending[side].len < MAX_STEP_POINTS; i++) {
        int off = (real_cmp_int(at, 1) >= 0) - (real_sign(at) <= 0);
        if (off == real_sign(step))
            return;
        if (off == 0)
            grid_add(grid, side, (Position){edge, real_keep(at)});
        at = real_add(at, step);
    }
}

/* Whether one of the edges is nearer to the middle of `own` than this squared distance. */
static bool has_nearer(Chain chain, const Indices *edges, Segment own, Real squared) {
    Point middle = point_mix(own.from, own.to, real_ratio(real_pool(squared), 1, 2));
    for (size_t i = 0; i < edges->len; i++)
        if (segment_cmp_distance(chain_edge(chain, edges->at[i]), middle,
                                 (Radius){.squared = squared}) < 0)
            return true;
    return false;
}

/* Steps along an edge of `side` and a parallel edge of the other chain, from one end of the first.
 */
static void add_steps(Grid *grid, int side, size_t edge, size_t other_edge, int end,
                      const Indices *near, size_t limit) {
    const Instance *instance = grid->instance;
    Segment own = chain_edge(instance->chains[side], edge);
    Segment other = chain_edge(instance->chains[!side], other_edge);
    Point vertex = end ? own.to : own.from;
    if (segment_cmp_distance(other, vertex, instance->eps) > 0)
        return;
    Point d = segment_direction(own), e = segment_direction(other);
    Point offset = point_sub(vertex, other.from);
    Real dd = point_dot(d, d), ee = point_dot(e, e);
    Real apart = real_square(point_cross(d, offset)),
         room = real_sub(real_mul(instance->eps.squared, dd), apart);
    /* Edges that barely reach each other take tiny steps, which nobody needs if another is nearer.
     */
    if (real_sign(room) <= 0 ||
        (real_cmp(room, apart) < 0 &&
         has_nearer(instance->chains[!side], near, own, real_div(apart, dd))))
        return;
    Real step = real_div(real_sqrt(room), end ? real_neg(dd) : dd);
    add_progression(grid, side, edge, real_int(instance->pool, end), step, limit);
    add_progression(grid, !side, other_edge, real_div(point_dot(e, offset), ee),
                    real_div(real_mul(step, point_dot(d, e)), ee), limit);
}

void seed_steps(Grid *grid, size_t limit, const Deadline *deadline) {
    const Instance *instance = grid->instance;
    Indices near = {0};
    for (int side = 0; side < 2 && instance->chains[!side].len > 1; side++)
        for (size_t e = 0; e + 1 < instance->chains[side].len && !deadline_passed(deadline); e++) {
            Segment own = chain_edge(instance->chains[side], e);
            box_tree_find(&near, &instance->edges[!side],
                          box_grow(segment_box(own), instance->eps.length));
            for (size_t i = 0; i < 2 * near.len; i++) {
                Segment other = chain_edge(instance->chains[!side], near.at[i / 2]);
                RealScope scope = real_scope_open(instance->pool);
                if (point_cross_sign(own.from, own.to, other.from, other.to) == 0)
                    add_steps(grid, side, e, near.at[i / 2], (int)(i % 2), &near, limit);
                real_scope_close(instance->pool, scope);
            }
        }
    VEC_CLEAR(near);
}

double seed_circles(Grid *grid, bool add) {
    size_t ties = 0, misses = 0;
    for (size_t id = 0; id < grid->points.len; id++) {
        const Breakpoint *owner = &grid->points.at[id];
        for (size_t i = 0; i < 2 * owner->part_count; i++) {
            const BallPart *part = &grid->parts.at[owner->first_part + i / 2];
            bool known = part->end_ids[i % 2] != NONE;
            ties += part->lost[i % 2] != PAST_NEITHER;
            misses += !known;
            if (add && !known)
                grid_add(grid, !owner->side, i % 2 ? part->stretch.to : part->stretch.from);
        }
    }
    return ties ? (double)ties / (double)(ties + misses) : 0;
}
