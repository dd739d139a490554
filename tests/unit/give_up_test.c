/* The search under limits so low that small instances meet them. Each time it must say why it gave
 * up, and the bounds that it has so far must be true and certified. */
#include <string.h>

#include "certificate/stations.h"
#include "unit/support.h"

typedef void Solver(Solution *solution, const Instance *instance, const SolveOptions *options);

static void solve_exactly(Solution *solution, const Instance *instance,
                          const SolveOptions *options) {
    solve(solution, instance, GOAL_LEAST, options);
}

typedef struct {
    const char *p, *q, *eps; /* in `q`, C is the curve P */
} Case;

static const Case wire = {"(0, 0) -- (40, 0)", "C", "1"};
static const Case scribbles = {"join([((i^2*37) % 101, (i^3*11) % 103)/10 for i in 1 .. 8])",
                               "C + (1/3, 1/7)", "2"};
/* Its least cover has a ring of tight stations, which only Z3 finds. */
static const Case pinwheel = {"(3, 0) -- (0, 3) -- (-3, 2) -- (-3, 0) -- (0, -3) -- (3, -2)",
                              "rotate(C, 90)", "3"};

static void assert_certified(const Instance *instance, const Solution *solution) {
    Text certificate = {0};
    certificate_write(&certificate, instance, solution);
    assert_int_equal(run_checker(&certificate), 0);
    text_clear(&certificate);
}

/* The bounds are compared with those of the same solver under the usual limits. */
static void assert_gives_up(World *world, Solver *solver, Case c, SearchLimits limits,
                            const char *message) {
    Instance instance;
    Chain p = curve(world, c.p), q = curve(world, c.q);
    instance_init(&instance, p, q, number(world, c.eps));
    Solution whole, stopped;
    solver(&whole, &instance, &(SolveOptions){0});
    assert_null(whole.stopped);
    assert_certified(&instance, &whole);

    solver(&stopped, &instance, &(SolveOptions){.limits = &limits});
    assert_non_null(stopped.stopped);
    assert_string_equal(stopped.stopped, message);
    assert_true(stopped.lower <= whole.lower && whole.upper <= stopped.upper);
    assert_true(stopped.lower < stopped.upper);
    assert_int_equal(solution_within(&stopped, &instance, stopped.lower), VERDICT_UNKNOWN);
    assert_certified(&instance, &stopped);

    Text sentence = {0};
    solution_describe(&sentence, &stopped, &instance);
    assert_non_null(strstr(sentence.at, message));
    text_clear(&sentence);
    solution_clear(&whole);
    solution_clear(&stopped);
    instance_clear(&instance);
}

static void too_many_breakpoints(void **state) {
    SearchLimits limits = usual_search_limits;
    limits.breakpoints = 50;
    const char *message = "the search needs more than 3,000,000 breakpoints";
    assert_gives_up(*state, solve_exactly, wire, limits, message);
    assert_gives_up(*state, solve_exactly, scribbles, limits, message);
}

static void too_many_sites(void **state) {
    SearchLimits limits = usual_search_limits;
    limits.entries = 10;
    const char *message = "the rows hold more than 30,000,000 sites";
    assert_gives_up(*state, solve_exactly, wire, limits, message);
    assert_gives_up(*state, solve_exactly, scribbles, limits, message);
}

static void too_many_states(void **state) {
    SearchLimits limits = usual_search_limits;
    limits.states = 1;
    assert_gives_up(*state, solve_exactly, scribbles, limits,
                    "the chains are too tangled for the sweep");
}

static void a_cover_that_is_not_found_exactly(void **state) {
    SearchLimits limits = usual_search_limits;
    limits.z3_unknowns = 0;
    limits.stuck_rounds = 1;
    assert_gives_up(*state, solve_exactly, pinwheel, limits,
                    "a cover seems to fit exactly, but its stations were not found");
}

static void too_many_greedy_steps(void **state) {
    SearchLimits limits = usual_search_limits;
    limits.greedy_pitches = 5;
    assert_gives_up(*state, solve_approximately, wire, limits,
                    "the greedy rule takes over 1,000,000 steps");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        WORLD_TEST(too_many_breakpoints),  WORLD_TEST(too_many_sites),
        WORLD_TEST(too_many_states),       WORLD_TEST(a_cover_that_is_not_found_exactly),
        WORLD_TEST(too_many_greedy_steps),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
