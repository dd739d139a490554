/* A tree of bounding boxes over a chain's edges. Node 1 holds them all, and the children 2n and
 * 2n + 1 of a node hold half of its edges each. */
#include "check/geometry/geometry.h"

Edges all_edges(const Chain *chain) {
    return (Edges){.node = 1, .first = 0, .beyond = edge_count(chain)};
}

static size_t middle_of(Edges edges) {
    assert(size_of(edges) >= 2);
    return edges.first + size_of(edges) / 2;
}

Edges first_half(Edges edges) {
    return (Edges){.node = 2 * edges.node, .first = edges.first, .beyond = middle_of(edges)};
}

Edges second_half(Edges edges) {
    return (Edges){.node = 2 * edges.node + 1, .first = middle_of(edges), .beyond = edges.beyond};
}

static Box box_of(const Point *a, const Point *b) {
    return (Box){.left = lesser(a->x, b->x),
                 .right = greater(a->x, b->x),
                 .bottom = lesser(a->y, b->y),
                 .top = greater(a->y, b->y)};
}

static Box box_union(Box a, Box b) {
    return (Box){.left = lesser(a.left, b.left),
                 .right = greater(a.right, b.right),
                 .bottom = lesser(a.bottom, b.bottom),
                 .top = greater(a.top, b.top)};
}

static Box build_tree(Chain *chain, Edges edges) {
    Box *box = &chain->boxes[edges.node];
    if (size_of(edges) == 1)
        *box = box_of(&chain->vertices[edges.first], edge_end(chain, edges.first));
    else
        *box =
            box_union(build_tree(chain, first_half(edges)), build_tree(chain, second_half(edges)));
    return *box;
}

/* A tree over n edges has fewer than 2n nodes on its last level, so their numbers are below 4n. */
void build_boxes(Chain *chain) {
    chain->boxes = allocate(4 * edge_count(chain), sizeof(Box));
    build_tree(chain, all_edges(chain));
}

/* A node is passed over only if its box surely misses. In doubt, more edges are found. */
static void search_tree(List *found, const Chain *chain, const Box *box, Edges edges) {
    const Box *own = &chain->boxes[edges.node];
    if (is_plainly_less(box->right, own->left) || is_plainly_less(own->right, box->left) ||
        is_plainly_less(box->top, own->bottom) || is_plainly_less(own->top, box->bottom))
        return;
    if (size_of(edges) == 1) {
        list_add(found, edges.first);
    } else {
        search_tree(found, chain, box, first_half(edges));
        search_tree(found, chain, box, second_half(edges));
    }
}

List edges_near(Number margin, const Chain *chain, const Point *a, const Point *b) {
    List found = {0};
    size_t start = mark();
    Box box = box_of(a, b);
    box = (Box){.left = subtract(box.left, margin),
                .right = add(box.right, margin),
                .bottom = subtract(box.bottom, margin),
                .top = add(box.top, margin)};
    search_tree(&found, chain, &box, all_edges(chain));
    release(start);
    return found;
}

/* No two points differ by more than x and y. */
bool are_plainly_near(const Radius *eps, const Box *a, const Box *b) {
    size_t start = mark();
    Number x = greater(subtract(a->right, b->left), subtract(b->right, a->left));
    Number y = greater(subtract(a->top, b->bottom), subtract(b->top, a->bottom));
    bool are_near = is_plainly_less(add(multiply(x, x), multiply(y, y)), eps->squared);
    release(start);
    return are_near;
}

/* No two points differ by less than x and y. */
bool are_plainly_apart(const Radius *eps, const Box *a, const Box *b) {
    size_t start = mark();
    Number zero = number_of(0);
    Number x = greater(zero, greater(subtract(a->left, b->right), subtract(b->left, a->right)));
    Number y = greater(zero, greater(subtract(a->bottom, b->top), subtract(b->bottom, a->top)));
    bool are_apart = is_plainly_less(eps->squared, add(multiply(x, x), multiply(y, y)));
    release(start);
    return are_apart;
}
