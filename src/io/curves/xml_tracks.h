/* GPX. Each track segment and each route is a curve, with the longitude as x. */
#ifndef BELAY_IO_CURVES_GPX_H
#define BELAY_IO_CURVES_GPX_H

#include "io/curves/reading.h"

bool gpx_read(Reading *r);

#endif
