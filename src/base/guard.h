/* Keeps a lack of memory from ending the host program.
 *
 * GMP and FLINT cannot report a failed allocation, so no code here could hand one on. Instead, an
 * errand that runs under a guard is given up where it stands, by a jump. What it was building is
 * then half built, and must never be touched again. So the guard keeps a ledger of the blocks from
 * memory.h, and frees them without looking inside. What other libraries held at the time is lost.
 *
 * A jump out of one of those could also leave its caches broken, which the host may share. So the
 * guard holds some memory in reserve. That lets the library finish its step, and the jump comes at
 * our own next allocation. */
#ifndef BELAY_BASE_GUARD_H
#define BELAY_BASE_GUARD_H

#include <stdbool.h>
#include <stdint.h>

#include "base/errand.h"

/* Several threads may run under one at a time. */
typedef struct Guard Guard;

/* NULL if there is no memory for it. */
Guard *guard_new(void);
/* If memory ran out, this frees every block that was made under the guard. It takes NULL. */
void guard_free(Guard *guard);

/* False if memory has run out, now or before; in that case the errand may not have ended, or begun.
 * With NULL for a guard it runs under none, even inside a run that has one. */
bool guard_run(Guard *guard, Errand errand);
/* The one that this thread runs under, or NULL. */
Guard *guard_current(void);

/* The rest do nothing on a thread that runs under no guard. */

/* Gives the errand up for lack of memory. */
void guard_give_up(void);
/* The same if memory has run out, as it may have on another thread. */
void guard_check(void);
/* Notes that memory has run out, and frees the reserve. Returns whether to try once more. */
bool guard_spend_reserve(void);
/* For memory.c: enters a new block in the ledger, and strikes an old one out. */
void guard_enter(void *block);
void guard_strike(uintptr_t address);

#endif
