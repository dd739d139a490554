#include "reduction/trials/shrink.h"

#include <assert.h>
#include <stdlib.h>

/* In the order in which they are tried. */
typedef enum { DROP_CLAUSE, DROP_LITERAL, FLIP_VARIABLE, EDIT_KINDS } EditKind;

typedef struct {
    EditKind kind;
    size_t at; /* a literal, by its index among all the formula's */
} Edit;

static bool starts_clause(const Cnf *cnf, size_t at) {
    for (size_t c = 0; c < cnf->ends.len; c++)
        if (cnf->ends.at[c] == at)
            return true;
    return at == 0;
}

static size_t occurrences(const Cnf *cnf, int literal) {
    size_t count = 0;
    for (size_t i = 0; i < cnf->literals.len; i++)
        if (cnf->literals.at[i] == literal)
            count++;
    return count;
}

/* Each edit that is tried leaves fewer literals, or else fewer negations, so shrinking ends. */
static bool simplifies(const Cnf *cnf, Edit edit) {
    if (edit.kind == DROP_CLAUSE)
        return starts_clause(cnf, edit.at);
    if (edit.kind == DROP_LITERAL)
        return true;
    int variable = abs(cnf->literals.at[edit.at]);
    return occurrences(cnf, -variable) > occurrences(cnf, variable);
}

/* Appends what is left of the clause that has the literals from `start` up to `end`. */
static void edit_clause(Literals *kept, const Cnf *cnf, size_t start, size_t end, Edit edit) {
    if (edit.kind == DROP_CLAUSE && edit.at == start)
        return;
    int variable = abs(cnf->literals.at[edit.at]);
    for (size_t i = start; i < end; i++) {
        int literal = cnf->literals.at[i];
        if (edit.kind == DROP_LITERAL && edit.at == i)
            continue;
        if (edit.kind == FLIP_VARIABLE && abs(literal) == variable)
            literal = -literal;
        VEC_PUSH(*kept, literal);
    }
}

/* Numbers the variables that are in use from 1 again, in the same order. */
static void close_gaps(Cnf *cnf) {
    for (int variable = cnf->variables; variable >= 1; variable--) {
        if (occurrences(cnf, variable) + occurrences(cnf, -variable) > 0)
            continue;
        for (size_t i = 0; i < cnf->literals.len; i++) {
            if (cnf->literals.at[i] > variable)
                cnf->literals.at[i]--;
            else if (cnf->literals.at[i] < -variable)
                cnf->literals.at[i]++;
        }
        cnf->variables--;
    }
}

/* A clause that loses its last literal is dropped. */
static void edit_formula(Formula *result, const Formula *formula, Edit edit) {
    const Cnf *cnf = &formula->cnf;
    *result = (Formula){.name = formula->name};
    size_t start = 0;
    for (size_t c = 0; c < cnf->ends.len; c++) {
        Literals kept = {0};
        edit_clause(&kept, cnf, start, cnf->ends.at[c], edit);
        if (kept.len > 0)
            formula_add(result, (Clause){kept.at, kept.len}, formula->notes.at[c]);
        VEC_CLEAR(kept);
        start = cnf->ends.at[c];
    }
    close_gaps(&result->cnf);
}

/* Keeps the edit, and its trial, if the same kind of fault shows. */
static bool try_edit(Trial *trial, const TrialSetup *setup, Formula *formula, Edit edit) {
    Formula smaller;
    Trial again;
    edit_formula(&smaller, formula, edit);
    trial_run(&again, setup, &smaller);
    if (again.outcome != trial->outcome) {
        trial_clear(&again);
        formula_clear(&smaller);
        return false;
    }
    trial_clear(trial);
    formula_clear(formula);
    *trial = again;
    *formula = smaller;
    return true;
}

static bool shrink_once(Trial *trial, const TrialSetup *setup, Formula *formula) {
    for (EditKind kind = 0; kind < EDIT_KINDS; kind++)
        for (size_t at = 0; at < formula->cnf.literals.len; at++) {
            Edit edit = {kind, at};
            if (simplifies(&formula->cnf, edit) && try_edit(trial, setup, formula, edit))
                return true;
        }
    return false;
}

void trial_shrink(Trial *trial, const TrialSetup *setup, Formula *formula) {
    assert(trial_is_fault(trial->outcome));
    while (shrink_once(trial, setup, formula))
        continue;
}
