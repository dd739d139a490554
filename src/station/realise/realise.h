/* From cells that hit the rows to real stations, or to the refinement that rules them out. */
#ifndef BELAY_STATION_REALISE_REALISE_H
#define BELAY_STATION_REALISE_REALISE_H

#include "station/realise/scheme.h"

/* The open interval between two positions of a chain. */
typedef struct {
    int side;
    Position from, to;
} Wish;

typedef struct {
    Cover cover;
    bool valid;          /* the cover passed the exact check; otherwise it is only near one */
    size_t faults;       /* of a cover that is not valid: the pitches that were found to fail */
    bool stuck;          /* the scheme seems to hold, but no exact stations were found for it */
    bool used_z3;        /* for some station of a valid cover */
    VEC(Wish) wishes;    /* rows against the scheme, whose ends may not be breakpoints yet */
    Positions points[2]; /* further breakpoints against it */
} Realisation;

/* What one call of Z3 may have. */
typedef struct {
    double seconds;
    size_t unknowns;
} Allowance;

/* The cells are sorted, and include the given ones. */
void realise(Realisation *result, const Grid *grid, const Indices *cells, Allowance z3,
             const Deadline *deadline);
void realisation_clear(Realisation *result);

#endif
