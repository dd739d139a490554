/* A rectilinear layout: variables along the axis, and clauses of up to three literals above or
 * below it. A clause is a bar with a leg down to each of its variables, and its level is how far
 * the bar is from the axis. In a planar layout the clauses are nested so that none cross. In a
 * packed one, a leg may cross the bars of lower clauses.
 *
 *     level 2, above    +-----------+-----+     (1 3 4)
 *     level 1, above    +-----+     |     |     (1 2)
 *     places            1     2     3     4
 *     level 1, below          +-----------+     (2 4)
 */
#ifndef BELAY_REDUCTION_LAYOUT_AXIS_H
#define BELAY_REDUCTION_LAYOUT_AXIS_H

#include <stdlib.h>

#include "reduction/formula/formula.h"

enum { MAX_LEGS = 3 };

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
    /* These three are over places, and translation.h says what they are for. Each added variable
     * has one definition, from places to its left. The definitions come in any order. */
    Cnf definitions, to_layout, to_formula;
    size_t dropped; /* clauses that were tautologies or repeats */
    size_t split;   /* long or empty clauses */
    size_t crossovers;
    size_t crossings; /* points at which two wires of the instance cross */
    bool rerouted;    /* the order had no planar layout, and crossovers were allowed */
    bool packed;      /* it had none, and crossings were allowed */
    bool reordered;   /* belay then chose another order */
} Layout;

static inline int clause_left(const LaidClause *clause) {
    return abs(clause->literals[0]);
}

static inline int clause_right(const LaidClause *clause) {
    return abs(clause->literals[clause->count - 1]);
}

/* Whether they can share a level. One may end at the place where the other starts. */
static inline bool clauses_are_apart(const LaidClause *a, const LaidClause *b) {
    return clause_right(a) <= clause_left(b) || clause_right(b) <= clause_left(a);
}

/* The leg that carries the clause gadget: its second, or its only one. */
static inline size_t clause_middle_leg(const LaidClause *clause) {
    return clause->count == 1 ? 0 : 1;
}

/* It has from one to three legs, on distinct places that exist, from left to right. */
static inline bool laid_clause_is_sound(const LaidClause *clause, const Layout *layout) {
    if (clause->count < 1 || clause->count > MAX_LEGS)
        return false;
    int last = 0;
    for (size_t i = 0; i < clause->count; i++) {
        if (abs(clause->literals[i]) <= last)
            return false;
        last = abs(clause->literals[i]);
    }
    return (size_t)last <= layout->names.len;
}

/* There is a place, and every clause has its side and its level. */
static inline bool layout_is_complete(const Layout *layout) {
    for (size_t c = 0; c < layout->clauses.len; c++) {
        const LaidClause *clause = &layout->clauses.at[c];
        if (!laid_clause_is_sound(clause, layout) || clause->side == EITHER_SIDE ||
            clause->level == 0)
            return false;
    }
    return layout->names.len > 0;
}

/* Adds a place, and returns it. */
int layout_add_variable(Layout *layout, int name);
/* The literals may come in any order, and 0 stands for none. */
void layout_add_clause(Layout *layout, int a, int b, int c, int side, size_t source);
/* Records that `literal`, of an added variable, stands for "a or b", where 0 stands for none. */
void layout_define(Layout *layout, int literal, int a, int b);
void layout_clear(Layout *layout);

#endif
