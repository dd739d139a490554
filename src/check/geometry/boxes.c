/* A tree of bounding boxes over a chain's edges. Node 1 holds them all, and the children 2n and
 * 2n + 1 of a node hold half of its edges each. */
#include <math.h>

#include "check/geometry/geometry.h"

Edges all_edges(const Chain *chain) {
    return (Edges){1, 0, edge_count(chain)};
}

static size_t middle_of(Edges edges) {
    return edges.first + (edges.beyond - edges.first) / 2;
}

Edges first_half(Edges edges) {
    return (Edges){2 * edges.node, edges.first, middle_of(edges)};
}

Edges second_half(Edges edges) {
    return (Edges){2 * edges.node + 1, middle_of(edges), edges.beyond};
}

static Box box_around(const Point *point, Number margin) {
    size_t start = mark();
    Box box = {bounds_of(subtract(point->x, margin)).low, bounds_of(add(point->x, margin)).high,
               bounds_of(subtract(point->y, margin)).low, bounds_of(add(point->y, margin)).high};
    release(start);
    return box;
}

static Box box_union(Box a, Box b) {
    return (Box){fmin(a.left, b.left), fmax(a.right, b.right), fmin(a.bottom, b.bottom),
                 fmax(a.top, b.top)};
}

static Box build_tree(Chain *chain, Edges edges) {
    Box *box = &chain->boxes[edges.node];
    if (edges.beyond - edges.first == 1)
        *box = box_union(box_around(&chain->vertices[edges.first], number_of(0)),
                         box_around(edge_end(chain, edges.first), number_of(0)));
    else
        *box =
            box_union(build_tree(chain, first_half(edges)), build_tree(chain, second_half(edges)));
    return *box;
}

void build_boxes(Chain *chain) {
    chain->boxes = allocate(4 * edge_count(chain), sizeof(Box));
    build_tree(chain, all_edges(chain));
}

static void search_tree(List *found, const Chain *chain, const Box *box, Edges edges) {
    const Box *own = &chain->boxes[edges.node];
    if (own->left > box->right || own->right < box->left || own->bottom > box->top ||
        own->top < box->bottom)
        return;
    if (edges.beyond - edges.first == 1) {
        list_add(found, edges.first);
    } else {
        search_tree(found, chain, box, first_half(edges));
        search_tree(found, chain, box, second_half(edges));
    }
}

List edges_near(const Radius *eps, const Chain *chain, const Point *point) {
    List found = {0, NULL};
    Box box = box_around(point, eps->length);
    search_tree(&found, chain, &box, all_edges(chain));
    return found;
}

/* The factor is far more than the roundings here can lose. */
bool are_plainly_near(const Radius *eps, const Box *a, const Box *b) {
    double x = fmax(a->right - b->left, b->right - a->left),
           y = fmax(a->top - b->bottom, b->top - a->bottom);
    return (x * x + y * y + 0x1p-500) * (1 + 0x1p-40) < bounds_of(eps->squared).low;
}
