/* A planar rectilinear layout: variables along the axis, and clauses of up to three literals above
 * or below it, nested so that none cross. */
#ifndef BELAY_REDUCTION_LAYOUT_H
#define BELAY_REDUCTION_LAYOUT_H

#include "reduction/formula.h"

/* Its variables are places on the axis, from 1, and its literals run from left to right. */
typedef struct {
    int literals[3];
    int side;
    size_t count;
    size_t source; /* the formula's clause that it comes from, or NONE */
    size_t level;
} LaidClause;

typedef struct {
    Literals names; /* by place, less 1: the formula's variable, or 0 for one that belay added */
    VEC(LaidClause) clauses;
    size_t dropped; /* clauses that were tautologies or repeats */
    size_t split;   /* long or empty clauses */
    size_t crossovers;
    bool rerouted; /* the order had no planar layout */
} Layout;

/* An assignment satisfies the formula exactly if it extends to one that satisfies the layout.
 * Variables that no clause needs get no place. This fails only on a layout that the user gave, or
 * on size. */
bool layout_make(Layout *layout, const Formula *formula, Text *error);
void layout_clear(Layout *layout);

/* Adds a place, and returns it. */
int layout_add_variable(Layout *layout, int name);
/* The literals may come in any order, and 0 stands for none. */
void layout_add_clause(Layout *layout, int a, int b, int c, int side, size_t source);

/* nesting.c */
/* Whether two clauses cannot share a side. */
bool clauses_cross(const LaidClause *a, const LaidClause *b);
/* Fills in the sides and levels that are 0. If there is no way to, `fault` gets clauses each of
 * which crosses the next; or, with `bad_level`, a clause and a lower one that is around it. */
bool layout_nest(Layout *layout, Indices *fault, bool *bad_level);

/* crossover.c */
enum { MAX_LAID_CLAUSES = 100000 };
/* Lays out any clauses that have distinct variables, with crossovers, all but the levels. `sources`
 * gives each one's clause in the formula. False if that takes more than MAX_LAID_CLAUSES. */
bool layout_reroute(Layout *layout, const Cnf *clauses, const Indices *sources);

#endif
