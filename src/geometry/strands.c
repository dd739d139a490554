#include "geometry/strands.h"

#include <assert.h>

/* Positive if p is to the left of the segment's line, and negative if it is to the right. */
static int side_of(Segment s, Point p) {
    return point_cross_sign(s.from, s.to, s.from, p);
}

static bool is_inside(Segment s, Point p) {
    return side_of(s, p) == 0 && point_dot_sign(p, s.from, p, s.to) < 0;
}

static bool cross_inside_both(Segment a, Segment b) {
    return side_of(a, b.from) * side_of(a, b.to) < 0 && side_of(b, a.from) * side_of(b, a.to) < 0;
}

static Position crossing_on(size_t edge, Segment s, Segment other) {
    Point e = segment_direction(other);
    return (Position){edge, real_div(point_cross(point_sub(other.from, s.from), e),
                                     point_cross(segment_direction(s), e))};
}

/* Lists the vertices, and the places where an edge passes one. The last vertex takes its turn as an
 * edge of length 0. */
static bool find_cuts(Positions *cuts, Position crossing[2], Chain chain) {
    BoxTree edges;
    Indices near = {0};
    bool crosses = false;
    chain_index(&edges, chain);
    for (size_t e = 0; e < chain.len && !crosses; e++) {
        Segment own = chain_edge(chain, e);
        VEC_PUSH(*cuts, chain_vertex(chain, e));
        box_tree_find(&near, &edges, segment_box(own));
        for (size_t i = 0; i < near.len && !crosses; i++) {
            Segment other = chain_edge(chain, near.at[i]);
            crosses = cross_inside_both(own, other);
            if (crosses) {
                crossing[0] = crossing_on(e, own, other);
                crossing[1] = crossing_on(near.at[i], other, own);
            }
            if (is_inside(other, own.from))
                VEC_PUSH(*cuts, (Position){near.at[i], segment_nearest(other, own.from)});
        }
    }
    positions_normalise(cuts);
    VEC_CLEAR(near);
    box_tree_clear(&edges);
    return !crosses;
}

static void find_stops(Strands *s, Chain chain, const Positions *cuts) {
    for (size_t i = 0; i < cuts->len; i++) {
        Point point = chain_point(chain, cuts->at[i]);
        if (i == 0 || !point_equal(VEC_LAST(s->stops), point)) {
            VEC_PUSH(s->stops, point);
            VEC_PUSH(s->positions, cuts->at[i]);
        }
    }
}

/* A stop, a step or an end of a bundle, to be sorted by two points. */
typedef struct {
    Point from, to;
    size_t index;
    int end; /* of a bundle */
} Keyed;

typedef VEC(Keyed) Keys;

static int compare_points(const void *left, const void *right) {
    const Keyed *a = left, *b = right;
    int order = point_cmp(a->from, b->from);
    if (order == 0)
        order = point_cmp(a->to, b->to);
    if (order == 0 && a->index != b->index)
        order = a->index < b->index ? -1 : 1;
    return order;
}

static bool starts_group(const Keys *keys, size_t i) {
    return i == 0 || !point_equal(keys->at[i - 1].from, keys->at[i].from) ||
           !point_equal(keys->at[i - 1].to, keys->at[i].to);
}

static Indices zeros(size_t count) {
    return (Indices){.at = mem_alloc(count, sizeof(size_t)), .len = count, .cap = count};
}

static void find_nodes(Strands *s) {
    Keys keys = {0};
    for (size_t stop = 0; stop < s->stops.len; stop++)
        VEC_PUSH(keys, (Keyed){.from = s->stops.at[stop], .to = s->stops.at[stop], .index = stop});
    VEC_SORT(keys, compare_points);
    s->node_of = zeros(s->stops.len);
    for (size_t i = 0; i < keys.len; i++) {
        if (starts_group(&keys, i))
            VEC_PUSH(s->stops_at, (Indices){0});
        VEC_PUSH(VEC_LAST(s->stops_at), keys.at[i].index);
        s->node_of.at[keys.at[i].index] = s->stops_at.len - 1;
    }
    VEC_CLEAR(keys);
}

static void find_bundles(Strands *s) {
    Keys keys = {0};
    for (size_t step = 0; step + 1 < s->stops.len; step++) {
        Point start = s->stops.at[step], end = s->stops.at[step + 1];
        if (s->node_of.at[step] <= s->node_of.at[step + 1])
            VEC_PUSH(keys, (Keyed){.from = start, .to = end, .index = step});
        else
            VEC_PUSH(keys, (Keyed){.from = end, .to = start, .index = step});
    }
    VEC_SORT(keys, compare_points);
    s->bundle_of = zeros(keys.len);
    for (size_t i = 0; i < keys.len; i++) {
        size_t step = keys.at[i].index, a = s->node_of.at[step], b = s->node_of.at[step + 1];
        if (starts_group(&keys, i))
            VEC_PUSH(s->bundles, (Bundle){.nodes = {MIN_OF(a, b), MAX_OF(a, b)}});
        VEC_PUSH(VEC_LAST(s->bundles).steps, step);
        s->bundle_of.at[step] = s->bundles.len - 1;
    }
    VEC_CLEAR(keys);
}

/* By the point that they leave, then anticlockwise from just after due south. The rays towards
 * greater points fill the first half turn, and within a half turn the cross product orders them. */
static int compare_rays(const void *left, const void *right) {
    const Keyed *a = left, *b = right;
    int order = point_cmp(a->from, b->from);
    if (order == 0)
        order = point_cmp(a->from, a->to) - point_cmp(b->from, b->to);
    if (order == 0)
        order = -point_cross_sign(a->from, a->to, b->from, b->to);
    return order;
}

static void find_turns(Strands *s) {
    Keys rays = {0};
    for (size_t b = 0; b < s->bundles.len; b++) {
        const size_t *nodes = s->bundles.at[b].nodes;
        Point lesser = strands_node_point(s, nodes[0]), greater = strands_node_point(s, nodes[1]);
        VEC_PUSH(rays, (Keyed){.from = lesser, .to = greater, .index = b, .end = 0});
        VEC_PUSH(rays, (Keyed){.from = greater, .to = lesser, .index = b, .end = 1});
    }
    VEC_SORT(rays, compare_rays);
    for (size_t i = 0; i < rays.len; i++)
        s->bundles.at[rays.at[i].index].turn[rays.at[i].end] = i;
    VEC_CLEAR(rays);
}

/* Whether a group has members, and `group_of` gives it for each of them. */
static inline bool is_group(const Indices *members, size_t group, const Indices *group_of) {
    for (size_t i = 0; i < members->len; i++)
        if (group_of->at[members->at[i]] != group)
            return false;
    return members->len > 0;
}

static inline bool strands_are_sound(const Strands *s) {
    size_t stops = 0, steps = 0;
    for (size_t node = 0; node < s->stops_at.len; node++) {
        if (!is_group(&s->stops_at.at[node], node, &s->node_of))
            return false;
        stops += s->stops_at.at[node].len;
    }
    for (size_t b = 0; b < s->bundles.len; b++) {
        if (!is_group(&s->bundles.at[b].steps, b, &s->bundle_of))
            return false;
        steps += s->bundles.at[b].steps.len;
    }
    return stops == s->stops.len && stops == s->positions.len && steps + 1 == stops;
}

bool strands_init(Strands *strands, Position crossing[2], Chain chain) {
    *strands = (Strands){0};
    Positions cuts = {0};
    bool is_plane = find_cuts(&cuts, crossing, chain);
    if (is_plane)
        find_stops(strands, chain, &cuts);
    VEC_CLEAR(cuts);
    if (!is_plane)
        return false;
    find_nodes(strands);
    find_bundles(strands);
    find_turns(strands);
    assert(strands_are_sound(strands));
    return true;
}

void strands_clear(Strands *strands) {
    for (size_t i = 0; i < strands->stops_at.len; i++)
        VEC_CLEAR(strands->stops_at.at[i]);
    for (size_t i = 0; i < strands->bundles.len; i++)
        VEC_CLEAR(strands->bundles.at[i].steps);
    VEC_CLEAR(strands->stops);
    VEC_CLEAR(strands->positions);
    VEC_CLEAR(strands->node_of);
    VEC_CLEAR(strands->bundle_of);
    VEC_CLEAR(strands->stops_at);
    VEC_CLEAR(strands->bundles);
}

Point strands_node_point(const Strands *strands, size_t node) {
    return strands->stops.at[strands->stops_at.at[node].at[0]];
}

bool chain_is_simple(Position meeting[2], Chain chain) {
    Strands s;
    if (!strands_init(&s, meeting, chain))
        return false;
    bool simple = true;
    for (size_t node = 0; simple && node < s.stops_at.len; node++) {
        const Indices *stops = &s.stops_at.at[node];
        if (stops->len > 1) {
            simple = false;
            meeting[0] = s.positions.at[stops->at[0]];
            meeting[1] = s.positions.at[stops->at[1]];
        }
    }
    strands_clear(&s);
    return simple;
}
