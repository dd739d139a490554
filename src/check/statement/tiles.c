/* The tiles and the formula that a statement is about, for a person and as source. */
#include "check/statement/statement.h"

/* For a person, a longer list is cut short, and says so. */
enum { SHOWN_ITEMS = 12 };

static void print_clause(FILE *out, const List *clause, const char *between,
                         const char *prefixes[2]) {
    for (size_t i = 0; i < clause->count; i++)
        fprintf(out, "%s%s%zu", i > 0 ? between : "", prefixes[is_positive(clause->at[i]) ? 0 : 1],
                variable_of(clause->at[i]) + 1);
}

static void print_formula(FILE *out, const Reduction *r) {
    const Clauses *formula = &r->formula;
    fprintf(out, "the formula has %zu variable%s and %zu clause%s", r->own_variables,
            plural(r->own_variables), formula->count, plural(formula->count));
    for (size_t c = 0; c < formula->count && c < SHOWN_ITEMS; c++) {
        fputs(c == 0 ? ": (" : " (", out);
        print_clause(out, &formula->at[c], " or ", (const char *[]){"x", "not x"});
        fputs(")", out);
    }
    if (formula->count > SHOWN_ITEMS)
        fputs(" ... (--source lists them all)", out);
}

/* The marks of the defined variables say nothing about the formula. */
static bool is_own(const Reduction *r, size_t mark) {
    return r->marks[mark].variable < r->own_variables;
}

static void print_marks(FILE *out, const Reduction *r, const char *before, const char *after) {
    size_t count = 0;
    for (size_t i = 0; i < r->mark_count; i++) {
        if (!is_own(r, i) || ++count > SHOWN_ITEMS)
            continue;
        if (count == 1)
            fprintf(out,
                    "%swith red for true, each such cover has the colours of some model at these "
                    "marks, "
                    "and each model has such a cover with only its own colours there: ",
                    before);
        fprintf(out, "%sx%zu = (P[", count > 1 ? ", " : "", r->marks[i].variable + 1);
        print_number(out, parameter_word(&r->marks[i].on[SIDE_P]));
        fputs("], Q[", out);
        print_number(out, parameter_word(&r->marks[i].on[SIDE_Q]));
        fputs("])", out);
    }
    if (count > SHOWN_ITEMS)
        fprintf(out, ", ... (%zu in all)", count);
    if (count > 0)
        fputs(after, out);
}

static void print_tile_names(FILE *out, const Tiling *t) {
    fprintf(out, "there %s %zu tile%s, with the budgets", t->tile_count == 1 ? "is" : "are",
            t->tile_count, plural(t->tile_count));
    for (size_t i = 0; i < t->tile_count && i < SHOWN_ITEMS; i++)
        fprintf(out, "%s %zu", i > 0 ? "," : "", t->tiles[i].budget);
    fputs(t->tile_count > SHOWN_ITEMS ? ", ..." : "", out);
    fputs(" (--source lists their curves)", out);
}

void print_tiling(FILE *out, const Subject *subject, const char *before, const char *after) {
    if (!subject->tiling)
        return;
    fprintf(out, "%sk = %zu%s%s", before, subject->tiling->budget, after, before);
    if (subject->reduction)
        print_formula(out, subject->reduction);
    else
        print_tile_names(out, subject->tiling);
    fputs(after, out);
    if (subject->reduction)
        print_marks(out, subject->reduction, before, after);
}

void need_tiling(const Subject *subject) {
    for (size_t i = 0; subject->tiling && i < subject->tiling->tile_count; i++)
        for (int side = SIDE_P; side <= SIDE_Q; side++)
            need_chain(&subject->tiling->tiles[i].pair.chains[side]);
    for (size_t i = 0; subject->reduction && i < subject->reduction->mark_count; i++)
        for (int side = SIDE_P; side <= SIDE_Q; side++)
            need_definitions(subject->reduction->marks[i].on[side].word);
}

static void list_tiles(FILE *out, const Tiling *t) {
    fprintf(out, "let k = %zu;\nlet tile_curves = [\n", t->budget);
    for (size_t i = 0; i < t->tile_count; i++)
        for (int side = SIDE_P; side <= SIDE_Q; side++)
            print_list_item(out, &t->tiles[i].pair.chains[side]);
    fprintf(out, "];\nlet tile_words = \"%zu:", t->budget);
    for (size_t i = 0; i < t->tile_count; i++) {
        const Tile *tile = &t->tiles[i];
        fprintf(out, " budget %zu%s strands", tile->budget, tile->is_crossable ? " crossable" : "");
        for (size_t s = 0; s < tile->strand_count; s++)
            for (int side = SIDE_P; side <= SIDE_Q; side++) {
                Stretch own = tile->strands[s].on[side];
                fprintf(out, " %zu %zu %zu %zu", own.first, own.entry, own.exit, own.last);
            }
    }
    fputs("\";\n", out);
}

/* As DIMACS on one line. Each mark is the point of its two parameters. */
static void list_formula(FILE *out, const Reduction *r) {
    fprintf(out, "let formula = \"p cnf %zu %zu", r->own_variables, r->formula.count);
    for (size_t c = 0; c < r->formula.count; c++) {
        fputs(r->formula.at[c].count > 0 ? " " : "", out);
        print_clause(out, &r->formula.at[c], " ", (const char *[]){"", "-"});
        fputs(" 0", out);
    }
    fputs("\";\nlet mark_words = \"", out);
    for (size_t i = 0; i < r->mark_count; i++)
        if (is_own(r, i))
            fprintf(out, " x%zu", r->marks[i].variable + 1);
    fputs("\";\nlet mark_curves = [\n", out);
    for (size_t i = 0; i < r->mark_count; i++)
        if (is_own(r, i))
            fprintf(out, "    (%s, %s),\n", parameter_word(&r->marks[i].on[SIDE_P]),
                    parameter_word(&r->marks[i].on[SIDE_Q]));
    fputs("];\n", out);
}

void print_tiling_source(FILE *out, const Subject *subject) {
    if (subject->tiling)
        list_tiles(out, subject->tiling);
    if (subject->reduction)
        list_formula(out, subject->reduction);
}
