#include "reduction/trials/fixture.h"

#include "certificate/stations.h"
#include "reduction/reduction.h"
#include "reduction/trials/generate.h"
#include "reduction/trials/samples.h"

/* The fixtures of a suite take these in turn. */
typedef enum {
    KIND_RANDOM,
    KIND_DEGENERATE,
    KIND_AT,
    KIND_BELOW,
    KIND_ABOVE,
    KIND_REDUCTION,
    KINDS
} Kind;

/* About the budget for curves that have no cover. Any would do, but code that wrongly finds a cover
 * shows its mistake only if that is within the budget. */
enum { AMPLE_BUDGET = 1000 };

/* No double has more digits after the point. */
enum { DOUBLE_DECIMALS = 1074 };

/* A fixture in the making. */
typedef struct {
    Fixture *fixture;
    RealPool *pool;
    Random random;
    const ProgramOptions *options;
    Goal goal; /* of both searches */
    Text *error;
} Maker;

static bool write_reduction(Maker *m, const char *gadgets) {
    Formula formula;
    Layout layout;
    Reduction reduction = {0};
    generate_random(&formula, &m->random);
    bool written = layout_make(&layout, &formula, m->error) &&
                   reduction_build(&reduction, m->pool, &layout, gadgets, m->options, m->error) &&
                   reduction_write(&m->fixture->source, &reduction, &formula, m->error);
    if (!reduction.has_own_eps)
        text_put(&m->fixture->source, "let eps = 1;\n");
    m->fixture->k = reduction.k;
    m->goal = goal_of_budget(reduction.k);
    reduction_clear(&reduction);
    layout_clear(&layout);
    formula_clear(&formula);
    return written;
}

/* Defines P, Q and eps. The budget stays 0 unless the curves come with one. */
static bool write_curves(Maker *m, Kind kind, const char *gadgets) {
    Fixture *fixture = m->fixture;
    switch (kind) {
    case KIND_RANDOM:
        sample_walks(&fixture->source, &m->random);
        return true;
    case KIND_DEGENERATE:
        sample_degenerate(&fixture->source, &m->random);
        return true;
    case KIND_AT:
        fixture->k = sample_threshold(&fixture->source, &m->random, EPS_AT);
        return true;
    case KIND_BELOW:
        fixture->k = sample_threshold(&fixture->source, &m->random, EPS_BELOW);
        return true;
    case KIND_ABOVE:
        fixture->k = sample_threshold(&fixture->source, &m->random, EPS_ABOVE);
        return true;
    default:
        return write_reduction(m, gadgets);
    }
}

/* The least that suffices, or one less, so that either answer is a near thing. */
static size_t choose_budget(Random *random, const Solution *solution) {
    size_t least = solution->impossible ? AMPLE_BUDGET : solution->lower;
    return least - (size_t)random_int(random, 0, 1);
}

/* If the fixture has no budget yet, it gets one from this search. */
static void answer(FixtureAnswer *result, Maker *m, const Chain chains[2], Real eps) {
    Instance instance;
    Solution solution;
    instance_init(&instance, chains[SIDE_P], chains[SIDE_Q], eps);
    solve(&solution, &instance, m->goal, &m->options->solve);
    certificate_write(&result->certificate, &instance, &solution);
    if (m->fixture->k == 0)
        m->fixture->k = choose_budget(&m->random, &solution);
    result->answer = solution_within(&solution, &instance, m->fixture->k);
    result->lower = solution.impossible ? NONE : solution.lower;
    result->upper = solution.upper;
    solution_clear(&solution);
    instance_clear(&instance);
}

/* Appends every digit of the nearest double, and returns it; or NULL if it is infinite. */
static Real round_number(Text *out, Real x) {
    size_t start = out->len;
    text_printf(out, "%.*f", DOUBLE_DECIMALS, real_get_double(x));
    size_t end = out->len;
    while (out->at[end - 1] == '0')
        end--;
    if (out->at[end - 1] == '.')
        end--;
    text_truncate(out, end);
    return real_parse_decimal(real_pool(x), out->at + start, end - start);
}

/* Appends a line of the table for each vertex. False if a coordinate is infinite. */
static bool round_chain(Points *vertices, Text *table, Chain chain) {
    for (size_t v = 0; v < chain.len; v++) {
        Real x = round_number(table, chain.at[v].x);
        text_put(table, " ");
        Real y = round_number(table, chain.at[v].y);
        text_put(table, "\n");
        if (!x || !y)
            return false;
        VEC_PUSH(*vertices, (Point){x, y});
    }
    return true;
}

static bool answer_rounded(Maker *m, const Chain chains[2], Real eps) {
    Fixture *fixture = m->fixture;
    Points p = {0}, q = {0};
    bool finite = round_chain(&p, &fixture->rounded_curves[SIDE_P], chains[SIDE_P]) &&
                  round_chain(&q, &fixture->rounded_curves[SIDE_Q], chains[SIDE_Q]);
    if (finite) {
        const Chain rounded[2] = {{p.at, p.len}, {q.at, q.len}};
        answer(&fixture->rounded, m, rounded, round_number(&fixture->rounded.eps, eps));
    } else {
        text_put(m->error, "a fixture has a coordinate that is too large for a double");
    }
    VEC_CLEAR(p);
    VEC_CLEAR(q);
    return finite;
}

static bool answer_both(Maker *m, Program *program) {
    Fixture *fixture = m->fixture;
    Chain chains[2];
    Real eps = NULL;
    if (!program_run_text(program, "a fixture", fixture->source.at, m->error))
        return false;
    const char *missing = program_pair(chains, program);
    if (missing || !program_number(&eps, program, "a fixture", "eps", m->error))
        return false;
    real_format(&fixture->exact.eps, eps);
    answer(&fixture->exact, m, chains, eps);
    if (!answer_rounded(m, chains, eps))
        return false;
    if (real_pool_fault(m->pool))
        return text_fail(m->error, "a fixture: %s", real_pool_fault(m->pool));
    return true;
}

/* The three fixtures around a threshold draw from one stream, and so share their curves. */
static size_t stream_of(size_t index, Kind kind) {
    if (kind == KIND_BELOW || kind == KIND_ABOVE)
        return index - kind + KIND_AT;
    return index;
}

bool fixture_make(Fixture *fixture, uint64_t seed, size_t index, const char *gadgets,
                  const ProgramOptions *options, Text *error) {
    static const char *const names[KINDS] = {
        [KIND_RANDOM] = "random",         [KIND_DEGENERATE] = "degenerate",
        [KIND_AT] = "at-threshold",       [KIND_BELOW] = "below-threshold",
        [KIND_ABOVE] = "above-threshold", [KIND_REDUCTION] = "reduction"};
    Kind kind = (Kind)(index % KINDS);
    *fixture = (Fixture){.kind = names[kind]};
    Maker m = {.fixture = fixture,
               .pool = real_pool_new(),
               .random = random_stream(seed, stream_of(index, kind)),
               .options = options,
               .goal = GOAL_LEAST,
               .error = error};
    bool made = write_curves(&m, kind, gadgets);
    if (made) {
        Program *program = program_new(m.pool, options);
        made = answer_both(&m, program);
        program_free(program);
    }
    if (made && kind != KIND_REDUCTION) /* which has its claim already */
        text_printf(&fixture->source, "let k = %zu;\nclaim stations(P, Q, eps) <= k;\n",
                    fixture->k);
    real_pool_free(m.pool);
    return made;
}

static void answer_clear(FixtureAnswer *answer) {
    text_clear(&answer->eps);
    text_clear(&answer->certificate);
}

void fixture_clear(Fixture *fixture) {
    text_clear(&fixture->source);
    text_clear(&fixture->formula);
    answer_clear(&fixture->exact);
    answer_clear(&fixture->rounded);
    text_clear(&fixture->rounded_curves[SIDE_P]);
    text_clear(&fixture->rounded_curves[SIDE_Q]);
}
