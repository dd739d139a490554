#include "draw/figure.h"

static void put_dot(Text *out, const Figure *figure, size_t dot, const char *before) {
    Dot at = figure_place(figure, dot);
    text_printf(out, "%s%.7g %.7g", before, at.x, figure->page.y - at.y);
}

static void put_links(Text *out, const Figure *figure, const Shape *shape) {
    if (shape->linked_count == 0)
        return;
    text_put(out, shape->reach > 0 ? " data-centre=\"" : " data-with=\"");
    for (size_t i = 0; i < shape->linked_count; i++)
        put_dot(out, figure, shape->linked + i, shape->reach > 0 ? "" : i % 2 ? "L" : "M");
    if (shape->reach > 0)
        text_printf(out, " %.7g", figure->unit * shape->reach);
    text_put(out, "\"");
}

/* In a report a dot is a stroke of no length, so that it keeps its size in a zoom. */
static void put_shape(Text *out, const Figure *figure, const Shape *shape, bool interactive) {
    const unsigned char *rgb = ink_rgb[shape->ink];
    char ink[8];
    snprintf(ink, sizeof ink, "#%02x%02x%02x", rgb[0], rgb[1], rgb[2]);
    Dot at = figure_place(figure, shape->first);
    at.y = figure->page.y - at.y;
    if (shape->kind == SHAPE_LABEL) {
        text_printf(out, "<text x=\"%.7g\" y=\"%.7g\" dx=\".4em\" dy=\"-.4em\" fill=\"%s\">", at.x,
                    at.y, ink);
        escape_xml(out, shape->text);
        text_put(out, "</text>\n");
        return;
    }
    bool is_path = shape->kind == SHAPE_LINE || shape->kind == SHAPE_AREA ||
                   (interactive && shape->kind != SHAPE_DISK);
    if (is_path) {
        text_put(out, "<path d=\"");
        for (size_t i = 0; i < shape->count; i++)
            put_dot(out, figure, shape->first + i, i ? "L" : "M");
        text_printf(out, "%s\" stroke=\"%s\" stroke-width=\"%g\"",
                    shape->kind == SHAPE_AREA ? "z"
                    : shape->count == 1       ? "h0"
                                              : "",
                    ink,
                    shape->size * (shape->kind == SHAPE_DOT || shape->kind == SHAPE_RING ? 2 : 1));
        if (shape->kind == SHAPE_AREA)
            text_printf(out, " fill=\"%s\"", ink);
        text_put(out, shape->kind == SHAPE_RING ? " opacity=\".5\"" : "");
    } else {
        text_printf(out, "<circle cx=\"%.7g\" cy=\"%.7g\" r=\"%.7g\" %s=\"%s\"%s", at.x, at.y,
                    shape->size * (shape->kind == SHAPE_DISK ? figure->unit : 1),
                    shape->kind == SHAPE_DOT ? "fill" : "stroke", ink,
                    shape->kind == SHAPE_DISK   ? " stroke-width=\".3\" stroke-opacity=\".6\""
                    : shape->kind == SHAPE_RING ? " stroke-width=\"1.2\""
                                                : "");
    }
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
