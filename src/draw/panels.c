#include "draw/panels.h"

#include <assert.h>
#include <math.h>
#include <string.h>

#include "draw/typeset.h"

/* In points: beside a panel for its labels, and below it for those and for each line of caption. */
#define SIDE_ROOM 44.0
#define SIDE_ROOM_UNLABELLED 16.0
#define LOWER_ROOM 24.0
#define LINE_HEIGHT 10.0
#define CAPTION_GAP 12.0
#define CAPTION_DROP 18.0 /* from the bottom of a panel to the middle of its first line */

/* Of two arrangements, the one with more columns is taken unless it is smaller by this factor. */
#define FAVOUR 0.7
/* They are compared on a page that is at most this many times as high as wide. */
#define PAGE_SHAPE 1.55
/* Panels share one frame if that is at most this many times as large as they are. */
#define LEVELLED 1.25

typedef struct {
    Dot extent;           /* of the largest, in the curves' units */
    double caption_width; /* in points */
    double caption_lines;
    double side_room;
} Needs;

static void measure_caption(Needs *needs, const char *caption) {
    Text line = {0};
    double lines = 0;
    while (caption && *caption != '\0') {
        size_t length = strcspn(caption, "\n");
        text_truncate(&line, 0);
        text_append(&line, caption, length);
        needs->caption_width =
            fmax(needs->caption_width, LABEL_SIZE * typeset_width(line.at, false));
        caption += caption[length] == '\n' ? length + 1 : length;
        lines++;
    }
    needs->caption_lines = fmax(needs->caption_lines, lines);
    text_clear(&line);
}

static double room_below(const Needs *needs) {
    return LOWER_ROOM + LINE_HEIGHT * needs->caption_lines;
}

/* The scale that so many columns allow, or 0 if their captions do not fit. */
static double unit_with(const Figure *figure, const Needs *needs, Dot limit, size_t columns,
                        size_t count) {
    size_t rows = (count + columns - 1) / columns;
    Dot cell = {limit.x / (double)columns, limit.y / (double)rows};
    if (columns > 1 && cell.x < fmax(needs->caption_width + CAPTION_GAP, 1.5 * SIDE_ROOM))
        return 0;
    double unit = fmin(fmax(cell.x - needs->side_room, cell.x / 3) / needs->extent.x,
                       fmax(cell.y - room_below(needs), cell.y / 3) / needs->extent.y);
    return figure->max_unit > 0 ? fmin(unit, figure->max_unit) : unit;
}

static size_t choose_columns(const Figure *figure, const Needs *needs, size_t count, size_t group) {
    Dot limit = figure_limit(figure);
    limit.y = fmin(limit.y, PAGE_SHAPE * limit.x);
    size_t best = 1;
    double largest = unit_with(figure, needs, limit, 1, count);
    for (size_t columns = group; columns <= count; columns += group) {
        double unit = unit_with(figure, needs, limit, columns, count);
        if (unit > FAVOUR * largest)
            best = columns;
        largest = fmax(largest, unit);
    }
    return best;
}

static const char *copy_string(Figure *figure, const char *string) {
    return string ? arena_string(&figure->strings, string, strlen(string)) : NULL;
}

static void copy_panel(Figure *figure, const Figure *panel, Dot shift) {
    VEC_PUSH(figure->panels, shift);
    for (size_t i = 0; i < panel->shapes.len; i++) {
        Shape shape = panel->shapes.at[i];
        shape.panel = figure->panels.len;
        shape.text = copy_string(figure, shape.text);
        figure_add_like(figure, shape);
        for (size_t j = shape.first; j < shape.first + shape.count; j++)
            figure_dot(figure, (Dot){panel->dots.at[j].x + shift.x, panel->dots.at[j].y + shift.y});
    }
}

static void add_caption(Figure *figure, const char *caption, Dot at) {
    for (double drop = CAPTION_DROP; caption && *caption != '\0';) {
        size_t length = strcspn(caption, "\n");
        Shape *shape = figure_label(figure, LAYER_MARKS, INK_BLACK, at,
                                    arena_string(&figure->strings, caption, length));
        shape->label = (Label){LABEL_FIXED, ALIGN_CENTRE, .away = {0, -drop}};
        shape->panel = figure->panels.len;
        caption += caption[length] == '\n' ? length + 1 : length;
        drop += LINE_HEIGHT;
    }
}

/* The panels of a row stand on one line, and the row is as high as the highest. */
static void place_all(Figure *figure, const Panel *panels, const Box *boxes, size_t count,
                      size_t columns, Dot step) {
    double base = boxes[0].bottom;
    for (size_t i = 0; i < count; i++) {
        if (i > 0 && i % columns == 0) {
            double height = 0;
            for (size_t j = i; j < MIN_OF(i + columns, count); j++)
                height = fmax(height, boxes[j].top - boxes[j].bottom);
            base -= height + step.y;
        }
        double middle = (boxes[0].left + boxes[0].right) / 2 + (double)(i % columns) * step.x;
        copy_panel(figure, &panels[i].figure,
                   (Dot){middle - (boxes[i].left + boxes[i].right) / 2, base - boxes[i].bottom});
        add_caption(figure, panels[i].caption, (Dot){middle, base});
    }
}

/* Pictures of one gadget differ a little in height, and should stay level with each other. */
static void level(Box *boxes, size_t count, Needs *needs) {
    Box all = box_empty();
    for (size_t i = 0; i < count; i++)
        all = box_union(all, boxes[i]);
    if (all.top - all.bottom > LEVELLED * needs->extent.y ||
        all.right - all.left > LEVELLED * needs->extent.x)
        return;
    needs->extent = (Dot){all.right - all.left, all.top - all.bottom};
    for (size_t i = 0; i < count; i++)
        boxes[i] = all;
}

bool panels_arrange(Figure *figure, const Panel *panels, size_t count, size_t group) {
    assert(count > 0 && figure->shapes.len == 0);
    Box *boxes = mem_alloc(count, sizeof *boxes);
    Needs needs = {.side_room = SIDE_ROOM_UNLABELLED};
    bool fits = true;
    for (size_t i = 0; i < count && fits; i++) {
        fits = figure_bounds(&boxes[i], &panels[i].figure);
        needs.extent.x = fmax(needs.extent.x, boxes[i].right - boxes[i].left);
        needs.extent.y = fmax(needs.extent.y, boxes[i].top - boxes[i].bottom);
        measure_caption(&needs, panels[i].caption);
        if (figure_has_labels(&panels[i].figure))
            needs.side_room = SIDE_ROOM;
    }
    if (fits) {
        level(boxes, count, &needs);
        /* A panel that is a line or a point still needs a scale. */
        double longer = fmax(needs.extent.x, needs.extent.y), least = longer > 0 ? longer / 100 : 1;
        needs.extent = (Dot){fmax(needs.extent.x, least), fmax(needs.extent.y, least)};
        size_t columns = choose_columns(figure, &needs, count, group);
        double unit = unit_with(figure, &needs, figure_limit(figure), columns, count);
        Dot step = {fmax(needs.extent.x + needs.side_room / unit,
                         (needs.caption_width + CAPTION_GAP) / unit),
                    room_below(&needs) / unit};
        place_all(figure, panels, boxes, count, columns, step);
    }
    mem_free(boxes);
    return fits;
}
