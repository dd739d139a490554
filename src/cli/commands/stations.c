/* belay stations */
#include "cli/commands/commands.h"
#include "cli/curves.h"
#include "cli/input.h"
#include "cli/library.h"
#include "cli/output.h"

static ExitCode run(Cli *cli) {
    const char *const *options = cli->options;
    if (!input_needs(cli, OPTION_EPS, "'sqrt(3)/2'") || !input_is_spared(cli, options[OPTION_CERT]))
        return EXIT_ERROR;
    ExitCode code = curves_load(cli, cli->operands.at, cli->operands.len);
    if (code != EXIT_YES)
        return code;
    BelayStationsQuery query = {.eps = options[OPTION_EPS],
                                .k = options[OPTION_K],
                                .approx = options[OPTION_APPROX] != NULL,
                                .cover = options[OPTION_COVER] && !options[OPTION_JSON],
                                .leeways = options[OPTION_COVER] && options[OPTION_JSON],
                                .certificate = options[OPTION_CERT] != NULL};
    const BelayStations *result = NULL;
    BelayVerdict verdict = belay_stations(library(cli), &query, &result);
    return output_report(cli, verdict, result ? &result->report : NULL);
}

const Command stations_command = {
    .name = "stations",
    .summary = "find the least number of pitches in a cover, or decide a budget",
    .help =
        "Usage: belay stations CURVES --eps E [-k K] [OPTION...]\n"
        "\n"
        "Finds the least number of pitches in a cover at eps = E, over all real positions of the\n"
        "stations. CURVES is a .belay file that defines P and Q, or two curve files.\n"
        "\n"
        "  --eps E            an exact expression, which may use the file's names\n"
        "  -k K               only decide whether K pitches suffice\n"
        "  --approx           only run the 2-approximation\n"
        "  --cert FILE        write a certificate of the bounds, for belay-check\n"
        "  --cover            print the best cover found\n"
        "  --timeout SECONDS  stop then, and print the bounds proved so far, as Ctrl-C "
        "does\n" THREADS_HELP "  --json             print one JSON object\n"
        "\n" CURVE_HELP "\n"
        "Example: belay stations examples/wire.belay --eps 'sqrt(3)/2' --cert wire.cert\n",
    .options = TAKES(EPS) | TAKES(K) | TAKES(CERT) | TAKES(COVER) | SEARCH_OPTIONS | TAKES(JSON) |
               TAKES(APPROX) | CURVE_OPTIONS,
    .least_operands = 1,
    .most_operands = 2,
    .run = run,
};
