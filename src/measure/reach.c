#include "measure/reach.h"

#include "geometry/free_space.h"

typedef struct {
    Reach *reach;
    Chain from, to;
    Radius radius;
    Indices near; /* edges of `to` */
} Scan;

static int compare_parts(const void *left, const void *right) {
    return real_cmp(((const ReachPart *)left)->span.low, ((const ReachPart *)right)->span.low);
}

void reach_parts(ReachParts *parts, Segment own, Chain other, const Indices *edges, Radius radius) {
    parts->len = 0;
    for (size_t i = 0; i < edges->len; i++) {
        ReachPart part = {.edge = edges->at[i]};
        if (segment_near_segment(&part.span, own, chain_edge(other, part.edge), radius))
            VEC_PUSH(*parts, part);
    }
    VEC_SORT(*parts, compare_parts);
}

static void note(Reach *reach, ReachKind kind, Position position) {
    if (kind == REACH_PINCHED)
        VEC_PUSH(reach->pinches, position_keep(position));
    if (kind > reach->kind) {
        reach->kind = kind;
        reach->witness = position_keep(position);
    }
}

static void scan_vertex(Scan *scan, size_t vertex) {
    int least = 1;
    for (size_t i = 0; i < scan->near.len && least >= 0; i++) {
        int sign = segment_cmp_distance(chain_edge(scan->to, scan->near.at[i]),
                                        scan->from.at[vertex], scan->radius);
        least = MIN_OF(least, sign);
    }
    if (least >= 0)
        note(scan->reach, least ? REACH_BEYOND : REACH_PINCHED, chain_vertex(scan->from, vertex));
}

/* Walks along the sorted parts, or only the strict ones, and notes the first gap. */
static void find_gap(Reach *reach, size_t edge, const ReachParts *parts, bool strict,
                     RealPool *pool) {
    Real covered = real_int(pool, 0), one = real_int(pool, 1);
    for (size_t i = 0; i <= parts->len; i++) {
        if (i < parts->len && strict && !parts->at[i].strict)
            continue;
        Span next = i < parts->len ? parts->at[i].span : (Span){one, one};
        int order = real_cmp(next.low, covered);
        if (order > 0) {
            Position inside = {edge, real_between(covered, next.low)};
            note(reach, strict ? REACH_GRAZING : REACH_BEYOND, inside);
            return;
        }
        if (order == 0 && strict && i < parts->len && real_sign(covered) > 0)
            note(reach, REACH_PINCHED, (Position){edge, covered});
        covered = real_max(covered, next.high);
    }
}

/* Whether one edge is nearer than the radius to both ends, and so to the whole. */
static bool has_near_edge(const Scan *scan, Segment own) {
    for (size_t i = 0; i < scan->near.len; i++) {
        Segment other = chain_edge(scan->to, scan->near.at[i]);
        if (segment_cmp_distance(other, own.from, scan->radius) < 0 &&
            segment_cmp_distance(other, own.to, scan->radius) < 0)
            return true;
    }
    return false;
}

bool reach_is_plain(Chain from, size_t part, Chain to, const BoxTree *edges, Radius radius) {
    Scan scan = {NULL, from, to, radius, {0}};
    Segment own = {from.at[part / 2], from.at[(part + 1) / 2]};
    box_tree_find(&scan.near, edges, box_grow(box_of_point(own.from), radius.length));
    bool plain = has_near_edge(&scan, own);
    VEC_CLEAR(scan.near);
    return plain;
}

static void scan_edge(Scan *scan, size_t edge) {
    Segment own = chain_edge(scan->from, edge);
    if (has_near_edge(scan, own))
        return;
    ReachParts parts = {0};
    reach_parts(&parts, own, scan->to, &scan->near, scan->radius);
    for (size_t i = 0; i < parts.len; i++) {
        ReachPart *part = &parts.at[i];
        part->strict =
            real_cmp(part->span.low, part->span.high) < 0 &&
            segment_cmp_distance(
                chain_edge(scan->to, part->edge),
                point_mix(own.from, own.to, real_between(part->span.low, part->span.high)),
                scan->radius) < 0;
    }
    find_gap(scan->reach, edge, &parts, false, real_pool(own.from.x));
    find_gap(scan->reach, edge, &parts, true, real_pool(own.from.x));
    VEC_CLEAR(parts);
}

bool reach_find(Reach *reach, Chain from, Chain to, const BoxTree *edges, Radius radius,
                const bool *skipped, const Deadline *deadline) {
    *reach = (Reach){.kind = REACH_INSIDE};
    RealPool *pool = real_pool(radius.length);
    Scan scan = {reach, from, to, radius, {0}};
    bool in_time = true;
    /* The vertices come first, since they make the plainest witnesses. */
    for (size_t i = 0; i + 1 < 2 * from.len && reach->kind != REACH_BEYOND && in_time; i++) {
        RealScope scope = real_scope_open(pool);
        size_t v = i < from.len ? i : i - from.len;
        Box box = i < from.len ? box_of_point(from.at[v]) : segment_box(chain_edge(from, v));
        box_tree_find(&scan.near, edges, box_grow(box, radius.length));
        if (!skipped || !skipped[2 * v + (i >= from.len)])
            (i < from.len ? scan_vertex : scan_edge)(&scan, v);
        real_scope_close(pool, scope);
        in_time = i % 16 < 15 || !deadline_passed(deadline);
    }
    positions_sort(&reach->pinches);
    VEC_CLEAR(scan.near);
    return in_time;
}

void reach_clear(Reach *reach) {
    VEC_CLEAR(reach->pinches);
}

void reach_explain(Text *out, const Chain chains[2], const char *const names[2], int side,
                   Position witness, Radius radius) {
    Point point = chain_point(chains[side], witness);
    Position nearest = chain_nearest(chains[other_side(side)], point);
    Real distance = point_distance_squared(point, chain_point(chains[other_side(side)], nearest));
    chain_format_position(out, names[side], chains[side], witness);
    text_put(out, " has its nearest point ");
    chain_format_position(out, names[other_side(side)], chains[other_side(side)], nearest);
    if (real_cmp(distance, radius.squared) > 0) {
        text_put(out, " ");
        radius_format_excess(out, distance, radius);
    } else {
        text_put(out, " at distance exactly ");
        real_format(out, radius.length);
    }
}
