/* The weak Fréchet and cover distances, against brute force, the other distances, and the checker.
 */
#include <string.h>

#include "certificate/distances.h"
#include "support.h"

enum { MOST_VERTICES = 8, MOST_CELLS = MOST_VERTICES * MOST_VERTICES, MOST_K = 3 };

static const SolveOptions no_options = {0};

/* Small grids make ties, repeats and overlaps common. Half of the time Q is P with its vertices
 * turned round or swapped, so that it takes several components. */
static void draw_chains(Chain chains[2], World *world) {
    Point vertices[MOST_VERTICES];
    slong size = draw(world, 1, 6), count = draw(world, 1, MOST_VERTICES);
    for (slong i = 0; i < count; i++)
        vertices[i] = draw_point(world, size, 1);
    chains[SIDE_P] = keep_chain(world, vertices, (size_t)count);
    if (draw(world, 0, 1) == 0) {
        slong shift = draw(world, 0, count);
        for (slong i = 0; i < count; i++)
            vertices[i] = chains[SIDE_P].at[(i + shift) % count];
        vertices[draw(world, 0, count - 1)] = draw_point(world, size, 2);
    } else {
        count = draw(world, 1, MOST_VERTICES);
        for (slong i = 0; i < count; i++)
            vertices[i] = draw_point(world, size, 1);
    }
    chains[SIDE_Q] = keep_chain(world, vertices, (size_t)count);
}

/* Every cell, with its projections and the least cell that it is joined to. */
typedef struct {
    const Chain *chains;
    size_t edges[2], count;
    bool is_free[MOST_CELLS];
    Span spans[MOST_CELLS][2];
    size_t label[MOST_CELLS];
} Plain;

static size_t edge_of(const Plain *p, size_t cell, int side) {
    return side == SIDE_P ? cell / p->edges[SIDE_Q] : cell % p->edges[SIDE_Q];
}

static bool are_joined(const Plain *p, size_t a, size_t b, Radius eps) {
    for (int side = 0; side < 2; side++) {
        int other = other_side(side);
        if (edge_of(p, a, side) + 1 == edge_of(p, b, side) &&
            edge_of(p, a, other) == edge_of(p, b, other))
            return segment_cmp_distance(chain_edge(p->chains[other], edge_of(p, a, other)),
                                        p->chains[side].at[edge_of(p, b, side)], eps) <= 0;
    }
    return false;
}

static void plain_init(Plain *p, const Chain chains[2], Radius eps) {
    *p = (Plain){.chains = chains,
                 .edges = {chain_edge_count(chains[SIDE_P]), chain_edge_count(chains[SIDE_Q])}};
    p->count = p->edges[SIDE_P] * p->edges[SIDE_Q];
    for (size_t cell = 0; cell < p->count; cell++) {
        Segment a = chain_edge(chains[SIDE_P], edge_of(p, cell, SIDE_P));
        Segment b = chain_edge(chains[SIDE_Q], edge_of(p, cell, SIDE_Q));
        p->is_free[cell] = segment_near_segment(&p->spans[cell][SIDE_P], a, b, eps) &&
                           segment_near_segment(&p->spans[cell][SIDE_Q], b, a, eps);
        p->label[cell] = cell;
        for (size_t before = 0; before < cell; before++) {
            size_t kept = MIN_OF(p->label[before], p->label[cell]);
            size_t lost = MAX_OF(p->label[before], p->label[cell]);
            if (!are_joined(p, before, cell, eps))
                continue;
            for (size_t c = 0; c <= cell; c++)
                p->label[c] = p->label[c] == lost ? kept : p->label[c];
        }
    }
}

static bool covers_edge(const Plain *p, const bool *is_chosen, int side, size_t edge) {
    Real reached = real_int(real_pool(p->chains[side].at[0].x), 0);
    for (size_t round = 0; round < p->edges[other_side(side)]; round++)
        for (size_t cell = 0; cell < p->count; cell++)
            if (p->is_free[cell] && is_chosen[p->label[cell]] && edge_of(p, cell, side) == edge &&
                real_cmp(p->spans[cell][side].low, reached) <= 0)
                reached = real_max(reached, p->spans[cell][side].high);
    return real_cmp_int(reached, 1) == 0;
}

/* Tries every way to add up to k components from `first` on. */
static bool can_cover(const Plain *p, bool *is_chosen, size_t first, size_t k) {
    bool covers = true;
    for (int side = 0; side < 2; side++)
        for (size_t edge = 0; covers && edge < p->edges[side]; edge++)
            covers = covers_edge(p, is_chosen, side, edge);
    for (size_t cell = first; !covers && k > 0 && cell < p->count; cell++) {
        if (!p->is_free[cell] || p->label[cell] != cell)
            continue;
        is_chosen[cell] = true;
        covers = can_cover(p, is_chosen, cell + 1, k - 1);
        is_chosen[cell] = false;
    }
    return covers;
}

/* NONE stands for the weak Fréchet distance. */
static bool is_plainly_within(const Chain chains[2], size_t k, Real length) {
    Plain p;
    Radius eps = radius_of(length);
    plain_init(&p, chains, eps);
    if (k != NONE)
        return can_cover(&p, (bool[MOST_CELLS]){0}, 0, k);
    Chain a = chains[SIDE_P], b = chains[SIDE_Q];
    return p.label[p.count - 1] == 0 && point_cmp_distance(a.at[0], b.at[0], eps) <= 0 &&
           point_cmp_distance(a.at[a.len - 1], b.at[b.len - 1], eps) <= 0;
}

static Real exact_value(Distance *d, DistanceKind kind, const Chain chains[2], size_t k) {
    distance_init(d, kind, chains, k, &no_options);
    assert_true(distance_narrow(d, d->lower) && distance_is_exact(d));
    return d->lower;
}

static Real value_of(DistanceKind kind, const Chain chains[2], size_t k) {
    Distance d;
    Real value = exact_value(&d, kind, chains, k);
    distance_clear(&d);
    return value;
}

static void values_agree_with_brute_force(void **state) {
    World *world = *state;
    Real hair = number(world, "10^-30");
    for (int i = 0; i < cases(200); i++) {
        Chain chains[2];
        draw_chains(chains, world);
        size_t k = i % 3 == 0 ? NONE : (size_t)draw(world, 1, MOST_K);
        Real value = value_of(k == NONE ? DISTANCE_WEAK : DISTANCE_COVER, chains, k);
        assert_true(is_plainly_within(chains, k, value));
        if (real_sign(value) > 0)
            assert_false(is_plainly_within(chains, k, real_between(real_sub(value, hair), value)));
    }
}

static void values_lie_between_hausdorff_and_frechet(void **state) {
    int strictly_less[MOST_K + 1] = {0};
    for (int i = 0; i < cases(100); i++) {
        Chain chains[2];
        draw_chains(chains, *state);
        const Chain swapped[2] = {chains[SIDE_Q], chains[SIDE_P]};
        Real above = value_of(DISTANCE_WEAK, chains, NONE);
        assert_int_equal(real_cmp(above, value_of(DISTANCE_WEAK, swapped, NONE)), 0);
        assert_true(real_cmp(above, value_of(DISTANCE_FRECHET, chains, NONE)) <= 0);
        for (size_t k = 1; k <= MOST_K; k++) {
            Real value = value_of(DISTANCE_COVER, k % 2 == 0 ? swapped : chains, k);
            assert_true(real_cmp(value, above) <= 0);
            if (real_cmp(value, above) < 0)
                strictly_less[k]++;
            above = value;
        }
        Real hausdorff = value_of(DISTANCE_HAUSDORFF, chains, NONE);
        assert_true(real_cmp(hausdorff, above) <= 0);
        assert_int_equal(real_cmp(hausdorff, value_of(DISTANCE_COVER, chains, MOST_CELLS)), 0);
    }
    assert_true(strictly_less[1] > 0 && strictly_less[2] > 0);
}

/* The same proof must fail for the claim that the distance is above its own value. */
static void the_checker_confirms_each_value(void **state) {
    World *world = *state;
    for (int i = 0; i < cases(40); i++) {
        Chain chains[2];
        draw_chains(chains, world);
        size_t k = i % 3 == 0 ? NONE : (size_t)draw(world, 1, MOST_K);
        Distance d;
        exact_value(&d, k == NONE ? DISTANCE_WEAK : DISTANCE_COVER, chains, k);
        Text certificate = {0};
        assert_true(distance_certify(&certificate, &d, NULL));
        assert_int_equal(run_checker(&certificate), 0);
        char *relation = strstr(certificate.at, "at-least");
        assert_non_null(relation);
        for (const char *word = "above   "; *word != '\0'; word++)
            *relation++ = *word;
        assert_int_equal(run_checker(&certificate), 1);
        text_clear(&certificate);
        distance_clear(&d);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        WORLD_TEST(values_agree_with_brute_force),
        WORLD_TEST(values_lie_between_hausdorff_and_frechet),
        WORLD_TEST(the_checker_confirms_each_value),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
