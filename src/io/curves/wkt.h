/* Well-known text. Each innermost list of coordinates is a curve; Z and M are passed over. */
#ifndef BELAY_IO_CURVES_WKT_H
#define BELAY_IO_CURVES_WKT_H

#include "io/curves/reading.h"

/* Whether a text, from its first word on, is WKT rather than a table. */
bool wkt_recognise(const char *text);
bool wkt_read(Reading *r);

#endif
