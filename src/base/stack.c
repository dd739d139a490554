#ifdef HAVE_PTHREAD_GETATTR_NP
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): POSIX cannot ask for a stack */
#endif
#include "base/stack.h"

#include <assert.h>
#include <stdint.h>

#include <flint/flint.h>

#include "base/limits.h"

/* The deepest run that the limits allow fits the first with room to spare. A program's main thread
 * usually has the second. */
#define ROOM_NEEDED (6 * MIB)
#define THREAD_STACK (8 * MIB)

typedef struct {
    uintptr_t low, high;
} Extent;

/* Of this thread's stack. It is empty if the system does not tell. */
static Extent find_extent(void) {
    Extent extent = {0};
#if defined(HAVE_PTHREAD_GET_STACKSIZE_NP)
    extent.high = (uintptr_t)pthread_get_stackaddr_np(pthread_self());
    extent.low = extent.high - pthread_get_stacksize_np(pthread_self());
#elif defined(HAVE_PTHREAD_GETATTR_NP)
    pthread_attr_t attributes;
    void *start = NULL;
    size_t size = 0;
    if (pthread_getattr_np(pthread_self(), &attributes) != 0)
        return extent;
    if (pthread_attr_getstack(&attributes, &start, &size) == 0)
        extent = (Extent){(uintptr_t)start, (uintptr_t)start + size};
    pthread_attr_destroy(&attributes);
#endif
    return extent;
}

/* A coroutine runs outside its thread's stack, on one of which nothing is known. */
static bool has_room(void) {
    static _Thread_local Extent extent; /* kept, since glibc reads a file to find it */
    if (extent.high == 0)
        extent = find_extent();
    uintptr_t here = (uintptr_t)__builtin_frame_address(0);
    return here <= extent.high && here >= extent.low + ROOM_NEEDED;
}

bool stack_start_thread(pthread_t *thread, void *(*start)(void *context), void *context) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    bool started = pthread_attr_setstacksize(&attributes, THREAD_STACK) == 0 &&
                   pthread_create(thread, &attributes, start, context) == 0;
    pthread_attr_destroy(&attributes);
    return started;
}

/* The two threads take turns, so only one of them ever runs. The lock guards the fields after it.
 */
struct Relay {
    Errand errand;
    pthread_mutex_t lock;
    pthread_cond_t change;
    const Errand *callback; /* that the caller's thread is to run, or NULL */
    bool is_done;
};

static void *work(void *context) {
    Relay *relay = context;
    relay->errand.run(relay->errand.context);
    flint_cleanup(); /* of this thread's caches */
    pthread_mutex_lock(&relay->lock);
    relay->is_done = true;
    pthread_cond_signal(&relay->change);
    pthread_mutex_unlock(&relay->lock);
    return NULL;
}

static void serve_callbacks(Relay *relay) {
    pthread_mutex_lock(&relay->lock);
    while (!relay->is_done) {
        const Errand *callback = relay->callback;
        if (!callback) {
            pthread_cond_wait(&relay->change, &relay->lock);
            continue;
        }
        pthread_mutex_unlock(&relay->lock);
        callback->run(callback->context);
        pthread_mutex_lock(&relay->lock);
        relay->callback = NULL;
        pthread_cond_signal(&relay->change);
    }
    pthread_mutex_unlock(&relay->lock);
}

static bool run_on_new_thread(Relay **way_back, Errand errand) {
    Relay relay = {errand, .lock = PTHREAD_MUTEX_INITIALIZER, .change = PTHREAD_COND_INITIALIZER};
    pthread_t thread;
    *way_back = &relay;
    bool started = stack_start_thread(&thread, work, &relay);
    if (started) {
        serve_callbacks(&relay);
        pthread_join(thread, NULL);
    }
    *way_back = NULL;
    pthread_mutex_destroy(&relay.lock);
    pthread_cond_destroy(&relay.change);
    return started;
}

bool stack_run(Relay **relay, Errand errand) {
    if (!has_room())
        return run_on_new_thread(relay, errand);
    *relay = NULL;
    errand.run(errand.context);
    return true;
}

void stack_call_back(Relay *relay, Errand errand) {
    pthread_mutex_lock(&relay->lock);
    assert(!relay->callback);
    relay->callback = &errand;
    pthread_cond_signal(&relay->change);
    while (relay->callback)
        pthread_cond_wait(&relay->change, &relay->lock);
    pthread_mutex_unlock(&relay->lock);
}
