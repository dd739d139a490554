/* The 2-approximation: its certificates against the checker, and its steps in doubles against the
 * exact ones. */
#include "certificate/stations.h"
#include "measure/reach.h"
#include "station/centres.h"
#include "station/march.h"
#include "station/search/search.h"
#include "support.h"

enum { MOST_VERTICES = 6, WALK_VERTICES = 20, FINE_BITS = 160 };

static const SolveOptions no_options = {0};

/* Small grids make ties, repeats and single points common. */
static void draw_pair(Chain chains[2], World *world) {
    slong size = draw(world, 1, 5), denominator = draw(world, 1, 2);
    for (int side = 0; side < 2; side++) {
        Point vertices[MOST_VERTICES];
        size_t count = (size_t)draw(world, 1, MOST_VERTICES);
        for (size_t i = 0; i < count; i++)
            vertices[i] = draw_point(world, size, denominator);
        chains[side] = keep_chain(world, vertices, count);
    }
}

/* The least eps with a cover among the roots of quarters, where pinches and ties are common. */
static void init_tightly(Instance *instance, Solution *rough, World *world, const Chain chains[2]) {
    for (slong quarters = 1;; quarters++) {
        instance_init(instance, chains[SIDE_P], chains[SIDE_Q],
                      real_sqrt(real_ratio(world->pool, quarters, 4)));
        solve_approximately(rough, instance, &no_options);
        if (rough->coverable)
            return;
        solution_clear(rough);
        instance_clear(instance);
    }
}

static int check(const Instance *instance, const Solution *solution) {
    Text certificate = {0};
    certificate_write(&certificate, instance, solution);
    int status = run_checker(&certificate);
    text_clear(&certificate);
    return status;
}

static void assert_same_but_proved(const Instance *instance, const Solution *rough) {
    Solution proved;
    solve_approximately_with_proof(&proved, instance, &no_options);
    assert_null(proved.stopped);
    assert_int_equal(proved.lower, rough->lower);
    assert_int_equal(proved.upper, rough->upper);
    assert_int_equal(proved.refutation.stations + instance->fixed, proved.lower);
    assert_int_equal(check(instance, &proved), 0);
    solution_clear(&proved);
}

static void both_bounds_are_certified(void **state) {
    World *world = *state;
    int with_rows = 0;
    for (int i = 0; i < cases(60); i++) {
        Chain chains[2];
        Instance instance;
        Solution rough;
        draw_pair(chains, world);
        init_tightly(&instance, &rough, world, chains);
        assert_same_but_proved(&instance, &rough);
        if (rough.lower > instance.fixed)
            with_rows++;
        solution_clear(&rough);
        instance_clear(&instance);
    }
    assert_true(with_rows >= 10);
}

static void the_checker_refuses_one_pitch_more(void **state) {
    World *world = *state;
    Instance instance;
    Solution s;
    instance_init(&instance, curve(world, "(0, 0) -- (17, 0)"), curve(world, "(0, 3) -- (17, 3)"),
                  number(world, "5"));
    solve_approximately_with_proof(&s, &instance, &no_options);
    assert_int_equal(s.lower, 6);
    assert_int_equal(check(&instance, &s), 0);
    s.refutation.stations++;
    assert_int_equal(check(&instance, &s), 1);
    solution_clear(&s);
    instance_clear(&instance);
}

/* A walk on a grid with this many points to the unit, and a copy with each vertex moved. */
static void draw_walks(Chain chains[2], World *world, slong denominator, Real offset) {
    Point vertices[2][WALK_VERTICES], at = {offset, offset};
    Point back = {real_int(world->pool, -1), real_int(world->pool, -1)};
    for (size_t i = 0; i < WALK_VERTICES; i++) {
        at = point_add(at, point_add(back, draw_point(world, 3, denominator)));
        vertices[SIDE_P][i] = at;
        vertices[SIDE_Q][i] = point_add(at, draw_point(world, 1, denominator));
    }
    for (int side = 0; side < 2; side++)
        chains[side] = keep_chain(world, vertices[side], WALK_VERTICES);
}

/* What the march makes must be true by itself, since it would be kept if time ran out. Returns
 * whether it settled both counts. */
static bool march_brackets(const Greedy *greedy, const size_t exact[2]) {
    const Instance *instance = greedy->instance;
    Solution s = solution_trivial(instance);
    Separable rows[2] = {{.has_proof = true, .room = NONE}, {.has_proof = true, .room = NONE}};
    size_t steps[2] = {0};
    cover_add_forced(&s.cover, instance);
    bool is_complete = march_both_chains(&s.cover, steps, rows, greedy);
    s.refutation = separable_refutation(rows, instance);
    if (is_complete) {
        assert_true(cover_is_valid(&s.cover, instance));
        s.upper = cover_pitches(&s.cover);
    }
    assert_int_equal(check(instance, &s), 0);
    bool is_settled = is_complete;
    for (int side = 0; side < 2; side++) {
        assert_true(separable_pitches(&rows[side]) <= exact[side]);
        assert_true(!is_complete || exact[side] <= steps[side]);
        is_settled = is_settled && steps[side] == separable_pitches(&rows[side]);
        separable_clear(&rows[side]);
    }
    solution_clear(&s);
    return is_settled;
}

static bool agrees_with_exact_steps(const Instance *instance, const Solution *rough) {
    Positions pinches[2];
    size_t exact[2];
    Greedy greedy = {instance, pinches, 10000, &no_options.deadline, FINE_BITS};
    for (int side = 0; side < 2; side++) {
        Reach reach;
        reach_find(&reach, instance->chains[side], instance->chains[other_side(side)],
                   &instance->edges[other_side(side)], instance->eps, NULL, greedy.deadline);
        assert_true(reach.kind <= REACH_PINCHED);
        pinches[side] = reach.pinches;
        Separable rows = {.room = NONE};
        greedy_bound(&rows, &greedy, side);
        exact[side] = separable_pitches(&rows);
        assert_int_equal(rough->separable[side], exact[side]);
    }
    assert_true(rough->upper <= 2 * rough->lower);
    bool is_settled = march_brackets(&greedy, exact);
    for (int side = 0; side < 2; side++)
        VEC_CLEAR(pinches[side]);
    return is_settled;
}

static bool try_pair(World *world, const Chain chains[2]) {
    Instance instance;
    Solution rough;
    init_tightly(&instance, &rough, world, chains);
    bool is_settled = agrees_with_exact_steps(&instance, &rough);
    solution_clear(&rough);
    instance_clear(&instance);
    return is_settled;
}

static void doubles_settle_ordinary_walks(void **state) {
    World *world = *state;
    for (int i = 0; i < cases(4); i++) {
        Chain chains[2];
        draw_walks(chains, world, 1000, number(world, "0"));
        assert_true(try_pair(world, chains));
    }
}

/* Far from the origin, doubles are coarse, and then of no use at all. */
static void doubles_are_never_wrong_at_ties(void **state) {
    static const char *const offsets[] = {"0", "10^6/3", "10^20"};
    World *world = *state;
    Chain chains[2];
    for (int i = 0; i < cases(6); i++) {
        draw_walks(chains, world, 1, number(world, offsets[(size_t)i % COUNT_OF(offsets)]));
        try_pair(world, chains);
    }
    int settled = 0;
    for (int i = 0; i < cases(40); i++) {
        draw_pair(chains, world);
        if (try_pair(world, chains))
            settled++;
    }
    assert_true(settled >= 10);
}

/* Every step is a tie at eps = 5, and doubles cannot tell the other two from it. */
static void a_hair_decides_the_count(void **state) {
    static const struct {
        const char *eps;
        size_t pitches;
    } trials[] = {{"5", 10}, {"5 - 10^-20", 11}, {"5 + 10^-20", 10}};
    World *world = *state;
    for (size_t i = 0; i < COUNT_OF(trials); i++) {
        Instance instance;
        Solution rough;
        instance_init(&instance, curve(world, "join([(5*i, 0) for i in 0 .. 16])"),
                      curve(world, "join([(5*i, 3) for i in 0 .. 16])"),
                      number(world, trials[i].eps));
        solve_approximately(&rough, &instance, &no_options);
        assert_int_equal(rough.separable[SIDE_P], trials[i].pitches);
        assert_int_equal(rough.separable[SIDE_Q], trials[i].pitches);
        assert_same_but_proved(&instance, &rough);
        solution_clear(&rough);
        instance_clear(&instance);
    }
}

static size_t offered_bound(const Instance *instance, SearchLimits limits, Deadline deadline) {
    Solution s = solution_trivial(instance);
    search_offer_separable(
        &(Search){.instance = instance, .limits = &limits, .deadline = &deadline, .solution = &s});
    assert_int_equal(s.refutation.stations + instance->fixed, s.lower);
    assert_int_equal(check(instance, &s), 0);
    size_t lower = s.lower;
    solution_clear(&s);
    return lower;
}

static void the_search_gets_the_bound_within_its_limits(void **state) {
    World *world = *state;
    Instance instance;
    instance_init(&instance, curve(world, "join([(5*i, 0) for i in 0 .. 17])"),
                  curve(world, "join([(5*i, 3) for i in 0 .. 17])"), number(world, "5"));
    SearchLimits few_steps = usual_search_limits, few_breakpoints = usual_search_limits;
    few_steps.greedy_pitches = 5;
    few_breakpoints.breakpoints = 50;
    assert_int_equal(offered_bound(&instance, usual_search_limits, (Deadline){0}), 22);
    assert_in_range(offered_bound(&instance, few_steps, (Deadline){0}), 3, 21);
    assert_in_range(offered_bound(&instance, few_breakpoints, (Deadline){0}), 3, 21);
    assert_int_equal(offered_bound(&instance, usual_search_limits, (Deadline){.at = 1e-9}), 2);
    instance_clear(&instance);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        WORLD_TEST(both_bounds_are_certified),
        WORLD_TEST(the_checker_refuses_one_pitch_more),
        WORLD_TEST(doubles_settle_ordinary_walks),
        WORLD_TEST(doubles_are_never_wrong_at_ties),
        WORLD_TEST(a_hair_decides_the_count),
        WORLD_TEST(the_search_gets_the_bound_within_its_limits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
