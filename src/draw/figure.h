/* A drawing as a list of shapes in doubles. */
#ifndef BELAY_DRAW_FIGURE_H
#define BELAY_DRAW_FIGURE_H

#include "draw/look.h"
#include "geometry/sketch.h"

#define LABEL_SIZE 8.0  /* in points */
#define LABEL_DROP 0.25 /* from a label's middle to its baseline, in ems */

typedef enum {
    LABEL_NEEDED,   /* goes to the best place near its dot, however crowded that is */
    LABEL_OPTIONAL, /* is left out, and counted, if no place near its dot is free */
    LABEL_FIXED,    /* stays where it is put */
} LabelKind;

typedef enum { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT } Align;

/* The middle of a label's left end, of its right end or of all of it is `away` from its dot, in
 * points. */
typedef struct {
    LabelKind kind;
    Align align;
    Dot away;
    bool is_tex; /* the user asked that its text go to TeX as it is */
} Label;

typedef struct {
    ShapeKind kind;
    Layer layer;
    Ink ink;
    double size;
    Role role;
    size_t panel;        /* from 1, or 0 if it is in none */
    size_t first, count; /* its dots */
    const char *text;    /* a label's; for others, what pointing at them says, or NULL */
    const char *exact;   /* a curve's vertices in the language, or NULL */
    Label label;
    bool is_hidden; /* under other shapes, so that the legend need not explain it */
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
    VEC(Dot) panels; /* how far the dots of each have been moved */
    Arena strings;

    /* Wishes, to be set before figure_fit. Each may be 0. */
    double width, max_height; /* in points, that the page stays within; the default fits a paper */
    double max_unit;          /* keeps a small gadget from filling the page */
    double grain;             /* how far apart stations tend to be; they shrink if that is little */
    bool has_legend;
    bool has_round_unit; /* a power of two, so that a grid in Ipe fits the drawing */

    /* From figure_fit: a dot is at unit * dot + origin on a page of this size, in points. */
    double unit;
    Dot origin, page;
    size_t labels_left_out;
} Figure;

static inline Ink ink_of_side(int side) {
    return side == SIDE_P ? INK_BLUE : INK_RED;
}

static inline Layer layer_of_side(int side) {
    return side == SIDE_P ? LAYER_P : LAYER_Q;
}

/* Given the role that is P's. */
static inline Role role_of_side(Role blue, int side) {
    return side == SIDE_P ? blue : (Role)(blue + 1);
}

/* Starts a shape, which gets the dots that are added next. The pointer lasts until the next one. */
Shape *figure_add(Figure *figure, ShapeKind kind, Layer layer, Ink ink, double size);
Shape *figure_add_role(Figure *figure, Role role);
/* Starts a shape that is like another, but for its dots and links. It keeps no exact vertices. */
Shape *figure_add_like(Figure *figure, Shape model);
void figure_dot(Figure *figure, Dot dot);
/* Moves a text into the figure. */
const char *figure_keep(Figure *figure, Text *text);
/* Names a point. The label keeps clear of the rest, and is never left out. A text such as "a",
 * "b1" or "p_2'" is set as mathematics. */
Shape *figure_label(Figure *figure, Layer layer, Ink ink, Dot at, const char *text);
/* In the curves' units. False if a coordinate is too large, or no number. */
bool figure_bounds(Box *box, const Figure *figure);
/* The width and height that the page stays within. */
Dot figure_limit(const Figure *figure);
/* Sorts the shapes by layer and lays out the page, once. False if doubles cannot hold the drawing.
 */
bool figure_fit(Figure *figure);
Dot figure_place(const Figure *figure, size_t dot);
/* The dot that is at a place on the page. */
Dot figure_unplace(const Figure *figure, Dot place);
/* The look of a shape on the page, with all of its lengths in points. */
Look figure_look(const Figure *figure, const Shape *shape);
/* Whether a shape of a fitted figure is the first of its layer. */
bool figure_starts_layer(const Figure *figure, size_t shape);
/* The first shape that has a role, or NULL. */
const Shape *figure_find_role(const Figure *figure, Role role);
bool figure_has_labels(const Figure *figure);
void figure_clear(Figure *figure);

#endif
