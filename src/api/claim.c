#include "api/claim.h"

BelayClaim claim_published(const Claim *claim) {
    static const BelayVerdict verdicts[] = {
        [VERDICT_NO] = BELAY_NO, [VERDICT_YES] = BELAY_YES, [VERDICT_UNKNOWN] = BELAY_UNKNOWN};
    return (BelayClaim){.file = claim->place.source->name,
                        .line = claim->place.line,
                        .column = place_column(claim->place),
                        .statement = claim->statement,
                        .label = claim->label,
                        .verdict = verdicts[claim->verdict],
                        .reason = claim->reason,
                        .uncertified = claim->uncertified,
                        .vacuous = claim->is_vacuous};
}
