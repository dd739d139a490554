/* The search is greedy, and never goes back. A cursor on each chain marks how far the cores reach.
 * At the cursors, each tile is tried as it is and mirrored: the direction of P there leaves only
 * one way to move each of the two into place. A copy fits if all its strands lie along the chains
 * and nothing else comes near its cores. Its first strand moves the cursors on at once. Its later
 * ones lie further along the chains, and wait until the cursors get to them. */
#include <assert.h>

#include "geometry/zone.h"
#include "tiling/pattern.h"

/* A run of straight copies is only taken at once if its count has fewer bits than this. */
enum { MAX_RUN_BITS = 40 };

/* Where a strand of a copy lies on the chains. */
typedef struct {
    Stretch whole[2], cores[2];
    size_t copy, strand;
} Placed;

typedef struct {
    Tiling *tiling;
    Shape shapes[2]; /* of the chains, to which all positions here belong */
    BoxTree edges[2];
    Pattern *patterns;
    Real longest_lead; /* of any tile, and at least eps */
    Positions stops;   /* the marks on P, in order */
    size_t next_stop;  /* the first that the cursor may not have passed */
    Position cursor[2];
    VEC(Placed) copy;    /* the strands of the copy being tried */
    VEC(Placed) waiting; /* later strands of earlier copies; the last is the next along P */
    Fault *fault;
} Tiler;

/* The cursor on P, and the way from there to the next bend. */
typedef struct {
    Point here, heading;
    Real ahead;
} Outlook;

static Chain chain_of(const Tiler *t, int side) {
    return shape_chain(&t->shapes[side]);
}

static bool is_at_end(const Tiler *t, int side) {
    return position_cmp(t->cursor[side], chain_end(chain_of(t, side))) == 0;
}

static bool locate_on_edge(Position *result, Chain chain, size_t edge, Point point) {
    *result = chain_nearest_on_edge(chain, edge, point);
    return point_equal(chain_point(chain, *result), point);
}

/* A core that starts or ends with its strand must do so with the chain as well. */
static bool core_is_proper(Stretch core, Stretch whole, Chain chain) {
    if (position_cmp(core.from, core.to) >= 0)
        return false;
    if (position_cmp(whole.from, core.from) >= 0 &&
        position_cmp(core.from, chain_vertex(chain, 0)) != 0)
        return false;
    return position_cmp(core.to, whole.to) < 0 || position_cmp(core.to, chain_end(chain)) == 0;
}

/* Whether the moved piece lies along the chain, with its entry on this edge. Its bends must be
 * those of the chain, while its ends may lie anywhere on their edges. */
static bool lies_along(Placed *placed, const Tiler *t, int side, const Shape *piece,
                       const Isometry *m, size_t edge) {
    Chain chain = chain_of(t, side), own = shape_chain(piece);
    if (edge < piece->core.from.vertex)
        return false;
    size_t first = edge - piece->core.from.vertex, last = first + own.len - 2;
    if (last + 1 >= chain.len)
        return false;
    for (size_t v = 1; v + 1 < own.len; v++)
        if (!point_equal(isometry_apply(m, own.at[v]), chain.at[first + v]))
            return false;
    Stretch *whole = &placed->whole[side], *core = &placed->cores[side];
    size_t exit_edge = MIN_OF(first + piece->core.to.vertex, last);
    Point entry = chain_point(own, piece->core.from), exit = chain_point(own, piece->core.to);
    if (!locate_on_edge(&whole->from, chain, first, isometry_apply(m, own.at[0])) ||
        !locate_on_edge(&whole->to, chain, last, isometry_apply(m, own.at[own.len - 1])) ||
        !locate_on_edge(&core->from, chain, edge, isometry_apply(m, entry)) ||
        !locate_on_edge(&core->to, chain, exit_edge, isometry_apply(m, exit)))
        return false;
    return core_is_proper(*core, *whole, chain);
}

/* The core of a first strand starts at the cursor. */
static bool find_first(Placed *placed, const Tiler *t, int side, const Shape *piece,
                       const Isometry *m) {
    return lies_along(placed, t, side, piece, m, t->cursor[side].vertex) &&
           position_cmp(placed->cores[side].from, t->cursor[side]) == 0;
}

/* A later strand comes after the one before it. */
static bool find_later(Placed *placed, const Tiler *t, int side, const Shape *piece,
                       const Isometry *m) {
    assert(t->copy.len > 0);
    Indices near = {0};
    Point entry = isometry_apply(m, chain_point(shape_chain(piece), piece->core.from));
    box_tree_find(&near, &t->edges[side], box_of_point(entry));
    bool found = false;
    for (size_t i = 0; i < near.len && !found; i++)
        found = lies_along(placed, t, side, piece, m, near.at[i]) &&
                position_cmp(VEC_LAST(t->copy).whole[side].to, placed->whole[side].from) < 0;
    VEC_CLEAR(near);
    return found;
}

static bool place_strands(Tiler *t, const Pattern *pattern, const Isometry *m) {
    t->copy.len = 0;
    for (size_t s = 0; s < pattern->tile->strands.len; s++) {
        Placed placed = {.copy = t->tiling->copies.len, .strand = s};
        for (int side = 0; side < 2; side++) {
            const Shape *piece = &pattern->strands[s][side];
            bool found = s == 0 ? find_first(&placed, t, side, piece, m)
                                : find_later(&placed, t, side, piece, m);
            if (!found)
                return false;
        }
        VEC_PUSH(t->copy, placed);
    }
    return true;
}

/* A place of the other chain that is too near to the copy's cores on this side. */
static bool find_intruder(Position *intruder, const Tiler *t, int side) {
    int far_side = other_side(side);
    Chain own = chain_of(t, side), other = chain_of(t, far_side);
    Stretches allowed = {0};
    Points core = {0};
    bool found = false;
    for (size_t s = 0; s < t->copy.len; s++)
        VEC_PUSH(allowed, t->copy.at[s].whole[far_side]);
    for (size_t s = 0; s < t->copy.len && !found; s++) {
        core.len = 0;
        chain_part(&core, own, t->copy.at[s].cores[side].from, t->copy.at[s].cores[side].to);
        for (size_t v = 0; v + 1 < core.len && !found; v++)
            found = zone_find_intruder(intruder, (Segment){core.at[v], core.at[v + 1]}, other,
                                       &t->edges[far_side], &allowed, t->tiling->eps);
    }
    VEC_CLEAR(allowed);
    VEC_CLEAR(core);
    return found;
}

static void explain_intruder(const Tiler *t, int side, Position intruder, const char *name) {
    int far_side = other_side(side);
    Text *message = &t->fault->message;
    t->fault->place = chain_point(chain_of(t, far_side), intruder);
    text_printf(message, "%s passes ", side_name(far_side));
    point_format(message, t->fault->place);
    text_printf(message, ", inside the keep-out zone of the tile \"%s\" that starts at ", name);
    point_format(message, chain_point(chain_of(t, side), t->cursor[side]));
}

/* Whether nothing intrudes on the copy. If it explains, the first intruder becomes the fault. */
static bool is_clear(const Tiler *t, const Tile *tile, bool explains) {
    for (int side = 0; side < 2 && !tile->is_crossable; side++) {
        Position intruder = {0};
        if (!find_intruder(&intruder, t, side))
            continue;
        if (explains && t->fault->message.len == 0)
            explain_intruder(t, side, intruder, tile->name);
        return false;
    }
    return true;
}

/* The lesser of `room` and the way to a position of P, if that is on the cursor's edge. */
static Real room_up_to(const Tiler *t, const Outlook *outlook, Real room, Position stop) {
    if (stop.vertex != t->cursor[SIDE_P].vertex)
        return room;
    Point offset = point_sub(chain_point(chain_of(t, SIDE_P), stop), outlook->here);
    return real_min(room, point_dot(offset, outlook->heading));
}

/* How many straight copies fit in a row before a stop, a waiting strand, or a bend so near that
 * another tile could start; at least 1. */
static size_t longest_run(Tiler *t, const Pattern *pattern, const Outlook *outlook) {
    Real room = real_sub(outlook->ahead, t->longest_lead);
    while (t->next_stop < t->stops.len &&
           position_cmp(t->stops.at[t->next_stop], t->cursor[SIDE_P]) < 0)
        t->next_stop++;
    if (t->next_stop < t->stops.len)
        room = room_up_to(t, outlook, room, t->stops.at[t->next_stop]);
    if (t->waiting.len > 0)
        room = room_up_to(t, outlook, room, VEC_LAST(t->waiting).cores[SIDE_P].from);
    fmpz_t most;
    fmpz_init(most);
    real_floor(most, real_div(room, pattern->length));
    size_t count = fmpz_sgn(most) > 0 && fmpz_bits(most) < MAX_RUN_BITS ? fmpz_get_ui(most) : 1;
    fmpz_clear(most);
    return count;
}

static bool shift_on_edge(Position *position, Chain chain, size_t edge, Point shift) {
    return locate_on_edge(position, chain, edge, point_add(chain_point(chain, *position), shift));
}

/* Makes the copy a run of so many, whose zones together are that of one with a longer core. */
static bool try_run(Tiler *t, const Pattern *pattern, Placed single, Point heading, size_t count) {
    Placed *placed = &t->copy.at[0];
    *placed = single;
    if (count == 1)
        return true;
    Real more = real_int(real_pool(pattern->length), (slong)count - 1);
    Point shift = point_scale(heading, real_mul(pattern->length, more));
    for (int side = 0; side < 2; side++) {
        size_t edge = t->cursor[side].vertex;
        if (!shift_on_edge(&placed->cores[side].to, chain_of(t, side), edge, shift) ||
            !shift_on_edge(&placed->whole[side].to, chain_of(t, side), edge, shift))
            return false;
    }
    return is_clear(t, pattern->tile, false);
}

/* Stretches a straight copy that fits to the longest run that does, and returns its count. */
static size_t stretch_out(Tiler *t, const Pattern *pattern, const Outlook *outlook) {
    assert(t->copy.len == 1);
    Placed single = t->copy.at[0];
    size_t fitting = 1, too_long = longest_run(t, pattern, outlook);
    if (try_run(t, pattern, single, outlook->heading, too_long))
        return too_long;
    while (too_long - fitting > 1) {
        /* What is in the way is mostly near, so the count doubles before the range is halved. */
        size_t count = MIN_OF(2 * fitting, fitting + (too_long - fitting) / 2);
        if (try_run(t, pattern, single, outlook->heading, count))
            fitting = count;
        else
            too_long = count;
    }
    try_run(t, pattern, single, outlook->heading, fitting);
    return fitting;
}

static bool try_copy(Tiler *t, size_t tile, const Outlook *outlook, bool is_mirrored) {
    const Pattern *pattern = &t->patterns[tile];
    Tiling *tiling = t->tiling;
    Isometry m = pattern_onto(pattern, outlook->here, outlook->heading, is_mirrored);
    if (!place_strands(t, pattern, &m) || !is_clear(t, pattern->tile, true))
        return false;
    m.turn = point_keep(m.turn);
    m.move = point_keep(m.move);
    size_t count = pattern->length ? stretch_out(t, pattern, outlook) : 1;
    VEC_PUSH(
        tiling->copies,
        (Copy){.tile = tile, .count = count, .isometry = m, .first_strand = tiling->ranks.len});
    for (size_t s = 0; s < t->copy.len; s++)
        VEC_PUSH(tiling->ranks, NONE);
    return true;
}

/* Makes the first tile that fits at the cursors the copy. */
static bool place_next(Tiler *t) {
    if (is_at_end(t, SIDE_P) || is_at_end(t, SIDE_Q))
        return false;
    Segment edge = chain_edge(chain_of(t, SIDE_P), t->cursor[SIDE_P].vertex);
    Outlook outlook = {.here = chain_point(chain_of(t, SIDE_P), t->cursor[SIDE_P]),
                       .heading = heading_of(edge)};
    outlook.ahead = point_dot(point_sub(edge.to, outlook.here), outlook.heading);
    for (size_t i = 0; i < t->tiling->tiles.len; i++) {
        /* The distance to the next bend rules out most tiles cheaply. */
        if (t->patterns[i].bends && real_cmp(t->patterns[i].lead, outlook.ahead) != 0)
            continue;
        if (try_copy(t, i, &outlook, false) || try_copy(t, i, &outlook, true))
            return true;
    }
    return false;
}

/* If the cursor on P has got to a waiting strand, makes that alone the copy. */
static bool take_waiting(Tiler *t) {
    if (t->waiting.len == 0 ||
        position_cmp(VEC_LAST(t->waiting).cores[SIDE_P].from, t->cursor[SIDE_P]) > 0)
        return false;
    t->copy.len = 0;
    VEC_PUSH(t->copy, VEC_LAST(t->waiting));
    t->waiting.len--;
    return true;
}

static void add_waiting(Tiler *t, Placed placed) {
    for (int side = 0; side < 2; side++) {
        position_keep(placed.whole[side].from);
        position_keep(placed.cores[side].from);
        position_keep(placed.cores[side].to);
    }
    VEC_PUSH(t->waiting, placed);
    size_t i = t->waiting.len - 1;
    for (; i > 0; i--) {
        Placed *before = &t->waiting.at[i - 1];
        if (position_cmp(before->cores[SIDE_P].from, placed.cores[SIDE_P].from) > 0)
            break;
        t->waiting.at[i] = *before;
    }
    t->waiting.at[i] = placed;
}

static void add_core(Tiler *t, const Placed *placed) {
    Tiling *tiling = t->tiling;
    Core core = {.copy = placed->copy, .strand = placed->strand};
    for (int side = 0; side < 2; side++) {
        const Shape *shape = &t->shapes[side];
        core.starts[side] = position_keep(shape_to_given(shape, placed->cores[side].from));
        core.context_edges[side] = shape_to_given(shape, placed->whole[side].from).vertex;
        t->cursor[side] = position_keep(placed->cores[side].to);
    }
    tiling->ranks.at[tiling->copies.at[core.copy].first_strand + core.strand] = tiling->cores.len;
    VEC_PUSH(tiling->cores, core);
}

/* Moves the cursors past the next core. */
static bool advance(Tiler *t) {
    if (!take_waiting(t) && !place_next(t))
        return false;
    assert(t->copy.len > 0);
    for (int side = 0; side < 2; side++)
        if (position_cmp(t->copy.at[0].cores[side].from, t->cursor[side]) != 0)
            return false;
    add_core(t, &t->copy.at[0]);
    for (size_t s = 1; s < t->copy.len; s++)
        add_waiting(t, t->copy.at[s]);
    return true;
}

/* Only what the tiling keeps outlives a step, and the place of a fault. */
static bool take_step(Tiler *t) {
    RealPool *pool = real_pool(t->tiling->eps.length);
    RealScope scope = real_scope_open(pool);
    bool fits = advance(t);
    Fault *fault = t->fault;
    if (fits) {
        text_truncate(&fault->message, 0);
        fault->place = (Point){0};
    } else if (fault->message.len == 0) {
        fault->place = chain_point(chain_of(t, SIDE_P), t->cursor[SIDE_P]);
        text_put(&fault->message, "no tile fits the curves from ");
        point_format(&fault->message, fault->place);
        text_put(&fault->message, " on");
    }
    if (!fits)
        point_keep(fault->place);
    real_scope_close(pool, scope);
    return fits;
}

static bool is_finished(const Tiler *t) {
    return is_at_end(t, SIDE_P) && is_at_end(t, SIDE_Q) && t->waiting.len == 0;
}

static void tiler_init(Tiler *t, Tiling *tiling, const VariableMarks *marks, Fault *fault) {
    *t = (Tiler){.tiling = tiling,
                 .patterns = mem_alloc(tiling->tiles.len, sizeof(Pattern)),
                 .longest_lead = tiling->eps.length,
                 .fault = fault};
    for (int side = 0; side < 2; side++) {
        t->cursor[side] = chain_vertex(tiling->chains[side], 0);
        shape_init(&t->shapes[side], tiling->chains[side]);
        chain_index(&t->edges[side], chain_of(t, side));
    }
    for (size_t i = 0; i < marks->len; i++)
        VEC_PUSH(t->stops, shape_from_given(&t->shapes[SIDE_P], marks->at[i].on[SIDE_P]));
    positions_sort(&t->stops);
    for (size_t i = 0; i < tiling->tiles.len; i++) {
        pattern_init(&t->patterns[i], &tiling->tiles.at[i], tiling->eps);
        t->longest_lead = real_max(t->longest_lead, t->patterns[i].lead);
    }
}

static void tiler_clear(Tiler *t) {
    for (size_t i = 0; i < t->tiling->tiles.len; i++)
        pattern_clear(&t->patterns[i]);
    for (int side = 0; side < 2; side++) {
        shape_clear(&t->shapes[side]);
        box_tree_clear(&t->edges[side]);
    }
    mem_free(t->patterns);
    VEC_CLEAR(t->stops);
    VEC_CLEAR(t->copy);
    VEC_CLEAR(t->waiting);
}

bool tiling_find(Tiling *tiling, const VariableMarks *marks, Fault *fault) {
    assert(tiling->copies.len == 0 && fault->message.len == 0);
    Tiler t;
    tiler_init(&t, tiling, marks, fault);
    bool fits = true;
    while (fits && !is_finished(&t))
        fits = take_step(&t) && !real_pool_fault(real_pool(tiling->eps.length));
    tiler_clear(&t);
    return fits;
}
