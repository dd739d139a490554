/* One line on standard error that says how far a command has got, if that is a terminal. */
#ifndef BELAY_CLI_PROGRESS_H
#define BELAY_CLI_PROGRESS_H

#include "cli/cli.h"

typedef struct {
    size_t tried, choices, found;
} FindProgress;

/* The choice that a `find` is at, with its search, which may be NULL. */
void progress_find(Cli *cli, FindProgress find, const BelayProgress *search);
/* For on_search, with the Cli as its context. */
void progress_show(void *context, const BelayProgress *progress);
/* "12 fixtures" */
void progress_count(Cli *cli, size_t count, const char *what);
/* Wipes the line, which must be done before anything else is printed. */
void progress_clear(Cli *cli);

#endif
