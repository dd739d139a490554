/* The diagram is scanned column by column. The free space of a cell is convex, so it lies in one
 * component, and joins that of the cell to its left or below it if their common side has a free
 * point. */
#include "measure/components.h"

#include <assert.h>

/* A cell with free space. */
typedef struct {
    size_t row, component;
} Cell;

typedef VEC(Cell) Column;

/* Union and find. Of two components that merge, the older stands, and grows to hold the other. */
typedef struct {
    Components all;
    Indices merged_into; /* by component; itself while it stands */
} Forest;

static size_t find(Forest *f, size_t component) {
    size_t *up = f->merged_into.at;
    while (up[component] != component) {
        assert(up[component] < component);
        up[component] = up[up[component]];
        component = up[component];
    }
    return component;
}

static void widen(Component *c, const Component *more) {
    for (int side = 0; side < 2; side++) {
        if (position_cmp(more->on[side].from, c->on[side].from) < 0)
            c->on[side].from = position_keep(more->on[side].from);
        if (position_cmp(more->on[side].to, c->on[side].to) > 0)
            c->on[side].to = position_keep(more->on[side].to);
    }
}

/* `a` may be NONE. */
static size_t unite(Forest *f, size_t a, size_t b) {
    b = find(f, b);
    a = a == NONE ? b : find(f, a);
    size_t older = MIN_OF(a, b), newer = MAX_OF(a, b);
    f->merged_into.at[newer] = older;
    widen(&f->all.at[older], &f->all.at[newer]);
    return older;
}

static size_t add_component(Forest *f, Component part) {
    for (int side = 0; side < 2; side++) {
        position_keep(part.on[side].from);
        position_keep(part.on[side].to);
    }
    size_t index = f->all.len;
    VEC_PUSH(f->all, part);
    VEC_PUSH(f->merged_into, index);
    return index;
}

/* False if the cell has no free space. */
static bool project_cell(Component *part, const Chain chains[2], const size_t edges[2],
                         Radius eps) {
    for (int side = 0; side < 2; side++) {
        Span span;
        if (!segment_near_segment(&span, chain_edge(chains[side], edges[side]),
                                  chain_edge(chains[other_side(side)], edges[other_side(side)]),
                                  eps))
            return false;
        part->on[side] = (Stretch){chain_position(chains[side], edges[side], span.low),
                                   chain_position(chains[side], edges[side], span.high)};
    }
    return true;
}

/* `rows` has the edges of Q that may be near edge i of P. */
static void scan_column(Forest *f, Column *column, const Column *before, const Chain chains[2],
                        size_t i, const Indices *rows, Radius eps) {
    for (size_t r = 0, b = 0; r < rows->len; r++) {
        size_t j = rows->at[r], own = NONE;
        Component part;
        if (!project_cell(&part, chains, (size_t[]){i, j}, eps))
            continue;
        while (b < before->len && before->at[b].row < j)
            b++;
        if (b < before->len && before->at[b].row == j &&
            segment_cmp_distance(chain_edge(chains[SIDE_Q], j), chains[SIDE_P].at[i], eps) <= 0)
            own = unite(f, own, before->at[b].component);
        if (column->len > 0 && VEC_LAST(*column).row + 1 == j &&
            segment_cmp_distance(chain_edge(chains[SIDE_P], i), chains[SIDE_Q].at[j], eps) <= 0)
            own = unite(f, own, VEC_LAST(*column).component);
        if (own == NONE)
            own = add_component(f, part);
        widen(&f->all.at[own], &part);
        VEC_PUSH(*column, (Cell){j, own});
    }
}

static int compare_components(const void *left, const void *right) {
    const Component *a = left, *b = right;
    int order = position_cmp(a->on[SIDE_P].from, b->on[SIDE_P].from);
    return order != 0 ? order : position_cmp(a->on[SIDE_Q].from, b->on[SIDE_Q].from);
}

bool components_find(Components *components, const Chain chains[2], Radius eps,
                     const Deadline *deadline) {
    RealPool *pool = real_pool(eps.length);
    Forest f = {0};
    Column column = {0}, before = {0};
    Indices rows = {0};
    BoxTree edges;
    chain_index(&edges, chains[SIDE_Q]);
    size_t i = 0, count = chain_edge_count(chains[SIDE_P]);
    for (; i < count && !deadline_passed(deadline); i++) {
        RealScope scope = real_scope_open(pool);
        box_tree_find(&rows, &edges,
                      box_grow(segment_box(chain_edge(chains[SIDE_P], i)), eps.length));
        Column spent = before;
        before = column;
        column = (Column){.at = spent.at, .cap = spent.cap};
        scan_column(&f, &column, &before, chains, i, &rows, eps);
        real_scope_close(pool, scope);
    }
    for (size_t c = 0; c < f.all.len; c++)
        if (f.merged_into.at[c] == c)
            VEC_PUSH(*components, f.all.at[c]);
    VEC_SORT(*components, compare_components);
    VEC_CLEAR(f.all);
    VEC_CLEAR(f.merged_into);
    VEC_CLEAR(column);
    VEC_CLEAR(before);
    VEC_CLEAR(rows);
    box_tree_clear(&edges);
    return i == count;
}
