/* belay import */
#include "cli/commands/commands.h"
#include "cli/input.h"
#include "cli/library.h"
#include "cli/output.h"

static ExitCode run(Cli *cli) {
    const char *const *options = cli->options;
    if (!input_needs(cli, OPTION_OUTPUT, "OUT.belay") ||
        !input_is_spared(cli, options[OPTION_OUTPUT]))
        return EXIT_ERROR;
    BelayImportQuery query = {.file.path = cli->operands.at[0],
                              .layer = options[OPTION_LAYER],
                              .colour = options[OPTION_COLOUR],
                              .page = options[OPTION_PAGE],
                              .unit = options[OPTION_UNIT],
                              .origin = options[OPTION_ORIGIN],
                              .snap = options[OPTION_SNAP]};
    const BelayImport *result = NULL;
    BelayVerdict verdict = belay_import(library(cli), &query, &result);
    if (!result)
        return library_failure(cli, verdict);
    if (!output_save(cli, options[OPTION_OUTPUT], result->source))
        return EXIT_ERROR;
    output_string(cli, result->text);
    return EXIT_YES;
}

const Command import_command = {
    .name = "import",
    .summary = "turn the polylines of an Ipe drawing into a .belay file",
    .help =
        "Usage: belay import DRAWING.ipe -o OUT.belay [OPTION...]\n"
        "\n"
        "Two polylines become P and Q, and any other number C1, C2 and so on. By default they are\n"
        "those in the layers P and Q, or else the blue and the red one, or else all.\n"
        "\n"
        "  --layer A[,B]      take those in this layer, or P from A and Q from B\n"
        "  --colour A[,B]     likewise, by stroke\n"
        "  --page N           the page, if there are several\n"
        "  --unit U           the points of the page in one unit of length\n"
        "  --origin X,Y       the place on the page of (0, 0)\n"
        "  --snap G           round to multiples of G; or with `roots`, to halves of\n"
        "                     a + b*sqrt(2) + c*sqrt(3), for whole a and small whole b and c\n"
        "\n"
        "Example: belay import examples/bend.ipe --unit 16 --snap roots -o bend.belay\n",
    .options = TAKES(OUTPUT) | TAKES(LAYER) | TAKES(COLOUR) | TAKES(PAGE) | TAKES(UNIT) |
               TAKES(ORIGIN) | TAKES(SNAP),
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};
