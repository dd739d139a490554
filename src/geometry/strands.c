#include "geometry/strands.h"

static int side_of(Segment s, Point p) {
    return point_cross_sign(s.from, s.to, s.from, p);
}

static bool is_inside(Segment s, Point p) {
    return side_of(s, p) == 0 && point_dot_sign(p, s.from, p, s.to) < 0;
}

static Position crossing_on(size_t edge, Segment s, Segment other) {
    Point e = segment_direction(other);
    return (Position){edge, real_div(point_cross(point_sub(other.from, s.from), e),
                                     point_cross(segment_direction(s), e))};
}

/* Lists the vertices, and the places where an edge passes one. */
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
            crosses = side_of(own, other.from) * side_of(own, other.to) < 0 &&
                      side_of(other, own.from) * side_of(other, own.to) < 0;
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

/* Something to sort by two points, with its index. */
typedef struct {
    Point from, to;
    size_t index;
} Keyed;

typedef VEC(Keyed) Keys;

static int compare_points(const void *left, const void *right) {
    const Keyed *a = left, *b = right;
    int order = point_cmp(a->from, b->from);
    order = order ? order : point_cmp(a->to, b->to);
    return order ? order : (a->index > b->index) - (a->index < b->index);
}

static bool starts_group(const Keys *keys, size_t i) {
    return i == 0 || !point_equal(keys->at[i - 1].from, keys->at[i].from) ||
           !point_equal(keys->at[i - 1].to, keys->at[i].to);
}

static Indices zeros(size_t count) {
    return (Indices){mem_alloc(count, sizeof(size_t)), count, count};
}

static void find_nodes(Strands *s, Keys *keys) {
    for (size_t i = 0; i < s->stops.len; i++)
        VEC_PUSH(*keys, (Keyed){s->stops.at[i], s->stops.at[i], i});
    VEC_SORT(*keys, compare_points);
    s->node_of = zeros(s->stops.len);
    for (size_t i = 0; i < keys->len; i++) {
        if (starts_group(keys, i))
            VEC_PUSH(s->stops_at, (Indices){0});
        VEC_PUSH(VEC_LAST(s->stops_at), keys->at[i].index);
        s->node_of.at[keys->at[i].index] = s->stops_at.len - 1;
    }
}

static void find_bundles(Strands *s, Keys *keys) {
    for (size_t i = 0; i + 1 < s->stops.len; i++) {
        size_t back = s->node_of.at[i] > s->node_of.at[i + 1];
        VEC_PUSH(*keys, (Keyed){s->stops.at[i + back], s->stops.at[i + !back], i});
    }
    VEC_SORT(*keys, compare_points);
    s->bundle_of = zeros(keys->len);
    for (size_t i = 0; i < keys->len; i++) {
        size_t step = keys->at[i].index, a = s->node_of.at[step], b = s->node_of.at[step + 1];
        if (starts_group(keys, i))
            VEC_PUSH(s->bundles, (Bundle){.nodes = {MIN_OF(a, b), MAX_OF(a, b)}});
        VEC_PUSH(VEC_LAST(s->bundles).steps, step);
        s->bundle_of.at[step] = s->bundles.len - 1;
    }
}

/* By the point that they leave, then anticlockwise from just after due south. */
static int compare_rays(const void *left, const void *right) {
    const Keyed *a = left, *b = right;
    int order = point_cmp(a->from, b->from);
    order = order ? order : point_cmp(a->from, a->to) - point_cmp(b->from, b->to);
    return order ? order : -point_cross_sign(a->from, a->to, b->from, b->to);
}

static void find_turns(Strands *s, Keys *keys) {
    for (size_t i = 0; i < 2 * s->bundles.len; i++) {
        const size_t *nodes = s->bundles.at[i / 2].nodes;
        VEC_PUSH(*keys, (Keyed){s->stops.at[s->stops_at.at[nodes[i % 2]].at[0]],
                                s->stops.at[s->stops_at.at[nodes[!(i % 2)]].at[0]], i});
    }
    VEC_SORT(*keys, compare_rays);
    for (size_t i = 0; i < keys->len; i++)
        s->bundles.at[keys->at[i].index / 2].turn[keys->at[i].index % 2] = i;
}

bool strands_init(Strands *strands, Position crossing[2], Chain chain) {
    *strands = (Strands){0};
    Positions cuts = {0};
    bool plane = find_cuts(&cuts, crossing, chain);
    for (size_t i = 0; plane && i < cuts.len; i++) {
        Point point = chain_point(chain, cuts.at[i]);
        if (i == 0 || !point_equal(VEC_LAST(strands->stops), point)) {
            VEC_PUSH(strands->stops, point);
            VEC_PUSH(strands->positions, cuts.at[i]);
        }
    }
    VEC_CLEAR(cuts);
    static void (*const stages[])(Strands *, Keys *) = {find_nodes, find_bundles, find_turns};
    for (size_t i = 0; plane && i < COUNT_OF(stages); i++) {
        Keys keys = {0};
        stages[i](strands, &keys);
        VEC_CLEAR(keys);
    }
    return plane;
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
