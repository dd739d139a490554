/* belay distance */
#include "cli/commands/commands.h"
#include "cli/curves.h"
#include "cli/input.h"
#include "cli/library.h"
#include "cli/output.h"

static ExitCode run(Cli *cli) {
    const char *const *options = cli->options;
    if (!belay_is_measure(library(cli), cli->operands.at[0]))
        return library_failure(cli, BELAY_ERROR);
    if (!input_is_spared(cli, options[OPTION_CERT]))
        return EXIT_ERROR;
    ExitCode code = curves_load(cli, cli->operands.at + 1, cli->operands.len - 1);
    if (code != EXIT_YES)
        return code;
    BelayDistanceQuery query = {.measure = cli->operands.at[0],
                                .k = options[OPTION_K],
                                .eps = options[OPTION_EPS],
                                .width = options[OPTION_WIDTH],
                                .directed = options[OPTION_DIRECTED] != NULL,
                                .witness = options[OPTION_WITNESS] != NULL,
                                .certificate = options[OPTION_CERT] != NULL};
    const BelayDistance *result = NULL;
    BelayVerdict verdict = belay_distance(library(cli), &query, &result);
    return output_report(cli, verdict, result ? &result->report : NULL);
}

const Command distance_command = {
    .name = "distance",
    .summary = "find a distance exactly, or decide whether it is at most eps",
    .help = "Usage: belay distance MEASURE CURVES [-k K] [--eps E] [OPTION...]\n"
            "\n"
            "MEASURE is hausdorff, frechet, discrete-frechet, weak-frechet, rock, station, cut or\n"
            "cover. The last three need -k, and rock may have it. CURVES is a .belay file that\n"
            "defines P and Q, or two curve files.\n"
            "\n"
            "  -k K               the moves, pitches, pieces or components allowed\n"
            "  --eps E            only decide whether the distance is at most E\n"
            "  --directed         the Hausdorff distance from P to Q only\n"
            "  --width W          how close the bounds must get, if not exact; the default "
            "is 1e-9\n"
            "  --witness          print what shows the upper bound, as .belay source\n"
            "  --cert FILE        write a certificate, for belay-check\n"
            "  --timeout SECONDS  stop then, and print the bounds proved so far, as Ctrl-C "
            "does\n" THREADS_HELP "  --json             print one JSON object\n"
            "\n" CURVE_HELP "\n"
            "Example: belay distance frechet examples/free-space.belay\n",
    .options = TAKES(K) | TAKES(EPS) | TAKES(DIRECTED) | TAKES(WIDTH) | TAKES(WITNESS) |
               TAKES(CERT) | SEARCH_OPTIONS | TAKES(JSON) | CURVE_OPTIONS,
    .least_operands = 2,
    .most_operands = 3,
    .run = run,
};
