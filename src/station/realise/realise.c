#include "station/realise/realise.h"

#include "station/centres.h"
#include "station/realise/algebraic.h"
#include "station/realise/pins.h"

enum {
    /* The margin is one part in 2^bits, and the bits grow by a factor until the scheme is decided.
     * More at first settles closer cases at once, and makes every breakpoint longer. The last are
     * for inputs within 10^-1500 or so of a tie. */
    FIRST_BITS = 20,
    BITS_FACTOR = 4,
    LAST_BITS = 5120,
    /* Wider margins are tried first, from this one on, as they give simpler stations. */
    WIDEST_MARGIN_BITS = 5,
    /* From here on, a range that stays narrow is taken for a tie. Sooner wastes exact work on near
       ties. */
    PIN_BITS = 80,
};

typedef struct {
    Realisation *result;
    Scheme scheme;
    const Instance *instance;
    Allowance z3;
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
    if (ranges->conflicts > 0)
        return false;
    take_middles(a, ranges);
    a->result->valid = cover_cost(&a->result->cover, a->instance) <= a->cost &&
                       cover_is_valid(&a->result->cover, a->instance);
    return a->result->valid;
}

/* Tries stations with a margin of 2^-bits. */
static bool try_margin(Attempt *a, slong bits) {
    Ranges ranges;
    ranges_init(&ranges, &a->scheme, bits, RADIUS_NARROWER);
    bool valid = try_middles(a, &ranges);
    ranges_clear(&ranges);
    return valid;
}

/* The ends worth trying for a row beside a station: its blamed bounds, and last an end of its cell.
 */
typedef struct {
    Position at[3];
    size_t len;
} RowEnds;

static RowEnds row_ends(const Attempt *a, const Ranges *ranges, size_t slot,
                        const Breakpoint *end_of_cell) {
    RowEnds ends = {.len = 0};
    for (End end = END_LOW; end <= END_HIGH; end++) {
        Real blamed = ranges->bounds[slot][end].blamed;
        if (blamed)
            ends.at[ends.len++] = scheme_position(&a->scheme, slot, blamed);
    }
    ends.at[ends.len++] = end_of_cell->position;
    return ends;
}

/* For the pitch from this slot to the next. */
static void wish_for_rows(Attempt *a, const Ranges *ranges, size_t slot) {
    const Grid *grid = a->scheme.grid;
    const Slot *slots = a->scheme.slots.at;
    RowEnds from = row_ends(a, ranges, slot, grid_end(grid, slots[slot].cell));
    RowEnds to = row_ends(a, ranges, slot + 1, grid_start(grid, slots[slot + 1].cell));
    for (size_t i = 0; i < from.len; i++)
        for (size_t j = 0; j < to.len; j++) {
            /* The row from cell to cell is on the grid already. */
            bool is_new = i + 1 < from.len || j + 1 < to.len;
            if (is_new && position_cmp(from.at[i], to.at[j]) < 0)
                VEC_PUSH(a->result->wishes, (Wish){slots[slot].side, from.at[i], to.at[j]});
        }
}

static void wish_against(Attempt *a, const Ranges *ranges) {
    for (int side = 0; side < 2; side++)
        for (size_t i = 0; i < ranges->blamed[side].len; i++)
            VEC_PUSH(a->result->points[side], ranges->blamed[side].at[i]);
    for (size_t slot = 0; slot + 1 < a->scheme.station_count; slot++)
        if (a->scheme.slots.at[slot].side == a->scheme.slots.at[slot + 1].side)
            wish_for_rows(a, ranges, slot);
}

typedef enum { WITHOUT_Z3, WITH_Z3 } Help;

/* How pinning has gone so far. */
typedef struct {
    slong bits;
    Help help;
    size_t pins;
    bool used_z3;
} Pinning;

static bool pin_by_z3(Attempt *a, const Ranges *inner, const Ranges *outer) {
    Indices group = {0};
    pins_find_trouble(&group, &a->scheme, inner, outer);
    bool pinned = group.len > 0 && group.len <= a->z3.unknowns &&
                  algebraic_pin(&a->scheme, &group, outer, a->z3.seconds, a->deadline);
    VEC_CLEAR(group);
    return pinned;
}

/* Pins more stations, and gives the rest a margin. Returns whether another round could help. */
static bool pin_further(Attempt *a, Pinning *p) {
    Ranges outer;
    ranges_init(&outer, &a->scheme, p->bits, RADIUS_WIDER);
    if (outer.conflicts > 0) {
        ranges_clear(&outer);
        return false;
    }
    size_t pins_before = p->pins;
    p->pins = pins_add(&a->scheme, &outer, a->deadline);
    Ranges inner;
    ranges_init(&inner, &a->scheme, p->bits, RADIUS_NARROWER);
    bool goes_on = !try_middles(a, &inner);
    /* A tangency behind another looks loose until that one is pinned, so Z3 comes last. */
    if (goes_on && p->pins == pins_before) {
        goes_on = p->help == WITH_Z3 && pin_by_z3(a, &inner, &outer);
        if (goes_on)
            p->used_z3 = true;
    }
    ranges_clear(&inner);
    ranges_clear(&outer);
    return goes_on;
}

/* A tie may end at a point that the terms rule out. Closed rows at the pins then refute it. */
static void wish_for_pins(Attempt *a) {
    for (size_t slot = 0; slot < a->scheme.slots.len; slot++) {
        Slot own = a->scheme.slots.at[slot];
        if (own.pin)
            VEC_PUSH(a->result->points[own.side], scheme_position(&a->scheme, slot, own.pin));
    }
}

/* The pins may be wrong, so they are taken out again. */
static void try_pins(Attempt *a, slong bits, Help help) {
    Scheme *scheme = &a->scheme;
    Slot *unpinned = mem_copy(scheme->slots.at, scheme->slots.len, sizeof(Slot));
    Pinning pinning = {.bits = bits, .help = help};
    bool goes_on = true;
    while (goes_on && !deadline_passed(a->deadline))
        goes_on = pin_further(a, &pinning);
    a->result->used_z3 = pinning.used_z3 && a->result->valid;
    if (help == WITH_Z3 && !a->result->valid)
        wish_for_pins(a);
    for (size_t slot = 0; slot < scheme->slots.len; slot++)
        scheme->slots.at[slot] = unpinned[slot];
    mem_free(unpinned);
}

/* Whether the scheme fails even with a wider radius. Its stations are kept for mending. */
static bool is_ruled_out(Attempt *a, slong bits) {
    Ranges outer;
    ranges_init(&outer, &a->scheme, bits, RADIUS_WIDER);
    a->result->faults = outer.conflicts + a->scheme.orphans;
    bool ruled_out = a->result->faults > 0;
    if (ruled_out || bits == FIRST_BITS)
        take_middles(a, &outer);
    if (ruled_out)
        wish_against(a, &outer);
    a->stalled = outer.stalled && bits >= PIN_BITS;
    ranges_clear(&outer);
    return ruled_out;
}

/* One level of precision. Returns whether that decided the scheme. */
static bool try_level(Attempt *a, slong bits) {
    if (is_ruled_out(a, bits))
        return true;
    slong widest = bits == FIRST_BITS ? WIDEST_MARGIN_BITS : bits;
    for (slong margin = widest; margin <= bits; margin *= 2)
        if (try_margin(a, margin))
            return true;
    if (bits >= PIN_BITS)
        try_pins(a, bits, WITHOUT_Z3);
    return a->result->valid;
}

static bool try_levels(Attempt *a) {
    for (slong bits = FIRST_BITS; bits <= LAST_BITS; bits *= BITS_FACTOR) {
        if (a->stalled || deadline_passed(a->deadline))
            return false;
        if (try_level(a, bits))
            return true;
    }
    return false;
}

void realise(Realisation *result, const Grid *grid, const Indices *cells, Allowance z3,
             const Deadline *deadline) {
    *result = (Realisation){0};
    Attempt a = {.result = result, .instance = grid->instance, .z3 = z3, .deadline = deadline};
    for (size_t i = 0; i < cells->len; i++)
        if (!term_is_outside(grid_term(grid, cells->at[i])))
            a.cost++;
    scheme_init(&a.scheme, grid, cells);
    if (!try_levels(&a)) {
        try_pins(&a, PIN_BITS, WITH_Z3);
        result->stuck = !result->valid;
    }
    scheme_clear(&a.scheme);
}

void realisation_clear(Realisation *result) {
    cover_clear(&result->cover);
    VEC_CLEAR(result->wishes);
    VEC_CLEAR(result->points[SIDE_P]);
    VEC_CLEAR(result->points[SIDE_Q]);
}
