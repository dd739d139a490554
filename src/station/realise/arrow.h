/* How the range of one station limits that of another, to which it is linked.
 *
 * Take coordinates along and across the target's edge, in units of its length. The source, at the
 * fraction t of its own edge, is at along(t) and off(t), which are both linear. The target must
 * then lie within along(t) +- sqrt(room - off(t)^2), where room is the squared radius. */
#ifndef BELAY_STATION_REALISE_ARROW_H
#define BELAY_STATION_REALISE_ARROW_H

#include "geometry/point.h"

/* The two ends of a range. END_NEITHER is for what depends on neither. */
typedef enum { END_LOW, END_HIGH, END_NEITHER } End;

typedef struct {
    arf_t x, y;
} Vector;

typedef struct {
    arf_t at_start, slope;
} Linear;

typedef struct {
    Linear along, off;
    arf_t room;
    arf_t peak[2]; /* the t at which the lower limit is least, and the upper greatest */
} Arrow;

/* A precision, with scratch space so that the inner loop allocates nothing. */
typedef struct {
    slong precision;
    arf_t x, y;
} Workspace;

void workspace_init(Workspace *w, slong precision);
void workspace_clear(Workspace *w);

/* Sets an initialised number to about x. */
void approximate_real(arf_t result, Real x, slong precision);
/* About `to - from`. The difference is taken exactly, so nothing is lost far from the origin. */
void vector_init(Vector *v, Point from, Point to, slong precision);
void vector_clear(Vector *v);

void arrow_init(Arrow *arrow);
void arrow_clear(Arrow *arrow);
/* The two edges are given by their directions, and `offset` leads from the target's start to the
 * source's. */
void arrow_aim(Arrow *arrow, Workspace *w, const Vector *target, const Vector *source,
               const Vector *offset, const arf_t radius);
/* The limit on one end of the target, for a source from `low` to `high`. `cause` gets the end of
 * the source that it comes from. False if the source is nowhere near enough to the target's line.
 */
bool arrow_limit(arf_t limit, End *cause, const Arrow *arrow, Workspace *w, End end,
                 const arf_t low, const arf_t high);

#endif
