/* belay draw */
#include "cli/commands/commands.h"
#include "cli/curves.h"
#include "cli/drawing.h"
#include "cli/input.h"
#include "cli/library.h"
#include "cli/output.h"

static BelayDrawQuery query_of(const Cli *cli) {
    const char *const *options = cli->options;
    return (BelayDrawQuery){.format = drawing_format(options[OPTION_OUTPUT]),
                            .show = options[OPTION_SHOW],
                            .claim = options[OPTION_CLAIM],
                            .eps = options[OPTION_EPS],
                            .cover = options[OPTION_COVER] != NULL,
                            .disks = options[OPTION_DISKS] != NULL,
                            .phases = options[OPTION_PHASES] != NULL,
                            .zone = options[OPTION_ZONE] != NULL,
                            .diagram = options[OPTION_DIAGRAM] != NULL,
                            .stairs = options[OPTION_STAIRS] != NULL,
                            .apart = options[OPTION_APART],
                            .crop = options[OPTION_CROP],
                            .width = options[OPTION_WIDTH],
                            .marks = options[OPTION_MARKS],
                            .legend = options[OPTION_LEGEND] != NULL,
                            .tex = options[OPTION_TEX] != NULL};
}

/* The file of a claim is left for the library to run. */
static ExitCode read_input(BelayDrawQuery *query, Cli *cli) {
    if (query->claim) {
        query->file.path = cli->operands.len == 1 ? cli->operands.at[0] : NULL;
        return EXIT_YES;
    }
    size_t file_count = 0;
    ExitCode code = curves_load_to_show(&file_count, cli, query->show ? VIEW_EVERY : VIEW_PAIR);
    if (code == EXIT_YES && query->show && file_count > 0) {
        text_put(&cli->error, "--show takes one .belay file");
        return EXIT_ERROR;
    }
    query->alone = file_count == 1;
    return code;
}

static ExitCode run(Cli *cli) {
    const char *path = cli->options[OPTION_OUTPUT];
    if (!input_needs(cli, OPTION_OUTPUT, "OUT.svg") || !drawing_check_path(cli, path))
        return EXIT_ERROR;
    BelayDrawQuery query = query_of(cli);
    ExitCode code = read_input(&query, cli);
    if (code != EXIT_YES)
        return code;
    const BelayDrawing *result = NULL;
    BelayVerdict verdict = belay_draw(library(cli), &query, &result);
    if (!result)
        return library_failure(cli, verdict);
    output_string(cli, result->text);
    return output_save(cli, path, result->document) ? published_exit(verdict) : EXIT_ERROR;
}

const Command draw_command = {
    .name = "draw",
    .summary = "draw curves, a gadget, a cover, the free space or a claim, as SVG, TikZ or Ipe",
    .help =
        "Usage: belay draw CURVES -o OUT [OPTION...]\n"
        "\n"
        "Draws P in blue, Q in dashed red and their overlaps in black. OUT ends in .svg, .ipe,\n"
        "or .tex or .tikz for TikZ. One curve file alone is drawn as P.\n"
        "\n"
        "  --show NAME        draw this curve, gadget, tile, cover or cost; any expression will "
        "do\n"
        "  --claim N          draw the Nth claim, with its terms, cover, rows or fault\n"
        "  --eps E            needed by the next six\n"
        "  --cover            add the stations of the file's cover C, or else of a least cover\n"
        "  --disks            add the stations and their disks\n"
        "  --phases           draw two least covers: one that starts blue, and one red\n"
        "  --zone             add the keep-out zone\n"
        "  --diagram          draw the free-space diagram instead\n"
        "  --stairs           draw it with a staircase of the fewest moves\n"
        "  --apart D          pull overlapping strands D apart\n"
        "  --crop X,Y,X,Y     keep what is between two corners\n"
        "  --width LENGTH     make it this wide, as in 8cm\n"
        "  --legend           say what each sign means\n"
        "  --marks A,B=LABEL  label only these marks or points, or none\n"
        "  --tex              give the labels to TeX as they are\n"
        "  --timeout SECONDS  stop searching then\n" THREADS_HELP "\n" CURVE_HELP "\n"
        "Example: belay draw examples/finger.belay --eps 1 --disks -o finger.svg\n",
    .options = TAKES(OUTPUT) | TAKES(EPS) | TAKES(COVER) | TAKES(DIAGRAM) | TAKES(STAIRS) |
               TAKES(CLAIM) | TAKES(SHOW) | TAKES(PHASES) | TAKES(DISKS) | TAKES(ZONE) |
               TAKES(APART) | TAKES(MARKS) | TAKES(TEX) | TAKES(CROP) | TAKES(WIDTH) |
               TAKES(LEGEND) | SEARCH_OPTIONS | CURVE_OPTIONS,
    .least_operands = 1,
    .most_operands = 2,
    .run = run,
};
