#include "base/guard.h"

#include <pthread.h>
#include <setjmp.h>
#include <stdatomic.h>
#include <stdlib.h>

#include <flint/flint.h>

#include "base/allocators.h"
#include "base/catch.h"
#include "base/ledger.h"
#include "base/limits.h"

/* It is never written to, so it takes addresses and no real memory. */
#define RESERVE_BYTES (4 * MIB)

/* The lock guards the fields after it. */
struct Guard {
    atomic_bool is_exhausted;
    pthread_mutex_t lock;
    Ledger ledger;
    void *reserve;
};

typedef struct {
    Guard *guard;
    jmp_buf start;
} Run;

static _Thread_local Run *current;

Guard *guard_new(void) {
    allocators_watch();
    Guard *guard = calloc(1, sizeof *guard);
    void *reserve = malloc(RESERVE_BYTES);
    if (!guard || !reserve || pthread_mutex_init(&guard->lock, NULL) != 0) {
        free(guard);
        free(reserve);
        return NULL;
    }
    atomic_init(&guard->is_exhausted, false);
    guard->reserve = reserve;
    return guard;
}

/* Otherwise a block that is left is a leak, which the tests must be able to see. */
void guard_free(Guard *guard) {
    if (!guard)
        return;
    ledger_clear(&guard->ledger, guard->is_exhausted ? flint_free : NULL);
    pthread_mutex_destroy(&guard->lock);
    free(guard->reserve);
    free(guard);
}

static void attempt(Run *run, Errand errand) {
    if (setjmp(run->start) != 0)
        return;
    if (!catch_lack_of_memory(errand))
        run->guard->is_exhausted = true;
}

bool guard_run(Guard *guard, Errand errand) {
    Run run = {.guard = guard}, *outer = current;
    current = guard ? &run : NULL;
    if (!guard)
        errand.run(errand.context);
    else if (!guard->is_exhausted)
        attempt(&run, errand);
    current = outer;
    return !guard || !guard->is_exhausted;
}

Guard *guard_current(void) {
    return current ? current->guard : NULL;
}

void guard_give_up(void) {
    if (!current)
        return;
    current->guard->is_exhausted = true;
    longjmp(current->start, 1);
}

void guard_check(void) {
    if (current && current->guard->is_exhausted)
        guard_give_up();
}

bool guard_spend_reserve(void) {
    Guard *guard = guard_current();
    if (!guard)
        return false;
    guard->is_exhausted = true;
    pthread_mutex_lock(&guard->lock);
    free(guard->reserve);
    guard->reserve = NULL;
    pthread_mutex_unlock(&guard->lock);
    return true;
}

void guard_enter(void *block) {
    Guard *guard = guard_current();
    if (!guard)
        return;
    pthread_mutex_lock(&guard->lock);
    bool is_entered = !guard->is_exhausted && ledger_add(&guard->ledger, block);
    pthread_mutex_unlock(&guard->lock);
    if (is_entered)
        return;
    flint_free(block);
    guard_give_up();
}

void guard_strike(uintptr_t address) {
    Guard *guard = guard_current();
    if (!guard)
        return;
    pthread_mutex_lock(&guard->lock);
    ledger_remove(&guard->ledger, address);
    pthread_mutex_unlock(&guard->lock);
}
