/* Two chains, as copies of tiles.
 *
 * In a tiling, congruent copies of the tiles lie along the chains; their cores follow each other
 * from start to end; and whatever is nearer than eps to a core, on the other chain, belongs to a
 * strand of the same copy. That last is not asked of a crossable tile. */
#ifndef BELAY_TILING_TILING_H
#define BELAY_TILING_TILING_H

#include "station/instance.h"
#include "tiling/tile.h"

/* The plane is mirrored in the x-axis if need be, then turned, and then moved. */
typedef struct {
    bool is_mirrored;
    Point turn, move;
} Isometry;

Point isometry_apply(const Isometry *isometry, Point point);

/* One copy of a tile, or a *run* of straight ones, each of which starts at the last one's exit. */
typedef struct {
    size_t tile, count;
    Isometry isometry;
    size_t first_strand; /* in the tiling's `ranks` */
} Copy;

/* The core of one strand of a copy. Its *rank* is its place among all those along the chains. */
typedef struct {
    size_t copy, strand;
    Position starts[2];
    size_t context_edges[2]; /* on which the whole strand starts */
} Core;

typedef struct {
    Instance instance; /* with the plain terms */
    Chain chains[2];   /* the instance's, so with no vertex twice in a row */
    Radius eps;
    Tiles tiles; /* for the caller to add */
    VEC(Copy) copies;
    VEC(Core) cores; /* by rank */
    Indices ranks;   /* of the strands of each copy in turn */
} Tiling;

/* It has no tiles or copies yet. */
void tiling_init(Tiling *tiling, const Chain given[2], Real eps);
void tiling_clear(Tiling *tiling);
/* The sum of the copies' budgets. */
Real tiling_budget(const Tiling *tiling);
/* How many copies there are, and that sum. */
void tiling_describe(Text *out, const Tiling *tiling);

static inline const Tile *tiling_tile(const Tiling *tiling, size_t copy) {
    return &tiling->tiles.at[tiling->copies.at[copy].tile];
}

static inline const Core *tiling_core(const Tiling *tiling, size_t copy, size_t strand) {
    return &tiling->cores.at[tiling->ranks.at[tiling->copies.at[copy].first_strand + strand]];
}

/* The rank of the core that a position of P is in. There must be a core. */
size_t tiling_rank_at(const Tiling *tiling, Position position);
/* Where a copy's first core starts. */
Point tiling_copy_start(const Tiling *tiling, size_t copy);
/* the tile "corner" that starts at (1, 2) */
void tiling_name_copy(Text *out, const Tiling *tiling, size_t copy);

/* Why some chains are not what they should be, and where to look. */
typedef struct {
    Text message;
    Point place; /* with no coordinates if there is none */
} Fault;

/* Puts some words before its message. */
void fault_introduce(Fault *fault, const char *words);

/* Where a variable is read: it is true if Q has a station there, and false if P has. */
typedef struct {
    const char *name;
    int variable;
    Position on[2];
} VariableMark;

typedef VEC(VariableMark) VariableMarks;

/* Fills in the copies. It takes the first tile that fits at each place, and false means only that
 * this came to a place where none does. A copy with a mark in its core is never one of a run. */
bool tiling_find(Tiling *tiling, const VariableMarks *marks, Fault *fault);
/* Whether the budgets of the copies add up to k. */
bool tiling_has_budget(const Tiling *tiling, Real k, Fault *fault);

#endif
