#include "hitting/matrix.h"

#include "hitting/implied.h"

/* Fewer rows need fewer sites, on which more rows are implied. Each round costs a pass over all
 * rows, and gains less than the one before. */
enum { REDUCTION_ROUNDS = 4 };

/* For each cell, and one past the last, how many sites are before it. */
static size_t *count_sites_before(const Indices *cells, size_t cell_count) {
    size_t *before = mem_alloc(cell_count + 1, sizeof(size_t));
    size_t passed = 0;
    for (size_t cell = 0; cell < cell_count; cell++) {
        if (passed < cells->len && cells->at[passed] == cell)
            passed++;
        before[cell + 1] = passed;
    }
    return before;
}

/* The sites in a run of cells. False if there are none. */
static bool sites_in_run(Run *sites, const size_t *sites_before, Run cells) {
    size_t first = sites_before[cells.first], beyond = sites_before[cells.last + 1];
    *sites = (Run){first, beyond - 1};
    return first < beyond;
}

/* The sites from the start of a run to the next end of one, with no start between, all lie in the
 * same runs, and those around them in fewer. Only the middle one is kept, which has most room. */
static void choose_sites(Indices *cells, const Problem *problem, const Indices *rows) {
    size_t *sites_before = count_sites_before(cells, problem->cell_count);
    bool *starts_run = mem_alloc(cells->len, sizeof(bool));
    bool *ends_run = mem_alloc(cells->len, sizeof(bool));
    for (size_t r = 0; r < rows->len; r++) {
        RunView runs = problem_row(problem, rows->at[r]);
        for (size_t i = 0; i < runs.len; i++) {
            Run sites;
            if (sites_in_run(&sites, sites_before, runs.at[i]))
                starts_run[sites.first] = ends_run[sites.last] = true;
        }
    }
    size_t kept = 0, latest_start = NONE;
    for (size_t site = 0; site < cells->len; site++) {
        if (starts_run[site])
            latest_start = site;
        if (ends_run[site] && latest_start != NONE) {
            cells->at[kept++] = cells->at[(latest_start + site) / 2];
            latest_start = NONE;
        }
    }
    cells->len = kept;
    mem_free(sites_before);
    mem_free(starts_run);
    mem_free(ends_run);
}

/* The matrix's rows, as a problem whose cells are its sites. */
static Problem rows_over_sites(const Matrix *m) {
    Problem over_sites = {.cell_count = matrix_site_count(m)};
    size_t *sites_before = count_sites_before(&m->cells, m->problem->cell_count);
    VEC_RESERVE(over_sites.runs, matrix_row_count(m));
    for (size_t row = 0; row < matrix_row_count(m); row++) {
        RunView runs = problem_row(m->problem, matrix_problem_row(m, row));
        for (size_t i = 0; i < runs.len; i++) {
            Run sites;
            if (sites_in_run(&sites, sites_before, runs.at[i]))
                problem_join_run(&over_sites, sites);
        }
        problem_end_row(&over_sites, matrix_weight(m, row));
    }
    mem_free(sites_before);
    return over_sites;
}

/* Returns whether there were any. */
static bool drop_implied_rows(Matrix *m, const Problem *over_sites, size_t threads) {
    size_t count = matrix_row_count(m), kept = 0;
    bool *implied = implied_rows(over_sites, threads);
    for (size_t row = 0; row < count; row++)
        if (!implied[row])
            m->rows.at[kept++] = m->rows.at[row];
    m->rows.len = kept;
    mem_free(implied);
    return kept < count;
}

static size_t count_entries(const Problem *over_sites) {
    size_t entries = 0;
    for (size_t i = 0; i < over_sites->runs.len; i++)
        entries += run_length(over_sites->runs.at[i]);
    return entries;
}

static void list_sites_of_rows(Lists *sites_of, const Problem *over_sites) {
    VEC_RESERVE(sites_of->at, count_entries(over_sites));
    VEC_PUSH(sites_of->starts, 0);
    for (size_t row = 0; row < problem_row_count(over_sites); row++) {
        RunView runs = problem_row(over_sites, row);
        for (size_t i = 0; i < runs.len; i++)
            for (size_t site = runs.at[i].first; site <= runs.at[i].last; site++)
                sites_of->at.at[sites_of->at.len++] = site;
        VEC_PUSH(sites_of->starts, sites_of->at.len);
    }
}

/* A counting sort of the entries by site. */
static void list_rows_of_sites(Matrix *m) {
    Lists *rows_of = &m->rows_of;
    size_t entries = matrix_entry_count(m);
    size_t *counts = mem_alloc(matrix_site_count(m), sizeof(size_t));
    for (size_t i = 0; i < entries; i++)
        counts[m->sites_of.at.at[i]]++;
    VEC_PUSH(rows_of->starts, 0);
    for (size_t site = 0; site < matrix_site_count(m); site++) {
        size_t beyond = VEC_LAST(rows_of->starts) + counts[site];
        VEC_PUSH(rows_of->starts, beyond);
    }
    mem_free(counts);
    size_t *next = mem_copy(rows_of->starts.at, matrix_site_count(m), sizeof(size_t));
    VEC_RESERVE(rows_of->at, entries);
    rows_of->at.len = entries;
    for (size_t row = 0; row < matrix_row_count(m); row++) {
        IndexView sites = matrix_sites_of(m, row);
        for (size_t i = 0; i < sites.len; i++)
            rows_of->at.at[next[sites.at[i]]++] = row;
    }
    mem_free(next);
}

static inline bool is_rising(IndexView list, size_t limit) {
    for (size_t i = 0; i < list.len; i++)
        if (list.at[i] >= limit || (i > 0 && list.at[i] <= list.at[i - 1]))
            return false;
    return true;
}

static inline bool matrix_is_sound(const Matrix *m) {
    for (size_t row = 0; row < matrix_row_count(m); row++)
        if (!is_rising(matrix_sites_of(m, row), matrix_site_count(m)))
            return false;
    for (size_t site = 0; site < matrix_site_count(m); site++)
        if (!is_rising(matrix_rows_of(m, site), matrix_row_count(m)))
            return false;
    return is_rising((IndexView){m->cells.at, m->cells.len}, m->problem->cell_count) &&
           is_rising((IndexView){m->rows.at, m->rows.len}, problem_row_count(m->problem));
}

static void fill(Matrix *m, const Problem *over_sites) {
    list_sites_of_rows(&m->sites_of, over_sites);
    list_rows_of_sites(m);
    assert(matrix_is_sound(m));
}

/* `allowed` may be NULL, for all. */
static void take_cells_and_rows(Matrix *m, const Problem *problem, const bool *allowed) {
    *m = (Matrix){.problem = problem};
    for (size_t cell = 0; cell < problem->cell_count; cell++)
        if (!allowed || allowed[cell])
            VEC_PUSH(m->cells, cell);
    for (size_t row = 0; row < problem_row_count(problem); row++)
        VEC_PUSH(m->rows, row);
}

bool matrix_init(Matrix *matrix, const Problem *problem, const bool *allowed, size_t max_entries,
                 size_t threads) {
    take_cells_and_rows(matrix, problem, allowed);
    Problem over_sites = {0};
    for (int round = 0;; round++) {
        problem_clear(&over_sites);
        choose_sites(&matrix->cells, problem, &matrix->rows);
        over_sites = rows_over_sites(matrix);
        if (round == REDUCTION_ROUNDS || !drop_implied_rows(matrix, &over_sites, threads))
            break;
    }
    bool fits = count_entries(&over_sites) <= max_entries;
    if (fits)
        fill(matrix, &over_sites);
    problem_clear(&over_sites);
    return fits;
}

void matrix_init_whole(Matrix *matrix, const Problem *problem) {
    take_cells_and_rows(matrix, problem, NULL);
    fill(matrix, problem);
}

void matrix_clear(Matrix *matrix) {
    VEC_CLEAR(matrix->cells);
    VEC_CLEAR(matrix->rows);
    VEC_CLEAR(matrix->sites_of.starts);
    VEC_CLEAR(matrix->sites_of.at);
    VEC_CLEAR(matrix->rows_of.starts);
    VEC_CLEAR(matrix->rows_of.at);
}

bool *matrix_needed_cells(const Matrix *matrix, const Indices *rows) {
    size_t count = matrix_site_count(matrix);
    Indices fewer = {mem_copy(matrix->cells.at, count, sizeof(size_t)), count, count};
    choose_sites(&fewer, matrix->problem, rows);
    bool *needed = mem_alloc(matrix->problem->cell_count, sizeof(bool));
    for (size_t i = 0; i < fewer.len; i++)
        needed[fewer.at[i]] = true;
    VEC_CLEAR(fewer);
    return needed;
}

size_t matrix_empty_row(const Matrix *matrix) {
    for (size_t row = 0; row < matrix_row_count(matrix); row++)
        if (matrix_sites_of(matrix, row).len == 0)
            return matrix_problem_row(matrix, row);
    return NONE;
}
