/* Loops that several threads share, with a result that does not depend on how many they are. */
#ifndef BELAY_BASE_PARALLEL_H
#define BELAY_BASE_PARALLEL_H

#include "base/memory.h"

enum { MAX_THREADS = 64 };

/* The items from `first` up to `beyond`, and which thread has them, counted from 0. */
typedef struct {
    size_t first, beyond, thread;
} Chunk;

/* The items are cut into chunks of `grain`. Several threads `work` at once. Each then passes its
 * chunk to `take`, which may be NULL; that runs for one chunk at a time, in order, and ends the
 * loop by returning false. */
typedef struct {
    size_t count, grain;
    void (*work)(void *context, Chunk chunk);
    bool (*take)(void *context, Chunk chunk);
    void *context;
} Loop;

/* Uses up to this many threads, the caller's included, and only that one for 0. False if `take`
 * ended the loop. */
bool parallel_run(const Loop *loop, size_t threads);

/* The cores that this process may run on; or all that are online, if the system does not tell. */
size_t parallel_cores(void);

#endif
