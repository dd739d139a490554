/* Lets a guard see the failed allocations of FLINT, GMP and Jansson. */
#ifndef BELAY_BASE_ALLOCATORS_H
#define BELAY_BASE_ALLOCATORS_H

/* Puts a function in front of each of their allocators, once for the whole process. It passes every
 * call on, so old blocks stay good, and nothing changes for a thread that runs under no guard. */
void allocators_watch(void);

#endif
