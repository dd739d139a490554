#include "station/search/tangled_route.h"

#include <string.h>

#include "base/parallel.h"

/* A turn has two tasks. The first always thins the cover. */
enum { TASKS = 2 };

enum {
    /* The work of a turn for each pitch. The two take about the same time, some 2 ms. */
    THINNING_WORK = 1000000,
    WEIGHING_WORK = 500000,
    /* A turn counts at least and at most this many pitches. Short turns would end a run too soon,
     * and long ones leave the bounds standing, and are lost at the deadline. */
    LEAST_TURN = 250,
    GREATEST_TURN = 600,
    /* The first turns gain most, and so they start this many times as short. */
    WARMING_TURNS = 4,
    PATIENCE = 4,
    /* Weights that have stood for that many turns get only one turn in this many. */
    TURNS_PER_LATE_WEIGHING = 8,
    SWEEP_WORK = 6000000, /* that takes as long as the work of a turn for one pitch */
};

/* The stations within eps of a station, on average. Along a single pair of strands there are two or
 * a little more. Where a random walk fills an area, there are three to five. */
#define CROWDED 2.85

static double mean_neighbours(const Ruler *ruler, const Indices *stations) {
    size_t neighbours = 0;
    Runs ball = {0};
    for (size_t i = 0; i < stations->len; i++) {
        ruler_ball(&ball, ruler, stations->at[i], BALL_OUTER);
        for (size_t r = 0; r < ball.len; r++)
            neighbours += indices_lower_bound(stations, ball.at[r].last + 1) -
                          indices_lower_bound(stations, ball.at[r].first);
    }
    VEC_CLEAR(ball);
    return (double)neighbours / (double)stations->len;
}

static void start(TangledRoute *route) {
    const Search *search = route->search;
    const Solution *s = search->solution;
    if (route->has_started || s->upper == NONE || !search->instance->plain ||
        search->instance->strict)
        return;
    route->has_started = true;
    route->is_fit = ruler_init(&route->ruler, search->instance);
    if (!route->is_fit)
        return;
    route->offered = s->upper;
    for (size_t i = 0; i < TASKS; i++)
        route->thinnings[i] = (Thinning){.ruler = &route->ruler,
                                         .stations = ruler_ticks_of(&route->ruler, &s->cover),
                                         .random = random_stream(0, i),
                                         .max_entries = search->limits->entries,
                                         .deadline = search->deadline};
    route->weighing = (Weighing){.ruler = &route->ruler, .deadline = search->deadline};
    route->is_crowded = mean_neighbours(&route->ruler, &route->thinnings[0].stations) >= CROWDED;
}

bool tangled_route_is_crowded(TangledRoute *route) {
    start(route);
    return route->is_crowded;
}

static size_t turn_length(const TangledRoute *route) {
    size_t pitches = MIN_OF(MAX_OF(route->search->solution->upper, LEAST_TURN), GREATEST_TURN);
    return pitches * MIN_OF(route->turns, WARMING_TURNS) / WARMING_TURNS;
}

static bool is_turn_to_weigh(const TangledRoute *route) {
    return route->weighing_stalls < PATIENCE || route->turns % TURNS_PER_LATE_WEIGHING == 0;
}

/* This may be on another thread, and so must leave the exact numbers alone. */
static void do_task(void *context, Chunk chunk) {
    TangledRoute *route = context;
    const Deadline *deadline = route->search->deadline;
    size_t work = 0;
    if (chunk.first == 0 || !is_turn_to_weigh(route)) {
        while (work < THINNING_WORK * turn_length(route) && !deadline_passed(deadline))
            work += thinning_round(&route->thinnings[chunk.first]);
        return;
    }
    if (route->turns == 1)
        weighing_start(&route->weighing, &route->thinnings[chunk.first].stations);
    while (work < WEIGHING_WORK * turn_length(route) && !deadline_passed(deadline))
        work += weighing_round(&route->weighing);
    route->estimate = weighing_estimate(&route->weighing);
}

/* Equals go their own ways, which doubles the chance that one of them gets further. */
static const Indices *share_best_stations(TangledRoute *route) {
    Indices *first = &route->thinnings[0].stations, *second = &route->thinnings[1].stations;
    const Indices *best = second->len < first->len ? second : first;
    Indices *other = best == first ? second : first;
    if (best->len < other->len) {
        other->len = best->len;
        memcpy(other->at, best->at, best->len * sizeof *best->at);
    }
    return best;
}

/* Where there is an exact tie, the ticks may be no cover, and the greedy rule mends them. */
static void offer_cover(TangledRoute *route) {
    Search *search = route->search;
    const Indices *stations = share_best_stations(route);
    size_t pitches = stations->len - 2; /* each chain has one station more */
    if (pitches >= MIN_OF(route->offered, search->solution->upper))
        return;
    route->offered = pitches;
    Cover cover = ruler_cover_of(&route->ruler, stations);
    search_offer_completion(search, &cover, search->solution->upper);
}

static void offer_weights(TangledRoute *route) {
    Search *search = route->search;
    if (!search_would_gain(search, route->estimate))
        return;
    Refutation refutation;
    if (weighing_prove(&refutation, &route->weighing) &&
        refutation.breakpoints[SIDE_P].len + refutation.breakpoints[SIDE_Q].len <=
            search->limits->breakpoints)
        search_offer_refutation(search, &refutation);
    refutation_clear(&refutation);
}

/* A refutation has very many numbers, so those of beaten ones must not pile up. All that were made
 * since `scope` was opened are freed, but for the solution's. */
static void take_turn(TangledRoute *route, RealScope scope) {
    Search *search = route->search;
    size_t estimate = route->estimate;
    route->turns++;
    bool weighs = is_turn_to_weigh(route);
    parallel_run(&(Loop){.count = TASKS, .grain = 1, .work = do_task, .context = route},
                 search->lanes.threads);
    offer_cover(route);
    if (weighs) {
        offer_weights(route);
        route->weighing_stalls = route->estimate > estimate ? 0 : route->weighing_stalls + 1;
    }
    solution_keep(search->solution);
    real_scope_close(search->instance->pool, scope);
}

static bool can_go_on(TangledRoute *route) {
    start(route);
    return route->is_fit && !search_done(route->search, "untangling");
}

void tangled_route_run(TangledRoute *route) {
    const Solution *s = route->search->solution;
    RealScope scope = real_scope_open(route->search->instance->pool);
    for (size_t stalls = 0; stalls < PATIENCE && can_go_on(route);) {
        size_t gap = s->upper - s->lower;
        take_turn(route, scope);
        stalls = s->upper - s->lower < gap ? 0 : stalls + 1;
    }
}

void tangled_route_keep_up(TangledRoute *route, uint64_t sweep_work) {
    RealScope scope = real_scope_open(route->search->instance->pool);
    route->lag += sweep_work;
    while (route->lag >= (uint64_t)SWEEP_WORK * LEAST_TURN && can_go_on(route)) {
        take_turn(route, scope);
        route->lag -= MIN_OF(route->lag, (uint64_t)SWEEP_WORK * turn_length(route));
    }
}

void tangled_route_clear(TangledRoute *route) {
    if (!route->has_started)
        return;
    ruler_clear(&route->ruler);
    for (size_t i = 0; i < TASKS; i++)
        VEC_CLEAR(route->thinnings[i].stations);
    weighing_clear(&route->weighing);
}
