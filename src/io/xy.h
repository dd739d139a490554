/* Curve files with one vertex on each line: two decimals, exact as typed. */
#ifndef BELAY_IO_XY_H
#define BELAY_IO_XY_H

#include "geometry/point.h"

/* Appends at least one vertex. Blank lines, and comments from a #, are passed over. */
bool xy_read(Points *vertices, RealPool *pool, const char *path, Text *error);

#endif
