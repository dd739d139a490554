#include "reduction/trials/generate.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "reduction/layout/nesting.h"

typedef VEC(LaidClause) LaidClauses;

/* Whether a clause is new, and crosses none on its side. Literals that a clause lacks are 0. */
static bool fits(const LaidClauses *chosen, const LaidClause *next) {
    for (size_t i = 0; i < chosen->len; i++) {
        const LaidClause *old = &chosen->at[i];
        bool same = memcmp(old->literals, next->literals, sizeof old->literals) == 0;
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

static bool toss(Random *random) {
    return random_int(random, 0, 1) == 1;
}

static LaidClause draw_clause(Random *random, int variables) {
    /* Many unit clauses would make the formula unsatisfiable while it is still trivial. */
    static const int widths[] = {1, 2, 2, 2, 2, 3, 3, 3};
    int width = widths[random_int(random, 0, COUNT_OF(widths) - 1)];
    LaidClause clause = {.side = toss(random) ? ABOVE : BELOW};
    for (int v = 1; v <= variables; v++) {
        /* With these odds, each set of so many variables is as likely as any other. */
        int missing = width - (int)clause.count;
        if (random_int(random, 0, variables - v) < missing)
            clause.literals[clause.count++] = toss(random) ? v : -v;
    }
    return clause;
}

void generate_random(Formula *formula, Random *random) {
    int variables = random_int(random, 2, 5);
    LaidClauses chosen = {0};
    bool satisfiable = true;
    /* A unit clause crosses nothing, so this ends. */
    while (satisfiable) {
        LaidClause next = draw_clause(random, variables);
        if (!fits(&chosen, &next))
            continue;
        VEC_PUSH(chosen, next);
        to_formula(formula, &chosen);
        satisfiable = formula_solve(formula, &(Deadline){0}) == SAT_YES;
        formula_clear(formula);
    }
    if (toss(random))
        chosen.len--;
    to_formula(formula, &chosen);
    VEC_CLEAR(chosen);
}

typedef struct {
    int variables;
    size_t clauses;
    LaidClauses all;    /* that there are, with no sides */
    LaidClauses chosen; /* in the order of `all`, so that each set comes once */
    bool (*visit)(void *context, const Formula *formula);
    void *context;
} Enumeration;

/* Lists every clause that goes on from `start` to the right. */
static void list_clauses(Enumeration *e, LaidClause start) {
    if (start.count == MAX_LEGS)
        return;
    int last = start.count > 0 ? abs(start.literals[start.count - 1]) : 0;
    for (int variable = last + 1; variable <= e->variables; variable++) {
        const int literals[] = {variable, -variable};
        for (size_t i = 0; i < COUNT_OF(literals); i++) {
            LaidClause longer = start;
            longer.literals[longer.count++] = literals[i];
            VEC_PUSH(e->all, longer);
            list_clauses(e, longer);
        }
    }
}

static bool uses_every_variable(const Enumeration *e) {
    uint64_t used = 0;
    for (size_t c = 0; c < e->chosen.len; c++)
        for (size_t i = 0; i < e->chosen.at[c].count; i++)
            used |= UINT64_C(1) << abs(e->chosen.at[c].literals[i]);
    return __builtin_popcountll(used) == e->variables;
}

/* Like the next two, this returns whether to go on. */
static bool visit_chosen(const Enumeration *e) {
    if (!uses_every_variable(e))
        return true;
    Formula formula;
    to_formula(&formula, &e->chosen);
    bool go_on = e->visit(e->context, &formula);
    formula_clear(&formula);
    return go_on;
}

static bool choose_from(Enumeration *e, size_t first);

static bool choose(Enumeration *e, size_t index, int side) {
    LaidClause next = e->all.at[index];
    next.side = side;
    if (!fits(&e->chosen, &next))
        return true;
    VEC_PUSH(e->chosen, next);
    bool go_on = choose_from(e, index + 1);
    e->chosen.len--;
    return go_on;
}

static bool choose_from(Enumeration *e, size_t first) {
    if (e->chosen.len == e->clauses)
        return visit_chosen(e);
    for (size_t i = first; i < e->all.len; i++) {
        if (!choose(e, i, ABOVE))
            return false;
        /* The first clause is only tried above, which leaves out the reflections. */
        if (e->chosen.len > 0 && !choose(e, i, BELOW))
            return false;
    }
    return true;
}

bool generate_all(int variables, size_t clauses,
                  bool (*visit)(void *context, const Formula *formula), void *context) {
    assert(variables < 64); /* uses_every_variable has a bit for each */
    Enumeration e = {
        .variables = variables, .clauses = clauses, .visit = visit, .context = context};
    list_clauses(&e, (LaidClause){0});
    bool through = choose_from(&e, 0);
    VEC_CLEAR(e.all);
    VEC_CLEAR(e.chosen);
    return through;
}
