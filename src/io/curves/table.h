/* Tables: `x y` lines, CSV and TSV. */
#ifndef BELAY_IO_CURVES_TABLE_H
#define BELAY_IO_CURVES_TABLE_H

#include "io/curves/reading.h"

bool table_read(Reading *r);

#endif
