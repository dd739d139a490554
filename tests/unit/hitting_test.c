/* Every expected value here comes from trying all sets of cells. */
#include "hitting/ascent.h"
#include "hitting/budget.h"
#include "hitting/order.h"
#include "hitting/packing.h"
#include "hitting/swaps.h"
#include "hitting/sweep.h"
#include "hitting/tight.h"
#include "unit/support.h"

enum { CELLS = 12, ROWS = 18, ALL_STATES = 1 << CELLS, FEW_STATES = 4 };

static const Deadline never = {0};

typedef struct {
    unsigned rows[ROWS]; /* each a set of cells, as bits */
    Problem problem;
    Matrix matrix; /* with all rows and cells */
} Sample;

static void draw_sample(Sample *s, World *world) {
    *s = (Sample){.problem.cell_count = CELLS};
    for (size_t row = 0; row < ROWS; row++) {
        for (slong count = draw(world, 2, 4); count > 0; count--)
            s->rows[row] |= 1U << draw(world, 0, CELLS - 1);
        for (size_t cell = 0; cell < CELLS; cell++)
            if (s->rows[row] >> cell & 1)
                problem_join_run(&s->problem, (Run){cell, cell});
        problem_end_row(&s->problem, 0);
    }
    matrix_init_whole(&s->matrix, &s->problem);
}

static void sample_clear(Sample *s) {
    matrix_clear(&s->matrix);
    problem_clear(&s->problem);
}

static unsigned set_of(const Indices *cells) {
    unsigned set = 0;
    for (size_t i = 0; i < cells->len; i++)
        set |= 1U << cells->at[i];
    return set;
}

static bool hits(const Sample *s, unsigned chosen, const Indices *rows) {
    for (size_t i = 0; i < rows->len; i++)
        if ((s->rows[rows->at[i]] & chosen) == 0)
            return false;
    return true;
}

/* Among the cells of a set. */
static size_t least_among(const Sample *s, unsigned allowed, const Indices *rows) {
    size_t least = NONE;
    for (unsigned chosen = 0; chosen < 1 << CELLS; chosen++)
        if ((chosen & ~allowed) == 0 && hits(s, chosen, rows))
            least = MIN_OF(least, (size_t)__builtin_popcount(chosen));
    return least;
}

static size_t least_for(const Sample *s, const Indices *rows) {
    return least_among(s, (1 << CELLS) - 1, rows);
}

static Weights weigh(Sample *s) {
    packing_weigh(&s->problem, &s->matrix, &never);
    return weights_measure(&s->problem, NULL);
}

static SweepResult sweep_within(const Sample *s, Weights weights, size_t budget,
                                size_t max_states) {
    Indices order = {0};
    order_sites(&order, &s->matrix);
    SweepResult result = sweep_run(&(Sweep){.matrix = &s->matrix,
                                            .order = &order,
                                            .weights = weights,
                                            .budget = budget,
                                            .max_states = max_states,
                                            .deadline = &never});
    VEC_CLEAR(order);
    return result;
}

static void a_bound_rests_on_the_rows_that_it_names(void **state) {
    int trimmed = 0, weakened = 0;
    for (int i = 0; i < cases(200); i++) {
        Sample s;
        draw_sample(&s, *state);
        bool is_cramped = i % 2 == 1;
        SweepResult result = sweep_run(&(Sweep){.matrix = &s.matrix,
                                                .order = &s.matrix.cells,
                                                .weights = {.scale = 1},
                                                .budget = CELLS,
                                                .max_states = is_cramped ? FEW_STATES : ALL_STATES,
                                                .deadline = &never,
                                                .may_relax = true});
        size_t least = least_for(&s, &s.matrix.rows);
        assert_true(result.complete && result.found && (is_cramped || !result.relaxed));
        assert_true(result.relaxed ? result.cells.len <= least : result.cells.len == least);
        assert_true(least_for(&s, &result.rows) >= result.cells.len);
        if (!result.relaxed && result.rows.len < ROWS)
            trimmed++;
        if (result.cells.len < least)
            weakened++;
        sweep_result_clear(&result);
        sample_clear(&s);
    }
    assert_true(trimmed > 0 && weakened > 0);
}

static void weights_prune_no_set_within_the_budget(void **state) {
    int refuted = 0;
    for (int i = 0; i < cases(200); i++) {
        Sample s;
        draw_sample(&s, *state);
        size_t least = least_for(&s, &s.matrix.rows);
        Weights weights = weigh(&s);
        assert_in_range(weights_bound(weights), 1, least);
        for (size_t budget = weights_bound(weights); budget <= least + 1; budget++) {
            SweepResult result = sweep_within(&s, weights, budget, ALL_STATES);
            assert_true(result.complete && result.found == (budget >= least));
            if (result.found) {
                assert_int_equal(result.cells.len, least);
                assert_true(hits(&s, set_of(&result.cells), &s.matrix.rows));
            } else {
                assert_true(least_for(&s, &result.rows) > budget);
                refuted++;
            }
            sweep_result_clear(&result);
        }
        sample_clear(&s);
    }
    assert_true(refuted > 0);
}

static void weights_let_a_cramped_sweep_finish(void **state) {
    int finished_without = 0, finished_with = 0;
    for (int i = 0; i < cases(100); i++) {
        Sample s;
        draw_sample(&s, *state);
        size_t least = least_for(&s, &s.matrix.rows);
        SweepResult plain = sweep_within(&s, (Weights){.scale = 1}, least, FEW_STATES);
        SweepResult weighted = sweep_within(&s, weigh(&s), least, FEW_STATES);
        if (plain.complete)
            finished_without++;
        if (weighted.complete) {
            assert_true(weighted.found && weighted.cells.len == least);
            finished_with++;
        }
        sweep_result_clear(&plain);
        sweep_result_clear(&weighted);
        sample_clear(&s);
    }
    assert_true(finished_with > finished_without + cases(100) / 10);
}

static void a_matrix_keeps_the_least_size_among_the_allowed_cells(void **state) {
    int reduced = 0, impossible = 0;
    for (int i = 0; i < cases(200); i++) {
        Sample s;
        draw_sample(&s, *state);
        bool allowed[CELLS];
        unsigned allowed_set = 0;
        for (size_t cell = 0; cell < CELLS; cell++) {
            allowed[cell] = draw(*state, 0, 5) > 0;
            if (allowed[cell])
                allowed_set |= 1U << cell;
        }
        Matrix m;
        assert_true(matrix_init(&m, &s.problem, allowed, NONE, 1));
        size_t least = least_among(&s, allowed_set, &s.matrix.rows);
        assert_int_equal(set_of(&m.cells) & ~allowed_set, 0);
        assert_int_equal(least_among(&s, set_of(&m.cells), &m.rows), least);
        assert_int_equal(least_among(&s, set_of(&m.cells), &s.matrix.rows), least);
        assert_true((matrix_empty_row(&m) != NONE) == (least == NONE));
        if (least == NONE)
            impossible++;
        else if (matrix_row_count(&m) < ROWS && set_of(&m.cells) != allowed_set)
            reduced++;
        matrix_clear(&m);
        sample_clear(&s);
    }
    assert_true(reduced > 0 && impossible > 0);
}

static void a_tight_budget_is_refuted_only_if_it_is_too_small(void **state) {
    int refuted = 0, found = 0;
    for (int i = 0; i < cases(300); i++) {
        Sample s;
        draw_sample(&s, *state);
        Weights weights = weigh(&s);
        Tight tight = {.matrix = &s.matrix,
                       .weights = weights,
                       .budget = weights_bound(weights),
                       .deadline = &never};
        TightProof proof;
        Indices cells = {0};
        if (tight_refute(&proof, &tight)) {
            assert_true(least_for(&s, &proof.rows) > tight.budget);
            VEC_CLEAR(proof.rows);
            derivation_clear(&proof.derivation);
            refuted++;
        } else {
            assert_true(tight_find(&cells, &tight, 0));
            assert_true(hits(&s, set_of(&cells), &s.matrix.rows));
            found++;
        }
        VEC_CLEAR(cells);
        sample_clear(&s);
    }
    assert_true(refuted > 0 && found > 0);
}

static void swaps_find_a_least_set_and_no_smaller(void **state) {
    enum { WORK = 20000 };
    for (int i = 0; i < cases(60); i++) {
        Sample s;
        draw_sample(&s, *state);
        size_t least = least_for(&s, &s.matrix.rows);
        Indices cells = {0};
        assert_false(swaps_find(&cells, &s.matrix, least - 1, WORK, &never));
        assert_true(swaps_find(&cells, &s.matrix, least, WORK, &never));
        assert_true(cells.len == least && hits(&s, set_of(&cells), &s.matrix.rows));
        VEC_CLEAR(cells);
        sample_clear(&s);
    }
}

static void swaps_shrink_a_set_to_a_least_one(void **state) {
    for (int i = 0; i < cases(60); i++) {
        Sample s;
        draw_sample(&s, *state);
        Indices cells = {0};
        for (size_t cell = 0; cell < CELLS; cell++)
            VEC_PUSH(cells, cell);
        swaps_improve(&cells, &(Swaps){&s.problem, 0, 200, SIZE_MAX, &(Random){0}, &never});
        assert_int_equal(cells.len, least_for(&s, &s.matrix.rows));
        assert_true(hits(&s, set_of(&cells), &s.matrix.rows));
        VEC_CLEAR(cells);
        sample_clear(&s);
    }
}

static double worth(Weights weights) {
    return (double)weights.total / (double)weights.scale;
}

/* CLP gives the expected value here. The weights are measured on the cells as they were. */
static void the_ascent_comes_near_the_best_weights(void **state) {
    for (int i = 0; i < cases(60); i++) {
        Sample s;
        draw_sample(&s, *state);
        double best = worth(weigh(&s)), masses[CELLS] = {0}, weights[ROWS] = {0};
        Problem compressed;
        Runs origins = {0};
        ascent_compress(&compressed, &origins, &s.problem);
        ascent_run(masses, weights, &compressed, 2000, &never);
        ascent_settle(&compressed, weights);
        for (size_t row = 0; row < ROWS; row++)
            s.problem.weights.at[row] = compressed.weights.at[row];
        Weights found = weights_measure(&s.problem, NULL);
        assert_int_equal(found.scale, weights_measure(&compressed, NULL).scale);
        assert_true(worth(found) > 0.99 * best && worth(found) < 1.001 * best);
        problem_clear(&compressed);
        VEC_CLEAR(origins);
        sample_clear(&s);
    }
}

static void a_budget_is_decided_either_way(void **state) {
    int by_sweep = 0;
    for (int i = 0; i < cases(60); i++) {
        Sample s;
        draw_sample(&s, *state);
        size_t least = least_for(&s, &s.matrix.rows);
        BudgetAnswer answer;
        assert_int_equal(budget_decide(&answer, &s.problem, least, &never, 1), VERDICT_YES);
        assert_true(answer.cells.len == least && hits(&s, set_of(&answer.cells), &s.matrix.rows));
        budget_answer_clear(&answer);
        assert_int_equal(budget_decide(&answer, &s.problem, least - 1, &never, 1), VERDICT_NO);
        assert_int_equal(least_for(&s, &answer.rows), least);
        if (answer.method == BY_SWEEP)
            by_sweep++;
        budget_answer_clear(&answer);
        sample_clear(&s);
    }
    assert_true(by_sweep > 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        WORLD_TEST(a_bound_rests_on_the_rows_that_it_names),
        WORLD_TEST(weights_prune_no_set_within_the_budget),
        WORLD_TEST(weights_let_a_cramped_sweep_finish),
        WORLD_TEST(a_matrix_keeps_the_least_size_among_the_allowed_cells),
        WORLD_TEST(a_tight_budget_is_refuted_only_if_it_is_too_small),
        WORLD_TEST(swaps_find_a_least_set_and_no_smaller),
        WORLD_TEST(swaps_shrink_a_set_to_a_least_one),
        WORLD_TEST(the_ascent_comes_near_the_best_weights),
        WORLD_TEST(a_budget_is_decided_either_way),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
