/* When a long computation must stop: at a time, or once a signal handler raises a flag. */
#ifndef BELAY_BASE_DEADLINE_H
#define BELAY_BASE_DEADLINE_H

#include <signal.h>
#include <stdbool.h>

/* {0} never passes. */
typedef struct {
    double at; /* on the clock of deadline_clock, or 0 */
    const volatile sig_atomic_t *interrupted;
} Deadline;

/* Seconds on a monotonic clock. */
double deadline_clock(void);
bool deadline_passed(const Deadline *deadline);

/* "interrupted" or "out of time". */
const char *deadline_cause(const Deadline *deadline);

#endif
