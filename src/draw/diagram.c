/* The free-space diagram, by arc length, with P across and Q upward. What is blocked is grey. */
#include <math.h>

#include "draw/scene.h"

enum { MAX_FREE_CELLS = 200000, MAX_GRID_LINES = 200, SAMPLES = 24, HALVINGS = 60 };

typedef struct {
    Figure *figure;
    Sketch sketches[2];
    double *arcs[2]; /* by vertex */
    double eps;
} Diagram;

static double arc_at(const Diagram *d, int side, Position position) {
    const double *arc = d->arcs[side] + position.vertex;
    return position_is_vertex(position)
               ? arc[0]
               : arc[0] + real_get_double(position.fraction) * (arc[1] - arc[0]);
}

static double gap_at(const Diagram *d, size_t i, size_t j, double s) {
    const Dot *p = d->sketches[0].dots + i;
    return sqrt(sketch_edge_distance_squared(&d->sketches[1], j, dot_mix(p[0], p[1], s)));
}

/* The lowest free point above s for -1, or the highest for 1. */
static Dot boundary(const Diagram *d, size_t i, size_t j, double s, int way) {
    const Dot *q = d->sketches[1].dots + j;
    Dot p = dot_mix(d->sketches[0].dots[i], d->sketches[0].dots[i + 1], s);
    double length = fmax(d->arcs[1][j + 1] - d->arcs[1][j], 1e-300);
    double along =
        ((p.x - q[0].x) * (q[1].x - q[0].x) + (p.y - q[0].y) * (q[1].y - q[0].y)) / length;
    double half = sqrt(fmax(d->eps * d->eps - dot_distance_squared(p, q[0]) + along * along, 0));
    return (Dot){d->arcs[0][i] + s * (d->arcs[0][i + 1] - d->arcs[0][i]),
                 d->arcs[1][j] + fmin(fmax(along + way * half, 0), length)};
}

/* Where, going from the free s towards `end`, the leash to a segment gets too long. */
static double last_free(const Diagram *d, size_t i, size_t j, double s, double end) {
    for (int step = 0; step < HALVINGS; step++)
        *(gap_at(d, i, j, (s + end) / 2) <= d->eps ? &s : &end) = (s + end) / 2;
    return s;
}

static int compare_doubles(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* The free part of a cell is convex. Its outline keeps one of no area visible. */
static void draw_cell(const Diagram *d, size_t i, size_t j) {
    double low = 0, high = 1, at[SAMPLES + 5];
    for (int step = 0; step < 2 * HALVINGS; step++) {
        double a = low + (high - low) / 3, b = high - (high - low) / 3;
        if (gap_at(d, i, j, a) < gap_at(d, i, j, b))
            high = b;
        else
            low = a;
    }
    if (!(gap_at(d, i, j, low) <= d->eps))
        return;
    high = last_free(d, i, j, low, 1);
    low = last_free(d, i, j, low, 0);
    for (int k = 0; k <= SAMPLES; k++)
        at[k] = low + (high - low) * (1 - cos(M_PI * k / SAMPLES)) / 2;
    /* The outline has corners where it meets the cell's top and bottom. */
    const Dot *p = d->sketches[0].dots + i;
    double squared = fmax(dot_distance_squared(p[0], p[1]), 1e-300);
    for (size_t k = 0; k < 4; k++) {
        Dot q = d->sketches[1].dots[j + k / 2];
        double along =
            ((q.x - p[0].x) * (p[1].x - p[0].x) + (q.y - p[0].y) * (p[1].y - p[0].y)) / squared;
        double half = sqrt(
            fmax((d->eps * d->eps - dot_distance_squared(p[0], q)) / squared + along * along, 0));
        at[SAMPLES + 1 + k] = fmin(fmax(k % 2 ? along + half : along - half, low), high);
    }
    mem_sort(at, COUNT_OF(at), sizeof(double), compare_doubles);
    figure_add(d->figure, SHAPE_AREA, LAYER_FREE, INK_WHITE, 0.5);
    for (size_t k = 0; k < 2 * COUNT_OF(at); k++)
        figure_dot(d->figure, k < COUNT_OF(at)
                                  ? boundary(d, i, j, at[k], -1)
                                  : boundary(d, i, j, at[2 * COUNT_OF(at) - 1 - k], 1));
}

static void draw_line(const Diagram *d, Layer layer, Ink ink, double width, int side,
                      const double span[2], double level) {
    figure_add(d->figure, SHAPE_LINE, layer, ink, width);
    for (int end = 0; end < 2; end++)
        figure_dot(d->figure, side ? (Dot){level, span[end]} : (Dot){span[end], level});
}

static void draw_frame(const Diagram *d) {
    const double sizes[2] = {d->arcs[0][d->sketches[0].edge_count],
                             d->arcs[1][d->sketches[1].edge_count]};
    figure_add(d->figure, SHAPE_AREA, LAYER_FREE, INK_SHADE, 0.5);
    for (int corner = 0; corner < 4; corner++)
        figure_dot(d->figure,
                   (Dot){corner == 1 || corner == 2 ? sizes[0] : 0, corner >= 2 ? sizes[1] : 0});
    for (int side = 0; side < 2; side++) {
        size_t count = d->sketches[other_side(side)].edge_count;
        for (size_t v = 0; v <= count; v += count > MAX_GRID_LINES ? count : 1)
            draw_line(d, LAYER_GRID, INK_GREY, 0.3, side, (double[]){0, sizes[side]},
                      d->arcs[other_side(side)][v]);
        figure_label(d->figure, LAYER_MARKS, (Ink)side,
                     side ? (Dot){0, sizes[1]} : (Dot){sizes[0], 0}, side_name(side));
    }
}

static void draw_cover(const Diagram *d, const Scene *s) {
    Centres centres;
    cover_check(&centres, s->cover, s->chains, radius_of(s->eps));
    for (int side = 0; side < 2; side++)
        for (size_t i = 0; i < centres.of[side].len; i++) {
            const Position *ends = &s->cover->stations[side].at[i];
            size_t centre = centres.of[side].at[i];
            draw_line(d,
                      centre == NONE ? LAYER_FAULT
                      : side         ? LAYER_Q
                                     : LAYER_P,
                      centre == NONE ? INK_ORANGE : (Ink)side, 1.5, side,
                      (double[]){arc_at(d, side, ends[0]), arc_at(d, side, ends[1])},
                      centre == NONE ? 0
                                     : arc_at(d, other_side(side),
                                              s->cover->stations[other_side(side)].at[centre]));
        }
    centres_clear(&centres);
}

static void draw_path(const Diagram *d, const Scene *s) {
    figure_add(d->figure, s->path.len > 1 ? SHAPE_LINE : SHAPE_DOT, LAYER_OVERLAPS, INK_BLACK, 1.5);
    for (size_t i = 0; i < s->path.len; i++) {
        Position p, q;
        chain_locate(&p, s->chains[0], s->path.at[i].x);
        chain_locate(&q, s->chains[1], s->path.at[i].y);
        figure_dot(d->figure, (Dot){arc_at(d, 0, p), arc_at(d, 1, q)});
    }
}

bool scene_draw_diagram(Figure *figure, const Scene *scene) {
    Diagram d = {.figure = figure};
    for (int side = 0; side < 2; side++) {
        Sketch *sketch = &d.sketches[side];
        sketch_init(sketch, scene->chains[side]);
        d.arcs[side] = mem_alloc(sketch->edge_count + 1, sizeof(double));
        for (size_t e = 0; e < sketch->edge_count; e++)
            d.arcs[side][e + 1] =
                d.arcs[side][e] + sqrt(dot_distance_squared(sketch->dots[e], sketch->dots[e + 1]));
    }
    d.eps = real_get_double(scene->eps) * (1 + 1e-9) + d.sketches[0].slack + d.sketches[1].slack;
    draw_frame(&d);
    if (!isfinite(d.eps))
        figure_dot(figure, (Dot){INFINITY, 0}); /* so that it does not fit */
    Indices near = {0};
    size_t cells = 0;
    for (size_t i = 0; i < d.sketches[0].edge_count && cells <= MAX_FREE_CELLS && isfinite(d.eps);
         i++) {
        const BoxTree *edges = &d.sketches[0].edges;
        box_tree_find(&near, &d.sketches[1].edges,
                      box_grow(edges->nodes[edges->leaves + i], scene->eps));
        cells += near.len;
        for (size_t j = 0; j < near.len; j++)
            draw_cell(&d, i, near.at[j]);
    }
    if (scene->cover)
        draw_cover(&d, scene);
    if (scene->path.len)
        draw_path(&d, scene);
    VEC_CLEAR(near);
    for (int side = 0; side < 2; side++) {
        sketch_clear(&d.sketches[side]);
        mem_free(d.arcs[side]);
    }
    return cells <= MAX_FREE_CELLS;
}
