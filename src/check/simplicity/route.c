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
    const Point **sorted = route->nodes = allocate(curve->count, sizeof(const Point *));
    for (size_t v = 0; v < curve->count; v++)
        sorted[v] = &curve->vertices[v];
    qsort(sorted, curve->count, sizeof *sorted, compare_vertices);
    for (size_t i = 0; i < curve->count; i++) {
        const Point *vertex = sorted[i];
        if (i == 0 || compare_points(sorted[route->node_count - 1], vertex) != 0)
            sorted[route->node_count++] = vertex;
        nodes[vertex - curve->vertices] = route->node_count - 1;
    }
    return nodes;
}

/* Along a line, the nodes come in the order of their numbers, one way or the other. */
static void follow_edge(Route *route, const Chain *curve, const size_t *nodes, size_t edge) {
    const Point *a = &curve->vertices[edge], *b = edge_end(curve, edge);
    bool rises = nodes[edge] < nodes[edge + 1];
    size_t least = nodes[rises ? edge : edge + 1], greatest = nodes[rises ? edge + 1 : edge];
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
    if (inside.count > 0)
        qsort(inside.at, inside.count, sizeof(size_t), compare_nodes);
    for (size_t i = 0; i < inside.count; i++) {
        size_t node = inside.at[rises ? i : inside.count - 1 - i];
        if (node != route->stops.at[route->stops.count - 1])
            list_add(&route->stops, node);
    }
    list_add(&route->stops, nodes[edge + 1]);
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
    return end.route->stops.at[end.stop == end.leg ? end.leg + 1 : end.leg];
}

bool right_comes_first(End end) {
    return node_of(end) < far_node_of(end);
}

/* The order starts just after due south, so the directions to greater nodes come first. */
int compare_directions(End a, End b) {
    size_t node = node_of(a), to_a = far_node_of(a), to_b = far_node_of(b);
    if (to_a == to_b)
        return 0;
    if ((to_a > node) != (to_b > node))
        return to_a > node ? -1 : 1;
    const Point *const *nodes = a.route->nodes;
    return -cross_sign(nodes[node], nodes[to_a], nodes[node], nodes[to_b]);
}

bool is_pass(const Route *route, size_t stop) {
    return stop > 0 && stop + 1 < route->stops.count;
}
