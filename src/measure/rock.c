/* A breadth-first search by moves, over beams: a beam is a range of places at which one climber can
 * hold while the other moves through a cell. The free space is convex in a cell, so a range is all
 * that matters.
 *
 * Each turn nests one more root. Long numbers are rounded inward to find a staircase, and outward
 * to rule one out; the two runs are repeated with more digits until they agree. */
#include "measure/rock.h"

#include <assert.h>

#include "geometry/free_space.h"

enum {
    /* The precision of the first two runs, and of the last. A higher first one makes easy cases pay
     * for long numbers, and a lower one adds runs that do not agree. A higher last one settles
     * closer cases, and takes longer to give up. */
    FIRST_BITS = 24,
    LAST_BITS = 1536,
    BITS_GROWTH = 4,
    /* Of one run. More let it finish on longer chains, with that much more memory. */
    MAX_BEAMS = 2000000,
    /* More take memory, and fewer put the beams of more cells in each list. */
    BUCKETS_PER_EDGE = 8,
};

/* Places are fractions of the cell's two edges. With P as the mover:
 *
 *            +----------------+
 *  held.high |    ............|
 *   held.low |    ............|--> on into the next cell, in the same move
 *            +----------------+
 *                 start
 */
typedef struct {
    size_t edges[2];
    int mover;
    Span held;       /* on the other chain's edge */
    Real start;      /* the mover is no earlier than this on its own */
    size_t moves;    /* this one included */
    size_t parent;   /* the beam that it came from, or NONE */
    bool turned;     /* it began in this cell */
    size_t previous; /* in the same bucket, or NONE */
} Beam;

/* Beams that are rounded inward hold only what can be reached, and outward all that can. */
typedef enum { INWARD, OUTWARD } Rounding;

typedef struct {
    const Sketch *sketches;
    Radius eps;
    Rounding rounding;
    slong bits;
    bool rounded; /* some number was; until then the beams are exact */
    VEC(Beam) beams;
    Indices buckets;   /* a hash table by cell and mover, of the last beam in each list */
    Indices now, next; /* the beams to follow in this move, and in the next */
} Search;

static Segment edge_of(const Search *s, const Beam *beam, int side) {
    return chain_edge(s->sketches[side].chain, beam->edges[side]);
}

static bool is_last_edge(const Search *s, const Beam *beam, int side) {
    return beam->edges[side] + 1 == s->sketches[side].edge_count;
}

/* A fraction that is short already stays exact. */
static Real round_fraction(Search *s, Real x, bool up) {
    if (real_weight(x) <= 2 * (size_t)s->bits + real_weight(s->eps.squared))
        return x;
    RealPool *pool = real_pool(x);
    s->rounded = true;
    Real step = real_pow(real_ratio(pool, 1, 2), (ulong)s->bits);
    Real moved = real_add(x, real_mul(real_int(pool, up ? 1 : -1), step));
    Real near = up ? real_between(x, moved) : real_between(moved, x);
    return real_max(real_int(pool, 0), real_min(near, real_int(pool, 1)));
}

static size_t *bucket_of(const Search *s, const Beam *beam) {
    assert(s->buckets.len > 0);
    size_t hash = beam->edges[SIDE_P] * 1000003 + beam->edges[SIDE_Q] * 2 + (size_t)beam->mover;
    return &s->buckets.at[hash % s->buckets.len];
}

/* Whether an old beam gives all that a new one does, wherever the two hold at the same place. */
static bool is_as_good(const Beam *old, const Beam *beam) {
    bool is_alike = old->edges[SIDE_P] == beam->edges[SIDE_P] &&
                    old->edges[SIDE_Q] == beam->edges[SIDE_Q] && old->mover == beam->mover;
    if (!is_alike || old->moves > beam->moves || (old->turned && !beam->turned))
        return false;
    return real_cmp(old->start, beam->start) <= 0;
}

static bool span_holds(Span span, Real x) {
    return real_cmp(span.low, x) <= 0 && real_cmp(x, span.high) <= 0;
}

/* Takes off the ends of a beam that earlier ones already give. False if one gives all of it. */
static bool trim_beam(const Search *s, Beam *beam) {
    for (size_t i = *bucket_of(s, beam); i != NONE; i = s->beams.at[i].previous) {
        const Beam *old = &s->beams.at[i];
        if (!is_as_good(old, beam))
            continue;
        bool has_low = span_holds(old->held, beam->held.low);
        bool has_high = span_holds(old->held, beam->held.high);
        if (has_low && has_high)
            return false;
        if (!beam->turned && has_low)
            beam->held.low = old->held.high;
        if (!beam->turned && has_high)
            beam->held.high = old->held.low;
    }
    return true;
}

/* A beam starts the first move, or is its parent's move in the next cell, or turns from it. */
static inline bool beam_is_sound(const Search *s, const Beam *beam) {
    for (int side = 0; side < 2; side++)
        if (beam->edges[side] >= s->sketches[side].edge_count)
            return false;
    if (beam->parent == NONE)
        return beam->moves == 1 && !beam->turned;
    const Beam *parent = &s->beams.at[beam->parent];
    if (beam->turned)
        return beam->mover != parent->mover && beam->moves == parent->moves + 1;
    return beam->mover == parent->mover && beam->moves == parent->moves;
}

static void add_beam(Search *s, Beam beam) {
    assert(beam_is_sound(s, &beam));
    beam.held.low = round_fraction(s, beam.held.low, s->rounding == INWARD);
    beam.held.high = round_fraction(s, beam.held.high, s->rounding == OUTWARD);
    if (real_cmp(beam.held.low, beam.held.high) > 0 || !trim_beam(s, &beam))
        return;
    real_keep(beam.held.low);
    real_keep(beam.held.high);
    size_t *bucket = bucket_of(s, &beam);
    beam.previous = *bucket;
    *bucket = s->beams.len;
    Indices *queue = beam.turned ? &s->next : &s->now;
    VEC_PUSH(*queue, s->beams.len);
    VEC_PUSH(s->beams, beam);
}

/* Sends on the part of a beam from which the mover gets to the end of its edge. Returns whether
 * that brings both climbers to their ends. */
static bool go_straight(Search *s, size_t index) {
    Beam beam = s->beams.at[index];
    int mover = beam.mover, holder = other_side(mover);
    Span span;
    if (!segment_near_point(&span, edge_of(s, &beam, holder), edge_of(s, &beam, mover).to, s->eps))
        return false;
    Beam on = {.edges = {beam.edges[SIDE_P], beam.edges[SIDE_Q]},
               .mover = mover,
               .held = {real_max(span.low, beam.held.low), real_min(span.high, beam.held.high)},
               .start = real_int(real_pool(span.low), 0),
               .moves = beam.moves,
               .parent = index};
    if (real_cmp(on.held.low, on.held.high) > 0)
        return false;
    if (is_last_edge(s, &beam, mover))
        return is_last_edge(s, &beam, holder) && real_cmp_int(on.held.high, 1) == 0;
    on.edges[mover]++;
    add_beam(s, on);
    return false;
}

/* The mover may stop anywhere in reach of the held range, and let the other climber move. */
static void turn(Search *s, size_t index) {
    Beam beam = s->beams.at[index];
    int holder = other_side(beam.mover);
    Segment other = edge_of(s, &beam, holder);
    Segment held = {point_mix(other.from, other.to, beam.held.low),
                    point_mix(other.from, other.to, beam.held.high)};
    Span span;
    if (segment_near_segment(&span, edge_of(s, &beam, beam.mover), held, s->eps))
        add_beam(s, (Beam){.edges = {beam.edges[SIDE_P], beam.edges[SIDE_Q]},
                           .mover = holder,
                           .held = {real_max(span.low, beam.start), span.high},
                           .start = beam.held.low,
                           .moves = beam.moves + 1,
                           .parent = index,
                           .turned = true});
}

/* Either climber may move first. One that is a lone vertex is at both ends of its edge at once. */
static void start_search(Search *s) {
    RealPool *pool = real_pool(s->eps.squared);
    size_t edges = s->sketches[SIDE_P].edge_count + s->sketches[SIDE_Q].edge_count;
    for (size_t i = 0; i < BUCKETS_PER_EDGE * edges + 1; i++)
        VEC_PUSH(s->buckets, NONE);
    for (int mover = 0; mover < 2; mover++) {
        bool holder_is_lone = s->sketches[other_side(mover)].chain.len == 1;
        Real zero = real_int(pool, 0), high = real_int(pool, holder_is_lone ? 1 : 0);
        add_beam(
            s,
            (Beam){
                .mover = mover, .held = {zero, high}, .start = zero, .moves = 1, .parent = NONE});
    }
}

/* Returns the beam that reaches the end, or NONE. `cleared` gets the most moves with which no beam
 * does, which is NONE if no number suffices. */
static size_t search(size_t *cleared, Search *s, size_t most, const Deadline *deadline) {
    RealPool *pool = real_pool(s->eps.squared);
    start_search(s);
    for (*cleared = 0; *cleared < most; ++*cleared) {
        for (size_t i = 0; i < s->now.len; i++) {
            size_t index = s->now.at[i];
            assert(s->beams.at[index].moves == *cleared + 1);
            RealScope scope = real_scope_open(pool);
            bool done = go_straight(s, index);
            if (!done)
                turn(s, index);
            real_scope_close(pool, scope);
            if (done)
                return index;
            if (s->beams.len > MAX_BEAMS || deadline_passed(deadline) || real_pool_fault(pool))
                return NONE;
        }
        Indices finished = s->now;
        s->now = s->next;
        s->next = (Indices){.at = finished.at, .cap = finished.cap};
        if (s->now.len == 0) {
            *cleared = NONE;
            break;
        }
    }
    return NONE;
}

static void search_clear(Search *s) {
    VEC_CLEAR(s->beams);
    VEC_CLEAR(s->buckets);
    VEC_CLEAR(s->now);
    VEC_CLEAR(s->next);
}

/* Where the mover of a beam that turned sets out, if the other holds at `held` and it is going to
 * `goal`; or NULL if it is out of reach. */
static Real find_turn(const Search *s, const Beam *beam, Real held, Position goal) {
    Segment other = edge_of(s, beam, other_side(beam->mover));
    Span span;
    if (!segment_near_point(&span, edge_of(s, beam, beam->mover),
                            point_mix(other.from, other.to, held), s->eps))
        return NULL;
    Real earliest = real_max(span.low, beam->start);
    Real latest = real_min(span.high, s->beams.at[beam->parent].held.high);
    if (goal.vertex == beam->edges[beam->mover])
        latest = real_min(latest, goal.fraction);
    /* Any place from the earliest to the latest would do, and one with no root keeps numbers short.
     */
    if (real_depth(earliest) > 0 && real_cmp(earliest, latest) < 0)
        return real_between(earliest, latest);
    return earliest;
}

static void reverse(Matching *corners) {
    for (size_t i = 0, j = corners->len - 1; i < j; i++, j--) {
        Pairing first = corners->at[i];
        corners->at[i] = corners->at[j];
        corners->at[j] = first;
    }
}

/* Finds the corners back from the end, one for each beam on the way that turned. */
static void trace_back(Matching *corners, const Search *s, size_t index) {
    const Chain chains[2] = {s->sketches[SIDE_P].chain, s->sketches[SIDE_Q].chain};
    Pairing at = {{chain_end(chains[SIDE_P]), chain_end(chains[SIDE_Q])}};
    Real held = real_int(real_pool(s->eps.squared), 1);
    VEC_PUSH(*corners, at);
    for (; s->beams.at[index].parent != NONE; index = s->beams.at[index].parent) {
        const Beam *beam = &s->beams.at[index];
        int mover = beam->mover;
        Real set_out = beam->turned ? find_turn(s, beam, held, at.on[mover]) : NULL;
        if (!set_out)
            continue;
        held = set_out; /* in the move before, this climber held */
        at.on[mover] = chain_position(chains[mover], beam->edges[mover], set_out);
        VEC_PUSH(*corners, at);
    }
    VEC_PUSH(*corners,
             (Pairing){{chain_vertex(chains[SIDE_P], 0), chain_vertex(chains[SIDE_Q], 0)}});
    reverse(corners);
}

/* Whether one climber holds, and the other goes forward within eps of it. `part` is for scratch. */
static bool is_move(Points *part, Pairing from, Pairing to, const Sketch sketches[2], Radius eps) {
    int holder = position_cmp(from.on[SIDE_P], to.on[SIDE_P]) == 0 ? SIDE_P : SIDE_Q;
    int mover = other_side(holder);
    if (position_cmp(from.on[holder], to.on[holder]) != 0 ||
        position_cmp(from.on[mover], to.on[mover]) > 0)
        return false;
    part->len = 0;
    chain_part(part, sketches[mover].chain, from.on[mover], to.on[mover]);
    Point anchor = chain_point(sketches[holder].chain, from.on[holder]);
    size_t furthest = chain_furthest_vertex((Chain){part->at, part->len}, anchor);
    return point_cmp_distance(part->at[furthest], anchor, eps) <= 0;
}

/* Every upper bound passes this check, so none rests on the search or its rounding. */
static bool is_staircase(const Matching *corners, const Sketch sketches[2], Radius eps) {
    Points part = {0};
    bool valid = true;
    for (size_t i = 1; valid && i < corners->len; i++)
        valid = is_move(&part, corners->at[i - 1], corners->at[i], sketches, eps);
    VEC_CLEAR(part);
    return valid;
}

static void take_staircase(Climb *climb, const Search *s, size_t last) {
    Matching corners = {0};
    trace_back(&corners, s, last);
    if (!is_staircase(&corners, s->sketches, s->eps)) {
        VEC_CLEAR(corners);
        return;
    }
    VEC_CLEAR(climb->staircase);
    climb->staircase = corners;
    climb->upper = corners.len - 1;
}

static void raise_lower(Climb *climb, const Search *s, size_t cleared) {
    climb->lower = cleared == NONE ? NONE : cleared + 1;
    climb->regions.len = 0;
    for (size_t i = 0; i < s->beams.len; i++) {
        const Beam *beam = &s->beams.at[i];
        if (beam->moves <= cleared)
            VEC_PUSH(climb->regions, (Region){.moves = beam->moves,
                                              .edges = {beam->edges[SIDE_P], beam->edges[SIDE_Q]},
                                              .mover = beam->mover,
                                              .start = beam->start,
                                              .held = beam->held});
    }
}

/* Searches up to the budget for a staircase that is better than the one in hand. */
static void run(Climb *climb, Search s, size_t budget, const Deadline *deadline) {
    size_t cleared = 0;
    size_t last = search(&cleared, &s, MIN_OF(budget, climb->upper - 1), deadline);
    bool holds_all = s.rounding == OUTWARD || !s.rounded;
    if (holds_all && cleared >= climb->lower)
        raise_lower(climb, &s, cleared);
    if (last != NONE && s.rounding == INWARD)
        take_staircase(climb, &s, last);
    search_clear(&s);
}

static bool is_settled(const Climb *climb, size_t budget) {
    if (climb->lower >= climb->upper)
        return true;
    return budget != NONE && (climb->upper <= budget || climb->lower > budget);
}

void rock_climb(Climb *climb, const Sketch sketches[2], Radius eps, size_t budget,
                const Deadline *deadline) {
    *climb = (Climb){.lower = 1, .upper = NONE};
    Frechet frechet = {.sketches = sketches, .deadline = deadline};
    Verdict matched = frechet_decide(&frechet, eps.squared, false, NULL);
    if (matched == VERDICT_NO) {
        climb->is_unmatched = true;
        climb->lower = NONE;
    }
    if (matched != VERDICT_YES)
        return;
    for (slong bits = FIRST_BITS; bits <= LAST_BITS; bits *= BITS_GROWTH) {
        Search s = {.sketches = sketches, .eps = eps, .rounding = INWARD, .bits = bits};
        run(climb, s, budget, deadline);
        if (is_settled(climb, budget) || deadline_passed(deadline))
            return;
        /* Rounding outward can creep on for ever, so with nothing else to stop it, it gets a limit.
         */
        bool is_unbounded = budget == NONE && climb->upper == NONE;
        s.rounding = OUTWARD;
        run(climb, s, is_unbounded ? (size_t)bits : budget, deadline);
        if (is_settled(climb, budget))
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
