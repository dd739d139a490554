#include "number/bounds.h"

bool relation_holds(Relation relation, int sign) {
    switch (relation) {
    case RELATION_LT:
        return sign < 0;
    case RELATION_LE:
        return sign <= 0;
    case RELATION_EQ:
        return sign == 0;
    case RELATION_NE:
        return sign != 0;
    case RELATION_GE:
        return sign >= 0;
    default:
        return sign > 0;
    }
}

Relation relation_mirrored(Relation relation) {
    static const Relation mirrored[] = {
        [RELATION_LT] = RELATION_GT, [RELATION_LE] = RELATION_GE, [RELATION_EQ] = RELATION_EQ,
        [RELATION_NE] = RELATION_NE, [RELATION_GE] = RELATION_LE, [RELATION_GT] = RELATION_LT};
    return mirrored[relation];
}

bool relation_splits_below(Relation relation) {
    return relation_holds(relation, -1) != relation_holds(relation, 0);
}

bool relation_splits_above(Relation relation) {
    return relation_holds(relation, 1) != relation_holds(relation, 0);
}

static Real real_of_count(RealPool *pool, size_t count) {
    fmpz_t whole;
    fmpz_init_set_ui(whole, count);
    Real number = real_from_fmpz(pool, whole);
    fmpz_clear(whole);
    return number;
}

Bounds bounds_of_count(RealPool *pool, size_t lower, size_t upper, bool has_no_value) {
    return (Bounds){.lower = real_of_count(pool, lower),
                    .upper = upper == NONE ? NULL : real_of_count(pool, upper),
                    .is_whole = true,
                    .has_no_value = has_no_value};
}

static bool is_whole(Real x) {
    fmpz_t floor;
    fmpz_init(floor);
    real_floor(floor, x);
    bool same = real_cmp(x, real_from_fmpz(real_pool(x), floor)) == 0;
    fmpz_clear(floor);
    return same;
}

/* Whether some value within the bounds may differ from the number with this sign. Saying yes too
 * often can only leave a verdict unknown. */
static bool allows(Bounds bounds, Real number, int sign) {
    if (bounds.has_no_value)
        return sign > 0;
    /* The signs of the number less each bound. Without an upper one, it is as if below that. */
    int from_lower = real_cmp(number, bounds.lower);
    int from_upper = bounds.upper ? real_cmp(number, bounds.upper) : -1;
    if (sign < 0)
        return from_lower > 0;
    if (sign > 0)
        return from_upper < 0;
    if (from_lower < 0 || (from_lower == 0 && bounds.excludes_lower))
        return false;
    if (from_upper > 0 || (from_upper == 0 && bounds.excludes_upper))
        return false;
    return !bounds.is_whole || is_whole(number);
}

Verdict bounds_compare(Bounds bounds, Relation relation, Real number) {
    bool may_hold = false, may_fail = false;
    for (int sign = -1; sign <= 1; sign++) {
        if (!allows(bounds, number, sign))
            continue;
        if (relation_holds(relation, sign))
            may_hold = true;
        else
            may_fail = true;
    }
    /* Bounds that allow no value at all settle nothing either. */
    if (may_hold == may_fail)
        return VERDICT_UNKNOWN;
    return may_hold ? VERDICT_YES : VERDICT_NO;
}

Verdict bounds_within(Bounds bounds, size_t budget) {
    return bounds_compare(bounds, RELATION_LE, real_of_count(real_pool(bounds.lower), budget));
}

Real bounds_value(Bounds bounds) {
    bool meet = !bounds.has_no_value && bounds.upper && real_cmp(bounds.lower, bounds.upper) == 0;
    return meet ? bounds.lower : NULL;
}
