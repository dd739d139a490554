/* belay fixtures */
#include <string.h>

#include "base/file.h"
#include "base/random.h"
#include "cli/batch.h"
#include "cli/checker.h"
#include "cli/commands/commands.h"
#include "cli/input.h"
#include "cli/output.h"
#include "cli/progress.h"
#include "reduction/trials/integer_fixture.h"

#define DEFAULT_COUNT 60
#define DEFAULT_SEED 1
#define DEFAULT_VARIABLES 4
#define DEFAULT_CLAUSES_PER_VARIABLE 2

/* What decides the fixtures of a suite, besides their number. */
typedef struct {
    size_t seed;
    bool is_sized; /* all are integer instances of this size */
    PlantedSize size;
    Text gadgets;
} Recipe;

/* A fixture is packed into one JSON result, which a batch can store. That has its `entry` in the
 * manifest, its `files` by name, and whether rounding `changed` its answer. */
typedef struct {
    Cli *cli;
    Text name;
    json_t *files;
} Packing;

static void add_file(json_t *entry, const char *key, const Packing *p, const char *suffix,
                     const Text *contents) {
    Text file = {0};
    text_printf(&file, "%s%s", p->name.at, suffix);
    json_object_set_new(entry, key, json_string(file.at));
    json_object_set_new(p->files, file.at, json_of_string(text_string(contents)));
    text_clear(&file);
}

static bool add_answer(json_t *entry, const Packing *p, const char *suffix,
                       const FixtureAnswer *answer) {
    json_object_set_new(entry, "eps", json_string(answer->eps.at));
    json_object_set_new(entry, "answer", json_string(verdict_word(answer->answer)));
    json_object_set_new(entry, "lower", json_of_count(answer->lower));
    json_object_set_new(entry, "upper", json_of_count(answer->upper));
    add_file(entry, "certificate", p, suffix, &answer->certificate);
    ExitCode code = checker_run_text(p->cli, &answer->certificate);
    if (code == EXIT_NO)
        text_printf(&p->cli->error,
                    "belay-check rejected the certificate of %s, which is a fault in belay itself",
                    p->name.at);
    return code == EXIT_YES;
}

static bool add_answers(json_t *exact, json_t *rounded, const Packing *p, const Fixture *fixture) {
    json_t *answer = json_object();
    bool checked = add_answer(answer, p, ".cert", &fixture->exact);
    json_object_update(exact, answer);
    if (fixture->is_own_copy)
        json_object_update(rounded, answer);
    else
        checked = checked && add_answer(rounded, p, ".rounded.cert", &fixture->rounded);
    json_decref(answer);
    return checked;
}

static bool pack(json_t **result, Cli *cli, const Fixture *fixture, size_t index) {
    Packing p = {.cli = cli, .files = json_object()};
    text_printf(&p.name, "%04zu-%s", index + 1, fixture->kind);
    json_t *exact = json_object(), *rounded = json_object();
    add_file(exact, "curves", &p, ".belay", &fixture->source);
    add_file(rounded, "P", &p, ".P.txt", &fixture->rounded_curves[SIDE_P]);
    add_file(rounded, "Q", &p, ".Q.txt", &fixture->rounded_curves[SIDE_Q]);
    bool checked = add_answers(exact, rounded, &p, fixture);
    json_t *entry = json_pack("{ss ss so so so}", "name", p.name.at, "kind", fixture->kind, "k",
                              json_of_count(fixture->k), "exact", exact, "rounded", rounded);
    if (fixture->formula.len > 0)
        add_file(entry, "formula", &p, ".cnf", &fixture->formula);
    bool changed = fixture->exact.answer != fixture_rounded_answer(fixture)->answer;
    *result = json_pack("{so so sb}", "entry", entry, "files", p.files, "changed", changed);
    text_clear(&p.name);
    return checked;
}

static ExitCode pack_and_store(json_t **result, Batch *batch, const Fixture *fixture,
                               size_t index) {
    /* A search that the deadline cut short may have an answer, but not the bounds of its seed. */
    if (deadline_passed(&batch->cli->solve.deadline) || fixture->exact.answer == VERDICT_UNKNOWN ||
        fixture_rounded_answer(fixture)->answer == VERDICT_UNKNOWN)
        return EXIT_UNKNOWN;
    if (!pack(result, batch->cli, fixture, index))
        return EXIT_ERROR;
    return batch_store(batch, json_incref(*result), true) ? EXIT_YES : EXIT_ERROR;
}

static ExitCode make(json_t **result, Batch *batch, const Recipe *recipe, size_t index) {
    Cli *cli = batch->cli;
    ProgramOptions options = input_options(cli, CLAIMS_SKIP);
    options.solve.progress = NULL; /* the line counts fixtures instead */
    Fixture fixture;
    const char *gadgets = recipe->gadgets.at;
    bool made = recipe->is_sized
                    ? integer_fixture_make(&fixture, recipe->seed, index, recipe->size, gadgets,
                                           &options, &cli->error)
                    : fixture_make(&fixture, recipe->seed, index, gadgets, &options, &cli->error);
    ExitCode code = made ? pack_and_store(result, batch, &fixture, index) : EXIT_ERROR;
    fixture_clear(&fixture);
    return code;
}

typedef struct {
    Batch *batch;
    size_t count;
    Recipe recipe;
    uint64_t key;
    size_t made, changed;
    Text manifest;
} Suite;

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
        code = make(&result, suite->batch, &suite->recipe, index);
    if (code == EXIT_YES && result && !take_result(suite, result))
        code = EXIT_ERROR;
    json_decref(result);
    progress_count(suite->batch->cli, suite->made, "fixtures");
    return code;
}

static bool read_size(PlantedSize *size, Cli *cli) {
    *size = (PlantedSize){.variables = DEFAULT_VARIABLES,
                          .may_cross = cli->options[OPTION_CROSSINGS] != NULL};
    if (!input_count(&size->variables, cli, NULL, OPTION_VARIABLES))
        return false;
    size->clauses = DEFAULT_CLAUSES_PER_VARIABLE * size->variables;
    return input_count(&size->clauses, cli, NULL, OPTION_CLAUSES) &&
           planted_size_is_possible(*size, &cli->error);
}

static bool read_recipe(Recipe *recipe, Cli *cli) {
    const char *const *options = cli->options;
    *recipe = (Recipe){.seed = DEFAULT_SEED,
                       .is_sized = options[OPTION_VARIABLES] || options[OPTION_CLAUSES] ||
                                   options[OPTION_CROSSINGS]};
    if (recipe->is_sized && !options[OPTION_GADGETS])
        text_printf(&recipe->gadgets, "%s/integer.belay", cli->library.at);
    else
        text_printf(&recipe->gadgets, "%s", input_gadgets(cli));
    return input_count(&recipe->seed, cli, NULL, OPTION_SEED) &&
           (!recipe->is_sized || read_size(&recipe->size, cli));
}

/* A hash of the recipe, with the text of the gadgets and of all that they import. */
static bool find_key(uint64_t *key, Cli *cli, const Recipe *recipe) {
    ProgramOptions options = input_options(cli, CLAIMS_SKIP);
    Program *program = program_new(cli->pool, &options);
    bool ran = program_run_file(program, recipe->gadgets.at, &cli->error);
    *key = random_stream(recipe->seed, program_digest(program)).state;
    if (recipe->is_sized) {
        *key = random_stream(*key, recipe->size.variables).state;
        *key = random_stream(*key, recipe->size.clauses).state;
        *key = random_hash(*key, recipe->size.may_cross ? "crossing" : "planar");
    }
    program_free(program);
    return ran;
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
    if (!input_count(&suite->count, cli, NULL, OPTION_NUMBER) || !read_recipe(&suite->recipe, cli))
        return EXIT_ERROR;
    if (batch_stores(suite->batch) && !find_key(&suite->key, cli, &suite->recipe))
        return EXIT_ERROR;
    text_printf(&suite->manifest, "{\"version\": 1, \"seed\": %zu, \"fixtures\": [",
                suite->recipe.seed);
    ExitCode code = EXIT_YES;
    for (size_t index = 0; index < suite->count && code == EXIT_YES; index++)
        code = add_fixture(suite, index);
    if (code != EXIT_ERROR && !conclude(suite, code == EXIT_YES))
        return EXIT_ERROR;
    return code;
}

static ExitCode make_pass(Batch *batch) {
    Suite suite = {.batch = batch, .count = DEFAULT_COUNT};
    ExitCode code = make_suite(&suite);
    text_clear(&suite.manifest);
    text_clear(&suite.recipe.gadgets);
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
    "  --seed S           the same seed gives the same files (" QUOTED(DEFAULT_SEED) ")\n"
    "  --variables N      their formulas have N variables (" QUOTED(DEFAULT_VARIABLES) ")\n"
    "  --clauses M        and M clauses (" QUOTED(DEFAULT_CLAUSES_PER_VARIABLE) "N)\n"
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
