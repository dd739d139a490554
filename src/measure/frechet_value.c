/* The value. Bisection narrows it until few comparisons of a decision are close. Each of those
 * turns at an exact distance, and the value is the greatest of them below which the answer is no.
 */
#include "measure/frechet.h"

enum {
    /* Before each look at the critical distances. More cost a decision each; fewer leave more
     * comparisons close, and those are exact. */
    BISECTIONS = 14,
    /* From one critical distance to the next, before bisecting again. More are slow where many such
     * distances remain; fewer bisect again when the value is only a step away. */
    DESCENTS = 3,
    /* The search for an upper bound starts at no less than the greedy bound over this, in squares.
     * A higher value takes more probes, and a lower one may start with a needlessly large radius.
     */
    GREEDY_DIVISOR = 1 << 12,
};

/* The squared distance of the vertices that a greedy discrete matching finds furthest apart. */
static Real greedy_bound(const Sketch sketches[2]) {
    const Dot *p = sketches[SIDE_P].dots, *q = sketches[SIDE_Q].dots;
    size_t m = sketches[SIDE_P].chain.len - 1, n = sketches[SIDE_Q].chain.len - 1;
    size_t worst_i = 0, worst_j = 0;
    double greatest = 0;
    for (size_t i = 0, j = 0; i < m || j < n;) {
        double both = i < m && j < n ? dot_distance_squared(p[i + 1], q[j + 1]) : INFINITY;
        double only_p = i < m ? dot_distance_squared(p[i + 1], q[j]) : INFINITY;
        double only_q = j < n ? dot_distance_squared(p[i], q[j + 1]) : INFINITY;
        double step = fmin(both, fmin(only_p, only_q));
        bool p_moves = i < m && (step == both || step == only_p);
        bool q_moves = j < n && (step == both || !p_moves);
        if (p_moves)
            i++;
        if (q_moves)
            j++;
        if (step > greatest) {
            greatest = step;
            worst_i = i;
            worst_j = j;
        }
    }
    return point_distance_squared(sketches[SIDE_P].chain.at[worst_i],
                                  sketches[SIDE_Q].chain.at[worst_j]);
}

/* Doubles may see no distance at all between the chains. Then any that is not 0 gives a scale. */
static Real guess_upper(const Sketch sketches[2]) {
    Real guess = greedy_bound(sketches);
    for (int side = 0; side < 2; side++) {
        Chain own = sketches[side].chain, other = sketches[other_side(side)].chain;
        for (size_t v = 0; real_sign(guess) == 0 && v < own.len; v++)
            guess = point_distance_squared(own.at[v], other.at[0]);
    }
    return guess;
}

/* Moves one of the bounds to `squared`. False at the deadline, or after a fault. */
static bool probe(FrechetValue *value, const Frechet *frechet, Real squared) {
    Verdict verdict = frechet_decide(frechet, squared, false, NULL);
    if (verdict == VERDICT_UNKNOWN)
        return false;
    if (verdict == VERDICT_YES)
        value->upper = squared;
    else
        value->lower = squared;
    return !real_pool_fault(real_pool(squared));
}

/* The guess can be far too high, and large radii are slow, so this doubles the radius towards it.
 */
static bool find_upper(FrechetValue *value, const Frechet *frechet) {
    RealPool *pool = real_pool(value->lower);
    Real four = real_int(pool, 4), guess = guess_upper(frechet->sketches);
    Real next =
        real_max(real_div(guess, real_int(pool, GREEDY_DIVISOR)), real_mul(value->lower, four));
    while (!value->upper) {
        bool guess_is_open = real_cmp(value->lower, guess) < 0;
        if (!probe(value, frechet, guess_is_open ? real_min(next, guess) : next))
            return false;
        next = real_mul(next, four);
    }
    return true;
}

FrechetValue frechet_bound_by_ends(Chain p, Chain q) {
    Real start = point_distance_squared(p.at[0], q.at[0]);
    Real end = point_distance_squared(p.at[p.len - 1], q.at[q.len - 1]);
    if (real_cmp(end, start) > 0)
        return (FrechetValue){.lower = end, .place = {{chain_end(p), chain_end(q)}}};
    return (FrechetValue){.lower = start, .place = {{chain_vertex(p, 0), chain_vertex(q, 0)}}};
}

static bool bisect(FrechetValue *value, const Frechet *frechet) {
    for (int i = 0; i < BISECTIONS; i++)
        if (!probe(value, frechet, real_between(value->lower, value->upper)))
            return false;
    return true;
}

/* A decision goes the same way at every radius down to its critical distance, so that is an upper
 * bound too. It is the value if the strict decision there says no. Returns whether to go on. */
static bool descend(FrechetValue *value, const Frechet *frechet) {
    FrechetNotes notes = {.floor = value->lower};
    if (frechet_decide(frechet, value->upper, false, &notes) != VERDICT_YES || !notes.critical)
        return false;
    for (int i = 0; i < DESCENTS && notes.critical; i++) {
        value->upper = notes.critical;
        value->place = notes.place;
        Verdict lower_still = frechet_decide(frechet, value->upper, true, &notes);
        if (lower_still == VERDICT_NO)
            value->lower = value->upper;
        if (lower_still != VERDICT_YES)
            return false;
    }
    return true;
}

FrechetValue frechet_value(const Frechet *frechet) {
    FrechetValue value =
        frechet_bound_by_ends(frechet->sketches[SIDE_P].chain, frechet->sketches[SIDE_Q].chain);
    if (!probe(&value, frechet, value.lower) || value.upper)
        return value;
    bool going = find_upper(&value, frechet);
    while (going)
        going = bisect(&value, frechet) && descend(&value, frechet);
    return value;
}
