/* belay match */
#include <string.h>

#include "cli/commands/commands.h"
#include "cli/curves.h"
#include "cli/input.h"
#include "cli/library.h"
#include "cli/output.h"

static bool formula_shares_input(const Cli *cli) {
    bool is_taken = false;
    for (size_t i = 0; i < cli->operands.len; i++)
        is_taken = is_taken || strcmp(cli->operands.at[i], "-") == 0;
    return is_taken && strcmp(cli->options[OPTION_FORMULA], "-") == 0;
}

static ExitCode run(Cli *cli) {
    const char *const *operands = cli->operands.at;
    BelayFormula formula = input_formula(cli, cli->options[OPTION_FORMULA]);
    if (formula.path && formula_shares_input(cli)) {
        text_put(&cli->error, "only one of the files can be standard input");
        return EXIT_ERROR;
    }
    bool has_pair = cli->operands.len == 3;
    if (has_pair && curves_load(cli, operands + 1, 2) != EXIT_YES)
        return EXIT_ERROR;
    Text pair_name = {0};
    if (has_pair)
        text_printf(&pair_name, "the curves in %s and %s", operands[1], operands[2]);
    BelayMatchQuery query = {.certificate.path = operands[0],
                             .file.path = has_pair ? NULL : operands[1],
                             .pair_name = pair_name.at,
                             .formula = formula.path ? &formula : NULL};
    const BelayMatch *result = NULL;
    BelayVerdict verdict = belay_match(library(cli), &query, &result);
    text_clear(&pair_name);
    return output_report(cli, verdict, result ? &result->report : NULL);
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
