/* What the findings of a statement say to a question. */
#include "check/claims/claims.h"

/* These three learn that the quantity is at least, at most or above some x. `order` is the sign of
 * the bound less x. So if the quantity is at least x and the bound is at most x, the quantity is
 * not less than the bound. */
static void is_at_least(Possible *possible, int order) {
    if (order <= 0)
        possible->less = false;
    if (order < 0)
        possible->equal = false;
}

static void is_at_most(Possible *possible, int order) {
    if (order >= 0)
        possible->greater = false;
    if (order > 0)
        possible->equal = false;
}

static void is_above(Possible *possible, int order) {
    if (order <= 0) {
        possible->less = false;
        possible->equal = false;
    }
}

static bool is_yes_or_no(const Question *question) {
    return question->topic == ASKS_PROPERTY || question->topic == ASKS_COVERABLE;
}

Possible all_possible(const Question *question) {
    Possible possible = {.less = true, .equal = true, .greater = true};
    if (is_yes_or_no(question)) {
        possible.equal = false;
    } else if (!question->bound) { /* nothing is greater than "none" */
        possible.greater = false;
    } else {
        is_at_least(&possible, sign(question->bound)); /* no count or distance is negative */
        if (question->topic == ASKS_COUNT && !is_whole(question->bound))
            possible.equal = false;
    }
    return possible;
}

/* With what follows from the statement's other findings. */
static Count count_of(const Findings *found, Counted counted) {
    Count count = found->counts[counted];
    if (counted == PITCHES && (!count.has_lower || count.lower < found->forced)) {
        count.has_lower = true;
        count.lower = found->forced;
    }
    /* A staircase is a matching. */
    if (counted == MOVES && found->distances[FRECHET][ABOVE])
        count.is_none = true;
    return count;
}

/* "none" is greater than every number. As the bound it is NULL. */
static void narrow_count(Possible *possible, Number bound, Count count) {
    if (count.is_none)
        possible->less = false;
    if (!bound) {
        if (count.has_upper)
            possible->equal = false;
        return;
    }
    if (count.is_none)
        possible->equal = false;
    if (count.has_lower)
        is_at_least(possible, compare(bound, number_of_count(count.lower)));
    if (count.has_upper)
        is_at_most(possible, compare(bound, number_of_count(count.upper)));
}

/* The quantity is at least this measure. */
static void narrow_from_below(Possible *possible, const Findings *found, Measure measure,
                              int order) {
    if (found->distances[measure][AT_LEAST])
        is_at_least(possible, order);
    if (found->distances[measure][ABOVE])
        is_above(possible, order);
}

/* The quantity is at most this measure. */
static void narrow_from_above(Possible *possible, const Findings *found, Measure measure,
                              int order) {
    if (found->distances[measure][AT_MOST])
        is_at_most(possible, order);
}

static bool suffice(uint64_t k, Count count) {
    return count.has_upper && count.upper <= k;
}

/* The distance is the least eps at which k suffice. They do at that eps itself, by compactness. */
static void narrow_by_count(Possible *possible, uint64_t k, Count count, int order) {
    if (suffice(k, count))
        is_at_most(possible, order);
    if (count.is_none || (count.has_lower && count.lower > k))
        is_above(possible, order);
}

/* A matching is a cutting with one piece. So is a cover, with a point for each centre, and more
 * pieces never hurt. */
static void narrow_cut(Possible *possible, uint64_t k, const Findings *found, int order) {
    narrow_from_below(possible, found, HAUSDORFF, order);
    if (k == 1)
        narrow_from_below(possible, found, FRECHET, order);
    narrow_from_above(possible, found, FRECHET, order);
    if (found->pieces <= k)
        narrow_from_above(possible, found, CUTTING, order);
    if (!found->has_terms && suffice(k, found->counts[PITCHES]))
        is_at_most(possible, order);
}

/* More components never hurt. */
static void narrow_covering(Possible *possible, uint64_t k, const Findings *found, int order) {
    if (found->components >= k)
        narrow_from_below(possible, found, COVERING, order);
    if (found->components <= k)
        narrow_from_above(possible, found, COVERING, order);
}

/* A cover stays one as eps grows. Above the Hausdorff distance, short enough pitches make one. */
static Truth is_coverable(const Findings *found, int order) {
    Count pitches = found->counts[PITCHES];
    if (pitches.has_upper && order >= 0)
        return TRUTH_TRUE;
    if (found->distances[HAUSDORFF][AT_MOST] && order > 0 && !found->forbids_stations)
        return TRUTH_TRUE;
    if (pitches.is_none && order <= 0)
        return TRUTH_FALSE;
    return TRUTH_UNKNOWN;
}

static void narrow_to(Possible *possible, Truth truth) {
    if (truth == TRUTH_TRUE)
        possible->less = false;
    if (truth == TRUTH_FALSE)
        possible->greater = false;
}

void narrow(Possible *possible, const Question *question, const Findings *found, int order) {
    switch (question->topic) {
    case ASKS_PROPERTY:
        narrow_to(possible, found->properties[question->property]);
        break;
    case ASKS_COVERABLE:
        narrow_to(possible, is_coverable(found, order));
        break;
    case ASKS_COUNT:
        narrow_count(possible, question->bound, count_of(found, question->counted));
        break;
    case ASKS_DISTANCE:
        narrow_from_below(possible, found, question->measure, order);
        narrow_from_above(possible, found, question->measure, order);
        break;
    case ASKS_ROCK:
        narrow_from_below(possible, found, FRECHET, order);
        narrow_by_count(possible, question->k, found->counts[MOVES], order);
        break;
    case ASKS_STATION:
        narrow_from_below(possible, found, HAUSDORFF, order);
        if (!found->has_terms)
            narrow_by_count(possible, question->k, found->counts[PITCHES], order);
        break;
    case ASKS_COVERING:
        narrow_covering(possible, question->k, found, order);
        break;
    case ASKS_CUT:
        narrow_cut(possible, question->k, found, order);
        break;
    }
}

Truth answer_of(const Question *question, Possible possible) {
    static const Possible where_true[] = {[LESS] = {.less = true},
                                          [NOT_GREATER] = {.less = true, .equal = true},
                                          [EQUAL] = {.equal = true},
                                          [NOT_EQUAL] = {.less = true, .greater = true},
                                          [NOT_LESS] = {.equal = true, .greater = true},
                                          [GREATER] = {.greater = true}};
    Comparison comparison = is_yes_or_no(question) ? GREATER : question->comparison;
    Possible holds = where_true[comparison];
    bool may_hold = (possible.less && holds.less) || (possible.equal && holds.equal) ||
                    (possible.greater && holds.greater);
    bool may_fail = (possible.less && !holds.less) || (possible.equal && !holds.equal) ||
                    (possible.greater && !holds.greater);
    if (may_hold == may_fail)
        return TRUTH_UNKNOWN;
    return truth_of(may_hold);
}
