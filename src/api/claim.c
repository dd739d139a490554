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

/* ANSI's codes. */
enum { RED = 31, GREEN = 32, YELLOW = 33 };

static void put_verdict(Text *out, const char *word, BelayVerdict verdict, bool in_colour) {
    static const int colours[] = {
        [BELAY_YES] = GREEN, [BELAY_NO] = RED, [BELAY_ERROR] = YELLOW, [BELAY_UNKNOWN] = YELLOW};
    if (in_colour)
        text_printf(out, "\033[%dm%s\033[0m", colours[verdict], word);
    else
        text_put(out, word);
}

void claim_describe(Text *out, const BelayClaim *claim, const char *word, bool in_colour) {
    text_printf(out, "%s:%zu: ", claim->file, claim->line);
    put_verdict(out, word, claim->verdict, in_colour);
    text_printf(out, ": %s", claim->label ? claim->label : claim->statement);
    if (claim->loop)
        text_printf(out, " [%s]", claim->loop);
    if (claim->vacuous)
        text_put(out, " [VACUOUS]");
    if (claim->uncertified)
        text_printf(out, " [no certificate for %s]", claim->uncertified);
    text_put(out, "\n");
    if (claim->label)
        text_indent(out, claim->statement);
    text_indent(out, claim->reason);
}
