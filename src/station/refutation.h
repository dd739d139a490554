/* The proof of a lower bound, as docs/certificates.md specifies it. It holds only the breakpoints
 * and rows that it uses, and needs no grid. */
#ifndef BELAY_STATION_REFUTATION_H
#define BELAY_STATION_REFUTATION_H

#include "hitting/weights.h"
#include "sat/proof.h"

typedef enum { BY_WEIGHTS, BY_CLAUSES, BY_SWEEP } Method;

/* What a clause of a proof stands for. */
typedef enum { HINT_LEMMA, HINT_AT_LEAST, HINT_AT_MOST, HINT_EXCLUDED } HintKind;

typedef struct {
    HintKind kind;
    size_t index; /* of the lemma or the row */
} Hint;

typedef VEC(Hint) Hints;

/* Lemmas over the sites, numbered from 1, with their hints as in Proof. */
typedef struct {
    Cnf lemmas;
    Hints hints;
    Indices hint_ends;
} Derivation;

/* Here a row's `from` and `to` count the breakpoints of P and then Q, and sites are numbered as the
 * cells of a Grid with these breakpoints. {0} with a `scale` of 1 proves the trivial bound. */
typedef struct {
    size_t stations; /* that every cover has besides the given ones */
    Method method;
    uint64_t scale;
    Positions breakpoints[2];
    Rows rows;
    Indices sites;
    Derivation derivation;
} Refutation;

/* Fills in the breakpoints, the rows with these indices in the set, and the sites in these cells.
 */
void refutation_capture(Refutation *refutation, const Grid *grid, const RowSet *set,
                        const Indices *rows, const Indices *cells);
void refutation_clear(Refutation *refutation);

#endif
