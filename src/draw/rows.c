/* A row is drawn as a bracket beside its interval: P's on the left, and Q's on the right. Those
 * without weight are left out, unless none has any. */
#include <math.h>

#include "draw/scene.h"

static Dot normal_of(Chain chain, size_t edge, double length) {
    Segment s = chain_edge(chain, MIN_OF(edge, chain_edge_count(chain) - 1));
    Dot a = dot_of(s.from), b = dot_of(s.to);
    double scale = length / fmax(sqrt(dot_distance_squared(a, b)), 1e-300);
    return (Dot){(a.y - b.y) * scale, (b.x - a.x) * scale};
}

/* Returns the middle of the bracket. */
static Dot draw_bracket(Figure *figure, Chain chain, Position from, Position to, double height) {
    Points part = {0};
    chain_part(&part, chain, from, to);
    figure_dot(figure, dot_of(part.at[0]));
    size_t first = figure->dots.len;
    for (size_t i = 0; i < 2 * MAX_OF(part.len - 1, 1); i++) {
        Dot at = dot_of(part.at[MIN_OF((i + 1) / 2, part.len - 1)]),
            normal = normal_of(chain, from.vertex + i / 2, height);
        figure_dot(figure, (Dot){at.x + normal.x, at.y + normal.y});
    }
    size_t middle = (first + figure->dots.len) / 2;
    figure_dot(figure, dot_of(VEC_LAST(part)));
    VEC_CLEAR(part);
    return dot_mix(figure->dots.at[middle - 1], figure->dots.at[middle], 0.5);
}

/* The centres whose disks hold all of the interval. */
static void link_centres(Figure *figure, const Scene *s, const BoxTree *edges, int side,
                         Position from, Position to) {
    Points part = {0};
    Stretches centres = {0}, ball = {0};
    chain_part(&part, s->chains[side], from, to);
    for (size_t i = 0; i < part.len; i++) {
        ball.len = 0;
        ball_find(i ? &ball : &centres, s->chains[other_side(side)], edges, part.at[i],
                  radius_of(s->eps));
        if (i)
            stretches_intersect(&centres, &ball);
    }
    Shape *shape = &VEC_LAST(figure->shapes);
    shape->linked = figure->dots.len;
    for (size_t c = 0; c < centres.len; c++) {
        part.len = 0;
        chain_part(&part, s->chains[other_side(side)], centres.at[c].from, centres.at[c].to);
        for (size_t i = 0; i < 2 * MAX_OF(part.len - 1, 1); i++)
            VEC_PUSH(figure->dots, dot_of(part.at[MIN_OF((i + 1) / 2, part.len - 1)]));
    }
    shape->linked_count = figure->dots.len - shape->linked;
    VEC_CLEAR(part);
    VEC_CLEAR(centres);
    VEC_CLEAR(ball);
}

void scene_draw_rows(Figure *figure, const Scene *s, bool interactive) {
    const Refutation *r = s->refutation;
    RealPool *pool = real_pool(s->eps);
    BoxTree edges[2];
    size_t weighted = 0, drawn[2] = {0, 0};
    for (int side = 0; side < 2; side++)
        chain_index(&edges[side], s->chains[side]);
    for (size_t i = 0; i < r->rows.len; i++)
        weighted += r->rows.at[i].weight > 0;
    for (size_t i = 0; i < r->rows.len; i++) {
        Row row = r->rows.at[i];
        if (row.weight == 0 && weighted > 0)
            continue;
        RealScope scope = real_scope_open(pool);
        int side = row.from >= r->breakpoints[0].len;
        size_t skipped = side ? r->breakpoints[0].len : 0;
        Position from = r->breakpoints[side].at[row.from - skipped],
                 to = r->breakpoints[side].at[row.to - skipped];
        double share = (double)row.weight / (double)r->scale;
        Text weight = {0}, says = {0};
        text_printf(&weight, "%.3g", share);
        Shape *shape =
            figure_add(figure, SHAPE_LINE, LAYER_ROWS, INK_GREEN, 0.4 + 1.2 * fmin(share, 1));
        Dot middle = draw_bracket(figure, s->chains[side], from, to,
                                  real_get_double(s->eps) * (side ? -1 : 1) *
                                      (0.14 + 0.07 * (double)(drawn[side]++ % 3)));
        if (interactive) {
            text_put(&says, "weight ");
            real_format(&says, real_ratio(pool, (slong)row.weight, r->scale));
            text_printf(
                &says,
                ": every cover has a station on this %s stretch of %s, or on the purple part of %s",
                row.closed_from && row.closed_to   ? "closed"
                : row.closed_from || row.closed_to ? "half-open"
                                                   : "open",
                side_name(side), side_name(other_side(side)));
            shape->text = figure_keep(figure, &says);
            link_centres(figure, s, &edges[other_side(side)], side, from, to);
        }
        if (weighted > 0 && !interactive)
            figure_label(figure, LAYER_ROWS, INK_GREEN, middle, weight.at);
        text_clear(&weight);
        real_scope_close(pool, scope);
    }
    box_tree_clear(&edges[0]);
    box_tree_clear(&edges[1]);
}
