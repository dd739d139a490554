#include "reduction/decode.h"

#include "reduction/formula/assignment.h"
#include "station/centres.h"

bool decoder_init(Decoder *decoder, const Phases *phases, const Program *program, const char *path,
                  Text *error) {
    const Scope *names = program_names(program);
    size_t k = 0, variables = 0;
    if (!scope_count(&k, names, "k") || !scope_count(&variables, names, "variables") ||
        variables > MAX_FORMULA_VARIABLES)
        return text_fail(error,
                         "%s: expected the counts 'k' and 'variables', as belay reduce writes them",
                         path);
    if (scope_own(names, INSTANCE_EPS) && !phases_stated_eps(program))
        return text_fail(error, "%s: '" INSTANCE_EPS "' must be a positive number", path);
    *decoder = (Decoder){.phases = phases, .k = k, .variables = (int)variables};
    return true;
}

static void check_assignment(Decoding *result, const Formula *formula, const Cover *cover) {
    size_t falsified = formula ? assignment_first_false(&result->assignment, &formula->cnf) : NONE;
    if (falsified != NONE) {
        text_put(&result->reason, "the assignment falsifies ");
        formula_name_clause(&result->reason, formula, falsified);
        return;
    }
    result->verdict = VERDICT_YES;
    text_printf(&result->reason, "from a cover with %zu pitches", cover_pitches(cover));
    if (formula)
        text_put(&result->reason, "; the assignment satisfies the formula");
}

void decode_cover(Decoding *result, const Decoder *decoder, const Cover *cover) {
    *result = (Decoding){.verdict = VERDICT_NO};
    if (!cover_is_valid(cover, &decoder->phases->instance)) {
        text_put(&result->reason, "the stations are not a cover at eps = ");
        real_format(&result->reason, decoder->phases->instance.eps.length);
        return;
    }
    if (cover_pitches(cover) > decoder->k) {
        text_put(&result->reason, "the cover has more pitches than the budget");
        return;
    }
    int unclear = phases_decode(&result->assignment, decoder->phases, cover, decoder->variables);
    if (unclear != 0) {
        text_printf(&result->reason, "the mark x%d has stations of both colours or of neither",
                    unclear);
        return;
    }
    result->has_assignment = true;
    check_assignment(result, decoder->formula, cover);
}

void decode_search(Decoding *result, const Decoder *decoder, const SolveOptions *options) {
    const Instance *instance = &decoder->phases->instance;
    Solution solution;
    solve(&solution, instance, goal_of_budget(decoder->k), options);
    Verdict verdict = phases_verdict(decoder->phases, &solution, decoder->k);
    if (verdict == VERDICT_YES) {
        decode_cover(result, decoder, &solution.cover);
    } else {
        *result = (Decoding){.verdict = verdict};
        solution_describe(&result->reason, &solution, instance);
        text_printf(&result->reason, ", and the budget is %zu", decoder->k);
    }
    solution_clear(&solution);
}

void decoding_clear(Decoding *decoding) {
    VEC_CLEAR(decoding->assignment);
    text_clear(&decoding->reason);
}
