/* Makes a cover smaller by local search, in floating point.
 *
 * A round frees the stations in one neighbourhood, and scatters fresh places along their pitches
 * and close beside them. Among those places the covers are exactly the hitting sets of the rows,
 * and hitting/swaps.h looks for a small one. The next round has other places, so over time the
 * stations can drift to any position. */
#ifndef BELAY_STATION_TANGLE_THINNING_H
#define BELAY_STATION_TANGLE_THINNING_H

#include "base/deadline.h"
#include "base/random.h"
#include "station/tangle/ruler.h"

typedef struct {
    const Ruler *ruler;
    Indices stations; /* rising ticks, with the ends of the chains; nearly always a cover */
    Random random;
    size_t max_entries; /* of a round's rows */
    const Deadline *deadline;
} Thinning;

/* Returns the work done, as swaps_improve counts it. */
size_t thinning_round(Thinning *thinning);

#endif
