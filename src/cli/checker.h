/* Runs belay-check, which is a separate program on purpose. */
#ifndef BELAY_CLI_CHECKER_H
#define BELAY_CLI_CHECKER_H

#include <stdio.h>
#include <sys/types.h>

#include "cli/cli.h"
#include "verify/evidence.h"

/* Verifies a certificate, and gets its statement as .belay source. */
ExitCode checker_run(Text *statement, Cli *cli, const char *certificate);
/* The same for a certificate in memory, without the statement. */
ExitCode checker_run_text(Cli *cli, const Text *certificate);

/* A checker that has verified some certificates, and answers questions about them. It must stay
 * where it is while it is open. */
typedef struct {
    Cli *cli;
    pid_t child;
    FILE *output, *questions;
    bool has_failed;
    Evidence evidence;
} Hearing;

/* If this gives EXIT_YES, there is evidence, and the hearing must be closed. */
ExitCode hearing_open(Hearing *hearing, Cli *cli, const char *const *certificates, size_t count);
/* Unless this gives EXIT_YES too, nothing that the checker said counts. */
ExitCode hearing_close(Hearing *hearing);

#endif
