#include "cli/progress.h"

#include <stdio.h>

/* The seconds before the line first shows. With fewer it flickers in quick commands, and with more
 * a slow one seems to hang. */
#define PROGRESS_AFTER 0.5
/* The seconds between updates. Fewer cost the terminal's time, and more make the line lag. */
#define PROGRESS_EVERY 0.1

/* Goes back to the start of the line, and erases it. */
#define WIPE_LINE "\r\033[K"

/* Starts the line afresh, if it is time to. */
static bool start_line(Cli *cli) {
    double now = deadline_clock();
    if (!cli->shows_progress || now < cli->started + PROGRESS_AFTER ||
        now < cli->last_progress + PROGRESS_EVERY)
        return false;
    cli->last_progress = now;
    cli->progress_shown = true;
    fprintf(stderr, WIPE_LINE "%.0f s: ", now - cli->started);
    return true;
}

void progress_count(Cli *cli, size_t count, const char *what) {
    if (start_line(cli))
        fprintf(stderr, "%zu %s", count, what);
}

static void put_bounds(const BelayProgress *progress) {
    fprintf(stderr, "%zu <= k", progress->lower);
    if (progress->upper != NONE)
        fprintf(stderr, " <= %zu", progress->upper);
    if (progress->breakpoints > 0)
        fprintf(stderr, ", %zu breakpoints", progress->breakpoints);
    fprintf(stderr, ", %s", progress->stage);
}

void progress_show(void *context, const BelayProgress *progress) {
    if (start_line(context))
        put_bounds(progress);
}

void progress_find(Cli *cli, FindProgress find, const BelayProgress *search) {
    if (!start_line(cli))
        return;
    fprintf(stderr, "choice %zu of %zu, %zu found", find.tried + 1, find.choices, find.found);
    if (!search)
        return;
    fputs("; ", stderr);
    put_bounds(search);
}

void progress_clear(Cli *cli) {
    if (cli->progress_shown)
        fputs(WIPE_LINE, stderr);
    cli->progress_shown = false;
}
