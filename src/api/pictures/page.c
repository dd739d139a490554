/* The page of `belay check --report`. */
#include "api/results.h"

static const char *or_empty(const char *string) {
    return string ? string : "";
}

static BelayVerdict add_claim(Belay *b, void *arguments) {
    const BelayClaim *claim = *(const BelayClaim **)arguments;
    const ReportEntry entry = {
        .file = or_empty(claim->file),
        .loop = claim->loop,
        .line = claim->line,
        .statement = or_empty(claim->statement),
        .label = claim->label,
        .verdict = verdict_of(claim->verdict == BELAY_YES, claim->verdict == BELAY_NO),
        .reason = or_empty(claim->reason),
        .uncertified = claim->uncertified,
        .is_vacuous = claim->vacuous,
        .drawing = claim->drawing};
    report_entry(&b->page, &entry);
    return BELAY_YES;
}

bool belay_add_to_page(Belay *b, const BelayClaim *claim) {
    return session_call(b, add_claim, &claim) == BELAY_YES;
}

typedef struct {
    const char *title, *summary;
    const char *page;
} Query;

static BelayVerdict take_page(Belay *b, void *arguments) {
    Query *q = arguments;
    Text page = {0};
    report_page(&page, or_empty(q->title), or_empty(q->summary), &b->page);
    report_clear(&b->page);
    q->page = result_text(b, &page);
    return BELAY_YES;
}

const char *belay_take_page(Belay *b, const char *title, const char *summary) {
    Query q = {.title = title, .summary = summary};
    return session_call(b, take_page, &q) == BELAY_YES ? q.page : NULL;
}
