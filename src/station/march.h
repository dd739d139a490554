/* The greedy rule along a whole chain, in doubles wherever those are clear.
 *
 * Two walkers go side by side. One takes steps back and makes a cover, and the other takes steps on
 * and makes rows. The true steps lie between theirs, so if they take equally many, that is OPT. */
#ifndef BELAY_STATION_MARCH_H
#define BELAY_STATION_MARCH_H

#include "station/greedy.h"

/* Does the work of greedy_complete on a cover with only the chains' ends, and of greedy_bound on
 * both chains. `greedy` is for the steps that doubles cannot take. False if there is no cover yet,
 * because of a limit or because doubles do not suit the instance; the rows are true even so. */
bool march_both_chains(Cover *cover, size_t steps[2], Separable rows[2], const Greedy *greedy);

#endif
