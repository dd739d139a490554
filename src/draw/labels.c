/* The page is cut into cells, each with a cost for what is drawn there. A label tries places in
 * ever wider rings around its dot, and takes the cheapest. */
#include "draw/labels.h"

#include <math.h>

#include "draw/typeset.h"

enum { DIRECTIONS = 16, MAX_CELLS_ACROSS = 700 };
/* What it costs to cover a square point. A point of distance from the dot costs 1. */
enum { COST_OF_DISK = 1, COST_OF_LEADER = 15, COST_OF_INK = 40, COST_OF_LABEL = 250 };

/* In points. A label that is further from its dot than NEAR gets a leader: a line to it. */
static const double gaps[] = {3.5, 5, 7, 9, 15, 20, 27, 36, 48, 64};
#define NEAR 10.0
#define FURTHEST_OPTIONAL 27.0
#define LEADER_CLEARANCE 2.0
#define CLEARANCE 1.0
#define SURROUNDINGS 100.0

/* A direction counts as sideways, or as upright, if it has more than this of either. */
#define LEANING 0.3

typedef struct {
    uint8_t *costs;
    size_t columns, rows;
    Dot corner;
    double cell;
} Ground;

static Ground ground_around(Box box) {
    double width = box.right - box.left + 2 * SURROUNDINGS;
    double height = box.top - box.bottom + 2 * SURROUNDINGS;
    Ground g = {.corner = {box.left - SURROUNDINGS, box.bottom - SURROUNDINGS},
                .cell = fmax(1, fmax(width, height) / MAX_CELLS_ACROSS)};
    g.columns = (size_t)(width / g.cell) + 1;
    g.rows = (size_t)(height / g.cell) + 1;
    g.costs = mem_alloc(g.columns * g.rows, 1);
    return g;
}

/* What lies beyond the ground counts as its border. */
static size_t cell_at(double offset, double cell, size_t count) {
    return (size_t)fmin(fmax(offset / cell, 0), (double)(count - 1));
}

typedef struct {
    size_t left, right, bottom, top;
} Cells;

static Cells cells_of(const Ground *g, Box box) {
    return (Cells){cell_at(box.left - g->corner.x, g->cell, g->columns),
                   cell_at(box.right - g->corner.x, g->cell, g->columns),
                   cell_at(box.bottom - g->corner.y, g->cell, g->rows),
                   cell_at(box.top - g->corner.y, g->cell, g->rows)};
}

static void occupy(const Ground *g, Box box, uint8_t cost) {
    Cells cells = cells_of(g, box);
    for (size_t row = cells.bottom; row <= cells.top; row++)
        for (size_t column = cells.left; column <= cells.right; column++) {
            uint8_t *own = &g->costs[row * g->columns + column];
            *own = MAX_OF(*own, cost);
        }
}

/* `worst` gets the cost of the dearest cell. */
static double cost_of(uint8_t *worst, const Ground *g, Box box) {
    Cells cells = cells_of(g, box);
    size_t sum = 0;
    *worst = 0;
    for (size_t row = cells.bottom; row <= cells.top; row++)
        for (size_t column = cells.left; column <= cells.right; column++) {
            uint8_t own = g->costs[row * g->columns + column];
            sum += own;
            *worst = MAX_OF(*worst, own);
        }
    return (double)sum * g->cell * g->cell;
}

static Box box_around(Dot at, double reach) {
    return (Box){at.x - reach, at.x + reach, at.y - reach, at.y + reach};
}

static Dot ahead(Dot from, Dot direction, double length) {
    return (Dot){from.x + length * direction.x, from.y + length * direction.y};
}

static Dot direction_at(double turns) {
    return (Dot){cos(2 * M_PI * turns), sin(2 * M_PI * turns)};
}

static void occupy_segment(const Ground *g, Dot a, Dot b, double width) {
    size_t steps =
        (size_t)fmin(sqrt(dot_distance_squared(a, b)) / g->cell, 2 * MAX_CELLS_ACROSS) + 1;
    for (size_t i = 0; i <= steps; i++)
        occupy(g, box_around(dot_mix(a, b, (double)i / (double)steps), width / 2), COST_OF_INK);
}

/* A disk's outline is faint, so only every few cells of it count. */
static void occupy_circle(const Ground *g, Dot centre, double radius) {
    size_t steps = (size_t)fmin(2 * radius / g->cell, MAX_CELLS_ACROSS) + 1;
    for (size_t i = 0; i < steps; i++)
        occupy(g, box_around(ahead(centre, direction_at((double)i / (double)steps), radius), 0),
               COST_OF_DISK);
}

static void occupy_shape(const Ground *g, const Figure *figure, const Shape *shape) {
    if (shape->count == 0 || shape->layer == LAYER_PITCHES)
        return;
    Look look = figure_look(figure, shape);
    Dot at = figure_place(figure, shape->first);
    if (shape->kind == SHAPE_DOT || shape->kind == SHAPE_RING)
        occupy(g, box_around(at, look.size + look.pen / 2), COST_OF_INK);
    else if (shape->kind == SHAPE_DISK)
        occupy_circle(g, at, look.size);
    else if (shape->kind == SHAPE_LINE)
        for (size_t i = shape->first + 1; i < shape->first + shape->count; i++)
            occupy_segment(g, figure_place(figure, i - 1), figure_place(figure, i), look.size);
}

/* The label is on the far side of the place that is `gap` from its dot. */
static Label label_towards(const Shape *shape, Dot direction, double gap) {
    Label label = shape->label;
    label.away = ahead((Dot){0, 0}, direction, gap);
    label.align = ALIGN_CENTRE;
    if (fabs(direction.x) > LEANING)
        label.align = direction.x > 0 ? ALIGN_LEFT : ALIGN_RIGHT;
    if (fabs(direction.y) > LEANING)
        label.away.y += shape->size * direction.y / 2;
    return label;
}

static double width_of(const Shape *label) {
    return label->size * typeset_width(label->text, label->label.is_tex);
}

static Box box_of_label(const Shape *shape, Dot at, double width, Label label) {
    static const double share_before[] = {
        [ALIGN_LEFT] = 0, [ALIGN_CENTRE] = 0.5, [ALIGN_RIGHT] = 1};
    double left = at.x + label.away.x - share_before[label.align] * width;
    double middle = at.y + label.away.y, half = shape->size / 2 + CLEARANCE / 2;
    return (Box){left - CLEARANCE, left + width + CLEARANCE, middle - half, middle + half};
}

/* A leader may cross a wire, but had better not run along one, or through a label. */
static double cost_of_leader(const Ground *g, Dot at, Placement place) {
    double sum = 0;
    uint8_t worst;
    for (int length = (int)(NEAR / 2); place.gap > NEAR && length < place.gap; length++) {
        cost_of(&worst, g, box_around(ahead(at, place.direction, length), 0.5));
        sum += (double)worst / COST_OF_INK * 3;
    }
    return place.gap > NEAR ? sum + COST_OF_LEADER : 0;
}

typedef struct {
    Placement place;
    Box box;
    double cost;
    bool is_clear;
} Candidate;

static void consider(Candidate *best, const Ground *g, const Shape *shape, Dot at, double width,
                     Placement place) {
    /* Of places that are as good, one straight to a side is taken, and then one above. */
    double taste = fabs(place.direction.x * place.direction.y) - 0.2 * place.direction.y -
                   0.4 * place.direction.x;
    Box box = box_of_label(shape, at, width, label_towards(shape, place.direction, place.gap));
    uint8_t worst;
    double cost = cost_of(&worst, g, box) + cost_of_leader(g, at, place) + place.gap + taste;
    /* The margin keeps the last digits of a sine from deciding. */
    if (cost < best->cost - 1e-6)
        *best = (Candidate){place, box, cost, .is_clear = worst < COST_OF_INK};
}

static Candidate find_place(const Ground *g, const Figure *figure, size_t index) {
    const Shape *shape = &figure->shapes.at[index];
    LabelKind kind = shape->label.kind;
    Dot at = figure_place(figure, shape->first);
    double width = width_of(shape);
    Candidate best = {.cost = INFINITY};
    for (size_t i = 0; i < COUNT_OF(gaps) && gaps[i] - 1 < best.cost; i++) {
        if (kind == LABEL_OPTIONAL && gaps[i] > FURTHEST_OPTIONAL)
            break;
        for (int turn = 0; turn < DIRECTIONS; turn++)
            consider(&best, g, shape, at, width,
                     (Placement){index, direction_at((double)turn / DIRECTIONS), .gap = gaps[i]});
    }
    best.place.is_left_out = kind == LABEL_OPTIONAL && !best.is_clear;
    return best;
}

static void keep_clear(Box *taken, const Ground *g, Box label) {
    occupy(g, label, COST_OF_LABEL);
    *taken = box_union(*taken, label);
}

static void place_label(Placements *placements, Box *taken, const Ground *g, const Figure *figure,
                        size_t index) {
    const Shape *shape = &figure->shapes.at[index];
    Dot at = figure_place(figure, shape->first);
    if (shape->label.kind == LABEL_FIXED) {
        keep_clear(taken, g, box_of_label(shape, at, width_of(shape), shape->label));
        return;
    }
    Candidate best = find_place(g, figure, index);
    VEC_PUSH(*placements, best.place);
    if (best.place.is_left_out)
        return;
    if (best.place.gap > NEAR)
        occupy_segment(g, at, ahead(at, best.place.direction, best.place.gap), 0);
    keep_clear(taken, g, best.box);
}

void labels_place(Placements *placements, Box *taken, const Figure *figure) {
    static const LabelKind turns[] = {LABEL_FIXED, LABEL_NEEDED, LABEL_OPTIONAL};
    placements->len = 0;
    if (!figure_has_labels(figure))
        return;
    Ground g = ground_around(*taken);
    for (size_t i = 0; i < figure->shapes.len; i++)
        occupy_shape(&g, figure, &figure->shapes.at[i]);
    for (size_t turn = 0; turn < COUNT_OF(turns); turn++)
        for (size_t i = 0; i < figure->shapes.len; i++) {
            const Shape *shape = &figure->shapes.at[i];
            if (shape->kind == SHAPE_LABEL && shape->label.kind == turns[turn])
                place_label(placements, taken, &g, figure, i);
        }
    mem_free(g.costs);
}

/* The label then belongs to the leader's far end, so the two stay together at any scale. */
static void add_leader(Figure *figure, Placement place) {
    Shape shape = figure->shapes.at[place.shape];
    Dot at = figure_place(figure, shape.first);
    Dot end = figure_unplace(figure, ahead(at, place.direction, place.gap - LEADER_CLEARANCE));
    figure_add_role(figure, ROLE_LEADER)->panel = shape.panel;
    figure_dot(figure, figure_unplace(figure, ahead(at, place.direction, LEADER_CLEARANCE)));
    figure_dot(figure, end);
    figure->dots.at[shape.first] = end;
}

void labels_settle(Figure *figure, const Placements *placements) {
    for (size_t i = 0; i < placements->len; i++) {
        Placement place = placements->at[i];
        if (!place.is_left_out && place.gap > NEAR) {
            add_leader(figure, place);
            place.gap = LEADER_CLEARANCE;
        }
        Shape *shape = &figure->shapes.at[place.shape];
        shape->label = label_towards(shape, place.direction, place.gap);
        if (place.is_left_out) {
            shape->count = 0;
            figure->labels_left_out++;
        }
    }
    size_t kept = 0;
    for (size_t i = 0; i < figure->shapes.len; i++)
        if (figure->shapes.at[i].count > 0)
            figure->shapes.at[kept++] = figure->shapes.at[i];
    figure->shapes.len = kept;
}
