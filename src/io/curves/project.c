#include "io/curves/project.h"

#include <assert.h>
#include <math.h>

#define EQUATOR_RADIUS 6378137.0 /* in metres */
#define ECCENTRICITY_SQUARED 6.69437999014e-3
#define DEGREE 0.017453292519943295 /* in radians */

size_t project_misfit(const Points *vertices) {
    for (size_t i = 0; i < vertices->len; i++)
        if (fabs(real_get_double(vertices->at[i].x)) > 360 ||
            fabs(real_get_double(vertices->at[i].y)) > 90)
            return i;
    return NONE;
}

typedef struct {
    double east, north;
} Scale;

/* The ellipsoid's radii of curvature at a latitude are a / sqrt(w) across the meridian, and that
 * times (1 - e^2) / w along it. */
static Scale metres_per_degree(double latitude) {
    double w = 1 - ECCENTRICITY_SQUARED * pow(sin(latitude * DEGREE), 2);
    double across = DEGREE * EQUATOR_RADIUS / sqrt(w);
    return (Scale){.east = across * cos(latitude * DEGREE),
                   .north = across * ((1 - ECCENTRICITY_SQUARED) / w)};
}

/* A short rational keeps the coordinates short. */
static Real to_centimetres(RealPool *pool, double metres) {
    return real_ratio(pool, lround(100 * metres), 100);
}

/* Each step goes the short way round, so a curve may cross the 180th meridian. `before` is the
 * longitude that the first vertex is to be near. */
static void project_curve(Points *curve, double before, Real east, Real north) {
    for (size_t i = 0; i < curve->len; i++) {
        Point *vertex = &curve->at[i];
        slong turns = lround((before - real_get_double(vertex->x)) / 360);
        Real longitude = real_add(vertex->x, real_int(real_pool(east), 360 * turns));
        before = real_get_double(longitude);
        *vertex = (Point){real_mul(longitude, east), real_mul(vertex->y, north)};
    }
}

double project_both(Points *const curves[2]) {
    assert(curves[0]->len > 0);
    RealPool *pool = real_pool(curves[0]->at[0].x);
    double south = 90, north = -90, start = real_get_double(curves[0]->at[0].x);
    for (int side = 0; side < 2; side++)
        for (size_t i = 0; i < curves[side]->len; i++) {
            double latitude = real_get_double(curves[side]->at[i].y);
            south = fmin(south, latitude);
            north = fmax(north, latitude);
        }
    Scale middle = metres_per_degree((south + north) / 2);
    Real eastward = to_centimetres(pool, middle.east),
         northward = to_centimetres(pool, middle.north);
    for (int side = 0; side < 2; side++)
        project_curve(curves[side], start, eastward, northward);
    return fmax(fabs(metres_per_degree(south).east / middle.east - 1),
                fabs(metres_per_degree(north).east / middle.east - 1));
}
