#include "cli/batch.h"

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

enum { MAX_JOBS = 1024, RESULTS_VERSION = 2 };

static bool read_shard(Batch *batch) {
    Cli *cli = batch->cli;
    const char *text = cli->options[OPTION_SHARD];
    if (!text)
        return true;
    char *end = NULL;
    batch->shard = strtoul(text, &end, 10) - 1;
    batch->shards = *end == '/' ? strtoul(end + 1, &end, 10) : 0;
    batch->partial = true;
    return ((!*end && batch->shard < batch->shards && batch->shards <= INT32_MAX) ||
            text_fail(&cli->error, "--shard takes I/N with I from 1 to N, as in 2/8")) &&
           input_needs(cli, OPTION_RESULTS, "DIR");
}

static bool open_directory(Batch *batch, size_t jobs) {
    Cli *cli = batch->cli;
    if (cli->options[OPTION_RESULTS]) {
        text_put(&batch->directory, cli->options[OPTION_RESULTS]);
        return file_make_directory(batch->directory.at, &cli->error);
    }
    if (jobs == 1)
        return true;
    const char *temporary = getenv("TMPDIR");
    text_printf(&batch->directory, "%s/belay-XXXXXX", temporary && *temporary ? temporary : "/tmp");
    return mkdtemp(batch->directory.at) ||
           text_fail(&cli->error, "%s: cannot make the directory: %s", batch->directory.at,
                     strerror(errno));
}

static void remove_directory(const char *path) {
    DIR *directory = opendir(path);
    if (!directory)
        return;
    for (const struct dirent *entry; (entry = readdir(directory));)
        unlinkat(dirfd(directory), entry->d_name, 0);
    closedir(directory);
    rmdir(path);
}

/* Whatever a job fails to do, the last pass does again, and reports. */
static void run_jobs(const Batch *batch, size_t jobs, ExitCode (*pass)(Batch *batch)) {
    pid_t self = getpid();
    for (size_t job = 0; job < jobs; job++) {
        if (fork() != 0)
            continue;
        Batch own = *batch;
        own.shard += job * batch->shards;
        own.shards *= jobs;
        own.partial = true;
        own.parent = self;
        own.cli->solve.threads /= own.cli->options[OPTION_THREADS] ? 1 : jobs;
        own.cli->solve.progress = job == 0 ? own.cli->solve.progress : NULL;
        ExitCode code = pass(&own);
        progress_clear(own.cli);
        _Exit((int)code);
    }
    while (wait(NULL) > 0 || errno == EINTR)
        continue;
}

ExitCode batch_run(Cli *cli, ExitCode (*pass)(Batch *batch)) {
    Batch batch = {.cli = cli, .shards = 1};
    size_t jobs = 1;
    snprintf(batch.run, sizeof batch.run, "%ld-%.6f", (long)getpid(), cli->started);
    ExitCode code = EXIT_ERROR;
    if (input_count(&jobs, cli, NULL, OPTION_JOBS) &&
        ((jobs >= 1 && jobs <= MAX_JOBS) ||
         text_fail(&cli->error, "--jobs must be from 1 to %d", MAX_JOBS)) &&
        read_shard(&batch) && open_directory(&batch, jobs)) {
        /* A stream can be read only once. */
        if (jobs > 1 && (cli->operands.len == 0 || file_is_regular(cli->operands.at[0])))
            run_jobs(&batch, jobs, pass);
        code = pass(&batch);
        if (jobs > 1 && !cli->options[OPTION_RESULTS])
            remove_directory(batch.directory.at);
    }
    text_clear(&batch.directory);
    text_clear(&batch.path);
    return code;
}

bool batch_next(json_t **stored, Batch *batch, uint64_t key) {
    *stored = NULL;
    if (batch->parent && getppid() != batch->parent)
        _Exit(EXIT_ERROR);
    if (batch->tasks++ % batch->shards != batch->shard)
        return false;
    if (batch->directory.len == 0)
        return true;
    text_truncate(&batch->path, 0);
    text_printf(&batch->path, "%s/%06zu-%016llx.json", batch->directory.at, batch->tasks,
                (unsigned long long)random_hash(key + RESULTS_VERSION, PACKAGE_VERSION));
    json_t *file = json_load_file(batch->path.at, 0, NULL);
    const char *run = json_string_value(json_object_get(file, "run"));
    if (!run || strcmp(run, batch->run) == 0)
        *stored = json_incref(json_object_get(file, "result"));
    json_decref(file);
    return !*stored;
}

bool batch_store(Batch *batch, json_t *result, bool final) {
    Text text = {0};
    if (batch->directory.len == 0) {
        json_decref(result);
        return true;
    }
    json_append(&text, json_pack("{ss? so}", "run", final ? NULL : batch->run, "result", result));
    bool written = file_write(batch->path.at, &text, &batch->cli->error);
    text_clear(&text);
    return written;
}
