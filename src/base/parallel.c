#ifdef HAVE_SCHED_GETAFFINITY
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for that call */
#endif
#include "base/parallel.h"

#include <assert.h>
#include <pthread.h>
#include <sched.h>
#include <unistd.h>

#include <flint/flint.h>

#include "base/guard.h"
#include "base/stack.h"

/* The lock guards the fields after it. It is held during `take`, and not during `work`. */
typedef struct {
    const Loop *loop;
    Guard *guard; /* of the caller, or NULL */
    pthread_mutex_t lock;
    pthread_cond_t turn; /* is signalled when `taken` rises */
    size_t handed_out;   /* the items before it have gone to some thread */
    size_t taken;        /* those before it have had their turn at `take` */
    size_t threads;      /* that have joined in */
    bool ended;
} Team;

/* Each step has its own run under the guard, so that one which is given up leaves the team whole.
 */
typedef struct {
    const Loop *loop;
    Chunk chunk;
    bool goes_on; /* what `take` returned */
} Step;

static void work(void *context) {
    const Step *step = context;
    step->loop->work(step->loop->context, step->chunk);
}

static void take(void *context) {
    Step *step = context;
    step->goes_on = step->loop->take(step->loop->context, step->chunk);
}

/* Chunks are handed out in order, so the one that is waited for is always being worked on. A chunk
 * has its turn even after the loop has ended, or the threads behind it would wait for ever. */
static void take_in_turn(Team *team, Chunk chunk) {
    while (team->taken != chunk.first) {
        assert(team->taken < chunk.first);
        pthread_cond_wait(&team->turn, &team->lock);
    }
    Step step = {team->loop, chunk, .goes_on = false};
    if (!team->ended)
        team->ended = !guard_run(team->guard, (Errand){take, &step}) || !step.goes_on;
    team->taken = chunk.beyond;
    pthread_cond_broadcast(&team->turn);
}

static void share_work(Team *team) {
    const Loop *loop = team->loop;
    pthread_mutex_lock(&team->lock);
    Chunk chunk = {.thread = team->threads++};
    while (!team->ended && team->handed_out < loop->count) {
        chunk.first = team->handed_out;
        chunk.beyond = MIN_OF(chunk.first + loop->grain, loop->count);
        team->handed_out = chunk.beyond;
        pthread_mutex_unlock(&team->lock);
        bool has_worked = guard_run(team->guard, (Errand){work, &(Step){loop, .chunk = chunk}});
        pthread_mutex_lock(&team->lock);
        if (!has_worked)
            team->ended = true;
        if (loop->take)
            take_in_turn(team, chunk);
    }
    pthread_mutex_unlock(&team->lock);
}

static void *help(void *team) {
    share_work(team);
    flint_cleanup(); /* of this thread's caches */
    return NULL;
}

/* A thread that cannot be started is done without. So are all, if FLINT would share its caches. */
bool parallel_run(const Loop *loop, size_t threads) {
    assert(loop->grain > 0 || loop->count == 0);
    Team team = {.loop = loop,
                 .guard = guard_current(),
                 .lock = PTHREAD_MUTEX_INITIALIZER,
                 .turn = PTHREAD_COND_INITIALIZER};
    pthread_t helpers[MAX_THREADS];
    size_t started = 0;
#if !FLINT_USES_TLS
    threads = 1;
#endif
    while (started + 1 < MIN_OF(threads, MAX_THREADS)) { /* the caller's thread is one */
        bool has_spare_chunk = (started + 1) * loop->grain < loop->count;
        if (!has_spare_chunk || !stack_start_thread(&helpers[started], help, &team))
            break;
        started++;
    }
    share_work(&team);
    while (started > 0)
        pthread_join(helpers[--started], NULL);
    pthread_mutex_destroy(&team.lock);
    pthread_cond_destroy(&team.turn);
    guard_check();
    return !team.ended;
}

size_t parallel_cores(void) {
    long count = 1;
#ifdef _SC_NPROCESSORS_ONLN
    count = sysconf(_SC_NPROCESSORS_ONLN);
#endif
#ifdef HAVE_SCHED_GETAFFINITY
    cpu_set_t cores;
    if (sched_getaffinity(0, sizeof cores, &cores) == 0)
        count = CPU_COUNT(&cores);
#endif
    return count > 1 ? (size_t)count : 1;
}
