#include "reduction/layout.h"

#include <stdlib.h>
#include <string.h>

#include "reduction/layout/crossover.h"
#include "reduction/layout/nesting.h"

/* The clauses that matter, each with distinct variables in the order of the axis. Here a variable
 * is its rank in that order, from 1. */
typedef struct {
    Cnf cnf;
    Indices sources;
    Literals names; /* by rank, less 1 */
} Tidy;

static int *rank_variables(Tidy *tidy, const Formula *formula) {
    int *ranks = mem_alloc((size_t)formula->cnf.variables + 1, sizeof(int));
    for (size_t i = 0; i < formula->order.len + (size_t)formula->cnf.variables; i++) {
        int variable =
            i < formula->order.len ? formula->order.at[i] : (int)(i - formula->order.len) + 1;
        if (!ranks[variable]) {
            VEC_PUSH(tidy->names, variable);
            ranks[variable] = (int)tidy->names.len;
        }
    }
    return ranks;
}

/* False for a tautology. */
static bool sort_literals(Literals *literals, Clause clause, const int *ranks) {
    literals->len = 0;
    for (size_t i = 0; i < clause.len; i++)
        VEC_PUSH(*literals, clause.at[i] > 0 ? ranks[clause.at[i]] : -ranks[-clause.at[i]]);
    literals_sort(literals->at, literals->len);
    size_t kept = 0;
    for (size_t i = 0; i < literals->len; i++) {
        if (kept && literals->at[kept - 1] == -literals->at[i])
            return false;
        if (!kept || literals->at[kept - 1] != literals->at[i])
            literals->at[kept++] = literals->at[i];
    }
    literals->len = kept;
    return true;
}

/* `table` holds 1 + the index of each clause so far, by hash. */
static bool is_new(size_t *table, size_t size, const Cnf *cnf, const Literals *literals) {
    size_t probe = 0;
    for (size_t i = 0; i < literals->len; i++)
        probe = probe * 1000003 + (size_t)literals->at[i];
    for (; table[probe % size]; probe++) {
        Clause known = cnf_clause(cnf, table[probe % size] - 1);
        if (known.len == literals->len &&
            (!known.len || memcmp(known.at, literals->at, known.len * sizeof(int)) == 0))
            return false;
    }
    table[probe % size] = cnf->ends.len + 1;
    return true;
}

static void make_tidy(Tidy *tidy, const Formula *formula) {
    int *ranks = rank_variables(tidy, formula);
    size_t size = 2 * formula->notes.len + 1;
    size_t *table = mem_alloc(size, sizeof(size_t));
    Literals literals = {0};
    for (size_t c = 0; c < formula->notes.len; c++) {
        /* A repeat that the user placed is drawn as they asked. */
        if (!sort_literals(&literals, cnf_clause(&formula->cnf, c), ranks) ||
            (!is_new(table, size, &tidy->cnf, &literals) && !formula->notes.at[c].side))
            continue;
        for (size_t i = 0; i <= literals.len; i++)
            cnf_add(&tidy->cnf, i < literals.len ? literals.at[i] : 0);
        VEC_PUSH(tidy->sources, c);
    }
    VEC_CLEAR(literals);
    mem_free(table);
    mem_free(ranks);
}

/* Gives a place to each variable in use. After it come places for the variables that split the long
 * clauses there, and `next` gets the first of those. */
static int *place_variables(Layout *layout, const Tidy *tidy, int *next) {
    int *places = mem_alloc(tidy->names.len + 1, sizeof(int));
    for (size_t c = 0; c < tidy->sources.len; c++) {
        Clause clause = cnf_clause(&tidy->cnf, c);
        for (size_t i = 0; i < clause.len; i++) {
            places[abs(clause.at[i])] = 1;
            next[abs(clause.at[i])] += i >= 1 && i + 2 < clause.len;
        }
    }
    for (size_t rank = 1; rank <= tidy->names.len; rank++) {
        if (places[rank])
            places[rank] = layout_add_variable(layout, tidy->names.at[rank - 1]);
        for (int i = 0; i < next[rank]; i++)
            layout_add_variable(layout, 0);
        next[rank] = places[rank] + 1;
    }
    return places;
}

/* (a b c d) becomes (a b z) (-z c d), and the empty clause becomes (z) (-z). */
static void lay_directly(Layout *layout, const Tidy *tidy, const Formula *formula) {
    int *next = mem_alloc(tidy->names.len + 1, sizeof(int));
    int *places = place_variables(layout, tidy, next);
    for (size_t c = 0; c < tidy->sources.len; c++) {
        Clause clause = cnf_clause(&tidy->cnf, c);
        size_t source = tidy->sources.at[c], count = 0;
        ClauseNote note = formula->notes.at[source];
        int held[3] = {0};
        if (clause.len == 0) {
            held[0] = layout_add_variable(layout, 0);
            layout_add_clause(layout, -held[0], 0, 0, note.side, source);
        }
        for (size_t i = 0; i < clause.len; i++) {
            held[count++] = clause.at[i] > 0 ? places[clause.at[i]] : -places[-clause.at[i]];
            if (i >= 1 && i + 2 < clause.len) {
                int link = next[abs(clause.at[i])]++;
                layout_add_clause(layout, held[0], held[1], link, note.side, source);
                held[0] = -link;
                count = 1;
            }
        }
        layout_add_clause(layout, held[0], held[1], held[2], note.side, source);
        VEC_LAST(layout->clauses).level = note.level;
        layout->split += clause.len == 0 || clause.len > 3;
    }
    mem_free(places);
    mem_free(next);
}

static bool report_fault(const Layout *layout, const Formula *formula, const Indices *fault,
                         bool bad_level, Text *error) {
    if (fault->len == 0)
        return text_fail(error, "%s: too many pairs of clauses overlap", formula->name);
    text_printf(error, "%s: the layout is not planar: ", formula->name);
    for (size_t i = 0; i < fault->len; i++) {
        const LaidClause *clause = &layout->clauses.at[fault->at[i]];
        if (i > 0)
            text_put(error, bad_level ? " lies inside "
                            : i == 1  ? " crosses "
                                      : ", which crosses ");
        formula_name_clause(error, formula, clause->source);
    }
    if (bad_level)
        return text_fail(error, ", whose level must therefore be higher");
    return text_fail(error, fault->len == 2 ? " on the same side"
                                            : ", and they cannot take turns above and below");
}

static bool reroute(Layout *layout, const Tidy *tidy, const Formula *formula, Text *error) {
    layout->names.len = layout->clauses.len = 0;
    layout->rerouted = true;
    if (!layout_reroute(layout, &tidy->cnf, &tidy->sources))
        return text_fail(error, "%s: making this formula planar takes more than %d clauses",
                         formula->name, MAX_LAID_CLAUSES);
    for (size_t i = 0; i < layout->names.len && tidy->names.len; i++)
        layout->names.at[i] = layout->names.at[i] ? tidy->names.at[layout->names.at[i] - 1] : 0;
    return true;
}

bool layout_make(Layout *layout, const Formula *formula, Text *error) {
    *layout = (Layout){0};
    Tidy tidy = {0};
    Indices fault = {0};
    bool bad_level = false, made = true, placed = false;
    make_tidy(&tidy, formula);
    layout->dropped = formula->notes.len - tidy.sources.len;
    lay_directly(layout, &tidy, formula);
    for (size_t c = 0; c < formula->notes.len; c++)
        placed |= formula->notes.at[c].side != 0;
    if (layout->clauses.len > MAX_LAID_CLAUSES)
        made = text_fail(error, "%s: the formula has more than %d clauses", formula->name,
                         MAX_LAID_CLAUSES);
    else if (!layout_nest(layout, &fault, &bad_level))
        made = placed ? report_fault(layout, formula, &fault, bad_level, error)
                      : reroute(layout, &tidy, formula, error) &&
                            (layout_nest(layout, &fault, &bad_level) ||
                             text_fail(error, "%s: internal error: the crossovers are not planar",
                                       formula->name));
    if (layout->names.len == 0)
        layout_add_variable(layout, 0);
    VEC_CLEAR(fault);
    cnf_clear(&tidy.cnf);
    VEC_CLEAR(tidy.sources);
    VEC_CLEAR(tidy.names);
    return made;
}
