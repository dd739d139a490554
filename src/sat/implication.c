#include "sat/implication.h"

#include <assert.h>
#include <stdlib.h>

void cnf_add_definitions(Cnf *cnf, const Cnf *definitions) {
    for (size_t d = 0; d < definitions->ends.len; d++) {
        Clause definition = cnf_clause(definitions, d);
        assert(definition.len > 0);
        int defined = definition.at[0];
        cnf_add(cnf, -defined);
        cnf_add_clause(cnf, (Clause){definition.at + 1, definition.len - 1});
        for (size_t i = 1; i < definition.len; i++)
            cnf_add_short(cnf, defined, -definition.at[i], 0);
    }
}

void model_extend(bool *model, const Cnf *definitions) {
    for (size_t d = 0; d < definitions->ends.len; d++) {
        Clause definition = cnf_clause(definitions, d);
        bool holds = false;
        for (size_t i = 1; i < definition.len; i++)
            holds = holds || model_satisfies(model, definition.at[i]);
        model[abs(definition.at[0])] = holds == (definition.at[0] > 0);
    }
}

/* The variable that says of a goal that it is false. */
static int choice_of(size_t goal, int variables) {
    return variables + 1 + (int)goal;
}

static void add_denial(Cnf *cnf, const Cnf *goals, int variables) {
    for (size_t g = 0; g < goals->ends.len; g++) {
        Clause goal = cnf_clause(goals, g);
        for (size_t i = 0; i < goal.len; i++)
            cnf_add_short(cnf, -choice_of(g, variables), -goal.at[i], 0);
    }
    for (size_t g = 0; g < goals->ends.len; g++)
        cnf_add(cnf, choice_of(g, variables));
    cnf_add(cnf, 0);
}

static void write_trace(Text *trace, const Cnf *lemmas, size_t goals, int variables) {
    for (size_t i = 0; i < lemmas->ends.len; i++) {
        clause_format(trace, cnf_clause(lemmas, i));
        text_put(trace, " 0\n");
    }
    /* The clause of all choices is watched at its start. Ruling them out from its end leaves those
     * watches alone, where the other order would scan the clause once for each. */
    for (size_t g = goals; g-- > 0;)
        text_printf(trace, "%d 0\n", -choice_of(g, variables));
}

bool implication_prove(Proof *proof, int variables, const Cnf *premises, const Cnf *lemmas,
                       const Cnf *goals, const Deadline *deadline) {
    assert(premises->variables <= variables && goals->variables <= variables);
    Cnf denied = {.variables = variables};
    cnf_add_clauses(&denied, premises);
    add_denial(&denied, goals, variables);
    Text trace = {0};
    write_trace(&trace, lemmas, goals->ends.len, variables);
    bool is_proved = proof_from_trace(proof, &denied, text_string(&trace), deadline);
    text_clear(&trace);
    cnf_clear(&denied);
    return is_proved;
}
