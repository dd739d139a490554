#include "lang/eval/trace.h"

/* An error names the innermost calls and the outermost one, lest a recursion bury it. */
enum { MAX_CALL_NOTES = 3 };

static void blame_call(Program *program, Place call, const char *name) {
    Failure *failure = &program->failure;
    Text *error = program->error;
    Text notes = {0};
    assert(failure->start <= failure->end && failure->end <= error->len);
    text_append(&notes, error->at + failure->end, error->len - failure->end);
    text_truncate(error, failure->start);
    place_fail(error, call, "in this call of '%s': %s", name, failure->message);
    place_note(error, failure->place, "the error arises here");
    text_put(error, text_string(&notes));
    text_clear(&notes);
    failure->place = call;
}

void trace_call(Program *program, Place call, const char *name) {
    const Source *origin = program->failure.place.source;
    if (origin && origin != program->running && call.source == program->running) {
        blame_call(program, call, name);
        return;
    }
    program->notes++;
    bool is_outermost = program->calls == 0;
    if (program->notes < MAX_CALL_NOTES || is_outermost)
        place_note(program->error, call, "in this call of '%s'", name);
}

void trace_import(Program *program, Place import) {
    /* The fault is the imported file's own, whichever call led to the import. */
    program->failure = (Failure){0};
    program->notes++;
    if (program->notes < MAX_CALL_NOTES)
        place_note(program->error, import, "in this import");
}
