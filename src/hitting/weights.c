#include "hitting/weights.h"

Weights weights_measure(const Problem *problem, const bool *allowed) {
    Weights weights = {.total = 0, .scale = 1};
    uint64_t *loads = problem_loads(problem);
    for (size_t cell = 0; cell < problem->cell_count; cell++)
        if (!allowed || allowed[cell])
            weights.scale = MAX_OF(weights.scale, loads[cell]);
    mem_free(loads);
    for (size_t row = 0; row < problem_row_count(problem); row++)
        weights.total += problem->weights.at[row];
    return weights;
}

size_t weights_bound(Weights weights) {
    assert(weights.scale > 0);
    return (size_t)((weights.total + weights.scale - 1) / weights.scale);
}

uint64_t weights_slack(Weights weights, size_t budget) {
    assert(budget >= weights_bound(weights));
    return budget * weights.scale - weights.total;
}
