#include "draw/legend.h"

#include <math.h>

#include "draw/typeset.h"

/* In points. */
#define SAMPLE_WIDTH 12.0
#define SAMPLE_RADIUS 4.5
#define SAMPLE_GAP 3.0
#define ENTRY_GAP 9.0
#define LINE_HEIGHT 13.0
#define PADDING 3.0

typedef struct {
    Role role;
    Dot at; /* the middle of its left end, from the legend's top left corner */
} Entry;

typedef struct {
    Entry entries[ROLE_COUNT];
    size_t count;
    Dot size;
} Legend;

static bool shows(const Figure *figure, Role role) {
    for (size_t i = 0; i < figure->shapes.len; i++)
        if (figure->shapes.at[i].role == role && !figure->shapes.at[i].is_hidden)
            return true;
    return false;
}

static Legend arrange(const Figure *figure, double room) {
    Legend legend = {0};
    Dot next = {PADDING, -PADDING - LINE_HEIGHT / 2};
    for (Role role = 0; role < ROLE_COUNT; role++) {
        if (!looks[role].meaning || !shows(figure, role))
            continue;
        double width =
            SAMPLE_WIDTH + SAMPLE_GAP + LABEL_SIZE * typeset_width(looks[role].meaning, false);
        if (next.x > PADDING && next.x + width + PADDING > room)
            next = (Dot){PADDING, next.y - LINE_HEIGHT};
        legend.entries[legend.count++] = (Entry){role, next};
        legend.size =
            (Dot){fmax(legend.size.x, next.x + width + PADDING), LINE_HEIGHT / 2 - next.y};
        next.x += width + ENTRY_GAP;
    }
    return legend;
}

Dot legend_size(const Figure *figure, double room) {
    return arrange(figure, room).size;
}

static void add_dot(Figure *figure, Dot middle, double right, double up) {
    figure_dot(figure, figure_unplace(figure, (Dot){middle.x + right, middle.y + up}));
}

static void add_sample(Figure *figure, Role role, Dot middle) {
    Shape *shape = figure_add_role(figure, role);
    shape->layer = LAYER_LEGEND;
    if (role == ROLE_PORT) {
        add_dot(figure, middle, 0, -SAMPLE_RADIUS);
        add_dot(figure, middle, 0, SAMPLE_RADIUS);
    } else if (shape->kind == SHAPE_LINE) {
        add_dot(figure, middle, -SAMPLE_WIDTH / 2, 0);
        add_dot(figure, middle, SAMPLE_WIDTH / 2, 0);
    } else {
        add_dot(figure, middle, 0, 0);
    }
    if (shape->kind == SHAPE_BAND || shape->kind == SHAPE_DISK)
        shape->size = SAMPLE_RADIUS / figure->unit;
}

void legend_add(Figure *figure, double room, Dot top_left) {
    Legend legend = arrange(figure, room);
    for (size_t i = 0; i < legend.count; i++) {
        Entry entry = legend.entries[i];
        Dot middle = {top_left.x + entry.at.x + SAMPLE_WIDTH / 2, top_left.y + entry.at.y};
        add_sample(figure, entry.role, middle);
        if (entry.role == ROLE_BLUE_FORCED)
            add_sample(figure, ROLE_BLUE_STATION, middle);
        if (entry.role == ROLE_RED_FORCED)
            add_sample(figure, ROLE_RED_STATION, middle);
        figure_label(figure, LAYER_LEGEND, INK_BLACK, figure_unplace(figure, middle),
                     looks[entry.role].meaning)
            ->label = (Label){LABEL_FIXED, ALIGN_LEFT, .away = {SAMPLE_WIDTH / 2 + SAMPLE_GAP, 0}};
    }
}
