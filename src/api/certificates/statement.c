/* belay_check_certificate and belay_join_certificates */
#include "api/checker.h"
#include "api/results.h"
#include "certificate/dossier.h"

typedef struct {
    const BelayInput *certificate;
    bool as_source;
    const char *statement;
} Reading;

static BelayVerdict read_statement(Belay *b, void *arguments) {
    Reading *r = arguments;
    Text statement = {0};
    CheckerStyle style = {.as_source = r->as_source, .is_stoppable = true};
    BelayVerdict verdict = checker_read(&statement, b, r->certificate, style, session_error(b));
    r->statement = statement.len > 0 ? result_text(b, &statement) : "";
    text_clear(&statement);
    return verdict;
}

BelayVerdict belay_check_certificate(Belay *b, const BelayInput *certificate, bool as_source,
                                     const char **statement) {
    Reading r = {.certificate = certificate, .as_source = as_source};
    BelayVerdict verdict = session_call(b, read_statement, &r);
    if (statement)
        *statement = verdict == BELAY_YES ? r.statement : NULL;
    return verdict;
}

typedef struct {
    const char *const *pieces;
    size_t count;
    const char *whole;
} Joining;

static BelayVerdict join(Belay *b, void *arguments) {
    Joining *j = arguments;
    Dossier dossier = {0};
    size_t added = 0;
    while (added < j->count && j->pieces[added] &&
           dossier_add_certificate(&dossier, j->pieces[added]))
        added++;
    if (added == j->count) {
        Text whole = {0};
        dossier_write(&whole, &dossier);
        j->whole = result_text(b, &whole);
    } else {
        text_printf(session_error(b), "piece %zu is not laid out as on_certificate gives them",
                    added + 1);
    }
    dossier_clear(&dossier);
    return session_done(j->whole != NULL);
}

const char *belay_join_certificates(Belay *b, const char *const *pieces, size_t count) {
    Joining j = {.pieces = pieces, .count = count};
    return session_call(b, join, &j) == BELAY_YES ? j.whole : NULL;
}
