/* belay match. The checker alone reads the certificate, so the two programs cannot disagree about
 * what it says. */
#include "verify/match.h"

#include <string.h>

#include "base/file.h"
#include "cli/checker.h"
#include "cli/commands/commands.h"
#include "cli/curves.h"
#include "cli/input.h"
#include "cli/output.h"

static bool compare_with_curve_files(Match *match, Cli *cli) {
    const char *const *paths = cli->operands.at + 1;
    Curves curves;
    Text description = {0};
    bool read = curves_read(&curves, cli, paths, 2);
    text_printf(&description, "the curves in %s and %s", paths[SIDE_P], paths[SIDE_Q]);
    if (read)
        match_pair(match, curves.chains, description.at);
    text_clear(&description);
    return read;
}

static bool compare(Match *match, Cli *cli) {
    if (cli->operands.len == 3)
        return compare_with_curve_files(match, cli);
    ProgramOptions options = input_options(cli, CLAIMS_LIST);
    return match_file(match, cli->pool, cli->operands.at[1], &options, &cli->error);
}

/* The formula may be NULL. */
static ExitCode examine(Text *out, Cli *cli, Evidence *evidence, const Formula *formula) {
    Match match;
    match_init(&match, evidence);
    if (formula) {
        match.formula = &formula->cnf;
        match.formula_name = file_name_of(formula->name);
    }
    ExitCode code = EXIT_ERROR;
    if (compare(&match, cli)) {
        match_describe(out, &match);
        if (input_numbers_hold(cli))
            code = match_is_whole(&match) ? EXIT_YES : EXIT_NO;
    }
    match_clear(&match);
    return code;
}

static ExitCode hear(Cli *cli, const Formula *formula) {
    Hearing hearing;
    ExitCode opened = hearing_open(&hearing, cli, cli->operands.at, 1);
    if (opened != EXIT_YES)
        return opened;
    Text out = {0}; /* held back until the checker has ended well */
    ExitCode found = examine(&out, cli, &hearing.evidence, formula);
    ExitCode closed = hearing_close(&hearing);
    if (closed == EXIT_YES && found != EXIT_ERROR)
        output_text(cli, &out);
    text_clear(&out);
    return closed == EXIT_YES ? found : closed;
}

static bool formula_shares_input(const Cli *cli) {
    bool is_taken = false;
    for (size_t i = 0; i < cli->operands.len; i++)
        is_taken = is_taken || strcmp(cli->operands.at[i], "-") == 0;
    return is_taken && strcmp(cli->options[OPTION_FORMULA], "-") == 0;
}

static ExitCode run(Cli *cli) {
    if (!cli->options[OPTION_FORMULA])
        return hear(cli, NULL);
    if (formula_shares_input(cli)) {
        text_put(&cli->error, "only one of the files can be standard input");
        return EXIT_ERROR;
    }
    Formula formula;
    bool is_read = input_formula(&formula, cli, cli->options[OPTION_FORMULA]);
    ExitCode code = is_read ? hear(cli, &formula) : EXIT_ERROR;
    formula_clear(&formula);
    return code;
}

const Command match_command = {
    .name = "match",
    .summary = "confirm that a certificate holds, and is about the curves in a file",
    .help =
        "Usage: belay match CERT CURVES [OPTION...]\n"
        "\n"
        "Has belay-check verify the certificate, then compares its curves exactly with those of\n"
        "each claim in a .belay file and with its P and Q, or with two curve files. It says which\n"
        "claims the certificate settles, but exits with 0 even if that is none: to be sure of a\n"
        "file's claims, use `belay verify`.\n"
        "\n"
        "  --formula FILE     the certificate must be from `belay reduce`, and have this formula,\n"
        "                     and the instance's P, Q, k and eps. If the instance has claims, one\n"
        "                     must be that which `belay reduce` wrote\n" RECOUNT_HELP
        "\n" CURVE_HELP "\n"
        "Example: belay match wire.cert examples/wire.belay\n",
    .options = CURVE_OPTIONS | TAKES(FORMULA) | TAKES(RECOUNT),
    .least_operands = 2,
    .most_operands = 3,
    .run = run,
};
