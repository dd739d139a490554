#include "station/grid/rows.h"

Row row_of(const Grid *grid, Run interval) {
    assert(grid_side(grid, interval.first) == grid_side(grid, interval.last));
    bool is_empty = interval.last < interval.first;
    return (Row){.from = grid_id(grid, grid_start(grid, interval.first)),
                 .to = grid_id(grid, grid_end(grid, interval.last)),
                 .closed_from = !is_empty && grid_is_breakpoint(grid, interval.first),
                 .closed_to = !is_empty && grid_is_breakpoint(grid, interval.last)};
}

Row row_of_point(const Grid *grid, const Breakpoint *point) {
    return (Row){.from = grid_id(grid, point), .to = grid_id(grid, point)};
}

/* It may be empty. */
static Run row_interval(const Grid *grid, Row row) {
    size_t from = grid_cell_of(grid, grid_point(grid, row.from));
    size_t to = grid_cell_of(grid, grid_point(grid, row.to));
    size_t first = row.closed_from ? from : from + 1;
    size_t beyond = row.closed_to ? to + 1 : to;
    return (Run){first, MAX_OF(first, beyond) - 1};
}

/* A disk is convex, so it holds the interval if it holds its ends and the vertices between. With no
 * station at a closed end, the pitch runs on past that. */
void row_centres(Runs *runs, const Grid *grid, Row row) {
    const Breakpoint *from = grid_point(grid, row.from), *to = grid_point(grid, row.to);
    assert(from->side == to->side);
    runs->len = 0;
    VEC_PUSH(*runs, grid_cells(grid, other_side(from->side)));
    grid_restrict(runs, grid, from, row.closed_from ? PAST_BEFORE : PAST_NEITHER);
    grid_restrict(runs, grid, to, row.closed_to ? PAST_AFTER : PAST_NEITHER);
    for (size_t v = from->position.vertex + 1; v <= to->position.vertex && runs->len > 0; v++)
        grid_restrict(runs, grid, grid_vertex(grid, from->side, v), PAST_NEITHER);
}

bool row_applies(const Grid *grid, Row row) {
    if (grid->instance->plain)
        return true;
    const Breakpoint *from = grid_point(grid, row.from), *to = grid_point(grid, row.to);
    size_t first = part_of_position(from->position), last = part_of_position(to->position);
    if (row.from == row.to) {
        if (!row.closed_to) /* the end of a core lies in the pitch before it */
            first = part_before_position(from->position);
    } else {
        if (!row.closed_from)
            first = part_after_position(from->position);
        if (!row.closed_to)
            last = part_before_position(to->position);
    }
    return terms_meet_core(&grid->instance->terms[from->side], first, last);
}

void rows_add(Rows *rows, Row row) {
    VEC_PUSH(*rows, (WeightedRow){.row = row});
}

static int compare_intervals(Row a, Row b) {
    if (a.from != b.from)
        return a.from < b.from ? -1 : 1;
    if (a.to != b.to)
        return a.to < b.to ? -1 : 1;
    if (a.closed_from != b.closed_from)
        return b.closed_from ? -1 : 1;
    if (a.closed_to != b.closed_to)
        return b.closed_to ? -1 : 1;
    return 0;
}

static int compare_rows(const void *left, const void *right) {
    const WeightedRow *a = left, *b = right;
    int order = compare_intervals(a->row, b->row);
    if (order != 0 || a->weight == b->weight)
        return order;
    return a->weight > b->weight ? -1 : 1;
}

void rows_normalise(Rows *rows) {
    VEC_SORT(*rows, compare_rows);
    size_t kept = 0;
    for (size_t i = 0; i < rows->len; i++)
        if (kept == 0 || compare_intervals(rows->at[kept - 1].row, rows->at[i].row) != 0)
            rows->at[kept++] = rows->at[i];
    rows->len = kept;
}

RowSet row_set_empty(const Grid *grid) {
    return (RowSet){.problem.cell_count = grid_cell_count(grid)};
}

static bool is_satisfied_already(const Grid *grid, Run interval, const Runs *centres) {
    for (size_t i = 0; i < centres->len; i++)
        if (grid_has_given(grid, centres->at[i]))
            return true;
    return grid_has_given(grid, interval);
}

void row_set_add(RowSet *set, const Grid *grid, WeightedRow weighted, const Runs *centres) {
    Run interval = row_interval(grid, weighted.row);
    if (is_satisfied_already(grid, interval, centres) || !row_applies(grid, weighted.row))
        return;
    /* The runs must be in order, and the cells of P come first. */
    int side = grid_point(grid, weighted.row.from)->side;
    bool has_cells = run_length(interval) > 0;
    if (has_cells && side == SIDE_P)
        problem_add_run(&set->problem, interval);
    for (size_t i = 0; i < centres->len; i++)
        problem_add_run(&set->problem, centres->at[i]);
    if (has_cells && side == SIDE_Q)
        problem_add_run(&set->problem, interval);
    problem_end_row(&set->problem, weighted.weight);
    VEC_PUSH(set->rows, weighted.row);
}

RowSet row_set_of(const Grid *grid, const Rows *rows) {
    RowSet set = row_set_empty(grid);
    Runs centres = {0};
    for (size_t i = 0; i < rows->len; i++) {
        row_centres(&centres, grid, rows->at[i].row);
        row_set_add(&set, grid, rows->at[i], &centres);
    }
    VEC_CLEAR(centres);
    return set;
}

void row_set_append(RowSet *set, const RowSet *more) {
    for (size_t i = 0; i < more->rows.len; i++)
        VEC_PUSH(set->rows, more->rows.at[i]);
    problem_append(&set->problem, &more->problem);
}

WeightedRow row_set_get(const RowSet *set, size_t index) {
    assert(index < set->rows.len && set->rows.len == problem_row_count(&set->problem));
    return (WeightedRow){set->rows.at[index], set->problem.weights.at[index]};
}

void row_set_clear(RowSet *set) {
    VEC_CLEAR(set->rows);
    problem_clear(&set->problem);
}
