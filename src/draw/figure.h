/* A drawing as a list of shapes in doubles. */
#ifndef BELAY_DRAW_FIGURE_H
#define BELAY_DRAW_FIGURE_H

#include "geometry/sketch.h"

typedef enum {
    INK_BLUE,
    INK_RED,
    INK_BLACK,
    INK_GREY,
    INK_GREEN,
    INK_ORANGE,
    INK_SHADE,
    INK_WHITE,
    INK_COUNT
} Ink;

/* Layers are drawn in this order. */
typedef enum {
    LAYER_FREE,
    LAYER_GRID,
    LAYER_DISKS,
    LAYER_ROWS,
    LAYER_UNCOVERED,
    LAYER_P,
    LAYER_Q,
    LAYER_OVERLAPS,
    LAYER_PITCHES,
    LAYER_STATIONS,
    LAYER_MARKS,
    LAYER_FAULT,
    LAYER_COUNT
} Layer;

typedef enum {
    SHAPE_LINE,
    SHAPE_AREA,
    SHAPE_DISK, /* its size is a radius, in the curves' units */
    SHAPE_DOT,  /* the sizes of the rest are in points: a width, a radius, or a font's */
    SHAPE_RING,
    SHAPE_LABEL,
} ShapeKind;

typedef struct {
    ShapeKind kind;
    Layer layer;
    Ink ink;
    double size;
    size_t first, count; /* its dots */
    const char *text;    /* a label's; for others, what pointing at them says, or NULL */
    const char *exact;   /* a curve's vertices in the language, or NULL */
    /* For pointing at, in a report: the dots from `linked` on, in pairs, are the segments that go
     * with the shape. With a `reach`, there is one dot, the centre of a disk. */
    size_t linked, linked_count;
    double reach;
} Shape;

/* Shapes are added in any order, in the curves' own coordinates, with their dots in one list. Then
 * figure_fit lays out the page, and the writers may read it. */
typedef struct {
    VEC(Shape) shapes;
    VEC(Dot) dots;
    Arena strings;
    /* From figure_fit: a dot is at unit * dot + origin on a page of this size, in points. */
    double unit;
    Dot origin, page;
} Figure;

extern const char *const layer_names[LAYER_COUNT];
extern const unsigned char ink_rgb[INK_COUNT][3];

static inline Ink ink_of_side(int side) {
    return side == SIDE_P ? INK_BLUE : INK_RED;
}

static inline Layer layer_of_side(int side) {
    return side == SIDE_P ? LAYER_P : LAYER_Q;
}

/* Starts a shape, which gets the dots that are added next. The pointer lasts until the next one. */
Shape *figure_add(Figure *figure, ShapeKind kind, Layer layer, Ink ink, double size);
void figure_dot(Figure *figure, Dot dot);
/* Moves a text into the figure. */
const char *figure_keep(Figure *figure, Text *text);
void figure_label(Figure *figure, Layer layer, Ink ink, Dot at, const char *text);
/* Sorts the shapes by layer and lays out the page. False if doubles cannot hold the drawing. */
bool figure_fit(Figure *figure);
Dot figure_place(const Figure *figure, size_t dot);
/* Of a disk, a dot or a ring on the page, in points. */
double figure_radius(const Figure *figure, const Shape *shape);
/* Whether a shape of a fitted figure is the first of its layer. */
bool figure_starts_layer(const Figure *figure, size_t shape);
void figure_clear(Figure *figure);

#endif
