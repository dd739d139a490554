#include "draw/escape.h"
#include "draw/formats.h"

enum { DOTS_PER_LINE = 4 };

static void put_label(Text *out, const Figure *figure, const Shape *shape) {
    Dot at = figure_place(figure, shape->first);
    text_printf(out,
                "\\node[belay%d, above right, inner sep=2pt, font=\\footnotesize] at (%.3f,%.3f) {",
                (int)shape->ink, at.x, at.y);
    escape_tex(out, shape->text);
    text_put(out, "};\n");
}

static void put_path(Text *out, const Figure *figure, const Shape *shape) {
    text_printf(out, "\\%s[belay%d, line width=%gpt]",
                shape->kind == SHAPE_AREA ? "filldraw" : "draw", (int)shape->ink, shape->size);
    for (size_t i = 0; i < shape->count; i++) {
        Dot at = figure_place(figure, shape->first + i);
        if (i > 0)
            text_put(out, i % DOTS_PER_LINE == 0 ? "\n  --" : " --");
        text_printf(out, " (%.3f,%.3f)", at.x, at.y);
    }
    text_put(out, shape->kind == SHAPE_AREA ? " -- cycle;\n" : ";\n");
}

static void put_circle(Text *out, const Figure *figure, const Shape *shape) {
    Dot at = figure_place(figure, shape->first);
    text_printf(out, "\\%s[belay%d", shape->kind == SHAPE_DOT ? "fill" : "draw", (int)shape->ink);
    if (shape->kind == SHAPE_DISK)
        text_put(out, "!60, line width=.3pt");
    if (shape->kind == SHAPE_RING)
        text_put(out, ", line width=1.2pt");
    text_printf(out, "] (%.3f,%.3f) circle[radius=%.3fpt];\n", at.x, at.y,
                figure_radius(figure, shape));
}

static void put_shape(Text *out, const Figure *figure, const Shape *shape) {
    if (shape->kind == SHAPE_LABEL)
        put_label(out, figure, shape);
    else if (shape->kind == SHAPE_LINE || shape->kind == SHAPE_AREA)
        put_path(out, figure, shape);
    else
        put_circle(out, figure, shape);
}

void tikz_write(Text *out, const Figure *figure) {
    text_put(out, "% For \\input, after \\usepackage{tikz}.\n\\begin{tikzpicture}[x=1pt, y=1pt, "
                  "line cap=round, line join=round]\n");
    for (int ink = 0; ink < INK_COUNT; ink++)
        text_printf(out, "\\definecolor{belay%d}{RGB}{%d,%d,%d}\n", ink, ink_rgb[ink][0],
                    ink_rgb[ink][1], ink_rgb[ink][2]);
    for (size_t i = 0; i < figure->shapes.len; i++) {
        const Shape *shape = &figure->shapes.at[i];
        if (figure_starts_layer(figure, i))
            text_printf(out, "%% %s\n", layer_names[shape->layer]);
        put_shape(out, figure, shape);
    }
    text_put(out, "\\end{tikzpicture}\n");
}
