/* belay import */
#include <string.h>

#include "base/file.h"
#include "cli/commands/commands.h"
#include "cli/input.h"
#include "cli/output.h"
#include "io/ipe/import.h"

static bool read_origin(IpeImport *how, Cli *cli, Program *program) {
    if (!cli->options[OPTION_ORIGIN])
        return true;
    Text point = {0};
    Chain chain = {NULL, 0};
    text_printf(&point, "(%s)", cli->options[OPTION_ORIGIN]);
    bool valid = program_chain(&chain, program, "--origin", point.at, &cli->error);
    if (valid)
        how->origin = chain.at[0];
    text_clear(&point);
    return valid;
}

static bool read_options(IpeImport *how, Cli *cli, Program *program) {
    const char *snap = cli->options[OPTION_SNAP];
    *how = (IpeImport){.layers = cli->options[OPTION_LAYER],
                       .colours = cli->options[OPTION_COLOUR],
                       .snap_to_roots = snap && strcmp(snap, "roots") == 0};
    if (!input_positive(&how->unit, cli, program, OPTION_UNIT))
        return false;
    if (!how->snap_to_roots && !input_positive(&how->grid, cli, program, OPTION_SNAP))
        return false;
    return read_origin(how, cli, program);
}

static bool read_page(IpePage *page, Cli *cli, size_t number) {
    const char *path = cli->operands.at[0];
    if (!ipe_page_read(page, cli->pool, path, number, &cli->error))
        return false;
    if (page->pages != 1 && !cli->options[OPTION_PAGE])
        return text_fail(&cli->error, "%s: the file has %zu pages; choose one with --page N", path,
                         page->pages);
    return true;
}

static bool convert(Cli *cli, const IpePage *page, IpeImport how) {
    Text source = {0}, notes = {0};
    bool done = ipe_import(&source, &notes, page, cli->operands.at[0], how, &cli->error) &&
                input_numbers_hold(cli) &&
                file_write(cli->options[OPTION_OUTPUT], &source, &cli->error);
    if (done)
        output_text(cli, &notes);
    text_clear(&source);
    text_clear(&notes);
    return done;
}

static ExitCode run(Cli *cli) {
    size_t number = 1;
    if (!input_needs(cli, OPTION_OUTPUT, "OUT.belay") ||
        !input_is_spared(cli, cli->options[OPTION_OUTPUT]) ||
        !input_count(&number, cli, NULL, OPTION_PAGE))
        return EXIT_ERROR;
    Program *program = program_new(cli->pool, &(ProgramOptions){0});
    IpeImport how;
    IpePage page = {0};
    bool done = read_options(&how, cli, program) && read_page(&page, cli, number) &&
                convert(cli, &page, how);
    ipe_page_clear(&page);
    program_free(program);
    return done ? EXIT_YES : EXIT_ERROR;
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
