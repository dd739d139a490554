#include "tiling/pattern.h"

void shape_init(Shape *shape, Chain chain) {
    *shape = (Shape){.given = chain};
    for (size_t v = 0; v < chain.len; v++) {
        bool is_inner = v > 0 && v + 1 < chain.len;
        if (is_inner && points_run_straight(chain.at[v - 1], chain.at[v], chain.at[v + 1]))
            continue;
        VEC_PUSH(shape->bends, chain.at[v]);
        VEC_PUSH(shape->sources, v);
    }
}

void shape_clear(Shape *shape) {
    VEC_CLEAR(shape->bends);
    VEC_CLEAR(shape->sources);
}

Position shape_from_given(const Shape *shape, Position given) {
    Chain chain = shape_chain(shape);
    size_t bend = indices_lower_bound(&shape->sources, given.vertex + 1) - 1;
    if (bend + 1 == chain.len)
        return chain_end(chain);
    return chain_nearest_on_edge(chain, bend, chain_point(shape->given, given));
}

Position shape_to_given(const Shape *shape, Position position) {
    Position bend = chain_vertex(shape->given, shape->sources.at[position.vertex]);
    if (position_is_vertex(position))
        return bend;
    return chain_go_straight(shape->given, bend, chain_point(shape_chain(shape), position));
}

Point heading_of(Segment edge) {
    Real length = real_sqrt(segment_length_squared(edge));
    return point_scale(segment_direction(edge), real_div(real_int(real_pool(length), 1), length));
}

static void strand_init(Shape *shape, Chain whole, StrandVertices strand) {
    Chain chain = {whole.at + strand.first, strand.last - strand.first + 1};
    shape_init(shape, chain);
    shape->core.from = shape_from_given(shape, chain_vertex(chain, strand.entry - strand.first));
    shape->core.to = shape_from_given(shape, chain_vertex(chain, strand.exit - strand.first));
}

/* Whether both sides are segments with the same core, and a context of at least eps at each end. */
static bool is_straight(const Shape strand[2], Radius eps) {
    const Shape *p = &strand[SIDE_P];
    Point entry = chain_point(shape_chain(p), p->core.from);
    Point exit = chain_point(shape_chain(p), p->core.to);
    for (int side = 0; side < 2; side++) {
        const Shape *own = &strand[side];
        Chain chain = shape_chain(own);
        if (chain.len != 2 || position_is_vertex(own->core.from) ||
            position_is_vertex(own->core.to))
            return false;
        if (!point_equal(chain_point(chain, own->core.from), entry) ||
            !point_equal(chain_point(chain, own->core.to), exit) ||
            point_cmp_distance(chain.at[0], entry, eps) < 0 ||
            point_cmp_distance(chain.at[1], exit, eps) < 0)
            return false;
    }
    return true;
}

static Real ahead_of_entry(const Pattern *pattern, Point point) {
    return point_dot(point_sub(point, pattern->entry), pattern->heading);
}

void pattern_init(Pattern *pattern, const Tile *tile, Radius eps) {
    *pattern =
        (Pattern){.tile = tile, .strands = mem_alloc(tile->strands.len, sizeof *pattern->strands)};
    for (size_t s = 0; s < tile->strands.len; s++)
        for (int side = 0; side < 2; side++)
            strand_init(&pattern->strands[s][side], tile_chain(tile, side),
                        tile->strands.at[s].on[side]);
    const Shape *first = &pattern->strands[0][SIDE_P];
    Chain chain = shape_chain(first);
    Segment edge = chain_edge(chain, first->core.from.vertex);
    pattern->entry = chain_point(chain, first->core.from);
    pattern->heading = heading_of(edge);
    pattern->lead = ahead_of_entry(pattern, edge.to);
    pattern->bends = first->core.from.vertex + 2 < chain.len;
    if (tile->strands.len == 1 && is_straight(pattern->strands[0], eps))
        pattern->length = ahead_of_entry(pattern, chain_point(chain, first->core.to));
}

void pattern_clear(Pattern *pattern) {
    for (size_t s = 0; s < pattern->tile->strands.len; s++)
        for (int side = 0; side < 2; side++)
            shape_clear(&pattern->strands[s][side]);
    mem_free(pattern->strands);
}

Isometry pattern_onto(const Pattern *pattern, Point here, Point heading, bool is_mirrored) {
    /* The conjugate of a heading undoes it, and mirroring has already taken the conjugate. */
    Point undo = pattern->heading, entry = pattern->entry;
    if (is_mirrored)
        entry.y = real_neg(entry.y);
    else
        undo.y = real_neg(undo.y);
    Point turn = point_turn(heading, undo);
    return (Isometry){
        .is_mirrored = is_mirrored, .turn = turn, .move = point_sub(here, point_turn(entry, turn))};
}
