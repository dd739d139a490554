/* Numbers, curves, distances and stations through the public header. */
#include <fenv.h>
#include <math.h>
#include <pthread.h>
#include <string.h>
#ifdef __SSE2__
#include <pmmintrin.h>
#endif

#include "belay.h"
#include "unit/support.h"

static int belay_open(void **state) {
    *state = belay_new(NULL);
    assert_true(belay_set_curve(*state, "P", (const double[]){0, 0, 4, 0}, 2));
    assert_true(belay_set_exact_curve(*state, "Q",
                                      (const char *[]){"0", "1", "3/2", "sqrt(3)", "4", "1"}, 3));
    return 0;
}

static int belay_close(void **state) {
    belay_free(*state);
    return 0;
}

#define BELAY_TEST(test) cmocka_unit_test_setup_teardown(test, belay_open, belay_close)

static void assert_error(const Belay *belay, const char *part) {
    if (!strstr(belay_error(belay), part))
        fail_msg("'%s' is not in '%s'", part, belay_error(belay));
}

static void assert_accepted(const char *certificate) {
    assert_non_null(certificate);
    Text text = {0};
    text_put(&text, certificate);
    assert_int_equal(run_checker(&text), 0);
    text_clear(&text);
}

static void a_double_stands_for_exactly_itself(void **state) {
    assert_true(belay_set_double(*state, "tenth", 0.1));
    assert_string_equal(belay_number(*state, "tenth * 2^55", NULL), "3602879701896397");
    assert_true(belay_set_number(*state, "tenth", "0.1"));
    assert_string_equal(belay_number(*state, "tenth * 10", NULL), "1");
    assert_true(belay_set_double(*state, "least", 0x1p-1074));
    assert_string_equal(belay_number(*state, "least * 2^1074", NULL), "1");
}

static void a_bad_coordinate_is_named_and_defines_nothing(void **state) {
    static const struct {
        const char *text, *message;
    } bad[] = {{"1/0", "P[1].y:1:"},
               {"", "P[1].y:1:"},
               {"1); claim (false", "P[1].y:1:"},
               {"(1, 2)", "expected a number"},
               {"nothing", "unknown name"},
               {NULL, "P[1].y: the expression is missing"}};
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        assert_false(
            belay_set_exact_curve(*state, "P", (const char *[]){"0", "0", "1", bad[i].text}, 2));
        assert_error(*state, bad[i].message);
    }
    assert_false(belay_set_curve(*state, "P", (const double[]){NAN, 0}, 1));
    assert_error(*state, "P[0].x: nan is not a finite number");
    assert_false(belay_set_curve(*state, "P", NULL, 0));
    assert_error(*state, "P: the curve has no vertices");
    assert_false(belay_set_double(*state, "P", INFINITY));
    assert_string_equal(belay_number(*state, "length(P)", NULL), "4");
    assert_string_equal(belay_error(*state), "");
}

/* Decimals and their ratios skip the interpreter. */
static void plain_numbers_mean_what_they_do_in_the_language(void **state) {
    static const char *const texts[] = {"7", "-7/2", "1/-3", "1.5e3/0.25", "1/2/4", "-0", "1e-2"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        Text claim = {0};
        text_printf(&claim, "claim x == %s;", texts[i]);
        assert_true(belay_set_number(*state, "x", texts[i]));
        assert_int_equal(belay_check_text(*state, "test", claim.at), BELAY_YES);
        text_clear(&claim);
    }
}

static void a_curve_comes_back_exactly(void **state) {
    size_t count = 0;
    const BelayPoint *vertices = belay_curve(*state, "reverse(Q)", &count);
    assert_int_equal(count, 3);
    assert_string_equal(vertices[0].x.exact, "4");
    assert_string_equal(vertices[1].y.exact, "sqrt(3)");
    assert_true(vertices[1].y.nearest == sqrt(3));
    assert_null(belay_curve(*state, "3", &count));
    assert_int_equal(count, 0);
}

static void a_distance_has_its_value_place_and_certificate(void **state) {
    const BelayDistance *d = NULL;
    BelayDistanceQuery query = {.measure = "frechet", .certificate = true};
    assert_int_equal(belay_distance(*state, &query, &d), BELAY_YES);
    assert_string_equal(d->value.exact, "sqrt(3)");
    assert_string_equal(d->at[0].exact, "3/8");
    assert_string_equal(d->at[1].exact, "1");
    assert_accepted(d->report.certificate);
    /* One result may be an argument of the next call. */
    query.eps = d->upper.exact;
    assert_int_equal(belay_distance(*state, &query, &d), BELAY_YES);
    query.eps = "sqrt(3) - 1/10^40";
    assert_int_equal(belay_distance(*state, &query, &d), BELAY_NO);
    assert_accepted(d->report.certificate);
    query = (BelayDistanceQuery){.measure = "hausdorff", .q = "P + (0, 2)"};
    assert_int_equal(belay_distance(*state, &query, &d), BELAY_YES);
    assert_string_equal(d->value.exact, "2");
    assert_null(d->report.certificate);
}

static void a_bad_query_has_no_result(void **state) {
    static const struct {
        BelayDistanceQuery query;
        const char *message;
    } bad[] = {{{.measure = NULL}, "there is no measure ''"},
               {{.measure = "frechet", .k = "2"}, "frechet takes no -k"},
               {{.measure = "cover"}, "needs -k"},
               {{.measure = "station", .k = "5/2"}, "whole number"},
               {{.measure = "frechet", .eps = "-1"}, "--eps cannot be negative"},
               {{.measure = "frechet", .p = "R"}, "unknown name 'R'"}};
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        const BelayDistance *d = &(BelayDistance){0};
        assert_int_equal(belay_distance(*state, &bad[i].query, &d), BELAY_ERROR);
        assert_null(d);
        assert_error(*state, bad[i].message);
    }
    const BelayStations *s = NULL;
    Belay *empty = belay_new(NULL);
    assert_int_equal(belay_stations(empty, &(BelayStationsQuery){.eps = "1"}, &s), BELAY_ERROR);
    assert_error(empty, "there is no curve P");
    belay_free(empty);
    assert_int_equal(belay_stations(NULL, &(BelayStationsQuery){.eps = "1"}, &s), BELAY_ERROR);
    assert_true(belay_is_out_of_memory(NULL));
}

static void stations_come_with_a_cover_that_holds(void **state) {
    const BelayStations *s = NULL;
    assert_true(belay_set_curve(*state, "Q", (const double[]){0, 0, 0, 0, 4, 0}, 3));
    BelayStationsQuery query = {.eps = "1", .cover = true, .certificate = true};
    assert_int_equal(belay_stations(*state, &query, &s), BELAY_YES);
    assert_int_equal(s->lower, 5);
    assert_int_equal(s->upper, 5);
    assert_int_equal(s->station_counts[0] + s->station_counts[1], 7);
    const BelayStation *end = &s->stations[1][s->station_counts[1] - 1];
    assert_string_equal(end->at.exact, "2"); /* the repeated vertex counts */
    assert_string_equal(end->point.x.exact, "4");
    assert_accepted(s->report.certificate);
    assert_int_equal(belay_load_text(*state, "cover", s->cover), BELAY_YES);
    assert_int_equal(belay_check_text(*state, "test", "claim valid(C, 1);"), BELAY_YES);
    query.k = "4";
    assert_int_equal(belay_stations(*state, &query, &s), BELAY_NO);
    assert_int_equal(s->lower, 5);
}

static void no_cover_is_told_from_none_found(void **state) {
    const BelayStations *s = NULL;
    BelayStationsQuery query = {.eps = "0", .cover = true};
    assert_int_equal(belay_stations(*state, &query, &s), BELAY_NO);
    assert_true(s->lower == BELAY_NONE && s->upper == BELAY_NONE);
    assert_null(s->cover);
    belay_set_timeout(*state, 1e-9);
    query = (BelayStationsQuery){.q = "P", .eps = "1/1000"};
    assert_int_equal(belay_stations(*state, &query, &s), BELAY_UNKNOWN);
    assert_true(s->lower < s->upper);
    assert_string_equal(s->stopped, "out of time");
    belay_set_timeout(*state, 0);
    query.eps = "1";
    assert_int_equal(belay_stations(*state, &query, &s), BELAY_YES);
}

static void loading_passes_over_claims(void **state) {
    assert_int_equal(belay_load_text(*state, "test", "claim false; let a = 2;"), BELAY_YES);
    assert_int_equal(belay_check_text(*state, "test", "claim a == 3;"), BELAY_NO);
    assert_int_equal(belay_load_text(*state, "test", "let b = ;"), BELAY_ERROR);
    assert_true(belay_is_source(*state, "let b = ;"));
    assert_false(belay_is_source(*state, "0 0\n1 1\n"));
}

/* ---- Callbacks and stacks ---- */

typedef struct {
    Belay *belay;
    pthread_t thread; /* that makes the calls */
    size_t claims, strays;
    BelayVerdict verdicts[2];
    bool is_too_deep;
} Host;

static bool ask_meanwhile(void *context, const BelayClaim *claim) {
    Host *host = context;
    const char *value = belay_number(host->belay, "f(400)", NULL);
    (void)claim;
    if (value && strcmp(value, "400") == 0)
        host->claims++;
    if (!pthread_equal(pthread_self(), host->thread))
        host->strays++;
    return true;
}

static void *recurse(void *context) {
    Host *host = context;
    host->thread = pthread_self();
    host->belay = belay_new(&(BelayOptions){.on_claim = ask_meanwhile, .context = host});
    host->verdicts[0] =
        belay_check_text(host->belay, "test",
                         "gadget f(n) { if n == 0 { return 0; } return 1 + f(n - 1); }"
                         "claim f(400) == 0; claim f(400) == 400;");
    host->verdicts[1] = belay_check_text(host->belay, "test", "print f(100000);");
    host->is_too_deep = strstr(belay_error(host->belay), "nest more than") != NULL;
    belay_free(host->belay);
    return NULL;
}

static void assert_recursed(const Host *host) {
    assert_int_equal(host->verdicts[0], BELAY_NO);
    assert_int_equal(host->verdicts[1], BELAY_ERROR);
    assert_true(host->is_too_deep);
    assert_int_equal(host->claims, 2);
    assert_int_equal(host->strays, 0);
}

static void a_call_from_a_callback_leaves_a_refutation_standing(void **state) {
    Host host = {0};
    (void)state;
    recurse(&host);
    assert_recursed(&host);
}

static void a_small_stack_is_enough(void **state) {
    static const size_t kibibytes[] = {512, 128};
    (void)state;
    for (size_t i = 0; i < COUNT_OF(kibibytes); i++) {
        Host host = {0};
        pthread_t thread;
        pthread_attr_t attributes;
        assert_int_equal(pthread_attr_init(&attributes), 0);
        assert_int_equal(pthread_attr_setstacksize(&attributes, kibibytes[i] * 1024), 0);
        assert_int_equal(pthread_create(&thread, &attributes, recurse, &host), 0);
        assert_int_equal(pthread_join(thread, NULL), 0);
        pthread_attr_destroy(&attributes);
        assert_recursed(&host);
    }
}

/* ---- The host's arithmetic ---- */

static void set_odd_arithmetic(void) {
    fesetround(FE_UPWARD);
#ifdef __SSE2__
    _mm_setcsr(_mm_getcsr() | _MM_FLUSH_ZERO_ON | _MM_DENORMALS_ZERO_ON);
#endif
}

static bool note_rounding(void *rounding, const BelayClaim *claim) {
    (void)claim;
    *(int *)rounding = fegetround();
    return true;
}

static void the_host_s_arithmetic_neither_counts_nor_changes(void **state) {
    int in_callback = FE_TONEAREST;
    double third = 0;
    (void)state;
    set_odd_arithmetic();
    Belay *belay = belay_new(&(BelayOptions){.on_claim = note_rounding, .context = &in_callback});
    belay_number(belay, "1/3", &third);
    belay_set_double(belay, "least", 0x1p-1074);
    BelayVerdict verdict = belay_check_text(belay, "test", "claim true; claim least == 2^-1074;");
    belay_free(belay);
    int afterwards = fegetround();
    fesetenv(FE_DFL_ENV);
    assert_true(third == 0x1.5555555555555p-2);
    assert_int_equal(verdict, BELAY_YES);
    assert_int_equal(in_callback, FE_UPWARD);
    assert_int_equal(afterwards, FE_UPWARD);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        BELAY_TEST(a_double_stands_for_exactly_itself),
        BELAY_TEST(a_bad_coordinate_is_named_and_defines_nothing),
        BELAY_TEST(plain_numbers_mean_what_they_do_in_the_language),
        BELAY_TEST(a_curve_comes_back_exactly),
        BELAY_TEST(a_distance_has_its_value_place_and_certificate),
        BELAY_TEST(a_bad_query_has_no_result),
        BELAY_TEST(stations_come_with_a_cover_that_holds),
        BELAY_TEST(no_cover_is_told_from_none_found),
        BELAY_TEST(loading_passes_over_claims),
        cmocka_unit_test(a_call_from_a_callback_leaves_a_refutation_standing),
        cmocka_unit_test(the_host_s_arithmetic_neither_counts_nor_changes),
        cmocka_unit_test(a_small_stack_is_enough)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
