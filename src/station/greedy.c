#include "station/greedy.h"

#include "station/centres.h"

/* Ends that are this short to write, beyond what the input is, stay exact. More keeps longer lines
 * of ties exact, and slows the steps between roundings. */
enum { SHORT_END = 24 };

typedef enum { ROUND_BACK, ROUND_ON } Rounding;

/* The centres in a stretch that lie on one of its edges, as a span of that edge. A stretch that is
 * only the chain's end lies at the end of the last edge. */
static Span span_on_edge(Stretch stretch, size_t edge) {
    RealPool *pool = real_pool(stretch.from.fraction);
    Real high = stretch.to.vertex == edge ? stretch.to.fraction : real_int(pool, 1);
    if (stretch.from.vertex > edge)
        return (Span){high, high};
    return (Span){stretch.from.vertex == edge ? stretch.from.fraction : real_int(pool, 0), high};
}

/* How far along `own` a centre on `other` reaches is concave in the centre, and peaks where `own`
 * leaves the neighbourhood of all of `other`. */
static void try_edge(GreedyStep *best, const Instance *instance, int side, size_t own_edge,
                     size_t other_edge, Span centres) {
    Segment own = chain_edge(instance->chains[side], own_edge);
    Segment other = chain_edge(instance->chains[other_side(side)], other_edge);
    Span reach;
    if (!segment_near_segment(&reach, own, other, instance->eps))
        return;
    Real peak = segment_nearest(other, point_mix(own.from, own.to, reach.high));
    Real centre = real_max(centres.low, real_min(centres.high, peak));
    if (!segment_near_point(&reach, own, point_mix(other.from, other.to, centre), instance->eps))
        return;
    Position end = chain_position(instance->chains[side], own_edge, reach.high);
    if (position_cmp(end, best->end) > 0)
        *best = (GreedyStep){
            end, chain_position(instance->chains[other_side(side)], other_edge, centre)};
}

/* A simple one, with room around it if there is any. */
static Position centre_among(const Stretches *centres) {
    assert(centres->len > 0);
    for (size_t i = 0; i < centres->len; i++)
        if (position_cmp(centres->at[i].from, centres->at[i].to) < 0)
            return position_between(centres->at[i].from, centres->at[i].to);
    return centres->at[0].from;
}

/* The step from `at`, when the `centres` hold everything up to it but none holds its edge's end. */
static GreedyStep finish_on_edge(const Instance *instance, int side, Position at,
                                 const Stretches *centres) {
    GreedyStep best = {at, centre_among(centres)};
    size_t last_edge = chain_edge_count(instance->chains[other_side(side)]) - 1;
    for (size_t i = 0; i < centres->len; i++) {
        Stretch stretch = centres->at[i];
        size_t first = MIN_OF(stretch.from.vertex, last_edge),
               last = MIN_OF(stretch.to.vertex, last_edge);
        for (size_t edge = first; edge <= last; edge++)
            try_edge(&best, instance, side, at.vertex, edge, span_on_edge(stretch, edge));
    }
    return best;
}

/* One pitch from `from` towards `to`. It passes vertex after vertex while some centre holds them
 * all, and ends at `from` only if no centre can help. */
static GreedyStep step_from(const Instance *instance, int side, Position from, Position to) {
    Chain chain = instance->chains[side];
    Stretches centres = {0};
    instance_ball(&centres, instance, side, chain_point(chain, from));
    GreedyStep step = {.end = from, .centre = chain_vertex(instance->chains[other_side(side)], 0)};
    while (centres.len > 0 && position_cmp(step.end, to) < 0) {
        Position next = step.end.vertex < to.vertex ? chain_vertex(chain, step.end.vertex + 1) : to;
        Stretches left = {0};
        instance_ball(&left, instance, side, chain_point(chain, next));
        stretches_intersect(&left, &centres);
        if (left.len > 0)
            step = (GreedyStep){.end = next, .centre = centre_among(&left)};
        else
            step = finish_on_edge(instance, side, step.end, &centres);
        VEC_CLEAR(centres);
        centres = left;
    }
    VEC_CLEAR(centres);
    return step;
}

static bool is_pinch(const Greedy *g, int side, Position position) {
    const Positions *pinches = &g->pinches[side];
    return pinches->len > 0 &&
           position_cmp(pinches->at[positions_find(pinches, position)], position) == 0;
}

/* Steps that were rounded back would only ever approach a pinch, so an end there stays. */
static Position round_end(const Greedy *g, int side, Position from, Position end,
                          Rounding rounding) {
    size_t short_weight = SHORT_END + (size_t)g->bits + real_weight(g->instance->eps.squared);
    if (real_weight(end.fraction) <= short_weight || position_cmp(from, end) >= 0 ||
        is_pinch(g, side, end))
        return end;
    RealPool *pool = g->instance->pool;
    Real length = from.vertex == end.vertex ? real_sub(end.fraction, from.fraction) : end.fraction;
    Real give = real_mul(length, real_pow(real_ratio(pool, 1, 2), (ulong)g->bits));
    Real near = rounding == ROUND_BACK ? real_between(real_sub(end.fraction, give), end.fraction)
                                       : real_between(end.fraction, real_add(end.fraction, give));
    return chain_position(g->instance->chains[side], end.vertex, near);
}

Position greedy_step_on(Separable *rows, const Greedy *g, int side, Position from) {
    Position last = chain_end(g->instance->chains[side]);
    Position end = round_end(g, side, from, step_from(g->instance, side, from, last).end, ROUND_ON);
    if (position_cmp(end, last) < 0)
        separable_add(rows, g->instance, side, from, end);
    return end;
}

void greedy_bound(Separable *rows, const Greedy *g, int side) {
    Position at = chain_vertex(g->instance->chains[side], 0);
    Position last = chain_end(g->instance->chains[side]);
    while (position_cmp(at, last) < 0 && rows->count < g->limit && !separable_is_full(rows) &&
           !deadline_passed(g->deadline)) {
        RealScope scope = real_scope_open(g->instance->pool);
        at = position_keep(greedy_step_on(rows, g, side, at));
        real_scope_close(g->instance->pool, scope);
    }
}

GreedyStep greedy_step_back(const Greedy *g, int side, Position from, Position to) {
    GreedyStep step = step_from(g->instance, side, from, to);
    if (position_cmp(step.end, to) >= 0)
        return step;
    Position short_end = round_end(g, side, from, step.end, ROUND_BACK);
    if (position_cmp(short_end, step.end) == 0)
        return step;
    /* A shorter pitch leaves room for a simpler centre. */
    return step_from(g->instance, side, from, short_end);
}

/* Cuts a pitch into ones that have centres, and counts those. The new stations go to the ends of
 * the lists, so the old ones keep their indices. */
static bool cover_pitch(Cover *cover, size_t *steps, const Greedy *g, Pitch pitch) {
    int side = pitch.side;
    Position at = cover->stations[side].at[pitch.index];
    Position end = cover->stations[side].at[pitch.index + 1];
    while (position_cmp(at, end) < 0) {
        RealScope scope = real_scope_open(g->instance->pool);
        GreedyStep step = greedy_step_back(g, side, at, end);
        VEC_PUSH(cover->stations[side], position_keep(step.end));
        VEC_PUSH(cover->stations[other_side(side)], position_keep(step.centre));
        real_scope_close(g->instance->pool, scope);
        bool is_stuck = position_cmp(step.end, at) <= 0;
        if (is_stuck || cover_pitches(cover) > g->limit || deadline_passed(g->deadline))
            return false;
        at = step.end;
        ++*steps;
    }
    return true;
}

/* A chain that is one point needs any station within eps of it. */
static void cover_point(Cover *cover, const Instance *instance, int side) {
    Position nearest =
        chain_nearest(instance->chains[other_side(side)], instance->chains[side].at[0]);
    VEC_PUSH(cover->stations[other_side(side)], nearest);
}

bool greedy_complete(Cover *cover, size_t steps[2], const Greedy *greedy) {
    const Instance *instance = greedy->instance;
    size_t made[2] = {cover->stations[SIDE_P].len - 1, cover->stations[SIDE_Q].len - 1};
    Centres centres;
    cover_find_centres(&centres, cover, instance);
    bool done = true;
    for (size_t i = 0; done && i < centres.uncovered.len; i++) {
        Pitch pitch = centres.uncovered.at[i];
        if (instance->chains[pitch.side].len == 1) {
            cover_point(cover, instance, pitch.side);
        } else {
            made[pitch.side]--;
            done = cover_pitch(cover, &made[pitch.side], greedy, pitch);
        }
    }
    if (steps)
        for (int side = 0; side < 2; side++)
            steps[side] = made[side];
    centres_clear(&centres);
    cover_normalise(cover, instance->chains);
    if (done)
        cover_drop_spares(cover, instance);
    return done;
}
