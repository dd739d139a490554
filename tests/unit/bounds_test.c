/* Comparisons with bounds, against trying the values within them one by one. */
#include "number/bounds.h"
#include "unit/support.h"

/* Bounds are from 0 to TOP, and values go on to BEYOND where there is no upper one. */
enum { TOP = 3, BEYOND = 6, STEPS_PER_UNIT = 24 };

static const char *const numbers[] = {"-10^30", "-1", "-1/2", "-sqrt(2)", "0",
                                      "1/2",    "1",  "2",    "sqrt(2)",  "sqrt(2)^2",
                                      "5/2",    "3",  "4",    "sqrt(17)", "9/2"};

typedef struct {
    Relation relation;
    Real number;
    bool held, failed;
} Trial;

static void try_sign(Trial *t, int sign) {
    const bool holds[] = {(sign < 0),  (sign <= 0), (sign == 0),
                          (sign != 0), (sign >= 0), (sign > 0)};
    t->held = t->held || holds[t->relation];
    t->failed = t->failed || !holds[t->relation];
}

static void try_value(Trial *t, Bounds b, Real value) {
    int from_lower = real_cmp(value, b.lower), from_upper = b.upper ? real_cmp(value, b.upper) : -1;
    slong whole = 0;
    if ((from_lower > 0 || (from_lower == 0 && !b.excludes_lower)) &&
        (from_upper < 0 || (from_upper == 0 && !b.excludes_upper)) &&
        (!b.is_whole || real_get_int(&whole, value)))
        try_sign(t, real_cmp(value, t->number));
}

static Verdict by_trial(Bounds b, Relation relation, Real number) {
    Trial t = {relation, number, false, false};
    if (b.has_no_value || !b.upper)
        try_sign(&t, 1);
    for (slong i = 0; !b.has_no_value && i <= BEYOND * STEPS_PER_UNIT; i++)
        try_value(&t, b, real_ratio(real_pool(number), i, STEPS_PER_UNIT));
    if (!b.has_no_value)
        try_value(&t, b, number);
    assert_true(t.held || t.failed);
    return verdict_of(!t.failed, !t.held);
}

static void check_all_comparisons(World *world, Bounds bounds) {
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        for (Relation relation = RELATION_LT; relation <= RELATION_GT; relation++) {
            Real x = number(world, numbers[i]);
            assert_int_equal(bounds_compare(bounds, relation, x), by_trial(bounds, relation, x));
        }
}

static void counts_compare_as_their_values_do(void **state) {
    World *world = *state;
    for (size_t lower = 0; lower <= TOP; lower++) {
        for (size_t upper = lower; upper <= TOP; upper++)
            check_all_comparisons(world, bounds_of_count(world->pool, lower, upper, false));
        check_all_comparisons(world, bounds_of_count(world->pool, lower, NONE, false));
        check_all_comparisons(world, bounds_of_count(world->pool, lower, NONE, true));
    }
}

static void distances_compare_as_their_values_do(void **state) {
    World *world = *state;
    for (slong lower = 0; lower < TOP; lower++)
        for (unsigned ends = 0; ends < 4; ends++) {
            Bounds b = {.lower = real_int(world->pool, lower), .excludes_lower = ends % 2 == 1};
            check_all_comparisons(world, b);
            b.upper = real_int(world->pool, lower + 1);
            b.excludes_upper = ends >= 2;
            check_all_comparisons(world, b);
            check_all_comparisons(world, (Bounds){.lower = b.lower, .upper = b.lower});
        }
}

static void a_mirrored_relation_has_the_opposite_signs(void **state) {
    (void)state;
    for (Relation relation = RELATION_LT; relation <= RELATION_GT; relation++)
        for (int sign = -1; sign <= 1; sign++)
            assert_true(relation_holds(relation_mirrored(relation), -sign) ==
                        relation_holds(relation, sign));
}

int main(void) {
    const struct CMUnitTest tests[] = {WORLD_TEST(counts_compare_as_their_values_do),
                                       WORLD_TEST(distances_compare_as_their_values_do),
                                       WORLD_TEST(a_mirrored_relation_has_the_opposite_signs)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
