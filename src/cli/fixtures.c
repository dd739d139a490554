/* belay fixtures */
#include "base/file.h"
#include "cli/cli.h"
#include "reduction/fixture.h"

/* Writes one of a fixture's files, and names it in its entry. */
static bool add_file(json_t *entry, const char *key, Cli *cli, const char *name, const char *suffix,
                     const Text *contents) {
    Text file = {0};
    text_printf(&file, "%s%s", name, suffix);
    json_object_set_new(entry, key, json_string(file.at));
    text_clear(&file);
    return output_file(cli, name, suffix, contents);
}

static bool add_answer(json_t *entry, Cli *cli, const char *name, const char *suffix,
                       const FixtureAnswer *answer) {
    json_object_set_new(entry, "eps", json_string(answer->eps.at));
    json_object_set_new(entry, "answer", json_string(verdict_word(answer->answer)));
    json_object_set_new(entry, "lower", json_of_count(answer->lower));
    json_object_set_new(entry, "upper", json_of_count(answer->upper));
    ExitCode code = checker_run_text(cli, &answer->certificate);
    if (code == EXIT_NO)
        text_printf(&cli->error,
                    "belay-check rejected the certificate of %s, which is a fault in belay itself",
                    name);
    return code == EXIT_YES &&
           add_file(entry, "certificate", cli, name, suffix, &answer->certificate);
}

static bool save(Text *manifest, Cli *cli, const Fixture *fixture, size_t index) {
    Text name = {0};
    text_printf(&name, "%04zu-%s", index + 1, fixture->kind);
    json_t *exact = json_object(), *rounded = json_object();
    bool saved = add_file(exact, "curves", cli, name.at, ".belay", &fixture->source) &&
                 add_answer(exact, cli, name.at, ".cert", &fixture->exact) &&
                 add_file(rounded, "P", cli, name.at, ".P.txt", &fixture->rounded_curves[0]) &&
                 add_file(rounded, "Q", cli, name.at, ".Q.txt", &fixture->rounded_curves[1]) &&
                 add_answer(rounded, cli, name.at, ".rounded.cert", &fixture->rounded);
    text_put(manifest, index ? ",\n" : "\n");
    json_append(manifest, json_pack("{ss ss so so so}", "name", name.at, "kind", fixture->kind, "k",
                                    json_of_count(fixture->k), "exact", exact, "rounded", rounded));
    text_truncate(manifest, manifest->len - 1);
    text_clear(&name);
    return saved;
}

static ExitCode run(Cli *cli) {
    size_t count = 60, seed = 1, made = 0, changed = 0;
    if (!input_needs(cli, OPTION_OUTPUT, "DIR") || !input_count(&count, cli, NULL, OPTION_NUMBER) ||
        !input_count(&seed, cli, NULL, OPTION_SEED) ||
        !file_make_directory(cli->options[OPTION_OUTPUT], &cli->error))
        return EXIT_ERROR;
    ProgramOptions options = input_options(cli, CLAIMS_SKIP);
    options.solve.progress = NULL;
    Text manifest = {0}, out = {0};
    text_printf(&manifest, "{\"version\": 1, \"seed\": %zu, \"fixtures\": [", seed);
    ExitCode code = EXIT_YES;
    while (made < count && code == EXIT_YES) {
        Fixture fixture;
        if (!fixture_make(&fixture, seed, made, input_gadgets(cli), &options, &cli->error))
            code = EXIT_ERROR;
        else if (deadline_passed(&options.solve.deadline) ||
                 fixture.exact.answer == VERDICT_UNKNOWN ||
                 fixture.rounded.answer == VERDICT_UNKNOWN)
            code = EXIT_UNKNOWN;
        else
            code = save(&manifest, cli, &fixture, made++) ? EXIT_YES : EXIT_ERROR;
        changed += code == EXIT_YES && fixture.exact.answer != fixture.rounded.answer;
        fixture_clear(&fixture);
        progress_count(cli, made, "fixtures");
    }
    text_put(&manifest, "\n]}\n");
    if (code != EXIT_ERROR && !output_file(cli, "manifest", ".json", &manifest))
        code = EXIT_ERROR;
    if (code != EXIT_ERROR)
        text_printf(&out,
                    "%s/manifest.json lists %zu fixtures%s; rounding changes the answer of %zu\n",
                    cli->options[OPTION_OUTPUT], made,
                    code == EXIT_UNKNOWN ? ", since the next was not decided" : "", changed);
    output_text(cli, &out);
    text_clear(&manifest);
    return code;
}

const Command fixtures_command = {
    .name = "fixtures",
    .summary = "write certified test cases for floating-point code",
    .help =
        "Usage: belay fixtures -o DIR [--count N] [--seed S] [--gadgets FILE] [--timeout SECONDS]\n"
        "\n"
        "Writes random, degenerate, threshold and reduction instances, each with exact curves, a "
        "copy\n"
        "rounded to doubles, both answers and their certificates, and lists them in "
        "manifest.json.\n"
        "\n"
        "  --count N  the number of fixtures (60)\n"
        "  --seed S   the same seed gives the same files (1)\n"
        "\n"
        "Example: belay fixtures -o suite --count 12\n",
    .options = TAKES(OUTPUT) | TAKES(NUMBER) | TAKES(SEED) | TAKES(GADGETS) | TAKES(TIMEOUT),
    .run = run,
};
