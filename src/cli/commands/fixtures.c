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
#include "reduction/trials/fixture.h"

/* A fixture's result has its `entry` in the manifest, and its `files` by name. */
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

static bool pack(json_t **result, Cli *cli, const Fixture *fixture, size_t index) {
    Packing p = {cli, {0}, json_object()};
    text_printf(&p.name, "%04zu-%s", index + 1, fixture->kind);
    json_t *exact = json_object(), *rounded = json_object();
    add_file(exact, "curves", &p, ".belay", &fixture->source);
    add_file(rounded, "P", &p, ".P.txt", &fixture->rounded_curves[0]);
    add_file(rounded, "Q", &p, ".Q.txt", &fixture->rounded_curves[1]);
    bool checked = add_answer(exact, &p, ".cert", &fixture->exact) &&
                   add_answer(rounded, &p, ".rounded.cert", &fixture->rounded);
    *result =
        json_pack("{s{ss ss so so so} so sb}", "entry", "name", p.name.at, "kind", fixture->kind,
                  "k", json_of_count(fixture->k), "exact", exact, "rounded", rounded, "files",
                  p.files, "changed", fixture->exact.answer != fixture->rounded.answer);
    text_clear(&p.name);
    return checked;
}

static ExitCode make(json_t **result, Batch *batch, size_t seed, size_t index) {
    Cli *cli = batch->cli;
    ProgramOptions options = input_options(cli, CLAIMS_SKIP);
    options.solve.progress = NULL;
    Fixture fixture;
    ExitCode code = EXIT_ERROR;
    if (fixture_make(&fixture, seed, index, input_gadgets(cli), &options, &cli->error)) {
        if (deadline_passed(&options.solve.deadline) || fixture.exact.answer == VERDICT_UNKNOWN ||
            fixture.rounded.answer == VERDICT_UNKNOWN)
            code = EXIT_UNKNOWN;
        else if (pack(result, cli, &fixture, index) &&
                 batch_store(batch, json_incref(*result), true))
            code = EXIT_YES;
    }
    fixture_clear(&fixture);
    return code;
}

static bool unpack(Text *manifest, const Batch *batch, json_t *result, bool first) {
    json_t *files = json_object_get(result, "files"), *entry = json_object_get(result, "entry");
    bool whole = entry;
    for (void *item = json_object_iter(files); whole && item;
         item = json_object_iter_next(files, item)) {
        const json_t *value = json_object_iter_value(item);
        Text contents = {(char *)json_string_value(value), json_string_length(value), 0};
        whole = contents.at && !strchr(json_object_iter_key(item), '/');
        if (whole && !output_file(batch->cli, json_object_iter_key(item), "", &contents))
            return false;
    }
    if (!whole)
        return text_fail(&batch->cli->error, "%s: this result is damaged; delete it",
                         batch->path.at);
    text_put(manifest, first ? "\n" : ",\n");
    json_append(manifest, json_incref(entry));
    text_truncate(manifest, manifest->len - 1);
    return true;
}

/* A hash of the seed, and of the gadgets with all that they import. */
static bool find_key(uint64_t *key, Cli *cli, size_t seed) {
    ProgramOptions options = input_options(cli, CLAIMS_SKIP);
    Program *program = program_new(cli->pool, &options);
    bool ran = program_run_file(program, input_gadgets(cli), &cli->error);
    *key = random_stream(seed, program_digest(program)).state;
    program_free(program);
    return ran;
}

static ExitCode make_pass(Batch *batch) {
    Cli *cli = batch->cli;
    size_t count = 60, seed = 1, made = 0, changed = 0;
    uint64_t key = 0;
    if (!input_count(&count, cli, NULL, OPTION_NUMBER) ||
        !input_count(&seed, cli, NULL, OPTION_SEED) ||
        (batch->directory.len && !find_key(&key, cli, seed)))
        return EXIT_ERROR;
    Text manifest = {0}, out = {0};
    text_printf(&manifest, "{\"version\": 1, \"seed\": %zu, \"fixtures\": [", seed);
    ExitCode code = EXIT_YES;
    for (size_t index = 0; index < count && code == EXIT_YES; index++) {
        json_t *result = NULL;
        if (batch_next(&result, batch, key))
            code = make(&result, batch, seed, index);
        if (code == EXIT_YES && result && !batch->partial &&
            !unpack(&manifest, batch, result, made == 0))
            code = EXIT_ERROR;
        made += code == EXIT_YES && result;
        changed += json_is_true(json_object_get(result, "changed"));
        json_decref(result);
        progress_count(cli, made, "fixtures");
    }
    text_put(&manifest, "\n]}\n");
    if (code != EXIT_ERROR && !batch->partial && !output_file(cli, "manifest", ".json", &manifest))
        code = EXIT_ERROR;
    const char *shortfall = code == EXIT_UNKNOWN ? ", since the next was not decided" : "";
    if (code != EXIT_ERROR && !batch->partial)
        text_printf(&out,
                    "%s/manifest.json lists %zu fixtures%s; rounding changes the answer of %zu\n",
                    cli->options[OPTION_OUTPUT], made, shortfall, changed);
    else if (code != EXIT_ERROR && !batch->parent)
        text_printf(&out, "shard %s: %zu fixtures%s\n", cli->options[OPTION_SHARD], made,
                    shortfall);
    output_text(cli, &out);
    text_clear(&manifest);
    return code;
}

static ExitCode run(Cli *cli) {
    if (!input_needs(cli, OPTION_OUTPUT, "DIR") ||
        !file_make_directory(cli->options[OPTION_OUTPUT], &cli->error))
        return EXIT_ERROR;
    return batch_run(cli, make_pass);
}

const Command fixtures_command = {
    .name = "fixtures",
    .summary = "write certified test cases for floating-point code",
    .help =
        "Usage: belay fixtures -o DIR [OPTION...]\n"
        "\n"
        "Writes random, degenerate, threshold and reduction instances, and lists them in\n"
        "manifest.json. Each has exact curves, a copy rounded to doubles, both answers and\n"
        "their certificates.\n"
        "\n"
        "  --count N          the number of fixtures (60)\n"
        "  --seed S           the same seed gives the same files (1)\n"
        "  --gadgets FILE     your own gadgets\n"
        "  --timeout SECONDS  stop then, with the fixtures made so far\n" THREADS_HELP BATCH_HELP
        "\n"
        "Example: belay fixtures -o suite --count 12\n",
    .options = TAKES(OUTPUT) | TAKES(NUMBER) | TAKES(SEED) | TAKES(GADGETS) | SEARCH_OPTIONS |
               BATCH_OPTIONS,
    .run = run,
};
