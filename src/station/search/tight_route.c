#include "station/search/tight_route.h"

#include "hitting/packing.h"
#include "station/centres.h"
#include "station/grid/all_rows.h"
#include "station/grid/capture.h"
#include "station/grid/seed.h"

enum {
    /* Each round adds the points at distance eps from all breakpoints. One more reaches stations
     * that hang on a longer line of ties, and may multiply the grid. */
    CIRCLE_ROUNDS = 2,
    /* More takes on denser grids, where the refining route is usually quicker. */
    ROWS_PER_BREAKPOINT = 60,
    /* After a budget is refuted, covers with up to this many more stations are sought. Each costs a
     * run of CaDiCaL, and may spare the refining route its work. */
    MAX_EXTRA_STATIONS = 4,
};

/* The share of ties above which an instance counts as made of gadgets. If it is too low, ordinary
 * curves pay for a list of rows that settles nothing; if too high, gadgets take the slower route.
 */
#define GADGET_TIES 0.4

/* One grid's rows, and the budget that their weights just allow. */
typedef struct {
    Search *search;
    const RowSet *set;
    Tight tight;
} Attempt;

static Cover cover_of_breakpoints(const Search *search, const Indices *cells) {
    Cover cover = {0};
    for (size_t i = 0; i < cells->len; i++) {
        const Breakpoint *point = grid_start(&search->grid, cells->at[i]);
        /* A gap is given only outside the cores, where the breakpoints beside it do as well. */
        if (grid_is_breakpoint(&search->grid, cells->at[i]))
            VEC_PUSH(cover.stations[point->side], point->position);
    }
    cover_normalise(&cover, search->instance->chains);
    return cover;
}

/* Breakpoints that hit every row are a cover, as nothing is rounded for them. */
static void try_breakpoints(const Attempt *a, size_t extra) {
    Search *search = a->search;
    if (search_done(search, "looking for a cover"))
        return;
    Matrix matrix;
    Tight tight = a->tight;
    tight.matrix = &matrix;
    Indices cells = {0};
    bool found =
        search_matrix_of_breakpoints(&matrix, search, a->set) && tight_find(&cells, &tight, extra);
    matrix_clear(&matrix);
    if (found) {
        search_add_given(search, &cells);
        Cover cover = cover_of_breakpoints(search, &cells);
        if (!search->instance->plain || cover_pitches(&cover) > search->solution->lower)
            cover_drop_spares(&cover, search->instance);
        search_offer_cover(search, &cover);
    }
    VEC_CLEAR(cells);
}

/* Takes over the proof. */
static void offer_proof(const Attempt *a, TightProof *proof) {
    Refutation refutation = {.stations = a->tight.budget + 1,
                             .method = BY_CLAUSES,
                             .scale = a->tight.weights.scale,
                             .derivation = proof->derivation};
    refutation_capture(&refutation, &a->search->grid, a->set, &proof->rows,
                       &a->tight.matrix->cells);
    VEC_CLEAR(proof->rows);
    search_offer_refutation(a->search, &refutation);
}

static void leave_to_outside_solver(const Attempt *a, OutsideSat *outside) {
    TightProof proof;
    if (tight_refute_by(&proof, outside, &a->tight))
        offer_proof(a, &proof);
    else
        a->search->solution->stopped = "left to an outside solver";
}

static void try_budget(const Attempt *a) {
    Search *search = a->search;
    if (search_done(search, "refuting with SAT"))
        return;
    size_t pitches = search_pitches_of(search, a->tight.budget);
    if (search->options->outside && pitches == search->goal.too_many) {
        leave_to_outside_solver(a, search->options->outside);
        return;
    }
    TightProof proof;
    if (!tight_refute(&proof, &a->tight)) {
        try_breakpoints(a, 0);
        return;
    }
    offer_proof(a, &proof);
    for (size_t extra = 1; extra <= MAX_EXTRA_STATIONS; extra++)
        if (pitches + extra < search->solution->upper)
            try_breakpoints(a, extra);
}

/* Offers the set's weights, and tries the budget that they give unless the bounds are past it. */
static void try_weights(Search *search, const RowSet *set, const Matrix *matrix) {
    Weights weights = search_offer_weights(search, set);
    Attempt attempt = {.search = search,
                       .set = set,
                       .tight = {.matrix = matrix,
                                 .weights = weights,
                                 .budget = weights_bound(weights),
                                 .deadline = search->deadline,
                                 .threads = search->lanes.threads}};
    if (search_would_gain(search, attempt.tight.budget + 1))
        try_budget(&attempt);
}

static void try_rows(Search *search, RowSet *set, const Matrix *matrix) {
    bool lost_nothing = packing_weigh_by_classes(&set->problem, matrix, search->deadline);
    try_weights(search, set, matrix);
    if (!lost_nothing && packing_is_quick(matrix) && !search_done(search, "weighing rows")) {
        packing_weigh(&set->problem, matrix, search->deadline);
        try_weights(search, set, matrix);
    }
    /* The refining route starts from the rows that carry weight. */
    search->rows.len = 0;
    for (size_t r = 0; r < set->rows.len; r++)
        if (row_set_get(set, r).weight > 0)
            VEC_PUSH(search->rows, row_set_get(set, r));
}

/* False if the grid has too many rows to list. */
static bool try_grid(Search *search) {
    const Grid *grid = &search->grid;
    RowSet set;
    Matrix matrix = {0};
    bool listed =
        all_rows_list(&set, grid, ROWS_PER_BREAKPOINT * grid->points.len, search->deadline) &&
        !search_done(search, "weighing rows") && search_matrix(&matrix, search, &set);
    if (listed && !search_find_empty_row(search, &set, &matrix))
        try_rows(search, &set, &matrix);
    matrix_clear(&matrix);
    row_set_clear(&set);
    return listed;
}

void tight_route_run(Search *search) {
    Grid *grid = &search->grid;
    for (int round = 0; round < CIRCLE_ROUNDS; round++) {
        if (seed_share_of_ties(grid) <= GADGET_TIES || search_done(search, "placing breakpoints"))
            return;
        size_t before = grid->points.len;
        seed_circles(grid);
        if (!search_commit(search))
            return;
        bool was_tried = round > 0 && grid->points.len == before;
        if (was_tried || !try_grid(search))
            return;
    }
}
