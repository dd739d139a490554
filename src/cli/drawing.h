/* Figures as files, in the format that the file's name asks for. */
#ifndef BELAY_CLI_DRAWING_H
#define BELAY_CLI_DRAWING_H

#include "cli/cli.h"
#include "draw/figure.h"

/* Fails for the name of an input, or one that is of no format. */
bool drawing_check_path(Cli *cli, const char *path);
/* Of a path that has been checked. NULL, for no drawing, gives any. */
BelayFormat drawing_format(const char *path);
/* Fits the figure, and writes it to a path that has been checked. */
bool drawing_save(Cli *cli, Figure *figure, const char *path);

#endif
