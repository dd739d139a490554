/* belay fixtures */
#include <string.h>

#include "base/file.h"
#include "cli/batch.h"
#include "cli/commands/commands.h"
#include "cli/input.h"
#include "cli/library.h"
#include "cli/output.h"
#include "cli/progress.h"

#define DEFAULT_COUNT 60

typedef struct {
    Batch *batch;
    size_t count;
    BelaySuite recipe;
    uint64_t key;
    size_t made, changed;
    Text manifest;
} Suite;

/* A fixture is packed into one JSON result, which a batch can store. That has its `entry` in the
 * manifest, its `files` by name, and whether rounding `changed` its answer. */
static json_t *pack(const BelayFixture *fixture) {
    json_t *files = json_object();
    for (size_t i = 0; i < fixture->file_count; i++)
        json_object_set_new(files, fixture->files[i].path, json_of_string(fixture->files[i].text));
    return json_pack("{so so sb}", "entry", json_loads(fixture->json, 0, NULL), "files", files,
                     "changed", fixture->exact.answer != fixture->rounded.answer);
}

static ExitCode make(json_t **result, const Suite *suite, size_t index) {
    Cli *cli = suite->batch->cli;
    const BelayFixture *fixture = NULL;
    BelayVerdict verdict = belay_fixture(library(cli), &suite->recipe, index, &fixture);
    if (verdict == BELAY_UNKNOWN)
        return EXIT_UNKNOWN;
    if (!fixture)
        return library_failure(cli, verdict);
    *result = pack(fixture);
    return batch_store(suite->batch, json_incref(*result), true) ? EXIT_YES : EXIT_ERROR;
}

static bool write_files(const Batch *batch, json_t *files) {
    for (void *item = json_object_iter(files); item; item = json_object_iter_next(files, item)) {
        const char *name = json_object_iter_key(item);
        const json_t *value = json_object_iter_value(item);
        Text contents = {.at = (char *)json_string_value(value), .len = json_string_length(value)};
        /* A stored result may hold anything, and must not write outside the suite's directory. */
        if (!contents.at || strchr(name, '/'))
            return batch_fail_damaged(batch);
        if (!output_file(batch->cli, name, "", &contents))
            return false;
    }
    return true;
}

static bool unpack(Suite *suite, json_t *result) {
    json_t *entry = json_object_get(result, "entry");
    if (!entry)
        return batch_fail_damaged(suite->batch);
    if (!write_files(suite->batch, json_object_get(result, "files")))
        return false;
    Text *manifest = &suite->manifest;
    text_put(manifest, suite->made == 0 ? "\n" : ",\n");
    json_append(manifest, json_incref(entry));
    text_truncate(manifest, manifest->len - 1); /* a comma may have to come before the line's end */
    return true;
}

static bool take_result(Suite *suite, json_t *result) {
    if (!suite->batch->partial && !unpack(suite, result))
        return false;
    suite->made++;
    if (json_is_true(json_object_get(result, "changed")))
        suite->changed++;
    return true;
}

static ExitCode add_fixture(Suite *suite, size_t index) {
    json_t *result = NULL;
    ExitCode code = EXIT_YES;
    if (batch_next(&result, suite->batch, suite->key))
        code = make(&result, suite, index);
    if (code == EXIT_YES && result && !take_result(suite, result))
        code = EXIT_ERROR;
    json_decref(result);
    progress_count(suite->batch->cli, suite->made, "fixtures");
    return code;
}

static BelaySuite recipe_of(const Cli *cli) {
    return (BelaySuite){.seed = cli->options[OPTION_SEED],
                        .gadgets = cli->options[OPTION_GADGETS],
                        .variables = cli->options[OPTION_VARIABLES],
                        .clauses = cli->options[OPTION_CLAUSES],
                        .crossings = cli->options[OPTION_CROSSINGS] != NULL};
}

static bool conclude(Suite *suite, bool is_whole) {
    const Batch *batch = suite->batch;
    Cli *cli = batch->cli;
    const char *shortfall = is_whole ? "" : ", since the next was not decided";
    Text out = {0};
    if (!batch->partial) {
        text_put(&suite->manifest, "\n]}\n");
        if (!output_file(cli, "manifest", ".json", &suite->manifest))
            return false;
        text_printf(&out,
                    "%s/manifest.json lists %zu fixtures%s; rounding changes the answer of %zu\n",
                    cli->options[OPTION_OUTPUT], suite->made, shortfall, suite->changed);
    } else if (!batch_is_job(batch)) {
        text_printf(&out, "shard %s: %zu fixtures%s\n", cli->options[OPTION_SHARD], suite->made,
                    shortfall);
    }
    output_text(cli, &out);
    return true;
}

static ExitCode make_suite(Suite *suite) {
    Cli *cli = suite->batch->cli;
    size_t seed = BELAY_SEED;
    if (!input_count(&suite->count, cli, OPTION_NUMBER) || !input_count(&seed, cli, OPTION_SEED))
        return EXIT_ERROR;
    uint64_t *key = batch_stores(suite->batch) ? &suite->key : NULL;
    if (!belay_check_suite(library(cli), &suite->recipe, key))
        return library_failure(cli, BELAY_ERROR);
    text_printf(&suite->manifest, "{\"version\": 1, \"seed\": %zu, \"fixtures\": [", seed);
    ExitCode code = EXIT_YES;
    for (size_t index = 0; index < suite->count && code == EXIT_YES; index++)
        code = add_fixture(suite, index);
    if (code != EXIT_ERROR && !conclude(suite, code == EXIT_YES))
        return EXIT_ERROR;
    return code;
}

static ExitCode make_pass(Batch *batch) {
    Suite suite = {.batch = batch, .count = DEFAULT_COUNT, .recipe = recipe_of(batch->cli)};
    ExitCode code = make_suite(&suite);
    text_clear(&suite.manifest);
    return code;
}

static ExitCode run(Cli *cli) {
    if (!input_needs(cli, OPTION_OUTPUT, "DIR") ||
        !file_make_directory(cli->options[OPTION_OUTPUT], &cli->error))
        return EXIT_ERROR;
    return batch_run(cli, make_pass);
}

/* clang-format off */
static const char help[] =
    "Usage: belay fixtures -o DIR [OPTION...]\n"
    "\n"
    "Writes random, degenerate, threshold and reduction instances, and lists them in\n"
    "manifest.json. Each has exact curves, a copy rounded to doubles, both answers and\n"
    "their certificates.\n"
    "\n"
    "With --variables, --clauses or --crossings, all are instances of the reduction on\n"
    "whole coordinates, which need no rounding. Their answers are yes and no in turn.\n"
    "\n"
    "  --count N          the number of fixtures (" QUOTED(DEFAULT_COUNT) ")\n"
    "  --seed S           the same seed gives the same files (" QUOTED(BELAY_SEED) ")\n"
    "  --variables N      their formulas have N variables (" QUOTED(BELAY_FIXTURE_VARIABLES) ")\n"
    "  --clauses M        and M clauses (" QUOTED(BELAY_FIXTURE_CLAUSES_PER_VARIABLE) "N)\n"
    "  --crossings        and need not be planar, as their wires may cross\n"
    "  --gadgets FILE     your own gadgets\n"
    "  --timeout SECONDS  stop then, with the fixtures made so far\n"
    THREADS_HELP
    BATCH_HELP
    "\n"
    "Example: belay fixtures -o suite --count 12\n";
/* clang-format on */

const Command fixtures_command = {
    .name = "fixtures",
    .summary = "write certified test cases for floating-point code",
    .help = help,
    .options = TAKES(OUTPUT) | TAKES(NUMBER) | TAKES(SEED) | TAKES(GADGETS) | TAKES(VARIABLES) |
               TAKES(CLAUSES) | TAKES(CROSSINGS) | SEARCH_OPTIONS | BATCH_OPTIONS,
    .run = run,
};
