#include "hitting/implied.h"

#include "base/parallel.h"

enum {
    /* The other rows that one row is compared with. More finds more implied rows where they are
     * dense, at a cost that tends to the square of their number. */
    EFFORT_PER_ROW = 4000,
    /* Fewer shares the work more evenly, and takes the threads' lock more often. */
    ROWS_PER_CHUNK = 4096,
};

/* What tells at a glance that a row cannot lie in another: where its first and last runs end. */
typedef struct {
    size_t row, first_end, last_end;
} Outline;

typedef struct {
    const Problem *problem;
    Outline *outlines; /* of the rows that have cells, in the order of their first ones */
    size_t *earlier;   /* by cell, and one more: how many of those start before it */
    bool *implied;
} Pruning;

static bool is_subset(RunView small, RunView large) {
    size_t j = 0;
    for (size_t i = 0; i < small.len; i++) {
        while (j < large.len && large.at[j].last < small.at[i].last)
            j++;
        if (j == large.len || large.at[j].first > small.at[i].first)
            return false;
    }
    return true;
}

static bool gives_way_to(const Problem *problem, size_t row, size_t other) {
    RunView own = problem_row(problem, row), theirs = problem_row(problem, other);
    if (other == row || !is_subset(theirs, own))
        return false;
    bool loses_a_tie = other < row || problem->weights.at[other] > 0;
    return loses_a_tie || !is_subset(own, theirs);
}

/* A row inside this one starts in one of its runs, so only those are tried. */
static bool contains_another(const Pruning *p, size_t row) {
    RunView runs = problem_row(p->problem, row);
    size_t effort = 0;
    for (size_t i = 0; i < runs.len; i++) {
        Run run = runs.at[i];
        for (size_t k = p->earlier[run.first]; k < p->earlier[run.last + 1]; k++) {
            if (++effort > EFFORT_PER_ROW)
                return false;
            Outline other = p->outlines[k];
            bool may_fit =
                other.first_end <= run.last && other.last_end <= runs.at[runs.len - 1].last;
            if (may_fit && gives_way_to(p->problem, row, other.row))
                return true;
        }
    }
    return false;
}

static void mark_implied(void *context, Chunk chunk) {
    const Pruning *p = context;
    for (size_t row = chunk.first; row < chunk.beyond; row++)
        p->implied[row] = p->problem->weights.at[row] == 0 && contains_another(p, row);
}

/* A counting sort by first cell. */
static void sort_outlines(Pruning *p) {
    const Problem *problem = p->problem;
    for (size_t row = 0; row < problem_row_count(problem); row++) {
        RunView runs = problem_row(problem, row);
        if (runs.len > 0)
            p->earlier[runs.at[0].first + 1]++;
    }
    for (size_t cell = 0; cell < problem->cell_count; cell++)
        p->earlier[cell + 1] += p->earlier[cell];
    size_t *next = mem_copy(p->earlier, problem->cell_count, sizeof(size_t));
    for (size_t row = 0; row < problem_row_count(problem); row++) {
        RunView runs = problem_row(problem, row);
        if (runs.len > 0)
            p->outlines[next[runs.at[0].first]++] =
                (Outline){row, runs.at[0].last, runs.at[runs.len - 1].last};
    }
    mem_free(next);
}

bool *implied_rows(const Problem *problem, size_t threads) {
    size_t count = problem_row_count(problem);
    Pruning p = {.problem = problem,
                 .outlines = mem_alloc(count, sizeof(Outline)),
                 .earlier = mem_alloc(problem->cell_count + 1, sizeof(size_t)),
                 .implied = mem_alloc(count, sizeof(bool))};
    sort_outlines(&p);
    parallel_run(
        &(Loop){.count = count, .grain = ROWS_PER_CHUNK, .work = mark_implied, .context = &p},
        threads);
    mem_free(p.outlines);
    mem_free(p.earlier);
    return p.implied;
}
