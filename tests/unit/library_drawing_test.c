/* Drawings, explanations, pages, export, import and segments, through the public header alone. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "belay.h"

#define WIRE                                                                                       \
    "curve P = (0, 0) -- (5, 0); curve Q = P;\n"                                                   \
    "claim stations(P, Q, 1) == 6;\n"                                                              \
    "claim stations(P, Q, 1) <= 5;\n"                                                              \
    "claim 1 < 2;\n"

/* A search for stations stops short on these if it has no time. */
#define LONG_PAIR                                                                                  \
    "curve P = join([(i, (i * i) % 7 / 8) for i in 0 .. 60]);\n"                                   \
    "curve Q = join([(i + 1/3, (i * i) % 5 / 8) for i in 0 .. 59]);\n"

static const volatile sig_atomic_t always = 1;

static Belay *open_with(BelayOptions options) {
    char checker[4096];
    const char *build = getenv("BUILD");
    snprintf(checker, sizeof checker, "%s/belay-check", build ? build : ".");
    if (!options.checker)
        options.checker = checker;
    return belay_new(&options);
}

static int belay_open(void **state) {
    *state = open_with((BelayOptions){0});
    assert_true(belay_set_curve(*state, "P", (const double[]){0, 0, 4, 0}, 2));
    assert_true(belay_set_curve(*state, "Q", (const double[]){0, 0.5, 2, 0.75, 4, 0.5}, 3));
    return 0;
}

static int belay_close(void **state) {
    belay_free(*state);
    return 0;
}

#define BELAY_TEST(test) cmocka_unit_test_setup_teardown(test, belay_open, belay_close)

static void assert_has(const char *text, const char *part) {
    assert_non_null(text);
    if (!strstr(text, part))
        fail_msg("'%s' is not in '%.300s'", part, text);
}

static void assert_lacks(const char *text, const char *part) {
    if (strstr(text, part))
        fail_msg("'%s' is in '%.300s'", part, text);
}

static void load(Belay *belay, const char *source) {
    if (belay_load_text(belay, "test", source) != BELAY_YES)
        fail_msg("%s", belay_error(belay));
}

static const BelayDrawing *drawn(Belay *belay, BelayDrawQuery query, BelayVerdict expected) {
    const BelayDrawing *result = NULL;
    BelayVerdict verdict = belay_draw(belay, &query, &result);
    assert_string_equal(belay_error(belay), "");
    assert_int_equal(verdict, expected);
    assert_non_null(result);
    return result;
}

static const char *document(Belay *belay, BelayDrawQuery query) {
    return drawn(belay, query, BELAY_YES)->document;
}

static void assert_same_picture(Belay *belay, BelayDrawQuery one, BelayDrawQuery other) {
    char *first = strdup(document(belay, one));
    assert_string_equal(first, document(belay, other));
    free(first);
}

/* ---- Drawings ---- */

static void each_format_is_a_document(void **state) {
    assert_has(document(*state, (BelayDrawQuery){0}), "</svg>");
    assert_has(document(*state, (BelayDrawQuery){.format = BELAY_TIKZ}), "\\end{tikzpicture}");
    assert_has(document(*state, (BelayDrawQuery){.format = BELAY_IPE}), "</ipe>");
}

static void an_svg_has_nothing_that_could_clash(void **state) {
    const BelayDrawQuery *queries[] = {
        &(BelayDrawQuery){
            .eps = "1", .disks = true, .zone = true, .legend = true, .crop = "0,-1,2,1"},
        &(BelayDrawQuery){.eps = "1", .stairs = true},
        &(BelayDrawQuery){.eps = "1", .phases = true},
        &(BelayDrawQuery){.claim = "1", .file.text = WIRE},
    };
    static const char *const shared[] = {"id=", "<style", "<script", "url(", "href", "<?xml"};
    for (size_t i = 0; i < sizeof queries / sizeof *queries; i++) {
        const char *svg = document(*state, *queries[i]);
        for (size_t j = 0; j < sizeof shared / sizeof *shared; j++)
            assert_lacks(svg, shared[j]);
    }
}

static void expressions_stand_for_the_curves(void **state) {
    load(*state, "curve A = P; curve B = Q;");
    assert_same_picture(*state, (BelayDrawQuery){.eps = "1", .cover = true},
                        (BelayDrawQuery){.p = "A", .q = "B", .eps = "1", .cover = true});
    char *phases = strdup(document(*state, (BelayDrawQuery){.eps = "1", .phases = true}));
    assert_true(belay_set_curve(*state, "P", (const double[]){9, 9}, 1));
    assert_string_equal(
        phases, document(*state, (BelayDrawQuery){.p = "A", .q = "B", .eps = "1", .phases = true}));
    free(phases);
}

static void one_vertex_is_drawn(void **state) {
    assert_has(document(*state, (BelayDrawQuery){.p = "(1, 2)", .alone = true}), "</svg>");
    BelayDrawQuery query = {.p = "(1, 2)", .q = "(1, 2)", .eps = "0", .leash = {"0", "0"}};
    assert_lacks(document(*state, query), "nan");
    query = (BelayDrawQuery){.p = "(1, 2)", .q = "(1, 2)", .eps = "1", .disks = true};
    assert_lacks(document(*state, query), "nan");
    query.stairs = true;
    assert_lacks(document(*state, query), "nan");
}

static void what_does_not_exist_gives_no_and_a_picture(void **state) {
    const BelayDrawing *result =
        drawn(*state, (BelayDrawQuery){.eps = "1/4", .cover = true}, BELAY_NO);
    assert_has(result->text, "no cover");
    assert_has(result->document, "class=\"fault\"");
    result = drawn(*state, (BelayDrawQuery){.eps = "1/4", .stairs = true}, BELAY_NO);
    assert_has(result->document, "</svg>");
}

static void count_search(void *count, const BelayProgress *progress) {
    (void)progress;
    ++*(size_t *)count;
}

static void a_cover_that_was_found_is_drawn_with_no_search(void **state) {
    (void)state;
    size_t searches = 0;
    Belay *belay = open_with((BelayOptions){.context = &searches, .on_search = count_search});
    load(belay, "curve P = (0, 0) -- (0, 0) -- (5, 0); curve Q = (0, 1/2) -- (5, 1/2);");
    static const char *const radii[] = {"1", "2"};
    for (size_t i = 0; i < 2; i++) {
        const BelayStations *found = NULL;
        BelayStationsQuery query = {.eps = radii[i], .cover = true};
        assert_int_equal(belay_stations(belay, &query, &found), BELAY_YES);
        assert_true(searches > 0);
        searches = 0;
        BelayDrawQuery drawing = {.eps = radii[i], .disks = true, .stations = found->cover};
        const BelayDrawing *result = drawn(belay, drawing, BELAY_YES);
        assert_int_equal(searches, 0);
        assert_string_equal(result->text, "");
        assert_has(result->document, "class=\"disks\"");
        assert_lacks(result->document, "class=\"uncovered\"");
    }
    belay_free(belay);
}

static void a_given_cover_is_drawn_as_it_is(void **state) {
    const char *source = "cover C = cover(P, [0, 1], Q, [0, 1, 2]);";
    BelayDrawQuery given = {.eps = "1", .stations = source};
    assert_has(document(*state, given), "class=\"uncovered\"");
    load(*state, source);
    assert_same_picture(*state, given, (BelayDrawQuery){.eps = "1", .cover = true});
    given.p = "Q";
    given.q = "P";
    given.stations = "cover C = cover(P, [0, 1, 2], Q, [0, 1]);";
    assert_has(document(*state, given), "</svg>");
}

static void a_leash_shows_where_a_distance_is_attained(void **state) {
    const BelayDistance *d = NULL;
    assert_int_equal(belay_distance(*state, &(BelayDistanceQuery){.measure = "hausdorff"}, &d),
                     BELAY_YES);
    char *leash =
        strdup(document(*state, (BelayDrawQuery){.leash = {d->at[0].exact, d->at[1].exact}}));
    assert_has(leash, "class=\"fault\"");
    assert_string_equal(leash, document(*state, (BelayDrawQuery){.leash = {"1/2", "1"}}));
    assert_string_not_equal(leash, document(*state, (BelayDrawQuery){.leash = {"1", "2"}}));
    free(leash);
    BelayDrawQuery query = {.eps = "1", .cover = true, .leash = {"0", "0"}};
    assert_has(document(*state, query), "class=\"fault\"");
}

static void a_claim_is_run_apart_from_the_belay(void **state) {
    assert_has(document(*state, (BelayDrawQuery){.claim = "1", .file.text = WIRE "let x = y;"}),
               "class=\"rows\"");
    assert_string_equal(belay_number(*state, "length(P)", NULL), "4");
}

static void a_bad_query_is_named_and_does_no_harm(void **state) {
    static const struct {
        BelayDrawQuery query;
        const char *message;
    } bad[] = {
        {{.format = (BelayFormat)3}, "the format must be"},
        {{.p = "nothing"}, "unknown name"},
        {{.q = "3"}, "expected a curve"},
        {{.show = "nothing"}, "unknown name"},
        {{.show = "P", .p = "P"}, "p does not go with --show"},
        {{.alone = true, .q = "Q"}, "alone does not go with q"},
        {{.alone = true, .eps = "1", .cover = true}, "this is one curve"},
        {{.alone = true, .eps = "1", .phases = true}, "this is one curve"},
        {{.cover = true}, "needs --eps"},
        {{.eps = "-1"}, "cannot be negative"},
        {{.leash = {"0", NULL}}, "two parameters"},
        {{.leash = {"0", "2.5"}}, "of Q go from 0 to 2"},
        {{.leash = {"-1", "0"}}, "cannot be negative"},
        {{.leash = {"0", "0"}, .eps = "1", .diagram = true}, "leash does not go with --diagram"},
        {{.eps = "1", .stations = ""}, "defines no cover C"},
        {{.eps = "1", .stations = "cover C = cover(P, [0, 7], Q, [0, 2]);"}, "stations:1:"},
        {{.eps = "1", .stations = "cover C = cover(P, [0, 1], P, [0, 1]);"}, "defines no cover C"},
        {{.eps = "1", .stations = "", .stairs = true}, "stations does not go with --stairs"},
        {{.marks = "nothing"}, "no mark of this picture"},
        {{.marks = ""}, "--marks takes names"},
        {{.width = ""}, "--width takes a length"},
        {{.crop = "8,8,9,9"}, "nothing is within"},
        {{.p = "(0, 0) -- (1e400, 0)"}, "too large to draw"},
        {{.file.text = WIRE}, "only for --claim"},
        {{.claim = "1"}, "one .belay file"},
        {{.claim = "0", .file.text = WIRE}, "a number from 1"},
        {{.claim = "3", .file = {"wire", WIRE}}, "wire:4:1: error: this claim is about no curve"},
        {{.claim = "4", .file.text = WIRE}, "no claim 4, as the file makes 3"},
        {{.claim = "1", .file.text = ""}, "no claim 1, as the file makes 0"},
        {{.claim = "1", .file.text = "claim frechet(P, Q) < 1;"}, "unknown name"},
    };
    const BelayDrawQuery good = {.eps = "1", .disks = true};
    char *before = strdup(document(*state, good));
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        const BelayDrawing *result = &(BelayDrawing){0};
        assert_int_equal(belay_draw(*state, &bad[i].query, &result), BELAY_ERROR);
        assert_null(result);
        assert_has(belay_error(*state), bad[i].message);
        assert_string_equal(document(*state, good), before);
    }
    free(before);
}

static void an_empty_belay_has_nothing_to_give(void **state) {
    (void)state;
    Belay *belay = open_with((BelayOptions){0});
    const BelayDrawing *drawing = NULL;
    const BelayExport *curves = NULL;
    const BelaySegments *segments = NULL;
    assert_int_equal(belay_draw(belay, &(BelayDrawQuery){0}, &drawing), BELAY_ERROR);
    assert_string_equal(belay_error(belay), "there is no curve P");
    assert_int_equal(belay_export(belay, &(BelayExportQuery){0}, &curves), BELAY_ERROR);
    assert_string_equal(belay_error(belay), "there are no curves");
    assert_int_equal(belay_segments(belay, &(BelaySegmentsQuery){0}, &segments), BELAY_ERROR);
    assert_has(belay_error(belay), "no list of segments F");
    belay_free(belay);
    assert_int_equal(belay_draw(NULL, &(BelayDrawQuery){0}, &drawing), BELAY_ERROR);
    assert_null(belay_take_page(NULL, "", ""));
}

static void labels_stay_text(void **state) {
    load(*state, "let a = (1, 0);");
    BelayDrawQuery query = {.marks = "a=</text><script>&\\input{x}%"};
    const char *svg = document(*state, query);
    assert_has(svg, "&lt;script&gt;&amp;");
    assert_lacks(svg, "<script");
    query.format = BELAY_IPE;
    assert_lacks(document(*state, query), "<script");
    query.format = BELAY_TIKZ;
    assert_lacks(document(*state, query), "\\input{x}");
    query.tex = true;
    assert_has(document(*state, query), "\\input{x}");
}

static void with_no_time_nothing_is_settled(void **state) {
    (void)state;
    Belay *belay = open_with((BelayOptions){.interrupted = &always});
    load(belay, LONG_PAIR);
    const BelayDrawing *result =
        drawn(belay, (BelayDrawQuery){.eps = "1", .cover = true}, BELAY_UNKNOWN);
    assert_has(result->document, "</svg>");
    const BelayExplanation *words = NULL;
    BelayExplainQuery query = {.file.text = LONG_PAIR "claim stations(P, Q, 1) <= 70;",
                               .claim = "1"};
    assert_int_equal(belay_explain(belay, &query, &words), BELAY_UNKNOWN);
    assert_null(words);
    assert_has(belay_error(belay), "not decided");
    belay_free(belay);
}

/* ---- Explanations and pages ---- */

static void a_proof_comes_with_its_figure_and_certificate(void **state) {
    const BelayExplanation *result = NULL;
    BelayExplainQuery query = {
        .file.text = WIRE, .claim = "1", .figure = true, .certificate = true};
    assert_int_equal(belay_explain(*state, &query, &result), BELAY_YES);
    assert_has(result->text, "6 pitches");
    assert_has(result->figure, "</svg>");
    assert_int_equal(
        belay_check_certificate(*state, &(BelayInput){.text = result->certificate}, false, NULL),
        BELAY_YES);
    query = (BelayExplainQuery){.file.text = WIRE, .claim = "2", .tex = true};
    assert_int_equal(belay_explain(*state, &query, &result), BELAY_NO);
    assert_has(result->text, "\\begin{tikzpicture}");
    assert_null(result->figure);
    assert_null(result->certificate);
}

static void assert_unexplained(Belay *belay, BelayExplainQuery query, const char *message) {
    const BelayExplanation *result = &(BelayExplanation){0};
    assert_int_equal(belay_explain(belay, &query, &result), BELAY_ERROR);
    assert_null(result);
    assert_has(belay_error(belay), message);
}

static void an_explanation_needs_a_claim(void **state) {
    assert_unexplained(*state, (BelayExplainQuery){.file.text = WIRE}, "needs --claim");
    assert_unexplained(*state, (BelayExplainQuery){.claim = "1"}, "needs a path or a text");
    assert_unexplained(*state, (BelayExplainQuery){.file.text = WIRE, .claim = "0"}, "from 1");
    assert_unexplained(*state, (BelayExplainQuery){.file.text = WIRE, .claim = "4"}, "no claim 4");
    assert_unexplained(*state, (BelayExplainQuery){.file.text = WIRE, .claim = "3", .figure = true},
                       "no count of pitches");
}

static void nothing_is_told_that_the_checker_has_not_accepted(void **state) {
    (void)state;
    static const char *const checkers[] = {"false", "./no-such-checker"};
    for (size_t i = 0; i < 2; i++) {
        Belay *belay = open_with((BelayOptions){.checker = checkers[i]});
        assert_unexplained(belay, (BelayExplainQuery){.file.text = WIRE, .claim = "1"},
                           "belay-check");
        belay_free(belay);
    }
}

static bool add_to_page(void *belay, const BelayClaim *claim) {
    return belay_add_to_page(*(Belay **)belay, claim);
}

static void a_page_gathers_claims(void **state) {
    (void)state;
    Belay *belay = NULL;
    belay = open_with((BelayOptions){.drawings = true, .context = &belay, .on_claim = add_to_page});
    assert_int_equal(belay_check_text(belay, "<wire>", WIRE), BELAY_NO);
    assert_true(belay_add_to_page(belay, &(BelayClaim){.label = "<i>", .verdict = BELAY_ERROR}));
    const char *page = belay_take_page(belay, "<title & more>", NULL);
    assert_has(page, "id=\"claim-1\" class=\"proved\"");
    assert_has(page, "id=\"claim-2\" class=\"refuted\"");
    assert_has(page, "id=\"claim-4\" class=\"unknown\"");
    assert_has(page, "<figure><svg");
    assert_has(page, "&lt;title &amp; more&gt;");
    assert_has(page, "&lt;i&gt;");
    assert_lacks(page, "<wire>");
    assert_lacks(belay_take_page(belay, NULL, NULL), "id=\"claim-");
    assert_true(belay_add_to_page(belay, &(BelayClaim){0}));
    assert_has(belay_take_page(belay, NULL, NULL), "id=\"claim-1\"");
    belay_free(belay);
}

/* ---- Export, import and segments ---- */

static void export_lists_the_curves(void **state) {
    const BelayExport *result = NULL;
    load(*state, "curve R = (0, 0) -- (sqrt(2), 1e400);");
    assert_true(belay_set_curve(*state, "S", (const double[]){1, 2}, 1));
    assert_int_equal(belay_export(*state, &(BelayExportQuery){.json = true}, &result), BELAY_ERROR);
    assert_has(belay_error(*state), "a coordinate of R is too large for a double");
    assert_int_equal(belay_export(*state, &(BelayExportQuery){0}, &result), BELAY_YES);
    assert_int_equal(result->count, 4);
    assert_string_equal(result->names[3], "S");
    assert_has(result->text, "curve P = (0, 0) -- (4, 0);\n");
    assert_int_equal(belay_export(*state, &(BelayExportQuery){.defined_only = true}, &result),
                     BELAY_YES);
    assert_int_equal(result->count, 3);
}

static void an_ipe_drawing_comes_back_exactly(void **state) {
    const BelayImport *result = NULL;
    BelayDrawQuery drawing = {.format = BELAY_IPE, .q = "(0, 1) -- (sqrt(2), 1/3)"};
    BelayImportQuery query = {.file.text = document(*state, drawing)};
    assert_int_equal(belay_import(*state, &query, &result), BELAY_YES);
    assert_has(result->text, "exact as belay drew it");
    Belay *other = open_with((BelayOptions){0});
    load(other, result->source);
    assert_string_equal(belay_number(other, "Q[1].x^2 + Q[1].y", NULL), "7/3");
    belay_free(other);
}

static void a_bad_import_has_no_result(void **state) {
    static const struct {
        BelayImportQuery query;
        const char *message;
    } bad[] = {
        {{.page = "1"}, "needs a path or a text"},
        {{.file.text = ""}, "drawing"},
        {{.file = {"cut", "<ipe><page>"}}, "cut"},
        {{.file.text = "<ipe><page/></ipe>"}, "drawing"},
        {{.file.text = "<ipe><page/><page/></ipe>"}, "has 2 pages"},
        {{.file.text = "<ipe><page/></ipe>", .page = "0"}, "no page 0"},
        {{.file.text = "<ipe><page/></ipe>", .unit = "0"}, "--unit must be positive"},
    };
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        const BelayImport *result = &(BelayImport){0};
        assert_int_equal(belay_import(*state, &bad[i].query, &result), BELAY_ERROR);
        assert_null(result);
        assert_has(belay_error(*state), bad[i].message);
    }
}

static void segments_come_with_bounds_and_a_certificate(void **state) {
    const BelaySegments *result = NULL;
    load(*state, "let F = [(0, 1/4) -- (1/2, 1/4), (1/2, 3/4) -- (1, 3/4),\n"
                 "         (1/4, 0) -- (1/4, 1/2), (1/2, 1/2) -- (1/2, 1)];");
    assert_int_equal(belay_segments(*state, &(BelaySegmentsQuery){.k = "6"}, &result), BELAY_NO);
    assert_null(result->cover);
    assert_null(result->report.certificate);
    BelaySegmentsQuery query = {.cover = true, .certificate = true};
    assert_int_equal(belay_segments(*state, &query, &result), BELAY_YES);
    assert_int_equal(result->lower, 7);
    assert_int_equal(result->upper, 7);
    assert_has(result->report.text, result->cover);
    BelayInput certificate = {.text = result->report.certificate};
    assert_int_equal(belay_check_certificate(*state, &certificate, false, NULL), BELAY_YES);
}

static void segments_may_have_no_cover(void **state) {
    const BelaySegments *result = NULL;
    load(*state, "let F = [(0, 1/4) -- (1/2, 1/4)];");
    assert_int_equal(belay_segments(*state, &(BelaySegmentsQuery){.cover = true}, &result),
                     BELAY_NO);
    assert_int_equal(result->lower, BELAY_NONE);
    assert_int_equal(result->upper, BELAY_NONE);
    assert_null(result->cover);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        BELAY_TEST(each_format_is_a_document),
        BELAY_TEST(an_svg_has_nothing_that_could_clash),
        BELAY_TEST(expressions_stand_for_the_curves),
        BELAY_TEST(one_vertex_is_drawn),
        BELAY_TEST(what_does_not_exist_gives_no_and_a_picture),
        cmocka_unit_test(a_cover_that_was_found_is_drawn_with_no_search),
        BELAY_TEST(a_given_cover_is_drawn_as_it_is),
        BELAY_TEST(a_leash_shows_where_a_distance_is_attained),
        BELAY_TEST(a_claim_is_run_apart_from_the_belay),
        BELAY_TEST(a_bad_query_is_named_and_does_no_harm),
        cmocka_unit_test(an_empty_belay_has_nothing_to_give),
        BELAY_TEST(labels_stay_text),
        cmocka_unit_test(with_no_time_nothing_is_settled),
        BELAY_TEST(a_proof_comes_with_its_figure_and_certificate),
        BELAY_TEST(an_explanation_needs_a_claim),
        cmocka_unit_test(nothing_is_told_that_the_checker_has_not_accepted),
        cmocka_unit_test(a_page_gathers_claims),
        BELAY_TEST(export_lists_the_curves),
        BELAY_TEST(an_ipe_drawing_comes_back_exactly),
        BELAY_TEST(a_bad_import_has_no_result),
        BELAY_TEST(segments_come_with_bounds_and_a_certificate),
        BELAY_TEST(segments_may_have_no_cover),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
