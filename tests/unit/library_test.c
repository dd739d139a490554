/* One call of the public interface must not change what the next one means. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "belay.h"
#include "unit/support.h"

enum { MOST_FILES = 4 };

typedef struct {
    Text directory, paths[MOST_FILES];
    size_t files;
    uint64_t key; /* of the last task */
    size_t finished_tasks;
    Belay *belay;
} Fixture;

static bool note_key(void *context, uint64_t key) {
    ((Fixture *)context)->key = key;
    return true;
}

static void note_finished(void *context) {
    ((Fixture *)context)->finished_tasks++;
}

static Belay *new_belay(Fixture *s) {
    return belay_new(&(BelayOptions){.library = s->directory.at,
                                     .context = s,
                                     .before_task = note_key,
                                     .after_task = note_finished});
}

static int fixture_open(void **state) {
    Fixture *s = *state = mem_alloc(1, sizeof *s);
    const char *temporary = getenv("TMPDIR");
    text_printf(&s->directory, "%s/belay-XXXXXX", temporary && *temporary ? temporary : "/tmp");
    assert_non_null(mkdtemp(s->directory.at));
    s->belay = new_belay(s);
    return 0;
}

static int fixture_close(void **state) {
    Fixture *s = *state;
    belay_free(s->belay);
    for (size_t i = 0; i < s->files; i++) {
        unlink(s->paths[i].at);
        text_clear(&s->paths[i]);
    }
    int status = rmdir(s->directory.at);
    text_clear(&s->directory);
    mem_free(s);
    return status;
}

#define FIXTURE_TEST(test) cmocka_unit_test_setup_teardown(test, fixture_open, fixture_close)

static const char *write_file(Fixture *s, const char *name, const char *contents) {
    Text *path = &s->paths[s->files++], text = {0}, error = {0};
    text_printf(path, "%s/%s", s->directory.at, name);
    text_put(&text, contents);
    assert_true(file_write(path->at, &text, &error));
    text_clear(&text);
    return path->at;
}

static BelayVerdict check(Fixture *s, const char *source) {
    return belay_check_text(s->belay, "test", source);
}

static void a_file_with_an_error_fails_each_time(void **state) {
    write_file(*state, "broken.belay", "let a = nothing; claim 1 > 2;");
    for (int i = 0; i < 2; i++) {
        assert_int_equal(check(*state, "import \"broken.belay\";"), BELAY_ERROR);
        assert_non_null(strstr(belay_error(((Fixture *)*state)->belay), "unknown name 'nothing'"));
    }
}

static void a_false_claim_is_refuted_at_each_import(void **state) {
    write_file(*state, "false.belay", "claim 1 > 2;");
    write_file(*state, "outer.belay", "import \"false.belay\";");
    assert_int_equal(check(*state, "import \"false.belay\"; import \"outer.belay\";"), BELAY_NO);
    assert_int_equal(check(*state, "import \"outer.belay\";"), BELAY_NO);
    assert_int_equal(check(*state, "import \"false.belay\";"), BELAY_NO);
    assert_int_equal(check(*state, "claim true;"), BELAY_YES);
}

static void a_proved_file_runs_once(void **state) {
    Fixture *s = *state;
    write_file(s, "true.belay", "claim 1 < 2;");
    for (int i = 0; i < 2; i++)
        assert_int_equal(check(s, "import \"true.belay\";"), BELAY_YES);
    assert_int_equal(s->finished_tasks, 1);
}

static void a_file_that_was_only_loaded_is_not_proved(void **state) {
    Fixture *s = *state;
    write_file(s, "false.belay", "claim 1 > 2;");
    assert_int_equal(belay_load_text(s->belay, "test", "import \"false.belay\";"), BELAY_YES);
    assert_int_equal(check(s, "import \"false.belay\";"), BELAY_NO);
}

static void an_undefined_number_spoils_only_its_call(void **state) {
    static const char *const undefined[] = {
        "1/0",      "1 % 0",      "0^-1",    "tan(90)",
        "sqrt(-1)", "(-1)^(1/2)", "(E/0).x", "1/(sqrt(8) - 2*sqrt(2))"};
    Belay *belay = ((Fixture *)*state)->belay;
    for (size_t i = 0; i < COUNT_OF(undefined); i++) {
        assert_null(belay_number(belay, undefined[i], NULL));
        const char *sum = belay_number(belay, "1 + 1", NULL);
        assert_non_null(sum);
        assert_string_equal(sum, "2");
    }
}

static void a_task_s_key_follows_the_curves_that_were_read(void **state) {
    Fixture *s = *state;
    const char *paths[2] = {write_file(s, "a.txt", "0 0\n1 0\n"),
                            write_file(s, "b.txt", "0 0\n2 0\n")};
    uint64_t keys[2];
    for (int i = 0; i < 2; i++) {
        Belay *belay = new_belay(s);
        assert_true(belay_read_curve(belay, "P", paths[i]));
        belay_check_text(belay, "test", "claim length(P) == 1;");
        keys[i] = s->key;
        belay_free(belay);
    }
    assert_true(keys[0] != keys[1]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(a_file_with_an_error_fails_each_time),
        FIXTURE_TEST(a_false_claim_is_refuted_at_each_import),
        FIXTURE_TEST(a_proved_file_runs_once),
        FIXTURE_TEST(a_file_that_was_only_loaded_is_not_proved),
        FIXTURE_TEST(an_undefined_number_spoils_only_its_call),
        FIXTURE_TEST(a_task_s_key_follows_the_curves_that_were_read)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
