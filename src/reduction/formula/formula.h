/* A CNF formula as the user wrote it, with as much of a layout as they gave. */
#ifndef BELAY_REDUCTION_FORMULA_FORMULA_H
#define BELAY_REDUCTION_FORMULA_FORMULA_H

#include "sat/cnf.h"

enum { MAX_FORMULA_VARIABLES = 10000000, MAX_LEVEL = 1000000 };

/* Which side of the variables' axis a clause is on. Each side is the negative of the other. */
enum { ABOVE = 1, BELOW = -1, EITHER_SIDE = 0 };

/* "above" or "below", as in a layout's lines and in a library of gadgets. */
static inline const char *axis_side_name(int side) {
    return side == ABOVE ? "above" : "below";
}

typedef struct {
    size_t line;  /* where the clause starts in its file, or 0 */
    int side;     /* EITHER_SIDE leaves the choice to belay */
    size_t level; /* and so does 0 */
} ClauseNote;

typedef struct {
    const char *name; /* of its file */
    Cnf cnf;
    VEC(ClauseNote) notes; /* by clause */
    Literals order;        /* variables from left to right; the rest follow by number */
    bool unterminated;     /* the last clause lacked its 0 */
} Formula;

/* As formula_parse takes it. */
void formula_write(Text *out, const Formula *formula);
void formula_add(Formula *formula, Clause clause, ClauseNote note);
void formula_clear(Formula *formula);
/* "clause 2 (-1 3, line 5)" */
void formula_name_clause(Text *out, const Formula *formula, size_t clause);

/* CaDiCaL's answer, after its model or refutation has been checked. */
SatAnswer formula_solve(const Formula *formula, const Deadline *deadline);

#endif
