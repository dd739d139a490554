#include "station/greedy.h"

/* Exact steps would nest one more root each time, so a step gives up 1/GIVE of its length to end
 * at a simple rational. */
enum { GIVE = 1024 };

typedef struct {
    Position end, centre;
} Step;

/* A simple number near `wish`, inside the span. */
static Real near_in_span(Span span, Real wish) {
    if (real_cmp(span.low, span.high) >= 0)
        return span.low;
    Real give = real_div(real_sub(span.high, span.low), real_int(real_pool(wish), GIVE));
    return real_between(real_max(span.low, real_sub(wish, give)),
                        real_min(span.high, real_add(wish, give)));
}

/* The centres in a stretch that lie on one of its edges, as a span of that edge. */
static Span span_on_edge(Stretch stretch, size_t edge) {
    RealPool *pool = real_pool(stretch.from.fraction);
    return (Span){stretch.from.vertex == edge ? stretch.from.fraction : real_int(pool, 0),
                  stretch.to.vertex == edge ? stretch.to.fraction : real_int(pool, 1)};
}

/* How far along `own` a centre on `other` reaches is concave in the centre, and peaks where `own`
 * leaves the neighbourhood of all of `other`. */
static void try_edge(Step *best, const Instance *instance, int side, size_t own_edge,
                     size_t other_edge, Span centres) {
    Segment own = chain_edge(instance->chains[side], own_edge);
    Segment other = chain_edge(instance->chains[!side], other_edge);
    Span reach;
    if (!segment_near_segment(&reach, own, other, instance->eps))
        return;
    Real peak = segment_nearest(other, point_mix(own.from, own.to, reach.high));
    Real centre = near_in_span(centres, real_max(centres.low, real_min(centres.high, peak)));
    if (!segment_near_point(&reach, own, point_mix(other.from, other.to, centre), instance->eps))
        return;
    Position end = chain_position(instance->chains[side], own_edge, reach.high);
    if (position_cmp(end, best->end) > 0)
        *best = (Step){end, chain_position(instance->chains[!side], other_edge, centre)};
}

static Position centre_among(const Stretches *centres) {
    for (size_t i = 0; i < centres->len; i++)
        if (position_cmp(centres->at[i].from, centres->at[i].to) < 0)
            return position_between(centres->at[i].from, centres->at[i].to);
    return centres->at[0].from;
}

/* The step from `at`, when the `centres` hold everything up to it but none holds its edge's end. */
static Step finish_on_edge(const Instance *instance, int side, Position at,
                           const Stretches *centres) {
    Step best = {at, centre_among(centres)};
    size_t edges = chain_edge_count(instance->chains[!side]);
    for (size_t i = 0; i < centres->len; i++) {
        Stretch stretch = centres->at[i];
        for (size_t e = MIN_OF(stretch.from.vertex, edges - 1); e <= stretch.to.vertex && e < edges;
             e++) {
            Span span = span_on_edge(stretch, e);
            span.low = stretch.from.vertex > e ? span.high : span.low;
            try_edge(&best, instance, side, at.vertex, e, span);
        }
    }
    if (best.end.vertex == at.vertex && position_cmp(at, best.end) < 0) {
        Real give =
            real_div(real_sub(best.end.fraction, at.fraction), real_int(instance->pool, GIVE));
        best.end.fraction = real_between(real_sub(best.end.fraction, give), best.end.fraction);
    }
    return best;
}

/* One pitch from `from` towards `to`. It ends at `from` only if no centre can help. */
static Step step_from(const Instance *instance, int side, Position from, Position to) {
    Chain chain = instance->chains[side];
    Stretches centres = {0};
    instance_ball(&centres, instance, side, chain_point(chain, from));
    Step step = {from, chain_vertex(instance->chains[!side], 0)};
    for (bool reached = centres.len > 0; reached && position_cmp(step.end, to) < 0;) {
        Position next = step.end.vertex < to.vertex ? chain_vertex(chain, step.end.vertex + 1) : to;
        Stretches left = {0};
        instance_ball(&left, instance, side, chain_point(chain, next));
        stretches_intersect(&left, &centres);
        reached = left.len > 0;
        step = reached ? (Step){next, centre_among(&left)}
                       : finish_on_edge(instance, side, step.end, &centres);
        VEC_CLEAR(centres);
        centres = left;
    }
    VEC_CLEAR(centres);
    return step;
}

/* Rounded steps only ever approach a pinch, so each pinch is a goal in its own right. */
static bool cover_pitch(Cover *cover, const Instance *instance, const Positions *pinches,
                        Pitch pitch, size_t limit, const Deadline *deadline) {
    int side = pitch.side;
    Position at = cover->stations[side].at[pitch.index];
    Position end = cover->stations[side].at[pitch.index + 1];
    size_t pinch = 0;
    while (position_cmp(at, end) < 0) {
        while (pinch < pinches->len && position_cmp(pinches->at[pinch], at) <= 0)
            pinch++;
        bool pinched = pinch < pinches->len && position_cmp(pinches->at[pinch], end) < 0;
        RealScope scope = real_scope_open(instance->pool);
        Step step = step_from(instance, side, at, pinched ? pinches->at[pinch] : end);
        VEC_PUSH(cover->stations[side], position_keep(step.end));
        VEC_PUSH(cover->stations[!side], position_keep(step.centre));
        real_scope_close(instance->pool, scope);
        if (position_cmp(step.end, at) <= 0 || cover_pitches(cover) > limit ||
            deadline_passed(deadline))
            return false;
        at = step.end;
    }
    return true;
}

/* A chain that is one point needs any station within eps of it. */
static void cover_point(Cover *cover, const Instance *instance, int side) {
    Position nearest = chain_nearest(instance->chains[!side], instance->chains[side].at[0]);
    VEC_PUSH(cover->stations[!side], nearest);
}

bool greedy_complete(Cover *cover, const Instance *instance, const Positions pinches[2],
                     size_t limit, const Deadline *deadline) {
    Centres centres;
    cover_find_centres(&centres, cover, instance);
    bool done = true;
    for (size_t i = 0; done && i < centres.uncovered.len; i++) {
        Pitch pitch = centres.uncovered.at[i];
        if (instance->chains[pitch.side].len == 1)
            cover_point(cover, instance, pitch.side);
        else
            done = cover_pitch(cover, instance, &pinches[pitch.side], pitch, limit, deadline);
    }
    centres_clear(&centres);
    cover_normalise(cover, instance->chains);
    if (done)
        cover_drop_spares(cover, instance);
    return done;
}
