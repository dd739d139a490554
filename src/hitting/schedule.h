/* When each row is open during a sweep.
 *
 * A *step* is a place in the order of the sites. A row is open from the step of its first site to
 * that of its last, and for that time it has a *slot*: a bit in the sweep's sets of rows. A later
 * row then takes the slot over, so the sets are only as wide as the most rows open at once. */
#ifndef BELAY_HITTING_SCHEDULE_H
#define BELAY_HITTING_SCHEDULE_H

#include "hitting/matrix.h"

typedef struct {
    size_t first_step, last_step, slot;
} Opening;

typedef struct {
    size_t *step_of;   /* by site */
    Opening *openings; /* by row */
    size_t slot_count;
} Schedule;

/* The order has each site once, and every row must have a site. */
void schedule_init(Schedule *schedule, const Matrix *matrix, const Indices *order);
void schedule_clear(Schedule *schedule);

#endif
