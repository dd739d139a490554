/* Lays out the page. Labels keep their size while the drawing is scaled, so the scale is found by
 * trial: each round leaves as much room around the drawing as the labels took in the last. */
#include <math.h>

#include "draw/labels.h"
#include "draw/legend.h"

/* In points. LaTeX's article class has a text width of 345, and few classes have less. */
#define USUAL_WIDTH 340.0
#define USUAL_HEIGHT 400.0
#define MARGIN 7.0 /* holds the widest ring */
#define NARROWEST_LEGEND 230.0

/* Labels that are too long for the page cannot squeeze the drawing to less than this share. */
#define LEAST_ROOM 0.2
/* Below this, the scaling to the page might overflow. */
#define MIN_EXTENT 1e-150

enum { MAX_ROUNDS = 8 };

/* Within a layer, shapes stay in the order in which they were added. */
static int compare_shapes(const void *left, const void *right) {
    const Shape *a = left, *b = right;
    if (a->layer != b->layer)
        return a->layer < b->layer ? -1 : 1;
    if (a->first != b->first)
        return a->first < b->first ? -1 : 1;
    return 0;
}

static Dot size_of(Box box) {
    return (Dot){box.right - box.left, box.top - box.bottom};
}

static double unit_for(const Figure *figure, Dot extent, Dot room) {
    if (fmax(extent.x, extent.y) <= MIN_EXTENT)
        return 1;
    double unit = fmin(room.x / fmax(extent.x, MIN_EXTENT), room.y / fmax(extent.y, MIN_EXTENT));
    if (figure->max_unit > 0)
        unit = fmin(unit, figure->max_unit);
    return figure->has_round_unit ? exp2(floor(log2(unit))) : unit;
}

typedef struct {
    Placements labels;
    Box taken; /* by the drawing and its labels, with the drawing's lower left corner at (0, 0) */
    double legend_room;
    Dot legend; /* its size */
} Layout;

static void lay_out(Layout *layout, Figure *figure, Box bounds, Dot limit, Dot around) {
    Dot extent = size_of(bounds);
    Dot room = {fmax(limit.x - around.x, LEAST_ROOM * limit.x),
                fmax(limit.y - around.y, LEAST_ROOM * limit.y)};
    figure->unit = unit_for(figure, extent, room);
    figure->origin = (Dot){-figure->unit * bounds.left, -figure->unit * bounds.bottom};
    layout->taken = (Box){.left = -MARGIN,
                          .right = figure->unit * extent.x + MARGIN,
                          .bottom = -MARGIN,
                          .top = figure->unit * extent.y + MARGIN};
    labels_place(&layout->labels, &layout->taken, figure);
    Dot size = size_of(layout->taken);
    layout->legend_room = fmin(fmax(size.x, NARROWEST_LEGEND), floor(limit.x));
    if (figure->has_legend)
        layout->legend = legend_size(figure, layout->legend_room);
    figure->page = (Dot){ceil(fmax(size.x, layout->legend.x)), ceil(size.y + layout->legend.y)};
}

static void finish(Figure *figure, const Layout *layout) {
    labels_settle(figure, &layout->labels);
    figure->origin.x += (figure->page.x - size_of(layout->taken).x) / 2 - layout->taken.left;
    figure->origin.y += layout->legend.y - layout->taken.bottom;
    if (figure->has_round_unit)
        figure->origin = (Dot){round(figure->origin.x), round(figure->origin.y)};
    if (figure->has_legend)
        legend_add(figure, layout->legend_room,
                   (Dot){(figure->page.x - layout->legend.x) / 2, layout->legend.y});
    VEC_SORT(figure->shapes, compare_shapes);
}

Dot figure_limit(const Figure *figure) {
    return (Dot){figure->width > 0 ? figure->width : USUAL_WIDTH,
                 figure->max_height > 0 ? figure->max_height : USUAL_HEIGHT};
}

bool figure_fit(Figure *figure) {
    Box bounds;
    if (!figure_bounds(&bounds, figure))
        return false;
    Dot limit = figure_limit(figure);
    /* One point more allows for the rounding of the page. */
    Dot extent = size_of(bounds), around = {2 * MARGIN + 1, 2 * MARGIN + 1};
    Layout layout = {0};
    for (int attempt = 0; attempt < MAX_ROUNDS; attempt++) {
        lay_out(&layout, figure, bounds, limit, around);
        if (figure->page.x <= limit.x && figure->page.y <= limit.y)
            break;
        around.x = fmax(around.x, figure->page.x - figure->unit * extent.x + 1);
        around.y = fmax(around.y, figure->page.y - figure->unit * extent.y + 1);
    }
    finish(figure, &layout);
    VEC_CLEAR(layout.labels);
    return true;
}
