#include "io/curves/project.h"

#include <assert.h>
#include <math.h>

#define EQUATOR_RADIUS 6378137.0 /* in metres */
#define ECCENTRICITY_SQUARED 6.69437999014e-3
#define DEGREE 0.017453292519943295 /* in radians */

/* Beyond this latitude a short step can turn through many degrees of longitude, so that an error in
 * percent no longer tells the whole harm. */
enum { POLAR_LATITUDE = 80, MAX_POLAR_PERCENT = 5 };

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
static void unwind(Points *curve, double before) {
    for (size_t i = 0; i < curve->len; i++) {
        Real *longitude = &curve->at[i].x;
        slong turns = lround((before - real_get_double(*longitude)) / 360);
        if (turns != 0)
            *longitude = real_add(*longitude, real_int(real_pool(*longitude), 360 * turns));
        before = real_get_double(*longitude);
    }
}

/* In degrees. */
typedef struct {
    double west, east, south, north;
} Extent;

static void widen(Extent *extent, const Points *curve) {
    for (size_t i = 0; i < curve->len; i++) {
        double x = real_get_double(curve->at[i].x), y = real_get_double(curve->at[i].y);
        *extent = (Extent){fmin(extent->west, x), fmax(extent->east, x), fmin(extent->south, y),
                           fmax(extent->north, y)};
    }
}

static double highest_latitude(Extent extent) {
    return fmax(fabs(extent.south), fabs(extent.north));
}

/* The map measures east and west along a circle of latitude, and the globe has a shorter way,
 * nearer to the pole. This is the most that the first is times the second. */
static double detour(Extent extent) {
    double half = (extent.east - extent.west) * DEGREE / 2,
           radius = cos(highest_latitude(extent) * DEGREE);
    if (half >= 180 * DEGREE)
        return INFINITY;
    return half > 0 ? half * radius / asin(radius * sin(half)) : 1;
}

/* The worst relative error of a distance between two points of the extent. */
static double worst_error(Extent extent, Scale used) {
    bool spans_equator = extent.south < 0 && extent.north > 0;
    double lowest = spans_equator ? 0 : fmin(fabs(extent.south), fabs(extent.north));
    Scale low = metres_per_degree(lowest), high = metres_per_degree(highest_latitude(extent));
    double too_long = fmax(used.east / high.east, used.north / low.north) * detour(extent);
    double too_short = fmin(used.east / low.east, used.north / high.north);
    return fmax(too_long - 1, 1 - too_short);
}

/* In metres: about how far the middle of an edge is from the shortest way between its ends. */
static double widest_bow(const Points *curve) {
    double widest = 0;
    for (size_t i = 1; i < curve->len; i++) {
        Point a = curve->at[i - 1], b = curve->at[i];
        double across = fabs(real_get_double(b.x) - real_get_double(a.x)) * DEGREE;
        double from = real_get_double(a.y) * DEGREE, to = real_get_double(b.y) * DEGREE;
        /* An eighth of its length times the angle that it turns by, which is at most twice this. */
        double length = EQUATOR_RADIUS * hypot(across * cos((from + to) / 2), to - from);
        double turn = across * sin(fmax(fabs(from), fabs(to)));
        double slant = length > 0 ? pow(EQUATOR_RADIUS * (to - from) / length, 2) : 0;
        widest = fmax(widest, length * turn * (1 + slant) / 8);
    }
    return widest;
}

static void describe(Text *words, double error, double bow) {
    text_put(words, "note: distances are planar, in metres; the projection makes them wrong by ");
    if (error < 1)
        text_printf(words, "up to %.2g%%", 100 * error);
    else
        text_put(words, "a factor of 2 or more in places");
    if (bow >= 1)
        text_printf(words, ", and an edge is up to about %.0f m off the shortest way on the globe",
                    bow);
}

bool project_both(Text *words, Points *const curves[2]) {
    assert(curves[0]->len > 0);
    RealPool *pool = real_pool(curves[0]->at[0].x);
    double start = real_get_double(curves[0]->at[0].x);
    Extent extent = {INFINITY, -INFINITY, INFINITY, -INFINITY};
    for (int side = 0; side < 2; side++) {
        unwind(curves[side], start);
        widen(&extent, curves[side]);
    }
    Scale middle = metres_per_degree((extent.south + extent.north) / 2);
    Real east = to_centimetres(pool, middle.east), north = to_centimetres(pool, middle.north);
    double error = worst_error(extent, (Scale){real_get_double(east), real_get_double(north)});
    if (highest_latitude(extent) > POLAR_LATITUDE && 100 * error > MAX_POLAR_PERCENT)
        return text_fail(
            words,
            "the curves are too near a pole for --project, which could make distances wrong by "
            "more than %d%%; convert them to a polar projection first",
            MAX_POLAR_PERCENT);
    describe(words, error, fmax(widest_bow(curves[0]), widest_bow(curves[1])));
    for (int side = 0; side < 2; side++)
        for (size_t i = 0; i < curves[side]->len; i++) {
            Point *vertex = &curves[side]->at[i];
            *vertex = (Point){real_mul(vertex->x, east), real_mul(vertex->y, north)};
        }
    return true;
}
