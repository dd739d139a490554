/* The value. Bisection narrows it until few comparisons of a decision are close. Each of those
 * turns at an exact distance, and the value is the greatest of them below which the answer is no.
 */
#include "measure/frechet.h"

enum { BISECTIONS = 14 };

/* The pair of vertices that a greedy discrete matching finds furthest apart. */
static Real greedy_bound(const Sketch sketches[2]) {
    const Dot *p = sketches[0].dots, *q = sketches[1].dots;
    size_t m = sketches[0].chain.len - 1, n = sketches[1].chain.len - 1, worst[2] = {0, 0};
    double greatest = 0;
    for (size_t i = 0, j = 0; i < m || j < n;) {
        double both = i < m && j < n ? dot_distance_squared(p[i + 1], q[j + 1]) : INFINITY;
        double only_p = i < m ? dot_distance_squared(p[i + 1], q[j]) : INFINITY;
        double only_q = j < n ? dot_distance_squared(p[i], q[j + 1]) : INFINITY;
        double step = fmin(both, fmin(only_p, only_q));
        bool p_moves = i < m && (step == both || step == only_p),
             q_moves = j < n && (step == both || !p_moves);
        i += p_moves;
        j += q_moves;
        if (step > greatest) {
            greatest = step;
            worst[0] = i;
            worst[1] = j;
        }
    }
    return point_distance_squared(sketches[0].chain.at[worst[0]], sketches[1].chain.at[worst[1]]);
}

/* Moves one of the bounds to `squared`. False at the deadline. */
static bool probe(FrechetValue *value, const Frechet *frechet, Real squared) {
    Verdict verdict = frechet_decide(frechet, squared, false, NULL);
    if (verdict != VERDICT_UNKNOWN)
        *(verdict == VERDICT_YES ? &value->upper : &value->lower) = squared;
    return verdict != VERDICT_UNKNOWN && !real_pool_fault(real_pool(squared));
}

/* The greedy bound can be far too high, and large radii are slow, so this climbs towards it. */
static bool find_upper(FrechetValue *value, const Frechet *frechet) {
    RealPool *pool = real_pool(value->lower);
    Real four = real_int(pool, 4), greedy = greedy_bound(frechet->sketches);
    for (int side = 0; side < 2; side++) /* doubles may have seen nothing */
        for (size_t v = 0; real_sign(greedy) == 0 && v < frechet->sketches[side].chain.len; v++)
            greedy = point_distance_squared(frechet->sketches[side].chain.at[v],
                                            frechet->sketches[other_side(side)].chain.at[0]);
    Real next = real_max(real_div(greedy, real_int(pool, 1 << 12)), real_mul(value->lower, four));
    for (; !value->upper; next = real_mul(next, four))
        if (!probe(value, frechet,
                   real_cmp(value->lower, greedy) < 0 ? real_min(next, greedy) : next))
            return false;
    return true;
}

FrechetValue frechet_value(const Frechet *frechet) {
    const Chain p = frechet->sketches[0].chain, q = frechet->sketches[1].chain;
    Real start = point_distance_squared(p.at[0], q.at[0]),
         end = point_distance_squared(p.at[p.len - 1], q.at[q.len - 1]);
    bool at_end = real_cmp(end, start) > 0;
    FrechetValue value = {.lower = at_end ? end : start,
                          .place = {{at_end ? chain_end(p) : chain_vertex(p, 0),
                                     at_end ? chain_end(q) : chain_vertex(q, 0)}}};
    if (!probe(&value, frechet, value.lower) || value.upper || !find_upper(&value, frechet))
        return value;
    for (bool going = true; going;) {
        for (int i = 0; i < BISECTIONS && going; i++)
            going = probe(&value, frechet, real_between(value.lower, value.upper));
        FrechetNotes notes = {.floor = value.lower};
        going = going && frechet_decide(frechet, value.upper, false, &notes) == VERDICT_YES &&
                notes.critical;
        /* A few steps down from one critical distance to the next; then bisect again. */
        for (int i = 0; i < BISECTIONS / 4 && going && notes.critical; i++) {
            value.upper = notes.critical;
            value.place = notes.place;
            Verdict lower_still = frechet_decide(frechet, value.upper, true, &notes);
            if (lower_still == VERDICT_NO)
                value.lower = value.upper;
            going = lower_still == VERDICT_YES;
        }
    }
    return value;
}
