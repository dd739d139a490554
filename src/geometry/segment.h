/* One segment against a point, a disk or another segment. A segment may have length 0. */
#ifndef BELAY_GEOMETRY_SEGMENT_H
#define BELAY_GEOMETRY_SEGMENT_H

#include "geometry/box.h"

typedef struct {
    Point from, to;
} Segment;

/* The closed range of fractions from `low` to `high` along a segment. */
typedef struct {
    Real low, high;
} Span;

Box segment_box(Segment s);
Point segment_direction(Segment s);
Real segment_length_squared(Segment s);

/* The fraction of the point of s that is nearest to p. */
Real segment_nearest(Segment s, Point p);
/* The sign of (the distance from p to s) - radius. */
int segment_cmp_distance(Segment s, Point p, Radius radius);

/* The part of s within the radius of a point, or of another segment. False if there is none. */
bool segment_near_point(Span *span, Segment s, Point centre, Radius radius);
bool segment_near_segment(Span *span, Segment s, Segment other, Radius radius);

#endif
