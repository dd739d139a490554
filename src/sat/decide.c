/* CaDiCaL on one thread, and the replay of its trace close behind on another. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for fopencookie */
#include "sat/decide.h"

#include <pthread.h>

#include "base/parallel.h"

/* A smaller formula gets no second thread. If this is lowered, more small formulas pay for starting
 * one; if it is raised, more wait for the replay after the search. */
enum { LEAST_SHARED_CLAUSES = 20000 };

/* On one thread these run in order, so the replay then finds the whole trace. */
enum { JOB_SEARCH, JOB_REPLAY, JOB_COUNT };

/* The solver appends to `written`. The replay swaps that for the text that it has finished with, so
 * the lock is held only briefly. */
typedef struct {
    const Cnf *cnf;
    SatRun run;
    Proof *proof;
    pthread_mutex_t lock; /* over the next three */
    pthread_cond_t news;
    Text written;
    bool ended;
    SatAnswer answer;
    Text reading;
    bool refuted;
} Decision;

static ssize_t write_trace(void *context, const char *bytes, size_t length) {
    Decision *d = context;
    pthread_mutex_lock(&d->lock);
    text_append(&d->written, bytes, length);
    pthread_cond_signal(&d->news);
    pthread_mutex_unlock(&d->lock);
    return (ssize_t)length;
}

static size_t whole_lines(const Text *text) {
    size_t length = text->len;
    while (length > 0 && text->at[length - 1] != '\n')
        length--;
    return length;
}

/* Only a refutation is worth replaying. The caller holds the lock. */
static bool is_needless(const Decision *d) {
    return d->ended && d->answer != SAT_NO;
}

static const char *read_trace(void *context) {
    Decision *d = context;
    pthread_mutex_lock(&d->lock);
    while (!d->ended && whole_lines(&d->written) == 0)
        pthread_cond_wait(&d->news, &d->lock);
    size_t length = is_needless(d) ? 0 : whole_lines(&d->written);
    Text spent = d->reading;
    d->reading = d->written;
    d->written = (Text){.at = spent.at, .cap = spent.cap};
    if (length > 0) /* an unfinished line goes back */
        text_append(&d->written, d->reading.at + length, d->reading.len - length);
    pthread_mutex_unlock(&d->lock);
    text_truncate(&d->reading, length);
    return length > 0 ? d->reading.at : NULL;
}

static void search(Decision *d) {
    SatRun run = d->run;
    run.trace = fopencookie(d, "w", (cookie_io_functions_t){.write = write_trace});
    SatAnswer answer = SAT_UNKNOWN;
    if (run.trace) {
        answer = cnf_solve(d->cnf, run);
        fclose(run.trace);
    }
    pthread_mutex_lock(&d->lock);
    d->answer = answer;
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

static void do_job(void *decision, Chunk chunk) {
    if (chunk.first == JOB_SEARCH)
        search(decision);
    else
        replay(decision);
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
