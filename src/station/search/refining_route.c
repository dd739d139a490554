#include "station/search/refining_route.h"

#include "station/centres.h"
#include "station/grid/violated.h"
#include "station/realise/realise.h"
#include "station/search/sweeper.h"
#include "station/search/tangled_route.h"

enum {
    /* Real stations are tried once at most one pitch in this many fails a row. Sooner brings new
     * breakpoints earlier, but most of them for schemes that the rows alone would rule out. */
    MOSTLY_VALID = 8,
    /* The first greedy cover is given up at this many times the budget, and this many more. It
     * gives useful breakpoints even when it is too large, but may be astronomically so. */
    GREEDY_EXCESS = 8,
    SPARE_GREEDY_PITCHES = 10000,
    /* Mending a failed pitch takes from about one to three more stations. The first attempts, and
     * then one in this many, count on the best case: that finds better covers, and is mostly in
     * vain. */
    FEWEST_PER_FAULT = 1,
    MOST_PER_FAULT = 3,
    ATTEMPTS_PER_HOPE = 4,
    /* Mending stops at this many times the stations that it set out to beat. */
    MENDING_EXCESS = 4,
    /* With this many pitches, the sweeps take a while to pass the separable bound, or never do. */
    LONG_PITCHES = 60,
    /* The tangled route is for crowded chains, and for others once the sweeps' room has doubled
     * this often. It starts with a run of its own if the bounds differ by over one part in this
     * many.
     */
    DOUBLINGS_OF_A_TANGLE = 3,
    WIDE_GAP_SHARE = 10,
};

/* The work that the sweeps have to themselves, about half a second. Most chains are done by then.
 */
#define HEAD_START UINT64_C(1500000000)

/* For one call of Z3. It mostly answers at once or not at all, so its time grows only slowly, each
 * time that the search is stuck. */
#define FIRST_Z3_SECONDS 1.0
#define MORE_Z3_SECONDS 0.1

typedef struct {
    Search *search;
    size_t attempts, stuck_rounds;
    Allowance z3;
} Refiner;

static void add_to_grid(Grid *grid, const Positions positions[2]) {
    for (int side = 0; side < 2; side++)
        for (size_t i = 0; i < positions[side].len; i++)
            grid_add(grid, side, positions[side].at[i]);
}

/* The greedy cover is the first upper bound, and its stations are breakpoints at the right scale.
 */
static void start_greedily(Search *search) {
    size_t limit = search->limits->greedy_pitches;
    if (search->goal.too_many < limit / GREEDY_EXCESS)
        limit = GREEDY_EXCESS * search->goal.too_many + SPARE_GREEDY_PITCHES;
    Cover cover = {0};
    cover_add_forced(&cover, search->instance);
    bool complete = search_complete(search, &cover, limit);
    add_to_grid(&search->grid, cover.stations);
    if (complete)
        search_offer_cover(search, &cover);
    cover_clear(&cover);
}

/* Adds the rows that need no choice: from each breakpoint, the shortest open interval with no
 * centre. Both its ends only move forward, from gap to gap. */
static void add_first_rows(Search *search, int side) {
    const Grid *grid = &search->grid;
    Runs centres = {0};
    Run chain = grid_cells(grid, side), interval = {chain.first + 1, chain.first + 1};
    while (interval.last < chain.last) {
        Row row = row_of(grid, interval);
        row_centres(&centres, grid, row);
        if (centres.len == 0)
            rows_add(&search->rows, row);
        if (centres.len == 0 && interval.first < interval.last)
            interval.first = cell_next_of_kind(interval.first);
        else
            interval.last = cell_next_of_kind(interval.last);
    }
    VEC_CLEAR(centres);
}

static size_t id_at(const Grid *grid, int side, Position position) {
    return grid_id(grid, grid_start(grid, grid_locate(grid, side, position)));
}

static void refine(Search *search, const Realisation *attempt) {
    Grid *grid = &search->grid;
    add_to_grid(grid, attempt->points);
    if (!search_commit(search))
        return;
    for (size_t i = 0; i < attempt->wishes.len; i++) {
        Wish wish = attempt->wishes.at[i];
        rows_add(&search->rows, (Row){.from = id_at(grid, wish.side, wish.from),
                                      .to = id_at(grid, wish.side, wish.to)});
    }
}

static void halve_gap(Grid *grid, size_t gap) {
    assert(!grid_is_breakpoint(grid, gap));
    grid_add(grid, grid_side(grid, gap),
             position_between(grid_start(grid, gap)->position, grid_end(grid, gap)->position));
}

/* Halving the gaps at the stations is slow, but rules out any false scheme in the end. */
static void halve_cells(Search *search, const Indices *cells) {
    Grid *grid = &search->grid;
    for (size_t i = 0; i < cells->len; i++) {
        size_t cell = cells->at[i];
        if (grid_has_given(grid, (Run){cell, cell}))
            continue;
        if (grid_is_breakpoint(grid, cell)) {
            halve_gap(grid, cell - 1);
            halve_gap(grid, cell + 1);
        } else {
            halve_gap(grid, cell);
        }
    }
    search_commit(search);
}

static bool is_worth_mending(const Refiner *refiner, const Realisation *attempt) {
    if (attempt->cover.stations[SIDE_P].len == 0)
        return false;
    bool is_hopeful =
        refiner->attempts < ATTEMPTS_PER_HOPE || refiner->attempts % ATTEMPTS_PER_HOPE == 0;
    size_t per_fault = is_hopeful ? FEWEST_PER_FAULT : MOST_PER_FAULT;
    size_t cost = cover_cost(&attempt->cover, refiner->search->instance);
    return cost + per_fault * attempt->faults < refiner->search->solution->upper;
}

static void offer_attempt(const Refiner *refiner, Realisation *attempt, size_t stations) {
    Search *search = refiner->search;
    if (attempt->valid) {
        if (!search->instance->plain) /* every cell outside the cores got a station */
            cover_drop_spares(&attempt->cover, search->instance);
        search_offer_cover(search, &attempt->cover);
        search->solution->used_z3 = attempt->used_z3;
    } else if (is_worth_mending(refiner, attempt)) {
        size_t limit = MENDING_EXCESS * MIN_OF(search->solution->upper, stations);
        search_offer_completion(search, &attempt->cover, limit);
    }
}

static void note_stuck(Refiner *refiner) {
    Search *search = refiner->search;
    refiner->z3.seconds += MORE_Z3_SECONDS;
    refiner->stuck_rounds++;
    if (refiner->stuck_rounds > search->limits->stuck_rounds)
        search->solution->stopped = "a cover seems to fit exactly, but its stations were not found";
}

/* `has_new_rows` tells whether the next sweep will differ from this one in any case. */
static void try_cells(Refiner *refiner, const Indices *cells, bool has_new_rows) {
    Search *search = refiner->search;
    Realisation attempt;
    realise(&attempt, &search->grid, cells, refiner->z3, search->deadline);
    refiner->attempts++;
    offer_attempt(refiner, &attempt, cells->len);
    size_t points_before = search->grid.points.len;
    refine(search, &attempt);
    bool has_learnt = attempt.valid || has_new_rows || search->grid.points.len > points_before;
    if (!has_learnt && !search_done(search, "refining"))
        halve_cells(search, cells);
    if (attempt.stuck)
        note_stuck(refiner);
    realisation_clear(&attempt);
}

static void start_from_separable_bound(Search *search) {
    size_t upper = search->solution->upper;
    bool is_of_gadgets = search->rows.len > 0; /* those come from the tight route */
    if (!is_of_gadgets && upper != NONE && upper >= LONG_PITCHES &&
        !search_done(search, "counting"))
        search_offer_separable(search);
}

static void help_with_tangles(TangledRoute *tangled, const Sweeper *sweeper, uint64_t work) {
    const Solution *s = sweeper->search->solution;
    if (sweeper->work < HEAD_START ||
        (sweeper->doublings < DOUBLINGS_OF_A_TANGLE && !tangled_route_is_crowded(tangled)))
        return;
    if (tangled->turns == 0 && s->upper - s->lower > s->lower / WIDE_GAP_SHARE)
        tangled_route_run(tangled);
    else
        tangled_route_keep_up(tangled, work);
}

void refining_route_run(Search *search) {
    start_greedily(search);
    start_from_separable_bound(search);
    if (!search_commit(search))
        return;
    if (search->rows.len == 0)
        for (int side = 0; side < 2; side++)
            add_first_rows(search, side);
    Refiner refiner = {
        .search = search,
        .z3 = {.seconds = FIRST_Z3_SECONDS, .unknowns = search->limits->z3_unknowns}};
    Sweeper sweeper = sweeper_of(search);
    TangledRoute tangled = {.search = search};
    while (!search_done(search, "sweeping")) {
        Indices cells = {0};
        uint64_t work_before = sweeper.work;
        if (sweeper_run(&cells, &sweeper) && !search_done(search, "refining")) {
            search_add_given(search, &cells);
            size_t violated = violated_rows_find(&search->rows, &search->grid, &cells);
            if (violated <= cells.len / MOSTLY_VALID)
                try_cells(&refiner, &cells, violated > 0);
        }
        VEC_CLEAR(cells);
        help_with_tangles(&tangled, &sweeper, sweeper.work - work_before);
    }
    tangled_route_clear(&tangled);
}
