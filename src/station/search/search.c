#include "station/search/search.h"

#include "station/centres.h"
#include "station/greedy.h"
#include "station/grid/capture.h"

bool search_done(Search *search, const char *stage) {
    Solution *s = search->solution;
    assert(s->lower <= s->upper || real_pool_fault(search->instance->pool));
    if (solution_meets(s, search->goal)) {
        s->stopped = NULL;
        return true;
    }
    if (!s->stopped && deadline_passed(search->deadline))
        s->stopped = deadline_cause(search->deadline);
    if (!s->stopped)
        s->stopped = real_pool_fault(search->instance->pool);
    if (!s->stopped && search->options->progress)
        search->options->progress(search->options->context,
                                  &(Progress){.lower = s->lower,
                                              .upper = s->upper,
                                              .breakpoints = search->grid.points.len,
                                              .stage = stage});
    return s->stopped != NULL;
}

bool search_commit(Search *search) {
    if (search_done(search, "placing breakpoints"))
        return false;
    GridOutcome outcome = grid_commit(&search->grid, search->limits->breakpoints, search->deadline);
    if (outcome == GRID_TOO_LARGE)
        search->solution->stopped =
            "the search needs more than " QUOTED_MILLIONS(MAX_BREAKPOINTS_MILLIONS) " breakpoints";
    return outcome == GRID_READY;
}

/* Every cover that the search finds passes this one gate. */
void search_offer_cover(Search *search, Cover *cover) {
    Solution *s = search->solution;
    size_t cost = cover_cost(cover, search->instance);
    if (cost < s->upper && cover_is_valid(cover, search->instance)) {
        cover_clear(&s->cover);
        s->cover = *cover;
        s->upper = cost;
        s->coverable = true;
        s->used_z3 = false;
        *cover = (Cover){0};
    }
    cover_clear(cover);
}

bool search_complete(const Search *search, Cover *stations, size_t limit) {
    Greedy greedy = {.instance = search->instance,
                     .pinches = search->pinches,
                     .limit = limit,
                     .deadline = search->deadline,
                     .bits = GREEDY_BITS};
    return greedy_complete(stations, NULL, &greedy);
}

void search_offer_completion(Search *search, Cover *stations, size_t limit) {
    if (search_complete(search, stations, limit))
        search_offer_cover(search, stations);
    cover_clear(stations);
}

bool search_would_gain(const Search *search, size_t stations) {
    return search_pitches_of(search, stations) > search->solution->lower;
}

void search_offer_refutation(Search *search, Refutation *refutation) {
    Solution *s = search->solution;
    if (search_would_gain(search, refutation->stations)) {
        refutation_clear(&s->refutation);
        s->refutation = *refutation;
        s->lower = search_pitches_of(search, refutation->stations);
        *refutation = (Refutation){0};
    }
    refutation_clear(refutation);
}

Weights search_offer_weights(Search *search, const RowSet *set) {
    bool *allowed = grid_allowed_cells(&search->grid);
    Weights weights = weights_measure(&set->problem, allowed);
    mem_free(allowed);
    Refutation refutation = {
        .stations = weights_bound(weights), .method = BY_WEIGHTS, .scale = weights.scale};
    if (!search_would_gain(search, refutation.stations))
        return weights;
    Indices rows = {0};
    for (size_t r = 0; r < set->rows.len; r++)
        if (row_set_get(set, r).weight > 0)
            VEC_PUSH(rows, r);
    refutation_capture(&refutation, &search->grid, set, &rows, &(Indices){0});
    search_offer_refutation(search, &refutation);
    VEC_CLEAR(rows);
    return weights;
}

/* Frees `allowed`. */
static bool build_matrix(Matrix *matrix, const Search *search, const RowSet *set, bool *allowed) {
    assert(set->problem.cell_count == grid_cell_count(&search->grid));
    bool fits =
        matrix_init(matrix, &set->problem, allowed, search->limits->entries, search->lanes.threads);
    mem_free(allowed);
    return fits;
}

bool search_matrix(Matrix *matrix, const Search *search, const RowSet *set) {
    return build_matrix(matrix, search, set, grid_allowed_cells(&search->grid));
}

bool search_matrix_of_breakpoints(Matrix *matrix, const Search *search, const RowSet *set) {
    return build_matrix(matrix, search, set, grid_allowed_breakpoints(&search->grid));
}

bool search_find_empty_row(Search *search, const RowSet *set, const Matrix *matrix) {
    size_t row = matrix_empty_row(matrix);
    if (row == NONE)
        return false;
    Solution *s = search->solution;
    s->impossible = true;
    refutation_clear(&s->refutation);
    s->refutation = (Refutation){0};
    refutation_capture(&s->refutation, &search->grid, set, &(Indices){.at = &row, .len = 1},
                       &(Indices){0});
    s->refutation.rows.at[0].weight = 0;
    return true;
}

void search_add_given(const Search *search, Indices *cells) {
    for (size_t cell = 0; cell < grid_cell_count(&search->grid); cell++)
        if (grid_has_given(&search->grid, (Run){cell, cell}))
            VEC_PUSH(*cells, cell);
    indices_normalise(cells);
}
