/* The searches in floating point, held to the exact one and to the checker. */
#include "certificate/stations.h"
#include "station/centres.h"
#include "station/search/solve.h"
#include "station/tangle/thinning.h"
#include "station/tangle/weighing.h"
#include "unit/support.h"

enum { VERTICES = 6, ROUNDS = 12 };

static const Deadline never = {0};

/* A scribble and a shaken copy, some of them turned. Whole coordinates give exact ties. */
static void draw_instance(Instance *instance, World *world) {
    static const char *const radii[] = {"sqrt(2)", "3/2", "2"};
    static const char *const turns[] = {"(1, 0)", "(1, 0)", "direction(30)"};
    slong denominator = draw(world, 0, 1) == 0 ? 1 : 10;
    Point turn = curve(world, turns[draw(world, 0, 2)]).at[0], p[VERTICES], q[VERTICES];
    for (size_t v = 0; v < VERTICES; v++) {
        Point own = draw_point(world, 6, denominator);
        p[v] = point_turn(own, turn);
        q[v] = point_turn(point_add(own, draw_point(world, 1, denominator)), turn);
    }
    instance_init(instance, keep_chain(world, p, VERTICES), keep_chain(world, q, VERTICES),
                  number(world, radii[draw(world, 0, 2)]));
}

static bool has(const Runs *runs, size_t cell) {
    for (size_t i = 0; i < runs->len; i++)
        if (runs->at[i].first <= cell && cell <= runs->at[i].last)
            return true;
    return false;
}

static bool is_in_ball(const Ruler *ruler, size_t centre, size_t tick) {
    const Instance *instance = ruler->instance;
    Point a =
        chain_point(instance->chains[ruler_side(ruler, centre)], ruler_position(ruler, centre));
    Point b = chain_point(instance->chains[ruler_side(ruler, tick)], ruler_position(ruler, tick));
    return real_cmp(point_distance_squared(a, b), instance->eps.squared) <= 0;
}

/* The ticks that matter are those at the ends of the runs, and the vertices. */
static void assert_ball_is_rounded(const Ruler *ruler, size_t centre) {
    Runs sure = {0}, inner = {0};
    ruler_ball(&sure, ruler, centre, BALL_SURE);
    ruler_ball(&inner, ruler, centre, BALL_INNER);
    Run other = ruler->chains[other_side(ruler_side(ruler, centre))];
    for (size_t i = 0; i < sure.len; i++) {
        assert_true(sure.at[i].first == other.first ||
                    !is_in_ball(ruler, centre, sure.at[i].first));
        size_t end = sure.at[i].last + 1;
        assert_true(end == other.last || !is_in_ball(ruler, centre, end));
    }
    for (size_t i = 0; i < inner.len; i++) {
        assert_true(is_in_ball(ruler, centre, inner.at[i].first));
        assert_true(is_in_ball(ruler, centre, inner.at[i].last));
    }
    for (size_t tick = other.first; tick < other.last; tick = ruler_next_vertex(ruler, tick))
        assert_true(has(&sure, tick) || !is_in_ball(ruler, centre, tick));
    VEC_CLEAR(sure);
    VEC_CLEAR(inner);
}

static void balls_are_rounded_the_right_way(void **state) {
    for (int i = 0; i < cases(40); i++) {
        Instance instance;
        Ruler ruler;
        draw_instance(&instance, *state);
        assert_true(ruler_init(&ruler, &instance));
        for (int side = 0; side < 2; side++) {
            Run chain = ruler.chains[side];
            for (size_t tick = chain.first; tick <= chain.last;
                 tick = ruler_next_vertex(&ruler, tick))
                assert_ball_is_rounded(&ruler, tick);
            assert_ball_is_rounded(&ruler,
                                   (size_t)draw(*state, (slong)chain.first, (slong)chain.last));
        }
        ruler_clear(&ruler);
        instance_clear(&instance);
    }
}

/* In pitches. The checker must accept it. */
static size_t weighed_bound(const Ruler *ruler, const Indices *stations) {
    Weighing weighing = {.ruler = ruler, .deadline = &never};
    weighing_start(&weighing, stations);
    for (int round = 0; round < ROUNDS; round++)
        weighing_round(&weighing);
    weighing_estimate(&weighing);
    Solution solution = solution_trivial(ruler->instance);
    assert_true(weighing_prove(&solution.refutation, &weighing));
    size_t pitches = solution.lower = solution.refutation.stations + ruler->instance->fixed;
    Text certificate = {0};
    certificate_write(&certificate, ruler->instance, &solution);
    assert_int_equal(run_checker(&certificate), 0);
    text_clear(&certificate);
    solution_clear(&solution);
    weighing_clear(&weighing);
    return pitches;
}

/* In pitches, or NONE if the stations that it ends with are no cover. */
static size_t thinned_cover(const Ruler *ruler, const Cover *start) {
    Thinning thinning = {.ruler = ruler,
                         .stations = ruler_ticks_of(ruler, start),
                         .max_entries = usual_search_limits.entries,
                         .deadline = &never};
    for (int round = 0; round < ROUNDS; round++)
        thinning_round(&thinning);
    Cover cover = ruler_cover_of(ruler, &thinning.stations);
    size_t pitches = cover_is_valid(&cover, ruler->instance) ? cover_pitches(&cover) : NONE;
    cover_clear(&cover);
    VEC_CLEAR(thinning.stations);
    return pitches;
}

static void both_bounds_hold_and_are_mostly_near(void **state) {
    int tried = 0, near_below = 0, near_above = 0, improved = 0;
    for (int i = 0; i < cases(20); i++) {
        Instance instance;
        Solution least, greedy;
        Ruler ruler;
        draw_instance(&instance, *state);
        solve(&least, &instance, GOAL_LEAST, &(SolveOptions){0});
        solve_approximately(&greedy, &instance, &(SolveOptions){0});
        assert_true(ruler_init(&ruler, &instance));
        if (!least.impossible) {
            Indices stations = ruler_ticks_of(&ruler, &greedy.cover);
            size_t lower = weighed_bound(&ruler, &stations);
            size_t upper = thinned_cover(&ruler, &greedy.cover);
            assert_true(lower <= least.upper && least.lower <= upper);
            tried++;
            near_below += lower + 1 >= least.lower ? 1 : 0;
            near_above += upper <= least.upper + 1 ? 1 : 0;
            improved += lower > greedy.lower && upper < greedy.upper ? 1 : 0;
            VEC_CLEAR(stations);
        }
        ruler_clear(&ruler);
        solution_clear(&least);
        solution_clear(&greedy);
        instance_clear(&instance);
    }
    assert_true(4 * near_below >= 3 * tried && 4 * near_above >= 3 * tried && improved > 0);
}

static void chains_that_doubles_cannot_tell_apart_are_refused(void **state) {
    static const char *const cases_of[][3] = {
        {"(0, 0)", "(0, 0) -- (1, 0)", "1"},
        {"(0, 0) -- (1, 0)", "(0, 0) -- (1, 0)", "0"},
        {"(0, 0) -- (1, 0)", "(0, 0) -- (1, 0)", "1e-7"},
        {"(0, 0) -- (1, 0)", "(0, 0) -- (1, 0)", "1e400"},
        {"(1e15, 0) -- (1e15, 9)", "(1e15, 0) -- (1e15, 9)", "1"},
        {"(0, 0) -- (9e400, 0)", "(0, 0) -- (9e400, 0)", "1e400"},
        {"(0, 0) -- (9e-400, 0)", "(0, 0) -- (9e-400, 0)", "1e-400"}};
    for (size_t i = 0; i < COUNT_OF(cases_of); i++) {
        Instance instance;
        Ruler ruler;
        instance_init(&instance, curve(*state, cases_of[i][0]), curve(*state, cases_of[i][1]),
                      number(*state, cases_of[i][2]));
        assert_false(ruler_init(&ruler, &instance));
        ruler_clear(&ruler);
        instance_clear(&instance);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        WORLD_TEST(balls_are_rounded_the_right_way),
        WORLD_TEST(both_bounds_hold_and_are_mostly_near),
        WORLD_TEST(chains_that_doubles_cannot_tell_apart_are_refused)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
