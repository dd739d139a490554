#include "base/deadline.h"

#include <time.h>

double deadline_clock(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static bool interrupted(const Deadline *deadline) {
    return deadline->interrupted && *deadline->interrupted;
}

bool deadline_passed(const Deadline *deadline) {
    return interrupted(deadline) || (deadline->at > 0 && deadline_clock() >= deadline->at);
}

const char *deadline_cause(const Deadline *deadline) {
    return interrupted(deadline) ? "interrupted" : "out of time";
}
