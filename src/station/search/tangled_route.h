/* The route for chains that fill an area, where no sweep fits its table. Local search makes the
 * cover smaller, and weights raise the lower bound, though the two need not meet. Both work in
 * floating point, side by side, and what they find is then checked exactly. The work of a turn is
 * counted and not timed, so the results are the same on any number of threads. */
#ifndef BELAY_STATION_SEARCH_TANGLED_ROUTE_H
#define BELAY_STATION_SEARCH_TANGLED_ROUTE_H

#include "station/search/search.h"
#include "station/tangle/thinning.h"
#include "station/tangle/weighing.h"

/* Set `search`, and leave the rest zero. It must then stay where it is. */
typedef struct {
    Search *search;
    bool has_started, is_fit;
    bool is_crowded; /* most stations are near several strands */
    Ruler ruler;
    Thinning thinnings[2]; /* the second takes the turns that the weighing can spare */
    Weighing weighing;
    size_t turns, weighing_stalls;
    uint64_t lag;    /* behind the sweeps, in their units of work */
    size_t offered;  /* the pitches of the last cover that was offered */
    size_t estimate; /* of the stations that the weights need */
} TangledRoute;

/* These do nothing without a cover to start from, or under other terms than the plain ones. */

bool tangled_route_is_crowded(TangledRoute *route);
/* Takes turns until several in a row have moved neither bound. */
void tangled_route_run(TangledRoute *route);
/* Takes about as long as a sweep of this much work did. */
void tangled_route_keep_up(TangledRoute *route, uint64_t sweep_work);
void tangled_route_clear(TangledRoute *route);

#endif
