/* The variables first take the user's order, and long clauses are split. Only if no choice of sides
 * makes that planar is the formula laid out afresh: with crossovers, or with wires that cross. */
#include "reduction/layout/layout.h"

#include <assert.h>

#include "reduction/layout/axis.h"
#include "reduction/layout/crossover.h"
#include "reduction/layout/nesting.h"
#include "reduction/layout/order.h"
#include "reduction/layout/packing.h"
#include "reduction/layout/slots.h"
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

size_t layout_size(const Layout *layout) {
    size_t size = layout->names.len;
    for (size_t c = 0; c < layout->clauses.len; c++)
        size += layout->clauses.at[c].count + 2;
    return size;
}

void layout_format_size(Text *out, const Layout *layout) {
    text_printf(out, "%zu clauses", layout->clauses.len);
    if (layout->rerouted)
        text_printf(out, ", with %zu crossover%s,", layout->crossovers,
                    layout->crossovers == 1 ? "" : "s");
    text_printf(out, " and a size of %zu", layout_size(layout));
}

/* `is_whole` is false if the layout was given up before its end. */
static bool refuse_size(const Layout *layout, const Formula *formula, bool is_whole, Text *error) {
    text_printf(error, "%s: the instance would be too large", formula->name);
    text_put(error, layout->rerouted ? ": made planar, " : ", with or without --crossings: ");
    text_put(error, is_whole ? "the layout has " : "a part of the formula alone has ");
    layout_format_size(error, layout);
    text_printf(error, ", and the limit is %d",
                layout->rerouted ? MAX_REROUTED_SIZE : MAX_LAYOUT_SIZE);
    if (layout->rerouted)
        text_put(error, "\n" CROSSINGS_HINT);
    return false;
}

static bool reroute(Layout *layout, const Tidy *tidy, const Formula *formula, Text *error) {
    layout_clear(layout);
    layout->rerouted = true;
    bool is_whole = layout_reroute(layout, &tidy->cnf, &tidy->sources);
    if (!is_whole || layout_size(layout) > MAX_REROUTED_SIZE)
        return refuse_size(layout, formula, is_whole, error);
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

static void lay_again(Layout *layout, const Tidy *tidy, const Formula *formula) {
    layout_clear(layout);
    layout->split = 0;
    lay_directly(layout, tidy, formula);
}

/* The sides and levels that a user gives are meant for the order that they know. */
static void lay_in_better_order(Layout *layout, const Tidy *tidy, const Formula *formula) {
    Formula reordered = *formula;
    reordered.order = (Literals){0};
    layout->reordered = formula->order.len == 0 && !user_placed_any(formula) &&
                        order_improve(&reordered.order, tidy);
    if (!layout->reordered) {
        lay_again(layout, tidy, formula);
        return;
    }
    Tidy better;
    tidy_init(&better, &reordered);
    lay_again(layout, &better, formula);
    tidy_clear(&better);
    VEC_CLEAR(reordered.order);
}

static void count_crossings(Layout *layout) {
    Slots slots = {0};
    slots_list(&slots, layout);
    layout->crossings = slots_count_crossings(&slots, layout);
    VEC_CLEAR(slots);
}

static bool pack(Layout *layout, const Tidy *tidy, const Formula *formula, Text *error) {
    lay_in_better_order(layout, tidy, formula);
    layout->packed = true;
    size_t clash[2];
    if (layout_pack(layout, clash)) {
        count_crossings(layout);
        return true;
    }
    const LaidClause *first = &layout->clauses.at[clash[0]];
    text_printf(error, "%s: ", formula->name);
    name_clause(error, layout, formula, clash[0]);
    text_put(error, " and ");
    name_clause(error, layout, formula, clash[1]);
    return text_fail(error, " overlap, so they cannot both be %s at level %zu",
                     axis_side_name(first->side), first->level);
}

/* By Euler's formula, a planar bipartite graph has fewer edges than twice its vertices. This saves
 * listing the pairs of clauses that cross, which takes seconds for a large formula. */
static bool is_too_dense(const Layout *layout) {
    size_t legs = 0;
    for (size_t c = 0; c < layout->clauses.len; c++)
        legs += layout->clauses.at[c].count;
    return legs > 2 * (layout->names.len + layout->clauses.len);
}

/* What to do if the formula is not planar as it stands. */
typedef enum { USE_CROSSOVERS, USE_CROSSINGS } Remedy;

/* A layout that the user began is never replaced. */
static bool place_clauses(Layout *layout, const Tidy *tidy, const Formula *formula, Remedy remedy,
                          Text *error) {
    if (layout_size(layout) > MAX_LAYOUT_SIZE)
        return refuse_size(layout, formula, true, error);
    NestingFault fault = {0};
    bool is_worth_trying = user_placed_any(formula) || !is_too_dense(layout);
    bool made = is_worth_trying && layout_nest(layout, &fault);
    if (!made && remedy == USE_CROSSINGS)
        made = pack(layout, tidy, formula, error);
    else if (!made && user_placed_any(formula))
        made = report_fault(layout, formula, &fault, error);
    else if (!made)
        made = reroute(layout, tidy, formula, error);
    VEC_CLEAR(fault.clauses);
    return made;
}

static bool make(Layout *layout, const Formula *formula, Remedy remedy, Text *error) {
    Tidy tidy;
    tidy_init(&tidy, formula);
    *layout = (Layout){.dropped = formula->notes.len - tidy.sources.len};
    lay_directly(layout, &tidy, formula);
    bool made = place_clauses(layout, &tidy, formula, remedy, error);
    tidy_clear(&tidy);
    if (!made)
        return false;
    /* An instance needs at least one part. */
    if (layout->names.len == 0)
        layout_define(layout, layout_add_variable(layout, ADDED_VARIABLE), 0, 0);
    assert(layout_is_complete(layout));
    return true;
}

bool layout_make(Layout *layout, const Formula *formula, Text *error) {
    return make(layout, formula, USE_CROSSOVERS, error);
}

bool layout_make_crossing(Layout *layout, const Formula *formula, Text *error) {
    return make(layout, formula, USE_CROSSINGS, error);
}
