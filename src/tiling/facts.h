/* One question about the covers of a tile, put to the search. The terms are those that belay-check
 * makes for it; see docs/certificates.md. */
#ifndef BELAY_TILING_FACTS_H
#define BELAY_TILING_FACTS_H

#include "station/search/solve.h"
#include "tiling/tile.h"

typedef enum { SPOT_ENTRY, SPOT_MARK, SPOT_EXIT } SpotKind;

typedef struct {
    SpotKind kind;
    size_t strand, vertices[2];
} Spot;

/* Strand after strand, with the entry first and the exit last. */
typedef VEC(Spot) Spots;

/* With a bit for each spot. */
typedef uint32_t SpotSet;
#define MAX_SPOTS 30

static inline SpotSet spot_bit(size_t spot) {
    return (SpotSet)1 << spot;
}

static inline bool spot_is_in(SpotSet set, size_t spot) {
    return (set & spot_bit(spot)) != 0;
}

/* By side: the spots that have a station of that chain, and those that have none. */
typedef struct {
    SpotSet has[2], lacks[2];
} SpotConditions;

/* Each of these spots has a station: red if it is in `red` too, and blue if not. */
static inline SpotConditions spots_coloured(SpotSet spots, SpotSet red) {
    return (SpotConditions){.has = {[SIDE_P] = spots & ~red, [SIDE_Q] = spots & red}};
}

/* A lower bound in any context, or else a cover that glues. */
typedef struct {
    bool glues;
    SpotConditions conditions;
    bool clashes; /* its terms force a station that they forbid, so it has no solution */
    Instance instance;
    Solution solution;
} TileFact;

typedef struct {
    const Tile *tile;
    const Spots *spots;
    Radius eps;
    const SolveOptions *options;
} TileSetting;

/* Whether every cover under the conditions has at least so many stations in the cores. For a
 * crossable tile, no means only that the lengths do not show it. */
Verdict fact_find_bound(TileFact *fact, const TileSetting *setting, SpotConditions conditions,
                        size_t least);
/* Whether a cover within the budget glues with these colours on all the spots. */
Verdict fact_find_cover(TileFact *fact, const TileSetting *setting, SpotConditions colours);
/* Whether the tile's chains run straight for eps on both sides of each port, as gluing needs. */
bool ports_are_straight(const TileSetting *setting);
void tile_fact_clear(TileFact *fact);

#endif
