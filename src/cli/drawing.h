/* The format that the name of a drawing's file asks for. */
#ifndef BELAY_CLI_DRAWING_H
#define BELAY_CLI_DRAWING_H

#include "cli/cli.h"

/* Fails for the name of an input, or one that is of no format. */
bool drawing_check_path(Cli *cli, const char *path);
/* Of a path that has been checked. NULL, for no drawing, gives any. */
BelayFormat drawing_format(const char *path);

#endif
