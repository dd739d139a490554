#include "station/search/sweeper.h"

#include "hitting/order.h"
#include "hitting/packing.h"
#include "hitting/sweep.h"
#include "station/grid/capture.h"

enum {
    /* A step of a sweep takes time as the square of its states. More room at the start saves
     * doublings on hard instances, and slows every round of the easy ones. */
    FIRST_ROOM_WITH_WEIGHTS = 4000,
    FIRST_ROOM_FOR_TURNS = 500,
    /* Turns get more room after this many sweeps that move no bound, and one more for every so many
     * states that they have. Patience lets cheap sweeps finish the work, but wastes them if they
     * cannot. */
    LEAST_STALLS = 4,
    STATES_PER_STALL = 100,
    /* A linear program falls short by more the longer the chains are, and then prunes little.
     * Beyond this many pitches, or this gap between the bounds, it is not worth its time. */
    MAX_WEIGHED_PITCHES = 100,
    WIDE_GAP = 30,
};

Sweeper sweeper_of(Search *search) {
    size_t most = search->limits->states;
    return (Sweeper){.search = search,
                     .room_with_weights = MIN_OF(FIRST_ROOM_WITH_WEIGHTS, most),
                     .room_for_turns = MIN_OF(FIRST_ROOM_FOR_TURNS, most)};
}

/* The sites that the needed rows still tell apart, in the order of the sweep. */
static Indices needed_cells(const Sweep *sweep, const Indices *rows) {
    Indices cells = {0};
    bool *is_needed = matrix_needed_cells(sweep->matrix, rows);
    for (size_t i = 0; i < sweep->order->len; i++) {
        size_t cell = matrix_cell_of_site(sweep->matrix, sweep->order->at[i]);
        if (is_needed[cell])
            VEC_PUSH(cells, cell);
    }
    mem_free(is_needed);
    return cells;
}

static void offer_bound(Search *search, const RowSet *set, const Sweep *sweep,
                        const SweepResult *result) {
    assert(result->complete);
    size_t stations = result->found ? result->cells.len : sweep->budget + 1;
    if (!search_would_gain(search, stations))
        return;
    Refutation refutation = {
        .stations = stations, .method = BY_SWEEP, .scale = sweep->weights.scale};
    Indices cells = needed_cells(sweep, &result->rows);
    refutation_capture(&refutation, &search->grid, set, &result->rows, &cells);
    search_offer_refutation(search, &refutation);
    VEC_CLEAR(cells);
}

static void double_room(Sweeper *sweeper, size_t *room) {
    Search *search = sweeper->search;
    sweeper->doublings++;
    if (*room >= search->limits->states)
        search->solution->stopped = "the chains are too tangled for the sweep";
    *room *= 2;
}

/* The stations that a sweep may use. Weights prune best when the budget is tight; without them, any
 * budget that still matters costs the same. */
static size_t choose_budget(const Search *search, const Matrix *matrix, Weights weights) {
    const Solution *s = search->solution;
    if (weights.total > 0)
        return search_stations_of(search, s->lower);
    size_t most = MIN_OF(s->upper - 1, search->goal.too_many);
    most = MIN_OF(most, search_pitches_of(search, matrix_site_count(matrix)));
    return search_stations_of(search, MAX_OF(most, s->lower));
}

/* Weights prune only near their own bound, so they do not help to close a wide gap. */
static bool is_wide_open(const Search *search) {
    const Solution *s = search->solution;
    return s->upper != NONE && MIN_OF(s->upper, search->goal.too_many) > s->lower + WIDE_GAP;
}

static bool is_for_weights(const Search *search, const Matrix *matrix) {
    return packing_is_quick(matrix) && !is_wide_open(search) &&
           search->solution->lower <= MAX_WEIGHED_PITCHES;
}

static void reweigh(Sweeper *sweeper, RowSet *set, const Matrix *matrix,
                    const SweepResult *result) {
    Search *search = sweeper->search;
    if (result->complete || deadline_passed(search->deadline))
        return;
    packing_weigh(&set->problem, matrix, search->deadline);
    search_offer_weights(search, set);
    search->rows.len = 0;
    for (size_t r = 0; r < set->rows.len; r++)
        VEC_PUSH(search->rows, row_set_get(set, r));
    if (!result->found)
        double_room(sweeper, &sweeper->room_with_weights);
}

static void take_turns(Sweeper *sweeper, const SweepResult *result) {
    const Solution *s = sweeper->search->solution;
    bool was_cramped = result->relaxed || !result->complete;
    size_t gap = s->upper - s->lower;
    sweeper->stalls = was_cramped && gap == sweeper->gap ? sweeper->stalls + 1 : 0;
    sweeper->gap = gap;
    sweeper->drops_states = result->relaxed && !is_wide_open(sweeper->search);
    /* A sweep that gave neither a bound nor cells brings no new rows, so waiting would not help. */
    size_t patience = LEAST_STALLS;
    if (result->complete || result->found)
        patience += sweeper->room_for_turns / STATES_PER_STALL;
    if (sweeper->stalls > patience) {
        sweeper->stalls = 0;
        double_room(sweeper, &sweeper->room_for_turns);
    }
}

static bool sweep_matrix(Indices *cells, Sweeper *sweeper, RowSet *set, const Matrix *matrix) {
    Search *search = sweeper->search;
    Indices order = {0};
    order_sites(&order, matrix);
    Weights weights = search_offer_weights(search, set);
    bool with_weights = is_for_weights(search, matrix);
    Sweep sweep = {.matrix = matrix,
                   .order = &order,
                   .weights = weights,
                   .budget = choose_budget(search, matrix, weights),
                   .max_states =
                       with_weights ? sweeper->room_with_weights : sweeper->room_for_turns,
                   .deadline = search->deadline,
                   .may_relax = !with_weights && !sweeper->drops_states};
    SweepResult result = sweep_run(&sweep);
    sweeper->work += result.work;
    if (result.complete)
        offer_bound(search, set, &sweep, &result);
    if (with_weights)
        reweigh(sweeper, set, matrix, &result);
    else
        take_turns(sweeper, &result);
    *cells = result.cells;
    VEC_CLEAR(result.rows);
    VEC_CLEAR(order);
    return result.found;
}

bool sweeper_run(Indices *cells, Sweeper *sweeper) {
    Search *search = sweeper->search;
    if (is_wide_open(search))
        for (size_t r = 0; r < search->rows.len; r++)
            search->rows.at[r].weight = 0;
    rows_normalise(&search->rows);
    RowSet set = row_set_of(&search->grid, &search->rows);
    Matrix matrix;
    bool found = false;
    if (!search_matrix(&matrix, search, &set))
        search->solution->stopped =
            "the rows hold more than " QUOTED_MILLIONS(MAX_ENTRIES_MILLIONS) " sites";
    else if (!search_find_empty_row(search, &set, &matrix))
        found = sweep_matrix(cells, sweeper, &set, &matrix);
    matrix_clear(&matrix);
    row_set_clear(&set);
    return found;
}
