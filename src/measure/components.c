/* The diagram is scanned column by column. A cell joins the one to its left or below it if their
 * common side has a free point. Only the cells in a component's outermost columns and rows bear on
 * its projections, so no others need square roots. */
#include "measure/components.h"

#include <assert.h>

/* During the scan, the cells are a forest for union and find: `component` is an earlier cell of the
 * same component, or the cell itself if it is the first. */
static size_t first_cell(FreeCell *cells, size_t cell) {
    while (cells[cell].component != cell) {
        assert(cells[cell].component < cell);
        cells[cell].component = cells[cells[cell].component].component;
        cell = cells[cell].component;
    }
    return cell;
}

static void unite(FreeCell *cells, size_t a, size_t b) {
    a = first_cell(cells, a);
    b = first_cell(cells, b);
    cells[MAX_OF(a, b)].component = MIN_OF(a, b);
}

static bool separates(Segment line, Segment s) {
    int from = point_cross_sign(line.from, line.to, line.from, s.from);
    return from * point_cross_sign(line.from, line.to, line.from, s.to) < 0;
}

/* Two edges that do not cross are nearest at an end of one. */
static bool is_free_cell(const Rope *rope, const size_t edges[2]) {
    for (int side = 0; side < 2; side++)
        if (rope_passes(rope, gate_before(edges, side)) ||
            rope_passes(rope, gate_after(edges, side)))
            return true;
    Segment p = chain_edge(rope->sketches[SIDE_P].chain, edges[SIDE_P]);
    Segment q = chain_edge(rope->sketches[SIDE_Q].chain, edges[SIDE_Q]);
    return rope_allows(rope, -real_sign(rope->squared)) && separates(p, q) && separates(q, p);
}

/* `rows` has the edges of Q that may be near edge i of P. The column before starts at `left`. */
static void scan_column(FreeSpace *space, const Rope *rope, size_t i, const Indices *rows,
                        size_t left) {
    size_t start = space->cells.len;
    for (size_t r = 0; r < rows->len; r++) {
        size_t j = rows->at[r], own = space->cells.len;
        const size_t edges[2] = {i, j};
        if (!is_free_cell(rope, edges))
            continue;
        VEC_PUSH(space->cells, (FreeCell){{i, j}, own});
        FreeCell *cells = space->cells.at;
        while (left < start && cells[left].edges[SIDE_Q] < j)
            left++;
        if (left < start && cells[left].edges[SIDE_Q] == j &&
            rope_passes(rope, gate_before(edges, SIDE_P)))
            unite(cells, own, left);
        if (own > start && cells[own - 1].edges[SIDE_Q] + 1 == j &&
            rope_passes(rope, gate_before(edges, SIDE_Q)))
            unite(cells, own, own - 1);
    }
}

static bool scan(FreeSpace *space, const Rope *rope, Radius eps, size_t most_cells,
                 const Deadline *deadline) {
    const Sketch *p = &rope->sketches[SIDE_P], *q = &rope->sketches[SIDE_Q];
    Indices rows = {0};
    size_t i = 0, left = 0;
    for (; i < p->edge_count && !deadline_passed(deadline) && space->cells.len <= most_cells; i++) {
        size_t start = space->cells.len;
        box_tree_find(&rows, &q->edges, box_grow(segment_box(chain_edge(p->chain, i)), eps.length));
        scan_column(space, rope, i, &rows, left);
        left = start;
    }
    VEC_CLEAR(rows);
    return i == p->edge_count;
}

/* The least and greatest edges of a component's cells. */
typedef struct {
    size_t first[2], last[2];
} Extent;

typedef VEC(Extent) Extents;

/* Turns the forest into numbers of components. A cell's parent has its number by then. */
static Extents number_components(FreeSpace *space) {
    Extents extents = {0};
    for (size_t c = 0; c < space->cells.len; c++) {
        FreeCell *cell = &space->cells.at[c];
        size_t i = cell->edges[SIDE_P], j = cell->edges[SIDE_Q];
        if (cell->component == c) {
            cell->component = extents.len;
            VEC_PUSH(extents, (Extent){{i, j}, {i, j}});
            VEC_PUSH(space->components, (Component){.cell = {i, j}});
            continue;
        }
        cell->component = space->cells.at[cell->component].component;
        assert(cell->component < extents.len);
        Extent *extent = &extents.at[cell->component];
        for (int side = 0; side < 2; side++) {
            extent->first[side] = MIN_OF(extent->first[side], cell->edges[side]);
            extent->last[side] = MAX_OF(extent->last[side], cell->edges[side]);
        }
    }
    return extents;
}

typedef struct {
    FreeSpace *space;
    const Rope *rope;
    Radius eps;
    Extents extents;
} Projection;

/* Where the rope passes a side of an outermost cell, the projection ends at that side's vertex. */
static void project_gates(const Projection *p, const FreeCell *cell, int side) {
    Component *c = &p->space->components.at[cell->component];
    const Extent *extent = &p->extents.at[cell->component];
    Chain own = p->rope->sketches[side].chain;
    size_t edge = cell->edges[side];
    if (edge == extent->first[side] && rope_passes(p->rope, gate_before(cell->edges, side))) {
        c->on[side].from = chain_vertex(own, edge);
        c->has_from[side] = true;
    }
    if (edge == extent->last[side] && rope_passes(p->rope, gate_after(cell->edges, side))) {
        c->on[side].to = chain_vertex(own, MIN_OF(edge + 1, own.len - 1));
        c->has_to[side] = true;
    }
}

/* Widens the projection at the ends that no side has settled. With open disks it has the same ends
 * as with closed ones, though it lacks them. Returns whether there was any such work. */
static bool project_inside(const Projection *p, const FreeCell *cell, int side) {
    Component *c = &p->space->components.at[cell->component];
    const Extent *extent = &p->extents.at[cell->component];
    size_t edge = cell->edges[side];
    bool may_start = edge == extent->first[side] && !c->has_from[side];
    bool may_end = edge == extent->last[side] && !c->has_to[side];
    if (!may_start && !may_end)
        return false;
    Chain own = p->rope->sketches[side].chain, other = p->rope->sketches[other_side(side)].chain;
    RealScope scope = real_scope_open(real_pool(p->eps.length));
    Span span;
    if (segment_near_segment(&span, chain_edge(own, edge),
                             chain_edge(other, cell->edges[other_side(side)]), p->eps)) {
        Stretch part = {chain_position(own, edge, span.low), chain_position(own, edge, span.high)};
        Stretch *whole = &c->on[side];
        if (may_start && (!whole->from.fraction || position_cmp(part.from, whole->from) < 0))
            whole->from = position_keep(part.from);
        if (may_end && (!whole->to.fraction || position_cmp(part.to, whole->to) > 0))
            whole->to = position_keep(part.to);
    }
    real_scope_close(real_pool(p->eps.length), scope);
    return true;
}

static bool project(FreeSpace *space, const Rope *rope, Radius eps, const Deadline *deadline) {
    Projection p = {.space = space, .rope = rope, .eps = eps, .extents = number_components(space)};
    bool going = true;
    for (int side = 0; side < 2; side++) {
        for (size_t c = 0; going && c < space->cells.len; c++)
            project_gates(&p, &space->cells.at[c], side);
        for (size_t c = 0; going && c < space->cells.len; c++)
            going = !project_inside(&p, &space->cells.at[c], side) || !deadline_passed(deadline);
        for (size_t c = 0; !rope->strict && c < space->components.len; c++)
            space->components.at[c].has_from[side] = space->components.at[c].has_to[side] = true;
    }
    VEC_CLEAR(p.extents);
    return going && !real_pool_fault(real_pool(eps.length));
}

typedef struct {
    Component component;
    size_t number; /* before the sort */
} Numbered;

static int compare_components(const void *left, const void *right) {
    const Numbered *a = left, *b = right;
    for (int side = 0; side < 2; side++) {
        int order = position_cmp(a->component.on[side].from, b->component.on[side].from);
        if (order != 0)
            return order;
    }
    if (a->number != b->number)
        return a->number < b->number ? -1 : 1;
    return 0;
}

static void sort_components(FreeSpace *space) {
    size_t count = space->components.len;
    Numbered *sorted = mem_alloc(count, sizeof(Numbered));
    size_t *renumbered = mem_alloc(count, sizeof(size_t));
    for (size_t c = 0; c < count; c++)
        sorted[c] = (Numbered){space->components.at[c], c};
    mem_sort(sorted, count, sizeof(Numbered), compare_components);
    for (size_t c = 0; c < count; c++) {
        space->components.at[c] = sorted[c].component;
        renumbered[sorted[c].number] = c;
    }
    for (size_t c = 0; c < space->cells.len; c++)
        space->cells.at[c].component = renumbered[space->cells.at[c].component];
    mem_free(sorted);
    mem_free(renumbered);
}

bool free_space_find(FreeSpace *space, const Sketch sketches[2], Radius eps, bool strict,
                     size_t most_cells, const Deadline *deadline) {
    *space = (FreeSpace){0};
    Rope rope = rope_of(sketches, eps.squared, strict);
    if (!scan(space, &rope, eps, most_cells, deadline) || !project(space, &rope, eps, deadline)) {
        free_space_clear(space);
        return false;
    }
    sort_components(space);
    return true;
}

void free_space_clear(FreeSpace *space) {
    VEC_CLEAR(space->components);
    VEC_CLEAR(space->cells);
}

bool components_find(Components *components, const Chain chains[2], Radius eps,
                     const Deadline *deadline) {
    Sketch sketches[2];
    for (int side = 0; side < 2; side++)
        sketch_init(&sketches[side], chains[side]);
    FreeSpace space;
    bool has_all = free_space_find(&space, sketches, eps, false, NONE, deadline);
    *components = space.components;
    VEC_CLEAR(space.cells);
    for (int side = 0; side < 2; side++)
        sketch_clear(&sketches[side]);
    return has_all;
}
