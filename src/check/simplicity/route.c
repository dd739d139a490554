#include "check/simplicity/route.h"

#include <stdlib.h>

static int compare_vertices(const void *a, const void *b) {
    return compare_points(*(const Point *const *)a, *(const Point *const *)b);
}

static int compare_nodes(const void *a, const void *b) {
    return compare_counts(*(const size_t *)a, *(const size_t *)b);
}

/* Returns the node of each vertex. */
static size_t *find_nodes(Route *route, const Chain *curve) {
    size_t *nodes = allocate(curve->count, sizeof(size_t));
    const Point **sorted = allocate(curve->count, sizeof(const Point *));
    for (size_t v = 0; v < curve->count; v++)
        sorted[v] = &curve->vertices[v];
    qsort(sorted, curve->count, sizeof *sorted, compare_vertices);
    /* Repeats are dropped in place, which leaves the nodes. */
    for (size_t i = 0; i < curve->count; i++) {
        const Point *vertex = sorted[i];
        if (i == 0 || compare_points(sorted[route->node_count - 1], vertex) != 0)
            sorted[route->node_count++] = vertex;
        nodes[vertex - curve->vertices] = route->node_count - 1;
    }
    route->nodes = sorted;
    return nodes;
}

/* Adds the stops at the nodes inside an edge, of which the list may have repeats. Along a line, the
 * nodes come in the order of their numbers, one way or the other. */
static void stop_inside(Route *route, List *inside, bool rises) {
    if (inside->count > 0)
        qsort(inside->at, inside->count, sizeof(size_t), compare_nodes);
    for (size_t i = 0; i < inside->count; i++) {
        size_t node = inside->at[rises ? i : inside->count - 1 - i];
        if (node != route->stops.at[route->stops.count - 1])
            list_add(&route->stops, node);
    }
}

/* A node inside the edge is an end of some edge that comes near, so only those are looked at. */
static void follow_edge(Route *route, const Chain *curve, const size_t *nodes, size_t edge) {
    const Point *a = &curve->vertices[edge], *b = edge_end(curve, edge);
    size_t from = nodes[edge], to = nodes[edge + 1];
    assert(from != to);
    size_t least = lesser_count(from, to), greatest = greater_count(from, to);
    List near = edges_near(number_of(0), curve, a, b), inside = {0};
    for (size_t i = 0; i < near.count; i++) {
        size_t other = near.at[i];
        /* Neighbours share an end, and so do not cross. */
        bool is_apart = other + 1 < edge || other > edge + 1;
        if (is_apart && segments_cross(a, b, &curve->vertices[other], edge_end(curve, other)))
            route->has_crossing = true;
        for (size_t v = other; v <= other + 1; v++)
            if (least < nodes[v] && nodes[v] < greatest &&
                cross_sign(a, b, a, &curve->vertices[v]) == 0)
                list_add(&inside, nodes[v]);
    }
    stop_inside(route, &inside, from < to);
    list_add(&route->stops, to);
    discard(near.at);
    discard(inside.at);
}

Route find_route(const Chain *curve) {
    Route route = {0};
    const size_t *nodes = find_nodes(&route, curve);
    list_add(&route.stops, nodes[0]);
    for (size_t edge = 0; edge + 1 < curve->count && !route.has_crossing; edge++)
        follow_edge(&route, curve, nodes, edge);
    return route;
}

size_t node_of(End end) {
    return end.route->stops.at[end.stop];
}

size_t far_node_of(End end) {
    assert(end.stop == end.leg || end.stop == end.leg + 1);
    size_t far_stop = end.stop == end.leg ? end.leg + 1 : end.leg;
    return end.route->stops.at[far_stop];
}

bool right_comes_first(End end) {
    return node_of(end) < far_node_of(end);
}

/* The order starts just after due south, so the directions to greater nodes come first. Each of
 * the two groups spans less than a half turn, so within one the cross product decides. */
int compare_directions(End a, End b) {
    size_t node = node_of(a), to_a = far_node_of(a), to_b = far_node_of(b);
    if (to_a == to_b)
        return 0;
    bool a_rises = to_a > node, b_rises = to_b > node;
    if (a_rises != b_rises)
        return a_rises ? -1 : 1;
    const Point *const *nodes = a.route->nodes;
    return -cross_sign(nodes[node], nodes[to_a], nodes[node], nodes[to_b]);
}

bool is_pass(const Route *route, size_t stop) {
    return stop > 0 && stop + 1 < route->stops.count;
}
