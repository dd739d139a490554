/* The general route. A sweep over the rows so far gives a lower bound, and cells for as many
 * stations. Either real stations fit the same scheme, or the attempt yields breakpoints and rows
 * against it, at every place along the chains where it fails. */
#include "hitting/order.h"
#include "hitting/sweep.h"
#include "station/search/search.h"

enum {
    MOSTLY_VALID = 8, /* real stations are tried once at most one pitch in this many fails a row */
    FIRST_STATES = 4000,
    FIRST_RELAXED_STATES = 500,
    MAX_STATES = 256000,
    LEAST_STALLS = 4,
    STATES_PER_STALL = 100,
    MAX_WEIGHED_PITCHES = 100,
    WIDE_GAP = 30,
    MAX_STUCK_ROUNDS = 100,
    ROUNDS_PER_COMPLETION = 4,
    SPARE_GREEDY_PITCHES = 10000,
};

typedef struct {
    Search *search;
    size_t max_states, max_relaxed_states;
    size_t attempts, stuck_rounds;
    size_t gap, stalls; /* between the bounds, and for how many cramped sweeps it has stood */
    bool drops_states;
    double z3_seconds;
} Refiner;

/* The greedy cover is the first upper bound, and its stations are breakpoints at the right scale.
 */
static void start_greedily(Search *search) {
    Cover cover = {0};
    size_t limit = MAX_GREEDY_PITCHES;
    if (search->goal.too_many < limit / 8)
        limit = 8 * search->goal.too_many + SPARE_GREEDY_PITCHES;
    cover_add_forced(&cover, search->instance);
    bool complete = search_complete(search, &cover, limit);
    for (int side = 0; side < 2; side++)
        for (size_t i = 0; i < cover.stations[side].len; i++)
            grid_add(&search->grid, side, cover.stations[side].at[i]);
    if (complete)
        search_offer_cover(search, &cover);
    cover_clear(&cover);
}

/* Adds the rows that need no choice: from each breakpoint, the shortest interval with no
 * centre. */
static void add_first_rows(Search *search) {
    const Grid *grid = &search->grid;
    Runs centres = {0};
    for (int side = 0; side < 2; side++) {
        Run cells = grid_cells(grid, side);
        for (size_t first = cells.first + 1, last = first; last < cells.last;) {
            Row row = row_of(grid, (Run){first, last});
            row_centres(&centres, grid, row);
            if (centres.len == 0)
                VEC_PUSH(search->rows, row);
            if (centres.len == 0 && first + 2 <= last)
                first += 2;
            else
                last += 2;
        }
    }
    VEC_CLEAR(centres);
}

static void record_bound(Search *search, const Sweep *sweep, const SweepResult *result) {
    size_t stations = result->found ? result->cells.len : sweep->budget + 1;
    if (stations + search->instance->fixed <= search->solution->lower)
        return;
    Refutation refutation = {
        .stations = stations, .method = BY_SWEEP, .scale = sweep->weights.scale};
    Indices cells = {0};
    bool *needed = matrix_needed_cells(sweep->matrix, sweep->set, &result->rows, &search->grid);
    for (size_t i = 0; i < sweep->order->len; i++)
        if (needed[sweep->matrix->cells.at[sweep->order->at[i]]])
            VEC_PUSH(cells, sweep->matrix->cells.at[sweep->order->at[i]]);
    mem_free(needed);
    refutation_capture(&refutation, &search->grid, sweep->set, &result->rows, &cells);
    search_offer_refutation(search, &refutation);
    VEC_CLEAR(cells);
}

static void double_states(Search *search, size_t *max_states) {
    if (*max_states >= MAX_STATES)
        search->solution->stopped = "the chains are too tangled for the sweep";
    *max_states *= 2;
}

/* Fresh weights, to prune the next sweep. */
static void reweigh(Search *search, RowSet *set, const Matrix *matrix) {
    weights_search(set, matrix, false, search->deadline);
    search_offer_weights(search, set);
    search->rows.len = 0;
    for (size_t r = 0; r < set->rows.len; r++)
        VEC_PUSH(search->rows, set->rows.at[r]);
}

/* The stations that a sweep may use. Weights prune best when the budget is tight; without them, any
 * budget that still matters costs the same. */
static size_t choose_budget(const Search *search, const Matrix *matrix, Weights weights) {
    const Solution *s = search->solution;
    size_t fixed = search->instance->fixed;
    size_t most = MIN_OF(MIN_OF(s->upper - 1, search->goal.too_many), matrix->cells.len + fixed);
    return (weights.total ? s->lower : MAX_OF(most, s->lower)) - fixed;
}

/* Weights prune only near their own bound, so they do not help to close a wide gap. */
static bool is_wide_open(const Search *search) {
    const Solution *s = search->solution;
    return s->upper != NONE && MIN_OF(s->upper, search->goal.too_many) > s->lower + WIDE_GAP;
}

/* Where the gap is small and CLP is quick, a sweep that runs out of room is helped by weights. */
static bool is_for_weights(const Search *search, const Matrix *matrix) {
    return weights_are_quick(matrix) && !is_wide_open(search) &&
           search->solution->lower <= MAX_WEIGHED_PITCHES;
}

/* Elsewhere two kinds of sweep take turns at the tangles. One leaves out rows, which costs the
 * lower bound little; the other drops states, and still hits every row. They get more room once
 * both bounds stall, and the more they have, the longer that must last. */
static void take_turns(Refiner *refiner, const SweepResult *result) {
    const Solution *s = refiner->search->solution;
    bool cramped = result->relaxed || !result->complete;
    refiner->stalls = cramped && s->upper - s->lower == refiner->gap ? refiner->stalls + 1 : 0;
    refiner->gap = s->upper - s->lower;
    refiner->drops_states = result->relaxed && !is_wide_open(refiner->search);
    if (refiner->stalls > LEAST_STALLS + refiner->max_relaxed_states / STATES_PER_STALL ||
        (!result->complete && !result->found && refiner->stalls > LEAST_STALLS)) {
        refiner->stalls = 0;
        double_states(refiner->search, &refiner->max_relaxed_states);
    }
}

static bool sweep_matrix(Refiner *refiner, Indices *cells, RowSet *set, const Matrix *matrix) {
    Search *search = refiner->search;
    Indices order = {0};
    order_sites(&order, matrix);
    Weights weights = search_offer_weights(search, set);
    bool weighing = is_for_weights(search, matrix);
    Sweep sweep = {.set = set,
                   .matrix = matrix,
                   .order = &order,
                   .weights = weights,
                   .budget = choose_budget(search, matrix, weights),
                   .max_states = weighing ? refiner->max_states : refiner->max_relaxed_states,
                   .deadline = search->deadline,
                   .may_relax = !weighing && !refiner->drops_states};
    SweepResult result = sweep_run(&sweep);
    if (result.complete)
        record_bound(search, &sweep, &result);
    if (!weighing) {
        take_turns(refiner, &result);
    } else if (!result.complete && !deadline_passed(search->deadline)) {
        reweigh(search, set, matrix);
        if (!result.found)
            double_states(search, &refiner->max_states);
    }
    *cells = result.cells;
    VEC_CLEAR(result.rows);
    VEC_CLEAR(order);
    return result.found;
}

/* Raises the lower bound if it can. True, with the cells, if fewer stations than the best cover's
 * hit every row so far. */
static bool run_sweep(Refiner *refiner, Indices *cells) {
    Search *search = refiner->search;
    RowSet set;
    Matrix matrix;
    for (size_t r = 0; is_wide_open(search) && r < search->rows.len; r++)
        search->rows.at[r].weight = 0;
    rows_normalise(&search->rows);
    row_set_init(&set, &search->grid, &search->rows);
    bool fits = matrix_init(&matrix, &set, &search->grid, false);
    if (!fits)
        search->solution->stopped = "the rows hold more than 30,000,000 sites";
    bool found = fits && !search_find_empty_row(search, &set, &matrix) &&
                 sweep_matrix(refiner, cells, &set, &matrix);
    matrix_clear(&matrix);
    row_set_clear(&set);
    return found;
}

static size_t id_at(const Grid *grid, int side, Position position) {
    return grid_id(grid, grid_start(grid, grid_locate(grid, side, position)));
}

static void refine(Search *search, const Realisation *attempt) {
    Grid *grid = &search->grid;
    for (int side = 0; side < 2; side++)
        for (size_t i = 0; i < attempt->points[side].len; i++)
            grid_add(grid, side, attempt->points[side].at[i]);
    if (!search_commit(search))
        return;
    for (size_t i = 0; i < attempt->wishes.len; i++) {
        Wish wish = attempt->wishes.at[i];
        VEC_PUSH(search->rows, (Row){.from = id_at(grid, wish.side, wish.from),
                                     .to = id_at(grid, wish.side, wish.to)});
    }
}

/* Halving the stations' cells is slow, but rules out any false scheme in the end. */
static void halve_cells(Search *search, const Indices *cells) {
    Grid *grid = &search->grid;
    for (size_t i = 0; i < cells->len; i++) {
        size_t cell = cells->at[i];
        int side = grid_side(grid, cell);
        bool point = grid_is_breakpoint(grid, cell);
        if (grid_has_given(grid, (Run){cell, cell}))
            continue;
        for (size_t gap = cell - point; gap <= cell + point; gap += 2)
            grid_add(
                grid, side,
                position_between(grid_start(grid, gap)->position, grid_end(grid, gap)->position));
    }
    search_commit(search);
}

/* Mending a fault takes from about one to three more stations. */
static bool is_worth_completing(const Refiner *refiner, const Realisation *attempt) {
    if (attempt->cover.stations[0].len == 0)
        return false;
    size_t round = refiner->attempts;
    bool hopeful = round % ROUNDS_PER_COMPLETION == 0 || round < ROUNDS_PER_COMPLETION;
    return cover_cost(&attempt->cover, refiner->search->instance) +
               (hopeful ? 1 : 3) * attempt->faults <
           refiner->search->solution->upper;
}

static void try_cells(Refiner *refiner, const Indices *cells, bool violated) {
    Search *search = refiner->search;
    Realisation attempt;
    realise(&attempt, &search->grid, cells, refiner->z3_seconds, search->deadline);
    refiner->attempts++;
    if (attempt.valid) {
        if (!search->instance->plain)
            cover_drop_spares(&attempt.cover, search->instance);
        search_offer_cover(search, &attempt.cover);
        search->solution->used_z3 = attempt.used_z3;
    } else if (is_worth_completing(refiner, &attempt)) {
        search_offer_completion(search, &attempt.cover,
                                MIN_OF(search->solution->upper, cells->len) * 4);
    }
    size_t points = search->grid.points.len;
    refine(search, &attempt);
    if (attempt.stuck)
        refiner->z3_seconds += 0.1;
    if (!attempt.valid && !violated && points == search->grid.points.len &&
        !search_done(search, "refining"))
        halve_cells(search, cells);
    if (attempt.stuck && ++refiner->stuck_rounds > MAX_STUCK_ROUNDS)
        search->solution->stopped = "a cover seems to fit exactly, but its stations were not found";
    realisation_clear(&attempt);
}

void search_refining_route(Search *search) {
    start_greedily(search);
    if (!search_commit(search))
        return;
    if (search->rows.len == 0)
        add_first_rows(search);
    Refiner refiner = {.search = search,
                       .max_states = FIRST_STATES,
                       .max_relaxed_states = FIRST_RELAXED_STATES,
                       .z3_seconds = 1};
    while (!search_done(search, "sweeping")) {
        Indices cells = {0};
        if (run_sweep(&refiner, &cells) && !search_done(search, "refining")) {
            search_add_given(search, &cells);
            size_t violated = rows_find_violated(&search->rows, &search->grid, &cells);
            if (violated <= cells.len / MOSTLY_VALID)
                try_cells(&refiner, &cells, violated > 0);
        }
        VEC_CLEAR(cells);
    }
}
