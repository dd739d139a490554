#include <stdlib.h>

#include "base/guard.h"
#include "sat/decide.h"
#include "sat/implication.h"
#include "sat/proof.h"
#include "unit/support.h"

static const Deadline never = {0};

static bool satisfies(const Cnf *cnf, unsigned assignment) {
    for (size_t c = 0; c < cnf->ends.len; c++) {
        Clause clause = cnf_clause(cnf, c);
        bool satisfied = false;
        for (size_t i = 0; i < clause.len; i++)
            satisfied |= (assignment >> (abs(clause.at[i]) - 1) & 1) == (clause.at[i] > 0);
        if (!satisfied)
            return false;
    }
    return true;
}

static void answers_match_brute_force_and_refutations_check(void **state) {
    World *world = *state;
    int refuted = 0;
    for (int round = 0; round < cases(150); round++) {
        Cnf cnf = {.variables = 10};
        for (int i = 0; i < 3 * 48; i++) {
            cnf_add(&cnf, (int)(draw(world, 1, 10) * (2 * draw(world, 0, 1) - 1)));
            if (i % 3 == 2)
                cnf_add(&cnf, 0);
        }
        bool satisfiable = false;
        for (unsigned assignment = 0; assignment < 1 << 10 && !satisfiable; assignment++)
            satisfiable = satisfies(&cnf, assignment);
        Proof proof;
        bool model[11];
        assert_int_equal(cnf_decide(&proof, &cnf, (SatRun){.deadline = &never, .model = model}, 1),
                         satisfiable ? SAT_YES : SAT_NO);
        assert_int_equal(proof.hint_ends.len > 0, !satisfiable);
        assert_false(satisfiable && proof_from_trace(&proof, &cnf, "0\n", &never));
        refuted += !satisfiable;
        proof_clear(&proof);
        cnf_clear(&cnf);
    }
    assert_in_range(refuted, cases(150) / 5, cases(150) * 4 / 5);
}

/* Eight pigeons in seven holes, which takes a long trace to refute. */
static Cnf pigeons(void) {
    enum { HOLES = 7 };
    Cnf cnf = {0};
    for (int pigeon = 0; pigeon <= HOLES; pigeon++) {
        for (int hole = 1; hole <= HOLES; hole++)
            cnf_add(&cnf, pigeon * HOLES + hole);
        cnf_add(&cnf, 0);
        for (int other = 0; other < pigeon; other++)
            for (int hole = 1; hole <= HOLES; hole++)
                cnf_add_short(&cnf, -(pigeon * HOLES + hole), -(other * HOLES + hole), 0);
    }
    return cnf;
}

static void a_long_trace_is_replayed_on_one_thread_or_two(void **state) {
    (void)state;
    Cnf cnf = pigeons();
    for (int v = 100; v < 25000; v++) /* only a large formula gets a second thread */
        cnf_add_short(&cnf, v, v + 1, 0);
    for (size_t threads = 1; threads <= 2; threads++) {
        Proof proof;
        assert_int_equal(cnf_decide(&proof, &cnf, (SatRun){.deadline = &never}, threads), SAT_NO);
        assert_true(proof.hint_ends.len > 100);
        proof_clear(&proof);
    }
    cnf_clear(&cnf);
}

enum { PARTS_WITH_ROOM = 2 };

static bool take_few_parts(void *context, const char *lines, size_t length) {
    int *parts = context;
    assert_true(length > 0 && lines[length - 1] == '\n');
    return ++*parts <= PARTS_WITH_ROOM;
}

static void solve_pigeons(void *parts) {
    Cnf cnf = pigeons();
    cnf_solve(&cnf, (SatRun){.deadline = &never, .trace = take_few_parts, .trace_context = parts});
}

/* The sanitizers would see a solver or a stream that was left behind. */
static void a_trace_without_room_gives_the_errand_up(void **state) {
    (void)state;
    int parts = 0;
    Guard *guard = guard_new();
    assert_false(guard_run(guard, (Errand){solve_pigeons, &parts}));
    assert_int_equal(parts, PARTS_WITH_ROOM + 1);
    guard_free(guard);
}

static void a_trace_with_a_gap_is_refused(void **state) {
    (void)state;
    Cnf cnf = {0};
    for (int signs = 0; signs < 8; signs++)
        cnf_add_short(&cnf, signs & 1 ? 1 : -1, signs & 2 ? 2 : -2, signs & 4 ? 3 : -3);
    static const char *const wrong[] = {"", "0", "1 0 0", "1 2 0 1 0 0", "9 0", "1 2 x"};
    Proof proof;
    for (size_t i = 0; i < COUNT_OF(wrong); i++)
        assert_false(proof_from_trace(&proof, &cnf, wrong[i], &never));
    assert_true(proof_from_trace(&proof, &cnf, "1 2 0 1 0 d 1 2 0 2 0 0", &never));
    assert_int_equal(proof.used.len, 8);
    assert_int_equal(cnf_clause(&proof.lemmas, proof.lemmas.ends.len - 1).len, 0);
    proof_clear(&proof);
    cnf_clear(&cnf);
}

static void at_most_counts(void **state) {
    (void)state;
    for (size_t limit = 1; limit <= 4; limit++)
        for (unsigned chosen = 0; chosen < 32; chosen++) {
            Cnf cnf = {0};
            Literals literals = {0};
            for (int v = 1; v <= 5; v++) {
                cnf_add_short(&cnf, chosen >> (v - 1) & 1 ? v : -v, 0, 0);
                VEC_PUSH(literals, v);
            }
            cnf_add_at_most(&cnf, &literals, limit);
            assert_int_equal(cnf_solve(&cnf, (SatRun){.deadline = &never}),
                             (size_t)__builtin_popcount(chosen) <= limit ? SAT_YES : SAT_NO);
            VEC_CLEAR(literals);
            cnf_clear(&cnf);
        }
}

static void draw_clauses(Cnf *cnf, World *world, slong count, int variables) {
    for (; count > 0; count--) {
        for (slong length = draw(world, 1, 3); length > 0; length--)
            cnf_add(cnf, (int)(draw(world, 1, variables) * (2 * draw(world, 0, 1) - 1)));
        cnf_add(cnf, 0);
    }
}

static bool proves(int variables, const Cnf *premises, const Cnf *lemmas, const Cnf *goals) {
    Proof proof;
    bool is_proved = implication_prove(&proof, variables, premises, lemmas, goals, &never);
    assert_true(is_proved == (proof.hint_ends.len > 0));
    proof_clear(&proof);
    return is_proved;
}

static void only_what_follows_is_proved(void **state) {
    World *world = *state;
    enum { FEW = 4 };
    int proved = 0;
    for (int round = 0; round < cases(600); round++) {
        Cnf premises = {0}, lemmas = {0}, goals = {0};
        draw_clauses(&premises, world, draw(world, 0, 6), FEW);
        draw_clauses(&lemmas, world, draw(world, 0, 1), FEW);
        draw_clauses(&goals, world, draw(world, 1, 2), FEW);
        if (proves(FEW, &premises, &lemmas, &goals)) {
            proved++;
            for (unsigned assignment = 0; assignment < 1 << FEW; assignment++)
                assert_true(!satisfies(&premises, assignment) || satisfies(&goals, assignment));
        }
        assert_true(proves(FEW, &premises, &(Cnf){0}, &premises));
        cnf_clear(&premises);
        cnf_clear(&lemmas);
        cnf_clear(&goals);
    }
    assert_in_range(proved, cases(60), cases(540));
}

static void a_goal_may_need_a_lemma_and_there_may_be_no_goals(void **state) {
    (void)state;
    const Cnf none = {0};
    Cnf premises = {0}, lemmas = {0}, goals = {0};
    assert_true(proves(0, &none, &none, &none));
    for (int sign = -1; sign <= 1; sign += 2) {
        cnf_add_short(&premises, 1, 2, 3 * sign);
        cnf_add_short(&premises, 1, -2, 3 * sign);
    }
    assert_true(proves(3, &premises, &none, &none));
    cnf_add_short(&goals, 1, 0, 0);
    assert_false(proves(3, &premises, &none, &goals));
    cnf_add_short(&lemmas, 1, 2, 0);
    assert_true(proves(3, &premises, &lemmas, &goals));
    cnf_add(&goals, 0);
    assert_false(proves(3, &premises, &lemmas, &goals));
    cnf_clear(&premises);
    cnf_clear(&lemmas);
    cnf_clear(&goals);
}

static void definitions_leave_each_assignment_one_extension(void **state) {
    (void)state;
    Cnf definitions = {0}, cnf = {0};
    cnf_add_short(&definitions, -3, -1, -2);
    cnf_add_short(&definitions, 4, 3, -1);
    cnf_add_short(&definitions, 5, 0, 0);
    cnf_add_short(&definitions, -6, 0, 0);
    cnf_add_definitions(&cnf, &definitions);
    for (unsigned assignment = 0; assignment < 1 << 6; assignment++) {
        bool x[7];
        for (unsigned v = 1; v <= 6; v++)
            x[v] = (assignment >> (v - 1) & 1) == 1;
        bool is_as_defined = x[3] == (x[1] && x[2]) && x[4] == (x[3] || !x[1]) && !x[5] && x[6];
        assert_true(satisfies(&cnf, assignment) == is_as_defined);
    }
    cnf_clear(&definitions);
    cnf_clear(&cnf);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        WORLD_TEST(answers_match_brute_force_and_refutations_check),
        cmocka_unit_test(a_long_trace_is_replayed_on_one_thread_or_two),
        cmocka_unit_test(a_trace_without_room_gives_the_errand_up),
        WORLD_TEST(a_trace_with_a_gap_is_refused),
        WORLD_TEST(only_what_follows_is_proved),
        cmocka_unit_test(a_goal_may_need_a_lemma_and_there_may_be_no_goals),
        cmocka_unit_test(definitions_leave_each_assignment_one_extension),
        WORLD_TEST(at_most_counts),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
