#include "hitting/schedule.h"

static Opening opening_of(const Schedule *schedule, IndexView sites) {
    assert(sites.len > 0);
    Opening opening = {.first_step = NONE, .last_step = 0};
    for (size_t i = 0; i < sites.len; i++) {
        opening.first_step = MIN_OF(opening.first_step, schedule->step_of[sites.at[i]]);
        opening.last_step = MAX_OF(opening.last_step, schedule->step_of[sites.at[i]]);
    }
    return opening;
}

/* A row that closes at a step gives its slot up only after those that open there have theirs. */
static void assign_slots(Schedule *schedule, const Matrix *matrix, const Indices *order) {
    Indices spare = {0};
    for (size_t step = 0; step < order->len; step++) {
        IndexView rows = matrix_rows_of(matrix, order->at[step]);
        for (size_t i = 0; i < rows.len; i++) {
            Opening *opening = &schedule->openings[rows.at[i]];
            if (opening->first_step != step)
                continue;
            if (spare.len > 0)
                opening->slot = spare.at[--spare.len];
            else
                opening->slot = schedule->slot_count++;
        }
        for (size_t i = 0; i < rows.len; i++) {
            const Opening *opening = &schedule->openings[rows.at[i]];
            if (opening->last_step == step)
                VEC_PUSH(spare, opening->slot);
        }
    }
    assert(spare.len == schedule->slot_count);
    VEC_CLEAR(spare);
}

void schedule_init(Schedule *schedule, const Matrix *matrix, const Indices *order) {
    assert(order->len == matrix_site_count(matrix));
    *schedule = (Schedule){.step_of = mem_alloc(order->len, sizeof(size_t)),
                           .openings = mem_alloc(matrix_row_count(matrix), sizeof(Opening))};
    for (size_t step = 0; step < order->len; step++)
        schedule->step_of[order->at[step]] = step;
    for (size_t row = 0; row < matrix_row_count(matrix); row++)
        schedule->openings[row] = opening_of(schedule, matrix_sites_of(matrix, row));
    assign_slots(schedule, matrix, order);
}

void schedule_clear(Schedule *schedule) {
    mem_free(schedule->step_of);
    mem_free(schedule->openings);
}
