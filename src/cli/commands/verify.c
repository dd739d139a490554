/* belay verify */
#include "cli/commands/commands.h"
#include "cli/library.h"
#include "cli/output.h"

static ExitCode run(Cli *cli) {
    size_t count = cli->operands.len - 1;
    BelayInput *certificates = mem_alloc(count, sizeof *certificates);
    for (size_t i = 0; i < count; i++)
        certificates[i].path = cli->operands.at[1 + i];
    BelayVerifyQuery query = {.file.path = cli->operands.at[0],
                              .certificates = certificates,
                              .certificate_count = count,
                              .colour = output_wants_colour()};
    const BelayVerification *result = NULL;
    BelayVerdict verdict = belay_verify(library(cli), &query, &result);
    mem_free(certificates);
    if (!result)
        return library_failure(cli, verdict);
    if (result->printed && cli->options[OPTION_JSON])
        fputs(result->printed, stderr); /* standard output is kept for the JSON */
    if (result->stopped)
        library_failure(cli, verdict);
    return output_report(cli, verdict, &result->report);
}

const Command verify_command = {
    .name = "verify",
    .summary = "confirm that a file's claims follow from its certificate, with no search",
    .help = "Usage: belay verify FILE.belay CERT... [OPTION...]\n"
            "\n"
            "Has belay-check verify the certificates, then evaluates the file with every search\n"
            "switched off. Each geometric fact must come from a statement that was verified.\n"
            "Exit codes: 0 every claim follows, 1 one is refuted or a certificate is rejected,\n"
            "3 one does not follow or has no certificate.\n"
            "\n"
            "  --timeout SECONDS  stop the checker then\n"
            "  --json             print a list with one entry for each claim\n"
            "\n"
            "Example: belay verify examples/wire.belay wire.cert\n",
    .options = TAKES(TIMEOUT) | TAKES(JSON),
    .least_operands = 2,
    .most_operands = NONE,
    .run = run,
};
