#include "reduction/trials/generate.h"

#include <stdlib.h>

#include "reduction/layout/nesting.h"

typedef VEC(LaidClause) LaidClauses;

/* Whether a clause is new, and crosses none on its side. */
static bool fits(const LaidClauses *chosen, const LaidClause *next) {
    for (size_t i = 0; i < chosen->len; i++) {
        const LaidClause *old = &chosen->at[i];
        bool same = old->literals[0] == next->literals[0] &&
                    old->literals[1] == next->literals[1] && old->literals[2] == next->literals[2];
        if (same || (old->side == next->side && clauses_cross(old, next)))
            return false;
    }
    return true;
}

static void to_formula(Formula *formula, const LaidClauses *chosen) {
    *formula = (Formula){.name = "a generated formula"};
    for (size_t i = 0; i < chosen->len; i++)
        formula_add(formula, (Clause){chosen->at[i].literals, chosen->at[i].count},
                    (ClauseNote){.side = chosen->at[i].side});
}

static LaidClause draw_clause(Random *random, int variables) {
    static const int widths[] = {1, 2, 2, 2, 2, 3, 3, 3};
    int width = widths[random_int(random, 0, COUNT_OF(widths) - 1)];
    LaidClause clause = {.side = random_int(random, 0, 1) ? ABOVE : BELOW};
    for (int v = 1; v <= variables; v++)
        if (random_int(random, 0, variables - v) < width - (int)clause.count)
            clause.literals[clause.count++] = random_int(random, 0, 1) ? v : -v;
    return clause;
}

void generate_random(Formula *formula, Random *random) {
    int variables = random_int(random, 2, 5);
    LaidClauses chosen = {0};
    /* A unit clause always fits, so this ends. */
    for (bool satisfiable = true; satisfiable;) {
        LaidClause next = draw_clause(random, variables);
        if (!fits(&chosen, &next))
            continue;
        VEC_PUSH(chosen, next);
        to_formula(formula, &chosen);
        satisfiable = formula_solve(formula, &(Deadline){0}) == SAT_YES;
        formula_clear(formula);
    }
    chosen.len -= (size_t)random_int(random, 0, 1);
    to_formula(formula, &chosen);
    VEC_CLEAR(chosen);
}

typedef struct {
    int variables;
    size_t clauses;
    LaidClauses all, chosen;
    bool (*visit)(void *context, const Formula *formula);
    void *context;
} Enumeration;

static void list_clauses(Enumeration *e, LaidClause start) {
    int after = start.count ? abs(start.literals[start.count - 1]) : 0;
    for (int i = 2 * after; start.count < 3 && i < 2 * e->variables; i++) {
        LaidClause longer = start;
        longer.literals[longer.count++] = i % 2 ? -(i / 2 + 1) : i / 2 + 1;
        VEC_PUSH(e->all, longer);
        list_clauses(e, longer);
    }
}

static bool visit_chosen(const Enumeration *e) {
    uint64_t used = 0;
    for (size_t c = 0; c < e->chosen.len; c++)
        for (size_t i = 0; i < e->chosen.at[c].count; i++)
            used |= UINT64_C(1) << abs(e->chosen.at[c].literals[i]);
    if (__builtin_popcountll(used) < e->variables)
        return true;
    Formula formula;
    to_formula(&formula, &e->chosen);
    bool go_on = e->visit(e->context, &formula);
    formula_clear(&formula);
    return go_on;
}

static bool choose_from(Enumeration *e, size_t first) {
    if (e->chosen.len == e->clauses)
        return visit_chosen(e);
    bool go_on = true;
    for (size_t i = 2 * first; go_on && i < 2 * e->all.len; i += e->chosen.len ? 1 : 2) {
        LaidClause next = e->all.at[i / 2];
        next.side = i % 2 ? BELOW : ABOVE;
        if (fits(&e->chosen, &next)) {
            VEC_PUSH(e->chosen, next);
            go_on = choose_from(e, i / 2 + 1);
            e->chosen.len--;
        }
    }
    return go_on;
}

bool generate_all(int variables, size_t clauses,
                  bool (*visit)(void *context, const Formula *formula), void *context) {
    Enumeration e = {
        .variables = variables, .clauses = clauses, .visit = visit, .context = context};
    list_clauses(&e, (LaidClause){0});
    bool through = choose_from(&e, 0);
    VEC_CLEAR(e.all);
    VEC_CLEAR(e.chosen);
    return through;
}
