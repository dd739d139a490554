#include "station/grid/seed.h"

/* Bounds the memory of seeding. Repeats count, so the search may go on with only some of the seeds.
 */
enum { MAX_STEP_POINTS = 4000000 };

typedef enum { FROM_START, FROM_END } Origin;

/* An edge of `side`, and the positions that are found from it on both chains. */
typedef struct {
    const Instance *instance;
    int side;
    size_t edge;
    size_t limit; /* on the steps in a row */
    size_t room;  /* for further positions */
    Indices near; /* edges of the other chain */
    Positions found[2];
} Stepper;

/* Adds start + i * step for i = 0, 1, ... wherever that is inside the edge. */
static void add_progression(Stepper *s, int side, size_t edge, Real start, Real step) {
    int way = real_sign(step);
    Real at = start;
    for (size_t i = 0; i <= s->limit && s->room > 0; i++) {
        bool is_past_end = real_cmp_int(at, 1) >= 0, is_before_start = real_sign(at) <= 0;
        bool has_left = way > 0 ? is_past_end : is_before_start;
        if (has_left || way == 0)
            return;
        if (!is_past_end && !is_before_start) {
            VEC_PUSH(s->found[side], (Position){edge, at});
            s->room--;
        }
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

/* Steps along the edge and a parallel one of the other chain. If they are h apart, a station is at
 * most sqrt(eps^2 - h^2) further on than one of the other colour. */
static void add_steps(Stepper *s, size_t other_edge, Origin origin) {
    const Instance *instance = s->instance;
    Chain other_chain = instance->chains[other_side(s->side)];
    Segment own = chain_edge(instance->chains[s->side], s->edge);
    Segment other = chain_edge(other_chain, other_edge);
    Point vertex = origin == FROM_START ? own.from : own.to;
    if (segment_cmp_distance(other, vertex, instance->eps) > 0)
        return;
    Point d = segment_direction(own), e = segment_direction(other);
    Point offset = point_sub(vertex, other.from);
    Real dd = point_dot(d, d), ee = point_dot(e, e);
    /* h^2 and the step's square, both times the squared length of the edge. */
    Real apart = real_square(point_cross(d, offset));
    Real room = real_sub(real_mul(instance->eps.squared, dd), apart);
    if (real_sign(room) <= 0)
        return;
    /* Edges that barely reach each other take tiny steps, which nobody needs if another is nearer.
     */
    if (real_cmp(room, apart) < 0 && has_nearer(other_chain, &s->near, own, real_div(apart, dd)))
        return;
    Real step = real_div(real_sqrt(room), origin == FROM_START ? dd : real_neg(dd));
    add_progression(s, s->side, s->edge, real_int(instance->pool, origin == FROM_START ? 0 : 1),
                    step);
    add_progression(s, other_side(s->side), other_edge, real_div(point_dot(e, offset), ee),
                    real_div(real_mul(step, point_dot(d, e)), ee));
}

/* Such an edge is in no core and holds no station, like one that joins two strands of a tile. */
static bool is_idle(const Instance *instance, int side, size_t edge) {
    uint8_t term = instance->terms[side].at[part_of_edge(edge)];
    return term_is_outside(term) && term_is_forbidden(term);
}

static void step_along_parallels(Stepper *s) {
    const Instance *instance = s->instance;
    if (is_idle(instance, s->side, s->edge))
        return;
    int other = other_side(s->side);
    Segment edge = chain_edge(instance->chains[s->side], s->edge);
    box_tree_find(&s->near, &instance->edges[other],
                  box_grow(segment_box(edge), instance->eps.length));
    for (size_t i = 0; i < s->near.len; i++) {
        Segment near = chain_edge(instance->chains[other], s->near.at[i]);
        if (point_cross_sign(edge.from, edge.to, near.from, near.to) != 0)
            continue;
        add_steps(s, s->near.at[i], FROM_START);
        add_steps(s, s->near.at[i], FROM_END);
    }
    VEC_CLEAR(s->near);
}

typedef struct {
    Grid *grid;
    size_t limit;
} Seeding;

/* The items are the edges of P, and then those of Q. Steps from the two ends of an edge often meet,
 * so repeats are dropped here, where threads share the work. */
static void find_steps(Findings *out, const Instance *own, const void *context, size_t item) {
    const Seeding *seeding = context;
    size_t edges_of_p = chain_edge_count(own->chains[SIDE_P]);
    assert(out->len <= MAX_STEP_POINTS);
    Stepper s = {.instance = own,
                 .side = item < edges_of_p ? SIDE_P : SIDE_Q,
                 .edge = item < edges_of_p ? item : item - edges_of_p,
                 .limit = seeding->limit,
                 .room = MAX_STEP_POINTS - out->len};
    step_along_parallels(&s);
    for (int side = 0; side < 2; side++) {
        positions_normalise(&s.found[side]);
        for (size_t i = 0; i < s.found[side].len; i++)
            VEC_PUSH(*out, finding_of_position(side, s.found[side].at[i]));
        VEC_CLEAR(s.found[side]);
    }
}

static bool take_steps(void *context, size_t item, const Finding *found, size_t count) {
    (void)item;
    Grid *grid = ((const Seeding *)context)->grid;
    for (size_t i = 0; i < count; i++)
        grid_add(grid, found[i].side, finding_position(found[i]));
    return grid->pending[SIDE_P].len + grid->pending[SIDE_Q].len < MAX_STEP_POINTS;
}

void seed_steps(Grid *grid, size_t limit, const Deadline *deadline) {
    Chain p = grid->instance->chains[SIDE_P], q = grid->instance->chains[SIDE_Q];
    if (p.len == 1 || q.len == 1)
        return;
    Seeding seeding = {.grid = grid, .limit = limit};
    Survey survey = {.count = chain_edge_count(p) + chain_edge_count(q),
                     .find = find_steps,
                     .take = take_steps,
                     .context = &seeding};
    lanes_run(grid->lanes, &survey, deadline);
}

void seed_circles(Grid *grid) {
    for (size_t id = 0; id < grid->points.len; id++) {
        const Breakpoint *owner = grid_point(grid, id);
        for (size_t i = 0; i < owner->part_count; i++) {
            const BallPart *part = grid_ball_part(grid, owner, i);
            if (part->from.id == NONE)
                grid_add(grid, other_side(owner->side), part->stretch.from);
            if (part->to.id == NONE)
                grid_add(grid, other_side(owner->side), part->stretch.to);
        }
    }
}

/* An end that is a breakpoint but loses nothing is not on the circle, and counts as neither. */
static void count_end(size_t *ties, size_t *misses, BallEnd end) {
    if (end.id == NONE)
        ++*misses;
    else if (end.lost != PAST_NEITHER)
        ++*ties;
}

double seed_share_of_ties(const Grid *grid) {
    size_t ties = 0, misses = 0;
    for (size_t i = 0; i < grid->parts.len; i++) {
        count_end(&ties, &misses, grid->parts.at[i].from);
        count_end(&ties, &misses, grid->parts.at[i].to);
    }
    return ties > 0 ? (double)ties / (double)(ties + misses) : 0;
}
