/* The files that a command is going to write, looked at before it sets to work. */
#ifndef BELAY_CLI_DESTINATIONS_H
#define BELAY_CLI_DESTINATIONS_H

#include "cli/cli.h"

/* Of the files that these options name, fails if one is an input, has no directory that can be
 * written to, or is the same as another. Absent options are passed over. */
bool destinations_check(Cli *cli, const Option *options, size_t count);

#endif
