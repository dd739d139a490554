#include "reduction/layout/tidy.h"

#include <assert.h>
#include <string.h>

#include "reduction/layout/axis.h"

static void give_rank(Tidy *tidy, int *ranks, int variable) {
    if (ranks[variable] != 0)
        return;
    VEC_PUSH(tidy->names, variable);
    ranks[variable] = (int)tidy->names.len;
}

/* Returns the ranks, by variable. */
static int *rank_variables(Tidy *tidy, const Formula *formula) {
    int *ranks = mem_alloc((size_t)formula->cnf.variables + 1, sizeof(int));
    for (size_t i = 0; i < formula->order.len; i++)
        give_rank(tidy, ranks, formula->order.at[i]);
    for (int variable = 1; variable <= formula->cnf.variables; variable++)
        give_rank(tidy, ranks, variable);
    return ranks;
}

/* Replaces the literals with those of a clause, over ranks, in order and each once. False for a
 * tautology. */
static bool rank_clause(Literals *literals, Clause clause, const int *ranks) {
    literals->len = 0;
    for (size_t i = 0; i < clause.len; i++)
        VEC_PUSH(*literals, literal_renumbered(clause.at[i], ranks));
    return literals_tidy(literals);
}

/* A hash table of the distinct clauses so far. It is never more than half full. */
typedef struct {
    size_t *slots; /* 1 + the index of a clause, or 0 */
    size_t size;
} ClauseTable;

static size_t clause_hash(Clause clause) {
    enum { LARGE_PRIME = 1000003 };
    size_t hash = 0;
    for (size_t i = 0; i < clause.len; i++)
        hash = hash * LARGE_PRIME + (size_t)clause.at[i];
    return hash;
}

static bool clauses_equal(Clause a, Clause b) {
    return a.len == b.len && (a.len == 0 || memcmp(a.at, b.at, a.len * sizeof(int)) == 0);
}

/* Whether the clause is new. If so, it is entered as the next of `cnf`, and must be added there. */
static bool enter_clause(ClauseTable *table, const Cnf *cnf, Clause clause) {
    size_t slot = clause_hash(clause) % table->size;
    while (table->slots[slot] != 0) {
        if (clauses_equal(cnf_clause(cnf, table->slots[slot] - 1), clause))
            return false;
        slot = (slot + 1) % table->size;
    }
    table->slots[slot] = cnf->ends.len + 1;
    return true;
}

void tidy_init(Tidy *tidy, const Formula *formula) {
    assert(formula->notes.len == formula->cnf.ends.len);
    *tidy = (Tidy){0};
    int *ranks = rank_variables(tidy, formula);
    ClauseTable table = {.size = 2 * formula->notes.len + 1};
    table.slots = mem_alloc(table.size, sizeof(size_t));
    Literals literals = {0};
    for (size_t c = 0; c < formula->notes.len; c++) {
        if (!rank_clause(&literals, cnf_clause(&formula->cnf, c), ranks))
            continue;
        Clause clause = {literals.at, literals.len};
        bool is_new = enter_clause(&table, &tidy->cnf, clause);
        /* A repeat that the user placed is drawn as they asked. */
        if (is_new || formula->notes.at[c].side != EITHER_SIDE) {
            cnf_add_clause(&tidy->cnf, clause);
            VEC_PUSH(tidy->sources, c);
        }
    }
    VEC_CLEAR(literals);
    mem_free(table.slots);
    mem_free(ranks);
}

void tidy_clear(Tidy *tidy) {
    cnf_clear(&tidy->cnf);
    VEC_CLEAR(tidy->sources);
    VEC_CLEAR(tidy->names);
}
