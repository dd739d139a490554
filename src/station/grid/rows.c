#include "station/grid/rows.h"

enum { STARTS_PER_CHUNK = 1024 };

Row row_of(const Grid *grid, Run interval) {
    bool empty = interval.last < interval.first;
    return (Row){.from = grid_id(grid, grid_start(grid, interval.first)),
                 .to = grid_id(grid, grid_end(grid, interval.last)),
                 .closed_from = !empty && grid_is_breakpoint(grid, interval.first),
                 .closed_to = !empty && grid_is_breakpoint(grid, interval.last)};
}

static Run row_interval(const Grid *grid, Row row) {
    size_t first = grid_cell_of(grid, row.from) + !row.closed_from;
    size_t beyond = grid_cell_of(grid, row.to) + row.closed_to;
    return (Run){first, MAX_OF(first, beyond) - 1};
}

void row_centres(Runs *runs, const Grid *grid, Row row) {
    const Breakpoint *from = &grid->points.at[row.from], *to = &grid->points.at[row.to];
    runs->len = 0;
    VEC_PUSH(*runs, grid_cells(grid, other_side(from->side)));
    grid_restrict(runs, grid, from, row.closed_from ? PAST_BEFORE : PAST_NEITHER);
    grid_restrict(runs, grid, to, row.closed_to ? PAST_AFTER : PAST_NEITHER);
    for (size_t v = from->position.vertex + 1; v <= to->position.vertex && runs->len; v++)
        grid_restrict(runs, grid, grid_vertex(grid, from->side, v), PAST_NEITHER);
}

static int compare_intervals(const Row *a, const Row *b) {
    if (a->from != b->from)
        return a->from < b->from ? -1 : 1;
    if (a->to != b->to)
        return a->to < b->to ? -1 : 1;
    return 2 * (a->closed_from - b->closed_from) + a->closed_to - b->closed_to;
}

static int compare_rows(const void *left, const void *right) {
    const Row *a = left, *b = right;
    int order = compare_intervals(a, b);
    return order ? order : (a->weight < b->weight) - (a->weight > b->weight);
}

void rows_normalise(Rows *rows) {
    VEC_SORT(*rows, compare_rows);
    size_t kept = 0;
    for (size_t i = 0; i < rows->len; i++)
        if (kept == 0 || compare_intervals(&rows->at[kept - 1], &rows->at[i]) != 0)
            rows->at[kept++] = rows->at[i];
    rows->len = kept;
}

/* Whether the pitch around the interval needs a centre. */
static bool row_applies(const Grid *grid, Row row) {
    if (grid->instance->plain)
        return true;
    const Breakpoint *from = &grid->points.at[row.from], *to = &grid->points.at[row.to];
    size_t first = part_of_position(from->position), last = part_of_position(to->position);
    if (row.from != row.to) {
        first |= !row.closed_from;
        last -= !row.closed_to && last % 2 == 0;
    } else if (!row.closed_to && first % 2 == 0 && first > 0) {
        first--; /* the end of a core lies in the pitch before it */
    }
    return terms_meet_core(&grid->instance->terms[from->side], first, last);
}

static void add_with_centres(RowSet *set, const Grid *grid, Row row, const Runs *centres) {
    Run interval = row_interval(grid, row);
    int side = grid->points.at[row.from].side;
    bool needless = grid_has_given(grid, interval) || !row_applies(grid, row);
    for (size_t i = 0; i < centres->len; i++)
        needless = needless || grid_has_given(grid, centres->at[i]);
    if (needless)
        return;
    if (side == 0 && interval.first <= interval.last)
        VEC_PUSH(set->runs, interval);
    for (size_t i = 0; i < centres->len; i++)
        VEC_PUSH(set->runs, centres->at[i]);
    if (side == 1 && interval.first <= interval.last)
        VEC_PUSH(set->runs, interval);
    VEC_PUSH(set->rows, row);
    VEC_PUSH(set->ends, set->runs.len);
}

static void row_set_add(RowSet *set, const Grid *grid, Row row, Runs *scratch) {
    row_centres(scratch, grid, row);
    add_with_centres(set, grid, row, scratch);
}

void row_set_init(RowSet *set, const Grid *grid, const Rows *rows) {
    *set = (RowSet){0};
    Runs scratch = {0};
    for (size_t i = 0; i < rows->len; i++)
        row_set_add(set, grid, rows->at[i], &scratch);
    VEC_CLEAR(scratch);
}

void row_set_clear(RowSet *set) {
    VEC_CLEAR(set->rows);
    VEC_CLEAR(set->runs);
    VEC_CLEAR(set->ends);
}

static size_t cells_in(const Runs *runs) {
    size_t count = 0;
    for (size_t i = 0; i < runs->len; i++)
        count += runs->at[i].last + 1 - runs->at[i].first;
    return count;
}

/* Adds the rows that start at a cell. W only shrinks as I grows, so a row says something new if its
 * W has fewer cells than with either end of I cut off. `sizes` holds those counts by the length of
 * I: for the next start on entry, and for this one on return. */
static void add_rows_from(RowSet *set, const Grid *grid, size_t first, size_t end, Indices *sizes,
                          Runs *centres) {
    Indices own = {0};
    for (size_t last = first - 1; last < end && (own.len == 0 || VEC_LAST(own) > 0); last++) {
        Row row = row_of(grid, (Run){first, last});
        row_centres(centres, grid, row);
        size_t size = row_applies(grid, row) ? cells_in(centres) : NONE, length = own.len;
        size_t shorter = length == 0 ? NONE : VEC_LAST(own);
        size_t later = length == 0 ? NONE : length <= sizes->len ? sizes->at[length - 1] : 0;
        /* An empty interval comes up on both sides of its breakpoint. */
        bool repeated = length == 0 && first < end && grid_is_breakpoint(grid, first);
        if (size < shorter && size < later && !repeated)
            add_with_centres(set, grid, row, centres);
        VEC_PUSH(own, size);
    }
    VEC_CLEAR(*sizes);
    *sizes = own;
}

/* The starts of one chain, last first, are shared out among threads. */
typedef struct {
    RowSet *set;
    const Grid *grid;
    Run cells;
    size_t limit, work;
    const Deadline *deadline;
    RowSet found[MAX_THREADS];
    size_t works[MAX_THREADS];
} Listing;

static void list_chunk(void *context, Chunk chunk) {
    Listing *l = context;
    RowSet found = {0};
    Runs centres = {0};
    Indices sizes = {0};
    size_t work = 0, end = l->cells.last;
    if (chunk.first > 0) { /* for the sizes alone */
        add_rows_from(&found, l->grid, end - chunk.first + 1, end, &sizes, &centres);
        row_set_clear(&found);
    }
    for (size_t i = chunk.first; i < chunk.beyond && work / 4 <= l->limit; i++) {
        add_rows_from(&found, l->grid, end - i, end, &sizes, &centres);
        work += sizes.len;
    }
    l->found[chunk.thread] = found;
    l->works[chunk.thread] = work;
    VEC_CLEAR(centres);
    VEC_CLEAR(sizes);
}

static bool take_chunk(void *context, Chunk chunk) {
    Listing *l = context;
    RowSet *found = &l->found[chunk.thread], *set = l->set;
    for (size_t r = 0; r < found->rows.len; r++) {
        VEC_PUSH(set->rows, found->rows.at[r]);
        VEC_PUSH(set->ends, set->runs.len + found->ends.at[r]);
    }
    for (size_t i = 0; i < found->runs.len; i++)
        VEC_PUSH(set->runs, found->runs.at[i]);
    row_set_clear(found);
    l->work += l->works[chunk.thread];
    return l->work / 4 <= l->limit && set->rows.len <= l->limit && !deadline_passed(l->deadline);
}

bool row_set_init_all(RowSet *set, const Grid *grid, size_t limit, const Deadline *deadline) {
    *set = (RowSet){0};
    Listing listing = {set, grid, .limit = limit, .deadline = deadline};
    bool going = true;
    for (int side = 0; side < 2 && going; side++) {
        listing.cells = grid_cells(grid, side);
        size_t count = listing.cells.last - listing.cells.first, id = grid->order[side].at[0];
        Runs centres = {0};
        if (count == 0)
            row_set_add(set, grid, (Row){.from = id, .to = id}, &centres);
        VEC_CLEAR(centres);
        going = parallel_run(&(Loop){count, STARTS_PER_CHUNK, list_chunk, take_chunk, &listing},
                             grid->lanes->threads);
    }
    for (size_t thread = 0; thread < MAX_THREADS; thread++)
        row_set_clear(&listing.found[thread]);
    return going;
}

uint64_t *row_set_loads(const RowSet *set, size_t cell_count) {
    uint64_t *loads = mem_alloc(cell_count + 1, sizeof(uint64_t));
    for (size_t r = 0; r < set->rows.len; r++)
        for (size_t i = row_set_begin(set, r); i < set->ends.at[r]; i++) {
            loads[set->runs.at[i].first] += set->rows.at[r].weight;
            loads[set->runs.at[i].last + 1] -= set->rows.at[r].weight;
        }
    for (size_t cell = 1; cell < cell_count; cell++)
        loads[cell] += loads[cell - 1];
    return loads;
}

typedef struct {
    const Grid *grid;
    const Indices *stations;
    Runs centres;
} Separator;

static bool is_violated(Separator *s, Row row) {
    if (!row_applies(s->grid, row))
        return false;
    row_centres(&s->centres, s->grid, row);
    for (size_t i = 0; i < s->centres.len; i++) {
        size_t next = indices_lower_bound(s->stations, s->centres.at[i].first);
        if (next < s->stations->len && s->stations->at[next] <= s->centres.at[i].last)
            return false;
    }
    return true;
}

/* Moves one end of a violated interval inward as far as the row stays violated. */
static Run shrink(Separator *s, Run interval, bool from_start) {
    size_t low = 0, high = interval.last + 1 - interval.first;
    Run shortest = interval;
    while (low < high) {
        size_t cut = low + (high - low + 1) / 2;
        Run shorter = from_start ? (Run){interval.first + cut, interval.last}
                                 : (Run){interval.first, interval.last - cut};
        if (is_violated(s, row_of(s->grid, shorter))) {
            low = cut;
            shortest = shorter;
        } else {
            high = cut - 1;
        }
    }
    return shortest;
}

size_t rows_find_violated(Rows *out, const Grid *grid, const Indices *stations) {
    Separator s = {grid, stations, {0}};
    size_t count = 0;
    for (size_t i = 0; i < stations->len; i++) {
        size_t cell = stations->at[i];
        Run cells = grid_cells(grid, grid_side(grid, cell));
        if (cells.first == cells.last) {
            size_t id = grid_id(grid, grid_start(grid, cell));
            if (is_violated(&s, (Row){.from = id, .to = id})) {
                VEC_PUSH(*out, (Row){.from = id, .to = id});
                count++;
            }
        }
        if (cell == cells.last)
            continue;
        Run pitch = {cell + 1, stations->at[i + 1] - 1};
        if (!is_violated(&s, row_of(grid, pitch)))
            continue;
        count++;
        /* The stations just miss the longest row's I and a shortest row's W. Halfway between, they
         * miss both by a margin, and no small shift mends it. */
        for (int way = 0; way < 2; way++) {
            Run core = shrink(&s, shrink(&s, pitch, way), !way);
            VEC_PUSH(*out, row_of(grid, core));
            VEC_PUSH(*out, row_of(grid, (Run){(pitch.first + core.first + 1) / 2,
                                              (pitch.last + core.last) / 2}));
        }
    }
    VEC_CLEAR(s.centres);
    return count;
}
