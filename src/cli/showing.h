/* belay draw with --show or --phases. */
#ifndef BELAY_CLI_SHOWING_H
#define BELAY_CLI_SHOWING_H

#include "cli/picture.h"

ExitCode showing_run(Picture *picture);

#endif
