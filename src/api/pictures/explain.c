/* belay_explain. Nothing is given out until belay-check has accepted the very proof that is told.
 */
#include "api/checker.h"
#include "api/claim.h"
#include "api/input.h"
#include "api/pictures/chosen_claim.h"
#include "api/pictures/document.h"
#include "api/query.h"
#include "api/results.h"
#include "draw/explanation.h"

typedef struct {
    Belay *b;
    const BelayExplainQuery *given;
    const BelayExplanation *result;
} Query;

static const char *name_of(const Query *q) {
    return input_name(&q->given->file, "source");
}

static BelayVerdict check(Belay *b, const Text *certificate) {
    BelayVerdict verdict = checker_accepts(b, certificate, session_error(b));
    if (verdict != BELAY_NO)
        return verdict;
    text_put(session_error(b), "\ninternal error: belay-check rejects the proof");
    return BELAY_ERROR;
}

/* The facts that get no argument are checked by the claim's own certificates. */
static BelayVerdict check_all(Belay *b, const Explanation *e, const Text *certificate) {
    BelayVerdict verdict = e->count > 0 ? check(b, certificate) : BELAY_YES;
    bool has_others = e->untold > 0 || e->claim->premises->has_uses;
    for (size_t i = 0; has_others && i < e->claim->certificate_count && verdict == BELAY_YES; i++)
        verdict = check(b, &e->claim->certificates[i]);
    return verdict;
}

static const char *draw_argument(const Query *q, const Argument *argument) {
    Figure figure;
    explanation_draw(&figure, argument);
    const char *document = document_of_figure(q->b, &figure, q->given->format, name_of(q), "");
    figure_clear(&figure);
    return document;
}

static bool has_extras(const Query *q, const Explanation *e) {
    const BelayExplainQuery *given = q->given;
    if (e->count > 0 || (!given->certificate && !given->figure))
        return true;
    return text_fail(
        session_error(q->b), "%s: no count of pitches decides this claim; %s", name_of(q),
        given->certificate ? "belay check --cert certifies it" : "belay draw --claim draws it");
}

static bool publish(Query *q, const Explanation *e, Text *certificate) {
    Belay *b = q->b;
    Text words = {0};
    explanation_write(&words, e, q->given->tex ? PROSE_TEX : PROSE_TEXT);
    BelayExplanation *result = result_alloc(b, 1, sizeof *result);
    result->text = result_text(b, &words);
    if (!session_numbers_hold(b) || !has_extras(q, e))
        return false;
    if (q->given->figure) {
        result->figure = draw_argument(q, &e->arguments[0]);
        if (!result->figure)
            return false;
    }
    if (q->given->certificate)
        result->certificate = result_text(b, certificate);
    q->result = result;
    return true;
}

static BelayVerdict visit_claim(void *context, Program *program, const Claim *claim) {
    Query *q = context;
    Belay *b = q->b;
    (void)program;
    if (claim->verdict == VERDICT_UNKNOWN) {
        place_fail(session_error(b), claim->place,
                   "this claim is not decided, so there is no proof to explain%s%s",
                   *claim->reason != '\0' ? ": " : "", claim->reason);
        return BELAY_UNKNOWN;
    }
    Explanation e = {.claim = claim};
    Text certificate = {0};
    BelayVerdict verdict = BELAY_ERROR;
    if (explanation_make(&e, &b->solve.deadline)) {
        explanation_certify(&certificate, &e);
        verdict = session_numbers_hold(b) ? check_all(b, &e, &certificate) : BELAY_ERROR;
    } else if (session_numbers_hold(b)) {
        text_put(session_error(b), "internal error: the proof cannot be put into words");
    }
    if (verdict == BELAY_YES)
        verdict = publish(q, &e, &certificate) ? verdict_published(claim->verdict) : BELAY_ERROR;
    text_clear(&certificate);
    explanation_clear(&e);
    return verdict;
}

static BelayVerdict explain_claim(Belay *b, void *arguments) {
    Query *q = arguments;
    const BelayExplainQuery *given = q->given;
    ChosenClaim chosen = {
        .file = &given->file, .needs_proof = true, .visit = visit_claim, .context = q};
    if (!query_needs(b, "--claim", given->claim, "1") ||
        !query_count(&chosen.number, b, "--claim", given->claim) ||
        !document_has_format(b, given->format))
        return session_failure(b);
    if (chosen.number == 0)
        return session_done(text_fail(session_error(b), "--claim takes a number from 1"));
    return chosen_claim_visit(b, &chosen);
}

BelayVerdict belay_explain(Belay *b, const BelayExplainQuery *query,
                           const BelayExplanation **result) {
    Query q = {.b = b, .given = query};
    BelayVerdict verdict = session_call(b, explain_claim, &q);
    *result = verdict == BELAY_ERROR ? NULL : q.result;
    return verdict;
}
