/* The general route. A sweep over the rows so far gives a lower bound, and cells for as many
 * stations. Either real stations fit the same scheme, or the attempt yields breakpoints and rows
 * against it, at every place along the chains where it fails. */
#ifndef BELAY_STATION_SEARCH_REFINING_ROUTE_H
#define BELAY_STATION_SEARCH_REFINING_ROUTE_H

#include "station/search/search.h"

/* Goes on until the search is done. */
void refining_route_run(Search *search);

#endif
