#include "draw/escape.h"
#include "draw/formats.h"
#include "draw/typeset.h"

#include <assert.h>
#include <math.h>

/* In a report: how much larger things are than in print, and its script's font size in pixels. */
#define PIXELS_PER_POINT 1.4
#define SCREEN_EM 13.0

/* SVG's y runs downward. */
static Dot place(const Figure *figure, size_t dot) {
    Dot at = figure_place(figure, dot);
    return (Dot){at.x, figure->page.y - at.y};
}

static void put_dot(Text *out, const Figure *figure, size_t dot, const char *before) {
    Dot at = place(figure, dot);
    text_printf(out, "%s%.7g %.7g", before, at.x, at.y);
}

static void put_links(Text *out, const Figure *figure, const Shape *shape) {
    if (shape->linked_count == 0)
        return;
    if (shape->reach > 0) {
        assert(shape->linked_count == 1);
        put_dot(out, figure, shape->linked, " data-centre=\"");
        text_printf(out, " %.7g", figure->unit * shape->reach);
    } else {
        text_put(out, " data-with=\"");
        for (size_t i = 0; i < shape->linked_count; i++)
            put_dot(out, figure, shape->linked + i, i % 2 == 0 ? "M" : "L");
    }
    text_put(out, "\"");
}

static void put_ink(Text *out, const char *attribute, Ink ink) {
    const unsigned char *rgb = ink_rgb[ink];
    text_printf(out, " %s=\"#%02x%02x%02x\"", attribute, rgb[0], rgb[1], rgb[2]);
}

/* The offset is in ems, so that it keeps up with the font when a report is zoomed. */
static void put_label(Text *out, const Figure *figure, const Shape *shape) {
    static const char *const anchors[] = {
        [ALIGN_LEFT] = "start", [ALIGN_CENTRE] = "middle", [ALIGN_RIGHT] = "end"};
    Dot at = place(figure, shape->first), away = shape->label.away;
    text_printf(out, "<text x=\"%.7g\" y=\"%.7g\" dx=\"%.2fem\" dy=\"%.2fem\" text-anchor=\"%s\"",
                at.x, at.y, round(100 * away.x / shape->size) / 100 + 0.0,
                LABEL_DROP - away.y / shape->size, anchors[shape->label.align]);
    put_ink(out, "fill", shape->ink);
    text_put(out, ">");
    typeset_svg(out, shape->text);
    text_put(out, "</text>\n");
}

static void put_pen(Text *out, const Look *look, double width) {
    put_ink(out, "stroke", look->ink);
    text_printf(out, " stroke-width=\"%.4g\"", width);
    if (look->dash > 0)
        text_printf(out, " stroke-dasharray=\"%.3g %.3g\" stroke-linecap=\"butt\"", look->dash,
                    look->gap);
}

static void open_path(Text *out, const Figure *figure, const Shape *shape, const Look *look) {
    text_put(out, "<path d=\"");
    for (size_t i = 0; i < shape->count; i++)
        put_dot(out, figure, shape->first + i, i == 0 ? "M" : "L");
    if (shape->kind == SHAPE_AREA)
        text_put(out, "z");
    else if (shape->count == 1)
        text_put(out, "h0");
    text_put(out, "\"");
    bool has_radius = shape->kind != SHAPE_LINE && shape->kind != SHAPE_AREA;
    put_pen(out, look, has_radius ? 2 * look->size : look->size);
    if (shape->kind == SHAPE_AREA)
        put_ink(out, "fill", look->ink);
    if (look->is_square)
        text_put(out, " stroke-linecap=\"square\"");
    if (shape->kind == SHAPE_RING && !look->is_opaque)
        text_put(out, " opacity=\".5\"");
}

/* A circle or a square, whose lengths have a unit such as "em", or "". */
static void open_outline(Text *out, const Look *look, Dot at, const char *unit) {
    double r = look->size;
    if (look->is_square)
        text_printf(out, "<rect x=\"%.7g%s\" y=\"%.7g%s\" width=\"%.4g%s\" height=\"%.4g%s\"",
                    at.x - r, unit, at.y - r, unit, 2 * r, unit, 2 * r, unit);
    else
        text_printf(out, "<circle cx=\"%.7g\" cy=\"%.7g\" r=\"%.7g%s\"", at.x, at.y, r, unit);
    if (look->kind == SHAPE_DOT)
        put_ink(out, "fill", look->ink);
    else
        put_pen(out, look, look->pen);
    if (look->is_opaque)
        put_ink(out, "fill", INK_WHITE);
}

static void put_cross(Text *out, const Look *look, const char *unit) {
    double arm = look->is_square ? look->size : look->size * M_SQRT1_2;
    for (int slope = -1; slope <= 1; slope += 2) {
        text_printf(out, "<line x1=\"%.3g%s\" y1=\"%.3g%s\" x2=\"%.3g%s\" y2=\"%.3g%s\"", -arm,
                    unit, -slope * arm, unit, arm, unit, slope * arm, unit);
        put_pen(out, look, look->pen);
        text_put(out, "/>");
    }
}

static void put_pointing(Text *out, const Figure *figure, const Shape *shape) {
    text_put(out, " data-says=\"");
    escape_xml(out, shape->text);
    text_put(out, "\"");
    put_links(out, figure, shape);
}

/* The sign of a term. In a report it is measured in ems, which the script keeps at one size. */
static void put_sign(Text *out, const Figure *figure, const Shape *shape, Look look,
                     bool interactive) {
    const char *unit = interactive ? "em" : "";
    if (interactive)
        look.size /= SCREEN_EM;
    text_printf(out, "<g data-term=\"%s\"", look.name);
    put_dot(out, figure, shape->first, " transform=\"translate(");
    text_put(out, ")\">");
    open_outline(out, &look, (Dot){0, 0}, unit);
    text_put(out, "/>");
    if (look.is_crossed)
        put_cross(out, &look, unit);
    text_put(out, "</g>\n");
}

static void put_white_inside(Text *out, const Look *look, Dot at) {
    text_printf(out,
                "<line x1=\"%.7g\" y1=\"%.7g\" x2=\"%.7g\" y2=\"%.7g\" stroke=\"#fff\" "
                "stroke-width=\"%.3g\" stroke-linecap=\"square\"/>\n",
                at.x, at.y, at.x, at.y, 2 * (look->size - look->pen));
}

/* A report can be zoomed, so nothing in it shrinks for want of room. */
static Look look_on_screen(const Figure *figure, const Shape *shape) {
    if (shape->role == ROLE_NONE || shape->kind == SHAPE_DISK || shape->kind == SHAPE_BAND)
        return figure_look(figure, shape);
    Look look = looks[shape->role];
    look.size = PIXELS_PER_POINT * (look.is_opaque ? look.size + look.pen / 2 : look.size);
    look.pen *= PIXELS_PER_POINT;
    look.dash *= PIXELS_PER_POINT;
    look.gap *= PIXELS_PER_POINT;
    return look;
}

/* In a report a dot is a stroke of no length, so that it keeps its size in a zoom. */
static void put_shape(Text *out, const Figure *figure, const Shape *shape, bool interactive) {
    Look look = interactive ? look_on_screen(figure, shape) : figure_look(figure, shape);
    if (shape->kind == SHAPE_LABEL) {
        put_label(out, figure, shape);
        return;
    }
    if (look.layer == LAYER_TERMS) {
        put_sign(out, figure, shape, look, interactive);
        return;
    }
    bool is_spot = shape->kind == SHAPE_DOT || shape->kind == SHAPE_RING;
    if (shape->kind == SHAPE_DISK || (is_spot && !interactive))
        open_outline(out, &look, place(figure, shape->first), "");
    else
        open_path(out, figure, shape, &look);
    if (interactive && shape->text)
        put_pointing(out, figure, shape);
    text_put(out, "/>\n");
    if (interactive && look.is_opaque)
        put_white_inside(out, &look, place(figure, shape->first));
}

void svg_write(Text *out, const Figure *figure, bool interactive) {
    text_printf(out,
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%gpt\" height=\"%gpt\" "
                "viewBox=\"0 0 %g %g\" "
                "fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\" "
                "font-family=\"Times, Liberation Serif, serif\" font-size=\"8\">\n",
                figure->page.x, figure->page.y, figure->page.x, figure->page.y);
    if (!interactive)
        text_put(out, "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n");
    for (size_t i = 0; i < figure->shapes.len;) {
        Layer layer = figure->shapes.at[i].layer;
        text_printf(out, "<g class=\"%s\">\n", layer_names[layer]);
        for (; i < figure->shapes.len && figure->shapes.at[i].layer == layer; i++)
            put_shape(out, figure, &figure->shapes.at[i], interactive);
        text_put(out, "</g>\n");
    }
    text_put(out, "</svg>\n");
}
