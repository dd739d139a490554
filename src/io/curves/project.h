/* Longitudes and latitudes to metres, on a plane that touches the WGS 84 ellipsoid near the curves.
 */
#ifndef BELAY_IO_CURVES_PROJECT_H
#define BELAY_IO_CURVES_PROJECT_H

#include "geometry/point.h"

/* The first vertex that is no longitude and latitude, or NONE. */
size_t project_misfit(const Points *vertices);
/* Scales each axis by a rational, the same for both curves. Returns the worst relative error of
 * the east-west scale at a vertex. */
double project_both(Points *const curves[2]);

#endif
