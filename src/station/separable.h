/* The separable bound, with its proof. An interval that no disk around the other chain holds is a
 * row with no centre. The greedy rule cuts a chain into such rows, and each needs its own station.
 *
 * The checker widens each ball to cells, so two balls that share no point may still share a cell. A
 * *separator* is a breakpoint of the other chain that keeps them apart. */
#ifndef BELAY_STATION_SEPARABLE_H
#define BELAY_STATION_SEPARABLE_H

#include "station/instance.h"
#include "station/refutation.h"

/* The rows of one chain. Each is open at the end of the one before, or at the chain's start, and
 * closed at its own end. */
typedef struct {
    bool has_proof; /* otherwise they are only counted */
    size_t room;    /* for the ends and separators together */
    size_t count;
    Positions ends, separators;
} Separable;

static inline size_t separable_pitches(const Separable *rows) {
    return rows->count + 1;
}

static inline bool separable_is_full(const Separable *rows) {
    return rows->ends.len + rows->separators.len >= rows->room;
}

/* Adds the row after the last, and finds its separators exactly. No disk may hold a pitch that runs
 * from `from` on past `to`. The numbers that it keeps move to the enclosing scope. */
void separable_add(Separable *rows, const Instance *instance, int side, Position from, Position to);
/* Keeps whichever has more rows, and clears `newer`. */
void separable_merge(Separable *rows, Separable *newer);
void separable_clear(Separable *rows);

/* From the rows of both chains, which must have their proofs. */
Refutation separable_refutation(const Separable rows[2], const Instance *instance);

#endif
