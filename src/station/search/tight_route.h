/* The route for instances that are full of ties, as gadgets are: every row on an exact grid,
 * weights from a linear program, and SAT for the rest. */
#ifndef BELAY_STATION_SEARCH_TIGHT_ROUTE_H
#define BELAY_STATION_SEARCH_TIGHT_ROUTE_H

#include "station/search/search.h"

/* It does nothing for an instance with few ties. */
void tight_route_run(Search *search);

#endif
