#include "reduction/trials/fixture.h"

#include "certificate/stations.h"
#include "reduction/reduction.h"
#include "reduction/trials/generate.h"

typedef enum { RANDOM, DEGENERATE, AT, BELOW_IT, ABOVE_IT, REDUCTION, KINDS } Kind;

static const char *pick(Random *random, const char *const *choices, size_t count) {
    return choices[random_int(random, 0, (int)count - 1)];
}

#define PICK(random, ...)                                                                          \
    pick(random, (const char *const[]){__VA_ARGS__},                                               \
         sizeof((const char *[]){__VA_ARGS__}) / sizeof(char *))

/* A walk in hundredths, and a copy of it with each vertex moved by up to 1/2 on each axis. */
static void write_random(Text *out, Random *random) {
    Text copy = {0};
    text_put(out, "curve P =");
    for (int v = 0, count = random_int(random, 4, 20), x = 0, y = 0; v < count; v++) {
        int dx = random_int(random, -50, 50), dy = random_int(random, -50, 50);
        text_printf(out, "%s (%d, %d)/100", v ? "\n    --" : "", x, y);
        text_printf(&copy, "%s (%d, %d)/100", v ? "\n    --" : "", x + dx, y + dy);
        x += random_int(random, -100, 200);
        y += random_int(random, -150, 150);
    }
    text_printf(out, ";\ncurve Q =%s;\nlet eps = 1;\n", copy.at);
    text_clear(&copy);
}

/* Small whole coordinates, so that edges are often parallel, overlapping, tangent or of length 0.
 */
static void write_degenerate(Text *out, Random *random) {
    text_put(out, "curve P = (0, 0)");
    for (int steps = random_int(random, 0, 5); steps > 0; steps--)
        text_printf(
            out, " ++ %s",
            PICK(random, "(0, 0)", "E", "2*E", "2*W", "N", "2*N", "S", "(1, 1)", "(2, -1)"));
    text_printf(out, ";\ncurve Q = %s;\n",
                PICK(random, "P", "reverse(P)", "P + N", "P + (1, 1)", "P -- reverse(P)", "P.end",
                     "P.start -- P.end"));
    text_printf(out, "let eps = %s;\n", PICK(random, "1", "1", "sqrt(2)", "3/2", "2"));
}

/* Parallel segments or a staircase, whose k pitches have no room at all at `threshold`. */
static size_t write_threshold(Text *out, Random *random, Kind kind) {
    int k = random_int(random, 3, 16);
    const char *angle = PICK(random, "0", "30", "45", "(3, 4)");
    if (random_int(random, 0, 1)) {
        text_printf(out, "let l = %s;\n", PICK(random, "1", "3", "10", "sqrt(2)"));
        text_printf(out, "let d = %s;\n", PICK(random, "0", "0.1", "1", "sqrt(3)/2"));
        text_printf(
            out,
            "curve P = rotate((0, 0) -- (l, 0), %s);\ncurve Q = rotate((0, d) -- (l, d), %s);\n"
            "let threshold = sqrt(d^2 + (l/%d)^2);\n",
            angle, angle, k - 1);
    } else {
        text_put(out, "curve P = rotate(walk(\"");
        for (int step = 1; step < k; step++)
            text_put(out, PICK(random, "E", "N"));
        text_printf(out, "\"), %s);\ncurve Q = P;\nlet threshold = 1;\n", angle);
    }
    const char *margin = PICK(random, "10^-6", "10^-12", "10^-20", "10^-40");
    text_printf(out, "let eps = threshold%s%s;\n",
                kind == AT         ? ""
                : kind == BELOW_IT ? " - "
                                   : " + ",
                kind == AT ? "" : margin);
    return (size_t)k;
}

static bool write_reduction(Fixture *fixture, RealPool *pool, Random *random, const char *gadgets,
                            const ProgramOptions *options, Text *error) {
    Formula formula;
    Layout layout;
    Reduction reduction = {0};
    generate_random(&formula, random);
    bool written = layout_make(&layout, &formula, error) &&
                   reduction_build(&reduction, pool, &layout, gadgets, options, error) &&
                   reduction_write(&fixture->source, &reduction, &formula, error);
    text_put(&fixture->source, "let eps = 1;\n");
    fixture->k = reduction.k;
    reduction_clear(&reduction);
    layout_clear(&layout);
    formula_clear(&formula);
    return written;
}

static void answer(FixtureAnswer *result, const Chain chains[2], Real eps, Goal goal,
                   const SolveOptions *options) {
    Instance instance;
    Solution solution;
    instance_init(&instance, chains[0], chains[1], eps);
    solve(&solution, &instance, goal, options);
    certificate_write(&result->certificate, &instance, &solution);
    result->lower = solution.impossible ? NONE : solution.lower;
    result->upper = solution.upper;
    solution_clear(&solution);
    instance_clear(&instance);
}

static void settle(FixtureAnswer *result, size_t k) {
    result->answer = result->upper <= k  ? VERDICT_YES
                     : result->lower > k ? VERDICT_NO
                                         : VERDICT_UNKNOWN;
}

/* Appends every digit of the nearest double, and returns it. */
static Real round_number(Text *out, Real x) {
    size_t start = out->len;
    text_printf(out, "%.1074f", real_get_double(x));
    while (VEC_LAST(*out) == '0')
        out->len--;
    text_truncate(out, out->len - (VEC_LAST(*out) == '.'));
    out->at[out->len] = '\0';
    return real_parse_decimal(real_pool(x), out->at + start, out->len - start);
}

static bool answer_both(Fixture *fixture, Program *program, Goal goal, const SolveOptions *options,
                        Text *error) {
    Chain chains[2], rounded[2];
    Points vertices[2] = {{0}, {0}};
    Real eps = NULL;
    if (!program_run_text(program, "a fixture", fixture->source.at, error) ||
        program_pair(chains, program) || !program_number(&eps, program, "a fixture", "eps", error))
        return false;
    real_format(&fixture->exact.eps, eps);
    answer(&fixture->exact, chains, eps, goal, options);
    bool finite = true;
    for (int side = 0; side < 2; side++) {
        Text *text = &fixture->rounded_curves[side];
        for (size_t v = 0; v < chains[side].len; v++) {
            Point point = {.x = round_number(text, chains[side].at[v].x)};
            text_put(text, " ");
            point.y = round_number(text, chains[side].at[v].y);
            text_put(text, "\n");
            finite = finite && point.x && point.y;
            VEC_PUSH(vertices[side], point);
        }
        rounded[side] = (Chain){vertices[side].at, vertices[side].len};
    }
    if (finite)
        answer(&fixture->rounded, rounded, round_number(&fixture->rounded.eps, eps), goal, options);
    VEC_CLEAR(vertices[0]);
    VEC_CLEAR(vertices[1]);
    return finite || text_fail(error, "a fixture has a coordinate that is too large for a double");
}

bool fixture_make(Fixture *fixture, uint64_t seed, size_t index, const char *gadgets,
                  const ProgramOptions *options, Text *error) {
    static const char *const names[] = {"random",          "degenerate",      "at-threshold",
                                        "below-threshold", "above-threshold", "reduction"};
    Kind kind = (Kind)(index % KINDS);
    /* The three fixtures around a threshold share their curves. */
    Random random =
        random_stream(seed, kind == BELOW_IT || kind == ABOVE_IT ? index - kind + AT : index);
    RealPool *pool = real_pool_new();
    *fixture = (Fixture){.kind = names[kind]};
    bool made = true;
    if (kind == REDUCTION)
        made = write_reduction(fixture, pool, &random, gadgets, options, error);
    else if (kind == RANDOM || kind == DEGENERATE)
        (kind == RANDOM ? write_random : write_degenerate)(&fixture->source, &random);
    else
        fixture->k = write_threshold(&fixture->source, &random, kind);
    Program *program = program_new(pool, options);
    made = made && answer_both(fixture, program,
                               kind == REDUCTION ? (Goal){fixture->k, fixture->k} : GOAL_LEAST,
                               &options->solve, error);
    if (fixture->k == 0) /* ask for the least k, or one less */
        fixture->k = (fixture->exact.lower == NONE ? 1000 : fixture->exact.lower) -
                     (size_t)random_int(&random, 0, 1);
    settle(&fixture->exact, fixture->k);
    settle(&fixture->rounded, fixture->k);
    if (kind != REDUCTION)
        text_printf(&fixture->source, "let k = %zu;\nclaim stations(P, Q, eps) <= k;\n",
                    fixture->k);
    made = made &&
           (!real_pool_fault(pool) || text_fail(error, "a fixture: %s", real_pool_fault(pool)));
    program_free(program);
    real_pool_free(pool);
    return made;
}

void fixture_clear(Fixture *fixture) {
    Text *texts[] = {
        &fixture->source,           &fixture->exact.eps,           &fixture->exact.certificate,
        &fixture->rounded.eps,      &fixture->rounded.certificate, &fixture->rounded_curves[0],
        &fixture->rounded_curves[1]};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        text_clear(texts[i]);
}
