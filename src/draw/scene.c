#include "draw/scene.h"

#include <math.h>
#include <string.h>

#include "geometry/simplicity.h"

#define CURVE_WIDTH 1.2

typedef struct {
    Figure *figure;
    const Scene *scene;
    SceneStyle style;
    Dot shifts[2];
} Drawing;

Dot dot_of(Point point) {
    return (Dot){real_get_double(point.x), real_get_double(point.y)};
}

static Dot shifted(const Drawing *d, int side, Point point) {
    Dot at = dot_of(point);
    return (Dot){at.x + d->shifts[side].x, at.y + d->shifts[side].y};
}

static Dot dot_at(const Drawing *d, int side, Position position) {
    return shifted(d, side, chain_point(d->scene->chains[side], position));
}

/* The offset of a step of a weakly simple chain to its lane. */
static Dot lane_of(const Simplicity *found, size_t step, double apart) {
    const Strands *s = &found->strands;
    const Bundle *bundle = &s->bundles.at[s->bundle_of.at[step]];
    Dot a = dot_of(s->stops.at[step]), b = dot_of(s->stops.at[step + 1]);
    double left = (double)found->lanes.at[step] - (double)(bundle->steps.len - 1) / 2;
    double scale = (bundle->nodes[0] == s->node_of.at[step] ? left : -left) * apart /
                   sqrt(dot_distance_squared(a, b));
    return (Dot){(a.y - b.y) * scale, (b.x - a.x) * scale};
}

/* Two lanes meet where their lines do, unless those are nearly parallel. */
static void trace_lanes(const Drawing *d, int side, const Simplicity *found) {
    const Points *stops = &found->strands.stops;
    double apart = 2 * real_get_double(d->style.apart);
    for (size_t i = 0; i < stops->len; i++) {
        size_t before = i - (i > 0), after = MIN_OF(i, stops->len - 2);
        Dot at = shifted(d, side, stops->at[i]), in = lane_of(found, before, apart),
            out = lane_of(found, after, apart);
        Dot u = dot_of(point_sub(stops->at[before + 1], stops->at[before])),
            v = dot_of(point_sub(stops->at[after + 1], stops->at[after]));
        double cross = u.x * v.y - u.y * v.x;
        if (fabs(cross) > 0.3 * hypot(u.x, u.y) * hypot(v.x, v.y)) {
            double along = ((out.x - in.x) * v.y - (out.y - in.y) * v.x) / cross;
            in = out = (Dot){in.x + along * u.x, in.y + along * u.y};
        } else if (u.x * v.x + u.y * v.y > 0 && dot_distance_squared(in, out) > 0) {
            /* A change of lane slants, so that several at one place stay apart. */
            double run = fmin(apart / hypot(u.x, u.y), 0.3);
            in = (Dot){in.x - run * u.x, in.y - run * u.y};
            run = fmin(apart / hypot(v.x, v.y), 0.3);
            out = (Dot){out.x + run * v.x, out.y + run * v.y};
        }
        figure_dot(d->figure, (Dot){at.x + in.x, at.y + in.y});
        if (dot_distance_squared(in, out) > 0)
            figure_dot(d->figure, (Dot){at.x + out.x, at.y + out.y});
    }
}

/* A chain that is not weakly simple keeps its own overlaps. */
static void draw_chain(const Drawing *d, int side) {
    Chain chain = d->scene->chains[side];
    Simplicity found = {0};
    Text exact = {0};
    if (d->style.apart)
        simplicity_decide(&found, chain, d->style.deadline);
    for (size_t v = 0; !d->style.apart && !d->style.interactive && v < chain.len; v++) {
        text_put(&exact, v ? " -- " : "");
        point_format(&exact, chain.at[v]);
    }
    figure_add(d->figure, SHAPE_LINE, side ? LAYER_Q : LAYER_P, (Ink)side, CURVE_WIDTH)->exact =
        exact.len ? figure_keep(d->figure, &exact) : NULL;
    if (found.answer == SAT_YES && found.strands.stops.len > 1)
        trace_lanes(d, side, &found);
    else
        for (size_t v = 0; v < MAX_OF(chain.len, 2); v++)
            figure_dot(d->figure, shifted(d, side, chain.at[MIN_OF(v, chain.len - 1)]));
    simplicity_clear(&found);
}

static Segment ordered(Segment s) {
    return point_cmp(s.from, s.to) <= 0 ? s : (Segment){s.to, s.from};
}

static void draw_overlaps(const Drawing *d) {
    const Chain *chains = d->scene->chains;
    BoxTree edges;
    Indices near = {0};
    chain_index(&edges, chains[1]);
    for (size_t i = 0; i + 1 < chains[0].len; i++) {
        Segment p = ordered(chain_edge(chains[0], i));
        box_tree_find(&near, &edges, box_union(box_of_point(p.from), box_of_point(p.to)));
        for (size_t j = 0; j < near.len; j++) {
            Segment q = ordered(chain_edge(chains[1], near.at[j]));
            Point from = point_cmp(p.from, q.from) < 0 ? q.from : p.from,
                  to = point_cmp(p.to, q.to) < 0 ? p.to : q.to;
            if (point_cmp(from, to) >= 0 || point_cross_sign(p.from, p.to, p.from, q.from) ||
                point_cross_sign(p.from, p.to, p.from, q.to))
                continue;
            figure_add(d->figure, SHAPE_LINE, LAYER_OVERLAPS, INK_BLACK, CURVE_WIDTH + 0.1);
            figure_dot(d->figure, dot_of(from));
            figure_dot(d->figure, dot_of(to));
        }
    }
    VEC_CLEAR(near);
    box_tree_clear(&edges);
}

static void trace(const Drawing *d, int side, const Position ends[2]) {
    figure_dot(d->figure, dot_at(d, side, ends[0]));
    for (size_t v = ends[0].vertex + 1; v <= ends[1].vertex; v++)
        figure_dot(d->figure, shifted(d, side, d->scene->chains[side].at[v]));
    figure_dot(d->figure, dot_at(d, side, ends[1]));
}

static void draw_pitch(const Drawing *d, int side, size_t pitch, size_t centre) {
    const Scene *s = d->scene;
    Figure *figure = d->figure;
    Text says = {0};
    text_printf(&says, "pitch %zu of %s", pitch + 1, side_name(side));
    text_put(&says, centre == NONE ? " has no centre" : " lies in the disk around ");
    if (centre != NONE)
        point_format(&says, chain_point(s->chains[other_side(side)],
                                        s->cover->stations[other_side(side)].at[centre]));
    Shape *shape = figure_add(figure, SHAPE_LINE, LAYER_PITCHES, (Ink)side, 8);
    shape->text = figure_keep(figure, &says);
    trace(d, side, &s->cover->stations[side].at[pitch]);
    if (centre != NONE) {
        shape->linked = figure->dots.len;
        shape->linked_count = 1;
        shape->reach = real_get_double(s->eps);
        VEC_PUSH(figure->dots,
                 dot_at(d, other_side(side), s->cover->stations[other_side(side)].at[centre]));
    }
}

/* Red stations are smaller, so both show where they coincide. */
static void draw_cover(const Drawing *d) {
    const Scene *s = d->scene;
    Centres centres;
    cover_check(&centres, s->cover, s->chains, radius_of(s->eps));
    for (int side = 0; side < 2; side++)
        for (size_t i = 0; i < s->cover->stations[side].len; i++) {
            Dot at = dot_at(d, side, s->cover->stations[side].at[i]);
            figure_add(d->figure, SHAPE_DOT, LAYER_STATIONS, (Ink)side, side ? 2.2 : 3.2);
            figure_dot(d->figure, at);
            if (d->style.disks) {
                figure_add(d->figure, SHAPE_DISK, LAYER_DISKS, (Ink)side, real_get_double(s->eps));
                figure_dot(d->figure, at);
            }
            if (d->style.interactive && i < centres.of[side].len)
                draw_pitch(d, side, i, centres.of[side].at[i]);
        }
    for (size_t i = 0; !s->has_terms && i < centres.uncovered.len; i++) {
        Pitch pitch = centres.uncovered.at[i];
        figure_add(d->figure, SHAPE_LINE, LAYER_UNCOVERED, INK_ORANGE, 4.5);
        trace(d, pitch.side, &s->cover->stations[pitch.side].at[pitch.index]);
    }
    centres_clear(&centres);
}

/* A mark that both curves have at one point is drawn once. */
static void draw_marks(const Drawing *d) {
    const Curve *const *curves = d->scene->curves;
    for (int side = 0; side < 2 && curves[side]; side++)
        for (size_t i = 0; i < curves[side]->marks.len; i++) {
            Mark mark = ((const Mark *)curves[side]->marks.at)[i];
            Point at = chain_point(curve_chain(curves[side]), mark.position);
            bool shared = false;
            for (size_t j = 0;
                 curves[other_side(side)] && !shared && j < curves[other_side(side)]->marks.len;
                 j++) {
                Mark other = ((const Mark *)curves[other_side(side)]->marks.at)[j];
                shared = strcmp(other.name, mark.name) == 0 &&
                         point_equal(at, chain_point(curve_chain(curves[other_side(side)]),
                                                     other.position));
            }
            if (shared && side)
                continue;
            figure_add(d->figure, SHAPE_DOT, LAYER_MARKS, INK_BLACK, 1.3)->text = mark.name;
            figure_dot(d->figure, dot_of(at));
            figure_label(d->figure, LAYER_MARKS, shared ? INK_BLACK : (Ink)side, dot_of(at),
                         mark.name);
        }
}

static void draw_fault(const Drawing *d) {
    const Scene *s = d->scene;
    for (size_t i = 0; i < s->fault_count; i++) {
        figure_add(d->figure, SHAPE_RING, LAYER_FAULT, INK_ORANGE, 6);
        figure_dot(d->figure, dot_of(s->faults[i]));
    }
    if (s->fault_count == 2) {
        figure_add(d->figure, SHAPE_LINE, LAYER_FAULT, INK_ORANGE, CURVE_WIDTH);
        figure_dot(d->figure, dot_of(s->faults[0]));
        figure_dot(d->figure, dot_of(s->faults[1]));
    }
    if (s->fault_count && s->eps && !s->cover) {
        figure_add(d->figure, SHAPE_DISK, LAYER_FAULT, INK_ORANGE, real_get_double(s->eps));
        figure_dot(d->figure, dot_of(s->faults[0]));
    }
}

void scene_draw(Figure *figure, const Scene *scene, SceneStyle style) {
    /* Q's shift is along no direction that gadgets use, and falls between P's lanes. */
    double apart = style.apart ? real_get_double(style.apart) : 0;
    Drawing d = {figure, scene, style, {{0, 0}, {1.1 * apart, -0.8 * apart}}};
    for (int side = 0; side < 2 && scene->chains[side].len; side++)
        draw_chain(&d, side);
    if (scene->chains[1].len && !style.apart)
        draw_overlaps(&d);
    if (scene->cover)
        draw_cover(&d);
    if (scene->refutation)
        scene_draw_rows(figure, scene, style.interactive);
    draw_marks(&d);
    draw_fault(&d);
}
