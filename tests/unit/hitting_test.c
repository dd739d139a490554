#include "hitting/sweep.h"
#include "unit/support.h"

enum { SITES = 12, ROWS = 18 };

/* Each row is a set of sites, as bits. */
typedef struct {
    unsigned rows[ROWS];
    RowSet set;
    Matrix matrix;
} Problem;

static void draw_problem(Problem *p, World *world) {
    *p = (Problem){0};
    for (size_t site = 0; site < SITES; site++)
        VEC_PUSH(p->matrix.cells, site);
    VEC_PUSH(p->matrix.sites_of.starts, 0);
    for (size_t row = 0; row < ROWS; row++) {
        for (slong count = draw(world, 2, 4); count > 0; count--)
            p->rows[row] |= 1U << draw(world, 0, SITES - 1);
        for (size_t site = 0; site < SITES; site++)
            if (p->rows[row] >> site & 1)
                VEC_PUSH(p->matrix.sites_of.at, site);
        VEC_PUSH(p->matrix.sites_of.starts, p->matrix.sites_of.at.len);
        VEC_PUSH(p->matrix.rows, row);
        VEC_PUSH(p->set.rows, (Row){0});
    }
    matrix_list_rows(&p->matrix);
}

static size_t least_hitting_set(const Problem *p, const Indices *rows) {
    size_t least = SITES;
    for (unsigned chosen = 0; chosen < 1 << SITES; chosen++) {
        size_t hit = 0;
        while (hit < rows->len && p->rows[rows->at[hit]] & chosen)
            hit++;
        if (hit == rows->len)
            least = MIN_OF(least, (size_t)__builtin_popcount(chosen));
    }
    return least;
}

static void a_bound_rests_on_the_rows_that_it_names(void **state) {
    int trimmed = 0, weakened = 0;
    for (int i = 0; i < cases(200); i++) {
        Problem p;
        draw_problem(&p, *state);
        SweepResult result = sweep_run(&(Sweep){.set = &p.set,
                                                .matrix = &p.matrix,
                                                .order = &p.matrix.cells,
                                                .weights = {0, 1},
                                                .budget = SITES,
                                                .max_states = i % 2 ? 4 : 1 << SITES,
                                                .deadline = &(Deadline){0},
                                                .may_relax = true});
        size_t least = least_hitting_set(&p, &p.matrix.rows);
        assert_true(result.complete && result.found && (i % 2 || !result.relaxed));
        assert_true(result.relaxed ? result.cells.len <= least : result.cells.len == least);
        assert_true(least_hitting_set(&p, &result.rows) >= result.cells.len);
        trimmed += !result.relaxed && result.rows.len < ROWS;
        weakened += result.cells.len < least;
        sweep_result_clear(&result);
        matrix_clear(&p.matrix);
        row_set_clear(&p.set);
    }
    assert_true(trimmed > 0 && weakened > 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {WORLD_TEST(a_bound_rests_on_the_rows_that_it_names)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
