#include "lang/eval/state.h"

const char *intern(Program *program, Text *text) {
    const char *copy = arena_string(&program->arena, text->at, text->len);
    text_clear(text);
    return copy;
}

bool undecided(Program *program, Place place, const char *known) {
    program->undecided = true;
    program->open = known;
    return FAIL(program, place, "this is undecided: %s", known ? known : "no bounds are known");
}
