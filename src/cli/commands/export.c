/* belay export */
#include "cli/commands/commands.h"
#include "cli/curves.h"
#include "cli/library.h"
#include "cli/output.h"

static ExitCode run(Cli *cli) {
    size_t file_count = 0;
    ExitCode code = curves_load_to_show(&file_count, cli, VIEW_EVERY);
    if (code != EXIT_YES)
        return code;
    BelayExportQuery query = {.json = cli->options[OPTION_JSON] != NULL,
                              .defined_only = file_count == 0};
    const BelayExport *result = NULL;
    BelayVerdict verdict = belay_export(library(cli), &query, &result);
    if (!result)
        return library_failure(cli, verdict);
    output_string(cli, result->text);
    return EXIT_YES;
}

const Command export_command = {
    .name = "export",
    .summary = "list the vertices of a file's curves",
    .help = "Usage: belay export FILE.belay | FILE [FILE] [OPTION...]\n"
            "\n"
            "Prints every curve that the file names, vertex by vertex, with exact coordinates.\n"
            "From one or two curve files it prints what is read, as P and Q; or as C1, C2 and so "
            "on, if\n"
            "a lone file holds several.\n"
            "\n"
            "  --json  print the nearest doubles instead, as {\"curves\": {\"P\": [[x, y], ...], "
            "...}},\n"
            "          with the exact coordinates under \"exact\" and the file's covers under "
            "\"covers\"\n"
            "\n" CURVE_HELP "\n"
            "Example: belay export examples/finger.belay --json\n",
    .options = TAKES(JSON) | CURVE_OPTIONS,
    .least_operands = 1,
    .most_operands = 2,
    .run = run,
};
