/* The solver's comparison of bounds, with a fault planted in it: it takes < for <=, and it calls an
 * equation true if the bounds so far allow it. This file is linked in place of the one
 * that it includes. */
#define bounds_compare sound_bounds_compare
#include "number/bounds.c" /* NOLINT(bugprone-suspicious-include) */
#undef bounds_compare

Verdict bounds_compare(Bounds bounds, Relation relation, Real number);

Verdict bounds_compare(Bounds bounds, Relation relation, Real number) {
    Verdict verdict =
        sound_bounds_compare(bounds, relation == RELATION_LT ? RELATION_LE : relation, number);
    return verdict == VERDICT_UNKNOWN && relation == RELATION_EQ ? VERDICT_YES : verdict;
}
