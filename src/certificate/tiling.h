/* Statements about tilings, and about the formulas that they stand for. */
#ifndef BELAY_CERTIFICATE_TILING_H
#define BELAY_CERTIFICATE_TILING_H

#include "certificate/question.h"
#include "certificate/writer.h"
#include "tiling/equivalence.h"

/* Whether the tiling's counts and budgets are within those of a certificate. */
bool tiling_can_be_stated(const Tiling *tiling);
/* No tile may be crossable. */
void statement_of_tiling(Statement *statement, const Tiling *tiling);
/* With the formula's verdict too, if it has been decided. */
void statement_of_equivalence(Statement *statement, const Equivalence *equivalence);

/* What such statements are about, as belay-check words it. These need no tiling to have been found.
 * What they make is in the arena. */
Subject subject_of_tiling(Arena *arena, const Tiling *tiling, Real k);
void subject_add_formula(Subject *subject, Arena *arena, const Cnf *formula,
                         const VariableMarks *marks);
/* DIMACS on one line. */
void formula_format_words(Text *out, const Cnf *formula);

#endif
