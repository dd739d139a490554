/* GeoJSON, or a bare array of positions. Each line string and ring is a curve. Points count only if
 * there is no such curve. */
#ifndef BELAY_IO_CURVES_GEOJSON_H
#define BELAY_IO_CURVES_GEOJSON_H

#include "io/curves/reading.h"

bool geojson_read(Reading *r);

#endif
