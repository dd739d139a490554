#include "hitting/matrix.h"

enum { REDUCTION_ROUNDS = 4, EFFORT_PER_ROW = 4000, ROWS_PER_CHUNK = 4096, MAX_ENTRIES = 30000000 };

/* For each cell, and one past the last, how many of the sorted cells are before it. */
static size_t *count_before(const Indices *cells, size_t cell_count) {
    size_t *before = mem_alloc(cell_count + 1, sizeof(size_t));
    for (size_t cell = 0, i = 0; cell < cell_count; cell++) {
        i += i < cells->len && cells->at[i] == cell;
        before[cell + 1] = i;
    }
    return before;
}

/* Keeps the middle one of the cells between each start of a run and the next end of one. */
static void choose_sites(Matrix *m, const RowSet *set, size_t cell_count) {
    size_t *before = count_before(&m->cells, cell_count);
    bool *starts = mem_alloc(m->cells.len, sizeof(bool));
    bool *ends = mem_alloc(m->cells.len, sizeof(bool));
    for (size_t r = 0; r < m->rows.len; r++)
        for (size_t i = row_set_begin(set, m->rows.at[r]); i < set->ends.at[m->rows.at[r]]; i++) {
            size_t first = before[set->runs.at[i].first], beyond = before[set->runs.at[i].last + 1];
            if (first < beyond)
                starts[first] = ends[beyond - 1] = true;
        }
    size_t kept = 0, opened = NONE;
    for (size_t i = 0; i < m->cells.len; i++) {
        opened = starts[i] ? i : opened;
        if (ends[i] && opened != NONE) {
            m->cells.at[kept++] = m->cells.at[(opened + i) / 2];
            opened = NONE;
        }
    }
    m->cells.len = kept;
    mem_free(before);
    mem_free(starts);
    mem_free(ends);
}

static void lists_reset(Lists *lists) {
    lists->starts.len = lists->at.len = 0;
    VEC_RESERVE(lists->at, 1);
    VEC_PUSH(lists->starts, 0);
}

void matrix_list_rows(Matrix *matrix) {
    Lists *result = &matrix->rows_of;
    const Lists *lists = &matrix->sites_of;
    size_t count = matrix->cells.len;
    lists_reset(result);
    size_t *next = mem_alloc(count, sizeof(size_t));
    for (size_t i = 0; i < lists->at.len; i++)
        next[lists->at.at[i]]++;
    for (size_t j = 0; j < count; j++) {
        size_t start = VEC_LAST(result->starts);
        VEC_PUSH(result->starts, start + next[j]);
        next[j] = start;
    }
    VEC_RESERVE(result->at, lists->at.len);
    result->at.len = lists->at.len;
    for (size_t i = 0; i + 1 < lists->starts.len; i++)
        for (size_t k = lists->starts.at[i]; k < lists->starts.at[i + 1]; k++)
            result->at.at[next[lists->at.at[k]]++] = i;
    mem_free(next);
}

/* The rows as runs of sites. Row r has those from starts[r] up to starts[r + 1]. */
typedef struct {
    Runs runs;
    Indices starts;
} Spans;

static void find_spans(Spans *spans, const Matrix *m, const RowSet *set, size_t cell_count) {
    size_t *before = count_before(&m->cells, cell_count);
    spans->runs.len = spans->starts.len = 0;
    VEC_RESERVE(spans->runs, m->rows.len);
    VEC_PUSH(spans->starts, 0);
    for (size_t r = 0; r < m->rows.len; r++) {
        for (size_t i = row_set_begin(set, m->rows.at[r]); i < set->ends.at[m->rows.at[r]]; i++) {
            size_t first = before[set->runs.at[i].first], beyond = before[set->runs.at[i].last + 1];
            if (spans->runs.len > VEC_LAST(spans->starts) &&
                VEC_LAST(spans->runs).last + 1 == first)
                VEC_LAST(spans->runs).last = beyond - 1;
            else if (first < beyond)
                VEC_PUSH(spans->runs, (Run){first, beyond - 1});
        }
        VEC_PUSH(spans->starts, spans->runs.len);
    }
    mem_free(before);
}

static bool fill(Matrix *m, const Spans *spans) {
    size_t entries = 0;
    for (size_t i = 0; i < spans->runs.len; i++)
        entries += spans->runs.at[i].last + 1 - spans->runs.at[i].first;
    if (entries > MAX_ENTRIES)
        return false;
    lists_reset(&m->sites_of);
    VEC_RESERVE(m->sites_of.at, entries);
    for (size_t r = 0; r < m->rows.len; r++) {
        for (size_t i = spans->starts.at[r]; i < spans->starts.at[r + 1]; i++)
            for (size_t site = spans->runs.at[i].first; site <= spans->runs.at[i].last; site++)
                m->sites_of.at.at[m->sites_of.at.len++] = site;
        VEC_PUSH(m->sites_of.starts, m->sites_of.at.len);
    }
    matrix_list_rows(m);
    return true;
}

/* A row that has sites, with the ends of its first and last runs. */
typedef struct {
    size_t row, first_end, last_end;
} Outline;

typedef struct {
    const Matrix *matrix;
    const RowSet *set;
    const Spans *spans;
    Outline *outlines; /* in the order of their first sites */
    size_t *before;    /* by site: how many start earlier */
    bool *implied;
} Pruning;

static bool is_subset(const Spans *spans, size_t small, size_t large) {
    const Run *runs = spans->runs.at;
    size_t j = spans->starts.at[large], end = spans->starts.at[large + 1];
    for (size_t i = spans->starts.at[small]; i < spans->starts.at[small + 1]; i++) {
        while (j < end && runs[j].last < runs[i].last)
            j++;
        if (j == end || runs[j].first > runs[i].first)
            return false;
    }
    return true;
}

static bool is_weighted(const Pruning *p, size_t row) {
    return p->set->rows.at[p->matrix->rows.at[row]].weight != 0;
}

/* Of equal rows, the weighted ones stay, or else the first. In a dense matrix the effort may run
 * out.
 */
static bool contains_another(const Pruning *p, size_t row) {
    const Spans *spans = p->spans;
    size_t effort = 0, end = spans->starts.at[row + 1];
    for (size_t i = spans->starts.at[row]; i < end; i++) {
        Run run = spans->runs.at[i];
        for (size_t k = p->before[run.first];
             k < p->before[run.last + 1] && effort++ < EFFORT_PER_ROW; k++) {
            Outline other = p->outlines[k];
            if (other.first_end <= run.last && other.last_end <= spans->runs.at[end - 1].last &&
                other.row != row && is_subset(spans, other.row, row) &&
                (other.row < row || is_weighted(p, other.row) || !is_subset(spans, row, other.row)))
                return true;
        }
    }
    return false;
}

static void mark_implied(void *context, Chunk chunk) {
    const Pruning *p = context;
    for (size_t row = chunk.first; row < chunk.beyond; row++)
        p->implied[row] = !is_weighted(p, row) && contains_another(p, row);
}

/* Drops each unweighted row that contains another. Returns whether there was one. */
static bool drop_implied(Matrix *m, const RowSet *set, const Spans *spans, size_t threads) {
    size_t count = m->rows.len;
    const size_t *starts = spans->starts.at;
    const Run *runs = spans->runs.at;
    Pruning p = {m,
                 set,
                 spans,
                 mem_alloc(count, sizeof(Outline)),
                 mem_alloc(m->cells.len + 2, sizeof(size_t)),
                 mem_alloc(count, sizeof(bool))};
    for (size_t r = 0; r < count; r++)
        if (starts[r] < starts[r + 1])
            p.before[runs[starts[r]].first + 2]++;
    for (size_t site = 0; site < m->cells.len; site++)
        p.before[site + 2] += p.before[site + 1];
    for (size_t r = 0; r < count; r++)
        if (starts[r] < starts[r + 1])
            p.outlines[p.before[runs[starts[r]].first + 1]++] =
                (Outline){r, runs[starts[r]].last, runs[starts[r + 1] - 1].last};
    parallel_run(&(Loop){count, ROWS_PER_CHUNK, mark_implied, NULL, &p}, threads);
    m->rows.len = 0;
    for (size_t r = 0; r < count; r++)
        if (!p.implied[r])
            m->rows.at[m->rows.len++] = m->rows.at[r];
    mem_free(p.outlines);
    mem_free(p.before);
    mem_free(p.implied);
    return m->rows.len < count;
}

bool matrix_init(Matrix *matrix, const RowSet *set, const Grid *grid, bool only_breakpoints) {
    size_t cell_count = grid_cell_count(grid);
    bool *allowed = grid_allowed(grid, only_breakpoints);
    *matrix = (Matrix){0};
    for (size_t cell = 0; cell < cell_count; cell++)
        if (allowed[cell])
            VEC_PUSH(matrix->cells, cell);
    mem_free(allowed);
    for (size_t r = 0; r < set->rows.len; r++)
        VEC_PUSH(matrix->rows, r);
    Spans spans = {0};
    int round = 0;
    do {
        choose_sites(matrix, set, cell_count);
        find_spans(&spans, matrix, set, cell_count);
    } while (round++ < REDUCTION_ROUNDS && drop_implied(matrix, set, &spans, grid->lanes->threads));
    bool fits = fill(matrix, &spans);
    VEC_CLEAR(spans.runs);
    VEC_CLEAR(spans.starts);
    return fits;
}

bool *matrix_needed_cells(const Matrix *matrix, const RowSet *set, const Indices *rows,
                          const Grid *grid) {
    size_t count = matrix->cells.len;
    Matrix fewer = {{mem_copy(matrix->cells.at, count, sizeof(size_t)), count, count},
                    .rows = *rows};
    choose_sites(&fewer, set, grid_cell_count(grid));
    bool *needed = mem_alloc(grid_cell_count(grid), sizeof(bool));
    for (size_t site = 0; site < fewer.cells.len; site++)
        needed[fewer.cells.at[site]] = true;
    VEC_CLEAR(fewer.cells);
    return needed;
}

size_t matrix_empty_row(const Matrix *matrix) {
    for (size_t r = 0; r < matrix->rows.len; r++)
        if (lists_length(&matrix->sites_of, r) == 0)
            return matrix->rows.at[r];
    return NONE;
}

void matrix_clear(Matrix *matrix) {
    VEC_CLEAR(matrix->cells);
    VEC_CLEAR(matrix->rows);
    VEC_CLEAR(matrix->sites_of.starts);
    VEC_CLEAR(matrix->sites_of.at);
    VEC_CLEAR(matrix->rows_of.starts);
    VEC_CLEAR(matrix->rows_of.at);
}
