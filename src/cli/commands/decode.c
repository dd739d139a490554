/* belay decode */
#include "cli/commands/commands.h"
#include "cli/curves.h"
#include "cli/input.h"
#include "cli/library.h"
#include "cli/output.h"

static ExitCode run(Cli *cli) {
    if (curves_load(cli, cli->operands.at, 1) != EXIT_YES)
        return EXIT_ERROR;
    BelayFormula formula = input_formula(cli, cli->operands.len > 1 ? cli->operands.at[1] : NULL);
    BelayDecodeQuery query = {.formula = formula.path ? &formula : NULL,
                              .certificate.path = cli->options[OPTION_CERT]};
    const BelayDecoding *result = NULL;
    BelayVerdict verdict = belay_decode(library(cli), &query, &result);
    if (!result)
        return library_failure(cli, verdict);
    output_print(cli, &result->report);
    return published_exit(verdict);
}

const Command decode_command = {
    .name = "decode",
    .summary = "read the assignment off a cover of a reduced instance",
    .help = "Usage: belay decode INSTANCE.belay [FORMULA.cnf] [OPTION...]\n"
            "\n"
            "Prints the assignment of a cover within the budget, as a SAT solver would. The cover\n"
            "is the certificate's, or else the file's own C, or else one that belay finds. With\n"
            "the formula, the assignment is also checked against it.\n"
            "\n"
            "  --cert FILE        take the cover from this certificate\n"
            "  --timeout SECONDS  stop looking for a cover then\n" THREADS_HELP RECOUNT_HELP
            "  --json             print one JSON object\n"
            "\n"
            "Example: belay decode paper.belay examples/paper.cnf\n",
    .options = TAKES(CERT) | SEARCH_OPTIONS | TAKES(RECOUNT) | TAKES(JSON),
    .least_operands = 1,
    .most_operands = 2,
    .run = run,
};
