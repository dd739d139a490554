#include "draw/escape.h"
#include "draw/formats.h"

#include <assert.h>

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

static void put_label(Text *out, const Figure *figure, const Shape *shape, const char *ink) {
    Dot at = place(figure, shape->first);
    text_printf(out, "<text x=\"%.7g\" y=\"%.7g\" dx=\".4em\" dy=\"-.4em\" fill=\"%s\">", at.x,
                at.y, ink);
    escape_xml(out, shape->text);
    text_put(out, "</text>\n");
}

static void open_path(Text *out, const Figure *figure, const Shape *shape, const char *ink) {
    text_put(out, "<path d=\"");
    for (size_t i = 0; i < shape->count; i++)
        put_dot(out, figure, shape->first + i, i == 0 ? "M" : "L");
    if (shape->kind == SHAPE_AREA)
        text_put(out, "z");
    else if (shape->count == 1)
        text_put(out, "h0");
    bool is_round = shape->kind == SHAPE_DOT || shape->kind == SHAPE_RING;
    text_printf(out, "\" stroke=\"%s\" stroke-width=\"%g\"", ink,
                is_round ? 2 * shape->size : shape->size);
    if (shape->kind == SHAPE_AREA)
        text_printf(out, " fill=\"%s\"", ink);
    if (shape->kind == SHAPE_RING)
        text_put(out, " opacity=\".5\"");
}

static void open_circle(Text *out, const Figure *figure, const Shape *shape, const char *ink) {
    Dot at = place(figure, shape->first);
    text_printf(out, "<circle cx=\"%.7g\" cy=\"%.7g\" r=\"%.7g\" %s=\"%s\"", at.x, at.y,
                figure_radius(figure, shape), shape->kind == SHAPE_DOT ? "fill" : "stroke", ink);
    if (shape->kind == SHAPE_DISK)
        text_put(out, " stroke-width=\".3\" stroke-opacity=\".6\"");
    if (shape->kind == SHAPE_RING)
        text_put(out, " stroke-width=\"1.2\"");
}

/* In a report a dot is a stroke of no length, so that it keeps its size in a zoom. */
static void put_shape(Text *out, const Figure *figure, const Shape *shape, bool interactive) {
    const unsigned char *rgb = ink_rgb[shape->ink];
    char ink[8];
    snprintf(ink, sizeof ink, "#%02x%02x%02x", rgb[0], rgb[1], rgb[2]);
    if (shape->kind == SHAPE_LABEL) {
        put_label(out, figure, shape, ink);
        return;
    }
    bool is_path = shape->kind == SHAPE_LINE || shape->kind == SHAPE_AREA ||
                   (interactive && shape->kind != SHAPE_DISK);
    if (is_path)
        open_path(out, figure, shape, ink);
    else
        open_circle(out, figure, shape, ink);
    if (interactive && shape->text) {
        text_put(out, " data-says=\"");
        escape_xml(out, shape->text);
        text_put(out, "\"");
        put_links(out, figure, shape);
    }
    text_put(out, "/>\n");
}

void svg_write(Text *out, const Figure *figure, bool interactive) {
    text_printf(out,
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%gpt\" height=\"%gpt\" "
                "viewBox=\"0 0 %g %g\" "
                "fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\" "
                "font-family=\"serif\" font-size=\"8\">\n",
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
