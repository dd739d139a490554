#include "station/grid/capture.h"

/* `is_kept` is by id, here and below. */
static void keep_cell(bool *is_kept, const Grid *grid, size_t cell) {
    is_kept[grid_id(grid, grid_start(grid, cell))] = true;
    is_kept[grid_id(grid, grid_end(grid, cell))] = true;
}

/* With the cells at its ends kept, a ball rounds to the same set of points as before. */
static void keep_ball(bool *is_kept, const Grid *grid, const Breakpoint *point) {
    is_kept[grid_id(grid, point)] = true;
    for (size_t i = 0; i < point->part_count; i++) {
        Run cells = grid_ball_part(grid, point, i)->cells;
        keep_cell(is_kept, grid, cells.first);
        keep_cell(is_kept, grid, cells.last);
    }
}

/* The centres of a row lie in the balls of its ends and of the vertices between. */
static void keep_row(bool *is_kept, const Grid *grid, Row row) {
    const Breakpoint *from = grid_point(grid, row.from), *to = grid_point(grid, row.to);
    keep_ball(is_kept, grid, from);
    keep_ball(is_kept, grid, to);
    for (size_t v = from->position.vertex + 1; v <= to->position.vertex; v++)
        keep_ball(is_kept, grid, grid_vertex(grid, from->side, v));
}

/* Returns, by id, the rank of each breakpoint among those that were copied. The caller frees it. */
static size_t *copy_breakpoints(Refutation *refutation, const Grid *grid, const bool *is_kept) {
    size_t *new_ranks = mem_alloc(grid->points.len, sizeof(size_t));
    for (int side = 0; side < 2; side++) {
        assert(refutation->breakpoints[side].len == 0);
        for (size_t rank = 0; rank < grid->order[side].len; rank++) {
            const Breakpoint *point = grid_at_rank(grid, side, rank);
            if (!is_kept[grid_id(grid, point)] && !position_is_vertex(point->position))
                continue;
            new_ranks[grid_id(grid, point)] = refutation->breakpoints[side].len;
            VEC_PUSH(refutation->breakpoints[side], point->position);
        }
    }
    return new_ranks;
}

void refutation_capture(Refutation *refutation, const Grid *grid, const RowSet *set,
                        const Indices *rows, const Indices *cells) {
    bool *is_kept = mem_alloc(grid->points.len, sizeof(bool));
    for (size_t i = 0; i < rows->len; i++)
        keep_row(is_kept, grid, row_set_get(set, rows->at[i]).row);
    for (size_t i = 0; i < cells->len; i++)
        keep_cell(is_kept, grid, cells->at[i]);
    size_t *new_ranks = copy_breakpoints(refutation, grid, is_kept);
    for (size_t i = 0; i < rows->len; i++) {
        WeightedRow weighted = row_set_get(set, rows->at[i]);
        Row row = weighted.row;
        VEC_PUSH(refutation->rows, (StatedRow){.side = grid_point(grid, row.from)->side,
                                               .from = new_ranks[row.from],
                                               .to = new_ranks[row.to],
                                               .closed_from = row.closed_from,
                                               .closed_to = row.closed_to,
                                               .weight = weighted.weight});
    }
    for (size_t i = 0; i < cells->len; i++) {
        const Breakpoint *start = grid_start(grid, cells->at[i]);
        size_t rank = new_ranks[grid_id(grid, start)];
        size_t cell =
            grid_is_breakpoint(grid, cells->at[i]) ? cell_of_rank(rank) : cell_after_rank(rank);
        VEC_PUSH(refutation->sites, (StatedSite){start->side, cell});
    }
    mem_free(is_kept);
    mem_free(new_ranks);
}
