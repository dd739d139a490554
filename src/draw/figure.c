#include "draw/figure.h"

#include <assert.h>
#include <math.h>
#include <string.h>

/* Beyond this, the scaling to the page might overflow. */
#define MAX_COORDINATE 1e150

/* Stations have their full size if they are this many points apart, and never less than a share. */
#define ROOMY_GRAIN 20.0
#define LEAST_SHARE 0.25

#define RING_PEN 1.2
#define DISK_PEN 0.3

Shape *figure_add(Figure *figure, ShapeKind kind, Layer layer, Ink ink, double size) {
    return figure_add_like(figure, (Shape){.kind = kind, .layer = layer, .ink = ink, .size = size});
}

Shape *figure_add_role(Figure *figure, Role role) {
    const Look *look = &looks[role];
    assert(look->name);
    Shape *shape = figure_add(figure, look->kind, look->layer, look->ink, look->size);
    shape->role = role;
    return shape;
}

Shape *figure_add_like(Figure *figure, Shape model) {
    model.first = figure->dots.len;
    model.count = 0;
    model.linked_count = 0;
    model.exact = NULL;
    VEC_PUSH(figure->shapes, model);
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

Shape *figure_label(Figure *figure, Layer layer, Ink ink, Dot at, const char *text) {
    Shape *shape = figure_add(figure, SHAPE_LABEL, layer, ink, LABEL_SIZE);
    shape->text = arena_string(&figure->strings, text, strlen(text));
    figure_dot(figure, at);
    return shape;
}

static bool has_own_radius(const Shape *shape) {
    return shape->kind == SHAPE_DISK || shape->kind == SHAPE_BAND;
}

bool figure_bounds(Box *box, const Figure *figure) {
    *box = figure->dots.len > 0 ? box_empty() : (Box){0};
    for (size_t i = 0; i < figure->shapes.len; i++) {
        const Shape *shape = &figure->shapes.at[i];
        double r = has_own_radius(shape) ? shape->size : 0;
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

Dot figure_place(const Figure *figure, size_t dot) {
    assert(dot < figure->dots.len);
    return (Dot){figure->unit * figure->dots.at[dot].x + figure->origin.x,
                 figure->unit * figure->dots.at[dot].y + figure->origin.y};
}

Dot figure_unplace(const Figure *figure, Dot place) {
    return (Dot){(place.x - figure->origin.x) / figure->unit,
                 (place.y - figure->origin.y) / figure->unit};
}

/* Lines shrink half as much as stations, to stay visible. */
static void shrink(Look *look, double share) {
    double line_share = (1 + share) / 2;
    bool is_spot = look->kind == SHAPE_DOT || look->kind == SHAPE_RING;
    look->size *= is_spot ? share : line_share;
    look->pen *= is_spot ? share : line_share;
    look->dash *= line_share;
    look->gap *= line_share;
}

Look figure_look(const Figure *figure, const Shape *shape) {
    Look look = looks[shape->role];
    look.kind = shape->kind;
    look.ink = shape->ink;
    look.size = shape->size;
    if (shape->role == ROLE_NONE)
        look.pen = shape->kind == SHAPE_RING ? RING_PEN : DISK_PEN;
    else if (figure->grain > 0)
        shrink(&look, fmin(fmax(figure->grain * figure->unit / ROOMY_GRAIN, LEAST_SHARE), 1));
    if (has_own_radius(shape))
        look.size = shape->size * figure->unit;
    return look;
}

bool figure_starts_layer(const Figure *figure, size_t shape) {
    const Shape *shapes = figure->shapes.at;
    assert(shape == 0 || shapes[shape - 1].layer <= shapes[shape].layer);
    return shape == 0 || shapes[shape - 1].layer != shapes[shape].layer;
}

const Shape *figure_find_role(const Figure *figure, Role role) {
    for (size_t i = 0; i < figure->shapes.len; i++)
        if (figure->shapes.at[i].role == role)
            return &figure->shapes.at[i];
    return NULL;
}

bool figure_has_labels(const Figure *figure) {
    for (size_t i = 0; i < figure->shapes.len; i++)
        if (figure->shapes.at[i].kind == SHAPE_LABEL)
            return true;
    return false;
}

void figure_clear(Figure *figure) {
    VEC_CLEAR(figure->shapes);
    VEC_CLEAR(figure->dots);
    VEC_CLEAR(figure->panels);
    arena_clear(&figure->strings);
}
