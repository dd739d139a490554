#include "measure/components.h"

/* A cell with free space, which is convex there. */
typedef struct {
    size_t row, component;
} Cell;

typedef VEC(Cell) Column;

typedef struct {
    Components all;
    Indices merged_into; /* by component; itself while it stands */
} Forest;

static size_t find(Forest *f, size_t component) {
    size_t *up = f->merged_into.at;
    for (; up[component] != component; component = up[component])
        up[component] = up[up[component]];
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
    f->merged_into.at[MAX_OF(a, b)] = MIN_OF(a, b);
    widen(&f->all.at[MIN_OF(a, b)], &f->all.at[MAX_OF(a, b)]);
    return MIN_OF(a, b);
}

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
            segment_cmp_distance(chain_edge(chains[1], j), chains[0].at[i], eps) <= 0)
            own = unite(f, own, before->at[b].component);
        if (column->len && VEC_LAST(*column).row + 1 == j &&
            segment_cmp_distance(chain_edge(chains[0], i), chains[1].at[j], eps) <= 0)
            own = unite(f, own, VEC_LAST(*column).component);
        if (own == NONE) {
            own = f->all.len;
            for (int side = 0; side < 2; side++) {
                position_keep(part.on[side].from);
                position_keep(part.on[side].to);
            }
            VEC_PUSH(f->all, part);
            VEC_PUSH(f->merged_into, own);
        }
        widen(&f->all.at[own], &part);
        VEC_PUSH(*column, (Cell){j, own});
    }
}

static int compare_components(const void *left, const void *right) {
    const Component *a = left, *b = right;
    int order = position_cmp(a->on[0].from, b->on[0].from);
    return order ? order : position_cmp(a->on[1].from, b->on[1].from);
}

bool components_find(Components *components, const Chain chains[2], Radius eps,
                     const Deadline *deadline) {
    RealPool *pool = real_pool(eps.length);
    Forest f = {0};
    Column columns[2] = {{0}, {0}};
    Indices rows = {0};
    BoxTree edges;
    chain_index(&edges, chains[1]);
    size_t i = 0;
    for (; i < chain_edge_count(chains[0]) && !deadline_passed(deadline); i++) {
        RealScope scope = real_scope_open(pool);
        box_tree_find(&rows, &edges, box_grow(segment_box(chain_edge(chains[0], i)), eps.length));
        columns[i % 2].len = 0;
        scan_column(&f, &columns[i % 2], &columns[!(i % 2)], chains, i, &rows, eps);
        real_scope_close(pool, scope);
    }
    for (size_t c = 0; c < f.all.len; c++)
        if (f.merged_into.at[c] == c)
            VEC_PUSH(*components, f.all.at[c]);
    VEC_SORT(*components, compare_components);
    VEC_CLEAR(f.all);
    VEC_CLEAR(f.merged_into);
    VEC_CLEAR(columns[0]);
    VEC_CLEAR(columns[1]);
    VEC_CLEAR(rows);
    box_tree_clear(&edges);
    return i == chain_edge_count(chains[0]);
}
