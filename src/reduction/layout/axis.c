#include "reduction/layout/axis.h"

#include <assert.h>
#include <stdlib.h>

int layout_add_variable(Layout *layout, int name) {
    VEC_PUSH(layout->names, name);
    return (int)layout->names.len;
}

void layout_add_clause(Layout *layout, int a, int b, int c, int side, size_t source) {
    LaidClause clause = {.source = source, .side = side};
    const int given[] = {a, b, c};
    for (size_t i = 0; i < COUNT_OF(given); i++)
        if (given[i] != 0)
            clause.literals[clause.count++] = given[i];
    literals_sort(clause.literals, clause.count);
    assert(laid_clause_is_sound(&clause, layout));
    VEC_PUSH(layout->clauses, clause);
}

void layout_define(Layout *layout, int literal, int a, int b) {
    assert(layout->names.at[abs(literal) - 1] == ADDED_VARIABLE);
    assert(abs(a) < abs(literal) && abs(b) < abs(literal));
    cnf_add_short(&layout->definitions, literal, a, b);
}

void layout_clear(Layout *layout) {
    cnf_clear(&layout->definitions);
    cnf_clear(&layout->to_layout);
    cnf_clear(&layout->to_formula);
    VEC_CLEAR(layout->names);
    VEC_CLEAR(layout->clauses);
}
