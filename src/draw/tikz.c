#include "draw/figure.h"

static void put_shape(Text *out, const Figure *figure, const Shape *shape) {
    Dot at = figure_place(figure, shape->first);
    if (shape->kind == SHAPE_LABEL) {
        text_printf(
            out,
            "\\node[belay%d, above right, inner sep=2pt, font=\\footnotesize] at (%.3f,%.3f) {",
            (int)shape->ink, at.x, at.y);
        escape_tex(out, shape->text);
        text_put(out, "};\n");
    } else if (shape->kind == SHAPE_LINE || shape->kind == SHAPE_AREA) {
        text_printf(out, "\\%s[belay%d, line width=%gpt]",
                    shape->kind == SHAPE_AREA ? "filldraw" : "draw", (int)shape->ink, shape->size);
        for (size_t i = 0; i < shape->count; i++) {
            at = figure_place(figure, shape->first + i);
            text_printf(out, "%s (%.3f,%.3f)", i == 0 ? "" : i % 4 ? " --" : "\n  --", at.x, at.y);
        }
        text_put(out, shape->kind == SHAPE_AREA ? " -- cycle;\n" : ";\n");
    } else {
        text_printf(out, "\\%s[belay%d%s] (%.3f,%.3f) circle[radius=%.3fpt];\n",
                    shape->kind == SHAPE_DOT ? "fill" : "draw", (int)shape->ink,
                    shape->kind == SHAPE_DISK   ? "!60, line width=.3pt"
                    : shape->kind == SHAPE_RING ? ", line width=1.2pt"
                                                : "",
                    at.x, at.y, shape->size * (shape->kind == SHAPE_DISK ? figure->unit : 1));
    }
}

void tikz_write(Text *out, const Figure *figure) {
    text_put(out, "% For \\input, after \\usepackage{tikz}.\n\\begin{tikzpicture}[x=1pt, y=1pt, "
                  "line cap=round, line join=round]\n");
    for (int ink = 0; ink < INK_COUNT; ink++)
        text_printf(out, "\\definecolor{belay%d}{RGB}{%d,%d,%d}\n", ink, ink_rgb[ink][0],
                    ink_rgb[ink][1], ink_rgb[ink][2]);
    for (size_t i = 0; i < figure->shapes.len; i++) {
        const Shape *shape = &figure->shapes.at[i];
        if (i == 0 || shape->layer != shape[-1].layer)
            text_printf(out, "%% %s\n", layer_names[shape->layer]);
        put_shape(out, figure, shape);
    }
    text_put(out, "\\end{tikzpicture}\n");
}
