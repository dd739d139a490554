/* Well-known text. Each innermost list of coordinates is a curve; Z and M are passed over. */
#ifndef BELAY_IO_CURVES_WKT_H
#define BELAY_IO_CURVES_WKT_H

#include "io/curves/reading.h"

/* Of a whole file, or of one field. */
bool wkt_read(Reading *r, Place text);

#endif
