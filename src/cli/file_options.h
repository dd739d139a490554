/* The options that settle how to read a curve file. Each applies to both files, and with --p- or
 * --q- in front, to one. */
#ifndef BELAY_CLI_FILE_OPTIONS_H
#define BELAY_CLI_FILE_OPTIONS_H

#include "cli/cli.h"

bool file_options_read(BelayCurveFile *options, Cli *cli, int side);
/* The first that is given, for either file, or else OPTION_COUNT. */
Option file_options_any(const Cli *cli);

#endif
