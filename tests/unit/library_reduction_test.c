/* Reductions and certificates through the public header. */
#include <fcntl.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "belay.h"

#include <cmocka.h>

enum { PATH_ROOM = 4096, MOST_PIECES = 8, MOST_DESCRIPTORS = 256, LARGE = 1 << 22 };

#define NO_TIME 1e-9
#define LITERALS(...)                                                                              \
    {                                                                                              \
        .literals = (const int[]){__VA_ARGS__},                                                    \
        .literal_count = sizeof(int[]){__VA_ARGS__} / sizeof(int)                                  \
    }

#define CURVES "curve P = (0, 0) -- (2, 0); curve Q = (0, 1) -- (2, 1);\n"
static const char claims[] = CURVES "claim frechet(P, Q) <= 1; claim hausdorff(P, Q) > 1/2;";

typedef struct {
    char library[PATH_ROOM], checker[PATH_ROOM];
    char directory[PATH_ROOM], file[2 * PATH_ROOM]; /* the only one that a test makes there */
    Belay *belay;
    char *pieces[MOST_PIECES];
    size_t piece_count, claims, notes, descriptors;
} Bench;

static volatile sig_atomic_t interrupted;

static void on_signal(int number) {
    (void)number;
    interrupted = 1;
}

static bool count_claim(void *context, const BelayClaim *claim) {
    assert_non_null(strstr(claim->statement, "(P, Q)"));
    ((Bench *)context)->claims++;
    return true;
}

static void count_note(void *context, const char *note) {
    assert_true(*note != '\0');
    ((Bench *)context)->notes++;
}

static void keep_piece(void *context, const char *piece) {
    Bench *s = context;
    assert_true(s->piece_count < MOST_PIECES);
    s->pieces[s->piece_count++] = strdup(piece);
}

static void use_checker(Bench *s, const char *checker) {
    belay_free(s->belay);
    s->belay = belay_new(&(BelayOptions){.library = s->library,
                                         .checker = checker,
                                         .interrupted = &interrupted,
                                         .context = s,
                                         .on_claim = count_claim,
                                         .on_note = count_note,
                                         .on_certificate = keep_piece});
}

static size_t open_descriptors(void) {
    size_t count = 0;
    for (int descriptor = 0; descriptor < MOST_DESCRIPTORS; descriptor++)
        if (fcntl(descriptor, F_GETFD) >= 0)
            count++;
    return count;
}

/* The library's temporary files go to the directory too. */
static int bench_open(void **state) {
    Bench *s = *state = calloc(1, sizeof *s);
    assert_non_null(s);
    snprintf(s->library, PATH_ROOM, "%s/proofs", getenv("ROOT"));
    snprintf(s->checker, PATH_ROOM, "%s/belay-check", getenv("BUILD"));
    snprintf(s->directory, PATH_ROOM, "%s/reduction-test-%ld", getenv("BUILD"), (long)getpid());
    snprintf(s->file, sizeof s->file, "%s/file", s->directory);
    assert_int_equal(mkdir(s->directory, 0700), 0);
    setenv("TMPDIR", s->directory, 1);
    interrupted = 0;
    s->descriptors = open_descriptors();
    use_checker(s, s->checker);
    return 0;
}

/* No test may leave a child, a descriptor or a file. */
static int bench_close(void **state) {
    Bench *s = *state;
    assert_int_equal(waitpid(-1, NULL, WNOHANG), -1);
    assert_int_equal(open_descriptors(), s->descriptors);
    unlink(s->file);
    assert_int_equal(rmdir(s->directory), 0);
    belay_free(s->belay);
    for (size_t i = 0; i < s->piece_count; i++)
        free(s->pieces[i]);
    free(s);
    return 0;
}

#define BENCH_TEST(test) cmocka_unit_test_setup_teardown(test, bench_open, bench_close)

static void assert_has(const char *text, const char *part) {
    if (!text || !strstr(text, part))
        fail_msg("'%s' is not in '%s'", part, text ? text : "NULL");
}

static void use_mock(Bench *s, const char *script) {
    FILE *file = fopen(s->file, "w");
    assert_non_null(file);
    fprintf(file, "#!/bin/sh\nreal=$BUILD/belay-check\n%s\n", script);
    assert_int_equal(fclose(file), 0);
    assert_int_equal(chmod(s->file, 0700), 0);
    use_checker(s, s->file);
}

/* The installed gadgets, with another line for the one that starts so. */
static const char *gadgets_with(Bench *s, const char *start, const char *other) {
    char path[2 * PATH_ROOM], line[PATH_ROOM];
    snprintf(path, sizeof path, "%s/gadgets.belay", s->library);
    FILE *in = fopen(path, "r"), *out = fopen(s->file, "w");
    assert_true(in && out);
    while (fgets(line, sizeof line, in))
        fputs(strncmp(line, start, strlen(start)) == 0 ? other : line, out);
    fclose(in);
    assert_int_equal(fclose(out), 0);
    return s->file;
}

static const char *tied_gadgets(Bench *s) {
    return gadgets_with(
        s, "gadget separator() = ", "gadget separator() = plain(above, (0, 0) ++ 4*E);\n");
}

/* Leaves one piece for each claim. */
static void certify_claims(Bench *s) {
    assert_int_equal(belay_check_text(s->belay, "claims", claims), BELAY_YES);
    assert_int_equal(s->piece_count, 2);
    s->claims = 0;
}

static BelayVerdict verify(const BelayVerification **result, Bench *s, const char *source,
                           size_t pieces) {
    BelayInput inputs[2] = {{.text = s->pieces[0]}, {"second", s->pieces[1]}};
    BelayVerifyQuery query = {
        .file.text = source, .certificates = inputs, .certificate_count = pieces};
    return belay_verify(s->belay, &query, result);
}

static BelayVerdict check(Bench *s, const char *certificate) {
    return belay_check_certificate(s->belay, &(BelayInput){.text = certificate}, false, NULL);
}

static void assert_fails(const Bench *s, BelayVerdict verdict, const char *part) {
    assert_int_equal(verdict, BELAY_ERROR);
    assert_has(belay_error(s->belay), part);
}

/* ---- Certificates ---- */

static void claims_follow_only_from_their_certificates(void **state) {
    Bench *s = *state;
    const BelayVerification *result = NULL;
    certify_claims(s);
    assert_int_equal(verify(&result, s, claims, 2), BELAY_YES);
    assert_has(result->report.text, "2 of 2 claims verified");
    assert_int_equal(s->claims, 2);
    assert_int_equal(verify(&result, s, claims, 1), BELAY_UNKNOWN);
    assert_int_equal(result->verified, 1);
    assert_int_equal(verify(&result, s, CURVES "claim frechet(P, Q) > 1;", 2), BELAY_NO);
    assert_int_equal(result->refuted, 1);
    assert_fails(s, verify(&result, s, "claim", 2), "source:1");
    assert_fails(s, verify(&result, s, claims, 0), "at least one certificate");
    assert_fails(s, verify(&result, s, NULL, 1), "needs a path or a text");
    assert_null(result);
}

static void pieces_join_into_one_certificate(void **state) {
    Bench *s = *state;
    certify_claims(s);
    const char *pieces[] = {s->pieces[0], s->pieces[1], "end\n"}, *statement = NULL;
    BelayInput whole = {.text = belay_join_certificates(s->belay, pieces, 2)};
    assert_int_equal(belay_check_certificate(s->belay, &whole, false, &statement), BELAY_YES);
    assert_has(statement, "Hausdorff");
    assert_has(statement, "chet");
    whole.text = s->pieces[0];
    assert_int_equal(belay_check_certificate(s->belay, &whole, true, &statement), BELAY_YES);
    assert_has(statement, "curve P");
    assert_int_equal(check(s, belay_join_certificates(s->belay, NULL, 0)), BELAY_YES);
    assert_null(belay_join_certificates(s->belay, pieces, 3));
    assert_has(belay_error(s->belay), "piece 3");
}

static void a_forged_certificate_gives_no_claim(void **state) {
    Bench *s = *state;
    const BelayVerification *result = NULL;
    certify_claims(s);
    char *bound = strstr(s->pieces[1], "1/2");
    assert_non_null(bound);
    for (; bound; bound = strstr(bound, "1/2"))
        *bound = '3';
    assert_int_equal(verify(&result, s, claims, 2), BELAY_NO);
    assert_null(result);
    assert_int_equal(s->claims, 0);
    assert_has(belay_error(s->belay), "rejected by the rule");
    assert_ptr_equal(strstr(belay_error(s->belay), "second:"), belay_error(s->belay));
    assert_int_equal(check(s, s->pieces[1]), BELAY_NO);
    assert_has(belay_error(s->belay), "certificate 1:");
    assert_int_not_equal(check(s, ""), BELAY_YES);
    assert_fails(s, check(s, NULL), "needs a path or a text");
}

static void a_checker_that_ends_badly_voids_its_answers(void **state) {
    Bench *s = *state;
    const BelayVerification *result = NULL;
    certify_claims(s);
    use_mock(s, "\"$real\" \"$@\"; exit 7");
    assert_fails(s, verify(&result, s, claims, 2), "did not finish");
    use_mock(s, "echo 'let statements = 1;'");
    assert_fails(s, verify(&result, s, claims, 1), "statement_1");
    use_mock(s, "exit 0");
    assert_fails(s, verify(&result, s, claims, 1), "could not be read");
    assert_int_equal(s->claims, 0);
}

/* The text is far more than a channel holds, and so is what comes back before it is read. */
static void a_checker_that_does_not_read_harms_nothing(void **state) {
    Bench *s = *state;
    char *text = calloc(LARGE + 1, 1);
    assert_non_null(text);
    memset(text, 'x', LARGE);
    signal(SIGPIPE, SIG_DFL);
    use_mock(s, "kill -KILL $$");
    assert_fails(s, check(s, text), "did not finish");
    use_mock(s, "yes out | head -n 300000; yes bad | head -n 300000 >&2; exit 2");
    assert_fails(s, check(s, text), "bad\nbad");
    free(text);
}

static void a_remark_of_the_checker_is_a_note(void **state) {
    Bench *s = *state;
    certify_claims(s);
    use_mock(s, "echo remark >&2; exec \"$real\" \"$@\"");
    assert_int_equal(check(s, s->pieces[0]), BELAY_YES);
    assert_int_equal(s->notes, 1);
}

static void a_host_that_ignores_its_children_gets_no_yes(void **state) {
    Bench *s = *state;
    certify_claims(s);
    signal(SIGCHLD, SIG_IGN);
    BelayVerdict verdict = check(s, s->pieces[0]);
    signal(SIGCHLD, SIG_DFL);
    assert_fails(s, verdict, "SIGCHLD");
    assert_int_equal(check(s, s->pieces[0]), BELAY_YES);
}

static void a_checker_can_be_stopped(void **state) {
    Bench *s = *state;
    const BelayVerification *result = NULL;
    certify_claims(s);
    belay_set_timeout(s->belay, NO_TIME);
    assert_int_equal(verify(&result, s, claims, 2), BELAY_UNKNOWN);
    assert_has(belay_error(s->belay), "out of time");
    sigaction(SIGUSR1, &(struct sigaction){.sa_handler = on_signal}, NULL);
    use_mock(s, "kill -USR1 $PPID; exec sleep 600");
    assert_int_equal(verify(&result, s, claims, 2), BELAY_UNKNOWN);
    assert_has(belay_error(s->belay), "interrupted");
    assert_null(result);
}

static void a_certificate_matches_only_its_curves(void **state) {
    Bench *s = *state;
    const BelayMatch *result = NULL;
    certify_claims(s);
    BelayMatchQuery query = {.certificate.text = s->pieces[0]};
    assert_int_equal(belay_match(s->belay, &query, &result), BELAY_YES);
    query.q = "Q + (0, 1)";
    assert_int_equal(belay_match(s->belay, &query, &result), BELAY_NO);
    assert_has(result->report.text, "NO MATCH");
    query.file.text = claims;
    assert_int_equal(belay_match(s->belay, &query, &result), BELAY_YES);
    assert_int_equal(result->settled, 1);
    use_mock(s, "\"$real\" \"$@\"; exit 1");
    assert_int_equal(belay_match(s->belay, &query, &result), BELAY_NO);
    assert_null(result);
}

static void a_core_needs_a_true_refutation(void **state) {
    Bench *s = *state;
    const BelayCore *result = NULL;
    char path[2 * PATH_ROOM];
    snprintf(path, sizeof path, "%s/tests/formats/v1/instance.belay", getenv("ROOT"));
    assert_int_equal(belay_load_file(s->belay, path), BELAY_YES);
    BelayCoreQuery query = {.eps = "1", .k = "485"};
    assert_int_equal(belay_core(s->belay, &query, &result), BELAY_YES);
    assert_has(result->formula, "p cnf");
    assert_false(result->refuted);
    query.certificate = true;
    assert_fails(s, belay_core(s->belay, &query, &result), "needs --proof");
    query.proof.text = "0\n";
    assert_fails(s, belay_core(s->belay, &query, &result), "does not refute");
    assert_true(result->formula && !result->refuted && !result->report.certificate);
}

/* ---- Reductions ---- */

static void a_cover_decodes_to_the_only_model(void **state) {
    Bench *s = *state;
    const BelayReduction *result = NULL;
    const BelayDecoding *decoding = NULL;
    BelayReduceQuery query = {.formula = LITERALS(1, 2, 0, -1, 0), .cover = true};
    assert_int_equal(belay_reduce(s->belay, &query, &result), BELAY_YES);
    assert_true(result->equivalent && result->verdict == BELAY_YES && !result->fault);
    assert_string_equal(result->eps.exact, "1");
    char *source = strdup(result->source);
    BelayDecodeQuery decode = {.instance.text = source, .formula = &query.formula};
    assert_int_equal(belay_decode(s->belay, &decode, &decoding), BELAY_YES);
    assert_int_equal(decoding->variables, 2);
    assert_memory_equal(decoding->assignment, ((int[]){-1, 2, 0}), 3 * sizeof(int));
    decode.formula = &(BelayFormula){.text = "p cnf 2 1\r\n1 0\r\n"};
    assert_int_equal(belay_decode(s->belay, &decode, &decoding), BELAY_NO);
    decode.instance.text = "let k = 1;";
    assert_fails(s, belay_decode(s->belay, &decode, &decoding), "defines no curve P");
    free(source);
}

static void a_no_is_certified_for_its_own_formula(void **state) {
    Bench *s = *state;
    const BelayReduction *result = NULL;
    const BelayMatch *match = NULL;
    BelayReduceQuery query = {
        .formula.text = "p cnf 1 2\n1 0\n-1 0\n", .decide = true, .certificate = true};
    assert_int_equal(belay_reduce(s->belay, &query, &result), BELAY_NO);
    char *source = strdup(result->source), *certificate = strdup(result->report.certificate);
    BelayMatchQuery matching = {.certificate.text = certificate,
                                .file.text = source,
                                .formula = &(BelayFormula)LITERALS(1, 0, -1, 0)};
    assert_int_equal(belay_match(s->belay, &matching, &match), BELAY_YES);
    matching.formula = &(BelayFormula)LITERALS(1, 0, 1, 0);
    assert_int_equal(belay_match(s->belay, &matching, &match), BELAY_NO);
    free(source);
    free(certificate);
}

static void formulas_at_the_edges(void **state) {
    Bench *s = *state;
    const BelayReduction *result = NULL;
    assert_int_equal(belay_reduce(s->belay, &(BelayReduceQuery){.decide = true}, &result),
                     BELAY_YES);
    BelayReduceQuery query = {.formula = LITERALS(0), .decide = true};
    assert_int_equal(belay_reduce(s->belay, &query, &result), BELAY_NO);
    query.formula = (BelayFormula)LITERALS(1, 2);
    assert_fails(s, belay_reduce(s->belay, &query, &result), "no closing 0");
    query.formula = (BelayFormula)LITERALS(INT32_MIN, 0);
    assert_fails(s, belay_reduce(s->belay, &query, &result), "at most");
    query.formula = (BelayFormula){.variables = SIZE_MAX};
    assert_fails(s, belay_reduce(s->belay, &query, &result), "at most");
    query.formula = (BelayFormula){.text = ""};
    assert_fails(s, belay_reduce(s->belay, &query, &result), "p cnf");
    query = (BelayReduceQuery){.formula = LITERALS(1, 0), .layout.text = "order 2"};
    assert_fails(s, belay_reduce(s->belay, &query, &result), "layout:1");
    assert_null(result);
    query.formula.variables = 2;
    assert_int_equal(belay_reduce(s->belay, &query, &result), BELAY_YES);
    assert_int_equal(result->verdict, BELAY_UNKNOWN);
    query.assign = "-1";
    assert_int_equal(belay_reduce(s->belay, &query, &result), BELAY_NO);
}

static void wrong_gadgets_are_drawn_and_never_certified(void **state) {
    Bench *s = *state;
    const BelayReduction *result = NULL;
    BelayReduceQuery query = {
        .formula = LITERALS(1, 2, 0, -1, 0), .gadgets = tied_gadgets(s), .draw = true};
    assert_int_equal(belay_reduce(s->belay, &query, &result), BELAY_YES);
    assert_true(result->source && !result->equivalent);
    assert_has(result->picture, "<svg");
    query.certificate = true;
    query.format = BELAY_TIKZ;
    assert_fails(s, belay_reduce(s->belay, &query, &result), "x2 is tied to x1");
    assert_true(!result->source && !result->report.certificate && !result->equivalent);
    assert_has(result->picture, "tikzpicture");
    gadgets_with(s, "let ends_budget = 1", "let ends_budget = 2;\n");
    assert_int_equal(belay_reduce(s->belay, &query, &result), BELAY_ERROR);
    assert_true(result->place == BELAY_FAULT_SPREAD && !result->picture);
}

static void nothing_is_certified_without_the_checker(void **state) {
    Bench *s = *state;
    const BelayReduction *result = NULL;
    const BelayFixture *fixture = NULL;
    const BelayTrials *trials = NULL;
    BelayReduceQuery query = {.formula = LITERALS(1, 0), .decide = true};
    use_checker(s, s->file);
    assert_fails(s, belay_reduce(s->belay, &query, &result), "belay-check");
    assert_null(result);
    assert_fails(s, belay_fixture(s->belay, &(BelaySuite){0}, 0, &fixture), "belay-check");
    assert_fails(s, belay_test_reduction(s->belay, &(BelayTrialsQuery){0}, &trials), "belay-check");
    use_mock(s, "exit 1");
    assert_fails(s, belay_reduce(s->belay, &query, &result), "did not accept");
    assert_fails(s, belay_fixture(s->belay, &(BelaySuite){0}, 0, &fixture), "rejected");
    assert_null(fixture);
}

static void no_time_gives_no_proof(void **state) {
    Bench *s = *state;
    const BelayReduction *result = NULL;
    const BelayFixture *fixture = NULL;
    const BelayTrials *trials = NULL;
    BelayReduceQuery query = {.formula = LITERALS(1, 0), .certificate = true};
    belay_set_timeout(s->belay, NO_TIME);
    assert_int_equal(belay_reduce(s->belay, &query, &result), BELAY_UNKNOWN);
    assert_true(!result->source && !result->report.certificate && !result->equivalent);
    assert_string_equal(result->stopped, "out of time");
    assert_int_equal(belay_fixture(s->belay, &(BelaySuite){0}, 0, &fixture), BELAY_UNKNOWN);
    assert_int_equal(belay_test_reduction(s->belay, &(BelayTrialsQuery){0}, &trials),
                     BELAY_UNKNOWN);
    belay_set_timeout(s->belay, 0);
    assert_int_equal(belay_reduce(s->belay, &query, &result), BELAY_YES);
}

static void note_agreed(void *agreed, size_t so_far) {
    *(size_t *)agreed = so_far;
}

static void trials_tell_right_gadgets_from_wrong(void **state) {
    Bench *s = *state;
    const BelayTrials *result = NULL;
    size_t agreed = 0;
    BelayTrialsQuery query = {.variables = "1",
                              .clauses = "1",
                              .random = "0",
                              .on_agreement = note_agreed,
                              .context = &agreed};
    assert_int_equal(belay_test_reduction(s->belay, &query, &result), BELAY_YES);
    assert_true(agreed > 0 && result->agreed == agreed && !result->source);
    query.gadgets = tied_gadgets(s);
    assert_int_equal(belay_test_reduction(s->belay, &query, &result), BELAY_NO);
    assert_true(result->reason && result->source);
}

static void a_fixture_follows_its_suite(void **state) {
    Bench *s = *state;
    const BelayFixture *fixture = NULL;
    BelaySuite suite = {.variables = "2", .clauses = "3"};
    assert_int_equal(belay_fixture(s->belay, &suite, 1, &fixture), BELAY_YES);
    assert_true(fixture->exact.answer == BELAY_NO && fixture->rounded.answer == BELAY_NO);
    for (size_t i = 0; i < fixture->file_count; i++)
        assert_has(fixture->json, fixture->files[i].path);
    assert_int_equal(check(s, fixture->rounded.certificate), BELAY_YES);
    uint64_t keys[2];
    assert_true(belay_check_suite(s->belay, &suite, &keys[0]));
    suite.seed = "0";
    assert_true(belay_check_suite(s->belay, &suite, &keys[1]));
    assert_true(keys[0] != keys[1]);
    suite.variables = "0";
    assert_false(belay_check_suite(s->belay, &suite, NULL));
}

int main(void) {
    const struct CMUnitTest tests[] = {BENCH_TEST(claims_follow_only_from_their_certificates),
                                       BENCH_TEST(pieces_join_into_one_certificate),
                                       BENCH_TEST(a_forged_certificate_gives_no_claim),
                                       BENCH_TEST(a_checker_that_ends_badly_voids_its_answers),
                                       BENCH_TEST(a_checker_that_does_not_read_harms_nothing),
                                       BENCH_TEST(a_remark_of_the_checker_is_a_note),
                                       BENCH_TEST(a_host_that_ignores_its_children_gets_no_yes),
                                       BENCH_TEST(a_checker_can_be_stopped),
                                       BENCH_TEST(a_certificate_matches_only_its_curves),
                                       BENCH_TEST(a_core_needs_a_true_refutation),
                                       BENCH_TEST(a_cover_decodes_to_the_only_model),
                                       BENCH_TEST(a_no_is_certified_for_its_own_formula),
                                       BENCH_TEST(formulas_at_the_edges),
                                       BENCH_TEST(wrong_gadgets_are_drawn_and_never_certified),
                                       BENCH_TEST(nothing_is_certified_without_the_checker),
                                       BENCH_TEST(no_time_gives_no_proof),
                                       BENCH_TEST(trials_tell_right_gadgets_from_wrong),
                                       BENCH_TEST(a_fixture_follows_its_suite)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
