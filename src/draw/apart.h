/* A weakly simple chain, with its runs along itself side by side. */
#ifndef BELAY_DRAW_APART_H
#define BELAY_DRAW_APART_H

#include "draw/parts.h"

/* Gives the last shape the dots of a run, which views a part of the scene's chain. False, with none
 * given, unless the run is weakly simple. Runs must come in the order of the chain. */
bool apart_trace(const Drawing *d, int side, Chain run);
/* Moves the dot of a position on the chain to its lane. */
Dot apart_move(const Drawing *d, int side, Position position, Dot at);
void apart_clear(LaneOffsets *lanes);

#endif
