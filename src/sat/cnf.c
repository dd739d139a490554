#include "sat/cnf.h"

#include <assert.h>
#include <stdlib.h>

#include "sat/tracer.h"

static int compare_variables(const void *left, const void *right) {
    return abs(*(const int *)left) - abs(*(const int *)right);
}

void literals_sort(int *literals, size_t count) {
    mem_sort(literals, count, sizeof(int), compare_variables);
}

bool literals_tidy(Literals *literals) {
    literals_sort(literals->at, literals->len);
    size_t kept = 0;
    int last = 0;
    for (size_t i = 0; i < literals->len; i++) {
        int literal = literals->at[i];
        if (literal == -last)
            return false;
        if (literal != last)
            literals->at[kept++] = literal;
        last = literal;
    }
    literals->len = kept;
    return true;
}

void cnf_add(Cnf *cnf, int literal) {
    cnf->variables = MAX_OF(cnf->variables, abs(literal));
    if (literal != 0)
        VEC_PUSH(cnf->literals, literal);
    else
        VEC_PUSH(cnf->ends, cnf->literals.len);
}

void cnf_add_clause(Cnf *cnf, Clause clause) {
    for (size_t i = 0; i < clause.len; i++)
        cnf_add(cnf, clause.at[i]);
    cnf_add(cnf, 0);
}

void cnf_add_clauses(Cnf *cnf, const Cnf *more) {
    for (size_t i = 0; i < more->ends.len; i++)
        cnf_add_clause(cnf, cnf_clause(more, i));
}

void cnf_add_short(Cnf *cnf, int a, int b, int c) {
    const int literals[] = {a, b, c};
    for (size_t i = 0; i < COUNT_OF(literals); i++)
        if (literals[i] != 0)
            cnf_add(cnf, literals[i]);
    cnf_add(cnf, 0);
}

/* A sequential counter: more_than[j] follows once more than j literals so far are true. It is 0
 * until that many have come. */
void cnf_add_at_most(Cnf *cnf, const Literals *literals, size_t limit) {
    assert(limit > 0);
    int *more_than = mem_alloc(limit, sizeof(int));
    for (size_t i = 0; i < literals->len; i++) {
        int literal = literals->at[i];
        if (i >= limit)
            cnf_add_short(cnf, -literal, -more_than[limit - 1], 0);
        for (size_t j = MIN_OF(i + 1, limit); j-- > 0;) {
            int now = ++cnf->variables;
            if (more_than[j] != 0)
                cnf_add_short(cnf, -more_than[j], now, 0);
            cnf_add_short(cnf, -literal, j > 0 ? -more_than[j - 1] : 0, now);
            more_than[j] = now;
        }
    }
    mem_free(more_than);
}

Clause cnf_clause(const Cnf *cnf, size_t index) {
    assert(index < cnf->ends.len);
    size_t start = index > 0 ? cnf->ends.at[index - 1] : 0;
    size_t length = cnf->ends.at[index] - start;
    return (Clause){length > 0 ? cnf->literals.at + start : NULL, length};
}

size_t cnf_first_false(const Cnf *cnf, const bool *model) {
    for (size_t c = 0; c < cnf->ends.len; c++) {
        Clause clause = cnf_clause(cnf, c);
        size_t i = 0;
        while (i < clause.len && !model_satisfies(model, clause.at[i]))
            i++;
        if (i == clause.len)
            return c;
    }
    return NONE;
}

void clause_format(Text *out, Clause clause) {
    for (size_t i = 0; i < clause.len; i++)
        text_printf(out, "%s%d", i > 0 ? " " : "", clause.at[i]);
}

void cnf_write(Text *out, const Cnf *cnf) {
    text_printf(out, "p cnf %d %zu\n", cnf->variables, cnf->ends.len);
    for (size_t c = 0; c < cnf->ends.len; c++) {
        Clause clause = cnf_clause(cnf, c);
        clause_format(out, clause);
        text_put(out, clause.len > 0 ? " 0\n" : "0\n");
    }
}

void cnf_clear(Cnf *cnf) {
    VEC_CLEAR(cnf->literals);
    VEC_CLEAR(cnf->ends);
    cnf->variables = 0;
}

static bool should_stop(const void *deadline) {
    return deadline_passed(deadline);
}

static inline bool last_clause_is_ended(const Cnf *cnf) {
    return cnf->literals.len == (cnf->ends.len > 0 ? VEC_LAST(cnf->ends) : 0);
}

SatAnswer cnf_solve(const Cnf *cnf, SatRun run) {
    assert(last_clause_is_ended(cnf));
    TracerJob job = {.literals = cnf->literals.at,
                     .ends = cnf->ends.at,
                     .clauses = cnf->ends.len,
                     .variables = cnf->variables,
                     .conflicts = run.conflicts,
                     .stop = should_stop,
                     .context = run.deadline,
                     .model = run.model,
                     .trace = run.trace,
                     .trace_context = run.trace_context};
    switch (tracer_solve(&job)) {
    case TRACER_YES:
        return SAT_YES;
    case TRACER_NO:
        return SAT_NO;
    case TRACER_NO_MEMORY:
        mem_exhausted();
        return SAT_UNKNOWN;
    default:
        return SAT_UNKNOWN;
    }
}
