/* The tracks of OziExplorer and Geolife: six lines of heading, and then rows that start with the
 * latitude, the longitude, a 1 where a new curve starts, and the altitude. */
#ifndef BELAY_IO_CURVES_PLT_H
#define BELAY_IO_CURVES_PLT_H

#include "io/curves/reading.h"

bool plt_recognise(const char *text);
bool plt_read(Reading *r);

#endif
