/* The statements that report verdicts: claim and find. */
#include "lang/eval.h"

enum { MAX_LABEL_BYTES = 400 };

void claim_show(Program *program, Scene scene) {
    if (program->scene.fault_count == 0)
        program->scene = scene;
}

static bool report(Program *program, Place place, const Syntax *condition, const char *label,
                   Value truth) {
    Text statement = {0}, reason = {0};
    VEC(Text) certificates = {0};
    place_quote(&statement, condition->place);
    explain(&reason, truth);
    for (size_t i = 0; program->options.certificates && i < program->consulted.len; i++) {
        Text certificate = {0};
        if (measure_certificate(&certificate, program->consulted.at[i]))
            VEC_PUSH(certificates, certificate);
    }
    if (program->consulted.len)
        claim_show(program, measure_scene(VEC_LAST(program->consulted)));
    Scene scene = program->scene;
    program->consulted.len = 0;
    if (truth.verdict != VERDICT_YES)
        program->unproved++;
    Claim claim = {.place = place,
                   .statement = statement.at,
                   .label = label,
                   .verdict = truth.verdict,
                   .reason = text_string(&reason),
                   .certificates = certificates.at,
                   .certificate_count = certificates.len,
                   .scene = scene.chains[0].len ? &scene : NULL};
    bool reported = spend(program, place, 100 + statement.len + reason.len) &&
                    (!program->options.on_claim ||
                     program->options.on_claim(program->options.context, &claim, program->error));
    for (size_t i = 0; i < certificates.len; i++)
        text_clear(&certificates.at[i]);
    VEC_CLEAR(certificates);
    text_clear(&statement);
    text_clear(&reason);
    return reported;
}

/* A number that the search did not find leaves the condition unknown, and the run goes on. */
static bool judge(Value *truth, Program *program, Scope *scope, const Syntax *condition) {
    size_t before = program->error->len;
    Operand result;
    program->scene = (Scene){0};
    program->judging++;
    bool evaluated =
        eval_operand(&result, program, scope, condition) && convert(program, &result, VALUE_TRUTH);
    program->judging--;
    if (evaluated) {
        *truth = result.value;
        return true;
    }
    if (!program->undecided)
        return false;
    program->undecided = false;
    text_truncate(program->error, before);
    *truth = (Value){.kind = VALUE_TRUTH, .verdict = VERDICT_UNKNOWN, .reason = program->open};
    return true;
}

static bool run_claim(Program *program, Scope *scope, const Syntax *node) {
    Operand label = {.value.string = NULL};
    Value truth;
    return (!node->b || (eval_operand(&label, program, scope, node->b) &&
                         convert(program, &label, VALUE_STRING))) &&
           judge(&truth, program, scope, node->a) &&
           report(program, node->place, node->a, label.value.string, truth);
}

static bool run_find(Program *program, Scope *scope, const Syntax *node) {
    Operand list;
    if (!eval_operand(&list, program, scope, node->b) || !convert(program, &list, VALUE_LIST))
        return false;
    Scope *inner = scope_new(&program->arena, scope);
    size_t counts[3] = {0}, consulted = program->consulted.len;
    Text line = {0};
    for (size_t i = 0; i < list.value.list.len; i++) {
        Value choice = ((Value *)list.value.list.at)[i], truth;
        scope_bind(inner, &program->arena, node->a->text, node->a, choice);
        if (!judge(&truth, program, inner, node->c))
            return false;
        counts[truth.verdict]++;
        if (truth.verdict == VERDICT_NO) {
            program->consulted.len = MIN_OF(consulted, program->consulted.len);
            continue;
        }
        text_printf(&line, "%s = ", node->a->text);
        value_format(&line, choice, MAX_LABEL_BYTES);
        if (!report(program, node->place, node->c, intern(program, &line), truth))
            return false;
        consulted = 0;
    }
    text_printf(&line, "%s:%zu: found %zu of %zu choices", node->place.source->name,
                node->place.line, counts[VERDICT_YES], list.value.list.len);
    if (counts[VERDICT_UNKNOWN])
        text_printf(&line, ", with %zu unknown", counts[VERDICT_UNKNOWN]);
    if (program->options.on_print)
        program->options.on_print(program->options.context, line.at);
    text_clear(&line);
    return true;
}

static bool run_task(bool (*run)(Program *, Scope *, const Syntax *), Program *program,
                     Scope *scope, const Syntax *node) {
    const ProgramOptions *options = &program->options;
    if (options->claims == CLAIMS_SKIP)
        return true;
    if (program->in_task || !options->before_task)
        return run(program, scope, node);
    program->tasks++;
    uint64_t key = program->digest;
    if (!options->before_task(options->context, key)) {
        program->consulted.len = 0;
        return true;
    }
    program->in_task = true;
    bool ran = run(program, scope, node);
    program->in_task = false;
    /* The key did not cover a file that the task itself read, so its result must not be reused. */
    if (ran && program->digest == key)
        options->after_task(options->context);
    return ran;
}

bool execute_claim(Program *program, Scope *scope, const Syntax *node) {
    return run_task(run_claim, program, scope, node);
}

bool execute_find(Program *program, Scope *scope, const Syntax *node) {
    return run_task(run_find, program, scope, node);
}
