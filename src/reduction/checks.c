#include "reduction/checks.h"

#include "geometry/simplicity.h"

Verdict reduction_check_simplicity(Text *reason, const Reduction *reduction, int side,
                                   const Deadline *deadline) {
    Simplicity found;
    simplicity_decide(&found, reduction->chains[side], deadline);
    Verdict verdict = verdict_of(found.answer == SAT_YES, found.answer == SAT_NO);
    if (verdict != VERDICT_YES)
        simplicity_explain(reason, &found, reduction->chains[side], side_name(side));
    simplicity_clear(&found);
    return verdict;
}

Spacing reduction_check_spacing(const Reduction *reduction, Text *error) {
    if (!scope_own(program_names(reduction->program), "tiles"))
        return SPACING_UNCHECKED;
    Text question = {0};
    Value answer;
    text_printf(&question, "tiled(P, Q, tiles, %s, %zu)", reduction->has_own_eps ? "eps" : "1",
                reduction->k);
    bool answered =
        program_truth(&answer, reduction->program, reduction->gadgets, question.at, error);
    text_clear(&question);
    if (!answered)
        return SPACING_ERROR;
    if (answer.verdict == VERDICT_YES)
        return SPACING_OBEYED;
    text_printf(
        error,
        "%s: the instance, with k = %zu, does not obey the contracts' spacing and budgets: %s",
        reduction->gadgets, reduction->k, answer.reason);
    return SPACING_BROKEN;
}
