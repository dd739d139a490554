#include "cli/certifying.h"

#include "cli/checker.h"
#include "cli/drawing.h"
#include "cli/input.h"
#include "cli/output.h"
#include "draw/crop.h"
#include "draw/scene.h"

/* A picture of a fault shows this many times eps around it, which holds a clause of one level. */
enum { FAULT_REACH = 16 };

bool certifying_wants_verdict(const Cli *cli) {
    return cli->options[OPTION_DECIDE] || cli->options[OPTION_COVER];
}

bool certifying_needs_proof(const Cli *cli) {
    return cli->options[OPTION_CERT] || certifying_wants_verdict(cli);
}

static bool draw_fault(Cli *cli, const Reduction *r, Point place) {
    Scene scene =
        scene_of(program_side(r->program, SIDE_P), program_side(r->program, SIDE_Q), NULL);
    scene_add_fault(&scene, place);
    Figure figure = {0};
    scene_draw(&figure, &scene, (SceneStyle){.deadline = &cli->solve.deadline});
    figure_crop(&figure, dot_of(place), FAULT_REACH * real_get_double(r->eps));
    bool is_saved = drawing_save(cli, &figure, cli->options[OPTION_DRAW]);
    figure_clear(&figure);
    return is_saved;
}

/* Appends a line on where the fault's picture is, or how to get one. False if it cannot be saved.
 */
static bool illustrate(Text *out, Certifying *c) {
    const char *picture = c->cli->options[OPTION_DRAW];
    Point place = c->certification.fault.place;
    if (picture && place.x && !draw_fault(c->cli, c->certification.reduction, place))
        return false;
    if (place.x)
        text_printf(out, "\n%s shows the place", picture ? picture : "--draw FILE.svg");
    else if (picture)
        text_printf(out, "\nthis has no one place, so %s is not drawn", picture);
    return true;
}

/* An instance that fits its tiles may be right though they do not show it, and is of use to whoever
 * is mending them. So unless a proof is needed, it is written with a warning. */
static ExitCode report_fault(Certifying *c, CertifyOutcome outcome) {
    Cli *cli = c->cli;
    bool needs_proof = certifying_needs_proof(cli);
    bool is_tolerated = outcome == CERTIFY_FAULTY && !needs_proof;
    c->fault = text_string(&c->certification.fault.message);
    Text report = {0};
    text_printf(&report, "%s%s", is_tolerated ? "warning: " : "", c->fault);
    bool has_picture = outcome == CERTIFY_FAULTY || outcome == CERTIFY_MISFIT;
    bool is_reported = !has_picture || illustrate(&report, c);
    if (needs_proof)
        text_put(&report, "\nthere is no proof, so the instance is not written");
    else if (!is_tolerated)
        text_put(&report, "\n--unchecked writes it all the same");
    output_note(cli, report.at);
    text_clear(&report);
    return is_tolerated && is_reported ? EXIT_YES : EXIT_ERROR;
}

/* A search may also give up on a tile with time to spare, and then the tile is worth naming. */
static ExitCode report_stop(Certifying *c) {
    Cli *cli = c->cli;
    const Deadline *deadline = &cli->solve.deadline;
    c->stopped = deadline_passed(deadline) ? deadline_cause(deadline)
                                           : text_string(&c->certification.fault.message);
    if (certifying_needs_proof(cli))
        return EXIT_UNKNOWN;
    Text warning = {0};
    text_printf(&warning, "warning: the check was not finished (%s)", c->stopped);
    output_note(cli, warning.at);
    text_clear(&warning);
    return EXIT_YES;
}

/* Nothing is called certified before belay-check has accepted it. That has no time limit, so that
 * the equivalence is not lost when the time goes into the formula. */
static ExitCode prove(Certifying *c) {
    Cli *cli = c->cli;
    if (certifying_wants_verdict(cli)) {
        c->verdict = certification_decide(&c->certification, &cli->solve);
        if (c->verdict == VERDICT_UNKNOWN)
            c->stopped = deadline_cause(&cli->solve.deadline);
    }
    if (!certification_write(&c->certificate, &c->certification, &cli->error) ||
        !input_numbers_hold(cli))
        return EXIT_ERROR;
    if (checker_run_text(cli, &c->certificate) == EXIT_YES)
        return EXIT_YES;
    if (cli->error.len == 0)
        text_put(&cli->error, "belay-check did not accept the certificate, so nothing is written");
    return EXIT_ERROR;
}

ExitCode certifying_run(Certifying *c, const Reduction *reduction, const Formula *formula) {
    Cli *cli = c->cli;
    bool needs_proof = certifying_needs_proof(cli);
    CertifyOutcome outcome = certification_run(&c->certification, reduction, formula, &cli->solve);
    c->verdict = VERDICT_UNKNOWN;
    c->is_proved = outcome == CERTIFY_PROVED;
    if (c->is_proved)
        return needs_proof ? prove(c) : EXIT_YES;
    if (outcome == CERTIFY_UNDECIDED)
        return report_stop(c);
    return outcome == CERTIFY_NO_TILES && !needs_proof ? EXIT_YES : report_fault(c, outcome);
}

void certifying_clear(Certifying *c) {
    certification_clear(&c->certification);
    text_clear(&c->certificate);
}
