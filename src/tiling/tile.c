#include "tiling/tile.h"

#include <assert.h>

/* The part of a curve between two positions, with a vertex at each mark, and none twice in a row.
 */
static Points cut_out(const StrandCurve *curve, Position from, Position to) {
    Positions cuts = {0};
    VEC_PUSH(cuts, from);
    VEC_PUSH(cuts, to);
    for (size_t i = 0; i < curve->marks.len; i++) {
        Position mark = curve->marks.at[i];
        if (position_cmp(from, mark) < 0 && position_cmp(mark, to) < 0)
            VEC_PUSH(cuts, mark);
    }
    positions_sort(&cuts);
    Points all = {0}, distinct = {0};
    for (size_t i = 0; i + 1 < cuts.len; i++)
        chain_part(&all, curve->chain, cuts.at[i], cuts.at[i + 1]);
    chain_without_repeats(&distinct, NULL, (Chain){all.at, all.len});
    VEC_CLEAR(cuts);
    VEC_CLEAR(all);
    return distinct;
}

static void reverse(Points *points) {
    for (size_t i = 0, j = points->len - 1; i < j; i++, j--) {
        Point kept = points->at[i];
        points->at[i] = points->at[j];
        points->at[j] = kept;
    }
}

/* Makes the last edge of a part eps long, if the part is straight for that long. Gluing has a
 * station there, and terms can force one only at a vertex. */
static void step_to_end(Points *part, Radius eps) {
    if (part->len < 2 || real_sign(eps.length) == 0)
        return;
    Point port = VEC_LAST(*part);
    part->len--;
    while (part->len >= 2 && point_cmp_distance(VEC_LAST(*part), port, eps) < 0 &&
           points_run_straight(part->at[part->len - 2], VEC_LAST(*part), port))
        part->len--;
    Point before = VEC_LAST(*part);
    if (point_cmp_distance(before, port, eps) > 0) {
        Real length = real_sqrt(point_distance_squared(before, port));
        VEC_PUSH(*part, point_mix(port, before, real_div(eps.length, length)));
    }
    VEC_PUSH(*part, port);
}

static void step_from_start(Points *part, Radius eps) {
    reverse(part);
    step_to_end(part, eps);
    reverse(part);
}

/* The part starts at the last vertex. Returns the number of its own last, and clears it. */
static size_t continue_with(Points *vertices, Points *part) {
    for (size_t v = 1; v < part->len; v++)
        VEC_PUSH(*vertices, part->at[v]);
    VEC_CLEAR(*part);
    return vertices->len - 1;
}

static StrandVertices append_strand(Points *vertices, const StrandCurve *curve, Radius eps) {
    Points before = cut_out(curve, chain_vertex(curve->chain, 0), curve->core.from);
    Points core = cut_out(curve, curve->core.from, curve->core.to);
    Points after = cut_out(curve, curve->core.to, chain_end(curve->chain));
    step_to_end(&before, eps);
    if (before.len > 1)
        step_from_start(&core, eps);
    if (after.len > 1)
        step_to_end(&core, eps);
    step_from_start(&after, eps);
    StrandVertices strand = {.first = vertices->len};
    VEC_PUSH(*vertices, before.at[0]);
    strand.entry = continue_with(vertices, &before);
    strand.exit = continue_with(vertices, &core);
    strand.last = continue_with(vertices, &after);
    return strand;
}

/* More than eps to the right of all the curves. */
static Point far_from(const StrandCurve *curves, size_t count, Radius eps) {
    RealPool *pool = real_pool(eps.length);
    Real right = curves[0].chain.at[0].x;
    for (size_t i = 0; i < count; i++)
        for (size_t v = 0; v < curves[i].chain.len; v++)
            right = real_max(right, curves[i].chain.at[v].x);
    fmpz_t whole;
    fmpz_init(whole);
    real_floor(whole, real_add(right, eps.length));
    fmpz_add_ui(whole, whole, 2);
    Point far = {real_from_fmpz(pool, whole), real_int(pool, 0)};
    fmpz_clear(whole);
    return far;
}

void tile_init(Tile *tile, const char *name, size_t budget, const StrandCurve *curves,
               size_t strands, Radius eps) {
    assert(strands > 0);
    *tile = (Tile){.name = name, .budget = budget};
    Point far = far_from(curves, 2 * strands, eps);
    for (int side = 0; side < 2; side++)
        VEC_PUSH(tile->vertices[side], far);
    for (size_t s = 0; s < strands; s++) {
        TileStrand strand;
        for (int side = 0; side < 2; side++) {
            strand.on[side] =
                append_strand(&tile->vertices[side], &curves[2 * s + (size_t)side], eps);
            VEC_PUSH(tile->vertices[side], far);
        }
        VEC_PUSH(tile->strands, strand);
    }
}

void tile_init_crossable(Tile *tile, Radius eps) {
    static const slong steps[] = {-1, 0, 2, 3}; /* of the first vertex, the ports and the last */
    RealPool *pool = real_pool(eps.length);
    Point vertices[COUNT_OF(steps)];
    for (size_t v = 0; v < COUNT_OF(steps); v++)
        vertices[v] = (Point){real_mul(real_int(pool, steps[v]), eps.length), real_int(pool, 0)};
    Chain chain = {vertices, COUNT_OF(vertices)};
    StrandCurve wire = {.chain = chain, .core = {chain_vertex(chain, 1), chain_vertex(chain, 2)}};
    tile_init(tile, "crossable wire", 2, (StrandCurve[]){wire, wire}, 1, eps);
    tile->is_crossable = true;
}

void tiles_clear(Tiles *tiles) {
    for (size_t i = 0; i < tiles->len; i++) {
        VEC_CLEAR(tiles->at[i].vertices[SIDE_P]);
        VEC_CLEAR(tiles->at[i].vertices[SIDE_Q]);
        VEC_CLEAR(tiles->at[i].strands);
    }
    VEC_CLEAR(*tiles);
}
