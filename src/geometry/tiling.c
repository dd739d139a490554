#include "geometry/tiling.h"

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

static void shape_init(Shape *shape, Chain chain, Stretch core) {
    *shape = (Shape){0};
    size_t edges[2] = {0, 0};
    for (size_t v = 0; v < chain.len; v++) {
        Points *bends = &shape->bends;
        if (bends->len >= 2 &&
            runs_straight(bends->at[bends->len - 2], VEC_LAST(*bends), chain.at[v]))
            VEC_LAST(*bends) = chain.at[v];
        else if (bends->len == 0 || !point_equal(VEC_LAST(*bends), chain.at[v]))
            VEC_PUSH(*bends, chain.at[v]);
        /* The edge that has just been reached holds whatever lies just before this vertex. */
        for (int end = 0; end < 2; end++) {
            Position at = end ? core.to : core.from;
            if (v == at.vertex + !position_is_vertex(at))
                edges[end] = MAX_OF(bends->len, 2) - 2;
        }
    }
    for (int end = 0; end < 2; end++) {
        Point point = chain_point(chain, end ? core.to : core.from);
        Real fraction = segment_nearest(chain_edge(chain_of(shape), edges[end]), point);
        *(end ? &shape->core.to : &shape->core.from) =
            chain_position(chain_of(shape), edges[end], fraction);
    }
}

typedef struct {
    Shape (*strands)[2];
    Point entry, heading; /* of its first strand on P; the heading has length 1 */
    Real approach;        /* from there to the first bend, or NULL if it has none */
    Real length;          /* of its core, if the whole tile is one straight strand, or NULL */
} Pattern;

/* Where a strand of a copy lies on the chains. */
typedef struct {
    Stretch whole[2], cores[2];
} Placed;

typedef struct {
    Shape shapes[2];
    BoxTree edges[2];
    Radius eps;
    const Tile *tiles;
    Pattern *patterns;
    size_t count;
    Real longest_approach;
    Position cursor[2];
    VEC(Placed) copy;    /* the strands of the copy being tried */
    VEC(Placed) waiting; /* later strands of earlier copies */
    Text *reason;
} Tiler;

typedef struct {
    Point from, turn, to;
    bool mirror;
} Isometry;

static Point apply(const Isometry *m, Point point) {
    Point offset = point_sub(point, m->from);
    offset.y = m->mirror ? real_neg(offset.y) : offset.y;
    return point_add(m->to, point_turn(offset, m->turn));
}

static Point unit_along(Segment edge) {
    return point_scale(segment_direction(edge), real_div(real_int(real_pool(edge.from.x), 1),
                                                         real_sqrt(segment_length_squared(edge))));
}

static bool locate_on_edge(Position *result, Chain chain, size_t edge, Point point) {
    *result = chain_position(chain, edge, segment_nearest(chain_edge(chain, edge), point));
    return point_equal(chain_point(chain, *result), point);
}

/* Whether the moved piece lies along the chain, with its entry on this edge. */
static bool lies_along(Placed *placed, const Tiler *t, int side, const Shape *piece,
                       const Isometry *m, size_t edge) {
    Chain chain = chain_of(&t->shapes[side]), own = chain_of(piece);
    size_t first = edge - piece->core.from.vertex, last = first + own.len - 2;
    if (edge < piece->core.from.vertex || last + 1 >= chain.len)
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
    return position_cmp(core->from, core->to) < 0 &&
           (position_cmp(whole->from, core->from) < 0 ||
            position_cmp(core->from, chain_vertex(chain, 0)) == 0) &&
           (position_cmp(core->to, whole->to) < 0 || position_cmp(core->to, chain_end(chain)) == 0);
}

/* A later strand comes after the one before it. */
static bool find_later(Placed *placed, const Tiler *t, int side, const Shape *piece,
                       const Isometry *m) {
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

static bool place_strands(Tiler *t, size_t tile, const Isometry *m) {
    t->copy.len = 0;
    for (size_t s = 0; s < t->tiles[tile].count; s++) {
        Placed placed = {0};
        for (int side = 0; side < 2; side++) {
            const Shape *piece = &t->patterns[tile].strands[s][side];
            if (s > 0 ? !find_later(&placed, t, side, piece, m)
                      : !lies_along(&placed, t, side, piece, m, t->cursor[side].vertex) ||
                            position_cmp(placed.cores[side].from, t->cursor[side]) != 0)
                return false;
        }
        VEC_PUSH(t->copy, placed);
    }
    return true;
}

bool tiling_find_intruder(Position *intruder, Segment core, Chain other, const BoxTree *edges,
                          const Stretches *allowed, Radius eps) {
    Indices near = {0};
    bool found = false;
    box_tree_find(&near, edges, box_grow(segment_box(core), eps.length));
    for (size_t i = 0; i < near.len && !found; i++) {
        Segment edge = chain_edge(other, near.at[i]);
        Span span;
        if (!segment_near_segment(&span, edge, core, eps))
            continue;
        /* Either the whole inside of the span is nearer than eps, or none of it. */
        Stretch left = {chain_position(other, near.at[i], span.low),
                        chain_position(other, near.at[i], span.high)};
        for (size_t j = 0; j < allowed->len; j++) {
            Stretch own = allowed->at[j];
            if (position_cmp(own.from, left.from) <= 0 && position_cmp(left.from, own.to) < 0)
                left.from = own.to;
            else if (position_cmp(left.from, own.from) < 0 && position_cmp(own.from, left.to) < 0)
                left.to = own.from;
        }
        if (position_cmp(left.from, left.to) < 0 || other.len == 1) {
            *intruder = other.len == 1 ? left.from : position_between(left.from, left.to);
            found = segment_cmp_distance(core, chain_point(other, *intruder), eps) < 0;
        }
    }
    VEC_CLEAR(near);
    return found;
}

static bool is_clear(Tiler *t, const char *name) {
    bool clear = true;
    for (int side = 0; side < 2 && clear; side++) {
        Chain own = chain_of(&t->shapes[side]), other = chain_of(&t->shapes[other_side(side)]);
        Stretches allowed = {0};
        Points core = {0};
        Position intruder = {0};
        for (size_t s = 0; s < t->copy.len; s++)
            VEC_PUSH(allowed, t->copy.at[s].whole[other_side(side)]);
        for (size_t s = 0; s < t->copy.len && clear; s++) {
            core.len = 0;
            chain_part(&core, own, t->copy.at[s].cores[side].from, t->copy.at[s].cores[side].to);
            for (size_t v = 0; v + 1 < core.len && clear; v++)
                clear = !tiling_find_intruder(&intruder, (Segment){core.at[v], core.at[v + 1]},
                                              other, &t->edges[other_side(side)], &allowed, t->eps);
        }
        if (!clear && name && t->reason->len == 0) {
            text_printf(t->reason, "%s passes ", side_name(other_side(side)));
            point_format(t->reason, chain_point(other, intruder));
            text_printf(t->reason, ", inside the keep-out zone of the tile \"%s\" that starts at ",
                        name);
            point_format(t->reason, chain_point(own, t->cursor[side]));
        }
        VEC_CLEAR(allowed);
        VEC_CLEAR(core);
    }
    return clear;
}

/* Stretches a straight copy to many in a row, as far as no other tile could start, and returns how
 * many it then stands for. Their zones together are the zone of the stretched one. */
static size_t stretch_out(Tiler *t, const Pattern *pattern, Point heading, Real ahead) {
    fmpz_t more;
    fmpz_init(more);
    real_floor(more, real_div(real_sub(ahead, t->longest_approach), pattern->length));
    slong count = fmpz_sgn(more) > 0 && fmpz_bits(more) < 40 ? fmpz_get_si(more) : 1;
    fmpz_clear(more);
    Placed single = t->copy.at[0], *placed = &t->copy.at[0];
    Point shift =
        point_scale(heading, real_mul(pattern->length, real_int(real_pool(ahead), count - 1)));
    bool fits = count > 1;
    for (int side = 0; side < 2 && fits; side++) {
        Chain chain = chain_of(&t->shapes[side]);
        size_t edge = t->cursor[side].vertex;
        fits = locate_on_edge(&placed->cores[side].to, chain, edge,
                              point_add(chain_point(chain, single.cores[side].to), shift)) &&
               locate_on_edge(&placed->whole[side].to, chain, edge,
                              point_add(chain_point(chain, single.whole[side].to), shift));
    }
    if (fits && is_clear(t, NULL))
        return (size_t)count;
    *placed = single;
    return 1;
}

static bool place_next(Tiler *t, size_t *uses) {
    Chain chain = chain_of(&t->shapes[0]);
    Segment edge = chain_edge(chain, t->cursor[0].vertex);
    Point here = chain_point(chain, t->cursor[0]);
    if (point_equal(here, edge.to) ||
        position_cmp(t->cursor[1], chain_end(chain_of(&t->shapes[1]))) == 0)
        return false;
    Point heading = unit_along(edge);
    Real ahead = point_dot(point_sub(edge.to, here), heading);
    for (size_t i = 0; i < 2 * t->count; i++) {
        const Pattern *pattern = &t->patterns[i / 2];
        if (pattern->approach && real_cmp(pattern->approach, ahead) != 0)
            continue;
        Point own = {pattern->heading.x, i % 2 ? pattern->heading.y : real_neg(pattern->heading.y)};
        Isometry m = {pattern->entry, point_turn(heading, own), here, i % 2};
        if (place_strands(t, i / 2, &m) && is_clear(t, t->tiles[i / 2].name)) {
            uses[i / 2] += pattern->length ? stretch_out(t, pattern, heading, ahead) : 1;
            return true;
        }
    }
    return false;
}

static void keep_placed(const Placed *placed) {
    for (int side = 0; side < 2; side++) {
        position_keep(placed->cores[side].from);
        position_keep(placed->cores[side].to);
    }
}

/* Moves the cursor past the next core. */
static bool advance(Tiler *t, size_t *uses) {
    size_t due = 0;
    while (due < t->waiting.len && position_cmp(t->waiting.at[due].cores[0].from, t->cursor[0]) > 0)
        due++;
    if (due < t->waiting.len) {
        t->copy.len = 0;
        VEC_PUSH(t->copy, t->waiting.at[due]);
        t->waiting.at[due] = t->waiting.at[--t->waiting.len];
    } else if (!place_next(t, uses)) {
        return false;
    }
    for (int side = 0; side < 2; side++)
        if (position_cmp(t->copy.at[0].cores[side].from, t->cursor[side]) != 0)
            return false;
    for (size_t s = 0; s < t->copy.len; s++) {
        keep_placed(&t->copy.at[s]);
        if (s > 0)
            VEC_PUSH(t->waiting, t->copy.at[s]);
    }
    t->cursor[0] = t->copy.at[0].cores[0].to;
    t->cursor[1] = t->copy.at[0].cores[1].to;
    return true;
}

static void pattern_init(Pattern *pattern, const Tile *tile) {
    pattern->strands = mem_alloc(tile->count, sizeof *pattern->strands);
    for (size_t i = 0; i < 2 * tile->count; i++)
        shape_init(&pattern->strands[i / 2][i % 2], tile->strands[i / 2].chains[i % 2],
                   tile->strands[i / 2].cores[i % 2]);
    const Shape *first = pattern->strands[0];
    Chain chain = chain_of(first);
    Segment edge = chain_edge(chain, first->core.from.vertex);
    pattern->entry = chain_point(chain, first->core.from);
    pattern->heading = unit_along(edge);
    if (first->core.from.vertex + 2 < chain.len)
        pattern->approach = point_dot(point_sub(edge.to, pattern->entry), pattern->heading);
    if (tile->count == 1 && chain.len == 2 && chain_equal(chain, chain_of(&first[1])) &&
        position_cmp(first[0].core.from, first[1].core.from) == 0 &&
        position_cmp(first[0].core.to, first[1].core.to) == 0 &&
        !position_is_vertex(first->core.from) && !position_is_vertex(first->core.to))
        pattern->length = point_dot(point_sub(chain_point(chain, first->core.to), pattern->entry),
                                    pattern->heading);
}

static bool is_finished(const Tiler *t) {
    return position_cmp(t->cursor[0], chain_end(chain_of(&t->shapes[0]))) == 0 &&
           position_cmp(t->cursor[1], chain_end(chain_of(&t->shapes[1]))) == 0 &&
           t->waiting.len == 0;
}

bool tiling_find(size_t *uses, Text *reason, const Chain chains[2], const Tile *tiles, size_t count,
                 Radius eps) {
    RealPool *pool = real_pool(eps.length);
    RealScope outer = real_scope_open(pool);
    Tiler t = {.eps = eps,
               .tiles = tiles,
               .patterns = mem_alloc(count, sizeof(Pattern)),
               .count = count,
               .longest_approach = eps.length,
               .reason = reason};
    for (int side = 0; side < 2; side++) {
        t.cursor[side] = chain_vertex(chains[side], 0);
        shape_init(&t.shapes[side], chains[side], (Stretch){t.cursor[side], t.cursor[side]});
        chain_index(&t.edges[side], chain_of(&t.shapes[side]));
    }
    for (size_t i = 0; i < count; i++) {
        pattern_init(&t.patterns[i], &tiles[i]);
        const Shape *first = t.patterns[i].strands[0];
        Point bend = chain_edge(chain_of(first), first->core.from.vertex).to;
        t.longest_approach =
            real_max(t.longest_approach,
                     point_dot(point_sub(bend, t.patterns[i].entry), t.patterns[i].heading));
    }
    bool fits = true;
    while (fits && !is_finished(&t) && !real_pool_fault(pool)) {
        RealScope scope = real_scope_open(pool);
        text_truncate(reason, 0);
        fits = advance(&t, uses);
        real_scope_close(pool, scope);
    }
    if (fits)
        text_truncate(reason, 0);
    if (!fits && reason->len == 0) {
        text_put(reason, "no tile fits the curves from ");
        point_format(reason, chain_point(chain_of(&t.shapes[0]), t.cursor[0]));
        text_put(reason, " on");
    }
    for (size_t i = 0; i < count; i++) {
        for (size_t s = 0; s < 2 * tiles[i].count; s++)
            VEC_CLEAR(t.patterns[i].strands[s / 2][s % 2].bends);
        mem_free(t.patterns[i].strands);
    }
    for (int side = 0; side < 2; side++) {
        VEC_CLEAR(t.shapes[side].bends);
        box_tree_clear(&t.edges[side]);
    }
    mem_free(t.patterns);
    VEC_CLEAR(t.copy);
    VEC_CLEAR(t.waiting);
    real_scope_close(pool, outer);
    return fits;
}
