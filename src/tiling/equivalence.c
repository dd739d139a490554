#include "tiling/equivalence.h"

#include <assert.h>
#include <stdlib.h>

#include "sat/decide.h"

/* A clause with its variables in rising order, and each once. A set leaves out tautologies. */
typedef struct {
    Literals literals;
    size_t index;
} Tidied;

typedef VEC(Tidied) ClauseSet;

static int compare_tidied(const void *left, const void *right) {
    const Literals *a = &((const Tidied *)left)->literals, *b = &((const Tidied *)right)->literals;
    if (a->len != b->len)
        return a->len < b->len ? -1 : 1;
    for (size_t i = 0; i < a->len; i++)
        if (a->at[i] != b->at[i])
            return a->at[i] < b->at[i] ? -1 : 1;
    return 0;
}

static ClauseSet set_of(const Cnf *cnf) {
    ClauseSet set = {0};
    for (size_t c = 0; c < cnf->ends.len; c++) {
        Clause clause = cnf_clause(cnf, c);
        Tidied tidied = {.index = c};
        for (size_t i = 0; i < clause.len; i++)
            VEC_PUSH(tidied.literals, clause.at[i]);
        if (literals_tidy(&tidied.literals))
            VEC_PUSH(set, tidied);
        else
            VEC_CLEAR(tidied.literals);
    }
    VEC_SORT(set, compare_tidied);
    return set;
}

static void set_clear(ClauseSet *set) {
    for (size_t i = 0; i < set->len; i++)
        VEC_CLEAR(set->at[i].literals);
    VEC_CLEAR(*set);
}

static bool set_has(const ClauseSet *set, const Tidied *clause) {
    return set->len > 0 && bsearch(clause, set->at, set->len, sizeof(Tidied), compare_tidied);
}

static bool have_same_variables(const Tidied *a, const Tidied *b) {
    bool same = a->literals.len == b->literals.len;
    for (size_t i = 0; same && i < a->literals.len; i++)
        same = abs(a->literals.at[i]) == abs(b->literals.at[i]);
    return same;
}

/* The earliest clause of one set that the other lacks, or NULL. With `like`, only among those on
 * its variables. */
static const Tidied *first_lacking(const ClauseSet *of, const ClauseSet *in, const Tidied *like) {
    size_t first = NONE;
    for (size_t i = 0; i < of->len; i++) {
        assert(of->at);
        const Tidied *clause = &of->at[i];
        bool is_candidate = !like || have_same_variables(clause, like);
        bool is_earlier = first == NONE || clause->index < of->at[first].index;
        if (is_candidate && is_earlier && !set_has(in, clause))
            first = i;
    }
    return first == NONE ? NULL : &of->at[first];
}

static Clause clause_of(const Tidied *tidied) {
    return (Clause){tidied->literals.at, tidied->literals.len};
}

static void describe_stray(Fault *fault, const Phasing *phasing, const Tidied *stray,
                           const Tidied *meant) {
    size_t copy = phasing_copy_of(phasing, stray->index);
    fault->place = tiling_copy_start(phasing->tiling, copy);
    tiling_name_copy(&fault->message, phasing->tiling, copy);
    text_put(&fault->message, " requires ");
    phasing_format_clause(&fault->message, phasing, clause_of(stray));
    if (meant) {
        text_put(&fault->message, " in place of ");
        phasing_format_clause(&fault->message, phasing, clause_of(meant));
    } else {
        text_put(&fault->message, ", which is not among the clauses");
    }
}

bool phasing_has_clauses(const Phasing *phasing, const Cnf *wanted, size_t *lacking, Fault *fault) {
    ClauseSet found = set_of(&phasing->clauses), sought = set_of(wanted);
    const Tidied *stray = first_lacking(&found, &sought, NULL);
    const Tidied *meant = first_lacking(&sought, &found, stray);
    *lacking = meant ? meant->index : NONE;
    if (stray) {
        describe_stray(fault, phasing, stray, meant);
    } else if (meant) {
        text_put(&fault->message, "no tile requires ");
        phasing_format_clause(&fault->message, phasing, clause_of(meant));
    }
    bool are_same = !stray && !meant;
    set_clear(&found);
    set_clear(&sought);
    return are_same;
}

bool equivalence_prove(Equivalence *e, const Deadline *deadline) {
    const Bridge *bridge = e->bridge;
    const Cnf *clauses = &e->phasing->clauses;
    Cnf extended = {0};
    cnf_add_clauses(&extended, e->formula);
    cnf_add_definitions(&extended, &bridge->definitions);
    bool is_proved = implication_prove(&e->to_clauses, bridge->variables, &extended,
                                       &bridge->to_clauses, clauses, deadline) &&
                     implication_prove(&e->to_formula, bridge->variables, clauses,
                                       &bridge->to_formula, e->formula, deadline);
    cnf_clear(&extended);
    return is_proved;
}

void equivalence_decide(Equivalence *e, const SolveOptions *options) {
    assert(!e->model);
    e->model = mem_alloc((size_t)e->bridge->variables + 1, sizeof(bool));
    SatRun run = {.deadline = &options->deadline, .model = e->model};
    e->answer = cnf_decide(&e->refutation, e->formula, run, options->threads);
    if (e->answer == SAT_YES)
        model_extend(e->model, &e->bridge->definitions);
}

void equivalence_clear(Equivalence *e) {
    proof_clear(&e->to_clauses);
    proof_clear(&e->to_formula);
    proof_clear(&e->refutation);
    mem_free(e->model);
}
