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
