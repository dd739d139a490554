/* Whether a distance is within a radius. */
#include "distance/plain.h"
#include "distance/witness.h"
#include "measure/rock.h"
#include "station/cover_text.h"

typedef struct {
    Real eps;
    bool strict;   /* less than eps, and not only at most */
    Text *witness; /* or NULL */
} Query;

static Query without_witness(Query query) {
    query.witness = NULL;
    return query;
}

static Verdict decide_frechet(Distance *d, Query q) {
    Frechet frechet = plain_frechet(d);
    Matching matching = {0};
    FrechetNotes notes = {.matching = &matching};
    bool keeps = d->keeps_matching && !q.strict;
    Verdict verdict =
        frechet_decide(&frechet, real_square(q.eps), q.strict, q.witness || keeps ? &notes : NULL);
    if (q.witness && verdict == VERDICT_YES)
        witness_write_path(q.witness, d, "matching", &matching);
    if (keeps && verdict == VERDICT_YES) {
        VEC_CLEAR(d->matching);
        d->matching = matching;
        d->matched_at = q.eps;
    } else {
        VEC_CLEAR(matching);
    }
    return verdict;
}

/* Takes over the solution. A certificate knows only closed disks, and a no says nothing of cuts. */
static void keep_search(Distance *d, Query q, Verdict verdict, Solution *solution) {
    StationSearch *kept = NULL;
    if (verdict == VERDICT_YES)
        kept = &d->last_yes;
    if (verdict == VERDICT_NO && d->kind == DISTANCE_STATION)
        kept = &d->last_no;
    if (!kept || q.strict) {
        solution_clear(solution);
        return;
    }
    solution_clear(&kept->solution);
    *kept = (StationSearch){.eps = q.eps, .solution = *solution};
}

static Verdict decide_station(Distance *d, size_t k, Query q) {
    Instance instance;
    Solution solution;
    instance_init(&instance, d->given[SIDE_P], d->given[SIDE_Q], q.eps);
    instance.strict = q.strict;
    solve(&solution, &instance, goal_of_budget(k), d->options);
    Verdict verdict = solution_within(&solution, &instance, k);
    if (q.witness && verdict == VERDICT_YES)
        cover_write(q.witness, &solution.cover, &instance);
    keep_search(d, q, verdict, &solution);
    instance_clear(&instance);
    return verdict;
}

/* In closed disks, whatever the query. With no k, any number of moves is within it. */
static Verdict decide_staircase(Distance *d, Query q) {
    Climb climb;
    rock_climb(&climb, d->sketches, radius_of(q.eps), d->k, &d->options->deadline);
    d->moves.lower = climb.lower;
    d->moves.upper = climb.upper;
    if (q.witness && climb.upper != NONE)
        witness_write_path(q.witness, d, "stairs", &climb.staircase);
    Verdict verdict = bounds_within(climb_bounds(&climb, real_pool(q.eps)), d->k);
    climb_clear(&climb);
    return verdict;
}

/* At the distance itself there may be no staircase, only the matching that they tend to. */
static Verdict decide_rock_without_k(Distance *d, Query q) {
    bool has_staircase = q.witness && decide_frechet(d, without_witness(q)) == VERDICT_YES &&
                         decide_staircase(d, q) == VERDICT_YES;
    return has_staircase ? VERDICT_YES : decide_frechet(d, q);
}

static Verdict decide_rock(Distance *d, Query q) {
    Verdict verdict = decide_staircase(d, q);
    if (!q.strict || verdict == VERDICT_NO)
        return verdict;
    /* A staircase is a cover, once each chain has a pitch, and covers can be sought in open disks.
     */
    if (decide_station(d, MAX_OF(d->k, 2), without_witness(q)) == VERDICT_NO)
        return VERDICT_NO;
    return VERDICT_UNKNOWN;
}

/* The greatest squared distance of two partners in a cutting within eps; or at the deadline, eps^2.
 */
static Real worst_of_cutting(const Distance *d, const Cutting *cutting, Real eps) {
    Real worst = NULL;
    for (size_t piece = 0; piece < d->k; piece++) {
        Real squared = cutting_distance(cutting, d->instance.chains, piece, &d->options->deadline);
        if (!squared)
            return real_square(eps);
        worst = worst ? real_max(worst, squared) : squared;
    }
    return worst;
}

/* A cutting is sought in closed disks, and its own distance is often well below eps. */
static Verdict search_cuttings(Distance *d, Query q) {
    Cutting cutting = {0};
    Verdict verdict = cut_decide(&cutting, d->instance.chains, d->k, q.eps, &d->options->deadline);
    if (verdict != VERDICT_YES) {
        cutting_clear(&cutting);
        return verdict;
    }
    if (q.witness)
        witness_write_cutting(q.witness, d, &cutting);
    Real worst = worst_of_cutting(d, &cutting, q.eps);
    if (!d->upper || real_cmp(real_sqrt(worst), d->upper) < 0) {
        d->upper = real_sqrt(worst);
        cutting_clear(&d->cutting);
        d->cutting = cutting;
    } else {
        cutting_clear(&cutting);
    }
    bool falls_short = q.strict && real_cmp(worst, real_square(q.eps)) >= 0;
    return falls_short ? VERDICT_UNKNOWN : VERDICT_YES;
}

/* A matching is a cutting with one piece, and so is a cover, with a point for each centre. */
static Verdict decide_cut(Distance *d, Query q) {
    Verdict verdict = decide_frechet(d, q);
    if (verdict == VERDICT_YES || d->k == 1)
        return verdict;
    if (decide_station(d, d->k, q) == VERDICT_YES)
        return VERDICT_YES;
    return search_cuttings(d, q);
}

static Verdict decide_weak(const Distance *d, const Sketch sketches[2], Query q) {
    Rope rope = rope_of(sketches, real_square(q.eps), q.strict);
    Trail trail = {0};
    Verdict verdict = weak_decide(&trail, &rope, &d->options->deadline);
    if (q.witness && verdict == VERDICT_YES)
        witness_write_route(q.witness, sketches, &trail);
    VEC_CLEAR(trail);
    return verdict;
}

static Verdict decide_cover(const Distance *d, const Sketch sketches[2], Query q) {
    CoveringTask task = distance_covering_task(d);
    task.sketches = sketches;
    Covering covering;
    Verdict verdict = covering_decide(&covering, &task, radius_of(q.eps), q.strict);
    if (q.witness && verdict == VERDICT_YES)
        witness_write_covering(q.witness, &covering);
    covering_clear(&covering);
    return verdict;
}

/* A witness of these two is about the diagram of the chains as they were given, repeats and all. */
static Verdict decide_by_components(const Distance *d, Query q) {
    assert(!q.witness || !q.strict);
    Sketch given[2];
    for (int side = 0; q.witness && side < 2; side++)
        sketch_init(&given[side], d->given[side]);
    const Sketch *sketches = q.witness ? given : d->sketches;
    RealScope scope = real_scope_open(d->instance.pool);
    Verdict verdict =
        d->kind == DISTANCE_WEAK ? decide_weak(d, sketches, q) : decide_cover(d, sketches, q);
    real_scope_close(d->instance.pool, scope);
    for (int side = 0; q.witness && side < 2; side++)
        sketch_clear(&given[side]);
    return verdict;
}

static Verdict search(Distance *d, Query q) {
    switch (d->kind) {
    case DISTANCE_STATION:
        return decide_station(d, d->k, q);
    case DISTANCE_CUT:
        return decide_cut(d, q);
    case DISTANCE_WEAK:
    case DISTANCE_COVER:
        return decide_by_components(d, q);
    case DISTANCE_ROCK:
        return d->k == NONE ? decide_rock_without_k(d, q) : decide_rock(d, q);
    default:
        assert(!distance_is_hausdorff(d));
        return decide_frechet(d, q);
    }
}

static void learn(Distance *d, Query q, Verdict verdict) {
    if (verdict == VERDICT_YES) {
        d->upper = d->upper ? real_min(d->upper, q.eps) : q.eps;
        if (q.strict)
            d->below = d->below ? real_min(d->below, q.eps) : q.eps;
    } else if (verdict == VERDICT_NO) {
        d->lower = real_max(d->lower, q.eps);
        if (!q.strict)
            d->above = q.eps;
    }
}

Verdict distance_decide(Distance *d, Real eps, bool strict, Text *witness) {
    /* The Hausdorff distance is cheap beside a search of the cuts, and often spares it. */
    bool wants_floor = d->kind == DISTANCE_CUT && real_sign(d->lower) == 0;
    if (wants_floor || (distance_is_hausdorff(d) && !d->upper))
        plain_find_hausdorff(d);
    Verdict known = bounds_compare(distance_bounds(d), strict ? RELATION_LT : RELATION_LE, eps);
    if (distance_is_hausdorff(d) || known == VERDICT_NO || (known == VERDICT_YES && !witness))
        return known;
    Query query = {.eps = eps, .strict = strict, .witness = witness};
    Verdict verdict = search(d, query);
    learn(d, query, verdict);
    return verdict;
}
