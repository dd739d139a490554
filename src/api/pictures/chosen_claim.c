#include "api/pictures/chosen_claim.h"

#include "api/input.h"

typedef struct {
    const ChosenClaim *chosen;
    Program *program;
    size_t claims; /* how many have gone by */
    BelayVerdict verdict;
} Pass;

static bool wants_proof(void *context) {
    const Pass *pass = context;
    return pass->claims + 1 == pass->chosen->number;
}

/* The run ends at the claim that is wanted, whatever comes of the visit. */
static bool on_claim(void *context, const Claim *claim, Text *error) {
    Pass *pass = context;
    (void)error;
    pass->claims++;
    if (pass->claims < pass->chosen->number)
        return true;
    pass->verdict = pass->chosen->visit(pass->chosen->context, pass->program, claim);
    return false;
}

static Program *program_for(Pass *pass, Belay *b) {
    ProgramOptions options = session_program_options(b, CLAIMS_DECIDE);
    options.certificates = options.explains = options.finds_covers = pass->chosen->needs_proof;
    options.wants_proof = wants_proof;
    options.on_claim = on_claim;
    options.context = pass;
    return program_new(b->pool, &options);
}

BelayVerdict chosen_claim_visit(Belay *b, const ChosenClaim *chosen) {
    assert(chosen->number > 0);
    RealScope scope = real_scope_open(b->pool);
    Pass pass = {.chosen = chosen, .verdict = BELAY_ERROR};
    pass.program = program_for(&pass, b);
    Text error = {0}; /* which gets a note for each call that is left, even after a good visit */
    BelayVerdict ending = input_run(pass.program, chosen->file, &error);
    if (ending == BELAY_YES) {
        text_printf(session_error(b), "%s: there is no claim %zu, as the file makes %zu",
                    input_name(chosen->file, "source"), chosen->number, pass.claims);
    } else if (pass.claims < chosen->number) {
        text_put(session_error(b), text_string(&error));
        pass.verdict = ending;
    } else if (pass.verdict == BELAY_ERROR && chosen->traces_calls) {
        text_put(session_error(b), text_string(&error));
    }
    text_clear(&error);
    program_free(pass.program);
    real_scope_close(b->pool, scope);
    return pass.verdict;
}
