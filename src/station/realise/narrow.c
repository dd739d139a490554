#include "station/realise/narrow.h"

enum {
    /* A path of links settles in a few passes. A cycle that nearly balances may take many, but each
     * of those changes little. More settles closer ties, and spends longer on exact ones, which
     * never end. */
    MAX_PASSES = 5000,
    CHANGES_PER_SLOT = 60,
    SPARE_CHANGES = 20000,
    /* A change counts if it is within this many bits of the margin. More takes further passes, for
     * bounds that lose less of the margin along a long wire. */
    GUARD_BITS = 4,
    /* A middle moves by up to this many negligible changes, for the sake of a simpler number. */
    MIDDLE_LEEWAY = 4,
    /* Near a tangency a range is as wide as the square root of the margin. It counts as tight below
     * the fourth root, which is well above that. */
    TIGHT_ROOT = 4,
    /* For lengths of which only the exponent matters. */
    ROUGH_PRECISION = 32,
    /* Beyond the bits that matter, so that rounding stays far below the margin; and one machine
       word. */
    SPARE_PRECISION = 24,
    LEAST_PRECISION = 64,
};

/* One value that a bound has had, and the entry that it followed from, or NONE. */
typedef struct {
    arf_struct value;
    size_t slot, cause;
    End end;
    bool blamed;
} Entry;

/* An arrow whose target is pinned is never aimed. */
typedef struct {
    Arrow to_point, to_centre;
} Arrows;

typedef struct {
    Ranges *ranges;
    VEC(Entry) history;
    Arrows *arrows; /* by link */
    bool *failed;   /* by pitch */
    Workspace workspace;
    arf_t limit, change;
} Narrower;

static End other_end(End end) {
    return end == END_LOW ? END_HIGH : END_LOW;
}

/* The exponent of a change in a slot's fraction that is too small to matter. */
static slong negligible(const Ranges *ranges, size_t slot) {
    return -ranges->bits - ranges->length_bits[slot] - GUARD_BITS;
}

/* value + steps * 2^exponent, within [0, 1]. */
static void shift_within_edge(fmpq_t result, const arf_t value, slong steps, slong exponent,
                              arf_rnd_t rounding) {
    enum { BITS_BELOW_A_STEP = 16 };
    arf_t shifted;
    arf_init(shifted);
    arf_set_si_2exp_si(shifted, steps, exponent);
    arf_add(shifted, shifted, value, BITS_BELOW_A_STEP - exponent, rounding);
    if (arf_cmp_si(shifted, 1) >= 0)
        fmpq_one(result);
    else if (arf_sgn(shifted) > 0)
        arf_get_fmpq(result, shifted);
    else
        fmpq_zero(result);
    arf_clear(shifted);
}

/* The simplest rational of [0, 1] from so many negligible changes below a value to so many above.
 */
static Real simplest(const Ranges *ranges, size_t slot, const arf_t value, slong below,
                     slong above) {
    fmpq_t low, high;
    fmpq_init(low);
    fmpq_init(high);
    shift_within_edge(low, value, -below, negligible(ranges, slot), ARF_RND_CEIL);
    shift_within_edge(high, value, above, negligible(ranges, slot), ARF_RND_FLOOR);
    fmpq_simplest_between(low, low, high);
    Real result = real_from_fmpq(ranges->scheme->grid->instance->pool, low);
    fmpq_clear(low);
    fmpq_clear(high);
    return result;
}

static Real round_outward(const Ranges *ranges, size_t slot, End end, const arf_t value) {
    if (scheme_is_pinned(ranges->scheme, slot))
        return ranges->scheme->slots.at[slot].pin;
    return end == END_LOW ? simplest(ranges, slot, value, 1, 0)
                          : simplest(ranges, slot, value, 0, 1);
}

static size_t entry_of(const Ranges *ranges, size_t slot, End end) {
    return end == END_NEITHER ? NONE : ranges->bounds[slot][end].entry;
}

/* A cause is always older than its effect, so blaming ends. */
static void remember(Narrower *n, size_t slot, End end, size_t cause) {
    assert(cause == NONE || cause < n->history.len);
    Bound *bound = &n->ranges->bounds[slot][end];
    Entry entry = {.slot = slot, .cause = cause, .end = end};
    arf_init(&entry.value);
    arf_set(&entry.value, bound->value);
    bound->entry = n->history.len;
    VEC_PUSH(n->history, entry);
}

/* Blames an entry, and all that led to it. */
static void blame(Narrower *n, size_t index) {
    Ranges *ranges = n->ranges;
    while (index != NONE && !n->history.at[index].blamed) {
        Entry *entry = &n->history.at[index];
        Bound *bound = &ranges->bounds[entry->slot][entry->end];
        Real value = round_outward(ranges, entry->slot, entry->end, &entry->value);
        entry->blamed = true;
        if (!bound->blamed)
            bound->blamed = value;
        VEC_PUSH(ranges->blamed[ranges->scheme->slots.at[entry->slot].side],
                 scheme_position(ranges->scheme, entry->slot, value));
        index = entry->cause;
    }
}

/* Whether a value for this end of a range is further in than another. */
static bool is_further_in(End end, const arf_t value, const arf_t other) {
    int order = arf_cmp(value, other);
    return end == END_LOW ? order > 0 : order < 0;
}

/* Returns false if the target's range runs empty. */
static bool narrow_end(Narrower *n, const Arrow *arrow, size_t source, size_t target, End end) {
    Ranges *ranges = n->ranges;
    Bound *bound = &ranges->bounds[target][end];
    const Bound *theirs = ranges->bounds[source];
    End source_end = END_NEITHER;
    bool reaches = arrow_limit(n->limit, &source_end, arrow, &n->workspace, end,
                               theirs[END_LOW].value, theirs[END_HIGH].value);
    size_t cause = entry_of(ranges, source, source_end);
    if (!reaches || is_further_in(end, n->limit, ranges->bounds[target][other_end(end)].value)) {
        blame(n, cause);
        if (reaches)
            blame(n, entry_of(ranges, target, other_end(end)));
        return false;
    }
    if (!is_further_in(end, n->limit, bound->value))
        return true;
    arf_sub(n->change, n->limit, bound->value, ranges->precision, ARF_RND_NEAR);
    if (arf_cmpabs_2exp_si(n->change, negligible(ranges, target)) > 0) {
        arf_set(bound->value, n->limit);
        bound->source = source;
        remember(n, target, end, cause);
        ranges->restless[target] = true;
    }
    return true;
}

/* A pitch that has failed is left out from then on, so that one run finds the faults everywhere. */
static void narrow_along(Narrower *n, size_t index, size_t source) {
    const Scheme *scheme = n->ranges->scheme;
    Link link = scheme->links.at[index];
    size_t target = link_other(link, source);
    if (n->failed[link.pitch] || scheme_is_pinned(scheme, target))
        return;
    const Arrow *arrow =
        target == link.point ? &n->arrows[index].to_point : &n->arrows[index].to_centre;
    if (narrow_end(n, arrow, source, target, END_LOW) &&
        narrow_end(n, arrow, source, target, END_HIGH))
        return;
    n->failed[link.pitch] = true;
    n->ranges->conflicts++;
}

/* Passes a slot's range on if it has changed. Returns whether it had. */
static bool visit(Narrower *n, size_t slot) {
    if (!n->ranges->restless[slot])
        return false;
    n->ranges->restless[slot] = false;
    const Indices *links = &n->ranges->scheme->links_of[slot];
    for (size_t i = 0; i < links->len; i++)
        narrow_along(n, links->at[i], slot);
    return true;
}

/* Returns whether anything had changed. */
static bool make_pass(Narrower *n, bool is_forward) {
    const Indices *tour = &n->ranges->scheme->tour;
    bool moved = false;
    for (size_t i = 0; i < tour->len; i++)
        if (visit(n, tour->at[is_forward ? i : tour->len - 1 - i]))
            moved = true;
    return moved;
}

/* Passes go to and fro along the tour, so a bound crosses a long wire in one of them. */
static void run_passes(Narrower *n) {
    const Scheme *scheme = n->ranges->scheme;
    for (size_t vertex = scheme->station_count; vertex < scheme->slots.len; vertex++)
        visit(n, vertex);
    bool moved = true;
    size_t most_changes = CHANGES_PER_SLOT * scheme->slots.len + SPARE_CHANGES;
    for (int pass = 0; moved && pass < MAX_PASSES && n->history.len < most_changes; pass++)
        moved = make_pass(n, pass % 2 == 0);
    n->ranges->stalled = moved;
}

/* At least log2 of an edge's length over eps. Both are known to a factor of 2. */
static slong length_bits_of(Segment edge, const arf_t eps) {
    Vector d;
    vector_init(&d, edge.from, edge.to, ROUGH_PRECISION);
    arf_srcptr larger = arf_cmpabs(d.x, d.y) > 0 ? d.x : d.y;
    slong bits = 0;
    if (!arf_is_zero(larger) && !arf_is_zero(eps))
        bits = arf_abs_bound_lt_2exp_si(larger) - arf_abs_bound_lt_2exp_si(eps) + 2;
    vector_clear(&d);
    return MAX_OF(bits, 0);
}

/* A square root near a tangency halves the bits that are right, so twice as many are carried. */
static void choose_precision(Ranges *ranges) {
    const Scheme *scheme = ranges->scheme;
    arf_t eps;
    arf_init(eps);
    approximate_real(eps, scheme->grid->instance->eps.length, ROUGH_PRECISION);
    slong longest = 0;
    for (size_t slot = 0; slot < scheme->slots.len; slot++) {
        ranges->length_bits[slot] = length_bits_of(scheme_edge(scheme, slot), eps);
        longest = MAX_OF(longest, ranges->length_bits[slot]);
    }
    ranges->precision = MAX_OF(2 * (ranges->bits + longest) + SPARE_PRECISION, LEAST_PRECISION);
    arf_clear(eps);
}

/* `edges` has the direction of each slot's. */
static void aim_arrow(Narrower *n, Arrow *arrow, size_t target, size_t source, const Vector *edges,
                      const arf_t radius) {
    const Scheme *scheme = n->ranges->scheme;
    arrow_init(arrow);
    if (scheme_is_pinned(scheme, target))
        return;
    Vector offset;
    vector_init(&offset, scheme_edge(scheme, target).from, scheme_edge(scheme, source).from,
                n->ranges->precision);
    arrow_aim(arrow, &n->workspace, &edges[target], &edges[source], &offset, radius);
    vector_clear(&offset);
}

static void aim_arrows(Narrower *n, RadiusChange change) {
    const Scheme *scheme = n->ranges->scheme;
    slong precision = n->ranges->precision;
    Vector *edges = mem_alloc(scheme->slots.len, sizeof(Vector));
    for (size_t slot = 0; slot < scheme->slots.len; slot++) {
        Segment edge = scheme_edge(scheme, slot);
        vector_init(&edges[slot], edge.from, edge.to, precision);
    }
    arf_t radius;
    arf_init(radius);
    approximate_real(radius, scheme->grid->instance->eps.length, precision);
    arf_mul_2exp_si(n->change, radius, -n->ranges->bits);
    arf_addmul_si(radius, n->change, change, precision, ARF_RND_NEAR);
    for (size_t i = 0; i < scheme->links.len; i++) {
        Link link = scheme->links.at[i];
        aim_arrow(n, &n->arrows[i].to_point, link.point, link.centre, edges, radius);
        aim_arrow(n, &n->arrows[i].to_centre, link.centre, link.point, edges, radius);
    }
    for (size_t slot = 0; slot < scheme->slots.len; slot++)
        vector_clear(&edges[slot]);
    mem_free(edges);
    arf_clear(radius);
}

/* A range starts as its whole edge, or as its pin. */
static void open_range(Narrower *n, size_t slot) {
    Ranges *ranges = n->ranges;
    for (End end = END_LOW; end <= END_HIGH; end++) {
        Bound *bound = &ranges->bounds[slot][end];
        bound->source = NONE;
        arf_init(bound->value);
        if (scheme_is_pinned(ranges->scheme, slot))
            approximate_real(bound->value, ranges->scheme->slots.at[slot].pin, ranges->precision);
        else
            arf_set_si(bound->value, end == END_LOW ? 0 : 1);
        remember(n, slot, end, NONE);
    }
    ranges->restless[slot] = true;
}

static void narrower_init(Narrower *n, Ranges *ranges, RadiusChange change) {
    const Scheme *scheme = ranges->scheme;
    *n = (Narrower){.ranges = ranges,
                    .arrows = mem_alloc(scheme->links.len, sizeof(Arrows)),
                    .failed = mem_alloc(scheme->station_count, sizeof(bool))};
    workspace_init(&n->workspace, ranges->precision);
    arf_init(n->limit);
    arf_init(n->change);
    for (size_t slot = 0; slot < scheme->slots.len; slot++)
        open_range(n, slot);
    aim_arrows(n, change);
}

static void narrower_clear(Narrower *n) {
    workspace_clear(&n->workspace);
    arf_clear(n->limit);
    arf_clear(n->change);
    for (size_t i = 0; i < n->ranges->scheme->links.len; i++) {
        arrow_clear(&n->arrows[i].to_point);
        arrow_clear(&n->arrows[i].to_centre);
    }
    for (size_t i = 0; i < n->history.len; i++)
        arf_clear(&n->history.at[i].value);
    VEC_CLEAR(n->history);
    mem_free(n->arrows);
    mem_free(n->failed);
}

void ranges_init(Ranges *ranges, const Scheme *scheme, slong bits, RadiusChange change) {
    size_t slots = scheme->slots.len;
    *ranges = (Ranges){.scheme = scheme,
                       .bits = bits,
                       .bounds = mem_alloc(slots, sizeof *ranges->bounds),
                       .length_bits = mem_alloc(slots, sizeof(slong)),
                       .restless = mem_alloc(slots, sizeof(bool))};
    choose_precision(ranges);
    Narrower narrower;
    narrower_init(&narrower, ranges, change);
    run_passes(&narrower);
    narrower_clear(&narrower);
}

void ranges_clear(Ranges *ranges) {
    for (size_t slot = 0; slot < ranges->scheme->slots.len; slot++) {
        arf_clear(ranges->bounds[slot][END_LOW].value);
        arf_clear(ranges->bounds[slot][END_HIGH].value);
    }
    for (int side = 0; side < 2; side++)
        VEC_CLEAR(ranges->blamed[side]);
    mem_free(ranges->bounds);
    mem_free(ranges->length_bits);
    mem_free(ranges->restless);
}

Real ranges_bound(const Ranges *ranges, size_t slot, End end) {
    assert(end != END_NEITHER);
    return round_outward(ranges, slot, end, ranges->bounds[slot][end].value);
}

Real ranges_middle(const Ranges *ranges, size_t slot) {
    if (scheme_is_pinned(ranges->scheme, slot))
        return ranges->scheme->slots.at[slot].pin;
    const Bound *bounds = ranges->bounds[slot];
    arf_t middle;
    arf_init(middle);
    arf_add(middle, bounds[END_LOW].value, bounds[END_HIGH].value, ranges->precision, ARF_RND_NEAR);
    arf_mul_2exp_si(middle, middle, -1);
    Real result = simplest(ranges, slot, middle, MIDDLE_LEEWAY, MIDDLE_LEEWAY);
    arf_clear(middle);
    return result;
}

bool ranges_is_tight(const Ranges *ranges, size_t slot) {
    const Bound *bounds = ranges->bounds[slot];
    arf_t width;
    arf_init(width);
    arf_sub(width, bounds[END_HIGH].value, bounds[END_LOW].value, ROUGH_PRECISION, ARF_RND_NEAR);
    bool tight =
        arf_cmpabs_2exp_si(width, -ranges->bits / TIGHT_ROOT - ranges->length_bits[slot]) < 0;
    arf_clear(width);
    return tight;
}
