/* The command's Belay. Its notes go to standard error, and its progress to the progress line. */
#ifndef BELAY_CLI_LIBRARY_H
#define BELAY_CLI_LIBRARY_H

#include "belay.h"
#include "cli/cli.h"

/* The options that every Belay of a command has, with the time that is left, and no callbacks. */
BelayOptions library_options(const Cli *cli);
/* For the next call, which gets the time that is left. */
Belay *library(Cli *cli);
/* Takes the error of the call that gave this verdict, and returns the exit code. */
ExitCode library_failure(Cli *cli, BelayVerdict verdict);

#endif
