#include "explain/stated.h"

bool stated_init(Stated *s, const Instance *instance, const Refutation *r) {
    *s = (Stated){.lanes = {.instance = instance, .threads = 1}};
    grid_init(&s->grid, &s->lanes);
    for (int side = 0; side < 2; side++)
        for (size_t i = 0; i < r->breakpoints[side].len; i++)
            grid_add(&s->grid, side, r->breakpoints[side].at[i]);
    if (grid_commit(&s->grid, NONE, &(Deadline){0}) != GRID_READY)
        return false;
    Rows rows = {0};
    for (size_t i = 0; i < r->rows.len; i++) {
        StatedRow own = r->rows.at[i];
        Row row = {.from = grid_id(&s->grid, grid_at_rank(&s->grid, own.side, own.from)),
                   .to = grid_id(&s->grid, grid_at_rank(&s->grid, own.side, own.to)),
                   .closed_from = own.closed_from,
                   .closed_to = own.closed_to};
        VEC_PUSH(rows, (WeightedRow){row, own.weight});
    }
    s->set = row_set_of(&s->grid, &rows);
    s->allowed = grid_allowed_cells(&s->grid);
    VEC_CLEAR(rows);
    return s->set.rows.len == r->rows.len;
}

void stated_clear(Stated *s) {
    mem_free(s->allowed);
    row_set_clear(&s->set);
    grid_clear(&s->grid);
    lanes_clear(&s->lanes);
}

void refutation_copy_rows(Refutation *copy, const Refutation *r) {
    *copy = (Refutation){.stations = r->stations, .method = BY_WEIGHTS, .scale = r->scale};
    for (int side = 0; side < 2; side++)
        for (size_t i = 0; i < r->breakpoints[side].len; i++)
            VEC_PUSH(copy->breakpoints[side], r->breakpoints[side].at[i]);
    for (size_t i = 0; i < r->rows.len; i++)
        VEC_PUSH(copy->rows, r->rows.at[i]);
}
