#include "tiling/glue.h"

#include <assert.h>

/* One copy on its own, even if it is one of a run. */
typedef struct {
    const Tile *tile;
    size_t strand;
    Isometry isometry;
    const Cover *cover;
} Piece;

/* Appends the stations in a piece's core. `at` is where that starts, and is moved to its end. */
static void add_stations(Positions *stations, Position *at, Chain chain, const Piece *piece,
                         int side) {
    Chain own = tile_chain(piece->tile, side);
    StrandVertices strand = piece->tile->strands.at[piece->strand].on[side];
    const Positions *own_stations = &piece->cover->stations[side];
    size_t next = 0;
    while (own_stations->at[next].vertex < strand.entry)
        next++;
    for (size_t v = strand.entry; v < strand.exit; v++) {
        /* The last station is at the far end, so this stops. */
        for (; own_stations->at[next].vertex == v; next++) {
            Position station = *at;
            if (!position_is_vertex(own_stations->at[next])) {
                Point point = chain_point(own, own_stations->at[next]);
                station = chain_go_straight(chain, *at, isometry_apply(&piece->isometry, point));
            }
            VEC_PUSH(*stations, position_keep(station));
        }
        *at = chain_go_straight(chain, *at, isometry_apply(&piece->isometry, own.at[v + 1]));
    }
    position_keep(*at);
}

static SpotSet red_spots(const Phasing *phasing, size_t copy, const bool *model) {
    const int *literals = phasing->literals.at + phasing->copies.at[copy].first_spot;
    SpotSet red = 0;
    for (size_t i = 0; i < phasing_contract(phasing, copy)->spots.len; i++)
        if (model_satisfies(model, literals[i]))
            red |= spot_bit(i);
    return red;
}

/* The colours of the next copy of a run, which has an entry and an exit and no other spot. If a
 * copy changes the colour, the next one changes it back. */
static SpotSet next_in_run(SpotSet red) {
    enum { ENTRY, EXIT };
    bool changes = spot_is_in(red, ENTRY) != spot_is_in(red, EXIT);
    return changes ? red ^ (spot_bit(ENTRY) | spot_bit(EXIT)) : red;
}

static void add_core(Cover *cover, const Phasing *phasing, const Core *core, const bool *model) {
    const Tiling *tiling = phasing->tiling;
    const Copy *copy = &tiling->copies.at[core->copy];
    Piece piece = {tiling_tile(tiling, core->copy), core->strand, copy->isometry, NULL};
    StrandVertices strand = piece.tile->strands.at[core->strand].on[SIDE_P];
    const Point *vertices = piece.tile->vertices[SIDE_P].at;
    Point step = point_sub(isometry_apply(&copy->isometry, vertices[strand.exit]),
                           isometry_apply(&copy->isometry, vertices[strand.entry]));
    SpotSet red = red_spots(phasing, core->copy, model);
    Position at[2] = {core->starts[SIDE_P], core->starts[SIDE_Q]};
    RealPool *pool = tiling->instance.pool;
    for (size_t i = 0; i < copy->count; i++, red = next_in_run(red)) {
        RealScope scope = real_scope_open(pool);
        piece.isometry.move =
            point_add(copy->isometry.move, point_scale(step, real_int(pool, (slong)i)));
        piece.cover = contract_cover(phasing_contract(phasing, core->copy), red);
        assert(piece.cover);
        for (int side = 0; side < 2; side++)
            add_stations(&cover->stations[side], &at[side], tiling->chains[side], &piece, side);
        real_scope_close(pool, scope);
    }
}

void glue_cover(Cover *cover, const Phasing *phasing, const bool *model) {
    assert(cnf_first_false(&phasing->clauses, model) == NONE);
    const Tiling *tiling = phasing->tiling;
    *cover = (Cover){0};
    for (size_t rank = 0; rank < tiling->cores.len; rank++)
        add_core(cover, phasing, &tiling->cores.at[rank], model);
    for (int side = 0; side < 2; side++)
        VEC_PUSH(cover->stations[side], chain_end(tiling->chains[side]));
}
