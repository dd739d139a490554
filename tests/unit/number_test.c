#include <string.h>

#include "unit/support.h"

/* A number computed twice, by belay and by FLINT's qqbar. */
typedef struct {
    Real real;
    qqbar_t oracle;
} Twin;

static void twin_leaf(Twin *twin, World *world, int kinds) {
    fmpq_t value;
    fmpq_init(value);
    slong kind = draw(world, 0, kinds - 1), top = draw(world, -6, 6);
    fmpq_set_si(value, top, (ulong)draw(world, 1, 4));
    twin->real = real_from_fmpq(world->pool, value);
    qqbar_set_fmpq(twin->oracle, value);
    if (kind == 1) {
        twin->real = real_sqrt(real_abs(twin->real));
        qqbar_abs(twin->oracle, twin->oracle);
        qqbar_sqrt(twin->oracle, twin->oracle);
    } else if (kind == 2) {
        slong step = (const slong[]){15, 20, 36}[draw(world, 0, 2)];
        fmpq_set_si(value, step * top, 1);
        twin->real = real_cos_degrees(world->pool, value);
        qqbar_cos_pi(twin->oracle, step * top, 180);
    } else if (kind == 3) {
        twin->real = number(world, "root(x^3 - 2, 1)");
        qqbar_set_si(twin->oracle, 2);
        qqbar_root_ui(twin->oracle, twin->oracle, 3);
    }
    fmpq_clear(value);
}

static void twin_draw(Twin *twin, World *world, int depth, int kinds) {
    qqbar_init(twin->oracle);
    if (depth == 0) {
        twin_leaf(twin, world, kinds);
        return;
    }
    Twin a, b;
    twin_draw(&a, world, depth - 1, kinds);
    twin_draw(&b, world, (int)draw(world, 0, depth - 1), kinds);
    slong operation = qqbar_degree(a.oracle) * qqbar_degree(b.oracle) > 24 ? 5 : draw(world, 0, 4);
    static Real (*const ours[])(Real, Real) = {real_add, real_sub, real_mul, real_div};
    static void (*const theirs[])(qqbar_t, const qqbar_t, const qqbar_t) = {qqbar_add, qqbar_sub,
                                                                            qqbar_mul, qqbar_div};
    if (operation < 3 || (operation == 3 && !qqbar_is_zero(b.oracle))) {
        twin->real = ours[operation](a.real, b.real);
        theirs[operation](twin->oracle, a.oracle, b.oracle);
    } else {
        twin->real = real_abs(a.real);
        qqbar_abs(twin->oracle, a.oracle);
    }
    if (operation == 4) {
        twin->real = real_sqrt(twin->real);
        qqbar_sqrt(twin->oracle, twin->oracle);
    }
    qqbar_clear(a.oracle);
    qqbar_clear(b.oracle);
}

/* The number is a root of the oracle's minimal polynomial, and lies in the oracle's enclosure. */
static void assert_twins_agree(World *world, const Twin *twin) {
    Real value = real_int(world->pool, 0);
    for (slong i = qqbar_degree(twin->oracle); i >= 0; i--)
        value = real_add(real_mul(value, twin->real),
                         real_from_fmpz(world->pool, QQBAR_COEFFS(twin->oracle) + i));
    assert_int_equal(real_sign(value), 0);
    assert_int_equal(real_sign(twin->real), qqbar_sgn_re(twin->oracle));

    arb_t ours, theirs;
    arb_init(ours);
    arb_init(theirs);
    real_get_arb(ours, twin->real, 200);
    qqbar_get_arb(theirs, twin->oracle, 200);
    assert_true(arb_overlaps(ours, theirs));
    Interval filter = real_interval(twin->real);
    arb_set_d(ours, filter.mid);
    mag_set_d(arb_radref(ours), filter.rad);
    assert_true(arb_contains(ours, theirs));
    assert_true(real_get_double(twin->real) == arf_get_d(arb_midref(theirs), ARF_RND_NEAR));
    arb_clear(ours);
    arb_clear(theirs);

    fmpz_t floor, expected;
    fmpz_init(floor);
    fmpz_init(expected);
    real_floor(floor, twin->real);
    qqbar_floor(expected, twin->oracle);
    assert_true(fmpz_equal(floor, expected));
    fmpz_clear(floor);
    fmpz_clear(expected);
}

static void agree_with_qqbar(World *world, int depth, int kinds, int count) {
    for (int i = 0; i < cases(count); i++) {
        Twin a, b;
        twin_draw(&a, world, depth, kinds);
        twin_draw(&b, world, 1, kinds);
        assert_twins_agree(world, &a);
        assert_int_equal(real_cmp(a.real, b.real), qqbar_cmp_re(a.oracle, b.oracle));
        qqbar_clear(a.oracle);
        qqbar_clear(b.oracle);
    }
}

static void square_roots_agree_with_qqbar(void **state) {
    agree_with_qqbar(*state, 4, 2, 300);
}

static void cosines_and_roots_agree_with_qqbar(void **state) {
    agree_with_qqbar(*state, 2, 4, 150);
}

static void printed_numbers_parse_back(void **state) {
    World *world = *state;
    for (int i = 0; i < cases(200); i++) {
        Twin twin;
        twin_draw(&twin, world, i % 2 ? 4 : 1, i % 2 ? 2 : 4);
        Text printed = {0};
        real_format(&printed, twin.real);
        assert_int_equal(real_cmp(number(world, printed.at), twin.real), 0);
        text_clear(&printed);
        qqbar_clear(twin.oracle);
    }
}

static void numbers_print_readably(void **state) {
    static const char *const rows[][2] = {
        {"0.1", "1/10"},
        {"-0", "0"},
        {"1.5e3", "1500"},
        {"1e-40", "1/10^40"},
        {"cos(30)", "sqrt(3)/2"},
        {"sqrt(3/4)", "sqrt(3)/2"},
        {"sqrt(2)*sqrt(3)", "sqrt(6)"},
        {"1/(1 + sqrt(2))", "sqrt(2) - 1"},
        {"-1 - sqrt(8)", "-1 - 2*sqrt(2)"},
        {"sqrt(5 + 2*sqrt(6))", "sqrt(2) + sqrt(3)"},
        {"sqrt(8 + 4*sqrt(2))", "2*sqrt(2 + sqrt(2))"},
        {"sin(70)", "cos(20)"},
        {"4*cos(20)^3 - 3*cos(20)", "1/2"},
        {"root(x^2 - x - 1, 2)", "1/2 + sqrt(5)/2"},
        {"root(2*x^3 - 4, 1)^2/3", "root(x^3 - 2, 1)^2/3"},
        {"sqrt(2 + sqrt(2))*sqrt(2 - sqrt(2))/sqrt(2)", "1"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        Text printed = {0};
        real_format(&printed, number(*state, rows[i][0]));
        assert_string_equal(printed.at, rows[i][1]);
        text_clear(&printed);
    }
}

/* Each zero is an identity of roots or of trigonometry, which can be checked on paper. */
static void hidden_ties_and_near_misses_are_told_apart(void **state) {
    static const char *const zeros[] = {
        "sqrt((sqrt(2 + sqrt(3 + sqrt(5))) + sqrt(7))^2) - sqrt(2 + sqrt(3 + sqrt(5))) - sqrt(7)",
        "sqrt(1009*1013)*sqrt(1009*1019) - 1009*sqrt(1013*1019)",
        "sqrt(2 + sqrt(2 + sqrt(2 + sqrt(2)))) - 2*cos(180/32)",
        "cos(36) - (1 + sqrt(5))/4",
        "cos(1)^2 + sin(1)^2 - 1",
        "root(x^3 - 3*x - 1, 3) - 2*cos(20)",
        "root(x^3 - 2, 1)*root(x^3 - 3, 1) - root(x^3 - 6, 1)",
        "1/(sqrt(5) + 4*cos(36) - 1) - sqrt(5)/10",
        "(1e400 + sqrt(2))*(1e400 - sqrt(2)) - 1e800 + 2",
    };
    World *world = *state;
    Text expression = {0};
    for (size_t i = 0; i < COUNT_OF(zeros); i++)
        for (int sign = -1; sign <= 1; sign++) {
            expression.len = 0;
            text_printf(&expression, "(%d)*1e-9000 + %s", sign, zeros[i]);
            assert_int_equal(real_sign(number(world, expression.at)), sign);
        }
    text_clear(&expression);
}

static void between_is_strictly_between(void **state) {
    World *world = *state;
    for (int i = 0; i < cases(200); i++) {
        Real low = real_sqrt(real_int(world->pool, draw(world, 0, 50)));
        Real gap =
            real_pow(real_ratio(world->pool, draw(world, 1, 9), 7), (ulong)draw(world, 0, 90));
        Real between = real_between(low, real_add(low, gap));
        assert_true(real_cmp(low, between) < 0 && real_cmp(between, real_add(low, gap)) < 0);
        assert_int_equal(real_depth(between), 0);
    }
}

static void kept_numbers_outlive_their_scopes(void **state) {
    World *world = *state;
    RealScope outer = real_scope_open(world->pool), inner = real_scope_open(world->pool);
    Real x = real_sqrt(real_add(real_int(world->pool, 3), real_sqrt(real_int(world->pool, 5003))));
    real_mul(x, real_sqrt(real_int(world->pool, 5009)));
    x = real_scope_return(outer, real_scope_return(inner, x));
    assert_int_equal(real_cmp(x, number(world, "sqrt(3 + sqrt(5003))")), 0);
    RealScope before = real_scope_open(world->pool);
    real_sqrt(real_add(x, real_int(world->pool, 7)));
    real_scope_close(world->pool, before);
    assert_int_equal(real_scope_open(world->pool).nodes, before.nodes);
}

static void undefined_operations_are_faults(void **state) {
    (void)state;
    for (int which = 0; which < 2; which++) {
        RealPool *pool = real_pool_new();
        Real two = real_int(pool, 2);
        assert_null(real_pool_fault(pool));
        if (which)
            real_sqrt(real_neg(two));
        else
            real_div(two, real_sub(real_square(real_sqrt(two)), two));
        assert_non_null(strstr(real_pool_fault(pool), which ? "negative" : "division by zero"));
        real_pool_free(pool);
    }
}

/* After a fault, dividing by ten no longer makes a number smaller. */
static void a_decimal_is_written_even_after_a_fault(void **state) {
    (void)state;
    RealPool *pool = real_pool_new();
    Real two = real_int(pool, 2);
    real_div(two, real_int(pool, 0));
    Text text = {0};
    real_format_decimal(&text, two, 1, 6);
    assert_true(text.len > 0);
    text_clear(&text);
    real_pool_free(pool);
}

static void only_decimals_parse_as_decimals(void **state) {
    World *world = *state;
    static const char *const bad[] = {"",    "-",   ".",    "1e",      "e5", "1.2.3",
                                      "nan", "inf", "0x10", "1e10000", "1 "};
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        assert_null(real_parse_decimal(world->pool, bad[i], strlen(bad[i])));
    assert_int_equal(
        real_cmp(real_parse_decimal(world->pool, "-12.5E-1", 8), number(world, "-5/4")), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        WORLD_TEST(square_roots_agree_with_qqbar),
        WORLD_TEST(cosines_and_roots_agree_with_qqbar),
        WORLD_TEST(printed_numbers_parse_back),
        WORLD_TEST(numbers_print_readably),
        WORLD_TEST(hidden_ties_and_near_misses_are_told_apart),
        WORLD_TEST(between_is_strictly_between),
        WORLD_TEST(kept_numbers_outlive_their_scopes),
        WORLD_TEST(undefined_operations_are_faults),
        WORLD_TEST(a_decimal_is_written_even_after_a_fault),
        WORLD_TEST(only_decimals_parse_as_decimals),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
