/* A batch is a fixed sequence of tasks. Each finished one is stored in the directory of --results,
 * under a hash of its inputs, and any later pass takes it from there. So shards merge, jobs share
 * work, and an interrupted batch resumes, all by making one more pass. */
#ifndef BELAY_CLI_BATCH_H
#define BELAY_CLI_BATCH_H

#include <sys/types.h>

#include "cli/cli.h"
#include "io/json.h"

#define BATCH_OPTIONS (TAKES(JOBS) | TAKES(SHARD) | TAKES(RESULTS))
#define BATCH_HELP                                                                                 \
    "  --jobs N           work in N processes\n"                                                   \
    "  --results DIR      keep each finished task there, and reuse those that are\n"               \
    "  --shard I/N        do only every Nth task, from the Ith; a run without it merges\n"

typedef struct {
    Cli *cli;
    Text directory;       /* empty if nothing is stored */
    Text path;            /* of the current task */
    size_t shard, shards; /* this pass does the tasks whose index is `shard` modulo `shards` */
    size_t tasks;         /* that have gone by, the current one included */
    bool partial;         /* this pass only stores its results */
    pid_t parent;         /* of a job, or 0 */
    char run[48];         /* marks results that hold only for this run */
} Batch;

/* Whether the results of tasks are stored. */
static inline bool batch_stores(const Batch *batch) {
    return batch->directory.len > 0;
}

/* Whether this is one of the processes of --jobs, which print no results. */
static inline bool batch_is_job(const Batch *batch) {
    return batch->parent != 0;
}

/* Makes the passes that the options call for, and returns the last one's code. */
ExitCode batch_run(Cli *cli, ExitCode (*pass)(Batch *batch));

/* Goes to the next task. Returns whether this pass must do it; if not, `stored` gets its result, or
 * NULL for a task of another shard. */
bool batch_next(json_t **stored, Batch *batch, uint64_t key);
/* Takes over the result. One that is not `final` is reused only within this run. */
bool batch_store(Batch *batch, json_t *result, bool final);
/* Says that the current task's stored result is not what it should be, and returns false. */
bool batch_fail_damaged(const Batch *batch);

#endif
