/* Random formulas of a chosen size, whose answers are known from the way they are made. */
#ifndef BELAY_REDUCTION_TRIALS_PLANTED_H
#define BELAY_REDUCTION_TRIALS_PLANTED_H

#include "base/random.h"
#include "reduction/formula/formula.h"

enum { MIN_PLANTED_VARIABLES = 2, MIN_PLANTED_CLAUSES = 3, MAX_PLANTED_SIZE = 20000 };

typedef struct {
    size_t variables, clauses;
    bool may_cross; /* or else the formula is planar in the order of its variables */
} PlantedSize;

/* Whether there are such formulas, of both answers. If not, this says why. */
bool planted_size_is_possible(PlantedSize size, Text *error);

/* The clauses are distinct, and have up to three literals. They use every variable if there are
 * more of them than variables. From the same random numbers, the two answers differ only in the
 * signs of one clause. The size must be possible. */
void planted_generate(Formula *formula, PlantedSize size, bool satisfiable, Random *random);

#endif
