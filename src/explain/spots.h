/* The named points of a proof. A name is for a position, so a point that a chain passes twice may
 * have two. P and Q share a name where they can, and along each of them the names rise. */
#ifndef BELAY_EXPLAIN_SPOTS_H
#define BELAY_EXPLAIN_SPOTS_H

#include "geometry/chain.h"

typedef struct {
    Positions positions[2]; /* add to these in any order, and then call spots_number */
    Indices numbers[2];     /* for each of them, from 0 */
    Points points;          /* by number */
    bool are_indexed;       /* as a1, a2 and so on; or else they are letters */
} Spots;

void spots_number(Spots *spots, const Chain chains[2]);
/* Or NONE. */
size_t spots_find(const Spots *spots, int side, Position position);
/* "c" or "a12" */
void spots_name(Text *out, const Spots *spots, size_t number);
void spots_clear(Spots *spots);

#endif
