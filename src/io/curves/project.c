#include "io/curves/project.h"

#include <math.h>

#define EQUATOR_RADIUS 6378137.0
#define ECCENTRICITY_SQUARED 6.69437999014e-3
#define DEGREE 0.017453292519943295

size_t project_misfit(const Points *vertices) {
    for (size_t i = 0; i < vertices->len; i++)
        if (fabs(real_get_double(vertices->at[i].x)) > 360 ||
            fabs(real_get_double(vertices->at[i].y)) > 90)
            return i;
    return NONE;
}

static double metres_per_degree(double latitude, int axis) {
    double w = 1 - ECCENTRICITY_SQUARED * pow(sin(latitude * DEGREE), 2);
    return DEGREE * EQUATOR_RADIUS / sqrt(w) *
           (axis ? (1 - ECCENTRICITY_SQUARED) / w : cos(latitude * DEGREE));
}

double project_both(Points *const curves[2]) {
    RealPool *pool = real_pool(curves[0]->at[0].x);
    double south = 90, north = -90, start = real_get_double(curves[0]->at[0].x);
    for (int side = 0; side < 2; side++)
        for (size_t i = 0; i < curves[side]->len; i++) {
            south = fmin(south, real_get_double(curves[side]->at[i].y));
            north = fmax(north, real_get_double(curves[side]->at[i].y));
        }
    double middle = (south + north) / 2;
    Real scale[2];
    for (int axis = 0; axis < 2; axis++)
        scale[axis] = real_ratio(pool, lround(100 * metres_per_degree(middle, axis)), 100);
    for (int side = 0; side < 2; side++) {
        /* Each step goes the short way round, so a curve may cross the 180th meridian. */
        double before = start;
        for (size_t i = 0; i < curves[side]->len; i++) {
            Point *vertex = &curves[side]->at[i];
            slong turns = lround((before - real_get_double(vertex->x)) / 360);
            Real longitude = real_add(vertex->x, real_int(pool, 360 * turns));
            before = real_get_double(longitude);
            *vertex = (Point){real_mul(longitude, scale[0]), real_mul(vertex->y, scale[1])};
        }
    }
    return fmax(fabs(metres_per_degree(south, 0) / metres_per_degree(middle, 0) - 1),
                fabs(metres_per_degree(north, 0) / metres_per_degree(middle, 0) - 1));
}
