/* The paper's 2-approximation, as a route of the search. */
#ifndef BELAY_STATION_SEARCH_APPROXIMATE_H
#define BELAY_STATION_SEARCH_APPROXIMATE_H

#include "station/search/search.h"

/* For the plain terms. Without `with_proof`, the lower bound is the same but has no refutation. */
void approximate_run(Search *search, bool with_proof);

#endif
