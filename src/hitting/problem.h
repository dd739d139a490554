/* The hitting-set problem, with no geometry.
 *
 * *Cells* are numbered from 0, and a *row* is a set of cells. A *hitting set* has a cell of every
 * row, and the task is to find the least one, or to bound it from below. For stations, the cells
 * are pieces of the two chains; for segment covers, they are coordinates. In both, a row is made of
 * a few runs of neighbouring cells, and is stored as those. */
#ifndef BELAY_HITTING_PROBLEM_H
#define BELAY_HITTING_PROBLEM_H

#include <assert.h>

#include "base/memory.h"

/* The cells from `first` to `last`. */
typedef struct {
    size_t first, last;
} Run;

#define RUN_EMPTY ((Run){1, 0})

typedef VEC(Run) Runs;

typedef struct {
    const Run *at;
    size_t len;
} RunView;

/* Row i has the runs from ends[i - 1], or 0, up to ends[i]. They are in order, none is empty, and
 * no two overlap. With only `cell_count` set, it is the problem with no rows. */
typedef struct {
    size_t cell_count;
    Runs runs;
    Indices ends;
    VEC(uint64_t) weights; /* by row; see weights.h */
} Problem;

static inline size_t run_length(Run run) {
    return run.last + 1 - run.first;
}

static inline RunView runs_view(const Runs *runs) {
    return (RunView){runs->at, runs->len};
}

/* How many cells they have. */
size_t runs_size(RunView runs);
void runs_assign(Runs *runs, RunView other);
/* Keeps the cells that the other runs have too. Both are in order. */
void runs_intersect(Runs *runs, RunView other);

static inline size_t problem_row_count(const Problem *problem) {
    return problem->ends.len;
}

static inline RunView problem_row(const Problem *problem, size_t row) {
    assert(row < problem_row_count(problem));
    size_t start = row > 0 ? problem->ends.at[row - 1] : 0;
    size_t length = problem->ends.at[row] - start;
    return (RunView){length > 0 ? problem->runs.at + start : NULL, length};
}

/* Extends the row that is being written. */
void problem_add_run(Problem *problem, Run run);
/* The same, but a run that touches the one before becomes part of that. */
void problem_join_run(Problem *problem, Run run);
void problem_end_row(Problem *problem, uint64_t weight);
/* A whole row with no weight: the runs, and one more that is before or after them all, or empty. */
void problem_add_row(Problem *problem, Run extra, RunView runs);
/* Appends the rows of another problem on the same cells. */
void problem_append(Problem *problem, const Problem *more);
void problem_clear(Problem *problem);

/* For each cell, its *load*: the total weight of the rows through it. The caller frees the array.
 */
uint64_t *problem_loads(const Problem *problem);

#endif
