#include "reduction/formula/formula.h"

#include "sat/decide.h"
#include "sat/proof.h"

void formula_add(Formula *formula, Clause clause, ClauseNote note) {
    cnf_add_clause(&formula->cnf, clause);
    VEC_PUSH(formula->notes, note);
}

void formula_clear(Formula *formula) {
    cnf_clear(&formula->cnf);
    VEC_CLEAR(formula->notes);
    VEC_CLEAR(formula->order);
}

void formula_write(Text *out, const Formula *formula) {
    if (formula->order.len > 0) {
        text_put(out, "c belay order ");
        clause_format(out, (Clause){formula->order.at, formula->order.len});
        text_put(out, "\n");
    }
    for (size_t c = 0; c < formula->notes.len; c++) {
        ClauseNote note = formula->notes.at[c];
        if (note.side == EITHER_SIDE)
            continue;
        text_printf(out, "c belay clause %zu %s", c + 1, axis_side_name(note.side));
        if (note.level > 0)
            text_printf(out, " %zu", note.level);
        text_put(out, "\n");
    }
    cnf_write(out, &formula->cnf);
}

void formula_name_clause(Text *out, const Formula *formula, size_t clause) {
    text_printf(out, "clause %zu (", clause + 1);
    clause_format(out, cnf_clause(&formula->cnf, clause));
    if (cnf_clause(&formula->cnf, clause).len == 0)
        text_put(out, "empty");
    if (formula->notes.at[clause].line > 0)
        text_printf(out, ", line %zu", formula->notes.at[clause].line);
    text_put(out, ")");
}

SatAnswer formula_solve(const Formula *formula, const Deadline *deadline) {
    const Cnf *cnf = &formula->cnf;
    bool *model = mem_alloc((size_t)cnf->variables + 1, sizeof(bool));
    Proof proof;
    SatAnswer answer = cnf_decide(&proof, cnf, (SatRun){.deadline = deadline, .model = model}, 1);
    proof_clear(&proof);
    mem_free(model);
    return answer;
}
