/* GeoJSON, and plain lists of positions or of objects. */
#ifndef BELAY_IO_CURVES_GEOJSON_H
#define BELAY_IO_CURVES_GEOJSON_H

#include "io/curves/reading.h"

/* Of a whole file, or of one field, which starts on this line. */
bool geojson_read(Reading *r, const char *text, size_t line);

#endif
