/* The chains themselves: their cores and contexts, where they overlap, their ports and their zone.
 */
#include <math.h>

#include "draw/apart.h"
#include "geometry/strands.h"

/* A longer chain is too fine for its dashes to be seen, and is not searched for retraced edges. */
enum { MAX_RETRACED_VERTICES = 2000 };

/* Half of the bar across a port, in grains. */
#define PORT_REACH 0.2

typedef enum { EDGE_CORE, EDGE_CONTEXT, EDGE_GAP } EdgeKind;

static EdgeKind kind_of(const Scene *scene, int side, size_t edge) {
    if (scene_is_gap(scene, side, edge))
        return EDGE_GAP;
    if (edge + 1 >= scene->chains[side].len)
        return EDGE_CORE;
    return term_is_outside(scene_term(scene, side, part_of_edge(edge))) ? EDGE_CONTEXT : EDGE_CORE;
}

/* The vertices of the edges of one kind, from a first one on. */
static Chain run_from(const Scene *scene, int side, size_t first) {
    Chain chain = scene->chains[side];
    size_t last = first;
    while (last + 1 < chain.len && kind_of(scene, side, last) == kind_of(scene, side, first))
        last++;
    return (Chain){chain.at + first, last - first + 1};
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

static void trace_whole(const Drawing *d, int side, Chain run) {
    for (size_t v = 0; v < MAX_OF(run.len, 2); v++)
        figure_dot(d->figure, drawing_dot(d, side, run.at[MIN_OF(v, run.len - 1)]));
}

/* Draws nothing twice, since the dashes of a second pass would fill the gaps of the first. */
static bool draw_once(const Drawing *d, int side, Role role, Chain run) {
    Strands strands;
    Position crossing[2];
    if (run.len > MAX_RETRACED_VERTICES || !strands_init(&strands, crossing, run))
        return false;
    bool has_steps = strands.stops.len > 1, goes_on = false;
    for (size_t step = 0; step + 1 < strands.stops.len; step++) {
        bool is_new = strands.bundles.at[strands.bundle_of.at[step]].steps.at[0] == step;
        if (is_new && !goes_on) {
            figure_add_role(d->figure, role);
            figure_dot(d->figure, drawing_dot(d, side, strands.stops.at[step]));
        }
        if (is_new)
            figure_dot(d->figure, drawing_dot(d, side, strands.stops.at[step + 1]));
        goes_on = is_new;
    }
    strands_clear(&strands);
    return has_steps;
}

/* A run that is not weakly simple keeps its own overlaps. */
static void draw_run(const Drawing *d, int side, Role role, Chain run) {
    bool may_break = looks[role].dash > 0 && !d->style.apart && !d->style.editable;
    if (may_break && draw_once(d, side, role, run))
        return;
    Shape *shape = figure_add_role(d->figure, role);
    if (d->style.editable && !d->style.apart)
        shape->exact = exact_vertices(d->figure, run);
    if (!d->style.apart || !apart_trace(d, side, run))
        trace_whole(d, side, run);
}

static void draw_chain(const Drawing *d, int side) {
    const Scene *scene = d->scene;
    for (size_t edge = 0; edge < chain_edge_count(scene->chains[side]);) {
        Chain run = run_from(scene, side, edge);
        EdgeKind kind = kind_of(scene, side, edge);
        if (kind != EDGE_GAP)
            draw_run(d, side, role_of_side(kind == EDGE_CORE ? ROLE_P : ROLE_P_CONTEXT, side), run);
        if (kind == EDGE_CORE && d->style.zone && scene->eps) {
            figure_add_role(d->figure, ROLE_ZONE)->size = real_get_double(scene->eps);
            trace_whole(d, SIDE_P, run);
        }
        edge += chain_edge_count(run);
    }
}

/* ---- Overlaps ---- */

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

static int compare_starts(const void *left, const void *right) {
    return point_cmp(((const Segment *)left)->from, ((const Segment *)right)->from);
}

typedef struct {
    BoxTree edges[2];
    Indices near;
    VEC(Segment) shared;
    Point end; /* of the last shape, if that is an overlap */
} Overlaps;

/* Finds the longest parts of an edge that the other chain has too, as the same kind, in order. */
static void find_shared(Overlaps *o, const Scene *scene, int side, size_t edge) {
    int other = other_side(side);
    Segment own = ordered(chain_edge(scene->chains[side], edge));
    box_tree_find(&o->near, &o->edges[other], segment_box(own));
    o->shared.len = 0;
    for (size_t i = 0; i < o->near.len; i++) {
        Segment common;
        if (kind_of(scene, other, o->near.at[i]) == kind_of(scene, side, edge) &&
            find_overlap(&common, own, ordered(chain_edge(scene->chains[other], o->near.at[i]))))
            VEC_PUSH(o->shared, common);
    }
    VEC_SORT(o->shared, compare_starts);
    size_t kept = 0;
    for (size_t i = 0; i < o->shared.len; i++) {
        Segment next = o->shared.at[i];
        if (kept == 0 || point_cmp(o->shared.at[kept - 1].to, next.from) < 0)
            o->shared.at[kept++] = next;
        else if (point_cmp(o->shared.at[kept - 1].to, next.to) < 0)
            o->shared.at[kept - 1].to = next.to;
    }
    o->shared.len = kept;
}

static void add_overlap(Overlaps *o, Figure *figure, Role role, Segment part) {
    bool goes_on = o->end.x && VEC_LAST(figure->shapes).role == role;
    if (goes_on && point_equal(o->end, part.to))
        part = (Segment){part.to, part.from};
    if (!goes_on || !point_equal(o->end, part.from)) {
        figure_add_role(figure, role);
        figure_dot(figure, dot_of(part.from));
    }
    figure_dot(figure, dot_of(part.to));
    o->end = part.to;
}

static bool is_all_shared(Overlaps *o, const Scene *scene, int side, EdgeKind kind) {
    for (size_t edge = 0; edge + 1 < scene->chains[side].len; edge++) {
        Segment own = ordered(chain_edge(scene->chains[side], edge));
        if (kind_of(scene, side, edge) != kind || point_equal(own.from, own.to))
            continue;
        find_shared(o, scene, side, edge);
        if (o->shared.len != 1 || !point_equal(o->shared.at[0].from, own.from) ||
            !point_equal(o->shared.at[0].to, own.to))
            return false;
    }
    return scene->chains[side].len > 1;
}

static void hide(Figure *figure, Role role) {
    for (size_t i = 0; i < figure->shapes.len; i++)
        if (figure->shapes.at[i].role == role)
            figure->shapes.at[i].is_hidden = true;
}

static void draw_overlaps(const Drawing *d) {
    const Scene *scene = d->scene;
    Overlaps o = {0};
    for (int side = 0; side < 2; side++)
        chain_index(&o.edges[side], scene->chains[side]);
    for (size_t edge = 0; edge + 1 < scene->chains[SIDE_P].len; edge++) {
        EdgeKind kind = kind_of(scene, SIDE_P, edge);
        if (kind == EDGE_GAP)
            continue;
        find_shared(&o, scene, SIDE_P, edge);
        Segment own = chain_edge(scene->chains[SIDE_P], edge);
        bool runs_back = point_cmp(own.from, own.to) > 0;
        for (size_t i = 0; i < o.shared.len; i++) {
            Segment part = o.shared.at[runs_back ? o.shared.len - 1 - i : i];
            add_overlap(&o, d->figure, kind == EDGE_CORE ? ROLE_OVERLAP : ROLE_CONTEXT,
                        runs_back ? (Segment){part.to, part.from} : part);
        }
    }
    for (int side = 0; side < 2; side++) {
        if (is_all_shared(&o, scene, side, EDGE_CORE))
            hide(d->figure, role_of_side(ROLE_P, side));
        if (is_all_shared(&o, scene, side, EDGE_CONTEXT))
            hide(d->figure, role_of_side(ROLE_P_CONTEXT, side));
    }
    VEC_CLEAR(o.near);
    VEC_CLEAR(o.shared);
    for (int side = 0; side < 2; side++)
        box_tree_clear(&o.edges[side]);
}

/* ---- Ports ---- */

static bool has_port_at(const Figure *figure, size_t since, Dot at, double reach) {
    for (size_t i = since; i < figure->shapes.len; i++) {
        const Dot *ends = figure->dots.at + figure->shapes.at[i].first;
        if (dot_distance_squared(dot_mix(ends[0], ends[1], 0.5), at) < reach * reach / 100)
            return true;
    }
    return false;
}

/* A bar across the context, where that meets a core. */
static void draw_ports(const Drawing *d, int side, size_t since) {
    Chain chain = d->scene->chains[side];
    double reach = PORT_REACH * d->grain;
    for (size_t v = 1; v + 1 < chain.len; v++) {
        EdgeKind before = kind_of(d->scene, side, v - 1), after = kind_of(d->scene, side, v);
        if (before == after || before == EDGE_GAP || after == EDGE_GAP)
            continue;
        Dot at = dot_of(chain.at[v]),
            out = dot_of(chain.at[before == EDGE_CONTEXT ? v - 1 : v + 1]);
        double length = sqrt(dot_distance_squared(at, out));
        if (!(length > 0) || has_port_at(d->figure, since, at, reach))
            continue;
        Dot across = {(at.y - out.y) * reach / length, (out.x - at.x) * reach / length};
        figure_add_role(d->figure, ROLE_PORT);
        figure_dot(d->figure, (Dot){at.x - across.x, at.y - across.y});
        figure_dot(d->figure, (Dot){at.x + across.x, at.y + across.y});
    }
}

void drawing_add_wires(const Drawing *d) {
    const Chain *chains = d->scene->chains;
    for (int side = 0; side < 2 && chains[side].len > 0; side++)
        draw_chain(d, side);
    if (chains[SIDE_Q].len > 0 && !d->style.apart)
        draw_overlaps(d);
    size_t since = d->figure->shapes.len;
    for (int side = 0; side < 2; side++)
        draw_ports(d, side, since);
}
