#include "station/search.h"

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
    positions_normalise(&grid->pending[0]);
    positions_normalise(&grid->pending[1]);
    if (grid->points.len + grid->pending[0].len + grid->pending[1].len > MAX_BREAKPOINTS)
        search->solution->stopped = "the search needs more than 3,000,000 breakpoints";
    return !search_done(search, "placing breakpoints") && grid_commit(grid, search->deadline);
}

void search_offer_cover(Search *search, Cover *cover) {
    Solution *s = search->solution;
    if (cover_pitches(cover) < s->upper && cover_is_valid(cover, search->instance)) {
        cover_clear(&s->cover);
        s->cover = *cover;
        s->upper = cover_pitches(cover);
        s->used_z3 = false;
        *cover = (Cover){0};
    }
    cover_clear(cover);
}

void search_offer_completion(Search *search, Cover *stations, size_t limit) {
    if (greedy_complete(stations, search->instance, search->pinches, limit, search->deadline))
        search_offer_cover(search, stations);
    cover_clear(stations);
}

void search_offer_refutation(Search *search, Refutation *refutation) {
    Solution *s = search->solution;
    if (refutation->stations + 2 > s->lower) {
        refutation_clear(&s->refutation);
        s->refutation = *refutation;
        s->lower = refutation->stations + 2;
        *refutation = (Refutation){0};
    }
    refutation_clear(refutation);
}

Weights search_offer_weights(Search *search, const RowSet *set) {
    Weights weights = weights_measure(set, grid_cell_count(&search->grid));
    Refutation refutation = {
        .stations = weights_bound(weights), .method = BY_WEIGHTS, .scale = weights.scale};
    if (refutation.stations + 2 <= search->solution->lower)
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

void search_add_ends(const Search *search, Indices *cells) {
    for (int side = 0; side < 2; side++) {
        VEC_PUSH(*cells, grid_cells(&search->grid, side).first);
        VEC_PUSH(*cells, grid_cells(&search->grid, side).last);
    }
    indices_normalise(cells);
}
