#include <stdlib.h>
#include <string.h>

#include "lang/named_cover.h"
#include "reduction/assignment.h"
#include "reduction/decode.h"
#include "reduction/layout.h"
#include "reduction/layout/nesting.h"
#include "unit/support.h"

enum { VARIABLES = 5 };

static bool has_bit(size_t bits, size_t index) {
    return ((bits >> index) & 1) == 1;
}

/* Any clauses at all: empty, long, repeated, or with a variable twice. */
static void draw_formula(Formula *formula, World *world) {
    *formula = (Formula){.name = "test", .cnf.variables = VARIABLES};
    for (slong c = draw(world, 0, 9); c > 0; c--) {
        int literals[6];
        size_t length = draw(world, 0, 40) > 0 ? (size_t)draw(world, 1, 5) : 0;
        for (size_t i = 0; i < length; i++)
            literals[i] = (int)(draw(world, 1, VARIABLES) * (draw(world, 0, 3) > 0 ? 1 : -1));
        formula_add(formula, (Clause){literals, length}, (ClauseNote){0});
    }
    if (draw(world, 0, 1) == 1)
        VEC_PUSH(formula->order, (int)draw(world, 1, VARIABLES));
}

static bool layout_allows(const Layout *layout, const bool *values) {
    Cnf cnf = {0};
    for (size_t c = 0; c < layout->clauses.len; c++) {
        const int *literals = layout->clauses.at[c].literals;
        cnf_add_short(&cnf, literals[0], literals[1], literals[2]);
    }
    for (size_t i = 0; i < layout->names.len; i++)
        if (layout->names.at[i] != ADDED_VARIABLE)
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
            if (i == j || a->side != b->side || b->level < a->level)
                continue;
            for (size_t k = 0; k < b->count; k++)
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
                values[v] = has_bit(bits, (size_t)v - 1);
            bool is_model = cnf_first_false(&formula.cnf, values) == NONE;
            assert_true(layout_allows(&layout, values) == is_model);
        }
        if (layout.crossovers > 0)
            rerouted++;
        if (layout.split > 0 && !layout.rerouted)
            split++;
        layout_clear(&layout);
        formula_clear(&formula);
    }
    assert_true(rerouted >= cases(10) && split >= cases(10));
}

/* `sides` has a bit for each clause. */
static bool sides_part_crossings(const LaidClause *clauses, size_t count, size_t sides) {
    for (size_t a = 0; a < count; a++)
        for (size_t b = 0; b < a; b++)
            if (has_bit(sides, a) == has_bit(sides, b) && clauses_cross(&clauses[a], &clauses[b]))
                return false;
    return true;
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
                    clauses[c].literals[clauses[c].count++] = has_bit(c, (size_t)v % 3) ? v : -v;
            formula_add(&formula, (Clause){clauses[c].literals, clauses[c].count}, (ClauseNote){0});
        }
        Layout layout;
        assert_true(layout_make(&layout, &formula, &(Text){0}));
        bool possible = false;
        for (unsigned sides = 0; sides < 1 << COUNT_OF(clauses) && !possible; sides++)
            possible = sides_part_crossings(clauses, COUNT_OF(clauses), sides);
        if (layout.dropped == 0)
            assert_true(layout.rerouted != possible);
        if (possible)
            planar++;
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
