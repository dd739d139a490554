/* Bounding boxes, rounded outward, and a tree of them for finding what may be near a place. */
#ifndef BELAY_GEOMETRY_BOX_H
#define BELAY_GEOMETRY_BOX_H

#include "geometry/point.h"

typedef struct {
    double left, right, bottom, top;
} Box;

/* It adds nothing to a union, and meets no finite box. */
static inline Box box_empty(void) {
    return (Box){.left = INFINITY, .right = -INFINITY, .bottom = INFINITY, .top = -INFINITY};
}

static inline bool boxes_meet(const Box *a, const Box *b) {
    return !(a->left > b->right || a->right < b->left || a->bottom > b->top || a->top < b->bottom);
}

Box box_of_point(Point a);
Box box_union(Box a, Box b);
Box box_grow(Box a, Real margin);

/* Items that are neighbours in the list share nodes, which suits things along a chain. Node 1 is
 * the root, node i has the children 2i and 2i + 1, and item i is node `leaves` + i. The leaves are
 * a power of two, and those after the last item have empty boxes. */
typedef struct {
    Box *nodes;
    size_t leaves, count;
} BoxTree;

void box_tree_init(BoxTree *tree, const Box *items, size_t count);
void box_tree_clear(BoxTree *tree);
/* Replaces `found` with the items that meet the box, in order. */
void box_tree_find(Indices *found, const BoxTree *tree, Box box);

#endif
