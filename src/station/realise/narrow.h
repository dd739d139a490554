/* Narrows the range of each station of a scheme along its links, in multiprecision floating point.
 * This only searches: nothing here decides anything.
 *
 * The middle of a planar convex set's bounding box lies in the set. So once no link narrows any
 * range, the middles of the ranges satisfy every link. If a range runs empty instead, the bounds
 * that led there are the breakpoints that rule the scheme out. */
#ifndef BELAY_STATION_REALISE_NARROW_H
#define BELAY_STATION_REALISE_NARROW_H

#include "station/realise/arrow.h"
#include "station/realise/scheme.h"

/* A radius just below eps gives stations with a margin, and one just above rules a scheme out. */
typedef enum { RADIUS_NARROWER = -1, RADIUS_WIDER = 1 } RadiusChange;

typedef struct {
    arf_t value;
    size_t source; /* the slot that it came from, or NONE */
    size_t entry;  /* its place in the history of bounds */
    Real blamed;   /* its latest value that helped to empty a range, rounded outward, or NULL */
} Bound;

typedef struct {
    const Scheme *scheme;
    slong bits, precision;
    Bound (*bounds)[2];  /* by slot, and by end */
    slong *length_bits;  /* by slot: about log2 of its edge's length over eps */
    bool *restless;      /* by slot: still narrowing when the passes ran out */
    Positions blamed[2]; /* by chain: every value that helped; a cycle gives a bound several */
    bool stalled;        /* some slot is restless */
    size_t conflicts;    /* pitches at which a range ran empty */
} Ranges;

/* Narrows with a radius that differs from eps by one part in 2^bits. */
void ranges_init(Ranges *ranges, const Scheme *scheme, slong bits, RadiusChange change);
void ranges_clear(Ranges *ranges);

/* A bound as a simple rational, rounded outward within the edge. */
Real ranges_bound(const Ranges *ranges, size_t slot, End end);
/* The slot's pin, or a simple rational near the middle of its range. */
Real ranges_middle(const Ranges *ranges, size_t slot);
/* Whether the range is as narrow as one that shrinks to a point at eps itself. */
bool ranges_is_tight(const Ranges *ranges, size_t slot);

#endif
