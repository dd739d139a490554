/* Ipe's XML, with the six digits that Ipe itself keeps. A curve's `custom` attribute is
 * "belay UNIT X Y: VERTICES", which src/io/ipe/import.c reads back. */
#include "draw/escape.h"
#include "draw/formats.h"

static void put_ink(Text *out, const char *attribute, Ink ink) {
    text_printf(out, " %s=\"%.3g %.3g %.3g\"", attribute, ink_rgb[ink][0] / 255.0,
                ink_rgb[ink][1] / 255.0, ink_rgb[ink][2] / 255.0);
}

static void put_label(Text *out, const Shape *shape, Dot at) {
    Text tex = {0};
    escape_tex(&tex, shape->text);
    text_printf(out,
                "<text layer=\"%s\" transformations=\"translations\" pos=\"%.3f %.3f\" "
                "type=\"label\" size=\"%g\"",
                layer_names[shape->layer], at.x + 3, at.y + 3, shape->size);
    put_ink(out, "stroke", shape->ink);
    text_put(out, ">");
    escape_xml(out, text_string(&tex));
    text_put(out, "</text>\n");
    text_clear(&tex);
}

static bool is_round(const Shape *shape) {
    return shape->kind != SHAPE_LINE && shape->kind != SHAPE_AREA;
}

static double pen_of(const Shape *shape) {
    if (!is_round(shape))
        return shape->size;
    return shape->kind == SHAPE_RING ? 1.2 : 0.3;
}

/* An ellipse is the image of the unit circle under a matrix. */
static void put_circle(Text *out, const Figure *figure, const Shape *shape) {
    Dot at = figure_place(figure, shape->first);
    double radius = figure_radius(figure, shape);
    text_printf(out, "%.4f 0 0 %.4f %g %g e\n", radius, radius, at.x, at.y);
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
    text_printf(out, "<path layer=\"%s\" cap=\"1\" join=\"1\" pen=\"%g\"",
                layer_names[shape->layer], pen_of(shape));
    put_ink(out, "stroke", shape->ink);
    if (shape->kind == SHAPE_AREA || shape->kind == SHAPE_DOT)
        put_ink(out, "fill", shape->ink);
    if (shape->exact) {
        text_printf(out, " custom=\"belay %.200g %.200g %.200g: ", figure->unit, figure->origin.x,
                    figure->origin.y);
        escape_xml(out, shape->exact);
        text_put(out, "\"");
    }
    text_put(out, ">\n");
    if (is_round(shape))
        put_circle(out, figure, shape);
    else
        put_polyline(out, figure, shape);
    text_put(out, "</path>\n");
}

void ipe_write(Text *out, const Figure *figure) {
    text_printf(out,
                "<?xml version=\"1.0\"?>\n<!DOCTYPE ipe SYSTEM \"ipe.dtd\">\n<ipe "
                "version=\"70218\" creator=\"belay\">\n"
                "<ipestyle name=\"belay\">\n<layout paper=\"%g %g\" origin=\"0 0\" frame=\"%g "
                "%g\"/>\n</ipestyle>\n<page>\n",
                figure->page.x, figure->page.y, figure->page.x, figure->page.y);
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
