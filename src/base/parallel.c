#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for sched_getaffinity */
#include "base/parallel.h"

#include <pthread.h>
#include <sched.h>

#include <flint/flint.h>

typedef struct {
    const Loop *loop;
    pthread_mutex_t lock;
    pthread_cond_t turn;
    size_t handed_out, taken, threads;
    bool ended;
} Team;

static void share_work(Team *team) {
    const Loop *loop = team->loop;
    pthread_mutex_lock(&team->lock);
    Chunk chunk = {.thread = team->threads++};
    while (!team->ended && team->handed_out < loop->count) {
        chunk.first = team->handed_out;
        chunk.beyond = team->handed_out = MIN_OF(chunk.first + loop->grain, loop->count);
        pthread_mutex_unlock(&team->lock);
        loop->work(loop->context, chunk);
        pthread_mutex_lock(&team->lock);
        while (loop->take && team->taken != chunk.first)
            pthread_cond_wait(&team->turn, &team->lock);
        team->ended = team->ended || (loop->take && !loop->take(loop->context, chunk));
        team->taken = chunk.beyond;
        pthread_cond_broadcast(&team->turn);
    }
    pthread_mutex_unlock(&team->lock);
}

static void *help(void *team) {
    share_work(team);
    flint_cleanup();
    return NULL;
}

/* A thread that cannot be started is done without. So are all, if FLINT would share its caches. */
bool parallel_run(const Loop *loop, size_t threads) {
    Team team = {.loop = loop, .lock = PTHREAD_MUTEX_INITIALIZER, .turn = PTHREAD_COND_INITIALIZER};
    pthread_t helpers[MAX_THREADS];
    size_t started = 0;
#if !FLINT_USES_TLS
    threads = 1;
#endif
    while (started + 1 < MIN_OF(threads, MAX_THREADS) &&
           (started + 1) * loop->grain < loop->count &&
           pthread_create(&helpers[started], NULL, help, &team) == 0)
        started++;
    share_work(&team);
    while (started > 0)
        pthread_join(helpers[--started], NULL);
    pthread_mutex_destroy(&team.lock);
    pthread_cond_destroy(&team.turn);
    return !team.ended;
}

size_t parallel_cores(void) {
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? (size_t)CPU_COUNT(&cores) : 1;
}
