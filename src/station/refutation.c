#include "station/refutation.h"

static void keep_cell(bool *kept, const Grid *grid, size_t cell) {
    kept[grid_id(grid, grid_start(grid, cell))] = kept[grid_id(grid, grid_end(grid, cell))] = true;
}

/* With the cells at its ends kept, a ball rounds to the same set of points as before. */
static void keep_ball(bool *kept, const Grid *grid, const Breakpoint *point) {
    kept[grid_id(grid, point)] = true;
    for (size_t i = 0; i < point->part_count; i++) {
        const BallPart *part = &grid->parts.at[point->first_part + i];
        keep_cell(kept, grid, part->cells.first);
        keep_cell(kept, grid, part->cells.last);
    }
}

void refutation_capture(Refutation *refutation, const Grid *grid, const RowSet *set,
                        const Indices *rows, const Indices *cells) {
    bool *kept = mem_alloc(grid->points.len, sizeof(bool));
    size_t *renamed = mem_alloc(grid->points.len, sizeof(size_t));
    for (size_t i = 0; i < rows->len; i++) {
        Row row = set->rows.at[rows->at[i]];
        const Breakpoint *from = &grid->points.at[row.from], *to = &grid->points.at[row.to];
        keep_ball(kept, grid, from);
        keep_ball(kept, grid, to);
        for (size_t v = from->position.vertex + 1; v <= to->position.vertex; v++)
            keep_ball(kept, grid, grid_vertex(grid, from->side, v));
    }
    for (size_t i = 0; i < cells->len; i++)
        keep_cell(kept, grid, cells->at[i]);

    size_t count = 0;
    for (int side = 0; side < 2; side++)
        for (size_t rank = 0; rank < grid->order[side].len; rank++) {
            size_t id = grid->order[side].at[rank];
            if (kept[id] || position_is_vertex(grid->points.at[id].position)) {
                renamed[id] = count++;
                VEC_PUSH(refutation->breakpoints[side], grid->points.at[id].position);
            }
        }
    for (size_t i = 0; i < rows->len; i++) {
        Row row = set->rows.at[rows->at[i]];
        row.from = renamed[row.from];
        row.to = renamed[row.to];
        VEC_PUSH(refutation->rows, row);
    }
    for (size_t i = 0; i < cells->len; i++) {
        const Breakpoint *start = grid_start(grid, cells->at[i]);
        VEC_PUSH(refutation->sites, 2 * renamed[grid_id(grid, start)] - (size_t)start->side +
                                        !grid_is_breakpoint(grid, cells->at[i]));
    }
    mem_free(kept);
    mem_free(renamed);
}

void refutation_clear(Refutation *refutation) {
    VEC_CLEAR(refutation->breakpoints[0]);
    VEC_CLEAR(refutation->breakpoints[1]);
    VEC_CLEAR(refutation->rows);
    VEC_CLEAR(refutation->sites);
    cnf_clear(&refutation->derivation.lemmas);
    VEC_CLEAR(refutation->derivation.hints);
    VEC_CLEAR(refutation->derivation.hint_ends);
}
