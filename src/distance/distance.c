#include "distance/distance.h"

#include "geometry/free_space.h"
#include "measure/rock.h"

enum { MAX_GUESS_DEGREE = 4, USUAL_DIGITS = 15, MAX_DESCENT_BITS = 512 };

void distance_init(Distance *distance, DistanceKind kind, const Chain chains[2], size_t k,
                   const SolveOptions *options) {
    Real zero = real_int(real_pool(chains[0].at[0].x), 0);
    *distance = (Distance){.kind = kind,
                           .k = k,
                           .options = options,
                           .given = {chains[0], chains[1]},
                           .names = {"P", "Q"},
                           .lower = zero,
                           .moves = {NONE, NONE}};
    instance_init(&distance->instance, chains[0], chains[1], zero);
    for (int side = 0; side < 2; side++)
        sketch_init(&distance->sketches[side], distance->instance.chains[side]);
}

void distance_clear(Distance *distance) {
    sketch_clear(&distance->sketches[0]);
    sketch_clear(&distance->sketches[1]);
    solution_clear(&distance->searches[0].solution);
    solution_clear(&distance->searches[1].solution);
    cutting_clear(&distance->cutting);
    instance_clear(&distance->instance);
}

bool distance_is_exact(const Distance *distance) {
    return distance->upper && real_cmp(distance->lower, distance->upper) == 0;
}

static bool is_hausdorff(const Distance *d) {
    return d->kind == DISTANCE_HAUSDORFF || d->kind == DISTANCE_DIRECTED;
}

static Frechet frechet_of(const Distance *d) {
    return (Frechet){d->sketches, d->kind == DISTANCE_DISCRETE, &d->options->deadline};
}

/* The Hausdorff distance, which is below all the others. */
static void find_hausdorff(Distance *d) {
    bool whole = true;
    Real greatest = NULL;
    for (int side = 0; side < (d->kind == DISTANCE_DIRECTED ? 1 : 2); side++) {
        Stray stray;
        whole = hausdorff_directed(&stray, &d->sketches[side], &d->sketches[other_side(side)],
                                   &d->options->deadline) &&
                whole;
        if (stray.squared && (!greatest || real_cmp(stray.squared, greatest) > 0)) {
            greatest = stray.squared;
            d->far_side = side;
            d->place.on[side] = stray.far;
            d->place.on[other_side(side)] = stray.near;
        }
    }
    d->lower = greatest ? real_max(d->lower, real_sqrt(greatest)) : d->lower;
    if (whole && is_hausdorff(d))
        d->upper = d->lower;
}

static void find_frechet(Distance *d) {
    Frechet frechet = frechet_of(d);
    FrechetValue value = frechet_value(&frechet);
    Real lower = real_sqrt(value.lower), upper = value.upper == value.lower ? lower
                                                 : value.upper              ? real_sqrt(value.upper)
                                                                            : NULL;
    /* It is above the cut distance, and below the rock climber distance with k moves. */
    if (d->kind != DISTANCE_CUT || d->k == 1)
        d->lower = real_max(d->lower, lower);
    if (upper && (d->kind == DISTANCE_CUT || d->k == NONE))
        d->upper = d->upper ? real_min(d->upper, upper) : upper;
    d->place = value.place;
}

static void write_parameter(Text *out, const Distance *d, int side, Position position) {
    real_format(out, position_parameter(instance_to_given(&d->instance, side, position)));
}

/* A vertex that was given several times is a range of parameters, from `first` to `last`. */
static Real given_parameter(const Distance *d, int side, Position position, bool last) {
    const Indices *sources = &d->instance.sources[side];
    Position given = instance_to_given(&d->instance, side, position);
    if (last && position_is_vertex(position))
        given.vertex = (position.vertex + 1 < sources->len ? sources->at[position.vertex + 1]
                                                           : d->given[side].len) -
                       1;
    return position_parameter(given);
}

/* The path through the diagram of the chains as they were given, so it also runs along their
 * repeats. */
static void write_path(Text *out, const Distance *d, const char *name, const Matching *path) {
    text_printf(out, "curve %s = (0, 0)", name);
    Real zero = real_int(d->instance.pool, 0), at[2] = {zero, zero};
    for (size_t i = 0; i < 3 * path->len; i++) {
        bool moved = false;
        for (int side = 0; side < 2; side++) {
            Real next = real_max(
                at[side], given_parameter(d, side, path->at[i / 3].on[side], (size_t)side < i % 3));
            moved = moved || real_cmp(next, at[side]) != 0;
            at[side] = next;
        }
        if (moved) {
            text_put(out, "\n    -- ");
            point_format(out, (Point){at[0], at[1]});
        }
    }
    text_put(out, ";\n");
}

static Verdict decide_frechet(Distance *d, Real eps, bool strict, Text *witness) {
    Frechet frechet = frechet_of(d);
    Matching matching = {0};
    Verdict verdict = frechet_decide(&frechet, real_square(eps), strict,
                                     witness ? &(FrechetNotes){.matching = &matching} : NULL);
    if (witness && verdict == VERDICT_YES)
        write_path(witness, d, "matching", &matching);
    VEC_CLEAR(matching);
    return verdict;
}

static Verdict decide_station(Distance *d, size_t k, Real eps, bool strict, Text *witness) {
    Instance instance;
    Solution solution;
    instance_init(&instance, d->given[0], d->given[1], eps);
    instance.strict = strict;
    solve(&solution, &instance, goal_of_budget(k), d->options);
    Verdict verdict = solution_within(&solution, &instance, k);
    if (witness && verdict == VERDICT_YES)
        cover_write(witness, &solution.cover, &instance);
    if (!strict && verdict != VERDICT_UNKNOWN) {
        Solution older = d->searches[verdict].solution;
        d->searches[verdict].eps = eps;
        d->searches[verdict].solution = solution;
        solution = older;
    }
    solution_clear(&solution);
    instance_clear(&instance);
    return verdict;
}

static Verdict decide_rock(Distance *d, Real eps, Text *witness) {
    Climb climb;
    rock_climb(&climb, d->sketches, radius_of(eps), d->k, &d->options->deadline);
    d->moves[0] = climb.lower;
    d->moves[1] = climb.upper;
    if (witness && climb.upper != NONE)
        write_path(witness, d, "stairs", &climb.staircase);
    Verdict verdict = bounds_within(climb_bounds(&climb, real_pool(eps)), d->k);
    climb_clear(&climb);
    return verdict;
}

static void write_cutting(Text *out, const Distance *d, const Cutting *cutting) {
    for (int side = 0; side < 2; side++) {
        text_printf(out, "let cuts_%s = [", side_name(side));
        for (size_t i = 1; i < d->k; i++) {
            text_put(out, i > 1 ? ", " : "");
            write_parameter(out, d, side, cutting->cuts[side].at[i]);
        }
        text_put(out, "];\n");
    }
    text_put(out, "let partners = [");
    for (size_t i = 0; i < d->k; i++)
        text_printf(out, "%s%zu", i ? ", " : "", cutting->partner.at[i]);
    text_put(out, "];\n");
}

/* A matching is a cutting with one piece, and so is a cover, with a point for each centre. */
static Verdict decide_cut(Distance *d, Real eps, bool strict, Text *witness) {
    Verdict verdict = decide_frechet(d, eps, strict, witness);
    if (verdict == VERDICT_YES || d->k == 1)
        return verdict;
    if (decide_station(d, d->k, eps, strict, witness) == VERDICT_YES)
        return VERDICT_YES;
    Cutting cutting = {0};
    verdict = cut_decide(&cutting, d->instance.chains, d->k, eps, &d->options->deadline);
    if (witness && verdict == VERDICT_YES)
        write_cutting(witness, d, &cutting);
    Real worst = NULL;
    for (size_t i = 0; verdict == VERDICT_YES && i < d->k; i++) {
        Real squared = cutting_distance(&cutting, d->instance.chains, i, &d->options->deadline);
        worst = !squared ? real_square(eps) : worst ? real_max(worst, squared) : squared;
    }
    if (worst && (!d->upper || real_cmp(real_sqrt(worst), d->upper) < 0)) {
        Cutting older = d->cutting;
        d->upper = real_sqrt(worst);
        d->cutting = cutting;
        cutting = older;
    }
    cutting_clear(&cutting);
    return strict && worst && real_cmp(worst, real_square(eps)) >= 0 ? VERDICT_UNKNOWN : verdict;
}

Bounds distance_bounds(const Distance *d) {
    return (Bounds){.lower = d->lower,
                    .upper = d->upper,
                    .excludes_lower = d->above && real_cmp(d->above, d->lower) == 0,
                    .excludes_upper = d->below && real_cmp(d->below, d->upper) == 0};
}

static Verdict decide(Distance *d, Real eps, bool strict, Text *witness) {
    if (d->kind == DISTANCE_STATION)
        return decide_station(d, d->k, eps, strict, witness);
    if (d->kind == DISTANCE_CUT)
        return decide_cut(d, eps, strict, witness);
    /* At the distance itself there may be no staircase, only the matching that they tend to. */
    if (d->kind == DISTANCE_ROCK && d->k == NONE && witness &&
        decide_frechet(d, eps, strict, NULL) == VERDICT_YES &&
        decide_rock(d, eps, witness) == VERDICT_YES)
        return VERDICT_YES;
    if (d->k == NONE)
        return decide_frechet(d, eps, strict, witness);
    Verdict verdict = decide_rock(d, eps, witness);
    if (!strict || verdict == VERDICT_NO)
        return verdict;
    /* A staircase is a cover, once each chain has a pitch. */
    return decide_station(d, MAX_OF(d->k, 2), eps, true, NULL) == VERDICT_NO ? VERDICT_NO
                                                                             : VERDICT_UNKNOWN;
}

Verdict distance_decide(Distance *d, Real eps, bool strict, Text *witness) {
    if ((is_hausdorff(d) && !d->upper) || (d->kind == DISTANCE_CUT && real_sign(d->lower) == 0))
        find_hausdorff(d);
    Verdict verdict = bounds_compare(distance_bounds(d), strict ? RELATION_LT : RELATION_LE, eps);
    if (is_hausdorff(d) || verdict == VERDICT_NO || (verdict == VERDICT_YES && !witness))
        return verdict;
    verdict = decide(d, eps, strict, witness);
    if (verdict == VERDICT_YES)
        d->upper = d->upper ? real_min(d->upper, eps) : eps;
    if (verdict == VERDICT_NO)
        d->lower = real_max(d->lower, eps);
    if (verdict == VERDICT_NO && !strict)
        d->above = eps;
    if (verdict == VERDICT_YES && strict)
        d->below = d->below ? real_min(d->below, eps) : eps;
    return verdict;
}

bool distance_descend(Distance *d, Real eps) {
    Real half = real_ratio(real_pool(eps), 1, 2);
    for (ulong bits = 1; !d->upper || real_cmp(d->upper, eps) >= 0; bits *= 2) {
        if (bits > MAX_DESCENT_BITS || real_cmp(d->lower, eps) >= 0)
            return false;
        Real gap = real_mul(real_sub(eps, d->lower), real_pow(half, bits));
        if (distance_decide(d, real_between(real_sub(eps, gap), eps), false, NULL) ==
            VERDICT_UNKNOWN)
            return false;
    }
    return true;
}

static bool is_within(const Distance *d, Real width) {
    return d->upper && real_cmp(real_sub(d->upper, d->lower), width) <= 0;
}

/* A probe that is not decided may be at the threshold, so one to each side of it is tried too. */
static bool bisect(Distance *d, Real width) {
    for (int misses = 0;
         !is_within(d, width) && misses < 3 && !real_pool_fault(real_pool(width));) {
        Real middle = real_between(d->lower, d->upper);
        Real probe = misses == 0   ? middle
                     : misses == 1 ? real_between(d->lower, middle)
                                   : real_between(middle, d->upper);
        misses = distance_decide(d, probe, false, NULL) == VERDICT_UNKNOWN ? misses + 1 : 0;
    }
    return is_within(d, width);
}

/* Tries the simple numbers whose squares lie between those of the bounds. */
static void recognise(Distance *d) {
    for (slong degree = 1; degree <= MAX_GUESS_DEGREE && !distance_is_exact(d); degree *= 2) {
        Real guess = real_guess(real_square(d->lower), real_square(d->upper), degree);
        if (guess && distance_decide(d, real_sqrt(guess), false, NULL) == VERDICT_YES)
            distance_decide(d, real_sqrt(guess), true, NULL);
    }
}

bool distance_narrow(Distance *d, Real width) {
    if (d->k != NONE || is_hausdorff(d))
        find_hausdorff(d);
    if (!is_hausdorff(d) && d->kind != DISTANCE_STATION)
        find_frechet(d);
    if (d->k == NONE || distance_is_exact(d))
        return distance_is_exact(d);
    RealPool *pool = real_pool(width);
    distance_decide(d, d->lower, false, NULL);
    /* Any one move or pitch is within the size of both chains together. */
    Real size = real_int(pool, 0);
    for (int side = 0; side < 2; side++) {
        Point far = d->given[side].at[chain_furthest_vertex(d->given[side], d->given[0].at[0])];
        size = real_add(size, real_sqrt(point_distance_squared(far, d->given[0].at[0])));
    }
    size = real_add(size, size);
    for (Real step = real_div(size, real_int(pool, 1 << 10));
         !d->upper && real_cmp(d->lower, size) < 0 && !real_pool_fault(pool);
         step = real_add(step, step))
        if (distance_decide(
                d, real_between(real_add(d->lower, step), real_add(d->lower, real_add(step, step))),
                false, NULL) == VERDICT_UNKNOWN)
            return false;
    if (!d->upper || !bisect(d, width))
        return false;
    if (d->kind != DISTANCE_CUT)
        recognise(d);
    return true;
}

void distance_format_bound(Text *out, const Distance *d, int way) {
    slong digits = USUAL_DIGITS;
    if (d->upper && !distance_is_exact(d)) {
        Real ten = real_int(d->instance.pool, 10), gap = real_sub(d->upper, d->lower);
        for (gap = real_mul(gap, real_pow(ten, USUAL_DIGITS - 2)); real_cmp(gap, d->upper) < 0;
             digits++)
            gap = real_mul(gap, ten);
    }
    real_format_decimal(out, way < 0 ? d->lower : d->upper, way, digits);
}

bool distance_is_attained(const Distance *d) {
    return d->k == NONE && d->place.on[0].fraction && distance_is_exact(d);
}

Real distance_parameter(const Distance *d, int side) {
    return given_parameter(d, side, d->place.on[side], false);
}

static void describe_value(Text *out, const Distance *d) {
    if (!distance_is_exact(d)) {
        text_put(out, "the distance is at least ");
        distance_format_bound(out, d, -1);
        if (d->upper) {
            text_put(out, ", and at most ");
            distance_format_bound(out, d, 1);
        }
        return;
    }
    text_put(out, "the distance is ");
    real_describe(out, d->lower);
    for (int i = 0; i < 2 && distance_is_attained(d); i++) {
        int side = is_hausdorff(d) ? d->far_side ^ i : i;
        text_put(out, i == 0 ? "\n" : is_hausdorff(d) ? " has its nearest point " : " and ");
        chain_format_position(out, d->names[side], d->given[side],
                              instance_to_given(&d->instance, side, d->place.on[side]));
    }
    if (distance_is_attained(d)) {
        text_put(out, is_hausdorff(d) ? " at distance " : " are at distance ");
        real_format(out, d->lower);
    }
}

void distance_describe(Text *out, const Distance *d, Real eps, Verdict verdict) {
    if (!eps || verdict == VERDICT_UNKNOWN || distance_is_exact(d)) {
        describe_value(out, d);
    } else {
        text_printf(out, "the distance is %s ",
                    verdict == VERDICT_YES ? "at most" : "greater than");
        real_describe(out, eps);
    }
    if (eps && d->moves[0] != NONE)
        text_printf(out, "\nthe fewest moves at that eps are %s%zu",
                    d->moves[0] == d->moves[1] ? "" : "at least ", d->moves[0]);
    if (eps && d->moves[0] < d->moves[1] && d->moves[1] != NONE)
        text_printf(out, ", and at most %zu", d->moves[1]);
}
