#include "draw/scene.h"

#include <assert.h>
#include <math.h>
#include <string.h>

#include "draw/rows.h"
#include "geometry/simplicity.h"
#include "station/centres.h"

#define CURVE_WIDTH 1.2

/* Two lanes are joined where their lines meet if the sine of their angle is above this. A lower
 * value gives longer spikes at sharp turns, and a higher one cuts more corners off. */
#define LEAST_MITRED_SINE 0.3
/* The most of a step that a change of lane takes up. A higher value leaves less of a short step in
 * its lane, and a lower one makes the change steeper. */
#define MAX_SLANT 0.3

typedef struct {
    Figure *figure;
    const Scene *scene;
    SceneStyle style;
    Dot shifts[2]; /* of each whole chain */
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

static Dot direction_of(const Points *stops, size_t step) {
    return dot_of(point_sub(stops->at[step + 1], stops->at[step]));
}

/* `in` and `out` are the offsets of the lanes before and after a stop, along the steps u and v.
 * They become those of the two ends of the join, which may be one point. */
static void join_lanes(Dot *in, Dot *out, Dot u, Dot v, double apart) {
    double cross = u.x * v.y - u.y * v.x;
    bool goes_on = u.x * v.x + u.y * v.y > 0;
    if (fabs(cross) > LEAST_MITRED_SINE * hypot(u.x, u.y) * hypot(v.x, v.y)) {
        double along = ((out->x - in->x) * v.y - (out->y - in->y) * v.x) / cross;
        *in = (Dot){in->x + along * u.x, in->y + along * u.y};
        *out = *in;
    } else if (goes_on && dot_distance_squared(*in, *out) > 0) {
        /* A change of lane slants, so that several at one place stay apart. */
        double back = fmin(apart / hypot(u.x, u.y), MAX_SLANT);
        double on = fmin(apart / hypot(v.x, v.y), MAX_SLANT);
        *in = (Dot){in->x - back * u.x, in->y - back * u.y};
        *out = (Dot){out->x + on * v.x, out->y + on * v.y};
    }
}

static void trace_lanes(const Drawing *d, int side, const Simplicity *found) {
    const Points *stops = &found->strands.stops;
    assert(stops->len > 1 && found->lanes.len == stops->len - 1);
    double apart = 2 * real_get_double(d->style.apart);
    for (size_t i = 0; i < stops->len; i++) {
        /* At an end of the chain, its one step serves as both. */
        size_t before = i > 0 ? i - 1 : 0, after = MIN_OF(i, stops->len - 2);
        Dot at = shifted(d, side, stops->at[i]);
        Dot in = lane_of(found, before, apart), out = lane_of(found, after, apart);
        join_lanes(&in, &out, direction_of(stops, before), direction_of(stops, after), apart);
        figure_dot(d->figure, (Dot){at.x + in.x, at.y + in.y});
        if (dot_distance_squared(in, out) > 0)
            figure_dot(d->figure, (Dot){at.x + out.x, at.y + out.y});
    }
}

static const char *exact_vertices(Figure *figure, Chain chain) {
    Text exact = {0};
    for (size_t v = 0; v < chain.len; v++) {
        if (v > 0)
            text_put(&exact, " -- ");
        point_format(&exact, chain.at[v]);
    }
    return figure_keep(figure, &exact);
}

/* A chain that is not weakly simple keeps its own overlaps. */
static void draw_chain(const Drawing *d, int side) {
    Chain chain = d->scene->chains[side];
    Simplicity found = {0};
    Shape *shape =
        figure_add(d->figure, SHAPE_LINE, layer_of_side(side), ink_of_side(side), CURVE_WIDTH);
    if (d->style.apart)
        simplicity_decide(&found, chain, d->style.deadline);
    else if (!d->style.interactive)
        shape->exact = exact_vertices(d->figure, chain);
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

/* Whether two ordered segments share more than a point. */
static bool find_overlap(Segment *common, Segment p, Segment q) {
    common->from = point_cmp(p.from, q.from) < 0 ? q.from : p.from;
    common->to = point_cmp(p.to, q.to) < 0 ? p.to : q.to;
    return point_cmp(common->from, common->to) < 0 &&
           point_cross_sign(p.from, p.to, p.from, q.from) == 0 &&
           point_cross_sign(p.from, p.to, p.from, q.to) == 0;
}

static void draw_overlaps(const Drawing *d) {
    const Chain *chains = d->scene->chains;
    BoxTree edges;
    Indices near = {0};
    chain_index(&edges, chains[SIDE_Q]);
    for (size_t i = 0; i + 1 < chains[SIDE_P].len; i++) {
        Segment p = ordered(chain_edge(chains[SIDE_P], i));
        box_tree_find(&near, &edges, segment_box(p));
        for (size_t j = 0; j < near.len; j++) {
            Segment common;
            if (!find_overlap(&common, p, ordered(chain_edge(chains[SIDE_Q], near.at[j]))))
                continue;
            /* A little wider than the curves, to hide them. */
            figure_add(d->figure, SHAPE_LINE, LAYER_OVERLAPS, INK_BLACK, CURVE_WIDTH + 0.1);
            figure_dot(d->figure, dot_of(common.from));
            figure_dot(d->figure, dot_of(common.to));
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
    Shape *shape = figure_add(figure, SHAPE_LINE, LAYER_PITCHES, ink_of_side(side), 8);
    trace(d, side, &s->cover->stations[side].at[pitch]);
    Text says = {0};
    text_printf(&says, "pitch %zu of %s", pitch + 1, side_name(side));
    if (centre == NONE) {
        text_put(&says, " has no centre");
    } else {
        int far_side = other_side(side);
        Point point = chain_point(s->chains[far_side], s->cover->stations[far_side].at[centre]);
        text_put(&says, " lies in the disk around ");
        point_format(&says, point);
        shape->linked = figure->dots.len;
        shape->linked_count = 1;
        shape->reach = real_get_double(s->eps);
        VEC_PUSH(figure->dots, shifted(d, far_side, point));
    }
    shape->text = figure_keep(figure, &says);
}

/* Red stations are smaller, so both show where they coincide. */
static void draw_station(const Drawing *d, int side, Position station) {
    Dot at = dot_at(d, side, station);
    Ink ink = ink_of_side(side);
    figure_add(d->figure, SHAPE_DOT, LAYER_STATIONS, ink, side == SIDE_P ? 3.2 : 2.2);
    figure_dot(d->figure, at);
    if (d->style.disks) {
        figure_add(d->figure, SHAPE_DISK, LAYER_DISKS, ink, real_get_double(d->scene->eps));
        figure_dot(d->figure, at);
    }
}

static void draw_cover(const Drawing *d) {
    const Scene *s = d->scene;
    Centres centres;
    cover_check(&centres, s->cover, s->chains, radius_of(s->eps));
    for (int side = 0; side < 2; side++)
        for (size_t i = 0; i < s->cover->stations[side].len; i++) {
            draw_station(d, side, s->cover->stations[side].at[i]);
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

static bool has_mark_at(const Curve *curve, const char *name, Point at) {
    for (size_t i = 0; curve && i < curve->marks.len; i++) {
        Mark mark = *curve_mark(curve, i);
        if (strcmp(mark.name, name) == 0 &&
            point_equal(at, chain_point(curve_chain(curve), mark.position)))
            return true;
    }
    return false;
}

/* A mark that both curves have at one point is drawn once. */
static void draw_marks(const Drawing *d) {
    const Curve *const *curves = d->scene->curves;
    for (int side = 0; side < 2 && curves[side]; side++)
        for (size_t i = 0; i < curves[side]->marks.len; i++) {
            Mark mark = *curve_mark(curves[side], i);
            Point at = chain_point(curve_chain(curves[side]), mark.position);
            bool shared = has_mark_at(curves[other_side(side)], mark.name, at);
            if (shared && side == SIDE_Q)
                continue;
            figure_add(d->figure, SHAPE_DOT, LAYER_MARKS, INK_BLACK, 1.3)->text = mark.name;
            figure_dot(d->figure, dot_of(at));
            figure_label(d->figure, LAYER_MARKS, shared ? INK_BLACK : ink_of_side(side), dot_of(at),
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
    if (s->fault_count > 0 && s->eps && !s->cover) {
        figure_add(d->figure, SHAPE_DISK, LAYER_FAULT, INK_ORANGE, real_get_double(s->eps));
        figure_dot(d->figure, dot_of(s->faults[0]));
    }
}

void scene_draw(Figure *figure, const Scene *scene, SceneStyle style) {
    /* Q's shift is along no direction that gadgets use, and falls between P's lanes. */
    double apart = style.apart ? real_get_double(style.apart) : 0;
    Drawing d = {.figure = figure,
                 .scene = scene,
                 .style = style,
                 .shifts[SIDE_Q] = {1.1 * apart, -0.8 * apart}};
    for (int side = 0; side < 2 && scene->chains[side].len > 0; side++)
        draw_chain(&d, side);
    if (scene->chains[SIDE_Q].len > 0 && !style.apart)
        draw_overlaps(&d);
    if (scene->cover)
        draw_cover(&d);
    if (scene->refutation)
        scene_draw_rows(figure, scene, style.interactive);
    draw_marks(&d);
    draw_fault(&d);
}
