/* A breadth-first search by moves, over beams: a beam is a range of places at which one climber can
 * hold while the other moves through a cell. The free space is convex in a cell, so a range is all
 * that matters.
 *
 * Each turn nests one more root. Long numbers are rounded inward to find a staircase, and outward
 * to rule one out; the two runs are repeated with more digits until they agree. */
#include "measure/rock.h"

#include "geometry/free_space.h"

enum { FIRST_BITS = 24, LAST_BITS = 1536, MAX_BEAMS = 2000000 };

typedef struct {
    size_t edges[2];
    int mover;
    Span held;  /* on the other chain's edge */
    Real start; /* the mover is no earlier than this on its own */
    size_t moves, parent;
    bool turned;     /* it began in this cell */
    size_t previous; /* in the same bucket */
} Beam;

typedef struct {
    const Sketch *sketches;
    Radius eps;
    int outward; /* or -1 for inward */
    slong bits;
    bool rounded;
    VEC(Beam) beams;
    Indices buckets, now, next;
} Search;

static Segment edge_of(const Search *s, const Beam *beam, int side) {
    return chain_edge(s->sketches[side].chain, beam->edges[side]);
}

/* `way` is 1 to round up. */
static Real rounded(Search *s, Real x, int way) {
    if (real_weight(x) <= 2 * (size_t)s->bits + real_weight(s->eps.squared))
        return x;
    RealPool *pool = real_pool(x);
    s->rounded = true;
    Real moved = real_add(
        x, real_mul(real_int(pool, way), real_pow(real_ratio(pool, 1, 2), (ulong)s->bits)));
    Real near = way > 0 ? real_between(x, moved) : real_between(moved, x);
    return real_max(real_int(pool, 0), real_min(near, real_int(pool, 1)));
}

static size_t *bucket_of(const Search *s, const Beam *beam) {
    /* NOLINTNEXTLINE(clang-analyzer-core.DivideZero): the buckets are made first */
    return &s->buckets.at[(beam->edges[0] * 1000003 + beam->edges[1] * 2 + (size_t)beam->mover) %
                          s->buckets.len];
}

/* Adds the part of a beam that earlier ones in its cell do not already give. */
static void add_beam(Search *s, Beam beam) {
    beam.held =
        (Span){rounded(s, beam.held.low, -s->outward), rounded(s, beam.held.high, s->outward)};
    if (real_cmp(beam.held.low, beam.held.high) > 0)
        return;
    for (size_t i = *bucket_of(s, &beam); i != NONE; i = s->beams.at[i].previous) {
        const Beam *old = &s->beams.at[i];
        if (old->edges[0] != beam.edges[0] || old->edges[1] != beam.edges[1] ||
            old->mover != beam.mover || old->moves > beam.moves || (old->turned && !beam.turned) ||
            real_cmp(old->start, beam.start) > 0)
            continue;
        bool has_low = real_cmp(old->held.low, beam.held.low) <= 0 &&
                       real_cmp(beam.held.low, old->held.high) <= 0;
        bool has_high = real_cmp(old->held.low, beam.held.high) <= 0 &&
                        real_cmp(beam.held.high, old->held.high) <= 0;
        if (has_low && has_high)
            return;
        if (!beam.turned && has_low)
            beam.held.low = old->held.high;
        if (!beam.turned && has_high)
            beam.held.high = old->held.low;
    }
    real_keep(beam.held.low);
    real_keep(beam.held.high);
    beam.previous = *bucket_of(s, &beam);
    *bucket_of(s, &beam) = s->beams.len;
    VEC_PUSH(*(beam.turned ? &s->next : &s->now), s->beams.len);
    VEC_PUSH(s->beams, beam);
}

/* Sends a beam on into the next cell, and round a corner. Returns whether it reaches the end. */
static bool follow(Search *s, size_t index) {
    Beam beam = s->beams.at[index];
    int mover = beam.mover;
    Segment own = edge_of(s, &beam, mover), other = edge_of(s, &beam, other_side(mover));
    Span span;
    if (segment_near_point(&span, other, own.to, s->eps)) {
        Beam on = {.edges = {beam.edges[0], beam.edges[1]},
                   .mover = mover,
                   .moves = beam.moves,
                   .parent = index,
                   .held = {real_max(span.low, beam.held.low), real_min(span.high, beam.held.high)},
                   .start = real_int(real_pool(span.low), 0)};
        bool through = real_cmp(on.held.low, on.held.high) <= 0;
        if (through && ++on.edges[mover] < s->sketches[mover].edge_count)
            add_beam(s, on);
        else if (through &&
                 on.edges[other_side(mover)] + 1 == s->sketches[other_side(mover)].edge_count &&
                 real_cmp_int(on.held.high, 1) == 0)
            return true;
    }
    Segment held = {point_mix(other.from, other.to, beam.held.low),
                    point_mix(other.from, other.to, beam.held.high)};
    if (segment_near_segment(&span, own, held, s->eps))
        add_beam(s, (Beam){.edges = {beam.edges[0], beam.edges[1]},
                           .mover = other_side(mover),
                           .held = {real_max(span.low, beam.start), span.high},
                           .start = beam.held.low,
                           .moves = beam.moves + 1,
                           .parent = index,
                           .turned = true});
    return false;
}

/* Returns the beam that reaches the end, or NONE. `cleared` gets the most moves that surely do not
 * suffice, which is NONE if no number does. */
static size_t search(size_t *cleared, Search *s, size_t most, const Deadline *deadline) {
    RealPool *pool = real_pool(s->eps.squared);
    for (size_t i = 0; i < 8 * (s->sketches[0].edge_count + s->sketches[1].edge_count) + 1; i++)
        VEC_PUSH(s->buckets, NONE);
    for (int mover = 0; mover < 2; mover++) {
        Real zero = real_int(pool, 0),
             high = real_int(pool, s->sketches[other_side(mover)].chain.len == 1);
        add_beam(
            s,
            (Beam){
                .mover = mover, .held = {zero, high}, .start = zero, .moves = 1, .parent = NONE});
    }
    for (*cleared = 0; *cleared < most; ++*cleared) {
        for (size_t i = 0; i < s->now.len; i++) {
            RealScope scope = real_scope_open(pool);
            bool done = follow(s, s->now.at[i]);
            real_scope_close(pool, scope);
            if (done)
                return s->now.at[i];
            if (s->beams.len > MAX_BEAMS || deadline_passed(deadline) || real_pool_fault(pool))
                return NONE;
        }
        Indices finished = s->now;
        s->now = s->next;
        s->next = (Indices){finished.at, 0, finished.cap};
        if (s->now.len == 0) {
            *cleared = NONE;
            break;
        }
    }
    return NONE;
}

/* Back from the end, each climber turns at the earliest place that the beam before allows. */
static void trace_back(Matching *corners, const Search *s, size_t index) {
    Pairing at = {{chain_end(s->sketches[0].chain), chain_end(s->sketches[1].chain)}};
    Real held = real_int(real_pool(s->eps.squared), 1);
    VEC_PUSH(*corners, at);
    for (const Beam *beam = &s->beams.at[index]; beam->parent != NONE;
         beam = &s->beams.at[beam->parent]) {
        Segment other = edge_of(s, beam, other_side(beam->mover));
        Span span;
        if (!beam->turned || !segment_near_point(&span, edge_of(s, beam, beam->mover),
                                                 point_mix(other.from, other.to, held), s->eps))
            continue;
        /* Any place from the earliest to where it goes next would do, and a simple one keeps
         * numbers short. */
        Real earliest = real_max(span.low, beam->start),
             latest = real_min(span.high, s->beams.at[beam->parent].held.high);
        if (at.on[beam->mover].vertex == beam->edges[beam->mover])
            latest = real_min(latest, at.on[beam->mover].fraction);
        held = real_depth(earliest) > 0 && real_cmp(earliest, latest) < 0
                   ? real_between(earliest, latest)
                   : earliest;
        at.on[beam->mover] =
            chain_position(s->sketches[beam->mover].chain, beam->edges[beam->mover], held);
        VEC_PUSH(*corners, at);
    }
    VEC_PUSH(*corners, (Pairing){{chain_vertex(s->sketches[0].chain, 0),
                                  chain_vertex(s->sketches[1].chain, 0)}});
    for (size_t i = 0, j = corners->len - 1; i < j; i++, j--) {
        at = corners->at[i];
        corners->at[i] = corners->at[j];
        corners->at[j] = at;
    }
}

static bool is_staircase(const Matching *corners, const Sketch sketches[2], Radius eps) {
    Points part = {0};
    bool valid = true;
    for (size_t i = 1; valid && i < corners->len; i++) {
        const Position *from = corners->at[i - 1].on, *to = corners->at[i].on;
        int mover = position_cmp(from[0], to[0]) == 0;
        valid = position_cmp(from[other_side(mover)], to[other_side(mover)]) == 0 &&
                position_cmp(from[mover], to[mover]) <= 0;
        part.len = 0;
        chain_part(&part, sketches[mover].chain, from[mover], to[mover]);
        Point anchor = chain_point(sketches[other_side(mover)].chain, from[other_side(mover)]);
        valid = valid && point_cmp_distance(
                             part.at[chain_furthest_vertex((Chain){part.at, part.len}, anchor)],
                             anchor, eps) <= 0;
    }
    VEC_CLEAR(part);
    return valid;
}

static void raise_lower(Climb *climb, const Search *s, size_t cleared) {
    climb->lower = cleared == NONE ? NONE : cleared + 1;
    climb->regions.len = 0;
    for (size_t i = 0; i < s->beams.len; i++) {
        const Beam *beam = &s->beams.at[i];
        if (beam->moves <= cleared)
            VEC_PUSH(climb->regions, (Region){beam->moves,
                                              {beam->edges[0], beam->edges[1]},
                                              beam->mover,
                                              beam->start,
                                              beam->held});
    }
}

static bool run(Climb *climb, Search s, size_t budget, const Deadline *deadline) {
    size_t cleared = 0, last = search(&cleared, &s, MIN_OF(budget, climb->upper - 1), deadline);
    bool holds_all = s.outward > 0 || !s.rounded;
    if (holds_all && cleared >= climb->lower)
        raise_lower(climb, &s, cleared);
    Matching corners = {0};
    if (last != NONE && s.outward < 0)
        trace_back(&corners, &s, last);
    if (corners.len && is_staircase(&corners, s.sketches, s.eps)) {
        VEC_CLEAR(climb->staircase);
        climb->staircase = corners;
        climb->upper = corners.len - 1;
    } else {
        VEC_CLEAR(corners);
    }
    VEC_CLEAR(s.beams);
    VEC_CLEAR(s.buckets);
    VEC_CLEAR(s.now);
    VEC_CLEAR(s.next);
    return climb->lower >= climb->upper ||
           (budget != NONE && (climb->upper <= budget || climb->lower > budget)) ||
           deadline_passed(deadline);
}

void rock_climb(Climb *climb, const Sketch sketches[2], Radius eps, size_t budget,
                const Deadline *deadline) {
    *climb = (Climb){.lower = 1, .upper = NONE};
    Verdict matched =
        frechet_decide(&(Frechet){sketches, false, deadline}, eps.squared, false, NULL);
    climb->is_unmatched = matched == VERDICT_NO;
    if (climb->is_unmatched)
        climb->lower = NONE;
    for (slong bits = FIRST_BITS; matched == VERDICT_YES && bits <= LAST_BITS; bits *= 4) {
        Search s = {.sketches = sketches, .eps = eps, .outward = -1, .bits = bits};
        if (run(climb, s, budget, deadline))
            return;
        /* Rounding outward can creep on for ever, so with nothing else to stop it, it gets a limit.
         */
        s.outward = 1;
        run(climb, s, budget == NONE && climb->upper == NONE ? (size_t)bits : budget, deadline);
        if (climb->lower >= climb->upper || (budget != NONE && climb->lower > budget))
            return;
    }
}

Bounds climb_bounds(const Climb *climb, RealPool *pool) {
    return bounds_of_count(pool, climb->lower, climb->upper, climb->lower == NONE);
}

void climb_clear(Climb *climb) {
    VEC_CLEAR(climb->staircase);
    VEC_CLEAR(climb->regions);
}
