#include "lang/eval/show.h"

#include "lang/measures/measure.h"

typedef struct {
    Program *program;
    Place place;
    bool allows_unknown_truth, allows_unknown_measure;
} Showing;

static bool resolve_measure(const Showing *s, Value *value) {
    Program *program = s->program;
    size_t before = program->error->len;
    Value known;
    if (measure_value(&known, program, value->measure, s->place)) {
        *value = known;
        return true;
    }
    if (!program->undecided || !s->allows_unknown_measure)
        return false;
    catch_undecided(program, before);
    return true;
}

static bool resolve(void *context, Value *value) {
    const Showing *s = context;
    if (value->kind == VALUE_MEASURE)
        return resolve_measure(s, value);
    if (value->kind != VALUE_TRUTH)
        return true;
    grounds_use(s->program, value->ground);
    if (value->verdict == VERDICT_UNKNOWN && !s->allows_unknown_truth)
        return undecided(s->program, s->place, value->reason);
    return true;
}

bool show_in_string(Text *out, Program *program, Operand operand, size_t limit) {
    Showing s = {.program = program, .place = operand.place};
    return value_format_resolved(out, operand.value, limit, resolve, &s);
}

bool show_in_print(Text *out, Program *program, Operand operand, size_t limit) {
    Showing s = {.program = program,
                 .place = operand.place,
                 .allows_unknown_truth = true,
                 .allows_unknown_measure = program->options.oracle != NULL};
    return value_format_resolved(out, operand.value, limit, resolve, &s);
}

bool show_aside(Text *out, Program *program, Operand operand, size_t limit) {
    Showing s = {.program = program,
                 .place = operand.place,
                 .allows_unknown_truth = true,
                 .allows_unknown_measure = true};
    Ground *outer = grounds_begin(program);
    bool shown = value_format_resolved(out, operand.value, limit, resolve, &s);
    grounds_end(program, outer);
    return shown;
}
