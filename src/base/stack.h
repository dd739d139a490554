/* The interpreter, the readers and the solvers all recurse, as deep as their limits allow. A host
 * may call them on a thread with far too little stack for that, so such a call moves to a thread of
 * its own. */
#ifndef BELAY_BASE_STACK_H
#define BELAY_BASE_STACK_H

#include <pthread.h>
#include <stdbool.h>

#include "base/errand.h"

/* The way back to the thread that called stack_run. */
typedef struct Relay Relay;

/* Runs the errand where it has room: on this thread if its stack is known to be large, or else on a
 * new one while this one waits. `relay` is set meanwhile, to NULL in the first case. False if no
 * thread can be started. */
bool stack_run(Relay **relay, Errand errand);
/* From within an errand that has a relay: runs another on the caller's thread, and waits for it. */
void stack_call_back(Relay *relay, Errand errand);

/* pthread_create, with a stack that is large enough on every system. */
bool stack_start_thread(pthread_t *thread, void *(*start)(void *context), void *context);

#endif
