/* The paper's greedy rule: from where the last pitch ended, go as far as any one centre allows.
 *
 * Each exact step nests one more root, so an end that has grown long is rounded: back, to get a
 * cover, or on, to get a bound. */
#ifndef BELAY_STATION_GREEDY_H
#define BELAY_STATION_GREEDY_H

#include "base/deadline.h"
#include "station/cover.h"
#include "station/separable.h"

typedef struct {
    const Instance *instance;
    const Positions *pinches; /* of both chains, from reach_find */
    size_t limit;             /* on the pitches */
    const Deadline *deadline;
    slong bits; /* a step is rounded by about 2^-bits of its length */
} Greedy;

typedef struct {
    Position end, centre;
} GreedyStep;

/* One pitch from `from` towards `to`, rounded back. It ends at `from` only if no centre can help.
 */
GreedyStep greedy_step_back(const Greedy *greedy, int side, Position from, Position to);
/* The end of one pitch, rounded on. Unless that is the chain's end, it adds a row. */
Position greedy_step_on(Separable *rows, const Greedy *greedy, int side, Position from);

/* Adds stations to a normalised set of them until it is a cover, then drops the spare ones.
 * `steps`, if given, gets the pitches made on each chain. False if that takes too many or too long.
 */
bool greedy_complete(Cover *cover, size_t steps[2], const Greedy *greedy);

/* Fills in the empty rows of one chain. They bound its fewest pitches, with centres anywhere on the
 * other: the paper's OPT_x or OPT_y, which they reach with enough bits. */
void greedy_bound(Separable *rows, const Greedy *greedy, int side);

#endif
