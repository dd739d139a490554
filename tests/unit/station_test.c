#include "certificate/stations.h"
#include "measure/reach.h"
#include "station/centres.h"
#include "station/greedy.h"
#include "unit/direct.h"
#include "unit/support.h"

enum { MOST_VERTICES = 8 };

typedef struct {
    Chain chains[2];
    Real eps;
} Pair;

/* The least k, or NONE for no cover. belay-check must accept the certificate of both bounds. */
static size_t least(Pair pair, bool *used_z3) {
    Instance instance;
    Solution solution;
    Text certificate = {0};
    instance_init(&instance, pair.chains[0], pair.chains[1], pair.eps);
    solve(&solution, &instance, GOAL_LEAST, &(SolveOptions){0});
    assert_null(solution.stopped);
    assert_true(solution.impossible || solution.lower == solution.upper);
    certificate_write(&certificate, &instance, &solution);
    assert_int_equal(run_checker(&certificate), 0);
    size_t k = solution.upper;
    if (used_z3)
        *used_z3 = solution.used_z3;
    text_clear(&certificate);
    solution_clear(&solution);
    instance_clear(&instance);
    return k;
}

/* A walk and a shaken copy. Whole coordinates give ties and degenerate edges; tenths do not. */
static Pair draw_pair(World *world, slong most_vertices, slong size) {
    static const char *const radii[] = {"1", "sqrt(2)", "3/2", "sqrt(5)/2"};
    slong denominator = draw(world, 0, 1) ? 1 : 10;
    size_t count = (size_t)draw(world, 1, most_vertices);
    Point p[MOST_VERTICES], q[MOST_VERTICES];
    for (size_t v = 0; v < count; v++) {
        p[v] = draw_point(world, size, denominator);
        q[v] = point_add(p[v], draw_point(world, 1, denominator));
    }
    size_t shorter = count - (count > 1 && draw(world, 0, 5) == 0);
    return (Pair){{keep_chain(world, p, count), keep_chain(world, q, shorter)},
                  number(world, radii[draw(world, 0, 3)])};
}

static Chain turned(World *world, Chain chain, Point turn) {
    Point vertices[MOST_VERTICES];
    for (size_t v = 0; v < chain.len; v++)
        vertices[v] = point_add(point_turn(chain.at[v], turn), turn);
    return keep_chain(world, vertices, chain.len);
}

typedef Pair Change(World *world, Pair pair);

static Pair rotate(World *world, Pair pair) {
    static const char *const turns[] = {"direction(30)", "direction(45)", "direction(20)",
                                        "(3/5, 4/5)", "(1/3, sqrt(8)/3)"};
    Point turn = curve(world, turns[draw(world, 0, 4)]).at[0];
    return (Pair){{turned(world, pair.chains[0], turn), turned(world, pair.chains[1], turn)},
                  pair.eps};
}

static Pair scale(World *world, Pair pair) {
    static const char *const factors[] = {"7/3", "sqrt(2)", "1e-400", "1e400", "root(x^3 - 2, 1)"};
    Point turn = {number(world, factors[draw(world, 0, 4)]), real_int(world->pool, 0)};
    return (Pair){{turned(world, pair.chains[0], turn), turned(world, pair.chains[1], turn)},
                  real_mul(pair.eps, turn.x)};
}

static Pair reverse_one(World *world, Pair pair) {
    Chain *chain = &pair.chains[draw(world, 0, 1)];
    Point vertices[MOST_VERTICES];
    for (size_t v = 0; v < chain->len; v++)
        vertices[v] = chain->at[chain->len - 1 - v];
    *chain = keep_chain(world, vertices, chain->len);
    return pair;
}

static Pair swap(World *world, Pair pair) {
    (void)world;
    return (Pair){{pair.chains[1], pair.chains[0]}, pair.eps};
}

static Pair add_vertex(World *world, Pair pair) {
    static const char *const fractions[] = {"0", "1/2", "1/7", "sqrt(2)/2"};
    Chain *chain = &pair.chains[draw(world, 0, 1)];
    size_t edge = (size_t)draw(world, 0, (slong)chain_edge_count(*chain) - 1);
    Point vertices[MOST_VERTICES];
    for (size_t v = 0; v < chain->len; v++)
        vertices[v + (v > edge)] = chain->at[v];
    Segment split = chain_edge(*chain, edge);
    vertices[edge + 1] =
        point_mix(split.from, split.to, number(world, fractions[draw(world, 0, 3)]));
    *chain = keep_chain(world, vertices, chain->len + 1);
    return pair;
}

static void assert_unchanged_by(World *world, Change *change, uint64_t seed) {
    world->random = seed;
    int interesting = 0;
    for (int i = 0; i < cases(30); i++) {
        Pair pair = draw_pair(world, 5, 4);
        size_t k = least(pair, NULL);
        assert_int_equal(least(change(world, pair), NULL), k);
        interesting += k != NONE && k > 3;
    }
    assert_true(interesting >= cases(30) / 4);
}

static void rotation_changes_nothing(void **state) {
    assert_unchanged_by(*state, rotate, 1);
}

static void scaling_changes_nothing(void **state) {
    assert_unchanged_by(*state, scale, 2);
}

static void reversal_changes_nothing(void **state) {
    assert_unchanged_by(*state, reverse_one, 3);
}

static void swapping_changes_nothing(void **state) {
    assert_unchanged_by(*state, swap, 4);
}

static void a_vertex_inside_an_edge_changes_nothing(void **state) {
    assert_unchanged_by(*state, add_vertex, 5);
}

/* Z3 may give up on a case, but most must be compared, with both answers among them. */
static void the_direct_encoding_agrees(void **state) {
    World *world = *state;
    int yes = 0, no = 0;
    for (int i = 0; i < cases(40); i++) {
        Pair pair = draw_pair(world, 3, 3);
        size_t k = least(pair, NULL), top = MIN_OF(k, 4);
        for (size_t budget = MAX_OF(top - 1, 2); budget <= top; budget++) {
            Z3_lbool answer = direct_decide(pair.chains, pair.eps, budget, 2);
            assert_int_not_equal(answer, budget >= k ? Z3_L_FALSE : Z3_L_TRUE);
            yes += answer == Z3_L_TRUE && budget > 2;
            no += answer == Z3_L_FALSE && budget > 2;
        }
    }
    assert_true(yes >= cases(40) / 5 && no >= cases(40) / 5);
}

static Pair pinwheel(World *world, const char *blade, const char *eps) {
    Chain p = curve(world, blade);
    return (Pair){{p, curve(world, "rotate(C, 90)")}, number(world, eps)};
}

/* Four stations hold each other at distance 3 in a ring, which touches no vertex's circle. */
static void z3_finds_a_tight_cycle(void **state) {
    const char *blade = "(3, 0) -- (0, 3) -- (-3, 2) -- (-3, 0) -- (0, -3) -- (3, -2)";
    bool used_z3 = false;
    assert_int_equal(least(pinwheel(*state, blade, "3"), &used_z3), 6);
    assert_true(used_z3);
    assert_int_equal(least(pinwheel(*state, blade, "2.99"), NULL), 7);
}

static void a_cycle_that_winds_inward_is_refuted(void **state) {
    Pair pair = pinwheel(*state, "(4, 2) -- (1, -3) -- (-1, 3) -- (-4, -2)", "53/16");
    assert_int_equal(least(pair, NULL), 8);
}

static void z3_returns_algebraic_values_exactly(void **state) {
    World *world = *state;
    static const char *const targets[] = {"2", "1/8", "sqrt(2)", "cos(20)"};
    for (size_t i = 0; i < COUNT_OF(targets); i++) {
        Smt smt;
        smt_init(&smt, world->pool);
        Real target = number(world, targets[i]);
        Z3_ast x = smt_unknown(&smt), cube = Z3_mk_mul(smt.z3, 3, (Z3_ast[]){x, x, x});
        smt_assert(&smt, Z3_mk_eq(smt.z3, cube, smt_number(&smt, target)));
        assert_int_equal(smt_solve(&smt, 60, &(Deadline){0}), Z3_L_TRUE);
        assert_int_equal(real_cmp(real_pow(smt_value(&smt, x), 3), target), 0);
        smt_clear(&smt);
    }
}

static void the_greedy_rule_completes_any_start(void **state) {
    World *world = *state;
    int completed = 0;
    for (int i = 0; i < cases(150); i++) {
        Pair pair = draw_pair(world, 5, 4);
        Instance instance;
        Reach reaches[2];
        instance_init(&instance, pair.chains[0], pair.chains[1], pair.eps);
        for (int side = 0; side < 2; side++)
            reach_find(&reaches[side], instance.chains[side], instance.chains[!side],
                       &instance.edges[!side], instance.eps, NULL, &(Deadline){0});
        Cover cover = {0};
        VEC_PUSH(cover.stations[0], chain_position(instance.chains[0], 0, number(world, "1/3")));
        cover_normalise(&cover, instance.chains);
        if (reaches[0].kind <= REACH_PINCHED && reaches[1].kind <= REACH_PINCHED) {
            const Positions pinches[2] = {reaches[0].pinches, reaches[1].pinches};
            assert_true(greedy_complete(&cover, NULL,
                                        &(Greedy){&instance, pinches, 10000, &(Deadline){0}, 10}));
            assert_true(cover_is_valid(&cover, &instance));
            completed++;
        }
        cover_clear(&cover);
        reach_clear(&reaches[0]);
        reach_clear(&reaches[1]);
        instance_clear(&instance);
    }
    assert_true(completed >= cases(150) / 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        WORLD_TEST(rotation_changes_nothing),
        WORLD_TEST(scaling_changes_nothing),
        WORLD_TEST(reversal_changes_nothing),
        WORLD_TEST(swapping_changes_nothing),
        WORLD_TEST(a_vertex_inside_an_edge_changes_nothing),
        WORLD_TEST(the_direct_encoding_agrees),
        WORLD_TEST(z3_finds_a_tight_cycle),
        WORLD_TEST(a_cycle_that_winds_inward_is_refuted),
        WORLD_TEST(z3_returns_algebraic_values_exactly),
        WORLD_TEST(the_greedy_rule_completes_any_start),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
