/* A tikzpicture in the curves' own coordinates. Each role is a style, which the picture defines
 * only if the document has not. All that it defines ends with it. */
#include "draw/formats.h"
#include "draw/typeset.h"

#include <math.h>

enum { DOTS_PER_LINE = 5 };

/* TeX's numbers end at 16384 and have five decimals. Curves that need more are given in points. */
#define MAX_TEX_NUMBER 8000.0
#define LEAST_UNIT 0.1
#define GREATEST_UNIT 2000.0

typedef struct {
    Text *out;
    const Figure *figure;
    bool has_own_coordinates;
    Dot shift; /* of the panel that is being written */
} Writer;

static bool fits_tex(const Figure *figure) {
    double furthest =
        fmax(fabs(figure->origin.x) + figure->page.x, fabs(figure->origin.y) + figure->page.y);
    return figure->unit >= LEAST_UNIT && figure->unit <= GREATEST_UNIT &&
           furthest < MAX_TEX_NUMBER && furthest / figure->unit < MAX_TEX_NUMBER;
}

/* TeX reads no exponents. */
static void put_number(Text *out, double number) {
    text_printf(out, "%.4f", fabs(number) < 0.00005 ? 0 : number);
    while (out->at[out->len - 1] == '0')
        text_truncate(out, out->len - 1);
    if (out->at[out->len - 1] == '.')
        text_truncate(out, out->len - 1);
}

static void put_length(Text *out, const char *before, double points) {
    text_put(out, before);
    put_number(out, round(points * 100) / 100);
    text_put(out, "pt");
}

static void put_pair(Text *out, Dot dot) {
    text_put(out, "(");
    put_number(out, dot.x);
    text_put(out, ",");
    put_number(out, dot.y);
    text_put(out, ")");
}

static void put_dot(const Writer *w, size_t index) {
    Dot dot = w->figure->dots.at[index];
    if (w->has_own_coordinates)
        put_pair(w->out, (Dot){dot.x - w->shift.x, dot.y - w->shift.y});
    else
        put_pair(w->out, figure_place(w->figure, index));
}

/* ---- Styles ---- */

static void put_spot_options(Text *out, const Look *look) {
    text_printf(out, "%s, inner sep=0pt, ", look->is_square ? "rectangle" : "circle");
    put_length(out, "minimum size=", 2 * look->size);
    text_printf(out, ", %s=belay%s", look->kind == SHAPE_DOT ? "fill" : "draw",
                ink_names[look->ink]);
    if (look->kind == SHAPE_RING)
        put_length(out, ", line width=", look->pen);
    if (look->is_opaque)
        text_put(out, ", fill=white");
    if (look->is_crossed)
        text_printf(out,
                    ",\n  path picture={\\draw[belay%s] (path picture bounding box.south west) -- "
                    "(path picture bounding box.north east)\n"
                    "    (path picture bounding box.north west) -- (path picture bounding "
                    "box.south east);}",
                    ink_names[look->ink]);
}

/* The width of a band is a length of the drawing, and that of a row shows its weight. So neither is
 * part of a style. */
static bool has_own_width(const Look *look) {
    return look->kind == SHAPE_BAND || (look->kind == SHAPE_LINE && look->layer == LAYER_ROWS);
}

static void put_options(Text *out, const Look *look) {
    if (look->kind == SHAPE_DOT || look->kind == SHAPE_RING) {
        put_spot_options(out, look);
        return;
    }
    text_printf(out, "belay%s", ink_names[look->ink]);
    if (!has_own_width(look))
        put_length(out, ", line width=", look->kind == SHAPE_DISK ? look->pen : look->size);
    if (look->dash > 0) {
        put_length(out, ", line cap=butt, dash pattern=on ", look->dash);
        put_length(out, " off ", look->gap);
    }
}

static void open_style(Text *out, const char *name) {
    text_printf(out, "\\pgfkeysifdefined{/tikz/belay %s/.@cmd}{}{\\tikzset{belay %s/.style={\n  ",
                name, name);
}

static void put_styles(Text *out, const Figure *figure) {
    bool is_used[INK_COUNT] = {false};
    for (size_t i = 0; i < figure->shapes.len; i++)
        is_used[figure->shapes.at[i].ink] = true;
    for (Ink ink = 0; ink < INK_COUNT; ink++)
        if (is_used[ink])
            text_printf(out, "\\providecolor{belay%s}{RGB}{%d,%d,%d}\n", ink_names[ink],
                        ink_rgb[ink][0], ink_rgb[ink][1], ink_rgb[ink][2]);
    for (Role role = ROLE_NONE + 1; role < ROLE_COUNT; role++) {
        const Shape *shape = figure_find_role(figure, role);
        if (!shape)
            continue;
        Look look = figure_look(figure, shape);
        open_style(out, look.name);
        put_options(out, &look);
        text_put(out, "}}}\n");
    }
    open_style(out, "label");
    text_printf(out, "inner sep=0pt, font=\\fontsize{%g}{%g}\\selectfont}}}\n", LABEL_SIZE,
                LABEL_SIZE);
    text_put(out, "\\tikzset{every belay picture/.try}\n");
}

/* ---- Shapes ---- */

static void open_command(const Writer *w, const char *command, const Shape *shape) {
    Look look = figure_look(w->figure, shape);
    text_printf(w->out, "\\%s[", command);
    if (shape->role == ROLE_NONE)
        put_options(w->out, &look);
    else
        text_printf(w->out, "belay %s", look.name);
    if (has_own_width(&look))
        put_length(w->out, ", line width=", shape->kind == SHAPE_BAND ? 2 * look.size : look.size);
    if (shape->role == ROLE_NONE || shape->layer == LAYER_ROWS)
        text_printf(w->out, ", belay %s layer/.try", layer_names[shape->layer]);
    text_put(w->out, "] ");
}

static void put_label(const Writer *w, const Shape *shape) {
    static const char *const anchors[] = {
        [ALIGN_LEFT] = "mid west", [ALIGN_CENTRE] = "mid", [ALIGN_RIGHT] = "mid east"};
    text_printf(w->out, "\\node[text=belay%s, anchor=%s", ink_names[shape->ink],
                anchors[shape->label.align]);
    put_length(w->out, ", shift={(", shape->label.away.x);
    put_length(w->out, ",", shape->label.away.y);
    text_put(w->out, ")}, belay label] at ");
    put_dot(w, shape->first);
    text_put(w->out, " {");
    if (shape->label.is_tex)
        text_put(w->out, shape->text);
    else
        typeset_tex(w->out, shape->text);
    text_put(w->out, "};\n");
}

/* A lone dot is written twice, so that the path has a segment. */
static void put_path(const Writer *w, const Shape *shape) {
    open_command(w, shape->kind == SHAPE_AREA ? "filldraw" : "draw", shape);
    for (size_t i = 0; i < MAX_OF(shape->count, 2); i++) {
        if (i > 0)
            text_put(w->out, i % DOTS_PER_LINE == 0 ? "\n  -- " : " -- ");
        put_dot(w, shape->first + MIN_OF(i, shape->count - 1));
    }
    text_put(w->out, shape->kind == SHAPE_AREA ? " -- cycle;\n" : ";\n");
}

static void put_shape(const Writer *w, const Shape *shape) {
    if (shape->kind == SHAPE_LABEL) {
        put_label(w, shape);
    } else if (shape->kind == SHAPE_DOT || shape->kind == SHAPE_RING) {
        open_command(w, "node", shape);
        text_put(w->out, "at ");
        put_dot(w, shape->first);
        text_put(w->out, " {};\n");
    } else if (shape->kind == SHAPE_DISK) {
        open_command(w, "draw", shape);
        put_dot(w, shape->first);
        text_put(w->out, " circle[radius=");
        put_number(w->out, w->has_own_coordinates ? shape->size : shape->size * w->figure->unit);
        text_put(w->out, "];\n");
    } else {
        put_path(w, shape);
    }
}

static void put_shapes(const Writer *w, size_t panel) {
    Layer last = LAYER_COUNT;
    for (size_t i = 0; i < w->figure->shapes.len; i++) {
        const Shape *shape = &w->figure->shapes.at[i];
        if (shape->panel != panel)
            continue;
        if (shape->layer != last)
            text_printf(w->out, "%% %s\n", layer_names[shape->layer]);
        last = shape->layer;
        put_shape(w, shape);
    }
}

static void put_panel(Writer w, size_t panel) {
    if (w.has_own_coordinates)
        w.shift = w.figure->panels.at[panel - 1];
    text_put(w.out, "\\begin{scope}[shift={");
    put_pair(w.out, w.shift);
    text_put(w.out, "}]\n");
    put_shapes(&w, panel);
    text_put(w.out, "\\end{scope}\n");
}

static void put_frame(const Writer *w) {
    const Dot corners[] = {{0, 0}, w->figure->page};
    for (size_t i = 0; i < COUNT_OF(corners); i++) {
        text_put(w->out, i == 0 ? "\\useasboundingbox " : " rectangle ");
        put_pair(w->out,
                 w->has_own_coordinates ? figure_unplace(w->figure, corners[i]) : corners[i]);
    }
    text_put(w->out, ";\n");
}

void tikz_write(Text *out, const Figure *figure) {
    Writer w = {.out = out, .figure = figure, .has_own_coordinates = fits_tex(figure)};
    double unit = w.has_own_coordinates ? figure->unit : 1;
    text_put(out, "% For \\input, after \\usepackage{tikz}. Styles and colours that the document "
                  "defines are kept.\n");
    if (!w.has_own_coordinates)
        text_printf(out,
                    "%% TeX cannot hold the coordinates, so (x, y) is at %.12g * (x, y) + (%.12g, "
                    "%.12g).\n",
                    figure->unit, figure->origin.x, figure->origin.y);
    text_printf(out, "\\begin{tikzpicture}[x=%.5fpt, y=%.5fpt, line cap=round, line join=round]\n",
                unit, unit);
    put_styles(out, figure);
    put_frame(&w);
    for (size_t panel = 1; panel <= figure->panels.len; panel++)
        put_panel(w, panel);
    put_shapes(&w, 0);
    text_put(out, "\\end{tikzpicture}%\n");
}
