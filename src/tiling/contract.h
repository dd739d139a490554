/* What a tile's covers can and cannot do within its budget, found by search.
 *
 * It is said of the colours of the stations at the tile's *spots*: its ports, and any marks at
 * which a variable is read. Each entry may have either colour. Every other spot either *follows* an
 * earlier one, with the same colour or the opposite, or is *free*: it has a station, but of no
 * certain colour. Each colouring of the entries and free spots then glues, or is *barred*. */
#ifndef BELAY_TILING_CONTRACT_H
#define BELAY_TILING_CONTRACT_H

#include "tiling/facts.h"

/* A tile with more entries and free spots than this takes too many searches. */
#define MAX_OPEN_SPOTS 8

typedef struct {
    size_t spot; /* that it follows, or NONE */
    bool flips;
} Leader;

typedef struct {
    const Tile *tile;
    Spots spots;
    VEC(TileFact) facts; /* the first is that it costs its budget, in any context */
    VEC(Leader) leaders; /* by spot */
    VEC(SpotSet) barred; /* the red spots of each such colouring */
} Contract;

/* Takes the tile and its spots from the contract, and finds the rest. Unless it gives yes, it
 * appends the end of a sentence about the tile, such as "costs 6, less than its budget of 7". */
Verdict contract_find(Contract *contract, Radius eps, const SolveOptions *options, Text *reason);
/* The cover that glues with these spots red, or NULL. */
const Cover *contract_cover(const Contract *contract, SpotSet red);
void contract_clear(Contract *contract);

#endif
