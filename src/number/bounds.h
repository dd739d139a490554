/* What is known of a count or a distance, and the one place where that is compared with a number.
 */
#ifndef BELAY_NUMBER_BOUNDS_H
#define BELAY_NUMBER_BOUNDS_H

#include "base/verdict.h"
#include "number/real.h"

typedef enum {
    RELATION_LT,
    RELATION_LE,
    RELATION_EQ,
    RELATION_NE,
    RELATION_GE,
    RELATION_GT,
} Relation;

/* Whether it holds between two things whose difference has this sign. */
bool relation_holds(Relation relation, int sign);
/* The same relation, read from right to left. */
Relation relation_mirrored(Relation relation);
/* Whether it matters to the relation that a thing is less and not equal; or greater. */
bool relation_splits_below(Relation relation);
bool relation_splits_above(Relation relation);

/* A count for which no number suffices has no value, and is greater than every number. */
typedef struct {
    Real lower, upper; /* the upper may be NULL */
    bool excludes_lower, excludes_upper;
    bool is_whole;
    bool has_no_value; /* then nothing else is looked at */
} Bounds;

/* `upper` may be NONE. */
Bounds bounds_of_count(RealPool *pool, size_t lower, size_t upper, bool has_no_value);
/* Yes if the relation holds for every value within the bounds, and no if it holds for none. */
Verdict bounds_compare(Bounds bounds, Relation relation, Real number);
/* Whether a count with these bounds is at most a budget. */
Verdict bounds_within(Bounds bounds, size_t budget);
/* NULL unless the bounds meet. */
Real bounds_value(Bounds bounds);

#endif
