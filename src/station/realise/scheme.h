/* A scheme fixes the discrete part of a cover: the edge of each station and the centre of each
 * pitch. What remains is a set of links, each saying that two points are within eps. Every link is
 * convex in the two fractions. */
#ifndef BELAY_STATION_REALISE_SCHEME_H
#define BELAY_STATION_REALISE_SCHEME_H

#include "station/cover.h"
#include "station/grid/rows.h"

/* A station, or a vertex inside a pitch. */
typedef struct {
    int side;
    size_t edge;
    Real pin;    /* its fraction, or NULL while that is open */
    size_t cell; /* that the search put it in */
} Slot;

typedef struct {
    size_t point, centre; /* slots: a point of a pitch, and its centre */
    size_t pitch;         /* the slot that it starts at */
} Link;

/* The stations come first among the slots: those of P in order, then those of Q. */
typedef struct {
    const Grid *grid;
    VEC(Slot) slots;
    size_t station_count;
    VEC(Link) links;
    Indices *links_of; /* by slot */
    Indices tour;      /* the stations, breadth first along links */
    size_t orphans;    /* pitches with no possible centre, which have no links */
} Scheme;

/* The cells are sorted, and include the given ones. */
void scheme_init(Scheme *scheme, const Grid *grid, const Indices *cells);
void scheme_clear(Scheme *scheme);

Segment scheme_edge(const Scheme *scheme, size_t slot);
Position scheme_position(const Scheme *scheme, size_t slot, Real fraction);
/* The slot must be pinned. */
Point scheme_point(const Scheme *scheme, size_t slot);

static inline size_t link_other(Link link, size_t slot) {
    assert(slot == link.point || slot == link.centre);
    return slot == link.point ? link.centre : link.point;
}

static inline Link scheme_link_of(const Scheme *scheme, size_t slot, size_t i) {
    assert(i < scheme->links_of[slot].len);
    return scheme->links.at[scheme->links_of[slot].at[i]];
}

/* The slot at the far end of one of a slot's links. */
static inline size_t scheme_neighbour(const Scheme *scheme, size_t slot, size_t i) {
    return link_other(scheme_link_of(scheme, slot, i), slot);
}

static inline bool scheme_is_pinned(const Scheme *scheme, size_t slot) {
    return scheme->slots.at[slot].pin != NULL;
}

#endif
