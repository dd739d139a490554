#include "station/realise/realise.h"

#include "station/realise/algebraic.h"

enum {
    FIRST_BITS = 20,
    PIN_BITS = 80, /* from here on, a range that stays narrow is taken for a tie */
    LAST_BITS = 5120,
    MAX_PIN_WEIGHT = 20000,
    MAX_PIN_DEPTH = 6, /* beyond that of the input */
    MAX_Z3_SLOTS = 24,
};

typedef struct {
    Realisation *result;
    Scheme scheme;
    const Instance *instance;
    double z3_seconds;
    const Deadline *deadline;
    size_t cost;  /* of the cells; a station that slips from outside into a core would add to it */
    bool stalled; /* in a cycle, where more precision would not help */
} Attempt;

static void take_middles(Attempt *a, const Ranges *ranges) {
    Cover *cover = &a->result->cover;
    cover_clear(cover);
    for (size_t slot = 0; slot < a->scheme.station_count; slot++)
        VEC_PUSH(cover->stations[a->scheme.slots.at[slot].side],
                 scheme_position(&a->scheme, slot, ranges_middle(ranges, slot)));
    cover_normalise(cover, a->instance->chains);
}

static bool try_middles(Attempt *a, const Ranges *ranges) {
    if (ranges->conflicts == 0) {
        take_middles(a, ranges);
        a->result->valid = cover_cost(&a->result->cover, a->instance) <= a->cost &&
                           cover_is_valid(&a->result->cover, a->instance);
    }
    return a->result->valid;
}

/* Tries stations with a margin of 2^-bits. */
static bool try_margin(Attempt *a, slong bits) {
    Ranges ranges;
    ranges_init(&ranges, &a->scheme, bits, -1);
    try_middles(a, &ranges);
    ranges_clear(&ranges);
    return a->result->valid;
}

/* The ends worth trying for a row on one side of a station: its blamed bounds, and last the end of
 * its cell. */
static size_t row_ends(Position ends[3], const Attempt *a, const Ranges *ranges, size_t slot,
                       bool after) {
    size_t count = 0, cell = a->scheme.slots.at[slot].cell;
    for (int end = 0; end < 2; end++)
        if (ranges->bounds[slot][end].blamed)
            ends[count++] = scheme_position(&a->scheme, slot, ranges->bounds[slot][end].blamed);
    ends[count] = (after ? grid_end : grid_start)(a->scheme.grid, cell)->position;
    return count + 1;
}

static void wish_against(Attempt *a, const Ranges *ranges) {
    for (int side = 0; side < 2; side++)
        for (size_t i = 0; i < ranges->blamed[side].len; i++)
            VEC_PUSH(a->result->points[side], ranges->blamed[side].at[i]);
    for (size_t slot = 0; slot + 1 < a->scheme.station_count; slot++) {
        int side = a->scheme.slots.at[slot].side;
        if (a->scheme.slots.at[slot + 1].side != side)
            continue;
        Position from[3], to[3];
        size_t froms = row_ends(from, a, ranges, slot, true);
        size_t tos = row_ends(to, a, ranges, slot + 1, false);
        for (size_t i = 0; i + 1 < froms * tos; i++)
            if (position_cmp(from[i / tos], to[i % tos]) < 0)
                VEC_PUSH(a->result->wishes, (Wish){side, from[i / tos], to[i % tos]});
    }
}

static bool pin_if_inside(Attempt *a, size_t slot, Span range, Real value) {
    bool inside = real_cmp(range.low, value) <= 0 && real_cmp(value, range.high) <= 0;
    if (inside)
        a->scheme.slots.at[slot].pin = value;
    return inside;
}

static Span range_of(const Ranges *ranges, size_t slot) {
    return (Span){ranges_bound(ranges, slot, 0), ranges_bound(ranges, slot, 1)};
}

/* Pins a tight station to the simplest breakpoint in its range, if there is one. */
static bool pin_to_breakpoint(Attempt *a, const Ranges *ranges, size_t slot) {
    const Grid *grid = a->scheme.grid;
    Slot *own = &a->scheme.slots.at[slot];
    Span range = range_of(ranges, slot);
    size_t first = grid_locate(grid, own->side, scheme_position(&a->scheme, slot, range.low));
    size_t last = grid_locate(grid, own->side, scheme_position(&a->scheme, slot, range.high));
    for (size_t cell = first + !grid_is_breakpoint(grid, first); cell <= last; cell += 2) {
        Position at = grid_start(grid, cell)->position;
        Real fraction = at.vertex > own->edge ? range.high : at.fraction;
        if (!own->pin || real_weight(fraction) < real_weight(own->pin))
            own->pin = fraction;
    }
    return own->pin != NULL;
}

/* Pins a tight station where its edge meets the circle around a pinned neighbour. */
static bool pin_to_circle(Attempt *a, const Ranges *ranges, size_t slot, size_t neighbour) {
    Point centre = scheme_point(&a->scheme, neighbour);
    Segment edge = scheme_edge(&a->scheme, slot);
    Real pin = a->scheme.slots.at[neighbour].pin;
    size_t depth = MAX_OF(real_depth(a->instance->eps.length), real_depth(edge.from.x));
    Span chord;
    if (real_weight(pin) > MAX_PIN_WEIGHT || real_depth(pin) > depth + MAX_PIN_DEPTH ||
        !segment_near_point(&chord, edge, centre, a->instance->eps))
        return false;
    Span range = range_of(ranges, slot);
    return pin_if_inside(a, slot, range, chord.low) || pin_if_inside(a, slot, range, chord.high);
}

/* Returns how many slots have a pin now. */
static size_t pin_ties(Attempt *a, const Ranges *ranges) {
    Scheme *scheme = &a->scheme;
    Indices pinned = {0};
    for (size_t slot = 0; slot < scheme->slots.len; slot++)
        if (scheme->slots.at[slot].pin ||
            (ranges_is_tight(ranges, slot) && pin_to_breakpoint(a, ranges, slot)))
            VEC_PUSH(pinned, slot);
    for (size_t next = 0; next < pinned.len && !deadline_passed(a->deadline); next++) {
        size_t from = pinned.at[next];
        for (size_t i = 0; i < scheme->links_of[from].len; i++) {
            size_t slot = link_other(scheme->links.at[scheme->links_of[from].at[i]], from);
            if (!scheme->slots.at[slot].pin && ranges_is_tight(ranges, slot) &&
                pin_to_circle(a, ranges, slot, from))
                VEC_PUSH(pinned, slot);
        }
    }
    size_t count = pinned.len;
    VEC_CLEAR(pinned);
    return count;
}

static bool is_trouble(const Scheme *scheme, const Ranges *inner, const Ranges *outer,
                       size_t slot) {
    return !scheme->slots.at[slot].pin &&
           (inner->bounds[slot][0].blamed || inner->bounds[slot][1].blamed ||
            inner->restless[slot] || outer->restless[slot] || ranges_is_tight(outer, slot));
}

/* The first group of linked stations that have no room, with the stations that bound them. */
static void find_trouble(Indices *group, const Scheme *scheme, const Ranges *inner,
                         const Ranges *outer) {
    bool *taken = mem_alloc(scheme->slots.len, sizeof(bool));
    for (size_t slot = 0; slot < scheme->station_count && group->len == 0; slot++)
        if (is_trouble(scheme, inner, outer, slot)) {
            taken[slot] = true;
            VEC_PUSH(*group, slot);
        }
    for (size_t next = 0; next < group->len; next++) {
        size_t from = group->at[next];
        for (size_t i = 0; i < scheme->links_of[from].len; i++) {
            size_t slot = link_other(scheme->links.at[scheme->links_of[from].at[i]], from);
            bool bounds_it = outer->restless[from] && (outer->bounds[from][0].source == slot ||
                                                       outer->bounds[from][1].source == slot);
            if (!taken[slot] && !scheme->slots.at[slot].pin &&
                (bounds_it || is_trouble(scheme, inner, outer, slot))) {
                taken[slot] = true;
                VEC_PUSH(*group, slot);
            }
        }
    }
    mem_free(taken);
}

/* Pins the stations that have no room, and gives the rest a margin. The pins are taken out again.
 */
static void try_pins(Attempt *a, slong bits, bool with_z3) {
    Scheme *scheme = &a->scheme;
    Slot *unpinned = mem_copy(scheme->slots.at, scheme->slots.len, sizeof(Slot));
    bool asked = false;
    size_t pins = 0;
    for (bool go_on = true; go_on && !deadline_passed(a->deadline);) {
        Ranges inner, outer;
        Indices group = {0};
        size_t before = pins;
        ranges_init(&outer, scheme, bits, 1);
        pins = outer.conflicts ? pins : pin_ties(a, &outer);
        ranges_init(&inner, scheme, bits, -1);
        go_on = outer.conflicts == 0 && !try_middles(a, &inner);
        /* A tangency behind another looks loose until that one is pinned, so Z3 comes last. */
        if (go_on && pins == before) {
            if (with_z3)
                find_trouble(&group, scheme, &inner, &outer);
            go_on = group.len > 0 && group.len <= MAX_Z3_SLOTS &&
                    algebraic_pin(scheme, &group, &outer, a->z3_seconds, a->deadline);
            asked = asked || go_on;
        }
        VEC_CLEAR(group);
        ranges_clear(&inner);
        ranges_clear(&outer);
    }
    a->result->used_z3 = asked && a->result->valid;
    for (size_t slot = 0; slot < scheme->slots.len; slot++) {
        Slot own = scheme->slots.at[slot];
        /* The tie may end at a point that the terms rule out. Closed rows at the pins then refute
         * it. */
        if (with_z3 && own.pin && !a->result->valid)
            VEC_PUSH(a->result->points[own.side], scheme_position(scheme, slot, own.pin));
        scheme->slots.at[slot] = unpinned[slot];
    }
    mem_free(unpinned);
}

/* One level of precision. Returns whether the scheme is still in doubt. */
static bool try_level(Attempt *a, slong bits) {
    Ranges outer;
    ranges_init(&outer, &a->scheme, bits, 1);
    bool ruled_out = outer.conflicts > 0 || a->scheme.orphans > 0;
    a->result->faults = outer.conflicts + a->scheme.orphans;
    if (ruled_out || bits == FIRST_BITS)
        take_middles(a, &outer);
    if (ruled_out)
        wish_against(a, &outer);
    a->stalled = outer.stalled && bits >= PIN_BITS;
    ranges_clear(&outer);
    if (ruled_out)
        return false;
    /* A wide margin gives simpler numbers. */
    for (slong margin = bits == FIRST_BITS ? 5 : bits; margin <= bits; margin *= 2)
        if (try_margin(a, margin))
            return false;
    if (bits >= PIN_BITS)
        try_pins(a, bits, false);
    return !a->result->valid;
}

void realise(Realisation *result, const Grid *grid, const Indices *cells, double z3_seconds,
             const Deadline *deadline) {
    *result = (Realisation){0};
    Attempt a = {.result = result,
                 .instance = grid->instance,
                 .z3_seconds = z3_seconds,
                 .deadline = deadline};
    for (size_t i = 0; i < cells->len; i++)
        a.cost += !(grid_term(grid, cells->at[i]) & TERM_OUTSIDE);
    scheme_init(&a.scheme, grid, cells);
    bool in_doubt = true;
    for (slong bits = FIRST_BITS;
         in_doubt && bits <= LAST_BITS && !a.stalled && !deadline_passed(deadline); bits *= 4)
        in_doubt = try_level(&a, bits);
    if (in_doubt)
        try_pins(&a, PIN_BITS, true);
    result->stuck = in_doubt && !result->valid;
    scheme_clear(&a.scheme);
}

void realisation_clear(Realisation *result) {
    cover_clear(&result->cover);
    VEC_CLEAR(result->wishes);
    VEC_CLEAR(result->points[0]);
    VEC_CLEAR(result->points[1]);
}
