#include "api/claim.h"

BelayVerdict verdict_published(Verdict verdict) {
    static const BelayVerdict verdicts[] = {
        [VERDICT_NO] = BELAY_NO, [VERDICT_YES] = BELAY_YES, [VERDICT_UNKNOWN] = BELAY_UNKNOWN};
    return verdicts[verdict];
}

BelayClaim claim_published(const Claim *claim) {
    return (BelayClaim){.file = claim->place.source->name,
                        .line = claim->place.line,
                        .column = place_column(claim->place),
                        .statement = claim->statement,
                        .label = claim->label,
                        .verdict = verdict_published(claim->verdict),
                        .reason = claim->reason,
                        .uncertified = claim->uncertified,
                        .vacuous = claim->is_vacuous,
                        .loop = claim->loop};
}

ReportEntry claim_report_entry(const BelayClaim *claim) {
    return (ReportEntry){.file = claim->file,
                         .loop = claim->loop,
                         .line = claim->line,
                         .statement = claim->statement,
                         .label = claim->label,
                         .verdict =
                             verdict_of(claim->verdict == BELAY_YES, claim->verdict == BELAY_NO),
                         .reason = claim->reason,
                         .uncertified = claim->uncertified,
                         .is_vacuous = claim->vacuous,
                         .drawing = claim->drawing};
}
