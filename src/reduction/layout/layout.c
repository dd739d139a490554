/* The variables first take the user's order, and long clauses are split. Only if no choice of sides
 * makes that planar is the formula laid out afresh, with crossovers. */
#include "reduction/layout/layout.h"

#include <assert.h>

#include "reduction/layout/axis.h"
#include "reduction/layout/crossover.h"
#include "reduction/layout/nesting.h"
#include "reduction/layout/tidy.h"

/* A long clause is split after each literal but its first and its last two, with a new variable
 * that links the pieces: (a b c d) becomes (a b z) (-z c d). */
static bool splits_after(Clause clause, size_t i) {
    return i >= 1 && i + 2 < clause.len;
}

/* Both are by rank. The links that follow a variable's literals have the places right after its
 * own, which keeps the pieces of a clause side by side. */
typedef struct {
    int *own;       /* or 0 if no clause needs the variable */
    int *next_link; /* the first of those places that no clause has taken */
} Places;

static Places place_variables(Layout *layout, const Tidy *tidy) {
    size_t size = tidy->names.len + 1;
    bool *used = mem_alloc(size, sizeof(bool));
    int *links = mem_alloc(size, sizeof(int));
    for (size_t c = 0; c < tidy->sources.len; c++) {
        Clause clause = cnf_clause(&tidy->cnf, c);
        for (size_t i = 0; i < clause.len; i++) {
            used[abs(clause.at[i])] = true;
            if (splits_after(clause, i))
                links[abs(clause.at[i])]++;
        }
    }
    Places places = {mem_alloc(size, sizeof(int)), mem_alloc(size, sizeof(int))};
    for (size_t rank = 1; rank < size; rank++) {
        if (!used[rank])
            continue;
        places.own[rank] = layout_add_variable(layout, tidy->names.at[rank - 1]);
        places.next_link[rank] = places.own[rank] + 1;
        for (int i = 0; i < links[rank]; i++)
            layout_add_variable(layout, ADDED_VARIABLE);
    }
    mem_free(used);
    mem_free(links);
    return places;
}

/* It becomes (-z) (z). */
static void lay_empty_clause(Layout *layout, int side, size_t source) {
    int place = layout_add_variable(layout, ADDED_VARIABLE);
    layout_define(layout, place, 0, 0);
    layout_add_clause(layout, -place, 0, 0, side, source);
    layout_add_clause(layout, place, 0, 0, side, source);
}

static void lay_pieces(Layout *layout, Places *places, Clause clause, int side, size_t source) {
    int held[MAX_LEGS] = {0};
    size_t count = 0;
    for (size_t i = 0; i < clause.len; i++) {
        held[count++] = literal_renumbered(clause.at[i], places->own);
        if (splits_after(clause, i)) {
            int link = places->next_link[abs(clause.at[i])]++;
            layout_define(layout, -link, held[0], held[1]);
            layout_add_clause(layout, held[0], held[1], link, side, source);
            held[0] = -link;
            count = 1;
        }
    }
    layout_add_clause(layout, held[0], held[1], held[2], side, source);
}

/* All the pieces of a clause take the user's side, and the last takes the level too. */
static void lay_directly(Layout *layout, const Tidy *tidy, const Formula *formula) {
    Places places = place_variables(layout, tidy);
    for (size_t c = 0; c < tidy->sources.len; c++) {
        Clause clause = cnf_clause(&tidy->cnf, c);
        size_t source = tidy->sources.at[c];
        ClauseNote note = formula->notes.at[source];
        if (clause.len == 0)
            lay_empty_clause(layout, note.side, source);
        else
            lay_pieces(layout, &places, clause, note.side, source);
        VEC_LAST(layout->clauses).level = note.level;
        if (clause.len == 0 || clause.len > MAX_LEGS)
            layout->split++;
    }
    mem_free(places.own);
    mem_free(places.next_link);
}

static void name_clause(Text *out, const Layout *layout, const Formula *formula, size_t clause) {
    formula_name_clause(out, formula, layout->clauses.at[clause].source);
}

static bool report_fault(const Layout *layout, const Formula *formula, const NestingFault *fault,
                         Text *error) {
    if (fault->kind == NESTING_TOO_TANGLED)
        return text_fail(error, "%s: too many pairs of clauses overlap", formula->name);
    const Indices *clauses = &fault->clauses;
    assert(clauses->len >= 2);
    text_printf(error, "%s: the layout is not planar: ", formula->name);
    name_clause(error, layout, formula, clauses->at[0]);
    if (fault->kind == NESTING_TOO_LOW) {
        text_put(error, " lies inside ");
        name_clause(error, layout, formula, clauses->at[1]);
        return text_fail(error, ", whose level must therefore be higher");
    }
    for (size_t i = 1; i < clauses->len; i++) {
        text_put(error, i == 1 ? " crosses " : ", which crosses ");
        name_clause(error, layout, formula, clauses->at[i]);
    }
    if (clauses->len == 2)
        return text_fail(error, " on the same side");
    return text_fail(error, ", and they cannot take turns above and below");
}

static bool reroute(Layout *layout, const Tidy *tidy, const Formula *formula, Text *error) {
    layout_clear(layout);
    layout->rerouted = true;
    if (!layout_reroute(layout, &tidy->cnf, &tidy->sources))
        return text_fail(error, "%s: making this formula planar takes more than %d clauses",
                         formula->name, MAX_LAID_CLAUSES);
    /* That has named the variables by their ranks. */
    for (size_t i = 0; i < layout->names.len; i++)
        if (layout->names.at[i] != ADDED_VARIABLE)
            layout->names.at[i] = tidy->names.at[layout->names.at[i] - 1];
    NestingFault fault = {0};
    bool nested = layout_nest(layout, &fault);
    VEC_CLEAR(fault.clauses);
    if (!nested)
        return text_fail(error, "%s: internal error: the crossovers are not planar", formula->name);
    return true;
}

static bool user_placed_any(const Formula *formula) {
    for (size_t c = 0; c < formula->notes.len; c++)
        if (formula->notes.at[c].side != EITHER_SIDE)
            return true;
    return false;
}

/* A layout that the user began is never replaced. */
static bool make_planar(Layout *layout, const Tidy *tidy, const Formula *formula, Text *error) {
    if (layout->clauses.len > MAX_LAID_CLAUSES)
        return text_fail(error, "%s: the formula has more than %d clauses", formula->name,
                         MAX_LAID_CLAUSES);
    NestingFault fault = {0};
    bool made = layout_nest(layout, &fault);
    if (!made && user_placed_any(formula))
        made = report_fault(layout, formula, &fault, error);
    else if (!made)
        made = reroute(layout, tidy, formula, error);
    VEC_CLEAR(fault.clauses);
    return made;
}

bool layout_make(Layout *layout, const Formula *formula, Text *error) {
    Tidy tidy;
    tidy_init(&tidy, formula);
    *layout = (Layout){.dropped = formula->notes.len - tidy.sources.len};
    lay_directly(layout, &tidy, formula);
    bool made = make_planar(layout, &tidy, formula, error);
    /* An instance needs at least one part. */
    if (layout->names.len == 0)
        layout_define(layout, layout_add_variable(layout, ADDED_VARIABLE), 0, 0);
    assert(!made || layout_is_complete(layout));
    tidy_clear(&tidy);
    return made;
}
