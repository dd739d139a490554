/* The claim "equivalent", from the formula to the two implications that tie it to the copies. */
#include "check/reduction/reduction.h"

#define MAX_VARIABLE_MILLIONS 100 /* that a formula declares, since each takes some memory */

/* Returns the formula's clauses, followed by those of the definitions. */
static Clauses read_formula(Reduction *r) {
    expect_word("variables");
    r->own_variables = r->variables = read_count();
    if (r->variables > MAX_VARIABLE_MILLIONS * MILLION)
        give_up("a formula has more than " QUOTED_MILLIONS(MAX_VARIABLE_MILLIONS) " variables");
    expect_word("clauses");
    read_clauses(&r->formula, r->own_variables);
    Clauses extended = {0};
    add_clauses(&extended, &r->formula);
    expect_word("definitions");
    for (size_t count = read_length(); count > 0; count--)
        read_definition(&extended, &r->variables);
    return extended;
}

static void read_marks(Reduction *r) {
    expect_word("marks");
    r->mark_count = read_length();
    r->marks = allocate(r->mark_count, sizeof(Mark));
    for (size_t i = 0; i < r->mark_count; i++) {
        size_t literal = read_literal(r->variables);
        require(is_positive(literal), "syntax",
                "expected the variable of a mark, and not its negation");
        r->marks[i].variable = variable_of(literal);
        for (int side = SIDE_P; side <= SIDE_Q; side++)
            r->marks[i].on[side] = read_position(&r->tiling->pair->chains[side]);
    }
}

static void read_contracts(Reduction *r) {
    expect_word("contracts");
    r->contract_count = read_length();
    r->contracts = allocate(r->contract_count, sizeof(Contract));
    for (size_t i = 0; i < r->contract_count; i++)
        r->contracts[i] = check_contract(r->tiling);
}

const Reduction *check_reduction(const Tiling *tiling) {
    /* A chain of one vertex has a pitch, but no station in any core. */
    require(tiling->core_count > 0, "no-core", "the chains have no length");
    Reduction *r = allocate(1, sizeof *r);
    r->tiling = tiling;
    Clauses extended = read_formula(r);
    read_marks(r);
    read_contracts(r);
    Clauses of_copies = check_phases(r);
    check_implied(&extended, &of_copies, r->variables);
    check_implied(&of_copies, &r->formula, r->variables);
    return r;
}
