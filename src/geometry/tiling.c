/* The search is greedy, and never goes back. A cursor on each chain marks how far the cores reach.
 * At the cursors, each tile is tried as it is and mirrored: the direction of P there leaves only
 * one way to move each of the two into place. A copy fits if all its strands lie along the chains
 * and nothing else comes near its cores. Its first strand moves the cursors on at once. Its later
 * ones lie further along the chains, and wait until the cursors get to them. */
#include "geometry/tiling.h"

#include <assert.h>

/* A run of straight copies is only taken at once if its count has fewer bits than this. */
enum { MAX_RUN_BITS = 40 };

/* A chain with only its ends and bends for vertices, so that equal shapes have equal vertices. */
typedef struct {
    Points bends;
    Stretch core;
} Shape;

static Chain chain_of(const Shape *shape) {
    return (Chain){shape->bends.at, shape->bends.len};
}

static bool runs_straight(Point a, Point b, Point c) {
    return point_cross_sign(a, b, b, c) == 0 && point_dot_sign(a, b, b, c) > 0;
}

static void extend_bends(Points *bends, Point next) {
    if (bends->len >= 2 && runs_straight(bends->at[bends->len - 2], VEC_LAST(*bends), next))
        VEC_LAST(*bends) = next;
    else if (bends->len == 0 || !point_equal(VEC_LAST(*bends), next))
        VEC_PUSH(*bends, next);
}

static Position nearest_on_edge(Chain chain, size_t edge, Point point) {
    return chain_position(chain, edge, segment_nearest(chain_edge(chain, edge), point));
}

static void shape_init(Shape *shape, Chain chain, Stretch core) {
    *shape = (Shape){0};
    size_t from_edge = 0, to_edge = 0;
    for (size_t v = 0; v < chain.len; v++) {
        extend_bends(&shape->bends, chain.at[v]);
        /* The edge that has just been reached holds whatever lies just before this vertex. */
        size_t reached = chain_edge_count(chain_of(shape)) - 1;
        if (v == position_ceiling(core.from))
            from_edge = reached;
        if (v == position_ceiling(core.to))
            to_edge = reached;
    }
    shape->core.from = nearest_on_edge(chain_of(shape), from_edge, chain_point(chain, core.from));
    shape->core.to = nearest_on_edge(chain_of(shape), to_edge, chain_point(chain, core.to));
}

/* A tile, prepared for the search. Its entry is where the core of its first strand starts on P. */
typedef struct {
    const Tile *tile;
    Shape (*strands)[2];  /* by strand and side */
    Point entry, heading; /* the heading has length 1 */
    Real approach;        /* from the entry to the next bend, or NULL if there is none */
    Real length;          /* of its core, if the whole tile is one straight strand, or NULL */
} Pattern;

static Point unit_along(Segment edge) {
    Real length = real_sqrt(segment_length_squared(edge));
    return point_scale(segment_direction(edge), real_div(real_int(real_pool(length), 1), length));
}

static Segment entry_edge(const Pattern *pattern) {
    const Shape *first = &pattern->strands[0][SIDE_P];
    return chain_edge(chain_of(first), first->core.from.vertex);
}

static Real ahead_of_entry(const Pattern *pattern, Point point) {
    return point_dot(point_sub(point, pattern->entry), pattern->heading);
}

/* Whether both chains are the same segment, with the same core strictly inside it. */
static bool is_straight(const Shape strand[2]) {
    const Shape *p = &strand[SIDE_P], *q = &strand[SIDE_Q];
    return p->bends.len == 2 && chain_equal(chain_of(p), chain_of(q)) &&
           position_cmp(p->core.from, q->core.from) == 0 &&
           position_cmp(p->core.to, q->core.to) == 0 && !position_is_vertex(p->core.from) &&
           !position_is_vertex(p->core.to);
}

static void pattern_init(Pattern *pattern, const Tile *tile) {
    assert(tile->count > 0);
    *pattern = (Pattern){.tile = tile, .strands = mem_alloc(tile->count, sizeof *pattern->strands)};
    for (size_t s = 0; s < tile->count; s++)
        for (int side = 0; side < 2; side++)
            shape_init(&pattern->strands[s][side], tile->strands[s].chains[side],
                       tile->strands[s].cores[side]);
    const Shape *first = &pattern->strands[0][SIDE_P];
    Chain chain = chain_of(first);
    Segment edge = entry_edge(pattern);
    pattern->entry = chain_point(chain, first->core.from);
    pattern->heading = unit_along(edge);
    if (first->core.from.vertex + 2 < chain.len)
        pattern->approach = ahead_of_entry(pattern, edge.to);
    if (tile->count == 1 && is_straight(pattern->strands[0]))
        pattern->length = ahead_of_entry(pattern, chain_point(chain, first->core.to));
}

static void pattern_clear(Pattern *pattern) {
    for (size_t s = 0; s < pattern->tile->count; s++)
        for (int side = 0; side < 2; side++)
            VEC_CLEAR(pattern->strands[s][side].bends);
    mem_free(pattern->strands);
}

/* Moves `from` to `to`. Around it, the plane is first mirrored in y if need be, and then turned. */
typedef struct {
    Point from, turn, to;
    bool mirror;
} Isometry;

static Point apply(const Isometry *m, Point point) {
    Point offset = point_sub(point, m->from);
    if (m->mirror)
        offset.y = real_neg(offset.y);
    return point_add(m->to, point_turn(offset, m->turn));
}

/* The move that puts a pattern's entry here, with this heading. */
static Isometry isometry_onto(const Pattern *pattern, Point here, Point heading, bool mirror) {
    /* The conjugate of a heading undoes it, and mirroring has already taken the conjugate. */
    Point undo = pattern->heading;
    if (!mirror)
        undo.y = real_neg(undo.y);
    return (Isometry){
        .from = pattern->entry, .turn = point_turn(heading, undo), .to = here, .mirror = mirror};
}

/* Where a strand of a copy lies on the chains. */
typedef struct {
    Stretch whole[2], cores[2];
} Placed;

typedef struct {
    Shape shapes[2]; /* of the chains, to which all positions here belong */
    BoxTree edges[2];
    Radius eps;
    Pattern *patterns;
    size_t count;
    Real longest_approach; /* of any tile from its entry to its next vertex, and at least eps */
    Position cursor[2];
    VEC(Placed) copy;    /* the strands of the copy being tried */
    VEC(Placed) waiting; /* later strands of earlier copies */
    Text *reason;
} Tiler;

static bool is_at_end(const Tiler *t, int side) {
    return position_cmp(t->cursor[side], chain_end(chain_of(&t->shapes[side]))) == 0;
}

static bool locate_on_edge(Position *result, Chain chain, size_t edge, Point point) {
    *result = nearest_on_edge(chain, edge, point);
    return point_equal(chain_point(chain, *result), point);
}

/* The rule of TileStrand. */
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
    Chain chain = chain_of(&t->shapes[side]), own = chain_of(piece);
    if (edge < piece->core.from.vertex)
        return false;
    size_t first = edge - piece->core.from.vertex, last = first + own.len - 2;
    if (last + 1 >= chain.len)
        return false;
    for (size_t v = 1; v + 1 < own.len; v++)
        if (!point_equal(apply(m, own.at[v]), chain.at[first + v]))
            return false;
    Stretch *whole = &placed->whole[side], *core = &placed->cores[side];
    size_t exit_edge = MIN_OF(first + piece->core.to.vertex, last);
    if (!locate_on_edge(&whole->from, chain, first, apply(m, own.at[0])) ||
        !locate_on_edge(&whole->to, chain, last, apply(m, own.at[own.len - 1])) ||
        !locate_on_edge(&core->from, chain, edge, apply(m, chain_point(own, piece->core.from))) ||
        !locate_on_edge(&core->to, chain, exit_edge, apply(m, chain_point(own, piece->core.to))))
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
    box_tree_find(&near, &t->edges[side],
                  box_of_point(apply(m, chain_point(chain_of(piece), piece->core.from))));
    bool found = false;
    for (size_t i = 0; i < near.len && !found; i++)
        found = lies_along(placed, t, side, piece, m, near.at[i]) &&
                position_cmp(VEC_LAST(t->copy).whole[side].to, placed->whole[side].from) < 0;
    VEC_CLEAR(near);
    return found;
}

static bool place_strands(Tiler *t, const Pattern *pattern, const Isometry *m) {
    t->copy.len = 0;
    for (size_t s = 0; s < pattern->tile->count; s++) {
        Placed placed = {0};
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

/* The first part of a stretch that is outside the allowed ones, which are in order. If there is
 * none, the result does not end after it starts. */
static Stretch first_forbidden(Stretch rest, const Stretches *allowed) {
    for (size_t i = 0; i < allowed->len; i++) {
        Stretch own = allowed->at[i];
        if (position_cmp(own.from, rest.from) <= 0 && position_cmp(rest.from, own.to) < 0)
            rest.from = own.to;
        else if (position_cmp(rest.from, own.from) < 0 && position_cmp(own.from, rest.to) < 0)
            rest.to = own.from;
    }
    return rest;
}

bool tiling_find_intruder(Position *intruder, Segment core, Chain other, const BoxTree *edges,
                          const Stretches *allowed, Radius eps) {
    assert(edges->count == chain_edge_count(other));
    Indices near = {0};
    bool found = false;
    box_tree_find(&near, edges, box_grow(segment_box(core), eps.length));
    for (size_t i = 0; i < near.len && !found; i++) {
        Span span;
        if (!segment_near_segment(&span, chain_edge(other, near.at[i]), core, eps))
            continue;
        Stretch within = {chain_position(other, near.at[i], span.low),
                          chain_position(other, near.at[i], span.high)};
        Stretch rest = first_forbidden(within, allowed);
        /* Either the whole inside of the span is nearer than eps, or none of it, so one point
         * tells.
         */
        if (position_cmp(rest.from, rest.to) < 0 || other.len == 1) {
            *intruder = other.len == 1 ? rest.from : position_between(rest.from, rest.to);
            found = segment_cmp_distance(core, chain_point(other, *intruder), eps) < 0;
        }
    }
    VEC_CLEAR(near);
    return found;
}

/* A place of the other chain that is too near to the copy's cores on this side. */
static bool find_intruder(Position *intruder, const Tiler *t, int side) {
    int far_side = other_side(side);
    Chain own = chain_of(&t->shapes[side]), other = chain_of(&t->shapes[far_side]);
    Stretches allowed = {0};
    Points core = {0};
    bool found = false;
    for (size_t s = 0; s < t->copy.len; s++)
        VEC_PUSH(allowed, t->copy.at[s].whole[far_side]);
    for (size_t s = 0; s < t->copy.len && !found; s++) {
        core.len = 0;
        chain_part(&core, own, t->copy.at[s].cores[side].from, t->copy.at[s].cores[side].to);
        for (size_t v = 0; v + 1 < core.len && !found; v++)
            found = tiling_find_intruder(intruder, (Segment){core.at[v], core.at[v + 1]}, other,
                                         &t->edges[far_side], &allowed, t->eps);
    }
    VEC_CLEAR(allowed);
    VEC_CLEAR(core);
    return found;
}

static void explain_intruder(const Tiler *t, int side, Position intruder, const char *name) {
    int far_side = other_side(side);
    text_printf(t->reason, "%s passes ", side_name(far_side));
    point_format(t->reason, chain_point(chain_of(&t->shapes[far_side]), intruder));
    text_printf(t->reason, ", inside the keep-out zone of the tile \"%s\" that starts at ", name);
    point_format(t->reason, chain_point(chain_of(&t->shapes[side]), t->cursor[side]));
}

/* Whether nothing intrudes on the copy. With a name, the first intruder becomes the reason. */
static bool is_clear(const Tiler *t, const char *name) {
    for (int side = 0; side < 2; side++) {
        Position intruder = {0};
        if (!find_intruder(&intruder, t, side))
            continue;
        if (name && t->reason->len == 0)
            explain_intruder(t, side, intruder, name);
        return false;
    }
    return true;
}

/* How many straight copies fit in a row before the next bend is so near that another tile could
 * start; at least 1. */
static slong run_length(const Tiler *t, const Pattern *pattern, Real ahead) {
    fmpz_t room;
    fmpz_init(room);
    real_floor(room, real_div(real_sub(ahead, t->longest_approach), pattern->length));
    slong count = fmpz_sgn(room) > 0 && fmpz_bits(room) < MAX_RUN_BITS ? fmpz_get_si(room) : 1;
    fmpz_clear(room);
    return count;
}

static bool shift_on_edge(Position *position, Chain chain, size_t edge, Point shift) {
    return locate_on_edge(position, chain, edge, point_add(chain_point(chain, *position), shift));
}

/* Stretches a straight copy to many in a row, and returns how many it then stands for. Their zones
 * together are the zone of the stretched one. */
static size_t stretch_out(Tiler *t, const Pattern *pattern, Point heading, Real ahead) {
    assert(t->copy.len == 1);
    slong count = run_length(t, pattern, ahead);
    Placed single = t->copy.at[0], *placed = &t->copy.at[0];
    Point shift =
        point_scale(heading, real_mul(pattern->length, real_int(real_pool(ahead), count - 1)));
    bool fits = count > 1;
    for (int side = 0; side < 2 && fits; side++) {
        Chain chain = chain_of(&t->shapes[side]);
        size_t edge = t->cursor[side].vertex;
        fits = shift_on_edge(&placed->cores[side].to, chain, edge, shift) &&
               shift_on_edge(&placed->whole[side].to, chain, edge, shift);
    }
    if (fits && is_clear(t, NULL))
        return (size_t)count;
    *placed = single;
    return 1;
}

static bool try_copy(Tiler *t, const Pattern *pattern, Point here, Point heading, bool mirror) {
    Isometry m = isometry_onto(pattern, here, heading, mirror);
    return place_strands(t, pattern, &m) && is_clear(t, pattern->tile->name);
}

/* Makes the first tile that fits at the cursors the copy. */
static bool place_next(Tiler *t, size_t *uses) {
    Chain chain = chain_of(&t->shapes[SIDE_P]);
    Segment edge = chain_edge(chain, t->cursor[SIDE_P].vertex);
    Point here = chain_point(chain, t->cursor[SIDE_P]);
    if (point_equal(here, edge.to) || is_at_end(t, SIDE_Q))
        return false;
    Point heading = unit_along(edge);
    Real ahead = point_dot(point_sub(edge.to, here), heading);
    for (size_t i = 0; i < t->count; i++) {
        const Pattern *pattern = &t->patterns[i];
        /* The distance to the next bend rules out most tiles cheaply. */
        if (pattern->approach && real_cmp(pattern->approach, ahead) != 0)
            continue;
        if (try_copy(t, pattern, here, heading, false) ||
            try_copy(t, pattern, here, heading, true)) {
            uses[i] += pattern->length ? stretch_out(t, pattern, heading, ahead) : 1;
            return true;
        }
    }
    return false;
}

/* If the cursor on P has got to a waiting strand, makes that alone the copy. */
static bool take_waiting(Tiler *t) {
    for (size_t i = 0; i < t->waiting.len; i++) {
        if (position_cmp(t->waiting.at[i].cores[SIDE_P].from, t->cursor[SIDE_P]) > 0)
            continue;
        t->copy.len = 0;
        VEC_PUSH(t->copy, t->waiting.at[i]);
        t->waiting.at[i] = VEC_LAST(t->waiting);
        t->waiting.len--;
        return true;
    }
    return false;
}

/* Only the cores outlive the step in which their copy was checked. */
static void keep_cores(const Placed *placed) {
    for (int side = 0; side < 2; side++) {
        position_keep(placed->cores[side].from);
        position_keep(placed->cores[side].to);
    }
}

/* Moves the cursors past the next core. */
static bool advance(Tiler *t, size_t *uses) {
    if (!take_waiting(t) && !place_next(t, uses))
        return false;
    assert(t->copy.len > 0);
    const Placed *first = &t->copy.at[0];
    for (int side = 0; side < 2; side++)
        if (position_cmp(first->cores[side].from, t->cursor[side]) != 0)
            return false;
    keep_cores(first);
    for (size_t s = 1; s < t->copy.len; s++) {
        keep_cores(&t->copy.at[s]);
        VEC_PUSH(t->waiting, t->copy.at[s]);
    }
    for (int side = 0; side < 2; side++)
        t->cursor[side] = first->cores[side].to;
    return true;
}

static bool is_finished(const Tiler *t) {
    return is_at_end(t, SIDE_P) && is_at_end(t, SIDE_Q) && t->waiting.len == 0;
}

static void tiler_init(Tiler *t, Text *reason, const Chain chains[2], const Tile *tiles,
                       size_t count, Radius eps) {
    *t = (Tiler){.eps = eps,
                 .patterns = mem_alloc(count, sizeof(Pattern)),
                 .count = count,
                 .longest_approach = eps.length,
                 .reason = reason};
    for (int side = 0; side < 2; side++) {
        t->cursor[side] = chain_vertex(chains[side], 0);
        shape_init(&t->shapes[side], chains[side], (Stretch){t->cursor[side], t->cursor[side]});
        chain_index(&t->edges[side], chain_of(&t->shapes[side]));
    }
    for (size_t i = 0; i < count; i++) {
        Pattern *pattern = &t->patterns[i];
        pattern_init(pattern, &tiles[i]);
        t->longest_approach =
            real_max(t->longest_approach, ahead_of_entry(pattern, entry_edge(pattern).to));
    }
}

static void tiler_clear(Tiler *t) {
    for (size_t i = 0; i < t->count; i++)
        pattern_clear(&t->patterns[i]);
    for (int side = 0; side < 2; side++) {
        VEC_CLEAR(t->shapes[side].bends);
        box_tree_clear(&t->edges[side]);
    }
    mem_free(t->patterns);
    VEC_CLEAR(t->copy);
    VEC_CLEAR(t->waiting);
}

bool tiling_find(size_t *uses, Text *reason, const Chain chains[2], const Tile *tiles, size_t count,
                 Radius eps) {
    RealPool *pool = real_pool(eps.length);
    RealScope outer = real_scope_open(pool);
    Tiler t;
    tiler_init(&t, reason, chains, tiles, count, eps);
    bool fits = true;
    while (fits && !is_finished(&t) && !real_pool_fault(pool)) {
        RealScope scope = real_scope_open(pool);
        text_truncate(reason, 0);
        fits = advance(&t, uses);
        real_scope_close(pool, scope);
    }
    if (fits) {
        text_truncate(reason, 0);
    } else if (reason->len == 0) {
        text_put(reason, "no tile fits the curves from ");
        point_format(reason, chain_point(chain_of(&t.shapes[SIDE_P]), t.cursor[SIDE_P]));
        text_put(reason, " on");
    }
    tiler_clear(&t);
    real_scope_close(pool, outer);
    return fits;
}
