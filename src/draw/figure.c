#include "draw/figure.h"

#include <assert.h>
#include <math.h>
#include <string.h>

/* In points. The drawing's longer side is from half of PAGE_SIZE to all of it. */
#define PAGE_SIZE 420.0
#define MARGIN 24.0
#define LABEL_SIZE 8.0

/* No font is at hand, so a label's width is guessed from its bytes and its size. A higher guess
 * leaves out more labels, and a lower one lets more overlap. */
#define LABEL_WIDTH_PER_BYTE 0.6

/* Beyond these, the scaling to the page might overflow. */
#define MAX_COORDINATE 1e150
#define MIN_EXTENT 1e-150

const char *const layer_names[LAYER_COUNT] = {
    [LAYER_FREE] = "free",
    [LAYER_GRID] = "grid",
    [LAYER_DISKS] = "disks",
    [LAYER_ROWS] = "rows",
    [LAYER_UNCOVERED] = "uncovered",
    [LAYER_P] = "P",
    [LAYER_Q] = "Q",
    [LAYER_OVERLAPS] = "overlaps",
    [LAYER_PITCHES] = "pitches",
    [LAYER_STATIONS] = "stations",
    [LAYER_MARKS] = "marks",
    [LAYER_FAULT] = "fault",
};

const unsigned char ink_rgb[INK_COUNT][3] = {
    [INK_BLUE] = {0, 0, 255},      [INK_RED] = {255, 0, 0},       [INK_BLACK] = {0, 0, 0},
    [INK_GREY] = {150, 150, 150},  [INK_GREEN] = {0, 130, 70},    [INK_ORANGE] = {255, 140, 0},
    [INK_SHADE] = {205, 205, 205}, [INK_WHITE] = {255, 255, 255},
};

Shape *figure_add(Figure *figure, ShapeKind kind, Layer layer, Ink ink, double size) {
    VEC_PUSH(
        figure->shapes,
        (Shape){.kind = kind, .layer = layer, .ink = ink, .size = size, .first = figure->dots.len});
    return &VEC_LAST(figure->shapes);
}

void figure_dot(Figure *figure, Dot dot) {
    assert(figure->shapes.len > 0);
    assert(VEC_LAST(figure->shapes).first + VEC_LAST(figure->shapes).count == figure->dots.len);
    VEC_PUSH(figure->dots, dot);
    VEC_LAST(figure->shapes).count++;
}

const char *figure_keep(Figure *figure, Text *text) {
    const char *kept = arena_string(&figure->strings, text_string(text), text->len);
    text_clear(text);
    return kept;
}

void figure_label(Figure *figure, Layer layer, Ink ink, Dot at, const char *text) {
    figure_add(figure, SHAPE_LABEL, layer, ink, LABEL_SIZE)->text =
        arena_string(&figure->strings, text, strlen(text));
    figure_dot(figure, at);
}

/* Within a layer, shapes stay in the order in which they were added. */
static int compare_shapes(const void *left, const void *right) {
    const Shape *a = left, *b = right;
    if (a->layer != b->layer)
        return a->layer < b->layer ? -1 : 1;
    if (a->first != b->first)
        return a->first < b->first ? -1 : 1;
    return 0;
}

typedef VEC(Box) Boxes;

/* Takes the room for a label if it is free. The page widens to hold the label in either case. */
static bool place_label(Figure *figure, Boxes *taken, const Shape *label) {
    Dot at = figure_place(figure, label->first);
    double width = LABEL_WIDTH_PER_BYTE * label->size * (double)strlen(label->text);
    Box own = {.left = at.x, .right = at.x + 2 + width, .bottom = at.y, .top = at.y + label->size};
    figure->page.x = fmax(figure->page.x, ceil(own.right + 4));
    for (size_t i = 0; i < taken->len; i++)
        if (boxes_meet(&own, &taken->at[i]))
            return false;
    VEC_PUSH(*taken, own);
    return true;
}

/* A label that would run into another is left out. Later layers have the first choice. */
static void place_labels(Figure *figure) {
    Boxes taken = {0};
    size_t first_kept = figure->shapes.len;
    for (size_t i = figure->shapes.len; i-- > 0;) {
        Shape shape = figure->shapes.at[i];
        if (shape.kind != SHAPE_LABEL || place_label(figure, &taken, &shape))
            figure->shapes.at[--first_kept] = shape;
    }
    figure->shapes.len -= first_kept;
    memmove(figure->shapes.at, figure->shapes.at + first_kept, figure->shapes.len * sizeof(Shape));
    VEC_CLEAR(taken);
}

/* False if a coordinate is too large, or no number. */
static bool find_bounds(Box *box, const Figure *figure) {
    *box = box_empty();
    for (size_t i = 0; i < figure->shapes.len; i++) {
        const Shape *shape = &figure->shapes.at[i];
        double r = shape->kind == SHAPE_DISK ? shape->size : 0;
        for (size_t j = 0; j < shape->count; j++) {
            Dot d = figure->dots.at[shape->first + j];
            if (!(fabs(d.x) + fabs(d.y) + r < MAX_COORDINATE))
                return false;
            Box own = {.left = d.x - r, .right = d.x + r, .bottom = d.y - r, .top = d.y + r};
            *box = box_union(*box, own);
        }
    }
    return true;
}

/* The unit is a power of two and the origin is whole, so that a grid in Ipe fits the drawing. */
bool figure_fit(Figure *figure) {
    Box box;
    if (!find_bounds(&box, figure))
        return false;
    VEC_SORT(figure->shapes, compare_shapes);
    double extent = fmax(box.right - box.left, box.top - box.bottom);
    figure->unit = extent > MIN_EXTENT ? exp2(floor(log2(PAGE_SIZE / extent))) : 1;
    figure->origin =
        (Dot){ceil(MARGIN - figure->unit * box.left), ceil(MARGIN - figure->unit * box.bottom)};
    figure->page = (Dot){ceil(figure->unit * (box.right - box.left) + 2 * MARGIN),
                         ceil(figure->unit * (box.top - box.bottom) + 2 * MARGIN)};
    place_labels(figure);
    return true;
}

Dot figure_place(const Figure *figure, size_t dot) {
    assert(dot < figure->dots.len);
    return (Dot){figure->unit * figure->dots.at[dot].x + figure->origin.x,
                 figure->unit * figure->dots.at[dot].y + figure->origin.y};
}

double figure_radius(const Figure *figure, const Shape *shape) {
    return shape->kind == SHAPE_DISK ? shape->size * figure->unit : shape->size;
}

bool figure_starts_layer(const Figure *figure, size_t shape) {
    const Shape *shapes = figure->shapes.at;
    assert(shape == 0 || shapes[shape - 1].layer <= shapes[shape].layer);
    return shape == 0 || shapes[shape - 1].layer != shapes[shape].layer;
}

void figure_clear(Figure *figure) {
    VEC_CLEAR(figure->shapes);
    VEC_CLEAR(figure->dots);
    arena_clear(&figure->strings);
}
