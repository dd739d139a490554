#include "geometry/box.h"

#include <assert.h>

Box box_of_point(Point a) {
    Interval x = real_interval(a.x), y = real_interval(a.y);
    return (Box){interval_lower(x), interval_upper(x), interval_lower(y), interval_upper(y)};
}

Box box_union(Box a, Box b) {
    return (Box){MIN_OF(a.left, b.left), MAX_OF(a.right, b.right), MIN_OF(a.bottom, b.bottom),
                 MAX_OF(a.top, b.top)};
}

Box box_grow(Box a, Real margin) {
    double reach = interval_upper(real_interval(margin));
    return (Box){
        interval_lower((Interval){a.left, reach}), interval_upper((Interval){a.right, reach}),
        interval_lower((Interval){a.bottom, reach}), interval_upper((Interval){a.top, reach})};
}

void box_tree_init(BoxTree *tree, const Box *items, size_t count) {
    *tree = (BoxTree){.leaves = 1, .count = count};
    while (tree->leaves < count)
        tree->leaves *= 2;
    tree->nodes = mem_alloc(2 * tree->leaves, sizeof(Box));
    for (size_t i = 0; i < tree->leaves; i++)
        tree->nodes[tree->leaves + i] = i < count ? items[i] : box_empty();
    for (size_t i = tree->leaves - 1; i >= 1; i--)
        tree->nodes[i] = box_union(tree->nodes[2 * i], tree->nodes[2 * i + 1]);
}

void box_tree_clear(BoxTree *tree) {
    mem_free(tree->nodes);
    tree->nodes = NULL;
}

static void find_below(Indices *found, const BoxTree *tree, size_t node, const Box *box) {
    if (!boxes_meet(&tree->nodes[node], box))
        return;
    if (node < tree->leaves) {
        find_below(found, tree, 2 * node, box);
        find_below(found, tree, 2 * node + 1, box);
    } else if (node - tree->leaves < tree->count) { /* an infinite box meets empty ones too */
        VEC_PUSH(*found, node - tree->leaves);
    }
}

void box_tree_find(Indices *found, const BoxTree *tree, Box box) {
    assert(tree->nodes && tree->count <= tree->leaves);
    found->len = 0;
    find_below(found, tree, 1, &box);
}
