/* The value of a distance. One with a k is known only through decisions at chosen radii. */
#include "distance/plain.h"
#include "geometry/free_space.h"

enum {
    /* The first step up from the lower bound is this part of the chains' size, and then doubles. A
     * smaller one takes more decisions to get there, and a larger leaves more to bisect. */
    FIRST_STEP_SHARE = 1 << 10,
    /* The degrees of squared values that are guessed. A higher one needs a far narrower bracket to
     * stand out from chance. */
    MAX_GUESS_DEGREE = 4,
    /* How close below eps a yes is sought. Closer finds smaller margins, with longer numbers. */
    MAX_DESCENT_BITS = 512,
    /* Before each look at a covering's critical radius. More cost a decision each; fewer try more
     * radii that are not the value, and those have longer numbers. */
    COVER_BISECTIONS = 5,
};

static Verdict probe(Distance *d, Real eps) {
    return distance_decide(d, eps, false, NULL);
}

bool distance_descend(Distance *d, Real eps) {
    Real half = real_ratio(real_pool(eps), 1, 2);
    for (ulong bits = 1; !d->upper || real_cmp(d->upper, eps) >= 0; bits *= 2) {
        if (bits > MAX_DESCENT_BITS || real_cmp(d->lower, eps) >= 0)
            return false;
        Real gap = real_mul(real_sub(eps, d->lower), real_pow(half, bits));
        if (probe(d, real_between(real_sub(eps, gap), eps)) == VERDICT_UNKNOWN)
            return false;
    }
    return true;
}

/* No two points of the chains are further apart than this, so any one move or pitch is within it.
 */
static Real size_of_chains(const Distance *d) {
    Point origin = d->given[SIDE_P].at[0];
    Real reach = real_int(d->instance.pool, 0);
    for (int side = 0; side < 2; side++) {
        Point far = d->given[side].at[chain_furthest_vertex(d->given[side], origin)];
        reach = real_add(reach, real_sqrt(point_distance_squared(far, origin)));
    }
    return real_add(reach, reach);
}

/* Returns whether there is an upper bound then. */
static bool find_upper(Distance *d) {
    RealPool *pool = d->instance.pool;
    Real size = size_of_chains(d);
    Real step = real_div(size, real_int(pool, FIRST_STEP_SHARE));
    while (!d->upper && real_cmp(d->lower, size) < 0 && !real_pool_fault(pool)) {
        Real next_step = real_add(step, step);
        Real radius = real_between(real_add(d->lower, step), real_add(d->lower, next_step));
        if (probe(d, radius) == VERDICT_UNKNOWN)
            return false;
        step = next_step;
    }
    return d->upper != NULL;
}

static bool is_within(const Distance *d, Real width) {
    return real_cmp(real_sub(d->upper, d->lower), width) <= 0;
}

/* A probe that is not decided may be at the threshold, so one to each side of it is tried too. */
static bool halve(Distance *d) {
    Real middle = real_between(d->lower, d->upper);
    return probe(d, middle) != VERDICT_UNKNOWN ||
           probe(d, real_between(d->lower, middle)) != VERDICT_UNKNOWN ||
           probe(d, real_between(middle, d->upper)) != VERDICT_UNKNOWN;
}

static bool bisect(Distance *d, Real width) {
    while (!is_within(d, width))
        if (real_pool_fault(d->instance.pool) || !halve(d))
            return false;
    return true;
}

/* Tries the simple numbers whose squares lie between those of the bounds. One is the value if the
 * distance is at most that, and not less. */
static void recognise(Distance *d) {
    for (slong degree = 1; degree <= MAX_GUESS_DEGREE && !distance_is_exact(d); degree *= 2) {
        Real guess = real_guess(real_square(d->lower), real_square(d->upper), degree);
        if (guess && probe(d, real_sqrt(guess)) == VERDICT_YES)
            distance_decide(d, real_sqrt(guess), true, NULL);
    }
}

/* The radius down to which a covering at the upper bound stays one. NULL if the search stops. */
static Real critical_radius(const Distance *d) {
    RealScope scope = real_scope_open(d->instance.pool);
    CoveringTask task = distance_covering_task(d);
    Covering covering;
    Real radius = NULL;
    if (covering_decide(&covering, &task, radius_of(d->upper), false) == VERDICT_YES)
        radius = real_keep(real_sqrt(covering_critical(&covering, real_square(d->lower))));
    covering_clear(&covering);
    real_scope_close(d->instance.pool, scope);
    return radius;
}

/* Once the bounds are close enough, the critical radius is the value. It is only a guess until it
 * has been found to suffice, and not to with open disks. */
static bool find_cover_value(Distance *d) {
    while (!distance_is_exact(d)) {
        for (int i = 0; i < COVER_BISECTIONS; i++)
            if (real_pool_fault(d->instance.pool) || !halve(d))
                return false;
        Real guess = critical_radius(d);
        if (!guess)
            return false;
        if (probe(d, guess) == VERDICT_YES)
            distance_decide(d, guess, true, NULL);
    }
    return true;
}

bool distance_narrow(Distance *d, Real width) {
    if (d->k != NONE || distance_is_hausdorff(d))
        plain_find_hausdorff(d);
    if (!distance_is_hausdorff(d) && d->kind != DISTANCE_STATION && d->kind != DISTANCE_COVER)
        plain_find_frechet(d);
    if (d->k == NONE || distance_is_exact(d))
        return distance_is_exact(d);
    probe(d, d->lower); /* with enough moves or pitches, that is often the value */
    if (!find_upper(d))
        return false;
    if (d->kind == DISTANCE_COVER)
        return find_cover_value(d);
    if (!bisect(d, width))
        return false;
    if (d->kind != DISTANCE_CUT) /* the search of the cuts cannot show "not less" at the value */
        recognise(d);
    return true;
}
