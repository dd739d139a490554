#include "draw/figure.h"

#include <math.h>
#include <string.h>

#define PAGE_SIZE 420.0
#define MARGIN 24.0

const char *const layer_names[LAYER_COUNT] = {"free",      "grid",     "disks", "rows",
                                              "uncovered", "P",        "Q",     "overlaps",
                                              "pitches",   "stations", "marks", "fault"};
const unsigned char ink_rgb[INK_COUNT][3] = {{0, 0, 255},     {255, 0, 0},    {0, 0, 0},
                                             {150, 150, 150}, {0, 130, 70},   {255, 140, 0},
                                             {205, 205, 205}, {255, 255, 255}};

Shape *figure_add(Figure *figure, ShapeKind kind, Layer layer, Ink ink, double size) {
    VEC_PUSH(
        figure->shapes,
        (Shape){.kind = kind, .layer = layer, .ink = ink, .size = size, .first = figure->dots.len});
    return &VEC_LAST(figure->shapes);
}

void figure_dot(Figure *figure, Dot dot) {
    VEC_PUSH(figure->dots, dot);
    VEC_LAST(figure->shapes).count++;
}

const char *figure_keep(Figure *figure, Text *text) {
    const char *kept = arena_string(&figure->strings, text_string(text), text->len);
    text_clear(text);
    return kept;
}

void figure_label(Figure *figure, Layer layer, Ink ink, Dot at, const char *text) {
    figure_add(figure, SHAPE_LABEL, layer, ink, 8)->text =
        arena_string(&figure->strings, text, strlen(text));
    figure_dot(figure, at);
}

static int compare_shapes(const void *left, const void *right) {
    const Shape *a = left, *b = right;
    return a->layer != b->layer ? (int)a->layer - (int)b->layer
                                : (a->first > b->first) - (a->first < b->first);
}

/* A label that would run into another is left out. Later layers have the first choice. */
static void place_labels(Figure *figure) {
    VEC(Box) taken = {0};
    size_t kept = figure->shapes.len;
    for (size_t i = figure->shapes.len; i-- > 0;) {
        Shape shape = figure->shapes.at[i];
        bool fits = true;
        if (shape.kind == SHAPE_LABEL) {
            Dot at = figure_place(figure, shape.first);
            Box own = {at.x, at.x + 2 + 0.6 * shape.size * (double)strlen(shape.text), at.y,
                       at.y + shape.size};
            for (size_t j = 0; fits && j < taken.len; j++)
                fits = own.left > taken.at[j].right || own.right < taken.at[j].left ||
                       own.bottom > taken.at[j].top || own.top < taken.at[j].bottom;
            if (fits)
                VEC_PUSH(taken, own);
            figure->page.x = fmax(figure->page.x, ceil(own.right + 4));
        }
        if (fits)
            figure->shapes.at[--kept] = shape;
    }
    figure->shapes.len -= kept;
    memmove(figure->shapes.at, figure->shapes.at + kept, figure->shapes.len * sizeof(Shape));
    VEC_CLEAR(taken);
}

/* The unit is a power of two and the origin is whole, so that a grid in Ipe fits the drawing. */
bool figure_fit(Figure *figure) {
    Box box = {INFINITY, -INFINITY, INFINITY, -INFINITY};
    for (size_t i = 0; i < figure->shapes.len; i++) {
        const Shape *shape = &figure->shapes.at[i];
        double r = shape->kind == SHAPE_DISK ? shape->size : 0;
        for (const Dot *d = figure->dots.at + shape->first;
             d < figure->dots.at + shape->first + shape->count; d++) {
            if (!(fabs(d->x) + fabs(d->y) + r < 1e150))
                return false;
            box = box_union(box, (Box){d->x - r, d->x + r, d->y - r, d->y + r});
        }
    }
    VEC_SORT(figure->shapes, compare_shapes);
    double extent = fmax(box.right - box.left, box.top - box.bottom);
    figure->unit = extent > 1e-150 ? exp2(floor(log2(PAGE_SIZE / extent))) : 1;
    figure->origin =
        (Dot){ceil(MARGIN - figure->unit * box.left), ceil(MARGIN - figure->unit * box.bottom)};
    figure->page = (Dot){ceil(figure->unit * (box.right - box.left) + 2 * MARGIN),
                         ceil(figure->unit * (box.top - box.bottom) + 2 * MARGIN)};
    place_labels(figure);
    return true;
}

Dot figure_place(const Figure *figure, size_t dot) {
    return (Dot){figure->unit * figure->dots.at[dot].x + figure->origin.x,
                 figure->unit * figure->dots.at[dot].y + figure->origin.y};
}

void figure_clear(Figure *figure) {
    VEC_CLEAR(figure->shapes);
    VEC_CLEAR(figure->dots);
    arena_clear(&figure->strings);
}
