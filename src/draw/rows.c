/* A row is drawn as a bracket beside its interval: P's on the left, and Q's on the right. Those
 * without weight are left out, unless none has any. */
#include "draw/rows.h"

#include <math.h>

/* Brackets take turns at a few heights, in units of eps, so that neighbours do not run together.
 * Higher ones are easier to tell apart, and reach into other parts of the drawing. */
enum { BRACKET_HEIGHTS = 3 };
#define LOWEST_BRACKET 0.14
#define BRACKET_SPACING 0.07
/* In points: for no weight, and what a weight of 1 adds. */
#define THINNEST_BRACKET 0.4
#define BRACKET_WIDTH_PER_WEIGHT 1.2
/* Keeps an edge of length 0 from dividing by it. */
#define SHORTEST_EDGE 1e-300

static Dot normal_of(Chain chain, size_t edge, double length) {
    Segment s = chain_edge(chain, MIN_OF(edge, chain_edge_count(chain) - 1));
    Dot a = dot_of(s.from), b = dot_of(s.to);
    double scale = length / fmax(sqrt(dot_distance_squared(a, b)), SHORTEST_EDGE);
    return (Dot){(a.y - b.y) * scale, (b.x - a.x) * scale};
}

static Dot moved(Point point, Dot by) {
    Dot at = dot_of(point);
    return (Dot){at.x + by.x, at.y + by.y};
}

/* Returns the middle of the bracket. */
static Dot draw_bracket(Figure *figure, Chain chain, Stretch interval, double height) {
    Points vertices = {0};
    chain_part(&vertices, chain, interval.from, interval.to);
    Chain part = {vertices.at, vertices.len};
    figure_dot(figure, dot_of(part.at[0]));
    size_t first = figure->dots.len;
    for (size_t e = 0; e < chain_edge_count(part); e++) {
        Dot normal = normal_of(chain, interval.from.vertex + e, height);
        figure_dot(figure, moved(chain_edge(part, e).from, normal));
        figure_dot(figure, moved(chain_edge(part, e).to, normal));
    }
    size_t middle = (first + figure->dots.len) / 2;
    figure_dot(figure, dot_of(VEC_LAST(vertices)));
    VEC_CLEAR(vertices);
    return dot_mix(figure->dots.at[middle - 1], figure->dots.at[middle], 0.5);
}

typedef struct {
    Figure *figure;
    const Scene *scene;
    bool is_interactive, has_weights;
    BoxTree edges[2];
    size_t drawn[2];
} Painter;

/* The centres whose disks hold all of the interval. */
static Stretches find_centres(const Painter *p, int side, Stretch interval) {
    const Scene *s = p->scene;
    int other = other_side(side);
    Points part = {0};
    Stretches centres = {0}, ball = {0};
    chain_part(&part, s->chains[side], interval.from, interval.to);
    ball_find(&centres, s->chains[other], &p->edges[other], part.at[0], radius_of(s->eps));
    for (size_t i = 1; i < part.len; i++) {
        ball.len = 0;
        ball_find(&ball, s->chains[other], &p->edges[other], part.at[i], radius_of(s->eps));
        stretches_intersect(&centres, &ball);
    }
    VEC_CLEAR(part);
    VEC_CLEAR(ball);
    return centres;
}

/* Gives the last shape the edges of these stretches, to be shown when it is pointed at. */
static void link_stretches(Figure *figure, Chain chain, const Stretches *stretches) {
    Shape *shape = &VEC_LAST(figure->shapes);
    Points vertices = {0};
    shape->linked = figure->dots.len;
    for (size_t i = 0; i < stretches->len; i++) {
        vertices.len = 0;
        chain_part(&vertices, chain, stretches->at[i].from, stretches->at[i].to);
        Chain part = {vertices.at, vertices.len};
        for (size_t e = 0; e < chain_edge_count(part); e++) {
            VEC_PUSH(figure->dots, dot_of(chain_edge(part, e).from));
            VEC_PUSH(figure->dots, dot_of(chain_edge(part, e).to));
        }
    }
    shape->linked_count = figure->dots.len - shape->linked;
    VEC_CLEAR(vertices);
}

static const char *kind_of_interval(StatedRow row) {
    if (row.closed_from != row.closed_to)
        return "half-open";
    return row.closed_from ? "closed" : "open";
}

static void explain_row(const Painter *p, StatedRow row, Stretch interval) {
    const Scene *s = p->scene;
    Text says = {0};
    text_put(&says, "weight ");
    real_format(&says, real_ratio(real_pool(s->eps), (slong)row.weight, s->refutation->scale));
    text_printf(&says,
                ": every cover has a station on this %s stretch of %s, or on the purple part of %s",
                kind_of_interval(row), side_name(row.side), side_name(other_side(row.side)));
    VEC_LAST(p->figure->shapes).text = figure_keep(p->figure, &says);
    Stretches centres = find_centres(p, row.side, interval);
    link_stretches(p->figure, s->chains[other_side(row.side)], &centres);
    VEC_CLEAR(centres);
}

static void draw_row(Painter *p, StatedRow row) {
    const Scene *s = p->scene;
    const Refutation *r = s->refutation;
    Stretch interval = {refutation_row_start(r, row), refutation_row_end(r, row)};
    double share = (double)row.weight / (double)r->scale;
    size_t level = p->drawn[row.side]++ % BRACKET_HEIGHTS;
    double height = real_get_double(s->eps) * (LOWEST_BRACKET + BRACKET_SPACING * (double)level);
    figure_add(p->figure, SHAPE_LINE, LAYER_ROWS, INK_GREEN,
               THINNEST_BRACKET + BRACKET_WIDTH_PER_WEIGHT * fmin(share, 1));
    Dot middle = draw_bracket(p->figure, s->chains[row.side], interval,
                              row.side == SIDE_P ? height : -height);
    if (p->is_interactive) {
        explain_row(p, row, interval);
    } else if (p->has_weights) {
        Text weight = {0};
        text_printf(&weight, "%.3g", share);
        figure_label(p->figure, LAYER_ROWS, INK_GREEN, middle, weight.at);
        text_clear(&weight);
    }
}

void scene_draw_rows(Figure *figure, const Scene *scene, bool interactive) {
    const Refutation *r = scene->refutation;
    RealPool *pool = real_pool(scene->eps);
    Painter painter = {.figure = figure, .scene = scene, .is_interactive = interactive};
    for (int side = 0; side < 2; side++)
        chain_index(&painter.edges[side], scene->chains[side]);
    for (size_t i = 0; i < r->rows.len; i++)
        if (r->rows.at[i].weight > 0)
            painter.has_weights = true;
    for (size_t i = 0; i < r->rows.len; i++) {
        if (r->rows.at[i].weight == 0 && painter.has_weights)
            continue;
        RealScope scope = real_scope_open(pool);
        draw_row(&painter, r->rows.at[i]);
        real_scope_close(pool, scope);
    }
    for (int side = 0; side < 2; side++)
        box_tree_clear(&painter.edges[side]);
}
