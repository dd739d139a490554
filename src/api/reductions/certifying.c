#include "api/reductions/certifying.h"

#include "api/checker.h"
#include "api/events.h"
#include "api/input.h"
#include "api/pictures/document.h"
#include "draw/crop.h"
#include "draw/scene.h"

/* A picture of a fault shows this many times eps around it, which holds a clause of one level. */
enum { FAULT_REACH = 16 };

bool certifying_wants_verdict(const BelayReduceQuery *query) {
    return query->decide || query->cover;
}

bool certifying_needs_proof(const BelayReduceQuery *query) {
    return query->certificate || certifying_wants_verdict(query);
}

static bool draw_fault(Certifying *c, Point place) {
    const Reduction *r = c->certification.reduction;
    Scene scene =
        scene_of(program_side(r->program, SIDE_P), program_side(r->program, SIDE_Q), NULL);
    scene_add_fault(&scene, place);
    Figure figure = {0};
    scene_draw(&figure, &scene, (SceneStyle){.deadline = &c->b->solve.deadline});
    figure_crop(&figure, dot_of(place), FAULT_REACH * real_get_double(r->eps));
    c->picture =
        document_of_figure(c->b, &figure, c->query->format, c->certification.formula->name, "");
    figure_clear(&figure);
    return c->picture != NULL;
}

/* An instance that fits its tiles may be right though they do not show it, and is of use to whoever
 * is mending them. So unless a proof is needed, it is given out with its fault. */
static BelayVerdict take_fault(Certifying *c, CertifyOutcome outcome) {
    Point place = c->certification.fault.place;
    c->fault = text_string(&c->certification.fault.message);
    if (outcome == CERTIFY_FAULTY || outcome == CERTIFY_MISFIT)
        c->place = place.x ? BELAY_FAULT_AT_POINT : BELAY_FAULT_SPREAD;
    if (c->query->draw && c->place == BELAY_FAULT_AT_POINT && !draw_fault(c, place)) {
        text_printf(session_error(c->b), "\n%s", c->fault);
        return BELAY_ERROR;
    }
    if (outcome == CERTIFY_FAULTY && !certifying_needs_proof(c->query))
        return BELAY_YES;
    c->is_fatal = true;
    text_put(session_error(c->b), c->fault);
    return BELAY_ERROR;
}

/* A search may also give up on a tile with time to spare, and then the tile is worth naming. */
static BelayVerdict take_stop(Certifying *c) {
    const Deadline *deadline = &c->b->solve.deadline;
    c->stopped = deadline_passed(deadline) ? deadline_cause(deadline)
                                           : text_string(&c->certification.fault.message);
    if (certifying_needs_proof(c->query))
        return BELAY_UNKNOWN;
    events_note(c->b, "warning: the check was not finished (%s)", c->stopped);
    return BELAY_YES;
}

/* Nothing is called certified before belay-check has accepted it. That has no time limit, so that
 * the equivalence is not lost when the time goes into the formula. */
static bool prove(Certifying *c) {
    Belay *b = c->b;
    Text *error = session_error(b);
    if (certifying_wants_verdict(c->query)) {
        c->verdict = certification_decide(&c->certification, &b->solve);
        if (c->verdict == VERDICT_UNKNOWN)
            c->stopped = deadline_cause(&b->solve.deadline);
    }
    if (!certification_write(&c->certificate, &c->certification, error) ||
        !input_kept_limits(c->pool, c->certification.formula->name, error))
        return false;
    BelayVerdict checked = checker_accepts(b, &c->certificate, error);
    if (checked == BELAY_YES)
        return true;
    return text_fail(error, "\nbelay-check did not accept the certificate, so nothing is written");
}

BelayVerdict certifying_run(Certifying *c, const Reduction *reduction, const Formula *formula) {
    bool needs_proof = certifying_needs_proof(c->query);
    CertifyOutcome outcome = certification_run(&c->certification, reduction, formula, &c->b->solve);
    c->verdict = VERDICT_UNKNOWN;
    c->is_proved = outcome == CERTIFY_PROVED;
    if (c->is_proved)
        return session_done(!needs_proof || prove(c));
    if (outcome == CERTIFY_UNDECIDED)
        return take_stop(c);
    return outcome == CERTIFY_NO_TILES && !needs_proof ? BELAY_YES : take_fault(c, outcome);
}

void certifying_clear(Certifying *c) {
    certification_clear(&c->certification);
    text_clear(&c->certificate);
}
