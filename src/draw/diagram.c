/* The free-space diagram, by arc length, with P across and Q upward. What is blocked is grey.
 *
 * It is only a picture, so it is all in doubles. In the cell of edge i of P and edge j of Q, s is
 * a fraction of the edge of P. */
#include "draw/diagram.h"

#include <math.h>

#include "station/centres.h"

enum {
    /* More let a larger diagram be drawn, in a file that grows with them. */
    MAX_FREE_CELLS = 200000,
    /* With more edges than this, the lines would hide the cells, and only the frame is drawn. */
    MAX_GRID_LINES = 200,
    /* The steps across a cell's free part. More make its outline smoother, and the file larger. */
    SAMPLES = 24,
    /* Enough to use up the precision of a double. */
    HALVINGS = 60,
};

/* Stands in for the length of an edge that has none, as a divisor. */
#define TINY 1e-300

typedef struct {
    Figure *figure;
    Sketch sketches[2];
    double *arcs[2]; /* by vertex: the length of the chain up to it */
    double eps;      /* a little more than the true one, so that no free point is lost */
} Diagram;

static double arc_at(const Diagram *d, int side, Position position) {
    const double *arc = d->arcs[side] + position.vertex;
    if (position_is_vertex(position))
        return arc[0];
    return arc[0] + real_get_double(position.fraction) * (arc[1] - arc[0]);
}

/* The distance from the point at s to the edge of Q. It is convex in s. */
static double gap_at(const Diagram *d, size_t i, size_t j, double s) {
    const Dot *p = d->sketches[SIDE_P].dots + i;
    return sqrt(sketch_edge_distance_squared(&d->sketches[SIDE_Q], j, dot_mix(p[0], p[1], s)));
}

typedef enum { LOWEST, HIGHEST } Extreme;

/* The lowest or the highest free point of the cell at s. */
static Dot boundary(const Diagram *d, size_t i, size_t j, double s, Extreme extreme) {
    const Dot *own = d->sketches[SIDE_P].dots + i, *q = d->sketches[SIDE_Q].dots + j;
    const double *across = d->arcs[SIDE_P] + i, *up = d->arcs[SIDE_Q] + j;
    Dot p = dot_mix(own[0], own[1], s);
    double length = fmax(up[1] - up[0], TINY);
    double along =
        ((p.x - q[0].x) * (q[1].x - q[0].x) + (p.y - q[0].y) * (q[1].y - q[0].y)) / length;
    double half = sqrt(fmax(d->eps * d->eps - dot_distance_squared(p, q[0]) + along * along, 0));
    double end = extreme == LOWEST ? along - half : along + half;
    return (Dot){across[0] + s * (across[1] - across[0]), up[0] + fmin(fmax(end, 0), length)};
}

/* The s with the least gap, by a search in thirds. Two of its steps do more than one halving. */
static double nearest_in_cell(const Diagram *d, size_t i, size_t j) {
    double low = 0, high = 1;
    for (int step = 0; step < 2 * HALVINGS; step++) {
        double a = low + (high - low) / 3, b = high - (high - low) / 3;
        if (gap_at(d, i, j, a) < gap_at(d, i, j, b))
            high = b;
        else
            low = a;
    }
    return low;
}

/* Where, going from the free s towards `end`, the leash to a segment gets too long. */
static double last_free(const Diagram *d, size_t i, size_t j, double s, double end) {
    for (int step = 0; step < HALVINGS; step++) {
        double middle = (s + end) / 2;
        if (gap_at(d, i, j, middle) <= d->eps)
            s = middle;
        else
            end = middle;
    }
    return s;
}

/* The two s at which the outline meets the line of a vertex of Q, kept from `low` to `high`. */
static void find_corners(double corners[2], const Diagram *d, size_t i, size_t vertex, double low,
                         double high) {
    const Dot *p = d->sketches[SIDE_P].dots + i;
    Dot q = d->sketches[SIDE_Q].dots[vertex];
    double squared = fmax(dot_distance_squared(p[0], p[1]), TINY);
    double along =
        ((q.x - p[0].x) * (p[1].x - p[0].x) + (q.y - p[0].y) * (p[1].y - p[0].y)) / squared;
    double half =
        sqrt(fmax((d->eps * d->eps - dot_distance_squared(p[0], q)) / squared + along * along, 0));
    corners[0] = fmin(fmax(along - half, low), high);
    corners[1] = fmin(fmax(along + half, low), high);
}

static int compare_doubles(const void *left, const void *right) {
    double a = *(const double *)left, b = *(const double *)right;
    if (a < b)
        return -1;
    return a > b ? 1 : 0;
}

/* The free part of a cell is convex. Its outline keeps one of no area visible. */
static void draw_cell(const Diagram *d, size_t i, size_t j) {
    double nearest = nearest_in_cell(d, i, j);
    if (!(gap_at(d, i, j, nearest) <= d->eps))
        return;
    double low = last_free(d, i, j, nearest, 0), high = last_free(d, i, j, nearest, 1);
    /* The samples crowd towards the two ends, where an ellipse is steep. The outline also has two
     * corners on the cell's bottom, and two on its top. */
    double at[SAMPLES + 1 + 4];
    for (int k = 0; k <= SAMPLES; k++)
        at[k] = low + (high - low) * (1 - cos(M_PI * k / SAMPLES)) / 2;
    find_corners(&at[SAMPLES + 1], d, i, j, low, high);
    find_corners(&at[SAMPLES + 3], d, i, j + 1, low, high);
    mem_sort(at, COUNT_OF(at), sizeof(double), compare_doubles);
    figure_add(d->figure, SHAPE_AREA, LAYER_FREE, INK_WHITE, 0.5);
    for (size_t k = 0; k < COUNT_OF(at); k++)
        figure_dot(d->figure, boundary(d, i, j, at[k], LOWEST));
    for (size_t k = COUNT_OF(at); k-- > 0;)
        figure_dot(d->figure, boundary(d, i, j, at[k], HIGHEST));
}

/* False if too many may be free. */
static bool draw_cells(const Diagram *d, const Scene *scene) {
    const BoxTree *edges = &d->sketches[SIDE_P].edges;
    Indices near = {0};
    size_t cells = 0;
    for (size_t i = 0; i < edges->count && cells <= MAX_FREE_CELLS; i++) {
        box_tree_find(&near, &d->sketches[SIDE_Q].edges,
                      box_grow(edges->nodes[edges->leaves + i], scene->eps));
        cells += near.len;
        for (size_t j = 0; j < near.len; j++)
            if (!scene_is_gap(scene, SIDE_P, i) && !scene_is_gap(scene, SIDE_Q, near.at[j]))
                draw_cell(d, i, near.at[j]);
    }
    VEC_CLEAR(near);
    return cells <= MAX_FREE_CELLS;
}

/* The point at an arc length on one side's axis, and at a level on the other's. */
static Dot dot_along(int side, double arc, double level) {
    return side == SIDE_P ? (Dot){arc, level} : (Dot){level, arc};
}

static void trace_along(const Diagram *d, int side, double from, double to, double level) {
    figure_dot(d->figure, dot_along(side, from, level));
    figure_dot(d->figure, dot_along(side, to, level));
}

static double length_of(const Diagram *d, int side) {
    return d->arcs[side][d->sketches[side].edge_count];
}

static void draw_frame(const Diagram *d) {
    double width = length_of(d, SIDE_P), height = length_of(d, SIDE_Q);
    figure_add(d->figure, SHAPE_AREA, LAYER_FREE, INK_SHADE, 0.5);
    trace_along(d, SIDE_P, 0, width, 0);
    trace_along(d, SIDE_P, width, 0, height);
    for (int side = 0; side < 2; side++) {
        size_t count = d->sketches[other_side(side)].edge_count;
        size_t step = count > MAX_GRID_LINES ? count : 1;
        for (size_t v = 0; v <= count; v += step) {
            figure_add(d->figure, SHAPE_LINE, LAYER_GRID, INK_GREY, 0.3);
            trace_along(d, side, 0, length_of(d, side), d->arcs[other_side(side)][v]);
        }
        figure_label(d->figure, LAYER_MARKS, ink_of_side(side),
                     dot_along(side, length_of(d, side), 0), side_name(side));
    }
}

/* A pitch is drawn at the level of its centre, or on the axis if it has none. */
static void draw_pitch(const Diagram *d, const Cover *cover, int side, size_t pitch,
                       size_t centre) {
    double level = 0;
    if (centre == NONE) {
        figure_add(d->figure, SHAPE_LINE, LAYER_FAULT, INK_ORANGE, 1.5);
    } else {
        figure_add(d->figure, SHAPE_LINE, layer_of_side(side), ink_of_side(side), 1.5);
        level = arc_at(d, other_side(side), cover->stations[other_side(side)].at[centre]);
    }
    const Position *ends = &cover->stations[side].at[pitch];
    trace_along(d, side, arc_at(d, side, ends[0]), arc_at(d, side, ends[1]), level);
}

static void draw_cover(const Diagram *d, const Scene *s) {
    Centres centres;
    cover_check(&centres, s->cover, s->chains, radius_of(s->eps));
    for (int side = 0; side < 2; side++)
        for (size_t i = 0; i < centres.of[side].len; i++)
            if (scene_demands(s, side, i))
                draw_pitch(d, s->cover, side, i, centres.of[side].at[i]);
    centres_clear(&centres);
}

static void draw_path(const Diagram *d, const Scene *s) {
    figure_add(d->figure, s->path.len > 1 ? SHAPE_LINE : SHAPE_DOT, LAYER_OVERLAPS, INK_BLACK, 1.5);
    for (size_t i = 0; i < s->path.len; i++) {
        Position p, q;
        chain_locate(&p, s->chains[SIDE_P], s->path.at[i].x);
        chain_locate(&q, s->chains[SIDE_Q], s->path.at[i].y);
        figure_dot(d->figure, (Dot){arc_at(d, SIDE_P, p), arc_at(d, SIDE_Q, q)});
    }
}

static void diagram_init(Diagram *d, Figure *figure, const Scene *scene) {
    *d = (Diagram){.figure = figure};
    for (int side = 0; side < 2; side++) {
        Sketch *sketch = &d->sketches[side];
        sketch_init(sketch, scene->chains[side]);
        double *arcs = mem_alloc(sketch->edge_count + 1, sizeof(double));
        for (size_t e = 0; e < sketch->edge_count; e++)
            arcs[e + 1] =
                arcs[e] + sqrt(dot_distance_squared(sketch->dots[e], sketch->dots[e + 1]));
        d->arcs[side] = arcs;
    }
    d->eps = real_get_double(scene->eps) * (1 + 1e-9) + d->sketches[SIDE_P].slack +
             d->sketches[SIDE_Q].slack;
}

static void diagram_clear(Diagram *d) {
    for (int side = 0; side < 2; side++) {
        sketch_clear(&d->sketches[side]);
        mem_free(d->arcs[side]);
    }
}

bool scene_draw_diagram(Figure *figure, const Scene *scene) {
    Diagram d;
    diagram_init(&d, figure, scene);
    draw_frame(&d);
    bool has_room = true;
    if (isfinite(d.eps))
        has_room = draw_cells(&d, scene);
    else
        figure_dot(figure, (Dot){INFINITY, 0}); /* so that figure_fit refuses it */
    if (scene->cover)
        draw_cover(&d, scene);
    if (scene->path.len > 0)
        draw_path(&d, scene);
    diagram_clear(&d);
    return has_room;
}
