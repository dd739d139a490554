#include "cli/drawing.h"

#include <assert.h>
#include <math.h>
#include <string.h>
#include <strings.h>

#include "base/file.h"
#include "cli/input.h"
#include "cli/output.h"
#include "draw/formats.h"

/* In points: what a drawing stays within, unless it is for TeX or is given a width. */
#define SCREEN_SIZE 460.0

typedef enum { FORMAT_SVG, FORMAT_TIKZ, FORMAT_IPE, FORMAT_UNKNOWN } Format;

static Format format_of(const char *path) {
    static const struct {
        const char *suffix;
        Format format;
    } known[] = {
        {".svg", FORMAT_SVG}, {".tex", FORMAT_TIKZ}, {".tikz", FORMAT_TIKZ}, {".ipe", FORMAT_IPE}};
    const char *suffix = strrchr(path, '.');
    for (size_t i = 0; suffix && i < COUNT_OF(known); i++)
        if (strcasecmp(suffix, known[i].suffix) == 0)
            return known[i].format;
    return FORMAT_UNKNOWN;
}

bool drawing_check_path(Cli *cli, const char *path) {
    if (!input_is_spared(cli, path))
        return false;
    if (format_of(path) == FORMAT_UNKNOWN)
        return text_fail(&cli->error, "%s: the name must end in .svg, .tex, .tikz or .ipe", path);
    return true;
}

BelayFormat drawing_format(const char *path) {
    static const BelayFormat formats[] = {
        [FORMAT_SVG] = BELAY_SVG, [FORMAT_TIKZ] = BELAY_TIKZ, [FORMAT_IPE] = BELAY_IPE};
    Format format = path ? format_of(path) : FORMAT_SVG;
    assert(format != FORMAT_UNKNOWN);
    return formats[format];
}

static void note_missing_labels(Cli *cli, size_t count) {
    Text note = {0};
    text_printf(&note, "note: there is no room for %zu of the labels%s", count,
                cli->options[OPTION_DRAW] ? "" : "; try --width, --crop or --marks");
    output_note(cli, note.at);
    text_clear(&note);
}

bool drawing_save(Cli *cli, Figure *figure, const char *path) {
    Format format = format_of(path);
    assert(format != FORMAT_UNKNOWN);
    if (figure->width == 0 && format != FORMAT_TIKZ) {
        figure->width = SCREEN_SIZE;
        figure->max_height = fmax(figure->max_height, SCREEN_SIZE);
        figure->has_round_unit = format == FORMAT_IPE;
    }
    if (!figure_fit(figure))
        return text_fail(&cli->error, "%s: the coordinates are too large to draw",
                         cli->operands.at[0]);
    if (figure->labels_left_out > 0)
        note_missing_labels(cli, figure->labels_left_out);
    Text out = {0};
    if (format == FORMAT_SVG)
        svg_write(&out, figure, false);
    else if (format == FORMAT_TIKZ)
        tikz_write(&out, figure);
    else
        ipe_write(&out, figure);
    bool written = file_write(path, &out, &cli->error);
    text_clear(&out);
    return written;
}
