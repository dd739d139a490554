#include "draw/crop.h"

#include <math.h>

typedef struct {
    Dot centre;
    double reach;
} Window;

/* The fractions of a segment that are in the window. There are none if `from` is above `to`. */
typedef struct {
    double from, to;
} Fractions;

static bool is_in_window(Window window, Dot dot) {
    return fabs(dot.x - window.centre.x) <= window.reach &&
           fabs(dot.y - window.centre.y) <= window.reach;
}

/* Narrows them to where a coordinate that goes from a to b is within reach of 0. */
static Fractions narrow(Fractions fractions, double a, double b, double reach) {
    if (a == b)
        return fabs(a) <= reach ? fractions : (Fractions){1, 0};
    double low = (-reach - a) / (b - a), high = (reach - a) / (b - a);
    return (Fractions){fmax(fractions.from, fmin(low, high)), fmin(fractions.to, fmax(low, high))};
}

static Fractions fractions_in(Window window, Dot a, Dot b) {
    Fractions all = {0, 1};
    Fractions by_x = narrow(all, a.x - window.centre.x, b.x - window.centre.x, window.reach);
    return narrow(by_x, a.y - window.centre.y, b.y - window.centre.y, window.reach);
}

/* Each stay in the window becomes a line of its own, with no exact vertices. */
static void add_line(Figure *cropped, const Shape *line, const Dot *dots, Window window) {
    bool is_inside = false;
    for (size_t i = 0; i + 1 < line->count; i++) {
        Fractions in = fractions_in(window, dots[i], dots[i + 1]);
        if (in.from >= in.to) {
            is_inside = false;
            continue;
        }
        if (!is_inside) {
            figure_add(cropped, SHAPE_LINE, line->layer, line->ink, line->size);
            figure_dot(cropped, dot_mix(dots[i], dots[i + 1], in.from));
        }
        figure_dot(cropped, dot_mix(dots[i], dots[i + 1], in.to));
        is_inside = in.to == 1;
    }
}

static void add_whole(Figure *cropped, const Shape *shape, const Dot *dots) {
    figure_add(cropped, shape->kind, shape->layer, shape->ink, shape->size)->text = shape->text;
    for (size_t i = 0; i < shape->count; i++)
        figure_dot(cropped, dots[i]);
}

void figure_crop(Figure *figure, Dot centre, double reach) {
    Window window = {centre, reach};
    Figure cropped = {.strings = figure->strings};
    for (size_t i = 0; i < figure->shapes.len; i++) {
        const Shape *shape = &figure->shapes.at[i];
        if (shape->count == 0)
            continue;
        const Dot *dots = figure->dots.at + shape->first;
        if (shape->kind == SHAPE_LINE)
            add_line(&cropped, shape, dots, window);
        else if (is_in_window(window, dots[0]))
            add_whole(&cropped, shape, dots);
    }
    VEC_CLEAR(figure->shapes);
    VEC_CLEAR(figure->dots);
    *figure = cropped;
}
