/* Where belay finds the files that come with it. `self` is argv[0]. */
#ifndef BELAY_CLI_PATHS_H
#define BELAY_CLI_PATHS_H

#include "base/text.h"

/* Appends the directory that holds this program, with a closing slash. */
void paths_own_directory(Text *out, const char *self);
/* Appends the directory of the gadget library. */
void paths_library(Text *out, const char *self);

#endif
