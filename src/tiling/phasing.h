/* The logic of a tiling. Each spot of each copy has a literal, which is true if its station is red,
 * and each colouring that a copy bars is a clause. So the covers within the tiling's budget stand
 * for the models of those clauses. */
#ifndef BELAY_TILING_PHASING_H
#define BELAY_TILING_PHASING_H

#include "sat/cnf.h"
#include "tiling/contract.h"
#include "tiling/tiling.h"

/* Each range ends where that of the next copy starts. */
typedef struct {
    size_t contract;
    size_t first_spot;   /* in `literals` and `mark_of` */
    size_t first_clause; /* in `clauses` */
} CopyPhases;

/* Set the tiling, which must outlive it, and add one mark for each variable. */
typedef struct {
    const Tiling *tiling;
    VariableMarks marks;
    VEC(Contract) contracts;
    VEC(CopyPhases) copies;
    Literals literals; /* of the spots of each copy in turn; for a run, of its first copy */
    Indices mark_of;   /* likewise: the index of the spot's mark, or NONE for a port */
    Cnf clauses;       /* each with its variables in rising order */
} Phasing;

/* The positions are on the chains as they were given. The name is borrowed. */
void phasing_add_mark(Phasing *phasing, const char *name, int variable, const Position given[2]);
/* Finds the contracts of the tiles in use, and follows the phases along the chains. Yes if each
 * phase that the tiles leave free is that of one variable. Otherwise there is a fault to report. */
Verdict phasing_find(Phasing *phasing, const SolveOptions *options, Fault *fault);
void phasing_clear(Phasing *phasing);

static inline const Contract *phasing_contract(const Phasing *phasing, size_t copy) {
    return &phasing->contracts.at[phasing->copies.at[copy].contract];
}

/* Where the copy's clauses end. */
size_t phasing_clauses_end(const Phasing *phasing, size_t copy);
/* The copy that a clause comes from. */
size_t phasing_copy_of(const Phasing *phasing, size_t clause);
/* By the names of the marks: "(x1 or not x2)" */
void phasing_format_clause(Text *out, const Phasing *phasing, Clause clause);

#endif
