/* The proof of a lower bound, as docs/certificates.md specifies it. It holds only the breakpoints
 * and rows that it uses, and needs no grid. */
#ifndef BELAY_STATION_REFUTATION_H
#define BELAY_STATION_REFUTATION_H

#include "geometry/numbering.h"
#include "hitting/tight.h"

/* Every cover has a station in this interval of one chain, or at a centre for it. */
typedef struct {
    int side;
    size_t from, to; /* ranks */
    bool closed_from, closed_to;
    uint64_t weight;
} StatedRow;

typedef struct {
    int side;
    size_t cell; /* along that chain */
} StatedSite;

/* Ranks and cells are those of its own breakpoints. {0} with a `scale` of 1 proves the trivial
 * bound. */
typedef struct {
    size_t stations; /* that every cover has besides the given ones */
    Method method;
    uint64_t scale;
    Positions breakpoints[2];
    VEC(StatedRow) rows;
    VEC(StatedSite) sites; /* in the order of a sweep, or of the lemmas' variables */
    Derivation derivation;
} Refutation;

static inline Position refutation_row_start(const Refutation *refutation, StatedRow row) {
    assert(row.from < refutation->breakpoints[row.side].len);
    return refutation->breakpoints[row.side].at[row.from];
}

static inline Position refutation_row_end(const Refutation *refutation, StatedRow row) {
    assert(row.to < refutation->breakpoints[row.side].len);
    return refutation->breakpoints[row.side].at[row.to];
}

/* Moves its numbers to the enclosing scope. */
void refutation_keep(const Refutation *refutation);
void refutation_clear(Refutation *refutation);

#endif
