/* Budgets that the weights all but use up.
 *
 * A hitting set within the budget can waste no more than the slack. So it has no site whose load
 * falls short of the scale by more than that, and no two sites in a row that weighs more. What
 * remains is a SAT problem with no counting, which every such set satisfies. */
#ifndef BELAY_HITTING_TIGHT_H
#define BELAY_HITTING_TIGHT_H

#include "hitting/matrix.h"
#include "hitting/weights.h"
#include "sat/drat.h"

typedef struct {
    const Matrix *matrix;
    Weights weights; /* of its problem */
    size_t budget;   /* at least their bound */
    const Deadline *deadline;
    size_t threads;
} Tight;

/* What a clause of a proof stands for: an earlier lemma, that a row has at least or at most one
 * site, or that a site is too lightly loaded. */
typedef enum { HINT_LEMMA, HINT_AT_LEAST, HINT_AT_MOST, HINT_EXCLUDED } HintKind;

typedef struct {
    HintKind kind;
    size_t index; /* of the lemma or the row */
} Hint;

typedef VEC(Hint) Hints;

/* Lemmas over the sites, numbered from 1, with their hints as in Proof. None cites an exclusion,
 * as the checker knows those. */
typedef struct {
    Cnf lemmas;
    Hints hints;
    Indices hint_ends;
} Derivation;

typedef struct {
    Indices rows; /* of the problem: those that have weight or are cited. Hints count these. */
    Derivation derivation;
} TightProof;

/* Looks for a proof that every hitting set exceeds the budget, and checks it. There is something to
 * clear only after true. */
bool tight_refute(TightProof *proof, const Tight *tight);
/* The same by an outside solver's proof, if there is one yet. It writes the formula in any case. */
bool tight_refute_by(TightProof *proof, OutsideSat *outside, const Tight *tight);
void derivation_clear(Derivation *derivation);

/* Looks for cells that hit every row: a tight choice, and up to `extra` more anywhere. */
bool tight_find(Indices *cells, const Tight *tight, size_t extra);

#endif
