#include "reduction/reduction.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "reduction/phases.h"

enum { COMMENT_COLUMN = 60 };

static const char assembly[] = "let instance = assemble(parts);\n"
                               "curve P = instance.P;\n"
                               "curve Q = instance.Q;\n";

static bool read_library(Reduction *r, Text *error) {
    static const char *const needed[] = {
        "above",     "below",       "slot_width",    "separator_width", "ends_budget", "blank",
        "separator", "left_finger", "middle_finger", "right_finger",    "variable",    "assemble"};
    if (!program_run_file(r->program, r->gadgets, error))
        return false;
    const Scope *names = program_names(r->program);
    for (size_t i = 0; i < COUNT_OF(needed); i++)
        if (!scope_own(names, needed[i]))
            return text_fail(error, "%s: a library of gadgets must define '%s'", r->gadgets,
                             needed[i]);
    if (!scope_count(&r->ends_budget, names, "ends_budget"))
        return text_fail(error, "%s: 'ends_budget' must be a whole number", r->gadgets);
    return true;
}

static bool read_eps(Reduction *r, RealPool *pool, Text *error) {
    const Binding *own = scope_own(program_names(r->program), "eps");
    r->has_own_eps = own != NULL;
    if (!r->has_own_eps) {
        r->eps = real_int(pool, 1);
        return true;
    }
    if (own->value.kind != VALUE_NUMBER || real_sign(own->value.number) <= 0)
        return text_fail(error, "%s: 'eps' must be a positive number", r->gadgets);
    r->eps = own->value.number;
    return true;
}

/* How the instance's claims spell it. */
static const char *eps_word(const Reduction *r) {
    return r->has_own_eps ? "eps" : "1";
}

static void write_eps(Text *out, const Reduction *r) {
    if (r->has_own_eps)
        text_put(out, "let " INSTANCE_EPS " = eps; # where belay decode looks for it\n");
}

static bool arrange(Reduction *r, const Layout *layout, Text *error) {
    Real slot_width = NULL, separator_width = NULL;
    if (!program_number(&slot_width, r->program, r->gadgets, "slot_width", error) ||
        !program_number(&separator_width, r->program, r->gadgets, "separator_width", error))
        return false;
    arrangement_init(&r->arrangement, layout, slot_width, separator_width);
    return true;
}

static void write_comment(Text *out, const Layout *layout, const Part *part) {
    text_printf(out, " # %4zu", part->budget);
    if (!part->clause)
        return;
    int name = layout->names.at[part->variable - 1];
    size_t clause = part->clause->source + 1;
    if (name == ADDED_VARIABLE)
        text_printf(out, "  for clause %zu", clause);
    else
        text_printf(out, "  %sx%d in clause %zu", part->positive ? "" : "not ", name, clause);
}

/* The budgets are known only once this source has been run without them. */
static void write_parts(Text *out, const Arrangement *a, bool with_budgets) {
    text_put(out, "let parts = [\n");
    for (size_t i = 0; i < a->parts.len; i++) {
        size_t start = out->len;
        text_put(out, "    ");
        part_format(out, a, i);
        text_put(out, ",");
        if (with_budgets) {
            while (out->len - start < COMMENT_COLUMN)
                text_put(out, " ");
            write_comment(out, a->layout, &a->parts.at[i]);
        }
        text_put(out, "\n");
    }
    text_printf(out, "];\n%s", assembly);
}

static bool run_instance(Reduction *r, Text *error) {
    Text source = {0};
    write_parts(&source, &r->arrangement, false);
    write_eps(&source, r);
    bool ran = program_run_text(r->program, "the instance", source.at, error);
    text_clear(&source);
    if (!ran)
        return false;
    const char *missing = program_pair(r->chains, r->program);
    return missing == NULL;
}

static bool add_budgets(Reduction *r, Text *error) {
    Arrangement *a = &r->arrangement;
    Slice values = scope_own(program_names(r->program), "parts")->value.list;
    r->k = r->ends_budget;
    for (size_t i = 0; i < a->parts.len; i++) {
        Value value = list_item(values, i);
        if (value.kind != VALUE_RECORD ||
            !scope_count(&a->parts.at[i].budget, value.record, "budget")) {
            text_printf(error, "%s: ", r->gadgets);
            part_format(error, a, i);
            return text_fail(error, " must give a record whose 'budget' is a whole number");
        }
        r->k += a->parts.at[i].budget;
    }
    return true;
}

bool reduction_build(Reduction *reduction, RealPool *pool, const Layout *layout,
                     const char *gadgets, const ProgramOptions *options, Text *error) {
    *reduction = (Reduction){.gadgets = gadgets, .program = program_new(pool, options)};
    return read_library(reduction, error) && read_eps(reduction, pool, error) &&
           arrange(reduction, layout, error) && run_instance(reduction, error) &&
           add_budgets(reduction, error);
}

void reduction_clear(Reduction *reduction) {
    if (reduction->program)
        program_free(reduction->program);
    arrangement_clear(&reduction->arrangement);
}

void reduction_describe(Text *out, const Layout *layout, const char *prefix) {
    size_t added = 0;
    for (size_t i = 0; i < layout->names.len; i++)
        if (layout->names.at[i] == ADDED_VARIABLE)
            added++;
    if (layout->dropped > 0)
        text_printf(out, "%sClauses left out as tautologies or repeats: %zu.\n", prefix,
                    layout->dropped);
    if (layout->split > 0 && !layout->rerouted)
        text_printf(out, "%sLong or empty clauses rewritten with new variables: %zu.\n", prefix,
                    layout->split);
    if (layout->rerouted)
        text_printf(
            out,
            "%sThe order of the variables has no planar layout, so the formula was made planar\n"
            "%swith %zu crossover%s: it now has %zu clauses and %zu new variables.\n",
            prefix, prefix, layout->crossovers, layout->crossovers == 1 ? "" : "s",
            layout->clauses.len, added);
    if (layout->reordered)
        text_printf(out, "%sThe variables were put in another order, to shorten the wires.\n",
                    prefix);
    if (layout->crossings > 0)
        text_printf(out, "%sWires cross at %zu points, so the chains are not weakly simple.\n",
                    prefix, layout->crossings);
}

static void write_budget(Text *out, const Reduction *r) {
    static const char *const names[PART_KINDS] = {[PART_LEFT] = "left fingers",
                                                  [PART_MIDDLE] = "middle fingers",
                                                  [PART_RIGHT] = "right fingers",
                                                  [PART_BLANK] = "blank slots",
                                                  [PART_SEPARATOR] = "separators"};
    const Arrangement *a = &r->arrangement;
    text_put(out, "\n# The budget:\n");
    for (PartKind kind = 0; kind < PART_KINDS; kind++) {
        size_t count = 0, total = 0;
        for (size_t i = 0; i < a->parts.len; i++)
            if (a->parts.at[i].kind == kind) {
                count++;
                total += a->parts.at[i].budget;
            }
        if (count > 0)
            text_printf(out, "# %9zu for the %s (%zu)\n", total, names[kind], count);
    }
    text_printf(out, "# %9zu for the ends\nlet k = %zu;\nclaim stations(P, Q, %s) <= k;\n",
                r->ends_budget, r->k, eps_word(r));
}

static void write_import(Text *out, const char *path) {
    char *absolute = realpath(path, NULL);
    if (absolute)
        path = absolute;
    text_put(out, "import \"");
    for (const char *c = path; *c != '\0'; c++) {
        if (*c == '"' || *c == '\\')
            text_put(out, "\\");
        text_append(out, c, 1);
    }
    text_put(out, "\";\n");
    free(absolute);
}

/* A library that imports others cannot be copied in, and is imported in turn. */
static bool write_library(Text *out, const Reduction *r, Text *error) {
    if (program_file_count(r->program) > 1) {
        write_import(out, r->gadgets);
        return true;
    }
    Text library = {0};
    bool read = file_read_text(&library, r->gadgets, error);
    text_printf(out, "%s\n", text_string(&library));
    text_clear(&library);
    return read;
}

bool reduction_write(Text *out, const Reduction *reduction, const Formula *formula, Text *error) {
    text_put(
        out,
        "# An instance written by belay reduce: the gadgets, then their places. It has a cover "
        "with k\n"
        "# pitches exactly if the formula is satisfiable, provided that the gadgets are right.\n");
    reduction_describe(out, reduction->arrangement.layout, "# ");
    text_put(out, "\n");
    if (!write_library(out, reduction, error))
        return false;
    text_printf(
        out,
        "# ---- The instance ----\n#\n"
        "# The formula's variable n is read at the marks P.xn and Q.xn, if any clause needs it.\n"
        "# The comments give each part's budget.\n\nlet variables = %d;\n",
        formula->cnf.variables);
    write_parts(out, &reduction->arrangement, true);
    write_eps(out, reduction);
    write_budget(out, reduction);
    return true;
}

void reduction_write_cover(Text *out, const Reduction *reduction, const char *comment,
                           const char *cover) {
    text_printf(out, "\n# %s\n%sclaim valid(C, %s) and pitches(C) <= k;\n", comment, cover,
                eps_word(reduction));
}
