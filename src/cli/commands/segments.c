/* belay segments */
#include "cli/commands/commands.h"
#include "cli/input.h"
#include "cli/library.h"
#include "cli/output.h"

static ExitCode run(Cli *cli) {
    const char *const *options = cli->options;
    if (!input_is_spared(cli, options[OPTION_CERT]))
        return EXIT_ERROR;
    BelayVerdict verdict = belay_load_file(library(cli), cli->operands.at[0]);
    if (verdict != BELAY_YES)
        return library_failure(cli, verdict);
    BelaySegmentsQuery query = {.k = options[OPTION_K],
                                .approx = options[OPTION_APPROX] != NULL,
                                .cover = options[OPTION_COVER] != NULL,
                                .certificate = options[OPTION_CERT] != NULL};
    const BelaySegments *result = NULL;
    verdict = belay_segments(library(cli), &query, &result);
    return output_report(cli, verdict, result ? &result->report : NULL);
}

const Command segments_command = {
    .name = "segments",
    .summary = "find the least compatible cover by axis-parallel segments",
    .help = "Usage: belay segments FILE.belay [-k K] [OPTION...]\n"
            "\n"
            "The file defines F, a list of curves with axis-parallel edges in the unit square.\n"
            "\n"
            "  -k K               decide whether K segments suffice\n"
            "  --approx           only run the 2-approximation\n"
            "  --cert FILE        write a certificate of the bounds, for belay-check\n"
            "  --cover            print the best cover found\n"
            "  --timeout SECONDS  stop then, and print the bounds proved so far, as Ctrl-C does\n"
            "  --json             print one JSON object\n"
            "\n"
            "Example: belay segments examples/segments.belay --cover\n",
    .options = TAKES(K) | TAKES(APPROX) | TAKES(CERT) | TAKES(COVER) | TAKES(TIMEOUT) | TAKES(JSON),
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};
