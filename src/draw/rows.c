/* A row is drawn as a line beside its interval: P's on the left, and Q's on the right. An end that
 * belongs to the interval is a filled dot, and one that does not is hollow. Each line stops a
 * little short of its ends, so that only rows with a place in common need different lanes. */
#include "draw/rows.h"

#include <math.h>

/* In units of eps. Q's lanes fall between P's, so that the two stay apart where a curve doubles
 * back. Wider ones are easier to tell apart, and reach into other parts of the drawing. */
#define FIRST_LANE 0.14
#define LEAST_SPACING 0.065
#define GREATEST_SPACING 0.15
#define ROOM_FOR_LANES 0.3 /* beyond the first, unless they would be closer than the least */
#define END_INSET 0.08
#define MAX_INSET_SHARE 0.35 /* of the line's first or last segment */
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
    Dot heading = dot_heading(dot_of(s.from), dot_of(s.to));
    return (Dot){-heading.y, heading.x};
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

/* A lane on the inside of a turn has to stop sooner, or it would run into the next edge. */
static double inset_at(Chain chain, Position end, double height) {
    if (!position_is_vertex(end) || end.vertex == 0)
        return 0;
    Dot before = normal_of(chain, end.vertex - 1), after = normal_of(chain, end.vertex);
    double cosine = before.x * after.x + before.y * after.y;
    double sine = before.x * after.y - before.y * after.x;
    return fmax(height * sine / (1 + fmax(cosine, LEAST_MITRED_COSINE)), 0);
}

static Dot drawn_in(Dot end, Dot next, double inset) {
    double length = fmax(sqrt(dot_distance_squared(end, next)), SHORTEST_EDGE);
    return dot_mix(end, next, fmin(inset / length, MAX_INSET_SHARE));
}

static void trace_lane(Figure *figure, Chain chain, Stretch interval, double height, double inset) {
    size_t edge = interval.from.vertex, first = figure->dots.len;
    figure_dot(figure, moved(chain_point(chain, interval.from), normal_of(chain, edge), height));
    for (; edge + 1 < position_ceiling(interval.to); edge++)
        trace_turn(figure, chain.at[edge + 1], normal_of(chain, edge), normal_of(chain, edge + 1),
                   height);
    figure_dot(figure, moved(chain_point(chain, interval.to), normal_of(chain, edge), height));
    Dot *start = &figure->dots.at[first], *end = &VEC_LAST(figure->dots);
    Dot new_start = drawn_in(*start, start[1], inset + inset_at(chain, interval.from, height));
    *end = drawn_in(*end, end[-1], inset + inset_at(chain, interval.to, height));
    *start = new_start;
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
    double spacing; /* from a lane of P to the next of Q, in units of eps */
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
    double eps = real_get_double(s->eps), spaces = 2 * (double)lane + (row.side == SIDE_P ? 0 : 1);
    double height = eps * (FIRST_LANE + p->spacing * spaces);
    Shape *line = figure_add(figure, SHAPE_LINE, LAYER_ROWS, INK_GREEN,
                             THINNEST_ROW + ROW_WIDTH_PER_WEIGHT * fmin(share, 1));
    /* A report has no legend, and there the pointer would fall between dashes. */
    if (!p->is_interactive)
        line->role = role_of_side(ROLE_P_ROW, row.side);
    size_t first = figure->dots.len;
    trace_lane(figure, s->chains[row.side], interval, row.side == SIDE_P ? height : -height,
               eps * END_INSET);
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
    size_t first, last; /* of its places: breakpoints are odd, and what lies between them even */
    int side;
    size_t index;
} NumberedRow;

/* A row at one point needs room on both sides of it. */
static NumberedRow number_row(StatedRow row, size_t index) {
    size_t from = 2 * row.from + 1, to = 2 * row.to + 1;
    if (from == to)
        return (NumberedRow){from - 1, to + 1, row.side, index};
    return (NumberedRow){row.closed_from ? from : from + 1, row.closed_to ? to : to - 1, row.side,
                         index};
}

static int compare_starts(const void *left, const void *right) {
    const NumberedRow *a = left, *b = right;
    if (a->first != b->first)
        return a->first < b->first ? -1 : 1;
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
            VEC_PUSH(order, number_row(r->rows.at[i], i));
    VEC_SORT(order, compare_starts);
    size_t *lanes = mem_alloc(r->rows.len, sizeof(size_t)), free_from[2][MAX_LANES] = {{0}};
    for (size_t i = 0; i < order.len; i++) {
        NumberedRow row = order.at[i];
        size_t *own = free_from[row.side], best = 0;
        for (size_t lane = 1; lane < MAX_LANES && own[best] > row.first; lane++)
            if (own[lane] < own[best])
                best = lane;
        own[best] = row.last + 1;
        lanes[row.index] = best;
    }
    VEC_CLEAR(order);
    return lanes;
}

static double spacing_of(const size_t *lanes, size_t count) {
    size_t last = 0;
    for (size_t i = 0; i < count; i++)
        last = MAX_OF(last, lanes[i]);
    return fmin(fmax(ROOM_FOR_LANES / (double)(2 * last + 1), LEAST_SPACING), GREATEST_SPACING);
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
    painter.spacing = spacing_of(lanes, r->rows.len);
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
