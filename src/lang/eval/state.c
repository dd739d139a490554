#include "lang/eval/state.h"

#include <assert.h>

const char *intern(Program *program, Text *text) {
    const char *copy = arena_string(&program->arena, text->at, text->len);
    text_clear(text);
    return copy;
}

void report_error(Program *program, Place place, const char *format, ...) {
    Text message = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&message, format, arguments);
    va_end(arguments);
    Failure failure = {.place = place, .start = program->error->len};
    place_fail(program->error, place, "%s", text_string(&message));
    failure.end = program->error->len;
    failure.message = intern(program, &message);
    program->failure = failure;
}

bool undecided(Program *program, Place place, const char *known) {
    program->undecided = true;
    program->open = known;
    return FAIL(program, place, "this is undecided: %s", known ? known : "no bounds are known");
}

bool use_truth(bool *holds, Program *program, Value truth, Place place) {
    assert(truth.kind == VALUE_TRUTH);
    *holds = truth.verdict == VERDICT_YES;
    grounds_use(program, truth.ground);
    if (truth.verdict == VERDICT_UNKNOWN)
        return undecided(program, place, truth.reason);
    return true;
}

void catch_undecided(Program *program, size_t before) {
    assert(program->undecided && before <= program->error->len);
    program->undecided = false;
    program->failure = (Failure){0};
    text_truncate(program->error, before);
}
