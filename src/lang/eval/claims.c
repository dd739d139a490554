#include "lang/eval/claims.h"

#include <string.h>

#include "lang/eval/compare.h"
#include "lang/eval/expression.h"
#include "lang/eval/limits.h"
#include "lang/eval/loops.h"
#include "lang/eval/show.h"
#include "lang/measures/measure.h"
#include "lang/measures/pitches.h"
#include "lang/proof/premises.h"

enum { MAX_LABEL_BYTES = 400 }; /* of a find's choice, after which it is cut short */

void claim_show(Program *program, Scene scene) {
    if (program->scene.fault_count == 0)
        program->scene = scene;
}

/* A remark on what the claim only used counts if it was made within the claim. */
static const Ground *remark_of(const Judgement *j) {
    if (j->formula->remark)
        return j->formula->remark;
    const Ground *used = j->uses ? j->uses->remark : NULL;
    return used && used->serial >= j->first ? used : NULL;
}

static Scene scene_of_claim(Program *program, const Judgement *j) {
    const Fact *shown = j->formula->shown;
    if (!shown && j->uses)
        shown = j->uses->shown;
    Scene scene = shown ? measure_scene(shown) : (Scene){0};
    if (scene.chains[SIDE_P].len > 0)
        claim_show(program, scene);
    return program->scene;
}

static ClaimCover cover_of_claim(Program *program, const Judgement *j) {
    size_t most = program->options.most_pitches;
    if (most == 0 || j->truth.verdict == VERDICT_UNKNOWN)
        return (ClaimCover){0};
    const Fact *fact = pitches_witnessed(program, j->formula);
    if (fact)
        return (ClaimCover){.written = pitches_cover(program, fact->measure, most),
                            .eps = fact->measure->subject.eps,
                            .is_counterexample = j->truth.verdict == VERDICT_NO};
    const WrittenCover *tested = program->tested.written;
    return tested && cover_pitches(&tested->cover) <= most ? program->tested : (ClaimCover){0};
}

/* Gives the claim its certificates, and passes it to whoever listens. */
static bool deliver(Program *program, Claim claim, const Judgement *j) {
    const ProgramOptions *options = &program->options;
    Texts certificates = {0};
    Text lacking = {0};
    Lacks lacks = j->formula->lacks | grounds_lack(j->uses);
    bool is_wanted = !options->wants_proof || options->wants_proof(options->context);
    if (options->certificates && is_wanted)
        conclusion_list_certificates(&certificates, program, j);
    if (options->on_certificate)
        lacks |= conclusion_hand_over(program, &claim, j);
    Premises premises = {0};
    if (options->explains && is_wanted)
        premises_list(&premises, program, j);
    claim.premises = &premises;
    lacks_format(&lacking, lacks);
    claim.certificates = certificates.at;
    claim.certificate_count = certificates.len;
    claim.uncertified = lacking.at;
    claim.lacks_statement = (lacks & LACKS_ANSWER) != 0;
    /* Writing the certificates takes arithmetic, and no verdict is given out after a fault. */
    bool delivered = check_limits(program, claim.place);
    if (delivered && options->on_claim)
        delivered = options->on_claim(options->context, &claim, program->error);
    for (size_t i = 0; i < certificates.len; i++)
        text_clear(&certificates.at[i]);
    VEC_CLEAR(certificates);
    VEC_CLEAR(premises.list);
    text_clear(&lacking);
    return delivered;
}

/* `claim` comes with its place and label. */
static bool report(Program *program, Claim claim, Place text, const Judgement *j) {
    Text statement = {0}, reason = {0}, loop = {0};
    const Ground *remark = remark_of(j);
    Scene scene = scene_of_claim(program, j);
    place_quote(&statement, text);
    explain(&reason, j->truth);
    if (remark)
        text_printf(&reason, "%s%s", reason.len > 0 ? "\n" : "", remark->text);
    loops_describe(&loop, program->turn);
    claim.statement = statement.at;
    claim.loop = loop.at;
    claim.cover = cover_of_claim(program, j);
    claim.verdict = j->truth.verdict;
    claim.reason = text_string(&reason);
    claim.scene = scene.chains[SIDE_P].len > 0 ? &scene : NULL;
    claim.remark = remark ? remark->text : NULL;
    claim.is_vacuous = remark && remark->is_vacuous;
    claim.has_facts = j->formula->has_fact || (j->uses && j->uses->has_fact);
    if (claim.verdict != VERDICT_YES)
        program->unproved++;
    bool reported = spend(program, claim.place, STEPS_TO_SET_UP + statement.len + reason.len) &&
                    deliver(program, claim, j);
    text_clear(&statement);
    text_clear(&reason);
    text_clear(&loop);
    return reported;
}

static Value unknown_truth(Program *program, size_t before) {
    catch_undecided(program, before);
    return value_verdict(VERDICT_UNKNOWN, program->open);
}

/* A number that the search did not find leaves the condition unknown, and the run goes on. */
static bool judge(Judgement *j, Program *program, Scope *scope, const Syntax *condition) {
    size_t before = program->error->len;
    Operand result;
    *j = (Judgement){.first = program->grounds};
    program->scene = (Scene){0};
    program->tested = (ClaimCover){0};
    Ground *outer = grounds_begin(program);
    /* A claim lacks whatever the conditions that led to it lack. */
    if (program->guards != LACKS_NOTHING)
        grounds_use(program, ground_of_fact(program, NULL, VERDICT_UNKNOWN, program->guards));
    program->judging++;
    bool evaluated = eval_as(&result, program, scope, condition, VALUE_TRUTH);
    program->judging--;
    bool judged = evaluated || program->undecided;
    if (judged) {
        j->truth = evaluated ? result.value : unknown_truth(program, before);
        j->formula = ground_of_truth(program, j->truth, condition->place);
    }
    j->uses = grounds_end(program, outer);
    return judged;
}

bool report_undecided(Program *program, Place place, Ground *uses, size_t before) {
    Judgement j = {
        .truth = unknown_truth(program, before), .uses = uses, .first = program->grounds};
    j.formula = ground_of_truth(program, j.truth, place);
    program->scene = (Scene){0};
    return report(program, (Claim){.place = place, .is_no_claim = true}, place, &j);
}

static bool decide_claim(Program *program, Scope *scope, const Syntax *node) {
    Operand label = {.value.string = NULL};
    Judgement j;
    if (node->b && !eval_as(&label, program, scope, node->b, VALUE_STRING))
        return false;
    return judge(&j, program, scope, node->a) &&
           report(program, (Claim){.place = node->place, .label = label.value.string},
                  node->a->place, &j);
}

/* A find must not pass over a claim that has an error, even if it called the gadget with it. */
static bool run_claim(Program *program, Scope *scope, const Syntax *node) {
    bool ran = decide_claim(program, scope, node);
    program->failure.missing = NULL;
    return ran;
}

static bool label_choice(const char **label, Program *program, const Syntax *node, Value choice) {
    Text text = {0};
    text_printf(&text, "%s = ", node->a->text);
    bool shown = show_aside(&text, program, (Operand){choice, node->b->place}, MAX_LABEL_BYTES);
    *label = intern(program, &text);
    return shown;
}

typedef struct {
    size_t choices, found, unknown, passed_over;
    const char *missing; /* what those that are passed over lack */
} Tally;

static void sum_up(Program *program, const Syntax *node, Tally tally) {
    Text line = {0};
    text_printf(&line, "%s:%zu: found %zu of %zu choices", node->place.source->name,
                node->place.line, tally.found, tally.choices);
    if (tally.unknown > 0)
        text_printf(&line, ", with %zu unknown", tally.unknown);
    if (tally.passed_over > 0)
        text_printf(&line, ", and passed over %zu with no %s", tally.passed_over, tally.missing);
    if (program->options.on_print)
        program->options.on_print(program->options.context, line.at);
    text_clear(&line);
}

/* Ends the unwinding, if the error came of using a cover that does not exist. */
static bool pass_over(Tally *tally, Program *program, size_t before, size_t notes) {
    const char *missing = program->failure.missing;
    if (!missing)
        return false;
    bool is_alike = tally->passed_over == 0 || strcmp(tally->missing, missing) == 0;
    tally->missing = is_alike ? missing : "value";
    tally->passed_over++;
    text_truncate(program->error, before);
    program->failure = (Failure){0};
    program->notes = notes;
    return true;
}

/* A claim that names its choice does not use the facts that put the choice on the list. */
static bool try_choice(Tally *tally, Program *program, Scope *inner, const Syntax *node,
                       Value choice) {
    size_t before = program->error->len, notes = program->notes;
    scope_bind(inner, &program->arena, node->a->text, node->a, choice);
    Judgement j;
    if (!judge(&j, program, inner, node->c))
        return pass_over(tally, program, before, notes);
    if (j.truth.verdict == VERDICT_NO)
        return true;
    if (j.truth.verdict == VERDICT_YES)
        tally->found++;
    else
        tally->unknown++;
    Claim claim = {.place = node->place};
    return label_choice(&claim.label, program, node, choice) &&
           report(program, claim, node->c->place, &j);
}

static void announce(const Program *program, size_t tried, Tally tally) {
    if (program->options.on_choice)
        program->options.on_choice(program->options.context, tried, tally.choices, tally.found);
}

static bool try_choices(Program *program, Scope *scope, const Syntax *node, Slice list) {
    Scope *inner = scope_new(&program->arena, scope);
    Tally tally = {.choices = list.len};
    for (size_t i = 0; i < list.len; i++) {
        announce(program, i, tally);
        if (!try_choice(&tally, program, inner, node, list_item(list, i)))
            return false;
    }
    announce(program, list.len, tally);
    sum_up(program, node, tally);
    return true;
}

static bool run_find(Program *program, Scope *scope, const Syntax *node) {
    Operand list;
    Ground *uses = NULL;
    if (!eval_apart(&list, &uses, program, scope, node->b, VALUE_LIST))
        return false;
    Lacks guards = program->guards;
    program->guards |= grounds_lack(uses);
    bool done = try_choices(program, scope, node, list.value.list);
    program->guards = guards;
    return done;
}

/* A task is an outermost claim or find. A caller that shares out the work may have it skipped. */
static bool run_task(bool (*run)(Program *, Scope *, const Syntax *), Program *program,
                     Scope *scope, const Syntax *node) {
    const ProgramOptions *options = &program->options;
    if (options->claims == CLAIMS_SKIP) {
        program
            ->unproved++; /* so that a later call, which may decide claims, runs the file again */
        return true;
    }
    if (program->in_task || !options->before_task)
        return run(program, scope, node);
    program->tasks++;
    uint64_t key = program->digest;
    if (!options->before_task(options->context, key))
        return true;
    size_t first_fact = program->facts.len;
    program->in_task = true;
    bool ran = run(program, scope, node);
    program->in_task = false;
    if (!ran)
        return false;
    conclusion_hand_over_rest(program, first_fact);
    if (!check_limits(program, node->place))
        return false;
    /* The key did not cover a file that the task itself read, so its result must not be reused. */
    if (program->digest == key)
        options->after_task(options->context);
    return true;
}

bool execute_claim(Program *program, Scope *scope, const Syntax *node) {
    return run_task(run_claim, program, scope, node);
}

bool execute_find(Program *program, Scope *scope, const Syntax *node) {
    return run_task(run_find, program, scope, node);
}
