#include "hitting/budget.h"

#include "hitting/order.h"
#include "hitting/packing.h"
#include "hitting/swaps.h"
#include "hitting/sweep.h"

enum {
    /* A sweep with little room is quick, and settles most problems. SAT comes after that one. Each
     * later one has more room, up to a limit: a step takes time as the square of its states. */
    FIRST_STATES = 256,
    STATES_FACTOR = 4,
    MOST_STATES = 1 << 16,
    /* A local search follows each sweep that fails, with about as much time as that took. */
    WORK_PER_STATE = 1 << 14,
};

typedef struct {
    BudgetAnswer *answer;
    Tight task;
} Search;

static bool is_solution(const Indices *cells, const Tight *task) {
    const Matrix *m = task->matrix;
    bool *is_hit = mem_alloc(matrix_row_count(m), sizeof(bool));
    for (size_t c = 0; c < cells->len; c++) {
        IndexView rows = matrix_rows_of(m, cells->at[c]); /* each cell is the site of its number */
        for (size_t r = 0; r < rows.len; r++)
            is_hit[rows.at[r]] = true;
    }
    bool solves = cells->len <= task->budget;
    for (size_t row = 0; row < matrix_row_count(m); row++)
        solves = solves && is_hit[row];
    mem_free(is_hit);
    return solves;
}

/* The one gate for a yes, whichever search proposed the cells. It takes them over. */
static bool propose(const Search *s, Indices cells) {
    indices_normalise(&cells);
    bool solves = is_solution(&cells, &s->task);
    if (solves)
        s->answer->cells = cells;
    else
        VEC_CLEAR(cells);
    return solves;
}

static bool try_swaps(const Search *s, size_t work) {
    Indices cells = {0};
    return swaps_find(&cells, s->task.matrix, s->task.budget, work, s->task.deadline) &&
           propose(s, cells);
}

static Verdict try_weights(Search *s, Problem *problem) {
    if (packing_is_quick(s->task.matrix))
        packing_weigh(problem, s->task.matrix, s->task.deadline);
    else
        packing_weigh_by_classes(problem, s->task.matrix, s->task.deadline);
    s->task.weights = weights_measure(problem, NULL);
    s->answer->scale = s->task.weights.scale;
    if (weights_bound(s->task.weights) <= s->task.budget)
        return VERDICT_UNKNOWN;
    for (size_t row = 0; row < problem_row_count(problem); row++)
        if (problem->weights.at[row] > 0)
            VEC_PUSH(s->answer->rows, row);
    return VERDICT_NO;
}

static Verdict try_sweep(const Search *s, const Indices *order, size_t states) {
    SweepResult result = sweep_run(&(Sweep){.matrix = s->task.matrix,
                                            .order = order,
                                            .weights = s->task.weights,
                                            .budget = s->task.budget,
                                            .max_states = states,
                                            .deadline = s->task.deadline});
    if (result.found || !result.complete) {
        VEC_CLEAR(result.rows);
        return propose(s, result.cells) ? VERDICT_YES : VERDICT_UNKNOWN;
    }
    s->answer->method = BY_SWEEP;
    s->answer->rows = result.rows;
    for (size_t i = 0; i < order->len; i++)
        s->answer->sites.at[i] = order->at[i];
    return VERDICT_NO;
}

static Verdict try_clauses(const Search *s) {
    Indices cells = {0};
    bool has_model = tight_find(&cells, &s->task, 0);
    if (propose(s, cells))
        return VERDICT_YES;
    TightProof proof;
    if (has_model || !tight_refute(&proof, &s->task))
        return VERDICT_UNKNOWN;
    s->answer->method = BY_CLAUSES;
    s->answer->rows = proof.rows;
    s->answer->derivation = proof.derivation;
    return VERDICT_NO;
}

static Verdict search_sets(const Search *s) {
    Indices order = {0};
    order_sites(&order, s->task.matrix);
    assert(order.len == s->answer->sites.len);
    Verdict verdict = VERDICT_UNKNOWN;
    for (size_t states = FIRST_STATES; states <= MOST_STATES; states *= STATES_FACTOR) {
        if (verdict != VERDICT_UNKNOWN || deadline_passed(s->task.deadline))
            break;
        verdict = try_sweep(s, &order, states);
        if (verdict == VERDICT_UNKNOWN && try_swaps(s, states * WORK_PER_STATE))
            verdict = VERDICT_YES;
        if (verdict == VERDICT_UNKNOWN && states == FIRST_STATES)
            verdict = try_clauses(s);
    }
    VEC_CLEAR(order);
    return verdict;
}

static Verdict search(Search *s, Problem *problem) {
    size_t empty = matrix_empty_row(s->task.matrix);
    if (empty != NONE) {
        VEC_PUSH(s->answer->rows, empty);
        return VERDICT_NO;
    }
    if (try_swaps(s, 0))
        return VERDICT_YES;
    for (size_t cell = 0; cell < problem->cell_count; cell++)
        VEC_PUSH(s->answer->sites, cell);
    return try_weights(s, problem) == VERDICT_NO ? VERDICT_NO : search_sets(s);
}

Verdict budget_decide(BudgetAnswer *answer, Problem *problem, size_t budget,
                      const Deadline *deadline, size_t threads) {
    *answer = (BudgetAnswer){.method = BY_WEIGHTS, .scale = 1};
    Matrix matrix;
    matrix_init_whole(&matrix, problem);
    Search s = {
        .answer = answer,
        .task = {.matrix = &matrix, .budget = budget, .deadline = deadline, .threads = threads}};
    Verdict verdict = search(&s, problem);
    matrix_clear(&matrix);
    return verdict;
}

void budget_answer_clear(BudgetAnswer *answer) {
    VEC_CLEAR(answer->cells);
    VEC_CLEAR(answer->rows);
    VEC_CLEAR(answer->sites);
    derivation_clear(&answer->derivation);
}
