/* A table is read in steps, each of which sees the whole file: its dialect, its outline, a survey
 * of its columns, the choice among them, and only then its numbers. */
#ifndef BELAY_IO_CURVES_TABLE_H
#define BELAY_IO_CURVES_TABLE_H

#include "io/curves/reading.h"

bool table_read(Reading *r);

#endif
