/* Ipe's XML, with the six digits that Ipe itself keeps. A curve's `custom` attribute is
 * "belay UNIT X Y: VERTICES", which src/io/ipe/import.c reads back. */
#include "draw/escape.h"
#include "draw/formats.h"
#include "draw/typeset.h"

#include <math.h>

#define THINNEST_PEN 0.1

/* Blue and red are Ipe's own, so that `belay import --colour` knows them. */
static void put_ink(Text *out, const char *attribute, Ink ink) {
    if (ink == INK_BLUE || ink == INK_RED)
        text_printf(out, " %s=\"%s\"", attribute, ink == INK_BLUE ? "0 0 1" : "1 0 0");
    else
        text_printf(out, " %s=\"%.3g %.3g %.3g\"", attribute, ink_rgb[ink][0] / 255.0,
                    ink_rgb[ink][1] / 255.0, ink_rgb[ink][2] / 255.0);
}

static void put_label(Text *out, const Shape *shape, Dot at) {
    static const char *const aligns[] = {
        [ALIGN_LEFT] = "left", [ALIGN_CENTRE] = "center", [ALIGN_RIGHT] = "right"};
    Text tex = {0};
    if (shape->label.is_tex)
        text_put(&tex, shape->text);
    else
        typeset_tex(&tex, shape->text);
    text_printf(out,
                "<text layer=\"%s\" transformations=\"translations\" pos=\"%.3f %.3f\" "
                "type=\"label\" size=\"%g\" halign=\"%s\" valign=\"baseline\"",
                layer_names[shape->layer], at.x + shape->label.away.x,
                at.y + shape->label.away.y - LABEL_DROP * shape->size, shape->size,
                aligns[shape->label.align]);
    put_ink(out, "stroke", shape->ink);
    text_put(out, ">");
    escape_xml(out, text_string(&tex));
    text_put(out, "</text>\n");
    text_clear(&tex);
}

static bool is_outline(const Look *look) {
    return look->kind == SHAPE_DISK || look->kind == SHAPE_DOT || look->kind == SHAPE_RING;
}

static void put_style(Text *out, const Look *look) {
    double pen = look->kind == SHAPE_BAND ? 2 * look->size : look->size;
    text_printf(out, " cap=\"%s\" join=\"1\" pen=\"%g\"", look->dash > 0 ? "0" : "1",
                is_outline(look) ? fmax(look->pen, THINNEST_PEN) : pen);
    if (look->dash > 0)
        text_printf(out, " dash=\"[%g %g] 0\"", look->dash, look->gap);
    put_ink(out, "stroke", look->ink);
    if (look->kind == SHAPE_AREA || look->kind == SHAPE_DOT)
        put_ink(out, "fill", look->ink);
    if (look->is_opaque)
        put_ink(out, "fill", INK_WHITE);
}

/* An ellipse is the image of the unit circle under a matrix. */
static void put_outline(Text *out, const Look *look, Dot at) {
    double r = look->size, arm = look->is_square ? r : r * M_SQRT1_2;
    if (look->is_square)
        text_printf(out, "%g %g m\n%g %g l\n%g %g l\n%g %g l\nh\n", at.x - r, at.y - r, at.x + r,
                    at.y - r, at.x + r, at.y + r, at.x - r, at.y + r);
    else
        text_printf(out, "%.4f 0 0 %.4f %g %g e\n", r, r, at.x, at.y);
    for (int slope = -1; look->is_crossed && slope <= 1; slope += 2)
        text_printf(out, "%g %g m\n%g %g l\n", at.x - arm, at.y - slope * arm, at.x + arm,
                    at.y + slope * arm);
}

/* What is not round is a symbol, so that it is not imported as a curve. */
static bool is_symbol(const Look *look) {
    return look->is_square || look->is_crossed;
}

static void put_symbols(Text *out, const Figure *figure) {
    for (Role role = 0; role < ROLE_COUNT; role++) {
        const Shape *shape = is_symbol(&looks[role]) ? figure_find_role(figure, role) : NULL;
        if (!shape)
            continue;
        Look look = figure_look(figure, shape);
        text_printf(out, "<symbol name=\"belay/%s\" transformations=\"translations\">\n<path",
                    look.name);
        put_style(out, &look);
        text_put(out, ">\n");
        put_outline(out, &look, (Dot){0, 0});
        text_put(out, "</path>\n</symbol>\n");
    }
}

/* A lone dot is written twice, so that the path has a segment. */
static void put_polyline(Text *out, const Figure *figure, const Shape *shape) {
    for (size_t i = 0; i < MAX_OF(shape->count, 2); i++) {
        Dot at = figure_place(figure, shape->first + MIN_OF(i, shape->count - 1));
        text_printf(out, "%g %g %s\n", at.x, at.y, i == 0 ? "m" : "l");
    }
    if (shape->kind == SHAPE_AREA)
        text_put(out, "h\n");
}

static void put_path(Text *out, const Figure *figure, const Shape *shape) {
    Look look = figure_look(figure, shape);
    Dot at = figure_place(figure, shape->first);
    if (is_symbol(&look)) {
        text_printf(out, "<use layer=\"%s\" name=\"belay/%s\" pos=\"%g %g\"/>\n",
                    layer_names[shape->layer], look.name, at.x, at.y);
        return;
    }
    text_printf(out, "<path layer=\"%s\"", layer_names[shape->layer]);
    put_style(out, &look);
    if (shape->exact) {
        text_printf(out, " custom=\"belay %.200g %.200g %.200g: ", figure->unit, figure->origin.x,
                    figure->origin.y);
        escape_xml(out, shape->exact);
        text_put(out, "\"");
    }
    text_put(out, ">\n");
    if (is_outline(&look))
        put_outline(out, &look, at);
    else
        put_polyline(out, figure, shape);
    text_put(out, "</path>\n");
}

void ipe_write(Text *out, const Figure *figure) {
    text_printf(out,
                "<?xml version=\"1.0\"?>\n<!DOCTYPE ipe SYSTEM \"ipe.dtd\">\n<ipe "
                "version=\"70218\" creator=\"belay\">\n"
                "<ipestyle name=\"belay\">\n<layout paper=\"%g %g\" origin=\"0 0\" frame=\"%g "
                "%g\"/>\n",
                figure->page.x, figure->page.y, figure->page.x, figure->page.y);
    put_symbols(out, figure);
    text_put(out, "</ipestyle>\n<page>\n");
    for (size_t i = 0; i < figure->shapes.len; i++)
        if (figure_starts_layer(figure, i))
            text_printf(out, "<layer name=\"%s\"/>\n", layer_names[figure->shapes.at[i].layer]);
    for (size_t i = 0; i < figure->shapes.len; i++) {
        const Shape *shape = &figure->shapes.at[i];
        if (shape->kind == SHAPE_LABEL)
            put_label(out, shape, figure_place(figure, shape->first));
        else
            put_path(out, figure, shape);
    }
    text_put(out, "</page>\n</ipe>\n");
}
