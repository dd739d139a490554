#include "hitting/problem.h"

static bool has_open_row(const Problem *problem) {
    size_t finished = problem->ends.len > 0 ? VEC_LAST(problem->ends) : 0;
    return problem->runs.len > finished;
}

size_t runs_size(RunView runs) {
    size_t size = 0;
    for (size_t i = 0; i < runs.len; i++)
        size += run_length(runs.at[i]);
    return size;
}

void runs_assign(Runs *runs, RunView other) {
    runs->len = 0;
    for (size_t i = 0; i < other.len; i++)
        VEC_PUSH(*runs, other.at[i]);
}

/* The result is written after the old runs, since it may have more than they do. */
void runs_intersect(Runs *runs, RunView other) {
    size_t old = runs->len;
    for (size_t i = 0, j = 0; i < old && j < other.len;) {
        Run a = runs->at[i], b = other.at[j];
        Run both = {MAX_OF(a.first, b.first), MIN_OF(a.last, b.last)};
        if (both.first <= both.last)
            VEC_PUSH(*runs, both);
        if (a.last <= b.last)
            i++;
        else
            j++;
    }
    runs->len -= old;
    for (size_t i = 0; i < runs->len; i++)
        runs->at[i] = runs->at[old + i];
}

void problem_add_run(Problem *problem, Run run) {
    assert(run.first <= run.last && run.last < problem->cell_count);
    assert(!has_open_row(problem) || VEC_LAST(problem->runs).last < run.first);
    VEC_PUSH(problem->runs, run);
}

void problem_join_run(Problem *problem, Run run) {
    if (has_open_row(problem) && VEC_LAST(problem->runs).last + 1 == run.first)
        VEC_LAST(problem->runs).last = run.last;
    else
        problem_add_run(problem, run);
}

void problem_end_row(Problem *problem, uint64_t weight) {
    VEC_PUSH(problem->ends, problem->runs.len);
    VEC_PUSH(problem->weights, weight);
}

void problem_add_row(Problem *problem, Run extra, RunView runs) {
    bool has_extra = run_length(extra) > 0;
    bool is_first = runs.len == 0 || extra.first < runs.at[0].first;
    if (has_extra && is_first)
        problem_add_run(problem, extra);
    for (size_t i = 0; i < runs.len; i++)
        problem_add_run(problem, runs.at[i]);
    if (has_extra && !is_first)
        problem_add_run(problem, extra);
    problem_end_row(problem, 0);
}

void problem_append(Problem *problem, const Problem *more) {
    assert(problem->cell_count == more->cell_count && !has_open_row(problem));
    for (size_t row = 0; row < problem_row_count(more); row++) {
        VEC_PUSH(problem->ends, problem->runs.len + more->ends.at[row]);
        VEC_PUSH(problem->weights, more->weights.at[row]);
    }
    for (size_t i = 0; i < more->runs.len; i++)
        VEC_PUSH(problem->runs, more->runs.at[i]);
}

void problem_clear(Problem *problem) {
    VEC_CLEAR(problem->runs);
    VEC_CLEAR(problem->ends);
    VEC_CLEAR(problem->weights);
}

/* Each run first records only the change of load at its two ends. A change may wrap around, but the
 * sums come out right. */
uint64_t *problem_loads(const Problem *problem) {
    uint64_t *loads = mem_alloc(problem->cell_count + 1, sizeof(uint64_t));
    for (size_t row = 0; row < problem_row_count(problem); row++) {
        RunView runs = problem_row(problem, row);
        for (size_t i = 0; i < runs.len; i++) {
            loads[runs.at[i].first] += problem->weights.at[row];
            loads[runs.at[i].last + 1] -= problem->weights.at[row];
        }
    }
    for (size_t cell = 1; cell < problem->cell_count; cell++)
        loads[cell] += loads[cell - 1];
    return loads;
}
