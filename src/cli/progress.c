#include "cli/progress.h"

#include <stdio.h>

#define PROGRESS_AFTER 0.5
#define PROGRESS_EVERY 0.1

/* Starts the progress line, if it is time to. */
static bool progress_due(Cli *cli) {
    double now = deadline_clock();
    if (!cli->solve.progress || now < cli->started + PROGRESS_AFTER ||
        now < cli->last_progress + PROGRESS_EVERY)
        return false;
    cli->last_progress = now;
    cli->progress_shown = true;
    fprintf(stderr, "\r\033[K%.0f s: ", now - cli->started);
    return true;
}

void progress_count(Cli *cli, size_t count, const char *what) {
    if (progress_due(cli))
        fprintf(stderr, "%zu %s", count, what);
}

void progress_show(void *context, const Progress *progress) {
    if (!progress_due(context))
        return;
    fprintf(stderr, "%zu <= k", progress->lower);
    if (progress->upper != NONE)
        fprintf(stderr, " <= %zu", progress->upper);
    if (progress->breakpoints)
        fprintf(stderr, ", %zu breakpoints", progress->breakpoints);
    fprintf(stderr, ", %s", progress->stage);
}

void progress_clear(Cli *cli) {
    if (cli->progress_shown)
        fputs("\r\033[K", stderr);
    cli->progress_shown = false;
}
