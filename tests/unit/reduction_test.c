#include <stdlib.h>

#include "reduction/layout.h"
#include "reduction/layout/nesting.h"
#include "unit/support.h"

enum { VARIABLES = 5 };

/* Any clauses at all: empty, long, repeated, or with a variable twice. */
static void draw_formula(Formula *formula, World *world) {
    *formula = (Formula){.name = "test", .cnf.variables = VARIABLES};
    for (slong c = draw(world, 0, 9); c > 0; c--) {
        int literals[6];
        size_t length = draw(world, 0, 40) ? (size_t)draw(world, 1, 5) : 0;
        for (size_t i = 0; i < length; i++)
            literals[i] = (int)(draw(world, 1, VARIABLES) * (draw(world, 0, 3) ? 1 : -1));
        formula_add(formula, (Clause){literals, length}, (ClauseNote){0});
    }
    if (draw(world, 0, 1))
        VEC_PUSH(formula->order, (int)draw(world, 1, VARIABLES));
}

static bool layout_allows(const Layout *layout, const bool *values) {
    Cnf cnf = {0};
    for (size_t c = 0; c < layout->clauses.len; c++) {
        const int *literals = layout->clauses.at[c].literals;
        cnf_add_short(&cnf, literals[0], literals[1], literals[2]);
    }
    for (size_t i = 0; i < layout->names.len; i++)
        if (layout->names.at[i])
            cnf_add_short(&cnf, values[layout->names.at[i]] ? (int)i + 1 : -(int)i - 1, 0, 0);
    SatAnswer answer = cnf_solve(&cnf, (SatRun){.deadline = &(Deadline){0}});
    cnf_clear(&cnf);
    return answer == SAT_YES;
}

/* No leg of a higher clause, nor of an equally high one, stands strictly under another's bar. */
static void assert_plane(const Layout *layout) {
    for (size_t i = 0; i < layout->clauses.len; i++) {
        const LaidClause *a = &layout->clauses.at[i];
        assert_true(a->level >= 1 && abs(a->side) == 1);
        for (size_t j = 0; j < layout->clauses.len; j++) {
            const LaidClause *b = &layout->clauses.at[j];
            for (size_t k = 0; i != j && a->side == b->side && b->level >= a->level && k < b->count;
                 k++)
                assert_false(abs(a->literals[0]) < abs(b->literals[k]) &&
                             abs(b->literals[k]) < abs(a->literals[a->count - 1]));
        }
    }
}

static void layouts_are_plane_and_have_the_same_models(void **state) {
    World *world = *state;
    int rerouted = 0, split = 0;
    for (int i = 0; i < cases(150); i++) {
        Formula formula;
        Layout layout;
        Text error = {0};
        draw_formula(&formula, world);
        assert_true(layout_make(&layout, &formula, &error));
        assert_plane(&layout);
        for (unsigned bits = 0; bits < 1 << VARIABLES; bits++) {
            bool values[VARIABLES + 1] = {false};
            for (int v = 1; v <= VARIABLES; v++)
                values[v] = bits >> (v - 1) & 1;
            assert_int_equal(layout_allows(&layout, values),
                             cnf_first_false(&formula.cnf, values) == NONE);
        }
        rerouted += layout.crossovers > 0;
        split += layout.split > 0 && !layout.rerouted;
        layout_clear(&layout);
        formula_clear(&formula);
    }
    assert_true(rerouted >= cases(10) && split >= cases(10));
}

/* Against all 2^m choices of sides. */
static void a_planar_order_needs_no_crossovers(void **state) {
    World *world = *state;
    int planar = 0;
    for (int i = 0; i < cases(200); i++) {
        Formula formula = {.name = "test"};
        LaidClause clauses[6] = {0};
        for (size_t c = 0; c < COUNT_OF(clauses); c++) {
            for (int v = 1; v <= 8 && clauses[c].count < 3; v++)
                if (draw(world, 0, 2) == 0 || (v == 8 && clauses[c].count == 0))
                    clauses[c].literals[clauses[c].count++] = c >> v % 3 & 1 ? v : -v;
            formula_add(&formula, (Clause){clauses[c].literals, clauses[c].count}, (ClauseNote){0});
        }
        Layout layout;
        assert_true(layout_make(&layout, &formula, &(Text){0}));
        bool possible = false;
        for (unsigned sides = 0; sides < 1 << COUNT_OF(clauses) && !possible; sides++) {
            possible = true;
            for (size_t a = 0; a < COUNT_OF(clauses); a++)
                for (size_t b = 0; b < a; b++)
                    possible = possible && ((sides >> a ^ sides >> b) & 1 ||
                                            !clauses_cross(&clauses[a], &clauses[b]));
        }
        if (layout.dropped == 0)
            assert_int_equal(layout.rerouted, !possible);
        planar += possible;
        layout_clear(&layout);
        formula_clear(&formula);
    }
    assert_in_range(planar, cases(20), cases(180));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        WORLD_TEST(layouts_are_plane_and_have_the_same_models),
        WORLD_TEST(a_planar_order_needs_no_crossovers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
