#include <stdlib.h>

#include "sat/decide.h"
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

int main(void) {
    const struct CMUnitTest tests[] = {
        WORLD_TEST(answers_match_brute_force_and_refutations_check),
        WORLD_TEST(a_trace_with_a_gap_is_refused),
        WORLD_TEST(at_most_counts),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
