/* Exact geometry on several threads.
 *
 * A pool belongs to one thread, so each thread has a lane: a copy of the instance in a pool of its
 * own. What it finds is copied back in the order of the items. A lane forgets each item's numbers,
 * and long loops go through a lane even with one thread, so even the way that the results are
 * written is the same for any number of threads. */
#ifndef BELAY_STATION_GRID_LANES_H
#define BELAY_STATION_GRID_LANES_H

#include "base/deadline.h"
#include "base/parallel.h"
#include "station/instance.h"

/* {instance, threads} is ready for use. */
typedef struct {
    const Instance *instance;
    size_t threads;
    Instance *copies[MAX_THREADS];
} Lanes;

/* A number, and where it is if it is the fraction of a position. */
typedef struct {
    Real number;
    size_t vertex;
    int side;
} Finding;

typedef VEC(Finding) Findings;

static inline Finding finding_of_position(int side, Position position) {
    return (Finding){.number = position.fraction, .vertex = position.vertex, .side = side};
}

static inline Position finding_position(Finding finding) {
    return (Position){finding.vertex, finding.number};
}

/* `find` appends what it finds for an item. It may compute only with the numbers of `own`, and with
 * others after real_copy; and it must not read what `take` writes. `take`, unless it is NULL, gets
 * an item's findings, in the instance's pool, and returns whether to go on. */
typedef struct {
    size_t count;
    void (*find)(Findings *out, const Instance *own, const void *context, size_t item);
    bool (*take)(void *context, size_t item, const Finding *findings, size_t count);
    void *context;
} Survey;

/* False if `take` or the deadline ended it. */
bool lanes_run(Lanes *lanes, const Survey *survey, const Deadline *deadline);
void lanes_clear(Lanes *lanes);

#endif
