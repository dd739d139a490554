/* A planar rectilinear layout: variables along the axis, and clauses of up to three literals above
 * or below it, nested so that none cross. A clause is a bar with a leg down to each of its
 * variables, and its level is how far the bar is from the axis.
 *
 *     level 2, above    +-----------+-----+     (1 3 4)
 *     level 1, above    +-----+     |     |     (1 2)
 *     places            1     2     3     4
 *     level 1, below          +-----------+     (2 4)
 */
#ifndef BELAY_REDUCTION_LAYOUT_AXIS_H
#define BELAY_REDUCTION_LAYOUT_AXIS_H

#include "sat/cnf.h"

/* Which side of the axis a clause is on. Each side is the negative of the other. */
enum { ABOVE = 1, BELOW = -1, EITHER_SIDE = 0 };

enum {
    MAX_LEGS = 3,
    MAX_LEVEL = 1000000, /* that a user may give */
    MAX_LAID_CLAUSES = 100000,
};

/* Its variables are places on the axis, from 1, and its literals run from left to right. */
typedef struct {
    int literals[MAX_LEGS];
    int side;
    size_t count;
    size_t source; /* the formula's clause that it comes from, or NONE */
    size_t level;  /* from 1, or 0 until it is chosen */
} LaidClause;

/* The name of a variable that is not the formula's. */
enum { ADDED_VARIABLE = 0 };

typedef struct {
    Literals names; /* by place, less 1: the formula's variable, or ADDED_VARIABLE */
    VEC(LaidClause) clauses;
    size_t dropped; /* clauses that were tautologies or repeats */
    size_t split;   /* long or empty clauses */
    size_t crossovers;
    bool rerouted; /* the order had no planar layout */
} Layout;

/* Adds a place, and returns it. */
int layout_add_variable(Layout *layout, int name);
/* The literals may come in any order, and 0 stands for none. */
void layout_add_clause(Layout *layout, int a, int b, int c, int side, size_t source);
void layout_clear(Layout *layout);

/* Sorts literals by their variables, the negative one first. */
void literals_sort(int *literals, size_t count);

#endif
