#include "station/grid/seed.h"

enum { MAX_STEP_POINTS = 4000000 };

/* An edge of `side`, and what is found from it: positions, whose index is 2 * edge + side. */
typedef struct {
    const Instance *instance;
    int side;
    size_t edge, limit;
    Indices near; /* edges of the other chain */
    Findings *out;
} Stepper;

/* Adds start + i * step for i = 0, 1, ... while that is on the edge. */
static void add_progression(Stepper *s, int side, size_t edge, Real start, Real step) {
    Real at = start;
    for (size_t i = 0; i <= s->limit && s->out->len < MAX_STEP_POINTS; i++) {
        int off = (real_cmp_int(at, 1) >= 0) - (real_sign(at) <= 0);
        if (off == real_sign(step))
            return;
        if (off == 0)
            VEC_PUSH(*s->out, (Finding){2 * edge + (size_t)side, at});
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

/* Steps along the edge and a parallel one of the other chain, from one end of the first. */
static void add_steps(Stepper *s, size_t other_edge, int end) {
    const Instance *instance = s->instance;
    int side = s->side;
    Segment own = chain_edge(instance->chains[side], s->edge);
    Segment other = chain_edge(instance->chains[other_side(side)], other_edge);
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
         has_nearer(instance->chains[other_side(side)], &s->near, own, real_div(apart, dd))))
        return;
    Real step = real_div(real_sqrt(room), end ? real_neg(dd) : dd);
    add_progression(s, side, s->edge, real_int(instance->pool, end), step);
    add_progression(s, other_side(side), other_edge, real_div(point_dot(e, offset), ee),
                    real_div(real_mul(step, point_dot(d, e)), ee));
}

typedef struct {
    Grid *grid;
    size_t limit;
} Seeding;

static int compare_findings(const void *left, const void *right) {
    const Finding *a = left, *b = right;
    return position_cmp((Position){a->index, a->number}, (Position){b->index, b->number});
}

/* The items are the edges of P, and then those of Q. Steps from the two ends of an edge often meet,
 * so repeats are dropped here, where threads share the work. */
static void find_steps(Findings *out, const Instance *own, const void *context, size_t item) {
    const Seeding *seeding = context;
    size_t first = out->len, kept = first, split = own->chains[0].len - 1;
    Stepper s = {own, item >= split, item - (item >= split ? split : 0), seeding->limit,
                 .out = out};
    Segment edge = chain_edge(own->chains[s.side], s.edge);
    box_tree_find(&s.near, &own->edges[other_side(s.side)],
                  box_grow(segment_box(edge), own->eps.length));
    for (size_t i = 0; i < s.near.len; i++) {
        Segment other = chain_edge(own->chains[other_side(s.side)], s.near.at[i]);
        if (point_cross_sign(edge.from, edge.to, other.from, other.to) != 0)
            continue;
        add_steps(&s, s.near.at[i], 0);
        add_steps(&s, s.near.at[i], 1);
    }
    VEC_CLEAR(s.near);
    if (out->len > first)
        mem_sort(out->at + first, out->len - first, sizeof(Finding), compare_findings);
    for (size_t i = first; i < out->len; i++)
        if (kept == first || compare_findings(&out->at[kept - 1], &out->at[i]) != 0)
            out->at[kept++] = out->at[i];
    out->len = kept;
}

static bool take_steps(void *context, size_t item, const Finding *found, size_t count) {
    (void)item;
    Grid *grid = ((const Seeding *)context)->grid;
    for (size_t i = 0; i < count; i++)
        grid_add(grid, (int)(found[i].index % 2), (Position){found[i].index / 2, found[i].number});
    return grid->pending[0].len + grid->pending[1].len < MAX_STEP_POINTS;
}

void seed_steps(Grid *grid, size_t limit, const Deadline *deadline) {
    const Chain *chains = grid->instance->chains;
    Seeding seeding = {grid, limit};
    if (chains[0].len > 1 && chains[1].len > 1)
        lanes_run(grid->lanes,
                  &(Survey){chains[0].len + chains[1].len - 2, find_steps, take_steps, &seeding},
                  deadline);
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
                grid_add(grid, other_side(owner->side),
                         i % 2 ? part->stretch.to : part->stretch.from);
        }
    }
    return ties ? (double)ties / (double)(ties + misses) : 0;
}
