/* Small integer coordinates make parallel, overlapping, tangent and zero-length edges common. */
#include "geometry/ball.h"
#include "geometry/free_space.h"
#include "geometry/pull_apart.h"
#include "geometry/simplicity.h"
#include "measure/reach.h"
#include "unit/support.h"

enum { SAMPLES = 12 };

static Radius draw_radius(World *world) {
    return radius_of(real_half(real_sqrt(real_int(world->pool, draw(world, 0, 20)))));
}

static Chain draw_chain(World *world) {
    Point vertices[4];
    size_t count = (size_t)draw(world, 1, 4);
    for (size_t v = 0; v < count; v++)
        vertices[v] = draw_point(world, 3, 1);
    return keep_chain(world, vertices, count);
}

static int distance_sign(Chain chain, Point point, Radius radius) {
    return point_cmp_distance(chain_point(chain, chain_nearest(chain, point)), point, radius);
}

/* The span is right at its ends, just outside them, and at evenly spaced fractions. */
static void assert_span(World *world, bool found, Span span, Segment s, Chain near, Radius radius) {
    Real tiny = number(world, "1e-30");
    Real fractions[SAMPLES + 5] = {0};
    size_t count = 0;
    for (slong i = 0; i <= SAMPLES; i++)
        fractions[count++] = real_ratio(world->pool, i, SAMPLES);
    if (found) {
        fractions[count++] = span.low;
        fractions[count++] = span.high;
        fractions[count++] = real_max(real_sub(span.low, tiny), fractions[0]);
        fractions[count++] = real_min(real_add(span.high, tiny), fractions[SAMPLES]);
    }
    for (size_t i = 0; i < count; i++) {
        bool inside = found && real_cmp(span.low, fractions[i]) <= 0 &&
                      real_cmp(fractions[i], span.high) <= 0;
        assert_int_equal(inside,
                         distance_sign(near, point_mix(s.from, s.to, fractions[i]), radius) <= 0);
    }
}

static void spans_hold_exactly_the_near_points(void **state) {
    World *world = *state;
    for (int i = 0; i < cases(400); i++) {
        Point p[4];
        for (size_t v = 0; v < 4; v++)
            p[v] = draw_point(world, 3, 1);
        Segment s = {p[0], p[1]}, other = {p[2], p[3]};
        Radius radius = draw_radius(world);
        Span span;
        bool found = segment_near_point(&span, s, p[2], radius);
        assert_span(world, found, span, s, (Chain){p + 2, 1}, radius);
        assert_int_equal(segment_cmp_distance(s, p[2], radius),
                         distance_sign((Chain){p, 2}, p[2], radius));
        assert_int_equal(found, segment_cmp_distance(s, p[2], radius) <= 0);
        found = segment_near_segment(&span, s, other, radius);
        assert_span(world, found, span, s, (Chain){p + 2, 2}, radius);
    }
}

static Position sample(World *world, Chain chain, size_t i) {
    return chain_position(chain, i / SAMPLES,
                          real_ratio(world->pool, (slong)(i % SAMPLES), SAMPLES));
}

static void balls_hold_exactly_the_near_positions(void **state) {
    World *world = *state;
    for (int i = 0; i < cases(300); i++) {
        Chain chain = draw_chain(world);
        Point centre = draw_point(world, 3, 1);
        Radius radius = draw_radius(world);
        BoxTree edges;
        Stretches ball = {0};
        chain_index(&edges, chain);
        ball_find(&ball, chain, &edges, centre, radius);
        for (size_t j = 0; j <= SAMPLES * (chain.len - 1); j++) {
            Position at = sample(world, chain, j);
            bool inside = false;
            for (size_t k = 0; k < ball.len; k++)
                inside |=
                    position_cmp(ball.at[k].from, at) <= 0 && position_cmp(at, ball.at[k].to) <= 0;
            assert_int_equal(inside,
                             point_cmp_distance(chain_point(chain, at), centre, radius) <= 0);
        }
        VEC_CLEAR(ball);
        box_tree_clear(&edges);
    }
}

static void reach_has_true_witnesses_and_misses_no_sample(void **state) {
    World *world = *state;
    bool met[4] = {false};
    for (int i = 0; i < cases(600); i++) {
        Points vertices = {0};
        chain_without_repeats(&vertices, NULL, draw_chain(world));
        Chain from = {vertices.at, vertices.len}, to = draw_chain(world);
        Radius radius = draw_radius(world);
        BoxTree edges;
        Reach reach;
        chain_index(&edges, to);
        assert_true(reach_find(&reach, from, to, &edges, radius, NULL, &(Deadline){0}));
        met[reach.kind] = true;
        int worst = (reach.kind == REACH_BEYOND) - (reach.kind == REACH_INSIDE);
        if (worst >= 0)
            assert_int_equal(distance_sign(to, chain_point(from, reach.witness), radius), worst);
        for (size_t j = 0; j <= SAMPLES * (from.len - 1); j++) {
            Position at = sample(world, from, j);
            int sign = distance_sign(to, chain_point(from, at), radius);
            bool listed = false;
            for (size_t k = 0; k < reach.pinches.len; k++)
                listed |= position_cmp(reach.pinches.at[k], at) == 0;
            assert_true(sign <= worst);
            if (reach.kind == REACH_PINCHED)
                assert_int_equal(listed, sign == 0);
        }
        reach_clear(&reach);
        box_tree_clear(&edges);
        VEC_CLEAR(vertices);
    }
    assert_true(met[REACH_INSIDE] && met[REACH_PINCHED] && met[REACH_GRAZING] && met[REACH_BEYOND]);
}

static void no_place_on_a_path_needs_more_than_the_longest_leash(void **state) {
    World *world = *state;
    for (int i = 0; i < cases(200); i++) {
        Chain chains[2];
        Point ends[2];
        for (int side = 0; side < 2; side++)
            chains[side] = draw_chain(world);
        for (int end = 0; end < 2; end++) {
            Point unit = draw_point(world, 1, 4);
            ends[end] = (Point){real_mul(unit.x, position_parameter(chain_end(chains[0]))),
                                real_mul(unit.y, position_parameter(chain_end(chains[1])))};
        }
        Leash leash = free_space_longest_leash(chains, (Chain){ends, 2});
        Point at = {position_parameter(leash.on[0]), position_parameter(leash.on[1])};
        assert_int_equal(distance_sign((Chain){ends, 2}, at, radius_of(real_int(world->pool, 0))),
                         0);
        for (slong j = 0; j <= 60; j++) {
            Point place = point_mix(ends[0], ends[1], real_ratio(world->pool, j, 60));
            Position s = {0}, t = {0};
            assert_true(chain_locate(&s, chains[0], place.x) &&
                        chain_locate(&t, chains[1], place.y));
            Real distance =
                point_distance_squared(chain_point(chains[0], s), chain_point(chains[1], t));
            assert_true(real_cmp(distance, leash.distance_squared) <= 0);
        }
    }
}

/* A walk on a small patch of the grid, which goes over the same ground again and again. */
static Chain draw_tangle(World *world) {
    Point vertices[10] = {draw_point(world, 1, 1)};
    size_t count = (size_t)draw(world, 4, COUNT_OF(vertices));
    for (size_t v = 1; v < count; v++) {
        vertices[v] = draw_point(world, 2, 1);
        if (draw(world, 0, 3))
            vertices[v].y = real_int(world->pool, 0);
    }
    return keep_chain(world, vertices, count);
}

/* Whether some random shake of the vertices, by up to 1/1000, gives a simple chain. */
static bool shakes_simple(World *world, Chain chain, int tries) {
    bool simple = false;
    for (int i = 0; i < tries && !simple; i++) {
        RealScope scope = real_scope_open(world->pool);
        Point moved[10];
        Position meeting[2];
        for (size_t v = 0; v < chain.len; v++)
            moved[v] = point_add(chain.at[v], point_scale(draw_point(world, 1, 100000),
                                                          real_ratio(world->pool, 1, 1000)));
        simple = chain_is_simple(meeting, (Chain){moved, chain.len});
        real_scope_close(world->pool, scope);
    }
    return simple;
}

/* A yes is confirmed by a simple chain very near, and a no must never be contradicted by one. */
static void weak_simplicity_agrees_with_small_moves(void **state) {
    World *world = *state;
    Radius tiny = radius_of(number(world, "1e-12"));
    int answers[3] = {0}, hidden = 0;
    for (int i = 0; i < cases(1000); i++) {
        Chain chain = draw_tangle(world);
        Simplicity found;
        Points apart = {0};
        Position meeting[2];
        simplicity_decide(&found, chain, &(Deadline){0});
        answers[found.answer]++;
        if (found.answer == SAT_YES) {
            assert_true(simplicity_pull_apart(&apart, &found, tiny.length));
            assert_true(chain_is_simple(meeting, (Chain){apart.at, apart.len}));
            for (size_t v = 0; v < apart.len; v++)
                assert_true(point_cmp_distance(apart.at[v], found.strands.stops.at[(v + 1) / 2],
                                               tiny) <= 0);
        } else {
            assert_false(shakes_simple(world, chain, 100));
            assert_true(point_equal(chain_point(chain, found.crossings.at[0]),
                                    chain_point(chain, found.crossings.at[1])));
            hidden += found.strands.stops.len > 0;
        }
        VEC_CLEAR(apart);
        simplicity_clear(&found);
    }
    assert_int_equal(answers[SAT_UNKNOWN], 0);
    assert_in_range(answers[SAT_YES], cases(200), cases(950));
    assert_in_range(hidden, cases(5), cases(1000));
}

/* Each answer can be seen in a sketch of the curve with its strands pulled apart. */
static void crossings_that_hide_in_overlaps_are_found(void **state) {
    static const struct {
        const char *curve;
        SatAnswer answer;
    } rows[] = {
        {"(0, 0)", SAT_YES},
        {"walk(\"EWEWEWEW\")", SAT_YES},
        {"walk(\"ENWS ENWS ENWS\")", SAT_YES}, /* a spiral */
        {"walk(\"E ENWS ENWS S\")", SAT_NO},   /* that leaves from inside itself */
        {"walk(\"EE NW SS\")", SAT_NO},        /* through a vertex */
        {"(0, 0) -- (2, 0) -- (2, 1) -- (1, 0) -- (0, 1)", SAT_YES}, /* touching an edge */
        {"(0, 0) -- (2, 0) -- (2, 1) -- (1, 0) -- (0, -1)", SAT_NO},
        {"(0, 0) -- (4, 0) -- (4, 1) -- (3, 0) -- (1, 0) -- (0, 1)", SAT_YES}, /* along an edge */
        {"(0, 0) -- (4, 0) -- (4, 1) -- (3, 0) -- (1, 0) -- (0, -1)", SAT_NO},
        {"(0, 0) -- (4, 0) -- (4, 1) -- (2, 0) -- (2, -1) -- (2, 0) -- (0, 1)",
         SAT_NO}, /* a spur through it */
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        Simplicity found;
        simplicity_decide(&found, curve(*state, rows[i].curve), &(Deadline){0});
        if (found.answer != rows[i].answer)
            fail_msg("%s", rows[i].curve);
        simplicity_clear(&found);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        WORLD_TEST(spans_hold_exactly_the_near_points),
        WORLD_TEST(balls_hold_exactly_the_near_positions),
        WORLD_TEST(reach_has_true_witnesses_and_misses_no_sample),
        WORLD_TEST(no_place_on_a_path_needs_more_than_the_longest_leash),
        WORLD_TEST(weak_simplicity_agrees_with_small_moves),
        WORLD_TEST(crossings_that_hide_in_overlaps_are_found),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
