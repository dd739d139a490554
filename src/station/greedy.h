/* The paper's greedy rule: from where the last pitch ended, go as far as any one centre allows. */
#ifndef BELAY_STATION_GREEDY_H
#define BELAY_STATION_GREEDY_H

#include "base/deadline.h"
#include "station/cover.h"

/* Adds stations to a normalised set of them until it is a cover, then drops the spare ones.
 * `pinches` are from reach_find. False if that takes more than `limit` pitches or too long. */
bool greedy_complete(Cover *cover, const Instance *instance, const Positions pinches[2],
                     size_t limit, const Deadline *deadline);

#endif
