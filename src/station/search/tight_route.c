/* The route for instances that are full of ties, as gadgets are. */
#include "hitting/tight.h"
#include "station/grid/seed.h"
#include "station/search/search.h"

enum {
    CIRCLE_ROUNDS = 2,
    ROWS_PER_BREAKPOINT = 60,
    MAX_EXTRA_STATIONS = 4,
};

/* The share of ties above which an instance counts as made of gadgets. */
#define GADGET_TIES 0.4

static void try_breakpoints(Search *search, const Tight *tight, size_t extra) {
    Indices cells = {0};
    if (!search_done(search, "looking for a cover") &&
        tight_find_breakpoints(&cells, tight, extra)) {
        Cover cover = {0};
        search_add_given(search, &cells);
        for (size_t i = 0; i < cells.len; i++) {
            const Breakpoint *point = grid_start(&search->grid, cells.at[i]);
            if (grid_is_breakpoint(&search->grid, cells.at[i]))
                VEC_PUSH(cover.stations[point->side], point->position);
        }
        cover_normalise(&cover, search->instance->chains);
        if (!search->instance->plain || cover_pitches(&cover) > search->solution->lower)
            cover_drop_spares(&cover, search->instance);
        search_offer_cover(search, &cover);
    }
    VEC_CLEAR(cells);
}

static void try_budget(Search *search, const Tight *tight) {
    if (search_done(search, "refuting with SAT"))
        return;
    Refutation refutation = {0};
    OutsideSat *outside = search->options->outside;
    if (outside && tight->budget + search->instance->fixed == search->goal.too_many) {
        if (tight_refute_by(&refutation, &outside->formula, tight, outside->proof))
            search_offer_refutation(search, &refutation);
        else
            search->solution->stopped = "left to an outside solver";
        return;
    }
    if (!tight_refute(&refutation, tight)) {
        try_breakpoints(search, tight, 0);
        return;
    }
    search_offer_refutation(search, &refutation);
    for (size_t extra = 1; extra <= MAX_EXTRA_STATIONS; extra++)
        if (search->solution->upper > tight->budget + search->instance->fixed + extra)
            try_breakpoints(search, tight, extra);
}

/* Weighs the rows, and tries the budget that this gives unless the bounds are past it. Returns what
 * weights_search does. */
static bool try_weights(Search *search, RowSet *set, const Matrix *matrix, bool by_classes) {
    bool final = weights_search(set, matrix, by_classes, search->deadline);
    Weights weights = search_offer_weights(search, set);
    Tight tight = {&search->grid, set, matrix, weights, weights_bound(weights), search->deadline};
    if (tight.budget + search->instance->fixed >= search->solution->lower)
        try_budget(search, &tight);
    return final;
}

/* False if the grid has too many rows to list. */
static bool try_grid(Search *search) {
    const Grid *grid = &search->grid;
    RowSet set;
    bool listed =
        row_set_init_all(&set, grid, ROWS_PER_BREAKPOINT * grid->points.len, search->deadline);
    Matrix matrix = {0};
    listed =
        listed && !search_done(search, "weighing rows") && matrix_init(&matrix, &set, grid, false);
    if (listed && !search_find_empty_row(search, &set, &matrix)) {
        if (!try_weights(search, &set, &matrix, true) && weights_are_quick(&matrix) &&
            !search_done(search, "weighing rows"))
            try_weights(search, &set, &matrix, false);
        search->rows.len = 0;
        for (size_t r = 0; r < matrix.rows.len; r++)
            if (set.rows.at[matrix.rows.at[r]].weight)
                VEC_PUSH(search->rows, set.rows.at[matrix.rows.at[r]]);
    }
    matrix_clear(&matrix);
    row_set_clear(&set);
    return listed;
}

void search_tight_route(Search *search) {
    for (int round = 0; round < CIRCLE_ROUNDS && seed_circles(&search->grid, false) > GADGET_TIES;
         round++) {
        if (search_done(search, "placing breakpoints"))
            return;
        size_t before = search->grid.points.len;
        seed_circles(&search->grid, true);
        if (!search_commit(search) || (round > 0 && search->grid.points.len == before) ||
            !try_grid(search))
            return;
    }
}
