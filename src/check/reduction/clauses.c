/* Formulas: their models, their refutations, and what follows from them. */
#include "check/reduction/reduction.h"

static void add_clause(Clauses *clauses, List clause) {
    clauses->at = extend(clauses->at, clauses->count, sizeof(List));
    clauses->at[clauses->count++] = clause;
}

static void add_pair(Clauses *clauses, size_t first, size_t second) {
    List clause = {0};
    list_add(&clause, first);
    list_add(&clause, second);
    add_clause(clauses, clause);
}

void add_clauses(Clauses *clauses, const Clauses *more) {
    for (size_t i = 0; i < more->count; i++)
        add_clause(clauses, more->at[i]);
}

List read_clause(size_t variable_count) {
    List clause = {0};
    while (!accept_word(";"))
        list_add(&clause, read_literal(variable_count));
    return clause;
}

void read_clauses(Clauses *clauses, size_t variable_count) {
    for (size_t count = read_count(); count > 0; count--)
        add_clause(clauses, read_clause(variable_count));
}

/* The new literal is true exactly if one of some earlier ones is. So every assignment of the
 * earlier variables extends to one that satisfies these clauses. */
void read_definition(Clauses *clauses, size_t *variable_count) {
    size_t earlier = (*variable_count)++, defined = read_literal(*variable_count);
    require(variable_of(defined) == earlier, "definition", "it is not of the next variable");
    expect_word("=");
    List parts = read_clause(*variable_count), some = {0};
    list_add(&some, negation_of(defined));
    for (size_t i = 0; i < parts.count; i++) {
        require(variable_of(parts.at[i]) < earlier, "definition",
                "a variable is defined by itself");
        list_add(&some, parts.at[i]);
    }
    add_clause(clauses, some);
    for (size_t i = 0; i < parts.count; i++)
        add_pair(clauses, defined, negation_of(parts.at[i]));
}

static bool is_satisfied(const List *clause, const bool *values) {
    for (size_t i = 0; i < clause->count; i++)
        if (values[variable_of(clause->at[i])] == is_positive(clause->at[i]))
            return true;
    return false;
}

/* Variables that it leaves out are false. */
void check_satisfiable(const Clauses *clauses, size_t variable_count) {
    expect_word("model");
    List model = read_clause(variable_count);
    bool *values = allocate(variable_count, sizeof(bool));
    for (size_t i = 0; i < model.count; i++)
        values[variable_of(model.at[i])] = is_positive(model.at[i]);
    for (size_t c = 0; c < clauses->count; c++)
        require(is_satisfied(&clauses->at[c], values), "model", "the model falsifies a clause");
}

static void apply_numbered(Replay *r, char letter, size_t number) {
    const Clauses *clauses = r->problem;
    (void)letter;
    require(number >= 1 && number <= clauses->count, "hint", "there is no such clause");
    apply_clause(r, &clauses->at[number - 1]);
}

static bool has_one_literal(const List *clause) {
    for (size_t i = 1; i < clause->count; i++)
        if (clause->at[i] != clause->at[0])
            return false;
    return clause->count > 0;
}

void check_unsatisfiable(const Clauses *clauses, size_t variable_count) {
    Replay r = {.variable_count = variable_count,
                .letters = "c",
                .apply_hint = apply_numbered,
                .problem = clauses};
    start_replay(&r);
    for (size_t c = 0; c < clauses->count; c++)
        if (has_one_literal(&clauses->at[c]))
            establish(&r, clauses->at[c].at[0]);
    check_lemmas(&r);
}

/* Each goal gets a new variable that makes it false, and one of those must be true. A model of the
 * premises that falsified a goal would extend to a model of all this. */
void check_implied(const Clauses *premises, const Clauses *goals, size_t variable_count) {
    Clauses denied = {0};
    List choices = {0};
    add_clauses(&denied, premises);
    for (size_t g = 0; g < goals->count; g++) {
        size_t choice = positive_literal(variable_count + g);
        list_add(&choices, choice);
        for (size_t i = 0; i < goals->at[g].count; i++)
            add_pair(&denied, negation_of(choice), negation_of(goals->at[g].at[i]));
    }
    add_clause(&denied, choices);
    check_unsatisfiable(&denied, variable_count + goals->count);
}
