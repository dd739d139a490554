#include "reduction/formula.h"

#include "sat/proof.h"

void formula_add(Formula *formula, Clause clause, ClauseNote note) {
    for (size_t i = 0; i <= clause.len; i++)
        cnf_add(&formula->cnf, i < clause.len ? clause.at[i] : 0);
    VEC_PUSH(formula->notes, note);
}

void formula_clear(Formula *formula) {
    cnf_clear(&formula->cnf);
    VEC_CLEAR(formula->notes);
    VEC_CLEAR(formula->order);
}

static void write_literals(Text *out, Clause clause) {
    for (size_t i = 0; i < clause.len; i++)
        text_printf(out, "%s%d", i ? " " : "", clause.at[i]);
}

void formula_write(Text *out, const Formula *formula) {
    if (formula->order.len) {
        text_put(out, "c belay order ");
        write_literals(out, (Clause){formula->order.at, formula->order.len});
        text_put(out, "\n");
    }
    for (size_t c = 0; c < formula->notes.len; c++) {
        ClauseNote note = formula->notes.at[c];
        if (note.side)
            text_printf(out, "c belay clause %zu %s", c + 1,
                        note.side == ABOVE ? "above" : "below");
        if (note.side)
            text_printf(out, note.level ? " %zu\n" : "\n", note.level);
    }
    text_printf(out, "p cnf %d %zu\n", formula->cnf.variables, formula->notes.len);
    for (size_t c = 0; c < formula->notes.len; c++) {
        write_literals(out, cnf_clause(&formula->cnf, c));
        text_put(out, cnf_clause(&formula->cnf, c).len ? " 0\n" : "0\n");
    }
}

void formula_name_clause(Text *out, const Formula *formula, size_t clause) {
    text_printf(out, "clause %zu (", clause + 1);
    write_literals(out, cnf_clause(&formula->cnf, clause));
    if (cnf_clause(&formula->cnf, clause).len == 0)
        text_put(out, "empty");
    if (formula->notes.at[clause].line)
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
