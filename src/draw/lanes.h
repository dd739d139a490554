/* A weakly simple chain, with its runs along itself side by side. */
#ifndef BELAY_DRAW_LANES_H
#define BELAY_DRAW_LANES_H

#include "draw/parts.h"

/* Gives the last shape its dots. False, with none given, unless the chain is weakly simple. */
bool lanes_trace(const Drawing *d, int side, Chain chain);

#endif
