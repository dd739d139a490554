/* A row is drawn as a line beside its interval: P's on the left, and Q's on the right. An end that
 * belongs to the interval is a filled dot, and one that does not is hollow. Rows that meet are in
 * different lanes. */
#include "draw/rows.h"

#include <math.h>

/* In units of eps. Q's lanes fall between P's, so that the two stay apart where a curve doubles
 * back. Wider ones are easier to tell apart, and reach into other parts of the drawing. */
#define FIRST_LANE 0.14
#define LANE_WIDTH 0.13
enum { MAX_LANES = 6 };
/* In points: for no weight, and what a full weight adds. */
#define THINNEST_ROW 0.4
#define ROW_WIDTH_PER_WEIGHT 0.9
#define END_RADIUS 2.4
#define HOLE_RADIUS 1.6
#define SIZE_ON_PAPER 0.55 /* of those two; there they must not pass for stations */
/* At a sharper turn, a lane goes round the vertex in two steps, and not to a point far beyond it.
 */
#define LEAST_MITRED_COSINE (-0.6)
/* Keeps an edge of length 0 from dividing by it. */
#define SHORTEST_EDGE 1e-300

static Dot normal_of(Chain chain, size_t edge) {
    Segment s = chain_edge(chain, MIN_OF(edge, chain_edge_count(chain) - 1));
    Dot a = dot_of(s.from), b = dot_of(s.to);
    double length = fmax(sqrt(dot_distance_squared(a, b)), SHORTEST_EDGE);
    return (Dot){(a.y - b.y) / length, (b.x - a.x) / length};
}

static Dot moved(Point point, Dot by, double times) {
    Dot at = dot_of(point);
    return (Dot){at.x + times * by.x, at.y + times * by.y};
}

static void trace_turn(Figure *figure, Point vertex, Dot before, Dot after, double height) {
    double cosine = before.x * after.x + before.y * after.y;
    if (cosine >= LEAST_MITRED_COSINE) {
        figure_dot(figure, moved(vertex, (Dot){before.x + after.x, before.y + after.y},
                                 height / (1 + cosine)));
        return;
    }
    figure_dot(figure, moved(vertex, before, height));
    figure_dot(figure, moved(vertex, after, height));
}

static void trace_lane(Figure *figure, Chain chain, Stretch interval, double height) {
    size_t edge = interval.from.vertex;
    figure_dot(figure, moved(chain_point(chain, interval.from), normal_of(chain, edge), height));
    for (; edge + 1 < position_ceiling(interval.to); edge++)
        trace_turn(figure, chain.at[edge + 1], normal_of(chain, edge), normal_of(chain, edge + 1),
                   height);
    figure_dot(figure, moved(chain_point(chain, interval.to), normal_of(chain, edge), height));
}

static void draw_end(Figure *figure, Dot at, int side, bool is_closed, double size) {
    figure_add(figure, SHAPE_DOT, LAYER_ROWS, ink_of_side(side), size * END_RADIUS);
    figure_dot(figure, at);
    if (is_closed)
        return;
    figure_add(figure, SHAPE_DOT, LAYER_ROWS, INK_WHITE, size * HOLE_RADIUS);
    figure_dot(figure, at);
}

typedef struct {
    Figure *figure;
    const Scene *scene;
    bool is_interactive;
    BoxTree edges[2];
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
    text_printf(&says, "%llu", (unsigned long long)row.weight);
    text_printf(&says,
                ": every cover has a station on this %s stretch of %s, or on the purple part of %s",
                kind_of_interval(row), side_name(row.side), side_name(other_side(row.side)));
    VEC_LAST(p->figure->shapes).text = figure_keep(p->figure, &says);
    Stretches centres = find_centres(p, row.side, interval);
    link_stretches(p->figure, s->chains[other_side(row.side)], &centres);
    VEC_CLEAR(centres);
}

static void draw_row(const Painter *p, StatedRow row, size_t lane) {
    const Scene *s = p->scene;
    const Refutation *r = s->refutation;
    Figure *figure = p->figure;
    Stretch interval = {refutation_row_start(r, row), refutation_row_end(r, row)};
    double share = (double)row.weight / (double)r->scale;
    double lanes = (double)lane + (row.side == SIDE_P ? 0 : 0.5);
    double height = real_get_double(s->eps) * (FIRST_LANE + LANE_WIDTH * lanes);
    figure_add(figure, SHAPE_LINE, LAYER_ROWS, INK_GREEN,
               THINNEST_ROW + ROW_WIDTH_PER_WEIGHT * fmin(share, 1));
    size_t first = figure->dots.len;
    trace_lane(figure, s->chains[row.side], interval, row.side == SIDE_P ? height : -height);
    Dot ends[2] = {figure->dots.at[first], VEC_LAST(figure->dots)};
    Dot near_start = dot_mix(ends[0], figure->dots.at[first + 1], 0.5);
    if (p->is_interactive) {
        explain_row(p, row, interval);
    } else if (r->scale > 1 && row.weight > 0) {
        Text weight = {0};
        text_printf(&weight, "%.3g", share);
        figure_label(figure, LAYER_ROWS, INK_GREEN, near_start, weight.at)->label.kind =
            LABEL_OPTIONAL;
        text_clear(&weight);
    }
    double size = p->is_interactive ? 1 : SIZE_ON_PAPER;
    draw_end(figure, ends[0], row.side, row.closed_from, size);
    draw_end(figure, ends[1], row.side, row.closed_to, size);
}

typedef struct {
    StatedRow row;
    size_t index;
} NumberedRow;

static int compare_starts(const void *left, const void *right) {
    const NumberedRow *a = left, *b = right;
    if (a->row.from != b->row.from)
        return a->row.from < b->row.from ? -1 : 1;
    if (a->index == b->index)
        return 0;
    return a->index < b->index ? -1 : 1;
}

/* By row: the first lane that is free where it starts, or else the one that comes free soonest. The
 * caller frees them. */
static size_t *choose_lanes(const Refutation *r, bool takes_weightless) {
    VEC(NumberedRow) order = {0};
    for (size_t i = 0; i < r->rows.len; i++)
        if (takes_weightless || r->rows.at[i].weight > 0)
            VEC_PUSH(order, (NumberedRow){r->rows.at[i], i});
    VEC_SORT(order, compare_starts);
    size_t *lanes = mem_alloc(r->rows.len, sizeof(size_t)), free_from[2][MAX_LANES] = {{0}};
    for (size_t i = 0; i < order.len; i++) {
        StatedRow row = order.at[i].row;
        size_t *own = free_from[row.side], best = 0;
        for (size_t lane = 1; lane < MAX_LANES && own[best] > row.from; lane++)
            if (own[lane] < own[best])
                best = lane;
        own[best] = row.to + 1;
        lanes[order.at[i].index] = best;
    }
    VEC_CLEAR(order);
    return lanes;
}

static bool rows_show_weightless(const Refutation *r) {
    for (size_t i = 0; i < r->rows.len; i++)
        if (r->rows.at[i].weight > 0)
            return r->rows.len <= MAX_TABLED_ROWS;
    return true;
}

void scene_draw_rows(Figure *figure, const Scene *scene, bool interactive) {
    const Refutation *r = scene->refutation;
    RealPool *pool = real_pool(scene->eps);
    Painter painter = {.figure = figure, .scene = scene, .is_interactive = interactive};
    bool takes_weightless = rows_show_weightless(r);
    size_t *lanes = choose_lanes(r, takes_weightless);
    for (int side = 0; side < 2; side++)
        chain_index(&painter.edges[side], scene->chains[side]);
    for (size_t i = 0; i < r->rows.len; i++) {
        if (r->rows.at[i].weight == 0 && !takes_weightless)
            continue;
        RealScope scope = real_scope_open(pool);
        draw_row(&painter, r->rows.at[i], lanes[i]);
        real_scope_close(pool, scope);
    }
    for (int side = 0; side < 2; side++)
        box_tree_clear(&painter.edges[side]);
    mem_free(lanes);
}
