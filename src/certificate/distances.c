#include "certificate/distances.h"

#include <assert.h>

#include "certificate/components.h"
#include "certificate/stations.h"
#include "distance/plain.h"

static void add_steps(CertificateWriter *w, const Matching *matching) {
    for (size_t i = 0; i < matching->len; i++)
        for (int side = 0; side < 2; side++)
            real_table_add(&w->numbers, matching->at[i].on[side].fraction);
}

static void write_steps(CertificateWriter *w, const Matching *matching) {
    text_printf(w->out, "steps %zu\n", matching->len - 1);
    for (size_t i = 1; i < matching->len; i++) {
        certificate_position(w, matching->at[i].on[SIDE_P], " ");
        certificate_position(w, matching->at[i].on[SIDE_Q], "\n");
    }
}

/* The distance's own matching if it has kept one at this eps, or else one that is found into
 * `fresh`. NULL if there is none, or at the deadline. */
static const Matching *find_matching(Matching *fresh, const Distance *d, Real eps) {
    if (d->matched_at && real_cmp(d->matched_at, eps) == 0)
        return &d->matching;
    Frechet frechet = plain_frechet(d);
    Verdict verdict =
        frechet_decide(&frechet, real_square(eps), false, &(FrechetNotes){.matching = fresh});
    return verdict == VERDICT_YES ? fresh : NULL;
}

/* `with_terms` may be NULL. */
static void write_hausdorff(CertificateWriter *w, const Distance *d, Real eps, Claimed claimed,
                            const Instance *with_terms) {
    Pieces pieces[2] = {{0}, {0}};
    int sides = d->kind == DISTANCE_DIRECTED ? 1 : 2;
    const char *measure = d->kind == DISTANCE_DIRECTED ? "directed" : "hausdorff";
    for (int side = 0; has_upper(claimed) && side < sides; side++) {
        hausdorff_pieces(&pieces[side], &d->sketches[side], &d->sketches[other_side(side)],
                         radius_of(eps));
        certificate_add_pieces(w, &pieces[side]);
    }
    real_table_add(&w->numbers, d->place.on[d->far_side].fraction);
    certificate_begin(w, 1, "", d->instance.chains, eps);
    if (with_terms)
        certificate_terms(w, with_terms);
    if (has_upper(claimed)) {
        text_printf(w->out, "claim %s at-most\n", measure);
        for (int side = 0; side < sides; side++) {
            certificate_pieces(w, &pieces[side], side);
            VEC_CLEAR(pieces[side]);
        }
    }
    if (claimed != AT_MOST) {
        text_printf(w->out, "claim %s %s\npoint %s ", measure, lower_word(claimed),
                    side_name(d->far_side));
        certificate_position(w, d->place.on[d->far_side], "\n");
    }
    certificate_end(w);
}

static bool state_frechet(Statement *statement, const Distance *d, Real eps, Claimed claimed) {
    bool is_discrete = d->kind == DISTANCE_DISCRETE;
    const char *measure = is_discrete ? "discrete" : "frechet";
    Matching fresh = {0};
    const Matching *matching = has_upper(claimed) ? find_matching(&fresh, d, eps) : &fresh;
    if (!matching)
        return false;
    CertificateWriter w = {.statement = statement};
    add_steps(&w, matching);
    certificate_begin(&w, is_discrete ? 2 : 1, "", d->instance.chains, eps);
    if (has_upper(claimed)) {
        text_printf(w.out, "claim %s at-most\n", measure);
        write_steps(&w, matching);
    }
    if (claimed != AT_MOST)
        text_printf(w.out, "claim %s %s\n", measure, lower_word(claimed));
    certificate_end(&w);
    VEC_CLEAR(fresh);
    return true;
}

/* Whether each claim that the bounds settle has a proof of its own, as with no k. */
static bool has_every_claim(const Distance *d) {
    return d->k == NONE || d->kind == DISTANCE_COVER;
}

static bool state_plain(Statement *statement, const Distance *d, Real eps, Claimed claimed) {
    assert(has_every_claim(d));
    if (d->kind == DISTANCE_WEAK)
        return statement_of_weak(statement, d, eps, claimed);
    if (d->kind == DISTANCE_COVER)
        return statement_of_covering(statement, d, eps, claimed);
    if (!distance_is_hausdorff(d))
        return state_frechet(statement, d, eps, claimed);
    write_hausdorff(&(CertificateWriter){.statement = statement}, d, eps, claimed, NULL);
    return true;
}

/* The verdict may have come from the bounds, with no search at this eps. */
static bool state_stations(Statement *statement, const Distance *d, Real eps, Verdict verdict) {
    Instance instance;
    Solution fresh = {0};
    assert(verdict != VERDICT_UNKNOWN);
    const StationSearch *last = verdict == VERDICT_YES ? &d->last_yes : &d->last_no;
    bool known = last->eps && real_cmp(last->eps, eps) == 0;
    const Solution *solution = known ? &last->solution : &fresh;
    instance_init(&instance, d->given[SIDE_P], d->given[SIDE_Q], eps);
    if (!known)
        solve(&fresh, &instance, goal_of_budget(d->k), d->options);
    bool met = solution_within(solution, &instance, d->k) == verdict;
    if (met)
        statement_of_solution(statement, &instance, solution);
    solution_clear(&fresh);
    instance_clear(&instance);
    return met;
}

static void write_regions(CertificateWriter *w, const Regions *regions) {
    text_printf(w->out, "regions %zu\n", regions->len);
    for (size_t i = 0; i < regions->len; i++) {
        const Region *region = &regions->at[i];
        text_printf(w->out, "%zu %s %zu %zu ", region->moves, side_name(region->mover),
                    region->edges[SIDE_P], region->edges[SIDE_Q]);
        certificate_number(w, region->start, " ");
        certificate_number(w, region->held.low, " ");
        certificate_number(w, region->held.high, "\n");
    }
}

void statement_of_climb(Statement *statement, const Chain chains[2], Real eps, const Climb *climb) {
    CertificateWriter w = {.statement = statement};
    add_steps(&w, &climb->staircase);
    for (size_t i = 0; i < climb->regions.len; i++) {
        real_table_add(&w.numbers, climb->regions.at[i].start);
        real_table_add(&w.numbers, climb->regions.at[i].held.low);
        real_table_add(&w.numbers, climb->regions.at[i].held.high);
    }
    certificate_begin(&w, climb->is_unmatched ? 1 : 2, "", chains, eps);
    if (climb->upper != NONE) {
        text_printf(w.out, "claim moves at-most %zu\n", climb->upper);
        write_steps(&w, &climb->staircase);
    }
    if (climb->is_unmatched)
        text_put(w.out, "claim frechet above\n");
    else if (climb->lower == NONE)
        text_put(w.out, "claim moves none\n");
    else
        text_printf(w.out, "claim moves at-least %zu\n", climb->lower);
    if (!climb->is_unmatched)
        write_regions(&w, &climb->regions);
    certificate_end(&w);
}

static bool state_moves(Statement *statement, const Distance *d, Real eps, Verdict verdict) {
    Climb climb;
    rock_climb(&climb, d->sketches, radius_of(eps), d->k, &d->options->deadline);
    bool met = bounds_within(climb_bounds(&climb, real_pool(eps)), d->k) == verdict;
    if (met)
        statement_of_climb(statement, d->instance.chains, eps, &climb);
    climb_clear(&climb);
    return met;
}

static void write_cuts(CertificateWriter *w, const Cutting *cutting) {
    size_t pieces = cutting->partner.len;
    text_printf(w->out, "cuts %zu\n", pieces - 1);
    for (int side = 0; side < 2; side++)
        for (size_t i = 1; i < pieces; i++)
            certificate_position(w, cutting->cuts[side].at[i], "\n");
    text_put(w->out, "partners");
    for (size_t i = 0; i < pieces; i++)
        text_printf(w->out, " %zu", cutting->partner.at[i]);
    text_put(w->out, "\n");
}

bool statement_of_cutting(Statement *statement, const Chain chains[2], const Cutting *cutting,
                          Real eps, size_t worst, const Deadline *deadline) {
    size_t pieces = cutting->partner.len;
    Matching *matchings = mem_alloc(pieces, sizeof(Matching));
    bool matched = true;
    for (size_t i = 0; matched && i < pieces; i++)
        matched = cutting_match(&matchings[i], cutting, chains, i, eps, deadline);
    if (matched) {
        CertificateWriter w = {.statement = statement};
        certificate_add_positions(&w, &cutting->cuts[SIDE_P]);
        certificate_add_positions(&w, &cutting->cuts[SIDE_Q]);
        for (size_t i = 0; i < pieces; i++)
            add_steps(&w, &matchings[i]);
        certificate_begin(&w, 2, "cutting\n", chains, eps);
        write_cuts(&w, cutting);
        text_put(w.out, "claim at-most\n");
        for (size_t i = 0; i < pieces; i++)
            write_steps(&w, &matchings[i]);
        if (worst != NONE)
            text_printf(w.out, "claim at-least %zu\n", worst);
        certificate_end(&w);
    }
    for (size_t i = 0; i < pieces; i++)
        VEC_CLEAR(matchings[i]);
    mem_free(matchings);
    return matched;
}

/* A matching and a cover are cuttings too. */
static bool state_cut_upper(Statement *statement, const Distance *d, Real eps) {
    const Deadline *deadline = &d->options->deadline;
    return state_frechet(statement, d, eps, AT_MOST) ||
           (d->cutting.partner.len > 0 && statement_of_cutting(statement, d->instance.chains,
                                                               &d->cutting, eps, NONE, deadline)) ||
           (d->k >= 2 && state_stations(statement, d, eps, VERDICT_YES));
}

/* For a distance with a k, by a search at eps: that it is at most eps, or that it is not. */
static bool state_at(Statement *statement, const Distance *d, Real eps, Verdict verdict) {
    if (d->kind == DISTANCE_STATION)
        return state_stations(statement, d, eps, verdict);
    if (d->kind == DISTANCE_ROCK)
        return state_moves(statement, d, eps, verdict);
    return verdict == VERDICT_YES && state_cut_upper(statement, d, eps);
}

/* The distance with no k that is below this one, narrowed. The caller clears it. */
static void find_floor(Distance *floor, const Distance *d) {
    bool is_frechet = d->kind == DISTANCE_ROCK || (d->kind == DISTANCE_CUT && d->k == 1);
    distance_init(floor, is_frechet ? DISTANCE_FRECHET : DISTANCE_HAUSDORFF, d->given, NONE,
                  d->options);
    distance_narrow(floor, floor->lower);
}

static bool is_known(const Distance *d, Relation relation, Real eps) {
    return bounds_compare(distance_bounds(d), relation, eps) == VERDICT_YES;
}

/* The strongest of <, >, == that is known, or else <= or >=. */
static Relation standing_of(const Distance *d, Real eps) {
    static const Relation tried[] = {RELATION_LT, RELATION_GT, RELATION_EQ, RELATION_LE};
    for (size_t i = 0; i < COUNT_OF(tried); i++)
        if (is_known(d, tried[i], eps))
            return tried[i];
    return RELATION_GE;
}

/* What must be shown for a comparison to come out as the bounds say. */
static Relation needed_for(const Distance *d, Relation relation, Real eps) {
    Relation standing = standing_of(d, eps);
    if (!relation_splits_below(relation) && standing != RELATION_GT)
        return RELATION_LE;
    if (!relation_splits_above(relation) && standing != RELATION_LT)
        return RELATION_GE;
    return standing;
}

/* No distance is negative, and the checker knows. */
static bool needs_no_proof(Relation needed, Real eps) {
    return real_sign(eps) < 0 || (needed == RELATION_GE && real_sign(eps) == 0);
}

/* A search can show that a station or rock climber distance is above eps. Any other lower bound of
 * a distance with a k must come from its floor. */
static bool needs_floor(const Distance *d, Relation needed, Real eps) {
    if (has_every_claim(d) || needed == RELATION_LT || needed == RELATION_LE)
        return false;
    return d->kind == DISTANCE_CUT || !is_known(d, RELATION_GT, eps);
}

bool distance_can_state(Distance *d, Relation relation, Real eps) {
    Relation needed = needed_for(d, relation, eps);
    if (needs_no_proof(needed, eps) || !needs_floor(d, needed, eps))
        return true;
    Distance floor;
    find_floor(&floor, d);
    bool suffices = is_known(&floor, needed, eps);
    distance_clear(&floor);
    return suffices;
}

static void state_nothing(Statement *statement, const Distance *d) {
    CertificateWriter w = {.statement = statement};
    certificate_begin(&w, 2, "", d->instance.chains, real_int(d->instance.pool, 0));
    certificate_end(&w);
}

/* For a distance that has every claim: all that is known of it beside eps. */
static bool state_standing(Statement *statement, const Distance *d, Real eps) {
    switch (standing_of(d, eps)) {
    case RELATION_GT:
        return state_plain(statement, d, eps, ABOVE);
    case RELATION_GE:
        return state_plain(statement, d, eps, AT_LEAST);
    case RELATION_EQ:
        return state_plain(statement, d, eps, EXACTLY);
    default:
        return state_plain(statement, d, eps, AT_MOST);
    }
}

static bool state_by_floor(Statement *statement, const Distance *d, Relation needed, Real eps) {
    Distance floor;
    find_floor(&floor, d);
    bool stated = is_known(&floor, needed, eps) && state_standing(statement, &floor, eps);
    distance_clear(&floor);
    return stated;
}

static bool state_needed(Statement *statement, Distance *d, Relation needed, Real eps) {
    if (needed == RELATION_LT) { /* no claim says "less", but one at a lower eps implies it */
        if (!distance_descend(d, eps))
            return false;
        return state_needed(statement, d, RELATION_LE, d->upper);
    }
    if (has_every_claim(d))
        return state_standing(statement, d, eps);
    if (needs_floor(d, needed, eps))
        return state_by_floor(statement, d, needed, eps);
    return state_at(statement, d, eps, needed == RELATION_LE ? VERDICT_YES : VERDICT_NO);
}

bool statement_of_comparison(Statement *statement, Distance *d, Relation relation, Real eps) {
    Relation needed = needed_for(d, relation, eps);
    assert(needed != RELATION_EQ || d->k == NONE);
    if (real_sign(eps) < 0 || (d->k != NONE && needs_no_proof(needed, eps))) {
        state_nothing(statement, d);
        return true;
    }
    return state_needed(statement, d, needed, eps);
}

bool distance_certify(Text *out, Distance *d, Real eps) {
    eps = eps ? eps : d->upper;
    Statement statement = {0};
    bool stated = eps && distance_decide(d, eps, false, NULL) != VERDICT_UNKNOWN &&
                  statement_of_comparison(&statement, d, RELATION_LE, eps);
    if (stated)
        statement_certificate(out, &statement);
    statement_clear(&statement);
    return stated;
}

bool statement_of_nearness(Statement *statement, const Instance *instance,
                           const SolveOptions *options) {
    Distance d;
    distance_init(&d, DISTANCE_HAUSDORFF, instance->chains, NONE, options);
    bool is_near = distance_narrow(&d, d.lower) && is_known(&d, RELATION_LT, instance->eps.length);
    if (is_near)
        write_hausdorff(&(CertificateWriter){.statement = statement}, &d, d.upper, AT_MOST,
                        instance);
    distance_clear(&d);
    return is_near;
}
