#include "cli/batch.h"

#include <assert.h>
#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/file.h"
#include "base/random.h"
#include "cli/input.h"
#include "cli/progress.h"

enum {
    MAX_JOBS = 1024,
    /* It goes into every key, so a new one sets aside the results that are stored in an older form.
     */
    RESULTS_VERSION = 2,
};

static bool read_jobs(size_t *jobs, Cli *cli) {
    if (!input_count(jobs, cli, OPTION_JOBS))
        return false;
    if (*jobs < 1 || *jobs > MAX_JOBS)
        return text_fail(&cli->error, "--jobs must be from 1 to %d", MAX_JOBS);
    return true;
}

static bool read_shard(Batch *batch) {
    Cli *cli = batch->cli;
    const char *text = cli->options[OPTION_SHARD];
    if (!text)
        return true;
    char *end = NULL;
    size_t number = strtoul(text, &end, 10);
    size_t shards = *end == '/' ? strtoul(end + 1, &end, 10) : 0;
    /* The bound keeps the shards from overflowing when each is divided among the jobs. */
    if (*end != '\0' || number < 1 || number > shards || shards > INT32_MAX)
        return text_fail(&cli->error, "--shard takes I/N with I from 1 to N, as in 2/8");
    batch->shard = number - 1;
    batch->shards = shards;
    batch->partial = true;
    return input_needs(cli, OPTION_RESULTS, "DIR");
}

/* Jobs hand in their results through a directory, so without --results they get a temporary one. */
static bool open_directory(Batch *batch, size_t jobs) {
    Cli *cli = batch->cli;
    if (cli->options[OPTION_RESULTS]) {
        text_put(&batch->directory, cli->options[OPTION_RESULTS]);
        return file_make_directory(batch->directory.at, &cli->error);
    }
    if (jobs == 1)
        return true;
    const char *temporary = getenv("TMPDIR");
    if (!temporary || *temporary == '\0')
        temporary = "/tmp";
    text_printf(&batch->directory, "%s/belay-XXXXXX", temporary);
    if (!mkdtemp(batch->directory.at))
        return text_fail(&cli->error, "%s: cannot make the directory: %s", batch->directory.at,
                         strerror(errno));
    return true;
}

static void remove_directory(const char *path) {
    DIR *directory = opendir(path);
    if (!directory)
        return;
    for (const struct dirent *entry = readdir(directory); entry; entry = readdir(directory))
        unlinkat(dirfd(directory), entry->d_name, 0);
    closedir(directory);
    rmdir(path);
}

/* In a new process: takes a share of the batch's own shard, and of the cores. */
static void become_job(Batch *batch, size_t job, size_t jobs, pid_t parent) {
    Cli *cli = batch->cli;
    batch->shard += job * batch->shards;
    batch->shards *= jobs;
    batch->partial = true;
    batch->parent = parent;
    if (!cli->options[OPTION_THREADS])
        cli->threads /= jobs;
    if (job > 0)
        cli->shows_progress = false; /* there is only one line for it */
}

/* Whatever a job fails to do, the last pass does again, and reports. That covers a failed fork. */
static void run_jobs(Batch *batch, size_t jobs, ExitCode (*pass)(Batch *batch)) {
    pid_t self = getpid();
    for (size_t job = 0; job < jobs; job++) {
        if (fork() != 0)
            continue;
        become_job(batch, job, jobs, self);
        ExitCode code = pass(batch);
        progress_clear(batch->cli);
        _Exit((int)code);
    }
    while (wait(NULL) > 0 || errno == EINTR)
        continue;
}

static ExitCode make_passes(Batch *batch, size_t jobs, ExitCode (*pass)(Batch *batch)) {
    const Cli *cli = batch->cli;
    /* A stream can be read only once. */
    bool can_reread = cli->operands.len == 0 || file_is_regular(cli->operands.at[0]);
    if (jobs > 1 && can_reread)
        run_jobs(batch, jobs, pass);
    ExitCode code = pass(batch);
    if (jobs > 1 && !cli->options[OPTION_RESULTS])
        remove_directory(batch->directory.at);
    return code;
}

ExitCode batch_run(Cli *cli, ExitCode (*pass)(Batch *batch)) {
    Batch batch = {.cli = cli, .shards = 1};
    size_t jobs = 1;
    snprintf(batch.run, sizeof batch.run, "%ld-%.6f", (long)getpid(), cli->started);
    ExitCode code = EXIT_ERROR;
    if (read_jobs(&jobs, cli) && read_shard(&batch) && open_directory(&batch, jobs))
        code = make_passes(&batch, jobs, pass);
    text_clear(&batch.directory);
    text_clear(&batch.path);
    return code;
}

/* NULL if the file is missing or unreadable, or holds only for another run. */
static json_t *load_result(const Batch *batch) {
    json_t *file = json_load_file(batch->path.at, 0, NULL), *result = NULL;
    const char *run = json_string_value(json_object_get(file, "run"));
    if (!run || strcmp(run, batch->run) == 0)
        result = json_incref(json_object_get(file, "result"));
    json_decref(file);
    return result;
}

bool batch_next(json_t **stored, Batch *batch, uint64_t key) {
    assert(batch->shard < batch->shards);
    *stored = NULL;
    /* A job whose parent has been killed would work for nobody. */
    if (batch_is_job(batch) && getppid() != batch->parent)
        _Exit(EXIT_ERROR);
    size_t index = batch->tasks++;
    if (index % batch->shards != batch->shard)
        return false;
    if (!batch_stores(batch))
        return true;
    text_truncate(&batch->path, 0);
    text_printf(&batch->path, "%s/%06zu-%016llx.json", batch->directory.at, batch->tasks,
                (unsigned long long)random_hash(key + RESULTS_VERSION, PACKAGE_VERSION));
    *stored = load_result(batch);
    return *stored == NULL;
}

bool batch_store(Batch *batch, json_t *result, bool final) {
    if (!batch_stores(batch)) {
        json_decref(result);
        return true;
    }
    assert(batch->path.len > 0); /* batch_next has named the task */
    Text text = {0};
    json_append(&text, json_pack("{ss? so}", "run", final ? NULL : batch->run, "result", result));
    bool written = file_write(batch->path.at, &text, &batch->cli->error);
    text_clear(&text);
    return written;
}

bool batch_fail_damaged(const Batch *batch) {
    return text_fail(&batch->cli->error, "%s: this result is damaged; delete it",
                     text_string(&batch->path));
}
