#include "reduction/trials/integer_fixture.h"

#include <float.h>

#include "reduction/certify.h"
#include "reduction/layout/layout.h"

/* Doubles hold every whole number up to this. */
#define MAX_EXACT_WHOLE ((slong)1 << DBL_MANT_DIG)

/* Each chain has a pitch. */
enum { FEWEST_PITCHES = 2 };

static bool write_whole(Text *out, Real x, const Reduction *reduction, Text *error) {
    slong whole = 0;
    if (real_get_int(&whole, x) && whole >= -MAX_EXACT_WHOLE && whole <= MAX_EXACT_WHOLE) {
        text_printf(out, "%ld", whole);
        return true;
    }
    text_printf(error, "%s: fixtures of a chosen size need whole numbers up to 2^%d, unlike ",
                reduction->gadgets, DBL_MANT_DIG);
    real_format(error, x);
    return false;
}

static bool write_table(Text *table, const Reduction *reduction, int side, Text *error) {
    Chain chain = reduction->chains[side];
    for (size_t v = 0; v < chain.len; v++) {
        if (!write_whole(table, chain.at[v].x, reduction, error))
            return false;
        text_put(table, " ");
        if (!write_whole(table, chain.at[v].y, reduction, error))
            return false;
        text_put(table, "\n");
    }
    return true;
}

static bool write_curves(Fixture *fixture, const Reduction *reduction, const Formula *formula,
                         Text *error) {
    fixture->k = reduction->k;
    if (!reduction_write(&fixture->source, reduction, formula, error))
        return false;
    if (!reduction->has_own_eps)
        text_put(&fixture->source, "let eps = 1;\n");
    return write_whole(&fixture->exact.eps, reduction->eps, reduction, error) &&
           write_table(&fixture->rounded_curves[SIDE_P], reduction, SIDE_P, error) &&
           write_table(&fixture->rounded_curves[SIDE_Q], reduction, SIDE_Q, error);
}

/* The answer stays unknown if a search is stopped. */
static bool certify(FixtureAnswer *result, const Reduction *reduction, const Formula *formula,
                    const SolveOptions *options, Text *error) {
    Certification certification;
    CertifyOutcome outcome = certification_run(&certification, reduction, formula, options);
    bool is_sound = outcome == CERTIFY_PROVED || outcome == CERTIFY_UNDECIDED;
    if (!is_sound)
        text_put(error, text_string(&certification.fault.message));
    if (outcome == CERTIFY_PROVED)
        result->answer = certification_decide(&certification, options);
    if (result->answer != VERDICT_UNKNOWN)
        is_sound = certification_write(&result->certificate, &certification, error);
    certification_clear(&certification);
    result->lower = result->answer == VERDICT_NO ? reduction->k + 1 : FEWEST_PITCHES;
    result->upper = result->answer == VERDICT_YES ? reduction->k : NONE;
    return is_sound;
}

static bool fill(Fixture *fixture, const Layout *layout, const Formula *formula,
                 const char *gadgets, const ProgramOptions *options, Text *error) {
    RealPool *pool = real_pool_new();
    Reduction reduction;
    bool filled = reduction_build(&reduction, pool, layout, gadgets, options, error) &&
                  write_curves(fixture, &reduction, formula, error) &&
                  certify(&fixture->exact, &reduction, formula, &options->solve, error);
    if (filled && real_pool_fault(pool))
        filled = text_fail(error, "a fixture: %s", real_pool_fault(pool));
    reduction_clear(&reduction);
    real_pool_free(pool);
    return filled;
}

bool integer_fixture_make(Fixture *fixture, uint64_t seed, size_t index, PlantedSize size,
                          const char *gadgets, const ProgramOptions *options, Text *error) {
    *fixture = (Fixture){.kind = "integer", .is_own_copy = true, .exact.answer = VERDICT_UNKNOWN};
    /* Each yes shares a stream with the no after it, and so all but one clause. */
    Random random = random_stream(seed, index / 2);
    Formula formula;
    Layout layout;
    planted_generate(&formula, size, index % 2 == 0, &random);
    formula_write(&fixture->formula, &formula);
    bool laid = size.may_cross ? layout_make_crossing(&layout, &formula, error)
                               : layout_make(&layout, &formula, error);
    bool made = laid && fill(fixture, &layout, &formula, gadgets, options, error);
    layout_clear(&layout);
    formula_clear(&formula);
    return made;
}
