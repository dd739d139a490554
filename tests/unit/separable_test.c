/* The 2-approximation: its certificates, against the checker. */
#include "certificate/stations.h"
#include "station/search/solve.h"
#include "support.h"

enum { MOST_VERTICES = 6 };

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

int main(void) {
    const struct CMUnitTest tests[] = {
        WORLD_TEST(both_bounds_are_certified),
        WORLD_TEST(the_checker_refuses_one_pitch_more),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
