/* W(I) only shrinks as I grows. So a row says something new only if its W has fewer cells than with
 * either end of I cut off. The starts of I are taken from last to first, and each hands its counts
 * of cells on to the one before it. */
#include "station/grid/all_rows.h"

enum {
    /* Each chunk does one start twice, so fewer wastes more, and shares the work more evenly. */
    STARTS_PER_CHUNK = 1024,
    /* The intervals that may be tried for each row of the limit. More lists grids on which most
     * rows are implied, and takes longer to give up on the others. */
    TRIES_PER_ROW = 4,
};

/* Goes through the starts of one chain. A *size* is the number of cells in W(I), or NONE for a row
 * that does not apply. */
typedef struct {
    const Grid *grid;
    size_t end;          /* the chain's last cell, which no interval holds */
    Indices sizes_after; /* by the length of I, for the start after the current one */
    Runs centres;
} Lister;

static size_t cells_in(const Runs *runs) {
    size_t count = 0;
    for (size_t i = 0; i < runs->len; i++)
        count += run_length(runs->at[i]);
    return count;
}

/* `sizes` are those of the shorter intervals with the same start. */
static bool says_something_new(const Lister *l, size_t first, const Indices *sizes, size_t size) {
    size_t length = sizes->len;
    if (length == 0) { /* an empty interval comes up on both sides of its breakpoint */
        bool is_repeated = first < l->end && grid_is_breakpoint(l->grid, first);
        return size != NONE && !is_repeated;
    }
    /* The list for the next start ends once nothing is left of W. */
    size_t without_first = length <= l->sizes_after.len ? l->sizes_after.at[length - 1] : 0;
    return size < VEC_LAST(*sizes) && size < without_first;
}

static void add_rows_from(RowSet *set, Lister *l, size_t first) {
    Indices sizes = {0};
    for (size_t last = first - 1; last < l->end; last++) {
        Row row = row_of(l->grid, (Run){first, last});
        row_centres(&l->centres, l->grid, row);
        size_t size = row_applies(l->grid, row) ? cells_in(&l->centres) : NONE;
        if (says_something_new(l, first, &sizes, size))
            row_set_add(set, l->grid, (WeightedRow){.row = row}, &l->centres);
        VEC_PUSH(sizes, size);
        if (size == 0)
            break;
    }
    VEC_CLEAR(l->sizes_after);
    l->sizes_after = sizes;
}

/* The starts of one chain are shared out among threads. Item i is the start i cells before its end.
 */
typedef struct {
    RowSet *set;
    const Grid *grid;
    size_t end, limit, tries;
    const Deadline *deadline;
    struct {
        RowSet rows;
        size_t tries;
    } found[MAX_THREADS];
} Listing;

static bool has_tried_too_much(const Listing *listing, size_t tries) {
    return tries / TRIES_PER_ROW > listing->limit;
}

static void list_chunk(void *context, Chunk chunk) {
    Listing *listing = context;
    Lister lister = {.grid = listing->grid, .end = listing->end};
    RowSet rows = row_set_empty(listing->grid);
    if (chunk.first > 0) { /* the last start of the chunk before, for its sizes alone */
        add_rows_from(&rows, &lister, listing->end - (chunk.first - 1));
        row_set_clear(&rows);
    }
    size_t tries = 0;
    for (size_t i = chunk.first; i < chunk.beyond && !has_tried_too_much(listing, tries); i++) {
        add_rows_from(&rows, &lister, listing->end - i);
        tries += lister.sizes_after.len;
    }
    listing->found[chunk.thread].rows = rows;
    listing->found[chunk.thread].tries = tries;
    VEC_CLEAR(lister.centres);
    VEC_CLEAR(lister.sizes_after);
}

static bool take_chunk(void *context, Chunk chunk) {
    Listing *listing = context;
    row_set_append(listing->set, &listing->found[chunk.thread].rows);
    row_set_clear(&listing->found[chunk.thread].rows);
    listing->tries += listing->found[chunk.thread].tries;
    return !has_tried_too_much(listing, listing->tries) &&
           listing->set->rows.len <= listing->limit && !deadline_passed(listing->deadline);
}

static void add_lone_point(RowSet *set, const Grid *grid, int side) {
    Row row = row_of_point(grid, grid_vertex(grid, side, 0));
    Runs centres = {0};
    row_centres(&centres, grid, row);
    row_set_add(set, grid, (WeightedRow){.row = row}, &centres);
    VEC_CLEAR(centres);
}

bool all_rows_list(RowSet *set, const Grid *grid, size_t limit, const Deadline *deadline) {
    *set = row_set_empty(grid);
    Listing listing = {.set = set, .grid = grid, .limit = limit, .deadline = deadline};
    bool is_whole = true;
    for (int side = 0; side < 2 && is_whole; side++) {
        Run cells = grid_cells(grid, side);
        if (run_length(cells) == 1)
            add_lone_point(set, grid, side);
        listing.end = cells.last;
        Loop loop = {.count = run_length(cells) - 1,
                     .grain = STARTS_PER_CHUNK,
                     .work = list_chunk,
                     .take = take_chunk,
                     .context = &listing};
        is_whole = parallel_run(&loop, grid->lanes->threads);
    }
    /* A loop that ends early leaves chunks untaken. */
    for (size_t thread = 0; thread < MAX_THREADS; thread++)
        row_set_clear(&listing.found[thread].rows);
    return is_whole;
}
