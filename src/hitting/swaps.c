#include "hitting/swaps.h"

enum { STEPS_PER_LOOK_AT_CLOCK = 256 };

/* The steps visit these at random, so they are kept small. */
typedef struct {
    uint32_t hits;    /* how many chosen cells it has */
    uint32_t hitters; /* their exclusive or, which for one is that cell */
} Tally;

typedef struct {
    const Problem *problem;
    size_t *row_starts; /* by cell, into `rows` */
    uint32_t *rows;
    /* By row: */
    Tally *tallies;
    int64_t *urgency;
    size_t *place_in_missed;
    /* By cell: */
    int64_t *gain;   /* the urgency of the missed rows through it */
    int64_t *loss;   /* for a chosen one, that of the rows which it alone hits */
    size_t *changed; /* the step at which it was last taken or dropped */
    Indices missed, chosen;
    int64_t missed_urgency;
    size_t step, work;
} Walk;

static void list_rows_by_cell(Walk *w) {
    const Problem *problem = w->problem;
    size_t cells = problem->cell_count;
    /* Each start is moved on as its list fills, and ends as that of the next. */
    size_t *starts = mem_alloc(cells + 2, sizeof *starts), *next = starts + 1;
    for (size_t i = 0; i < problem->runs.len; i++)
        for (size_t cell = problem->runs.at[i].first; cell <= problem->runs.at[i].last; cell++)
            next[cell + 1]++;
    for (size_t cell = 0; cell < cells; cell++)
        next[cell + 1] += next[cell];
    w->work = next[cells];
    w->rows = mem_alloc_raw(next[cells], sizeof *w->rows);
    for (size_t row = 0; row < problem_row_count(problem); row++) {
        RunView runs = problem_row(problem, row);
        for (size_t i = 0; i < runs.len; i++)
            for (size_t cell = runs.at[i].first; cell <= runs.at[i].last; cell++)
                w->rows[next[cell]++] = (uint32_t)row;
    }
    w->row_starts = starts;
}

static void add_gain(Walk *w, size_t row, int64_t amount) {
    RunView runs = problem_row(w->problem, row);
    int64_t *gain = w->gain;
    for (size_t i = 0; i < runs.len; i++) {
        Run run = runs.at[i];
        for (size_t cell = run.first; cell <= run.last; cell++)
            gain[cell] += amount;
        w->work += run_length(run);
    }
    w->missed_urgency += amount;
}

static void note_missed(Walk *w, size_t row) {
    w->place_in_missed[row] = w->missed.len;
    VEC_PUSH(w->missed, row);
    add_gain(w, row, w->urgency[row]);
}

static void note_hit(Walk *w, size_t row) {
    size_t last = w->missed.at[--w->missed.len];
    w->missed.at[w->place_in_missed[row]] = last;
    w->place_in_missed[last] = w->place_in_missed[row];
    add_gain(w, row, -w->urgency[row]);
}

static void take(Walk *w, size_t cell) {
    VEC_PUSH(w->chosen, cell);
    w->loss[cell] = w->gain[cell];
    w->changed[cell] = w->step;
    for (size_t i = w->row_starts[cell], beyond = w->row_starts[cell + 1]; i < beyond; i++) {
        size_t row = w->rows[i];
        Tally before = w->tallies[row];
        w->tallies[row] = (Tally){before.hits + 1, before.hitters ^ (uint32_t)cell};
        if (before.hits == 0)
            note_hit(w, row);
        else if (before.hits == 1)
            w->loss[before.hitters] -= w->urgency[row];
    }
    w->work += w->row_starts[cell + 1] - w->row_starts[cell];
}

/* By its place among the chosen. */
static size_t drop(Walk *w, size_t place) {
    size_t cell = w->chosen.at[place];
    w->chosen.at[place] = w->chosen.at[--w->chosen.len];
    w->changed[cell] = w->step;
    for (size_t i = w->row_starts[cell], beyond = w->row_starts[cell + 1]; i < beyond; i++) {
        size_t row = w->rows[i];
        Tally after = {w->tallies[row].hits - 1, w->tallies[row].hitters ^ (uint32_t)cell};
        w->tallies[row] = after;
        if (after.hits == 0)
            note_missed(w, row);
        else if (after.hits == 1)
            w->loss[after.hitters] += w->urgency[row];
    }
    w->work += w->row_starts[cell + 1] - w->row_starts[cell];
    return cell;
}

/* A tie goes to the cell that has been left alone for longer, here and below. It avoids `barred`
 * unless the row has no other. */
static size_t best_cell_of(const Walk *w, size_t row, size_t barred) {
    RunView runs = problem_row(w->problem, row);
    size_t best = barred;
    for (size_t i = 0; i < runs.len; i++) {
        for (size_t cell = runs.at[i].first; cell <= runs.at[i].last; cell++) {
            bool is_better =
                best == barred || w->gain[cell] > w->gain[best] ||
                (w->gain[cell] == w->gain[best] && w->changed[cell] < w->changed[best]);
            if (is_better && cell != barred)
                best = cell;
        }
    }
    return best;
}

static size_t place_needed_least(Walk *w, size_t barred) {
    assert(w->chosen.len > 0);
    size_t best = 0;
    for (size_t place = 1; place < w->chosen.len; place++) {
        size_t cell = w->chosen.at[place], rival = w->chosen.at[best];
        bool is_better = rival == barred || w->loss[cell] < w->loss[rival] ||
                         (w->loss[cell] == w->loss[rival] && w->changed[cell] < w->changed[rival]);
        if (is_better && cell != barred)
            best = place;
    }
    w->work += w->chosen.len;
    return best;
}

static size_t any_missed_row(const Walk *w, Random *random) {
    return w->missed.at[random_below(random, w->missed.len)];
}

static void copy_chosen(Indices *best, const Walk *w) {
    best->len = 0;
    for (size_t i = 0; i < w->chosen.len; i++)
        VEC_PUSH(*best, w->chosen.at[i]);
}

/* A set that one more cell completes is as small as the best. Keeping the latest lets a caller that
 * comes back with other cells go on from somewhere new. */
static void keep_if_one_short(Indices *best, const Walk *w) {
    size_t cell = best_cell_of(w, w->missed.at[0], NONE);
    if (w->gain[cell] < w->missed_urgency)
        return;
    copy_chosen(best, w);
    VEC_PUSH(*best, cell);
}

static void wander(Indices *best, Walk *w, const Swaps *swaps) {
    size_t newest = NONE, work_before = w->work;
    for (w->step = 1;; w->step++) {
        while (w->missed.len == 0) {
            copy_chosen(best, w);
            if (w->chosen.len <= swaps->enough)
                return;
            drop(w, place_needed_least(w, NONE));
        }
        keep_if_one_short(best, w);
        bool is_spent = w->step > swaps->steps || w->work - work_before >= swaps->work;
        bool is_late = w->step % STEPS_PER_LOOK_AT_CLOCK == 0 && deadline_passed(swaps->deadline);
        if (is_spent || is_late || w->chosen.len == 0)
            return;
        size_t dropped = drop(w, place_needed_least(w, newest));
        newest = best_cell_of(w, any_missed_row(w, swaps->random), dropped);
        take(w, newest);
        for (size_t i = 0; i < w->missed.len; i++) {
            w->urgency[w->missed.at[i]]++;
            add_gain(w, w->missed.at[i], 1);
        }
    }
}

static Walk walk_of(const Problem *problem) {
    size_t rows = problem_row_count(problem), cells = problem->cell_count;
    assert(rows <= UINT32_MAX && cells <= UINT32_MAX);
    Walk w = {.problem = problem,
              .tallies = mem_alloc(rows, sizeof(Tally)),
              .urgency = mem_alloc(rows, sizeof(int64_t)),
              .place_in_missed = mem_alloc(rows, sizeof(size_t)),
              .gain = mem_alloc(cells, sizeof(int64_t)),
              .loss = mem_alloc(cells, sizeof(int64_t)),
              .changed = mem_alloc(cells, sizeof(size_t))};
    list_rows_by_cell(&w);
    for (size_t row = 0; row < rows; row++) {
        w.urgency[row] = 1;
        note_missed(&w, row);
    }
    return w;
}

static void walk_clear(Walk *w) {
    void *arrays[] = {w->row_starts,      w->rows, w->tallies, w->urgency,
                      w->place_in_missed, w->gain, w->loss,    w->changed};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        mem_free(arrays[i]);
    VEC_CLEAR(w->missed);
    VEC_CLEAR(w->chosen);
}

size_t swaps_improve(Indices *cells, const Swaps *swaps) {
    Walk w = walk_of(swaps->problem);
    for (size_t i = 0; i < cells->len; i++)
        take(&w, cells->at[i]);
    while (w.missed.len > 0)
        take(&w, best_cell_of(&w, any_missed_row(&w, swaps->random), NONE));
    wander(cells, &w, swaps);
    indices_normalise(cells);
    walk_clear(&w);
    return w.work;
}

/* Its cells are the sites. */
static Problem problem_of_sites(const Matrix *matrix) {
    Problem problem = {.cell_count = matrix_site_count(matrix)};
    for (size_t row = 0; row < matrix_row_count(matrix); row++) {
        IndexView sites = matrix_sites_of(matrix, row);
        for (size_t i = 0; i < sites.len; i++)
            problem_join_run(&problem, (Run){sites.at[i], sites.at[i]});
        problem_end_row(&problem, 0);
    }
    return problem;
}

bool swaps_find(Indices *cells, const Matrix *matrix, size_t budget, size_t work,
                const Deadline *deadline) {
    Problem problem = problem_of_sites(matrix);
    Indices sites = {0};
    swaps_improve(&sites, &(Swaps){&problem, budget, SIZE_MAX, work, &(Random){0}, deadline});
    bool found = sites.len <= budget;
    for (size_t i = 0; found && i < sites.len; i++)
        VEC_PUSH(*cells, matrix_cell_of_site(matrix, sites.at[i]));
    VEC_CLEAR(sites);
    problem_clear(&problem);
    return found;
}
