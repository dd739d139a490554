#include "station/matrix.h"

enum { REDUCTION_ROUNDS = 4, EFFORT_PER_ROW = 1000, MAX_ENTRIES = 30000000 };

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

static bool fill(Matrix *m, const RowSet *set, size_t cell_count) {
    size_t *before = count_before(&m->cells, cell_count);
    lists_reset(&m->sites_of);
    for (size_t r = 0; r < m->rows.len && m->sites_of.at.len <= MAX_ENTRIES; r++) {
        for (size_t i = row_set_begin(set, m->rows.at[r]); i < set->ends.at[m->rows.at[r]]; i++)
            for (size_t s = before[set->runs.at[i].first]; s < before[set->runs.at[i].last + 1];
                 s++)
                VEC_PUSH(m->sites_of.at, s);
        VEC_PUSH(m->sites_of.starts, m->sites_of.at.len);
    }
    mem_free(before);
    matrix_list_rows(m);
    return m->sites_of.at.len <= MAX_ENTRIES;
}

static bool is_subset(const Lists *lists, size_t small, size_t large) {
    const size_t *a = lists_get(lists, small), *b = lists_get(lists, large);
    size_t a_count = lists_length(lists, small), b_count = lists_length(lists, large);
    for (size_t i = 0, j = 0; i < a_count; i++, j++) {
        while (b_count - j >= a_count - i && b[j] < a[i])
            j++;
        if (b_count - j < a_count - i || b[j] != a[i])
            return false;
    }
    return true;
}

/* Drops each unweighted row that contains another. Returns whether there was one. In a dense matrix
 * the effort runs out first, and some stay. */
static bool drop_implied(Matrix *m, const RowSet *set) {
    size_t count = m->rows.len;
    bool *implied = mem_alloc(count, sizeof(bool));
    uint64_t *hashes = mem_alloc(count, sizeof(uint64_t));
    for (size_t r = 0; r < count; r++)
        for (size_t i = 0; i < lists_length(&m->sites_of, r); i++)
            hashes[r] |= UINT64_C(1) << lists_get(&m->sites_of, r)[i] % 64;
    for (size_t r = 0, effort = 0; r < count && effort < EFFORT_PER_ROW * count; r++) {
        if (implied[r] || lists_length(&m->sites_of, r) == 0)
            continue;
        size_t site = lists_get(&m->sites_of, r)[0];
        effort += lists_length(&m->rows_of, site);
        for (size_t i = 0; i < lists_length(&m->rows_of, site); i++) {
            size_t other = lists_get(&m->rows_of, site)[i];
            if (!(hashes[r] & ~hashes[other]) && other != r && !implied[other] &&
                set->rows.at[m->rows.at[other]].weight == 0)
                implied[other] = is_subset(&m->sites_of, r, other);
        }
    }
    m->rows.len = 0;
    for (size_t r = 0; r < count; r++)
        if (!implied[r])
            m->rows.at[m->rows.len++] = m->rows.at[r];
    mem_free(implied);
    mem_free(hashes);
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
    int round = 0;
    do {
        choose_sites(matrix, set, cell_count);
        if (!fill(matrix, set, cell_count))
            return false;
    } while (round++ < REDUCTION_ROUNDS && drop_implied(matrix, set));
    return true;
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
