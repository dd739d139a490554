#include "measure/reach.h"

#include "geometry/free_space.h"
#include "geometry/numbering.h"

/* More notices the deadline later, and fewer spends more time on reading the clock. */
enum { PARTS_PER_CLOCK = 16 };

typedef struct {
    Reach *reach;
    Chain from, to;
    const BoxTree *edges; /* of `to` */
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
    ReachKind kind = REACH_BEYOND;
    for (size_t i = 0; i < scan->near.len; i++) {
        int sign = segment_cmp_distance(chain_edge(scan->to, scan->near.at[i]),
                                        scan->from.at[vertex], scan->radius);
        if (sign < 0)
            return;
        if (sign == 0)
            kind = REACH_PINCHED;
    }
    note(scan->reach, kind, chain_vertex(scan->from, vertex));
}

/* Walks along the sorted parts, and notes the first gap as this kind. A gap in all of them is
 * beyond the radius. A gap in only the strict ones grazes it, and where two of those just meet is a
 * pinch. */
static void find_gap(Scan *scan, size_t edge, const ReachParts *parts, ReachKind kind) {
    RealPool *pool = real_pool(scan->radius.length);
    bool only_strict = kind == REACH_GRAZING;
    Real covered = real_int(pool, 0), gap_end = real_int(pool, 1);
    for (size_t i = 0; i < parts->len; i++) {
        if (only_strict && !parts->at[i].strict)
            continue;
        Span next = parts->at[i].span;
        int order = real_cmp(next.low, covered);
        if (order > 0) {
            gap_end = next.low;
            break;
        }
        if (order == 0 && only_strict && real_sign(covered) > 0)
            note(scan->reach, REACH_PINCHED, (Position){edge, covered});
        covered = real_max(covered, next.high);
    }
    if (real_cmp(gap_end, covered) > 0)
        note(scan->reach, kind, (Position){edge, real_between(covered, gap_end)});
}

/* The distance to an edge is convex, so one that is nearer to both ends is nearer to the whole. */
bool reach_is_plain(Chain from, size_t part, Chain to, const BoxTree *edges, Radius radius) {
    Point start = from.at[part_first_vertex(part)], end = from.at[part_last_vertex(part)];
    Indices near = {0};
    box_tree_find(&near, edges, box_grow(box_of_point(start), radius.length));
    bool is_plain = false;
    for (size_t i = 0; i < near.len && !is_plain; i++) {
        Segment other = chain_edge(to, near.at[i]);
        is_plain = segment_cmp_distance(other, start, radius) < 0 &&
                   segment_cmp_distance(other, end, radius) < 0;
    }
    VEC_CLEAR(near);
    return is_plain;
}

static bool is_strict(const Scan *scan, Segment own, const ReachPart *part) {
    if (real_cmp(part->span.low, part->span.high) >= 0)
        return false;
    Point inside = point_mix(own.from, own.to, real_between(part->span.low, part->span.high));
    return segment_cmp_distance(chain_edge(scan->to, part->edge), inside, scan->radius) < 0;
}

static void scan_edge(Scan *scan, size_t edge) {
    Segment own = chain_edge(scan->from, edge);
    ReachParts parts = {0};
    reach_parts(&parts, own, scan->to, &scan->near, scan->radius);
    for (size_t i = 0; i < parts.len; i++)
        parts.at[i].strict = is_strict(scan, own, &parts.at[i]);
    find_gap(scan, edge, &parts, REACH_BEYOND);
    find_gap(scan, edge, &parts, REACH_GRAZING);
    VEC_CLEAR(parts);
}

static void scan_part(Scan *scan, size_t part) {
    RealPool *pool = real_pool(scan->radius.length);
    RealScope scope = real_scope_open(pool);
    size_t vertex = part_first_vertex(part);
    Box box = part_is_vertex(part) ? box_of_point(scan->from.at[vertex])
                                   : segment_box(chain_edge(scan->from, vertex));
    box_tree_find(&scan->near, scan->edges, box_grow(box, scan->radius.length));
    if (part_is_vertex(part))
        scan_vertex(scan, vertex);
    else
        scan_edge(scan, vertex);
    real_scope_close(pool, scope);
}

bool reach_find(Reach *reach, Chain from, Chain to, const BoxTree *edges, Radius radius,
                const bool *skipped, const Deadline *deadline) {
    *reach = (Reach){.kind = REACH_INSIDE};
    Scan scan = {.reach = reach, .from = from, .to = to, .edges = edges, .radius = radius};
    bool in_time = true;
    /* The vertices come first, since they make the plainest witnesses. */
    for (size_t i = 0; i < part_count(from.len) && reach->kind != REACH_BEYOND && in_time; i++) {
        size_t part = i < from.len ? part_of_vertex(i) : part_of_edge(i - from.len);
        if (!skipped || !skipped[part])
            scan_part(&scan, part);
        in_time = (i + 1) % PARTS_PER_CLOCK != 0 || !deadline_passed(deadline);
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
