#include <stdlib.h>
#include <string.h>

#include "lang/named_cover.h"
#include "reduction/decode.h"
#include "reduction/formula/assignment.h"
#include "reduction/layout/layout.h"
#include "reduction/layout/nesting.h"
#include "reduction/layout/slots.h"
#include "reduction/layout/translation.h"
#include "sat/implication.h"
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

static void assert_defined_in_order(const Translation *translation, const Formula *formula) {
    const Cnf *definitions = &translation->bridge.definitions;
    assert_int_equal(definitions->ends.len, translation->bridge.variables - formula->cnf.variables);
    for (size_t d = 0; d < definitions->ends.len; d++) {
        Clause definition = cnf_clause(definitions, d);
        assert_int_equal(abs(definition.at[0]), formula->cnf.variables + 1 + (int)d);
        for (size_t i = 1; i < definition.len; i++)
            assert_true(abs(definition.at[i]) < abs(definition.at[0]));
    }
}

static void add_shuffled(Cnf *cnf, World *world, const Layout *layout,
                         const Translation *translation) {
    Indices left = {0};
    for (size_t c = 0; c < layout->clauses.len; c++)
        VEC_PUSH(left, c);
    while (left.len > 0) {
        size_t *chosen = &left.at[draw(world, 0, (slong)left.len - 1)];
        const LaidClause *clause = &layout->clauses.at[*chosen];
        for (size_t i = 0; i < clause->count; i++)
            cnf_add(cnf, translation_literal(translation, clause->literals[i]));
        cnf_add(cnf, 0);
        *chosen = left.at[--left.len];
    }
    VEC_CLEAR(left);
}

/* Proves both directions, and returns how many hints that took. */
static size_t assert_translates(World *world, const Layout *layout, const Formula *formula) {
    Translation t;
    translation_init(&t, layout, formula);
    assert_defined_in_order(&t, formula);
    Cnf laid = {0}, defined = {0};
    add_shuffled(&laid, world, layout, &t);
    for (size_t c = 0; c < formula->cnf.ends.len; c++)
        cnf_add_clause(&defined, cnf_clause(&formula->cnf, c));
    cnf_add_definitions(&defined, &t.bridge.definitions);
    Proof there, back;
    const Deadline never = {0};
    assert_true(implication_prove(&there, t.bridge.variables, &defined, &t.bridge.to_clauses, &laid,
                                  &never));
    assert_true(implication_prove(&back, t.bridge.variables, &laid, &t.bridge.to_formula,
                                  &formula->cnf, &never));
    size_t hints = there.hints.len + back.hints.len;
    proof_clear(&there);
    proof_clear(&back);
    cnf_clear(&laid);
    cnf_clear(&defined);
    translation_clear(&t);
    return hints;
}

static void a_formula_and_its_layout_follow_from_each_other(void **state) {
    World *world = *state;
    int rerouted = 0, split = 0, crossed = 0;
    for (int i = 0; i < cases(400); i++) {
        Formula formula;
        Layout layout;
        draw_formula(&formula, world);
        assert_true(layout_make(&layout, &formula, &(Text){0}));
        assert_translates(world, &layout, &formula);
        if (layout.crossovers > 0)
            rerouted++;
        if (layout.split > 0 && !layout.rerouted)
            split++;
        layout_clear(&layout);
        assert_true(layout_make_crossing(&layout, &formula, &(Text){0}));
        assert_translates(world, &layout, &formula);
        if (layout.crossings > 0)
            crossed++;
        layout_clear(&layout);
        formula_clear(&formula);
    }
    assert_true(rerouted >= cases(30) && split >= cases(30) && crossed >= cases(20));
}

/* Three distinct variables to a clause. */
static void draw_3sat(Formula *formula, World *world, int variables, int clauses) {
    *formula = (Formula){.name = "test", .cnf.variables = variables};
    while (formula->notes.len < (size_t)clauses) {
        int l[3];
        for (size_t i = 0; i < COUNT_OF(l); i++)
            l[i] = (int)(draw(world, 1, variables) * (2 * draw(world, 0, 1) - 1));
        if (abs(l[0]) != abs(l[1]) && abs(l[0]) != abs(l[2]) && abs(l[1]) != abs(l[2]))
            formula_add(formula, (Clause){l, COUNT_OF(l)}, (ClauseNote){0});
    }
}

static void the_hints_of_a_translation_follow_the_size_of_the_layout(void **state) {
    World *world = *state;
    Formula formula;
    Layout layout;
    draw_3sat(&formula, world, 12, 40);
    assert_true(layout_make(&layout, &formula, &(Text){0}));
    assert_true(layout.crossovers > 100);
    assert_in_range(assert_translates(world, &layout, &formula), layout.clauses.len,
                    10 * layout.clauses.len);
    layout_clear(&layout);
    formula_clear(&formula);
}

/* Some clauses get a side, and some of those a level that no other is given. */
static void draw_notes(Formula *formula, World *world) {
    size_t count = formula->notes.len, shift = (size_t)draw(world, 0, 9);
    for (size_t c = 0; c < count; c++) {
        ClauseNote *note = &formula->notes.at[c];
        note->side = (int)draw(world, BELOW, ABOVE);
        if (note->side != EITHER_SIDE && draw(world, 0, 1) == 1)
            note->level = 1 + (c + shift) % count;
    }
}

/* The last piece of a clause is the one that takes its level. */
static void assert_as_asked(const Layout *layout, const Formula *formula) {
    for (size_t c = 0; c < layout->clauses.len; c++) {
        const LaidClause *clause = &layout->clauses.at[c];
        ClauseNote note = formula->notes.at[clause->source];
        bool is_last = c + 1 == layout->clauses.len || clause[1].source != clause->source;
        assert_true(note.side == EITHER_SIDE || clause->side == note.side);
        assert_true(note.level == 0 || !is_last || clause->level == note.level);
    }
    for (size_t i = 1; formula->order.len > 0 && i < layout->names.len; i++)
        assert_int_not_equal(layout->names.at[i], formula->order.at[0]);
}

static size_t slot_of(const Slots *slots, const Layout *layout, size_t clause, size_t leg) {
    size_t found = NONE;
    for (size_t s = 0; s < slots->len; s++)
        if (slots->at[s].clause == clause && slots->at[s].leg == leg) {
            assert_true(found == NONE);
            found = s;
        }
    assert_true(found != NONE);
    assert_int_equal(slots->at[found].place, abs(layout->clauses.at[clause].literals[leg]));
    return found;
}

/* Looks at each finger of another clause that rises as high as this one. Returns how many of them
 * pass its bar. */
static size_t assert_has_room(const Slots *slots, const Layout *layout, size_t index) {
    const LaidClause *clause = &layout->clauses.at[index];
    size_t first = slot_of(slots, layout, index, 0),
           last = slot_of(slots, layout, index, clause->count - 1);
    size_t middle = slot_of(slots, layout, index, clause_middle_leg(clause)), passing = 0;
    for (size_t s = 0; s < slots->len; s++) {
        Slot slot = slots->at[s];
        if (slot.clause == NONE || slot.clause == index)
            continue;
        const LaidClause *other = &layout->clauses.at[slot.clause];
        if (other->side != clause->side || other->level < clause->level)
            continue;
        if (slot.place == slots->at[middle].place)
            assert_false(s + 1 == middle || (s == middle + 1 && clause->count == MAX_LEGS));
        if (first < s && s < last) {
            assert_true(other->level > clause->level);
            passing++;
        }
    }
    return passing;
}

static void crossing_layouts_leave_room_and_are_as_asked(void **state) {
    World *world = *state;
    int crossed = 0, reordered = 0;
    for (int i = 0; i < cases(600); i++) {
        Formula formula;
        Layout layout;
        if (i % 4 == 0)
            draw_3sat(&formula, world, 6, 20);
        else
            draw_formula(&formula, world);
        if (draw(world, 0, 1) == 1)
            draw_notes(&formula, world);
        assert_true(layout_make_crossing(&layout, &formula, &(Text){0}));
        assert_int_equal(layout.crossovers, 0);
        assert_as_asked(&layout, &formula);
        Slots slots = {0};
        slots_list(&slots, &layout);
        size_t passing = 0;
        for (size_t c = 0; c < layout.clauses.len; c++)
            passing += assert_has_room(&slots, &layout, c);
        VEC_CLEAR(slots);
        assert_int_equal(layout.crossings, 4 * passing);
        if (passing > 0)
            crossed++;
        if (layout.reordered)
            reordered++;
        layout_clear(&layout);
        formula_clear(&formula);
    }
    assert_true(crossed >= cases(150) && reordered >= cases(30));
}

/* In the order of the chain, each clause joins two neighbours, and all fit on one level. */
static void a_shuffled_chain_is_put_in_order(void **state) {
    World *world = *state;
    enum { LENGTH = 300 };
    int chain[LENGTH];
    for (int i = 0; i < LENGTH; i++) {
        slong other = draw(world, 0, i);
        chain[i] = i + 1;
        int moved = chain[other];
        chain[other] = chain[i];
        chain[i] = moved;
    }
    Formula formula = {.name = "test"};
    for (size_t i = 0; i + 1 < LENGTH; i++)
        formula_add(&formula, (Clause){chain + i, 2}, (ClauseNote){0});
    Layout layout;
    assert_true(layout_make_crossing(&layout, &formula, &(Text){0}));
    assert_true(layout.reordered && layout.crossings == 0);
    for (size_t c = 0; c < layout.clauses.len; c++)
        assert_int_equal(layout.clauses.at[c].level, 1);
    layout_clear(&layout);
    formula_clear(&formula);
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

static void assert_literals(const Literals *literals, const char *expected) {
    Text text = {0};
    assignment_format(&text, literals);
    assert_string_equal(text_string(&text), expected);
    text_clear(&text);
}

static void an_assignment_may_be_partial_or_a_solver_s(void **state) {
    (void)state;
    static const struct {
        const char *text, *literals;
    } good[] = {{"1 -2 3", "1 -2 3"},
                {"v 1 -2\nv 3 0\n", "1 -2 3"},
                {"+3,\t-1", "3 -1"},
                {"2 2", "2 2"},
                {"0", ""},
                {" ", ""}};
    for (size_t i = 0; i < COUNT_OF(good); i++) {
        Literals assignment = {0};
        assert_true(assignment_read(&assignment, "test", good[i].text, 3, &(Text){0}));
        assert_literals(&assignment, good[i].literals);
        VEC_CLEAR(assignment);
    }
}

static void a_bad_assignment_is_refused_at_its_first_bad_word(void **state) {
    (void)state;
    static const struct {
        const char *text, *message;
    } bad[] = {{"1 4 2", "test: at '4 2'"},
               {"-4", "test: at '-4'"},
               {"1 2 -1", "test: at '-1'"},
               {"x1", "test: at 'x1'"},
               {"1.5", "test: at '.5'"},
               {"2 -", "test: at '-'"},
               {"4294967297", "test: at '4294967297'"},
               {"-99999999999999999999", "test: at '-9999999999999999999'"}};
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        Literals assignment = {0};
        Text error = {0};
        assert_false(assignment_read(&assignment, "test", bad[i].text, 3, &error));
        assert_non_null(strstr(error.at, bad[i].message));
        VEC_CLEAR(assignment);
        text_clear(&error);
    }
}

/* Two copies of a segment of length 2, with the mark x1 at the middle of each, and no mark for x2.
 * The expected results are worked out from the definitions: a disk at an end holds half of the
 * other chain, and a disk at the middle holds all of it. So the least cover has 3 pitches, with one
 * station at the middle of either chain. */
#define WIRE "curve P = (0, 0) -- (1, 0) @x1 -- (2, 0); curve Q = P; let variables = 2;"

/* Decodes the file's cover C, or else one that is searched for, and clears the result. */
static void assert_decodes(World *world, const char *source, const Formula *formula,
                           Verdict verdict, const char *literals, const char *reason) {
    Program *program = program_new(world->pool, &(ProgramOptions){0});
    Text error = {0};
    if (!program_run_text(program, "test", source, &error))
        fail_msg("%s", error.at);
    Phases phases;
    Decoder decoder;
    phases_init(&phases, program);
    assert_true(decoder_init(&decoder, &phases, program, "test", &error));
    decoder.formula = formula;
    Cover cover = {0};
    Decoding decoding;
    if (named_cover_copy(&cover, program, &phases.instance))
        decode_cover(&decoding, &decoder, &cover);
    else
        decode_search(&decoding, &decoder, &(SolveOptions){0});
    assert_int_equal(decoding.verdict, verdict);
    assert_non_null(strstr(decoding.reason.at, reason));
    assert_true(decoding.has_assignment == (literals != NULL));
    if (literals)
        assert_literals(&decoding.assignment, literals);
    decoding_clear(&decoding);
    cover_clear(&cover);
    phases_clear(&phases);
    program_free(program);
}

static void a_station_of_q_means_true_and_no_mark_means_false(void **state) {
    assert_decodes(*state, WIRE "let k = 3; cover C = cover(P, [], Q, [1]);", NULL, VERDICT_YES,
                   "1 -2", "from a cover with 3 pitches");
    assert_decodes(*state, WIRE "let k = 3; cover C = cover(P, [1], Q, []);", NULL, VERDICT_YES,
                   "-1 -2", "from a cover with 3 pitches");
}

static void only_a_clear_cover_within_the_budget_is_decoded(void **state) {
    assert_decodes(*state, WIRE "let k = 3; cover C = cover(P, [], Q, []);", NULL, VERDICT_NO, NULL,
                   "not a cover");
    assert_decodes(*state, WIRE "let k = 3; cover C = cover(P, [1], Q, [1]);", NULL, VERDICT_NO,
                   NULL, "more pitches than the budget");
    assert_decodes(*state, WIRE "let k = 4; cover C = cover(P, [1], Q, [1]);", NULL, VERDICT_NO,
                   NULL, "the mark x1");
    assert_decodes(*state, WIRE "let k = 4; cover C = cover(P, [1/2], Q, [3/2]);", NULL, VERDICT_NO,
                   NULL, "the mark x1");
    assert_decodes(*state, WIRE "let k = 2;", NULL, VERDICT_NO, NULL, "and the budget is 2");
}

static void an_assignment_is_checked_against_the_formula(void **state) {
    Formula formula = {.name = "test"};
    formula_add(&formula, (Clause){(int[]){1, 3}, 2}, (ClauseNote){0});
    assert_decodes(*state, WIRE "let k = 3; cover C = cover(P, [], Q, [1]);", &formula, VERDICT_YES,
                   "1 -2", "satisfies the formula");
    assert_decodes(*state, WIRE "let k = 3; cover C = cover(P, [1], Q, []);", &formula, VERDICT_NO,
                   "-1 -2", "falsifies clause 1 (1 3)");
    formula_clear(&formula);
}

static void a_cover_s_curves_may_differ_only_in_repeats(void **state) {
    assert_decodes(*state,
                   WIRE "let k = 3; curve R = (0, 0) -- (0, 0) -- (1, 0) -- (2, 0);"
                        "cover C = cover(P, [], R, [2]);",
                   NULL, VERDICT_YES, "1 -2", "from a cover");
    assert_decodes(*state, WIRE "let k = 2; cover C = cover(P, [], P + N, []);", NULL, VERDICT_NO,
                   NULL, "and the budget is 2");
}

static void a_stopped_search_gives_no_verdict(void **state) {
    World *world = *state;
    Phases phases;
    assert_true(program_run_text(world->program, "test", WIRE, &(Text){0}));
    phases_init(&phases, world->program);
    Solution solution = solution_trivial(&phases.instance);
    assert_int_equal(phases_verdict(&phases, &solution, 1), VERDICT_NO);
    assert_int_equal(phases_verdict(&phases, &solution, 2), VERDICT_UNKNOWN);
    solution.stopped = "out of time";
    assert_int_equal(phases_verdict(&phases, &solution, 1), VERDICT_UNKNOWN);
    phases_clear(&phases);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        WORLD_TEST(layouts_are_plane_and_have_the_same_models),
        WORLD_TEST(a_formula_and_its_layout_follow_from_each_other),
        WORLD_TEST(the_hints_of_a_translation_follow_the_size_of_the_layout),
        WORLD_TEST(crossing_layouts_leave_room_and_are_as_asked),
        WORLD_TEST(a_shuffled_chain_is_put_in_order),
        WORLD_TEST(a_planar_order_needs_no_crossovers),
        cmocka_unit_test(an_assignment_may_be_partial_or_a_solver_s),
        cmocka_unit_test(a_bad_assignment_is_refused_at_its_first_bad_word),
        WORLD_TEST(a_station_of_q_means_true_and_no_mark_means_false),
        WORLD_TEST(only_a_clear_cover_within_the_budget_is_decoded),
        WORLD_TEST(an_assignment_is_checked_against_the_formula),
        WORLD_TEST(a_cover_s_curves_may_differ_only_in_repeats),
        WORLD_TEST(a_stopped_search_gives_no_verdict),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
