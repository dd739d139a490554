#include "reduction/reduction.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"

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
    return program_number(&r->slot_width, r->program, r->gadgets, "slot_width", error) &&
           program_number(&r->separator_width, r->program, r->gadgets, "separator_width", error);
}

static void write_comment(Text *out, const Reduction *r, const Part *part) {
    text_printf(out, " # %4zu", part->budget);
    int name = part->clause ? r->layout->names.at[part->variable - 1] : 0;
    if (name)
        text_printf(out, "  %sx%d in clause %zu", part->positive ? "" : "not ", name,
                    part->clause->source + 1);
    else if (part->clause)
        text_printf(out, "  for clause %zu", part->clause->source + 1);
}

static void write_parts(Text *out, const Reduction *r, bool with_budgets) {
    text_put(out, "let parts = [\n");
    for (size_t i = 0; i < r->parts.len; i++) {
        size_t start = out->len;
        text_put(out, "    ");
        part_format(out, r, i);
        text_put(out, ",");
        if (with_budgets) {
            text_printf(out, "%*s",
                        (int)(COMMENT_COLUMN - MIN_OF(out->len - start, COMMENT_COLUMN)), "");
            write_comment(out, r, &r->parts.at[i]);
        }
        text_put(out, "\n");
    }
    text_printf(out, "];\n%s", assembly);
}

static bool add_budgets(Reduction *r, Text *error) {
    const Value *values = scope_own(program_names(r->program), "parts")->value.list.at;
    r->k = r->ends_budget;
    for (size_t i = 0; i < r->parts.len; i++) {
        if (values[i].kind != VALUE_RECORD ||
            !scope_count(&r->parts.at[i].budget, values[i].record, "budget")) {
            text_printf(error, "%s: ", r->gadgets);
            part_format(error, r, i);
            return text_fail(error, " must give a record whose 'budget' is a whole number");
        }
        r->k += r->parts.at[i].budget;
    }
    return true;
}

bool reduction_build(Reduction *reduction, RealPool *pool, const Layout *layout,
                     const char *gadgets, const ProgramOptions *options, Text *error) {
    *reduction =
        (Reduction){.layout = layout, .gadgets = gadgets, .program = program_new(pool, options)};
    if (!read_library(reduction, error))
        return false;
    parts_arrange(reduction);
    Text body = {0};
    write_parts(&body, reduction, false);
    bool built = program_run_text(reduction->program, "the instance", body.at, error) &&
                 !program_pair(reduction->chains, reduction->program) &&
                 add_budgets(reduction, error);
    text_clear(&body);
    return built;
}

void reduction_clear(Reduction *reduction) {
    if (reduction->program)
        program_free(reduction->program);
    VEC_CLEAR(reduction->parts);
    mem_free(reduction->middle_of);
}

void reduction_describe(Text *out, const Layout *layout, const char *prefix) {
    size_t added = 0;
    for (size_t i = 0; i < layout->names.len; i++)
        added += layout->names.at[i] == 0;
    if (layout->dropped)
        text_printf(out, "%sClauses left out as tautologies or repeats: %zu.\n", prefix,
                    layout->dropped);
    if (layout->split && !layout->rerouted)
        text_printf(out, "%sLong or empty clauses rewritten with new variables: %zu.\n", prefix,
                    layout->split);
    if (layout->rerouted)
        text_printf(
            out,
            "%sThe order of the variables has no planar layout, so the formula was made planar\n"
            "%swith %zu crossover%s: it now has %zu clauses and %zu new variables.\n",
            prefix, prefix, layout->crossovers, layout->crossovers == 1 ? "" : "s",
            layout->clauses.len, added);
}

static void write_budget(Text *out, const Reduction *r) {
    static const char *const names[] = {"left fingers", "middle fingers", "right fingers",
                                        "blank slots", "separators"};
    text_put(out, "\n# The budget:\n");
    for (PartKind kind = 0; kind < PART_KINDS; kind++) {
        size_t count = 0, total = 0;
        for (size_t i = 0; i < r->parts.len; i++) {
            count += r->parts.at[i].kind == kind;
            total += r->parts.at[i].kind == kind ? r->parts.at[i].budget : 0;
        }
        if (count)
            text_printf(out, "# %9zu for the %s (%zu)\n", total, names[kind], count);
    }
    text_printf(out, "# %9zu for the ends\nlet k = %zu;\nclaim stations(P, Q, 1) <= k;\n",
                r->ends_budget, r->k);
}

/* A library that imports others cannot be copied in, and is imported in turn. */
static bool write_library(Text *out, const Reduction *r, Text *error) {
    if (program_file_count(r->program) > 1) {
        char *path = realpath(r->gadgets, NULL);
        text_put(out, "import \"");
        for (const char *c = path ? path : r->gadgets; *c; c++)
            text_printf(out, "%s%c", strchr("\"\\", *c) ? "\\" : "", *c);
        text_put(out, "\";\n");
        free(path);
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
    reduction_describe(out, reduction->layout, "# ");
    text_put(out, "\n");
    if (!write_library(out, reduction, error))
        return false;
    text_printf(
        out,
        "# ---- The instance ----\n#\n"
        "# The formula's variable n is read at the marks P.xn and Q.xn, if any clause needs it.\n"
        "# The comments give each part's budget.\n\nlet variables = %d;\n",
        formula->cnf.variables);
    write_parts(out, reduction, true);
    write_budget(out, reduction);
    return true;
}

void reduction_write_cover(Text *out, const char *comment, const char *cover) {
    text_printf(out, "\n# %s\n%sclaim valid(C, 1) and pitches(C) <= k;\n", comment, cover);
}
