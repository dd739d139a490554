/* The distances, against slow and plain oracles in floating point, each other, and the checker. */
#include <math.h>
#include <string.h>

#include "certificate/distances.h"
#include "certificate/segments.h"
#include "measure/components.h"
#include "measure/rock.h"
#include "segment/approximate.h"
#include "segment/least.h"
#include "station/centres.h"
#include "support.h"

enum { MOST_VERTICES = 7, STEPS = 24, MOST_SAMPLES = (MOST_VERTICES - 1) * STEPS + 1 };

static const SolveOptions no_options = {0};

/* Small grids make ties, repeats and overlaps common. */
static void draw_pair(Chain chains[2], World *world, slong most) {
    slong size = draw(world, 1, 4), denominator = draw(world, 1, 2);
    for (int side = 0; side < 2; side++) {
        Point vertices[MOST_VERTICES];
        size_t count = (size_t)draw(world, 1, most);
        for (size_t i = 0; i < count; i++)
            vertices[i] = draw_point(world, size, denominator);
        chains[side] = keep_chain(world, vertices, count);
    }
}

static Real value_of(DistanceKind kind, const Chain chains[2]) {
    Distance d;
    distance_init(&d, kind, chains, NONE, &no_options);
    assert_true(distance_narrow(&d, d.lower));
    Real value = d.lower;
    Point p = chain_point(d.instance.chains[0], d.place.on[0]),
          q = chain_point(d.instance.chains[1], d.place.on[1]);
    assert_int_equal(real_cmp(point_distance_squared(p, q), real_square(value)), 0);
    distance_clear(&d);
    return value;
}

static Verdict verdict_at(DistanceKind kind, const Chain chains[2], size_t k, Real eps,
                          bool strict) {
    Distance d;
    distance_init(&d, kind, chains, k, &no_options);
    Verdict verdict = distance_decide(&d, eps, strict, NULL);
    distance_clear(&d);
    return verdict;
}

/* The distances between points spread along both chains, at most `spacing` apart. */
typedef struct {
    size_t counts[2];
    double leash[MOST_SAMPLES][MOST_SAMPLES], spacing;
} Samples;

static Samples *sample(const Chain chains[2], size_t steps) {
    static Samples s;
    double x[2][MOST_SAMPLES] = {{0}}, y[2][MOST_SAMPLES] = {{0}};
    s.spacing = 0;
    for (int side = 0; side < 2; side++) {
        s.counts[side] = (chains[side].len - 1) * steps + 1;
        for (size_t i = 0; i < s.counts[side]; i++) {
            Point a = chains[side].at[i / steps], b = chains[side].at[(i + steps - 1) / steps];
            double t = (double)(i % steps) / (double)steps;
            x[side][i] = (1 - t) * real_get_double(a.x) + t * real_get_double(b.x);
            y[side][i] = (1 - t) * real_get_double(a.y) + t * real_get_double(b.y);
            if (i > 0)
                s.spacing = fmax(s.spacing,
                                 hypot(x[side][i] - x[side][i - 1], y[side][i] - y[side][i - 1]));
        }
    }
    for (size_t i = 0; i < s.counts[0]; i++)
        for (size_t j = 0; j < s.counts[1]; j++)
            s.leash[i][j] = hypot(x[0][i] - x[1][j], y[0][i] - y[1][j]);
    return &s;
}

static double plain_directed(const Samples *s) {
    double worst = 0;
    for (size_t i = 0; i < s->counts[0]; i++) {
        double nearest = INFINITY;
        for (size_t j = 0; j < s->counts[1]; j++)
            nearest = fmin(nearest, s->leash[i][j]);
        worst = fmax(worst, nearest);
    }
    return worst;
}

static double plain_discrete(Samples *s) {
    for (size_t i = 0; i < s->counts[0]; i++)
        for (size_t j = i == 0; j < s->counts[1]; j++)
            s->leash[i][j] = fmax(s->leash[i][j], fmin(i && j ? s->leash[i - 1][j - 1] : INFINITY,
                                                       fmin(i ? s->leash[i - 1][j] : INFINITY,
                                                            j ? s->leash[i][j - 1] : INFINITY)));
    return s->leash[s->counts[0] - 1][s->counts[1] - 1];
}

/* The fewest moves from sample to sample, or NONE. */
static size_t plain_moves(const Samples *s, double eps) {
    static size_t moves[MOST_SAMPLES][MOST_SAMPLES][2];
    size_t best = NONE;
    for (size_t i = 0; i < s->counts[0]; i++)
        for (size_t j = 0; j < s->counts[1]; j++) {
            for (size_t way = 0; way < 2; way++) {
                const size_t *before = way ? (j ? moves[i][j - 1] : NULL)
                                       : i ? moves[i - 1][j]
                                           : NULL;
                size_t own = before ? MIN_OF(before[way], before[!way] + 1) : i + j ? NONE / 2 : 1;
                moves[i][j][way] = s->leash[i][j] <= eps ? own : NONE / 2;
            }
            best = MIN_OF(moves[i][j][0], moves[i][j][1]);
        }
    return best >= NONE / 2 ? NONE : best;
}

static void values_agree_with_sampling_and_each_other(void **state) {
    for (int i = 0; i < cases(300); i++) {
        Chain chains[2];
        draw_pair(chains, *state, MOST_VERTICES);
        const Chain swapped[2] = {chains[1], chains[0]};
        Real directed = value_of(DISTANCE_DIRECTED, chains),
             hausdorff = value_of(DISTANCE_HAUSDORFF, chains),
             frechet = value_of(DISTANCE_FRECHET, chains),
             discrete = value_of(DISTANCE_DISCRETE, chains);
        assert_float_equal(plain_discrete(sample(chains, 1)), real_get_double(discrete), 1e-6);
        Samples *s = sample(chains, STEPS);
        assert_true(fabs(plain_directed(s) - real_get_double(directed)) <= s->spacing / 2 + 1e-9);
        double excess = plain_discrete(s) - real_get_double(frechet);
        assert_true(excess > -1e-9 && excess <= s->spacing + 1e-9);
        assert_int_equal(
            real_cmp(hausdorff, real_max(directed, value_of(DISTANCE_DIRECTED, swapped))), 0);
        assert_int_equal(real_cmp(frechet, value_of(DISTANCE_FRECHET, swapped)), 0);
        assert_true(real_cmp(hausdorff, frechet) <= 0 && real_cmp(frechet, discrete) <= 0);
        assert_int_equal(verdict_at(DISTANCE_FRECHET, chains, NONE, frechet, false), VERDICT_YES);
        assert_int_equal(verdict_at(DISTANCE_FRECHET, chains, NONE, frechet, true), VERDICT_NO);
    }
}

static void the_checker_confirms_each_value(void **state) {
    static const DistanceKind kinds[] = {DISTANCE_FRECHET, DISTANCE_HAUSDORFF, DISTANCE_FRECHET,
                                         DISTANCE_DIRECTED};
    for (int i = 0; i < cases(100); i++) {
        Chain chains[2];
        draw_pair(chains, *state, MOST_VERTICES);
        Distance d;
        Text certificate = {0};
        distance_init(&d, kinds[i % 4], chains, NONE, &no_options);
        assert_true(distance_narrow(&d, d.lower) && distance_certify(&certificate, &d, NULL));
        assert_int_equal(run_checker(&certificate), 0);
        /* At the value itself, "above" is false. */
        char *relation = strstr(text_string(&certificate), "at-least");
        assert_non_null(relation);
        for (const char *letter = "above   "; relation && *letter; letter++)
            *relation++ = *letter;
        assert_int_equal(run_checker(&certificate), 1);
        text_clear(&certificate);
        /* A little below it "above" is true, and a little above it "at-least" is false. */
        bool higher = i % 4 == 0 || real_sign(d.lower) == 0;
        Real margin = real_ratio(d.instance.pool, higher ? 1 : -1, 1000000);
        assert_true(distance_certify(&certificate, &d, real_add(d.lower, margin)));
        if (higher && d.kind == DISTANCE_FRECHET) {
            text_truncate(&certificate, certificate.len - strlen("end\n"));
            text_put(&certificate, "claim frechet at-least end\n");
        }
        assert_int_equal(run_checker(&certificate), higher && d.kind == DISTANCE_FRECHET);
        text_clear(&certificate);
        distance_clear(&d);
    }
}

static void staircases_start_at_the_frechet_distance(void **state) {
    World *world = *state;
    for (int i = 0; i < cases(100); i++) {
        Chain chains[2];
        draw_pair(chains, world, 5);
        Real frechet = value_of(DISTANCE_FRECHET, chains),
             margin = real_ratio(world->pool, draw(world, 1, 9), 10);
        Real eps = real_between(frechet, real_add(frechet, margin));
        Distance d;
        Climb climb;
        distance_init(&d, DISTANCE_ROCK, chains, NONE, &no_options);
        rock_climb(&climb, d.sketches, radius_of(eps), NONE, &no_options.deadline);
        assert_true(climb.upper != NONE && climb.lower == climb.upper);
        Samples *s = sample(d.instance.chains, STEPS);
        assert_true(climb.upper <= plain_moves(s, real_get_double(eps) - 1e-9));
        assert_true(MAX_OF(climb.upper, 1) >=
                    plain_moves(s, real_get_double(eps) + s->spacing + 1e-9));
        climb_clear(&climb);
        if (real_sign(frechet) > 0) {
            rock_climb(&climb, d.sketches,
                       radius_of(real_mul(frechet, real_ratio(world->pool, 999999, 1000000))), NONE,
                       &no_options.deadline);
            assert_int_equal(climb.lower, NONE);
        }
        distance_clear(&d);
    }
}

static void the_approximation_brackets_the_least_cover(void **state) {
    World *world = *state;
    for (int i = 0; i < cases(80); i++) {
        Chain chains[2];
        draw_pair(chains, world, 5);
        Real hausdorff = value_of(DISTANCE_HAUSDORFF, chains);
        Real eps = real_between(hausdorff, real_add(hausdorff, real_ratio(world->pool, 1, 2)));
        Instance instance;
        Solution rough, least;
        Centres centres;
        instance_init(&instance, chains[0], chains[1], eps);
        solve_approximately(&rough, &instance, &no_options);
        solve(&least, &instance, GOAL_LEAST, &no_options);
        assert_true(least.lower == least.upper &&
                    rough.lower == rough.separable[0] + rough.separable[1]);
        assert_in_range(least.lower, rough.lower, rough.upper);
        assert_true(rough.upper <= 2 * rough.lower);
        assert_true(cover_check(&centres, &rough.cover, instance.chains, instance.eps));
        centres_clear(&centres);
        solution_clear(&rough);
        solution_clear(&least);
        instance_clear(&instance);
    }
}

/* Two pieces each, cut at vertices and midpoints. */
static void no_cut_is_refuted_that_a_plain_search_finds(void **state) {
    World *world = *state;
    int decided = 0;
    for (int i = 0; i < cases(25); i++) {
        Chain chains[2];
        draw_pair(chains, world, 4);
        Real best = value_of(DISTANCE_FRECHET, chains);
        for (size_t choice = 0; choice < (2 * chains[0].len - 1) * (2 * chains[1].len - 1);
             choice++) {
            size_t halves[2] = {choice % (2 * chains[0].len - 1), choice / (2 * chains[0].len - 1)};
            Chain parts[2][2];
            for (size_t part = 0; part < 4; part++) {
                Chain whole = chains[part % 2];
                Points vertices = {0};
                Position cut = {halves[part % 2] / 2,
                                real_ratio(world->pool, (slong)(halves[part % 2] % 2), 2)};
                chain_part(&vertices, whole, part < 2 ? chain_vertex(whole, 0) : cut,
                           part < 2 ? cut : chain_end(whole));
                parts[(part / 2 + part) % 2][part % 2] =
                    keep_chain(world, vertices.at, vertices.len);
                VEC_CLEAR(vertices);
            }
            best = real_min(best, real_max(value_of(DISTANCE_FRECHET, parts[0]),
                                           value_of(DISTANCE_FRECHET, parts[1])));
        }
        assert_true(real_cmp(value_of(DISTANCE_HAUSDORFF, chains), best) <= 0);
        assert_int_not_equal(verdict_at(DISTANCE_CUT, chains, 2, best, false), VERDICT_NO);
        Real above = real_between(best, real_add(best, real_ratio(world->pool, 1, 4)));
        decided += verdict_at(DISTANCE_CUT, chains, 2, above, false) == VERDICT_YES;
    }
    assert_int_equal(decided, cases(25));
}

static void components_project_onto_the_near_points(void **state) {
    World *world = *state;
    for (int i = 0; i < cases(100); i++) {
        Chain chains[2];
        draw_pair(chains, world, MOST_VERTICES);
        Radius eps = radius_of(real_ratio(world->pool, draw(world, 0, 4), 2));
        Components found = {0};
        assert_true(components_find(&found, chains, eps, &no_options.deadline));
        for (int side = 0; side < 2; side++)
            for (size_t step = 0; step <= 4 * (chains[side].len - 1); step++) {
                Position at = {step / 4, real_ratio(world->pool, (slong)(step % 4), 4)};
                Point point = chain_point(chains[side], at);
                bool projected = false;
                for (size_t c = 0; c < found.len; c++)
                    projected |= position_cmp(found.at[c].on[side].from, at) <= 0 &&
                                 position_cmp(at, found.at[c].on[side].to) <= 0;
                assert_int_equal(
                    projected,
                    point_cmp_distance(
                        point, chain_point(chains[!side], chain_nearest(chains[!side], point)),
                        eps) <= 0);
            }
        VEC_CLEAR(found);
    }
}

enum { GRID = 5 };

/* Bit i of `lines[axis][level]` is the step from i to i + 1. Tries every set of breaks. */
static size_t plain_segment_cover(unsigned lines[2][GRID + 1]) {
    size_t best = NONE;
    for (unsigned choice = 0; choice < 1U << 2 * (GRID - 1); choice++) {
        unsigned breaks[2] = {(choice % (1U << (GRID - 1))) << 1 | 1U | 1U << GRID,
                              (choice >> (GRID - 1)) << 1 | 1U | 1U << GRID};
        size_t pieces = 0;
        bool valid = true;
        for (int axis = 0; axis < 2; axis++)
            for (unsigned to = 1, from = 0; to <= GRID; to++) {
                if (!(breaks[axis] >> to & 1))
                    continue;
                unsigned piece = (1U << to) - (1U << from);
                bool held = false;
                for (unsigned level = 0; level <= GRID; level++)
                    held |= (breaks[!axis] >> level & 1) && (lines[axis][level] & piece) == piece;
                valid &= held;
                pieces++;
                from = to;
            }
        best = valid ? MIN_OF(best, pieces) : best;
    }
    return best;
}

static void segment_covers_agree_with_trying_everything(void **state) {
    World *world = *state;
    for (int i = 0; i < cases(100); i++) {
        unsigned lines[2][GRID + 1] = {{0}};
        Segments segments = {0};
        for (int n = 0; n < 20; n++) {
            slong level = draw(world, 0, GRID), start = draw(world, -1, GRID - 1),
                  end = start + draw(world, 2, 3);
            slong from = MAX_OF(start, 0), to = MIN_OF(end, GRID);
            Real a = real_ratio(world->pool, from, GRID), b = real_ratio(world->pool, to, GRID),
                 c = real_ratio(world->pool, level, GRID);
            lines[n % 2][level] |= (1U << to) - (1U << from);
            assert_true(segments_add(&segments, n % 2 ? (Segment){{c, b}, {c, a}}
                                                      : (Segment){{a, c}, {b, c}}));
        }
        segments_prepare(&segments, world->pool);
        SegmentCover cover;
        Text certificate = {0};
        size_t least = plain_segment_cover(lines);
        segment_cover_approximate(&cover, &segments);
        assert_int_equal(cover.impossible, least == NONE);
        assert_true(cover.impossible || (cover.lower <= least && least <= cover.upper &&
                                         cover.upper <= 2 * cover.lower));
        segment_cover_least(&cover, &segments, &no_options.deadline);
        assert_true(cover.impossible || (cover.lower == least && cover.upper == least));
        for (int overstated = 0; overstated < 2 - cover.impossible; overstated++, cover.lower++) {
            Statement statement = {0};
            statement_of_segments(&statement, &cover, &segments);
            statement_certificate(&certificate, &statement);
            statement_clear(&statement);
            assert_int_equal(run_checker(&certificate), overstated);
            text_clear(&certificate);
        }
        segment_cover_clear(&cover);
        segments_clear(&segments);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        WORLD_TEST(values_agree_with_sampling_and_each_other),
        WORLD_TEST(the_checker_confirms_each_value),
        WORLD_TEST(staircases_start_at_the_frechet_distance),
        WORLD_TEST(the_approximation_brackets_the_least_cover),
        WORLD_TEST(no_cut_is_refuted_that_a_plain_search_finds),
        WORLD_TEST(components_project_onto_the_near_points),
        WORLD_TEST(segment_covers_agree_with_trying_everything),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
