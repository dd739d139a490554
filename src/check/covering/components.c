/* The free pairs of a cell are convex, so they are in one component. Two cells that share a side
 * are joined if that has a free pair. Those that share only a free corner are joined by way of the
 * other two cells around it, so no more need be looked at. */
#include "check/covering/components.h"

#define MAX_CELL_MILLIONS 100

/* NONE if it is not listed. */
static size_t cell_at(const Components *c, size_t column, size_t row) {
    size_t low = c->column_starts[column], high = c->column_starts[column + 1];
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (c->rows.at[middle] == row)
            return middle;
        if (c->rows.at[middle] < row)
            low = middle + 1;
        else
            high = middle;
    }
    return NONE;
}

/* It shortens the way for the next time. */
static size_t first_cell(const Components *c, size_t cell) {
    size_t *earlier = c->earlier.at;
    while (earlier[cell] != cell) {
        earlier[cell] = earlier[earlier[cell]];
        cell = earlier[cell];
    }
    return cell;
}

/* Both cells have a free pair, so both are listed. */
static void join(const Components *c, size_t cell, size_t neighbour) {
    assert(neighbour != NONE);
    size_t a = first_cell(c, cell), b = first_cell(c, neighbour);
    c->earlier.at[greater_count(a, b)] = lesser_count(a, b);
}

static void add_column(Components *c, const Pair *pair, Relation relation, size_t i) {
    const Chain *p = &pair->chains[SIDE_P], *q = &pair->chains[SIDE_Q];
    List near = edges_near(pair->eps.length, q, &p->vertices[i], edge_end(p, i));
    for (size_t n = 0; n < near.count; n++) {
        size_t j = near.at[n], cell = c->rows.count;
        list_add(&c->rows, j);
        list_add(&c->earlier, cell);
        c->column_starts[i + 1] = c->rows.count;
        if (i > 0 && is_free_beside(&pair->eps, relation, &p->vertices[i], q, j))
            join(c, cell, cell_at(c, i - 1, j));
        if (j > 0 && is_free_beside(&pair->eps, relation, &q->vertices[j], p, i))
            join(c, cell, cell_at(c, i, j - 1));
    }
    discard(near.at);
}

Components find_components(const Pair *pair, Relation relation) {
    size_t columns = edge_count(&pair->chains[SIDE_P]);
    Components c = {.column_starts = allocate(columns + 1, sizeof(size_t))};
    for (size_t i = 0; i < columns; i++) {
        c.column_starts[i + 1] = c.rows.count;
        add_column(&c, pair, relation, i);
        if (c.rows.count > MAX_CELL_MILLIONS * MILLION)
            give_up("more than " QUOTED_MILLIONS(MAX_CELL_MILLIONS) " cells may be free");
    }
    return c;
}

size_t component_of(const Components *c, const size_t edges[2]) {
    size_t cell = cell_at(c, edges[SIDE_P], edges[SIDE_Q]);
    return cell == NONE ? NONE : first_cell(c, cell);
}

void discard_components(const Components *c) {
    discard(c->column_starts);
    discard(c->rows.at);
    discard(c->earlier.at);
}
