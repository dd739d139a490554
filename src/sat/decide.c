/* CaDiCaL on one thread, and the replay of its trace close behind on another. */
#include "sat/decide.h"

#include <pthread.h>
#include <stdatomic.h>

#include "base/guard.h"
#include "base/parallel.h"

/* A smaller formula gets no second thread. If this is lowered, more small formulas pay for starting
 * one; if it is raised, more wait for the replay after the search. */
enum { LEAST_SHARED_CLAUSES = 20000 };

/* The search and the replay. */
enum { JOB_COUNT = 2 };

/* The solver appends to `written`. The replay swaps that for the text that it has finished with, so
 * the lock is held only briefly. */
typedef struct {
    const Cnf *cnf;
    SatRun run;
    Proof *proof;
    atomic_flag has_searcher;
    pthread_mutex_t lock; /* over the next three */
    pthread_cond_t news;
    Text written;
    bool ended;
    SatAnswer answer;
    Text reading;
    bool refuted;
} Decision;

typedef struct {
    Text *text;
    const char *lines;
    size_t length;
} Addition;

static void add_lines(void *context) {
    const Addition *addition = context;
    text_append(addition->text, addition->lines, addition->length);
}

/* A lack of memory must not jump past the lock, or out of the solver. */
static bool write_trace(void *context, const char *lines, size_t length) {
    Decision *d = context;
    pthread_mutex_lock(&d->lock);
    Addition addition = {&d->written, lines, length};
    bool is_added = guard_run(guard_current(), (Errand){add_lines, &addition});
    pthread_cond_signal(&d->news);
    pthread_mutex_unlock(&d->lock);
    return is_added;
}

/* Only a refutation is worth replaying. The caller holds the lock. */
static bool is_needless(const Decision *d) {
    return d->ended && d->answer != SAT_NO;
}

static const char *read_trace(void *context) {
    Decision *d = context;
    pthread_mutex_lock(&d->lock);
    while (!d->ended && d->written.len == 0)
        pthread_cond_wait(&d->news, &d->lock);
    bool has_more = d->written.len > 0 && !is_needless(d);
    Text spent = d->reading;
    d->reading = d->written;
    d->written = (Text){.at = spent.at, .cap = spent.cap};
    pthread_mutex_unlock(&d->lock);
    return has_more ? d->reading.at : NULL;
}

typedef struct {
    Decision *decision;
    SatAnswer answer;
} Attempt;

static void attempt(void *context) {
    Attempt *a = context;
    SatRun run = a->decision->run;
    run.trace = write_trace;
    run.trace_context = a->decision;
    a->answer = cnf_solve(a->decision->cnf, run);
}

/* The replay must hear of the end even if the guard gives the attempt up. */
static void search(Decision *d) {
    Attempt a = {d, SAT_UNKNOWN};
    guard_run(guard_current(), (Errand){attempt, &a});
    pthread_mutex_lock(&d->lock);
    d->answer = a.answer;
    d->ended = true;
    pthread_cond_signal(&d->news);
    pthread_mutex_unlock(&d->lock);
}

static void replay(Decision *d) {
    pthread_mutex_lock(&d->lock);
    bool needless = is_needless(d);
    pthread_mutex_unlock(&d->lock);
    if (!needless)
        d->refuted = proof_from_parts(d->proof, d->cnf, read_trace, d, d->run.deadline);
}

/* The first to begin is the search, so the replay never waits for one that will not run. On one
 * thread it finds the whole trace. */
static void do_job(void *context, Chunk chunk) {
    (void)chunk;
    Decision *d = context;
    if (atomic_flag_test_and_set(&d->has_searcher))
        replay(d);
    else
        search(d);
}

static bool answer_is_checked(const Decision *d) {
    if (d->answer == SAT_YES)
        return !d->run.model || cnf_first_false(d->cnf, d->run.model) == NONE;
    return d->refuted;
}

SatAnswer cnf_decide(Proof *proof, const Cnf *cnf, SatRun run, size_t threads) {
    Decision d = {.cnf = cnf,
                  .run = run,
                  .proof = proof,
                  .has_searcher = ATOMIC_FLAG_INIT,
                  .lock = PTHREAD_MUTEX_INITIALIZER,
                  .news = PTHREAD_COND_INITIALIZER};
    *proof = (Proof){0};
    Loop jobs = {.count = JOB_COUNT, .grain = 1, .work = do_job, .context = &d};
    parallel_run(&jobs, cnf->ends.len < LEAST_SHARED_CLAUSES ? 1 : threads);
    pthread_mutex_destroy(&d.lock);
    pthread_cond_destroy(&d.news);
    text_clear(&d.written);
    text_clear(&d.reading);
    return answer_is_checked(&d) ? d.answer : SAT_UNKNOWN;
}
