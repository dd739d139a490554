/* An assignment is drawn first, and every clause is true under it. The first clauses force its
 * values, one variable after another. The next has only forced variables, so making all its
 * literals false leaves no way to satisfy the formula. The rest only fill the formula up. */
#include "reduction/trials/planted.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "reduction/layout/axis.h"

/* The literals run from the highest variable down, and those that it lacks are 0. */
typedef struct {
    int literals[MAX_LEGS];
    size_t count;
} Drawn;

typedef VEC(Drawn) Drawns;

typedef struct {
    Formula *formula;
    PlantedSize size;
    Random *random;
    bool *values; /* by variable */
    Drawns *kept; /* by highest variable */
} Planter;

/* How many clauses can be kept in all. An assignment makes 1 of the clauses on one variable true, 3
 * of those on two, and 7 of those on three. Two on the same three variables would cross. */
static size_t capacity(PlantedSize size) {
    size_t n = size.variables;
    if (size.may_cross)
        return n + 3 * (n * (n - 1) / 2) + 7 * (n * (n - 1) * (n - 2) / 6);
    return n + 3 * (n - 1) + (3 + 1) * (n - 2);
}

bool planted_size_is_possible(PlantedSize size, Text *error) {
    if (size.variables < MIN_PLANTED_VARIABLES || size.variables > MAX_PLANTED_SIZE)
        return text_fail(error, "--variables must be from %d to %d", MIN_PLANTED_VARIABLES,
                         MAX_PLANTED_SIZE);
    if (size.clauses < MIN_PLANTED_CLAUSES || size.clauses > MAX_PLANTED_SIZE)
        return text_fail(error, "--clauses must be from %d to %d", MIN_PLANTED_CLAUSES,
                         MAX_PLANTED_SIZE);
    if (size.clauses <= capacity(size))
        return true;
    text_printf(error, "with %zu variables, --clauses is at most %zu", size.variables,
                capacity(size));
    PlantedSize crossing = {.variables = size.variables, .may_cross = true};
    if (capacity(crossing) > capacity(size))
        text_printf(error, ", or %zu with --crossings",
                    MIN_OF(capacity(crossing), (size_t)MAX_PLANTED_SIZE));
    return false;
}

static int true_literal(const Planter *p, int variable) {
    return p->values[variable] ? variable : -variable;
}

/* Variables up to `highest`, which is among them. In a planar formula they are at most two apart,
 * so that the clauses which end at odd and at even variables can take a side of the axis each. */
static Drawn draw_variables(const Planter *p, int highest, int width) {
    int lowest = p->size.may_cross ? 1 : MAX_OF(1, highest - 2);
    Drawn clause = {.literals = {highest}, .count = 1};
    if (width == 1 || lowest == highest)
        return clause;
    int first = random_int(p->random, lowest, highest - 1);
    clause.literals[clause.count++] = first;
    if (width == 2 || lowest + 1 == highest)
        return clause;
    int second = random_int(p->random, lowest, highest - 2);
    if (second >= first)
        second++;
    return (Drawn){.literals = {highest, MAX_OF(first, second), MIN_OF(first, second)}, .count = 3};
}

static bool fits(const Planter *p, const Drawn *clause) {
    const Drawns *kept = &p->kept[abs(clause->literals[0])];
    for (size_t i = 0; i < kept->len; i++) {
        const Drawn *old = &kept->at[i];
        if (memcmp(old->literals, clause->literals, sizeof old->literals) == 0)
            return false;
        if (!p->size.may_cross && old->count == MAX_LEGS && clause->count == MAX_LEGS)
            return false;
    }
    return true;
}

static void write_clause(Planter *p, Drawn clause) {
    literals_sort(clause.literals, clause.count);
    formula_add(p->formula, (Clause){clause.literals, clause.count}, (ClauseNote){0});
}

static void keep(Planter *p, Drawn clause) {
    VEC_PUSH(p->kept[abs(clause.literals[0])], clause);
    write_clause(p, clause);
}

static void make_false(Drawn *clause, const Planter *p) {
    for (size_t i = 0; i < clause->count; i++)
        clause->literals[i] = -true_literal(p, abs(clause->literals[i]));
}

/* Once the variables before it have their values, this one must have its own. */
static Drawn draw_forcing(const Planter *p, int variable) {
    Drawn clause = draw_variables(p, variable, random_int(p->random, 2, 3));
    make_false(&clause, p);
    clause.literals[0] = true_literal(p, variable);
    return clause;
}

/* A new clause that is true, and whose highest variable is in this range. One must be left. */
static Drawn draw_true(const Planter *p, int from, int to) {
    static const int widths[] = {1, 2, 2, 2, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3};
    for (;;) {
        int highest = random_int(p->random, from, to);
        int width = widths[random_int(p->random, 0, COUNT_OF(widths) - 1)];
        Drawn clause = draw_variables(p, highest, width);
        bool is_true = false;
        for (size_t i = 0; i < clause.count; i++) {
            if (random_int(p->random, 0, 1) == 1)
                clause.literals[i] = -clause.literals[i];
            is_true = is_true || model_satisfies(p->values, clause.literals[i]);
        }
        if (is_true && fits(p, &clause))
            return clause;
    }
}

/* It is kept as it was drawn, so that the later clauses are the same for both answers. */
static void add_deciding(Planter *p, int forced, bool satisfiable) {
    Drawn clause = draw_true(p, forced, forced);
    VEC_PUSH(p->kept[forced], clause);
    if (!satisfiable)
        make_false(&clause, p);
    write_clause(p, clause);
}

void planted_generate(Formula *formula, PlantedSize size, bool satisfiable, Random *random) {
    assert(size.variables >= MIN_PLANTED_VARIABLES && size.clauses >= MIN_PLANTED_CLAUSES);
    assert(size.clauses <= capacity(size));
    int variables = (int)size.variables, forced = (int)MIN_OF(size.variables, size.clauses - 1);
    *formula = (Formula){.name = "a fixture's formula", .cnf.variables = variables};
    Planter p = {.formula = formula,
                 .size = size,
                 .random = random,
                 .values = mem_alloc(size.variables + 1, sizeof(bool)),
                 .kept = mem_alloc(size.variables + 1, sizeof(Drawns))};
    for (int variable = 1; variable <= variables; variable++)
        p.values[variable] = random_int(random, 0, 1) == 1;
    for (int variable = 1; variable <= forced; variable++)
        keep(&p, draw_forcing(&p, variable));
    add_deciding(&p, forced, satisfiable);
    while (formula->notes.len < size.clauses)
        keep(&p, draw_true(&p, 1, variables));
    for (int variable = 1; variable <= variables; variable++)
        VEC_CLEAR(p.kept[variable]);
    mem_free(p.kept);
    mem_free(p.values);
}
