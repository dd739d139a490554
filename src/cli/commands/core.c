/* belay core */
#include "cli/commands/commands.h"
#include "cli/curves.h"
#include "cli/input.h"
#include "cli/library.h"
#include "cli/output.h"

static bool check_options(Cli *cli) {
    const char *const *options = cli->options;
    if (!input_needs(cli, OPTION_EPS, "1") || !input_needs(cli, OPTION_K, "485"))
        return false;
    if (options[OPTION_CERT] && !input_needs(cli, OPTION_PROOF, "core.drat"))
        return false;
    if (!options[OPTION_PROOF] && !input_needs(cli, OPTION_OUTPUT, "core.cnf"))
        return false;
    return input_is_spared(cli, options[OPTION_CERT]) &&
           input_is_spared(cli, options[OPTION_OUTPUT]);
}

static ExitCode run(Cli *cli) {
    const char *const *options = cli->options;
    if (!check_options(cli))
        return EXIT_ERROR;
    ExitCode code = curves_load(cli, cli->operands.at, cli->operands.len);
    if (code != EXIT_YES)
        return code;
    BelayCoreQuery query = {.eps = options[OPTION_EPS],
                            .k = options[OPTION_K],
                            .proof.path = options[OPTION_PROOF],
                            .certificate = options[OPTION_CERT] != NULL,
                            .formula_name = options[OPTION_OUTPUT]};
    const BelayCore *result = NULL;
    BelayVerdict verdict = belay_core(library(cli), &query, &result);
    if (result && query.formula_name && !output_save(cli, query.formula_name, result->formula))
        return EXIT_ERROR;
    if (!result || verdict != BELAY_YES)
        return library_failure(cli, verdict);
    if (query.certificate && !output_save(cli, options[OPTION_CERT], result->report.certificate))
        return EXIT_ERROR;
    output_print(cli, &result->report);
    return EXIT_YES;
}

const Command core_command = {
    .name = "core",
    .summary = "hand the combinatorial core to an outside SAT solver, and take its proof back",
    .help = "Usage: belay core CURVES --eps E -k K (-o OUT.cnf | --proof FILE [--cert FILE])\n"
            "\n"
            "Every cover with K pitches satisfies the formula, so a refutation of it proves a no.\n"
            "\n"
            "  --eps E            an exact expression, which may use the file's names\n"
            "  -k K               the budget\n"
            "  -o OUT.cnf         write the formula as DIMACS\n"
            "  --proof FILE       check a solver's refutation of it, in DRAT, binary or text\n"
            "  --cert FILE        write that as a certificate, for belay-check\n"
            "  --timeout SECONDS  stop then\n" THREADS_HELP "\n" CURVE_HELP "\n"
            "Example: belay core instance.belay --eps 1 -k k -o core.cnf\n",
    .options = TAKES(EPS) | TAKES(K) | TAKES(OUTPUT) | TAKES(PROOF) | TAKES(CERT) | SEARCH_OPTIONS |
               CURVE_OPTIONS,
    .least_operands = 1,
    .most_operands = 2,
    .run = run,
};
