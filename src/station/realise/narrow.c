#include "station/realise/narrow.h"

/* A path of links settles in a few passes. A cycle that nearly balances may take many, but each of
 * those changes little. */
enum { MAX_PASSES = 5000, CHANGES_PER_SLOT = 60, SPARE_CHANGES = 20000 };

/* How a source at fraction t limits a target: to along(t) +- sqrt(room - off(t)^2), where both
 * functions are linear. The lower limit is least at t = peak[0], the upper greatest at peak[1]. */
typedef struct {
    arf_t along[2], off[2], room, peak[2];
} Arrow;

/* One value that a bound has had, and the entry that it followed from, or NONE. */
typedef struct {
    arf_struct value;
    size_t slot, cause;
    int end;
    bool blamed;
} Entry;

typedef struct {
    Ranges *ranges;
    VEC(Entry) history;
    slong precision;
    Arrow (*arrows)[2]; /* by link, and by which of its slots is the target */
    bool *failed;       /* by pitch */
    arf_t x, y, z, limit[2];
} Narrower;

static void get_arf(arf_t result, Real x, slong precision) {
    arb_t value;
    arb_init(value);
    real_get_arb(value, x, precision);
    arf_set_round(result, arb_midref(value), precision, ARF_RND_NEAR);
    arb_clear(value);
}

typedef struct {
    arf_t x, y;
} Vector;

static void vector_init(Vector *v, Point from, Point to, slong precision) {
    RealScope scope = real_scope_open(real_pool(from.x));
    arf_init(v->x);
    arf_init(v->y);
    get_arf(v->x, real_sub(to.x, from.x), precision);
    get_arf(v->y, real_sub(to.y, from.y), precision);
    real_scope_close(real_pool(from.x), scope);
}

static void vector_clear(Vector *v) {
    arf_clear(v->x);
    arf_clear(v->y);
}

/* The coordinates of v along and across d, in units of d. Needs |d|^2 in n->z. */
static void project(Narrower *n, arf_t along, arf_t off, const Vector *v, const Vector *d) {
    arf_mul(along, v->x, d->x, n->precision, ARF_RND_NEAR);
    arf_addmul(along, v->y, d->y, n->precision, ARF_RND_NEAR);
    arf_div(along, along, n->z, n->precision, ARF_RND_NEAR);
    arf_mul(off, v->y, d->x, n->precision, ARF_RND_NEAR);
    arf_submul(off, v->x, d->y, n->precision, ARF_RND_NEAR);
    arf_div(off, off, n->z, n->precision, ARF_RND_NEAR);
}

static void find_peaks(Narrower *n, Arrow *a) {
    if (arf_is_zero(a->off[1])) {
        arf_set_si(a->peak[1], arf_sgn(a->along[1]) > 0 ? 2 : -1);
        arf_set_si(a->peak[0], arf_sgn(a->along[1]) > 0 ? -1 : 2);
        return;
    }
    arf_sosq(n->x, a->along[1], a->off[1], n->precision, ARF_RND_NEAR);
    arf_div(n->x, a->room, n->x, n->precision, ARF_RND_NEAR);
    arf_sqrt(n->x, n->x, n->precision, ARF_RND_NEAR);
    arf_mul(n->x, n->x, a->along[1], n->precision, ARF_RND_NEAR);
    if (arf_sgn(a->off[1]) > 0)
        arf_neg(n->x, n->x);
    for (int end = 0; end < 2; end++) {
        arf_sub(a->peak[end], n->x, a->off[0], n->precision, ARF_RND_NEAR);
        arf_div(a->peak[end], a->peak[end], a->off[1], n->precision, ARF_RND_NEAR);
        arf_neg(n->x, n->x);
    }
}

static void arrow_aim(Narrower *n, Arrow *a, size_t target, size_t source, const Vector *edges,
                      const arf_t radius) {
    const Scheme *scheme = n->ranges->scheme;
    Vector offset;
    vector_init(&offset, scheme_edge(scheme, target).from, scheme_edge(scheme, source).from,
                n->precision);
    arf_sosq(n->z, edges[target].x, edges[target].y, n->precision, ARF_RND_NEAR);
    project(n, a->along[0], a->off[0], &offset, &edges[target]);
    project(n, a->along[1], a->off[1], &edges[source], &edges[target]);
    arf_mul(a->room, radius, radius, n->precision, ARF_RND_NEAR);
    arf_div(a->room, a->room, n->z, n->precision, ARF_RND_NEAR);
    find_peaks(n, a);
    vector_clear(&offset);
}

static void arrow_apply(Arrow *a, void (*action)(arf_t)) {
    for (int i = 0; i < 2; i++) {
        action(a->along[i]);
        action(a->off[i]);
        action(a->peak[i]);
    }
    action(a->room);
}

/* One limit on the target, into n->limit. `source_end` is the bound of the source that it comes
 * from, or -1 if neither matters. False if there is no room. */
static bool find_limit(Narrower *n, int *source_end, const Arrow *a, size_t source, int end) {
    const Bound *bounds = n->ranges->bounds[source];
    *source_end = arf_cmp(a->peak[end], bounds[0].value) <= 0   ? 0
                  : arf_cmp(a->peak[end], bounds[1].value) >= 0 ? 1
                                                                : -1;
    arf_srcptr t = *source_end < 0 ? a->peak[end] : bounds[*source_end].value;
    arf_set(n->x, a->off[0]);
    arf_addmul(n->x, a->off[1], t, n->precision, ARF_RND_NEAR);
    arf_set(n->y, a->room);
    arf_submul(n->y, n->x, n->x, n->precision, ARF_RND_NEAR);
    if (arf_sgn(n->y) < 0 && *source_end >= 0)
        return false;
    arf_abs(n->y, n->y);
    arf_sqrt(n->limit[end], n->y, n->precision, ARF_RND_NEAR);
    if (end == 0)
        arf_neg(n->limit[end], n->limit[end]);
    arf_add(n->limit[end], n->limit[end], a->along[0], n->precision, ARF_RND_NEAR);
    arf_addmul(n->limit[end], a->along[1], t, n->precision, ARF_RND_NEAR);
    return true;
}

/* The exponent of a change in a slot's fraction that is too small to matter. */
static slong negligible(const Ranges *ranges, size_t slot) {
    return -ranges->bits - ranges->length_bits[slot] - 4;
}

/* The simplest rational of [0, 1] from value + low * 2^exponent to value + high * 2^exponent. */
static Real simplest(RealPool *pool, const arf_t value, slong low, slong high, slong exponent) {
    fmpq_t ends[2];
    arf_t shifted;
    arf_init(shifted);
    for (int end = 0; end < 2; end++) {
        fmpq_init(ends[end]);
        arf_set_si_2exp_si(shifted, end ? high : low, exponent);
        arf_add(shifted, shifted, value, 16 - exponent, end ? ARF_RND_FLOOR : ARF_RND_CEIL);
        if (arf_cmp_si(shifted, 1) >= 0)
            fmpq_one(ends[end]);
        else if (arf_sgn(shifted) > 0)
            arf_get_fmpq(ends[end], shifted);
    }
    fmpq_simplest_between(ends[0], ends[0], ends[1]);
    Real result = real_from_fmpq(pool, ends[0]);
    fmpq_clear(ends[0]);
    fmpq_clear(ends[1]);
    arf_clear(shifted);
    return result;
}

static Real round_outward(const Ranges *ranges, size_t slot, int end, const arf_t value) {
    Real pin = ranges->scheme->slots.at[slot].pin;
    return pin ? pin
               : simplest(ranges->scheme->grid->instance->pool, value, end - 1, end,
                          negligible(ranges, slot));
}

static size_t entry_of(const Ranges *ranges, size_t slot, int end) {
    return end < 0 ? NONE : ranges->bounds[slot][end].entry;
}

static void remember(Narrower *n, size_t slot, int end, size_t cause) {
    Bound *bound = &n->ranges->bounds[slot][end];
    Entry entry = {.slot = slot, .cause = cause, .end = end};
    arf_init(&entry.value);
    arf_set(&entry.value, bound->value);
    bound->entry = n->history.len;
    VEC_PUSH(n->history, entry);
}

static void blame(Narrower *n, size_t index) {
    Ranges *ranges = n->ranges;
    for (; index != NONE && !n->history.at[index].blamed; index = n->history.at[index].cause) {
        Entry *entry = &n->history.at[index];
        Bound *bound = &ranges->bounds[entry->slot][entry->end];
        Real value = round_outward(ranges, entry->slot, entry->end, &entry->value);
        entry->blamed = true;
        bound->blamed = bound->blamed ? bound->blamed : value;
        VEC_PUSH(ranges->blamed[ranges->scheme->slots.at[entry->slot].side],
                 scheme_position(ranges->scheme, entry->slot, value));
    }
}

static void narrow_along(Narrower *n, size_t link, size_t source) {
    Ranges *ranges = n->ranges;
    Link l = ranges->scheme->links.at[link];
    size_t target = link_other(l, source);
    if (n->failed[l.pitch] || ranges->scheme->slots.at[target].pin)
        return;
    const Arrow *arrow = &n->arrows[link][l.slots[1] == target];
    Bound *bounds = ranges->bounds[target];
    for (int end = 0; end < 2; end++) {
        int inward = end ? -1 : 1, source_end = 0;
        bool room = find_limit(n, &source_end, arrow, source, end);
        if (!room || inward * arf_cmp(n->limit[end], bounds[!end].value) > 0) {
            blame(n, entry_of(ranges, source, source_end));
            blame(n, entry_of(ranges, target, room ? !end : -1));
            n->failed[l.pitch] = true;
            ranges->conflicts++;
            return;
        }
        arf_sub(n->x, n->limit[end], bounds[end].value, n->precision, ARF_RND_NEAR);
        if (inward * arf_sgn(n->x) > 0 &&
            arf_cmpabs_2exp_si(n->x, negligible(ranges, target)) > 0) {
            arf_set(bounds[end].value, n->limit[end]);
            bounds[end].source = source;
            remember(n, target, end, entry_of(ranges, source, source_end));
            ranges->restless[target] = true;
        }
    }
}

static bool visit(Narrower *n, size_t slot) {
    const Indices *links = &n->ranges->scheme->links_of[slot];
    bool restless = n->ranges->restless[slot];
    n->ranges->restless[slot] = false;
    for (size_t i = 0; restless && i < links->len; i++)
        narrow_along(n, links->at[i], slot);
    return restless;
}

/* Passes go to and fro along the tour, so a bound crosses a long wire in one of them. */
static void run_passes(Narrower *n) {
    const Scheme *scheme = n->ranges->scheme;
    for (size_t slot = scheme->station_count; slot < scheme->slots.len; slot++)
        visit(n, slot);
    bool moved = true;
    size_t most_changes = CHANGES_PER_SLOT * scheme->slots.len + SPARE_CHANGES;
    for (int pass = 0; moved && pass < MAX_PASSES && n->history.len < most_changes; pass++) {
        moved = false;
        for (size_t i = 0; i < scheme->tour.len; i++)
            moved |= visit(n, scheme->tour.at[pass % 2 ? scheme->tour.len - 1 - i : i]);
    }
    n->ranges->stalled = moved;
}

/* Sets the precision, and the lengths that it depends on. */
static void measure(Ranges *ranges) {
    const Scheme *scheme = ranges->scheme;
    arf_t eps;
    arf_init(eps);
    get_arf(eps, scheme->grid->instance->eps.length, 32);
    slong longest = 0;
    for (size_t slot = 0; slot < scheme->slots.len; slot++) {
        Segment edge = scheme_edge(scheme, slot);
        Vector d;
        vector_init(&d, edge.from, edge.to, 32);
        arf_srcptr larger = arf_cmpabs(d.x, d.y) > 0 ? d.x : d.y;
        if (!arf_is_zero(larger) && !arf_is_zero(eps))
            ranges->length_bits[slot] =
                MAX_OF(arf_abs_bound_lt_2exp_si(larger) - arf_abs_bound_lt_2exp_si(eps) + 2, 0);
        longest = MAX_OF(longest, ranges->length_bits[slot]);
        vector_clear(&d);
    }
    ranges->precision = MAX_OF(2 * (ranges->bits + longest) + 24, 64);
    arf_clear(eps);
}

static void aim_arrows(Narrower *n, int widen) {
    const Scheme *scheme = n->ranges->scheme;
    slong precision = n->precision;
    Vector *edges = mem_alloc(scheme->slots.len, sizeof(Vector));
    for (size_t slot = 0; slot < scheme->slots.len; slot++)
        vector_init(&edges[slot], scheme_edge(scheme, slot).from, scheme_edge(scheme, slot).to,
                    precision);
    arf_t radius;
    arf_init(radius);
    get_arf(radius, scheme->grid->instance->eps.length, precision);
    arf_mul_2exp_si(n->x, radius, -n->ranges->bits);
    arf_addmul_si(radius, n->x, widen, n->precision, ARF_RND_NEAR);
    for (size_t l = 0; l < scheme->links.len; l++)
        for (int end = 0; end < 2; end++) {
            const size_t *slots = scheme->links.at[l].slots;
            arrow_apply(&n->arrows[l][end], arf_init);
            if (!scheme->slots.at[slots[end]].pin)
                arrow_aim(n, &n->arrows[l][end], slots[end], slots[!end], edges, radius);
        }
    for (size_t slot = 0; slot < scheme->slots.len; slot++)
        vector_clear(&edges[slot]);
    mem_free(edges);
    arf_clear(radius);
}

void ranges_init(Ranges *ranges, const Scheme *scheme, slong bits, int widen) {
    size_t slots = scheme->slots.len;
    *ranges = (Ranges){.scheme = scheme,
                       .bits = bits,
                       .bounds = mem_alloc(slots, sizeof *ranges->bounds),
                       .length_bits = mem_alloc(slots, sizeof(slong)),
                       .restless = mem_alloc(slots, sizeof(bool))};
    measure(ranges);
    Narrower n = {.ranges = ranges,
                  .precision = ranges->precision,
                  .arrows = mem_alloc(scheme->links.len, sizeof *n.arrows),
                  .failed = mem_alloc(slots, sizeof(bool))};
    for (size_t slot = 0; slot < slots; slot++)
        for (int end = 0; end < 2; end++) {
            Bound *bound = &ranges->bounds[slot][end];
            bound->source = NONE;
            arf_init(bound->value);
            arf_set_si(bound->value, end);
            if (scheme->slots.at[slot].pin)
                get_arf(bound->value, scheme->slots.at[slot].pin, ranges->precision);
            remember(&n, slot, end, NONE);
            ranges->restless[slot] = true;
        }
    arf_ptr scratch[] = {n.x, n.y, n.z, n.limit[0], n.limit[1]};
    for (size_t i = 0; i < COUNT_OF(scratch); i++)
        arf_init(scratch[i]);
    aim_arrows(&n, widen);
    run_passes(&n);
    for (size_t i = 0; i < COUNT_OF(scratch); i++)
        arf_clear(scratch[i]);
    for (size_t i = 0; i < 2 * scheme->links.len; i++)
        arrow_apply(&n.arrows[i / 2][i % 2], arf_clear);
    for (size_t i = 0; i < n.history.len; i++)
        arf_clear(&n.history.at[i].value);
    VEC_CLEAR(n.history);
    mem_free(n.arrows);
    mem_free(n.failed);
}

void ranges_clear(Ranges *ranges) {
    for (size_t i = 0; i < 2 * ranges->scheme->slots.len; i++)
        arf_clear(ranges->bounds[i / 2][i % 2].value);
    VEC_CLEAR(ranges->blamed[0]);
    VEC_CLEAR(ranges->blamed[1]);
    mem_free(ranges->bounds);
    mem_free(ranges->length_bits);
    mem_free(ranges->restless);
}

Real ranges_bound(const Ranges *ranges, size_t slot, int end) {
    return round_outward(ranges, slot, end, ranges->bounds[slot][end].value);
}

Real ranges_middle(const Ranges *ranges, size_t slot) {
    if (ranges->scheme->slots.at[slot].pin)
        return ranges->scheme->slots.at[slot].pin;
    arf_t middle;
    arf_init(middle);
    arf_add(middle, ranges->bounds[slot][0].value, ranges->bounds[slot][1].value, ranges->precision,
            ARF_RND_NEAR);
    arf_mul_2exp_si(middle, middle, -1);
    Real result =
        simplest(ranges->scheme->grid->instance->pool, middle, -4, 4, negligible(ranges, slot));
    arf_clear(middle);
    return result;
}

bool ranges_is_tight(const Ranges *ranges, size_t slot) {
    arf_t width;
    arf_init(width);
    arf_sub(width, ranges->bounds[slot][1].value, ranges->bounds[slot][0].value, 32, ARF_RND_NEAR);
    bool tight = arf_cmpabs_2exp_si(width, -ranges->bits / 4 - ranges->length_bits[slot]) < 0;
    arf_clear(width);
    return tight;
}
