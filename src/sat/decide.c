/* CaDiCaL on one thread, and the replay of its trace close behind on another. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for fopencookie */
#include <pthread.h>

#include "base/parallel.h"
#include "sat/proof.h"

enum { LEAST_SHARED_CLAUSES = 20000 };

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

static const char *read_trace(void *context) {
    Decision *d = context;
    pthread_mutex_lock(&d->lock);
    while (!d->ended && whole_lines(&d->written) == 0)
        pthread_cond_wait(&d->news, &d->lock);
    size_t length = d->ended && d->answer != SAT_NO ? 0 : whole_lines(&d->written);
    Text spent = d->reading;
    d->reading = d->written;
    d->written = (Text){spent.at, 0, spent.cap};
    if (length > 0)
        text_append(&d->written, d->reading.at + length, d->reading.len - length);
    pthread_mutex_unlock(&d->lock);
    text_truncate(&d->reading, length);
    return length ? d->reading.at : NULL;
}

static void search(Decision *d) {
    SatRun run = d->run;
    run.trace = fopencookie(d, "w", (cookie_io_functions_t){.write = write_trace});
    SatAnswer answer = run.trace ? cnf_solve(d->cnf, run) : SAT_UNKNOWN;
    if (run.trace)
        fclose(run.trace);
    pthread_mutex_lock(&d->lock);
    d->answer = answer;
    d->ended = true;
    pthread_cond_signal(&d->news);
    pthread_mutex_unlock(&d->lock);
}

static void replay(Decision *d) {
    pthread_mutex_lock(&d->lock);
    bool needless = d->ended && d->answer != SAT_NO;
    pthread_mutex_unlock(&d->lock);
    d->refuted = !needless && proof_from_parts(d->proof, d->cnf, read_trace, d, d->run.deadline);
}

static void do_half(void *decision, Chunk chunk) {
    (chunk.first == 0 ? search : replay)(decision);
}

SatAnswer cnf_decide(Proof *proof, const Cnf *cnf, SatRun run, size_t threads) {
    Decision d = {cnf, run, proof, .lock = PTHREAD_MUTEX_INITIALIZER,
                  .news = PTHREAD_COND_INITIALIZER};
    *proof = (Proof){0};
    parallel_run(&(Loop){2, 1, do_half, NULL, &d},
                 cnf->ends.len < LEAST_SHARED_CLAUSES ? 1 : threads);
    pthread_mutex_destroy(&d.lock);
    pthread_cond_destroy(&d.news);
    text_clear(&d.written);
    text_clear(&d.reading);
    bool holds =
        d.answer == SAT_YES ? !run.model || cnf_first_false(cnf, run.model) == NONE : d.refuted;
    return holds ? d.answer : SAT_UNKNOWN;
}
