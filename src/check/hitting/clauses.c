/* "by clauses". Variable n says that site n is chosen. */
#include "check/hitting/hitting.h"
#include "check/lemmas/lemmas.h"

typedef struct {
    const Hitting *problem;
    List *clauses; /* by row: that one of its sites is chosen */
} Rows;

/* At most one of the literals is true. If one is, the others are not. */
static void apply_at_most_one(Replay *r, const List *literals) {
    size_t chosen = 0;
    while (chosen < literals->count && !r->is_true[literals->at[chosen]])
        chosen++;
    if (chosen == literals->count)
        return;
    for (size_t i = 0; i < literals->count; i++)
        if (i != chosen)
            make_true(r, negation_of(literals->at[i]));
}

static void apply_row(Replay *r, char letter, size_t number) {
    const Rows *rows = r->problem;
    const Hitting *problem = rows->problem;
    require(number >= 1 && number <= problem->row_count, "hint", "there is no such row");
    if (letter == 'r') {
        apply_clause(r, &rows->clauses[number - 1]);
        return;
    }
    /* A second chosen site in the row would take the row's weight out of the slack. */
    require(problem->rows[number - 1].weight > problem->slack, "at-most-one",
            "the row is too light to hold only one station");
    apply_at_most_one(r, &rows->clauses[number - 1]);
}

void check_clauses(const Hitting *problem) {
    assert(hitting_is_sound(problem));
    Rows rows = {.problem = problem, .clauses = allocate(problem->row_count, sizeof(List))};
    for (size_t row = 0; row < problem->row_count; row++) {
        const List *sites = &problem->rows[row].sites;
        rows.clauses[row] = (List){sites->count, allocate(sites->count, sizeof(size_t))};
        for (size_t i = 0; i < sites->count; i++)
            rows.clauses[row].at[i] = positive_literal(sites->at[i]);
    }
    Replay r = {.variable_count = problem->site_count,
                .letters = "ro",
                .apply_hint = apply_row,
                .problem = &rows};
    start_replay(&r);
    /* A chosen site takes from the slack what its load lacks of the scale. */
    for (size_t site = 0; site < problem->site_count; site++)
        if (problem->scale - problem->loads[site] > problem->slack)
            establish(&r, negation_of(positive_literal(site)));
    check_lemmas(&r);
}
