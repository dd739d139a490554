#include "station/search/search.h"

#include "station/greedy.h"

bool search_done(Search *search, const char *stage) {
    Solution *s = search->solution;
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
                                  &(Progress){s->lower, s->upper, search->grid.points.len, stage});
    return s->stopped != NULL;
}

bool search_commit(Search *search) {
    Grid *grid = &search->grid;
    if (grid_prepare(grid) > MAX_BREAKPOINTS)
        search->solution->stopped = "the search needs more than 3,000,000 breakpoints";
    return !search_done(search, "placing breakpoints") && grid_commit(grid, search->deadline);
}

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
    Greedy greedy = {search->instance, search->pinches, limit, search->deadline, GREEDY_BITS};
    return greedy_complete(stations, NULL, &greedy);
}

void search_offer_completion(Search *search, Cover *stations, size_t limit) {
    if (search_complete(search, stations, limit))
        search_offer_cover(search, stations);
    cover_clear(stations);
}

void search_offer_refutation(Search *search, Refutation *refutation) {
    Solution *s = search->solution;
    if (refutation->stations + search->instance->fixed > s->lower) {
        refutation_clear(&s->refutation);
        s->refutation = *refutation;
        s->lower = refutation->stations + search->instance->fixed;
        *refutation = (Refutation){0};
    }
    refutation_clear(refutation);
}

Weights search_offer_weights(Search *search, const RowSet *set) {
    Weights weights = weights_measure(set, &search->grid);
    Refutation refutation = {
        .stations = weights_bound(weights), .method = BY_WEIGHTS, .scale = weights.scale};
    if (refutation.stations + search->instance->fixed <= search->solution->lower)
        return weights;
    Indices rows = {0};
    for (size_t r = 0; r < set->rows.len; r++)
        if (set->rows.at[r].weight)
            VEC_PUSH(rows, r);
    refutation_capture(&refutation, &search->grid, set, &rows, &(Indices){0});
    search_offer_refutation(search, &refutation);
    VEC_CLEAR(rows);
    return weights;
}

bool search_find_empty_row(Search *search, const RowSet *set, const Matrix *matrix) {
    size_t row = matrix_empty_row(matrix);
    if (row == NONE)
        return false;
    Solution *s = search->solution;
    s->impossible = true;
    refutation_clear(&s->refutation);
    s->refutation = (Refutation){0};
    refutation_capture(&s->refutation, &search->grid, set, &(Indices){&row, 1, 1}, &(Indices){0});
    s->refutation.rows.at[0].weight = 0;
    return true;
}

void search_add_given(const Search *search, Indices *cells) {
    for (size_t cell = 0; cell < grid_cell_count(&search->grid); cell++)
        if (grid_has_given(&search->grid, (Run){cell, cell}))
            VEC_PUSH(*cells, cell);
    indices_normalise(cells);
}
