/* A table of two lines: one has every x, and the other every y. Each may start with its name. */
#ifndef BELAY_IO_CURVES_TRANSPOSED_H
#define BELAY_IO_CURVES_TRANSPOSED_H

#include "io/curves/reading.h"
#include "io/table/outline.h"

/* The outline must have a row. */
bool transposed_read(Reading *r, Outline *outline);

#endif
