/* A station's leeway is exact: the cover stays valid within it, and not just beyond it. */
#include "lang/stations.h"
#include "station/centres.h"
#include "unit/support.h"

/* How often each kind of end was met, so that no test passes for want of cases. */
typedef struct {
    int covers, pinned, closed, open, at_neighbour;
} Seen;

typedef struct {
    World *world;
    const WrittenCover *written;
    Real eps;
    int side;
    size_t index;
    Seen *seen;
} Trial;

/* Plain covers get the very test that `valid` makes, on the curves with their repeats. */
static bool stays_valid(const Trial *t, Real parameter) {
    WrittenCover moved = *t->written;
    const Chain chains[2] = {curve_chain(moved.curves[SIDE_P]), curve_chain(moved.curves[SIDE_Q])};
    cover_copy(&moved.cover, &t->written->cover);
    assert_true(
        chain_locate(&moved.cover.stations[t->side].at[t->index], chains[t->side], parameter));
    bool is_valid;
    if (moved.terms) {
        is_valid =
            written_is_valid(&moved, t->eps) && written_cost(&moved) <= written_cost(t->written);
    } else {
        Centres centres;
        is_valid = cover_check(&centres, &moved.cover, chains, radius_of(t->eps));
        centres_clear(&centres);
    }
    cover_clear(&moved.cover);
    return is_valid;
}

/* `outward` is a tiny step away from the station. */
static void test_end(const Trial *t, Real end, bool is_included, Real neighbour, Real outward) {
    if (real_cmp(end, neighbour) == 0) {
        assert_false(is_included);
        t->seen->at_neighbour++;
    } else if (is_included) {
        assert_true(stays_valid(t, end));
        assert_false(stays_valid(t, real_add(end, outward)));
        t->seen->closed++;
    } else {
        assert_false(stays_valid(t, end));
        t->seen->open++;
    }
}

static void test_station(const Trial *t, const Station *station) {
    RealPool *pool = t->world->pool;
    const Position *at = &t->written->cover.stations[t->side].at[t->index];
    /* A tile's leeways are on its strands, and its cover is on those end to end. */
    Real offset = real_sub(position_parameter(*at), position_parameter(station->at));
    Real from = real_add(offset, position_parameter(station->leeway.from));
    Real to = real_add(offset, position_parameter(station->leeway.to));
    Real tiny = number(t->world, "1e-40");
    assert_true(real_cmp(from, position_parameter(*at)) <= 0);
    assert_true(real_cmp(to, position_parameter(*at)) >= 0);
    test_end(t, from, station->leeway.includes_from, position_parameter(at[-1]), real_neg(tiny));
    test_end(t, to, station->leeway.includes_to, position_parameter(at[1]), tiny);
    if (real_cmp(from, to) == 0) {
        t->seen->pinned++;
        return;
    }
    assert_true(stays_valid(t, real_add(from, tiny)));
    assert_true(stays_valid(t, real_sub(to, tiny)));
    /* Vertices and the ends of zones are at quarters. */
    for (slong quarter = 0; real_cmp(real_ratio(pool, quarter, 4), to) < 0; quarter++)
        if (real_cmp(real_ratio(pool, quarter, 4), from) > 0)
            assert_true(stays_valid(t, real_ratio(pool, quarter, 4)));
}

/* The source defines eps, and C, which may be "none". */
static void test_cover(World *world, Seen *seen, Text *source) {
    Text error = {0};
    Program *program = program_new(world->pool, &(ProgramOptions){0});
    if (!program_run_text(program, "test", source->at, &error))
        fail_msg("%s", error.at);
    Value cover = scope_own(program_names(program), "C")->value;
    Trial t = {world, .eps = scope_own(program_names(program), "eps")->value.number, .seen = seen};
    if (cover.kind == VALUE_COVER) {
        Stations stations;
        t.written = cover.cover;
        stations_list(&stations, t.written, t.eps);
        assert_true(stations.has_leeways);
        for (t.side = 0; t.side < 2; t.side++)
            for (t.index = 1; t.index + 1 < stations.of[t.side].len; t.index++)
                test_station(&t, &stations.of[t.side].at[t.index]);
        stations_clear(&stations);
        seen->covers++;
    }
    program_free(program);
    text_clear(source);
}

enum { EDGES = 3 };

/* Two walks side by side. Whole steps give ties, and a step of 0 repeats a vertex. */
static void draw_curves(Text *source, World *world) {
    static const char *const radii[] = {"1", "sqrt(2)", "3/2", "5/4"};
    text_printf(source, "let eps = %s; curve P = (0, 0)", radii[draw(world, 0, 3)]);
    for (int e = 0; e < EDGES; e++) {
        slong x = draw(world, -1, 2), y = draw(world, -1, 1);
        text_printf(source, " ++ (%ld, %ld)", (long)x, (long)y);
    }
    text_printf(source, "; curve Q = P + (0, %ld/2);", (long)draw(world, 0, 1));
}

static void draw_conditions(Text *source, World *world, const char *p, const char *q) {
    for (slong count = draw(world, 1, 3); count > 0; count--) {
        bool is_blue = draw(world, 0, 1) == 0;
        const char *colour = is_blue ? "blue" : "red", *on = is_blue ? p : q;
        long from = (long)draw(world, 1, 4 * EDGES - 3), length = (long)draw(world, -1, 2);
        text_printf(source, "%s %s(%s[%ld/4]", length < 0 ? "" : "not", colour, on, from);
        if (length > 0)
            text_printf(source, " .. %s[%ld/4]", on, from + length);
        text_put(source, "), ");
    }
}

static void a_least_cover_and_one_with_spare_stations(void **state) {
    World *world = *state;
    Seen seen = {0};
    world->random = 1;
    for (int i = 0; i < cases(60); i++) {
        Text source = {0};
        draw_curves(&source, world);
        text_put(&source, "let C = least_cover(P, Q, eps);");
        for (slong spares = draw(world, 0, 2); spares > 0; spares--) {
            long blue = (long)draw(world, 0, 2L * EDGES), red = (long)draw(world, 0, 2L * EDGES);
            text_printf(&source, "C = cover(P, C.blue + [%ld/2], Q, C.red + [%ld/2]);", blue, red);
        }
        test_cover(world, &seen, &source);
    }
    assert_true(seen.covers == cases(60) && seen.pinned > 0 && seen.closed > 0);
    assert_true(seen.at_neighbour > 0 && seen.open == 0);
}

static void a_cover_under_conditions(void **state) {
    World *world = *state;
    Seen seen = {0};
    world->random = 2;
    for (int i = 0; i < cases(80); i++) {
        Text source = {0};
        draw_curves(&source, world);
        text_put(&source, "let C = least_cover(P, Q, eps, [");
        draw_conditions(&source, world, "P", "Q");
        text_put(&source, "]);");
        test_cover(world, &seen, &source);
    }
    assert_true(seen.covers > cases(80) / 2 && seen.closed > 0 && seen.open > 0);
}

static void a_cover_of_a_tile(void **state) {
    World *world = *state;
    Seen seen = {0};
    world->random = 3;
    for (int i = 0; i < cases(60); i++) {
        Text source = {0};
        draw_curves(&source, world);
        long entry = (long)draw(world, 0, 5), exit = (long)draw(world, 6, 4L * EDGES);
        text_printf(&source,
                    "def cored(A) = mark(mark(A, \"entry\", %ld/4), \"exit\", %ld/4);"
                    "gadget strand(A, B) { curve P = cored(A); curve Q = cored(B); }"
                    "let s = strand(P, Q); let C = least_cover([%s s], eps, [",
                    entry, exit, draw(world, 0, 1) == 0 ? "s + (1/3, 1)," : "");
        draw_conditions(&source, world, "s.P", "s.Q");
        text_put(&source, "]);");
        test_cover(world, &seen, &source);
    }
    assert_true(seen.covers > cases(60) / 2 && seen.closed > 0 && seen.open > 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        WORLD_TEST(a_least_cover_and_one_with_spare_stations),
        WORLD_TEST(a_cover_under_conditions),
        WORLD_TEST(a_cover_of_a_tile),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
