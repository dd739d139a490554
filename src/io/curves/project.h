/* Longitudes and latitudes to metres, on a plane that touches the WGS 84 ellipsoid near the curves.
 */
#ifndef BELAY_IO_CURVES_PROJECT_H
#define BELAY_IO_CURVES_PROJECT_H

#include "geometry/point.h"

/* The first vertex that is no longitude and latitude, or NONE. */
size_t project_misfit(const Points *vertices);
/* Scales each axis by a rational, the same for both curves, of which the second may be empty. It
 * appends a note on how wrong distances can then be; or, if it returns false, why that is too
 * wrong. */
bool project_both(Text *words, Points *const curves[2]);

#endif
