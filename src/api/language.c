/* Running source. */
#include <string.h>

#include "api/session.h"
#include "lang/syntax.h"

typedef struct {
    ClaimMode claims;
    const char *name;
    const char *text; /* or NULL, if the name is that of a file */
} Script;

/* A run that ended early with no mistake has no verdict on the claims that it did not reach. */
static BelayVerdict conclude(Belay *b, bool ran) {
    if (b->call.stopped)
        text_clear(session_error(b));
    else if (!ran && !program_undecided(b->program))
        return BELAY_ERROR;
    if (b->call.refuted)
        return BELAY_NO;
    return ran && !b->call.unknown ? BELAY_YES : BELAY_UNKNOWN;
}

static BelayVerdict run_script(Belay *b, void *arguments) {
    const Script *script = arguments;
    session_set_origin(b, script->name);
    ClaimMode before = program_set_claims(b->program, script->claims);
    bool ran = script->text
                   ? program_run_text(b->program, script->name, script->text, session_error(b))
                   : program_run_file(b->program, script->name, session_error(b));
    program_set_claims(b->program, before);
    return conclude(b, ran);
}

BelayVerdict belay_check_file(Belay *b, const char *path) {
    return session_call(b, run_script, &(Script){CLAIMS_DECIDE, path, NULL});
}

BelayVerdict belay_check_text(Belay *b, const char *name, const char *source) {
    return session_call(b, run_script, &(Script){CLAIMS_DECIDE, name, source});
}

BelayVerdict belay_load_file(Belay *b, const char *path) {
    return session_call(b, run_script, &(Script){CLAIMS_SKIP, path, NULL});
}

BelayVerdict belay_load_text(Belay *b, const char *name, const char *source) {
    return session_call(b, run_script, &(Script){CLAIMS_SKIP, name, source});
}

/* This shows source even if it has a mistake. */
static bool has_line_of_statement(const char *text) {
    static const char *const starts[] = {"curve ", "let ", "claim ", "import ", "gadget "};
    for (const char *line = text; *line != '\0'; line += strspn(line, " \t\n")) {
        size_t length = strcspn(line, "\n");
        for (size_t i = 0; i < COUNT_OF(starts); i++)
            if (string_starts_with(line, starts[i]) && strcspn(line, "=\"") < length)
                return true;
        line += length;
    }
    return false;
}

static BelayVerdict recognise(Belay *b, void *arguments) {
    const Source *source = arguments;
    (void)b;
    if (has_line_of_statement(source->text))
        return BELAY_YES;
    Arena arena = {0};
    Text ignored = {0};
    const Syntax *tree = syntax_parse(&arena, source, false, &ignored);
    bool has_statements = tree && tree->items;
    arena_clear(&arena);
    text_clear(&ignored);
    return has_statements ? BELAY_YES : BELAY_NO;
}

bool belay_is_source(Belay *b, const char *text) {
    return session_call(b, recognise, &(Source){.name = "", .text = text}) == BELAY_YES;
}
