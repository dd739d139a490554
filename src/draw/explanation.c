#include "draw/explanation.h"

#include "certificate/dossier.h"
#include "draw/argument.h"
#include "draw/escape.h"
#include "draw/formats.h"
#include "explain/telling.h"

/* In points. A gadget with a few named points stands beside its text, and a larger one above it. */
#define SMALL_FIGURE 140.0
#define LARGE_FIGURE_WIDTH 340.0
#define LARGE_FIGURE_HEIGHT 360.0
enum { MOST_SPOTS_OF_SMALL_FIGURE = 8, MOST_VERTICES_OF_SMALL_FIGURE = 24 };

bool explanation_make(Explanation *e, const Deadline *deadline) {
    const Premises *premises = e->claim->premises;
    e->arguments = mem_alloc(premises->list.len, sizeof(Argument));
    for (size_t i = 0; i < premises->list.len; i++) {
        const Premise *premise = &premises->list.at[i];
        if (!argument_is_possible(premise))
            e->untold++;
        else if (!argument_init(&e->arguments[e->count++], premise, deadline))
            return false;
    }
    return true;
}

void explanation_clear(Explanation *e) {
    for (size_t i = 0; i < e->count; i++)
        argument_clear(&e->arguments[i]);
    mem_free(e->arguments);
}

void explanation_certify(Text *certificate, const Explanation *e) {
    Dossier dossier = {0};
    for (size_t i = 0; i < e->count; i++) {
        Statement statement = {0};
        argument_state(&statement, &e->arguments[i]);
        dossier_add_statement(&dossier, statement.text.at, statement.text.len);
        statement_clear(&statement);
    }
    dossier_write(certificate, &dossier);
    dossier_clear(&dossier);
}

/* ---- Around the arguments ---- */

/* LaTeX makes \@nodocument \relax once a document has begun. */
static const char tex_start[] =
    "% Compile this as it is, or \\input it after \\usepackage{tikz}.\n"
    "\\expandafter\\ifx\\csname @nodocument\\endcsname\\relax\n"
    "  \\def\\belaybegin{}\\def\\belayend{}\n"
    "\\else\n"
    "  "
    "\\def\\belaybegin{\\documentclass[a4paper]{article}\\usepackage[margin=25mm]{geometry}"
    "\\usepackage{tikz}\\begin{document}}\n"
    "  \\def\\belayend{\\end{document}}\n"
    "\\fi\n"
    "\\belaybegin\n"
    "\\begingroup\n"
    "\\parindent=0pt \\parskip=3pt \\emergencystretch=5em\n"
    "\\def\\belayrule{\\par\\vskip4pt\\hrule\\vskip3pt}\n"
    "\\def\\belayrow#1#2#3{\\par{\\parskip=1pt\\raggedright\\hangindent=6em\\leavevmode\n"
    "  \\makebox[1.8em][r]{#1}\\makebox[3.4em][r]{#2}\\hspace{.8em}#3\\par}}\n";
static const char tex_end[] = "\\par\\medskip\\endgroup\n\\belayend\n";

static void put_users_text(Text *out, const char *text, ProseFormat format) {
    if (format == PROSE_TEX)
        escape_tex(out, text);
    else
        text_put(out, text);
}

static void put_heading(Text *out, const Claim *claim, ProseFormat format) {
    const char *word = claim->verdict == VERDICT_YES ? "Proved" : "Refuted";
    text_printf(out, format == PROSE_TEX ? "\\textbf{%s:} " : "%s: ", word);
    if (claim->label) {
        put_users_text(out, claim->label, format);
        text_put(out, format == PROSE_TEX ? "\\par\\nopagebreak\n" : "\n    ");
    }
    text_put(out, format == PROSE_TEX ? "{\\raggedright\\small\\ttfamily " : "");
    put_users_text(out, claim->statement, format);
    if (claim->loop) {
        text_put(out, " where ");
        put_users_text(out, claim->loop, format);
    }
    text_put(out, format == PROSE_TEX ? "\\par}\\nopagebreak\n\n" : "\n\n");
}

static bool has_small_figure(const Argument *a) {
    size_t vertices = a->instance->chains[SIDE_P].len + a->instance->chains[SIDE_Q].len;
    return a->spots.points.len <= MOST_SPOTS_OF_SMALL_FIGURE &&
           vertices <= MOST_VERTICES_OF_SMALL_FIGURE;
}

void explanation_draw(Figure *figure, const Argument *a) {
    bool is_small = has_small_figure(a);
    *figure = (Figure){.width = is_small ? SMALL_FIGURE : LARGE_FIGURE_WIDTH,
                       .max_height = is_small ? SMALL_FIGURE : LARGE_FIGURE_HEIGHT,
                       .has_legend = !is_small};
    argument_draw(figure, a, false);
}

static void put_tex_setting(Text *out, const Argument *a) {
    bool is_small = has_small_figure(a);
    Figure figure;
    explanation_draw(&figure, a);
    Text picture = {0};
    if (figure_fit(&figure))
        tikz_write(&picture, &figure);
    if (is_small)
        text_put(out, "\\begin{minipage}[c]{.62\\linewidth}\\parskip=3pt\n");
    else
        text_printf(out, "{\\centering\n%s\\par}\n", text_string(&picture));
    /* A list of coordinates has too few places to break at for even lines. */
    text_put(out, "{\\raggedright\n");
    tell_setting(out, PROSE_TEX, a);
    text_put(out, "\\par}\n");
    if (is_small)
        text_printf(out,
                    "\\end{minipage}\\hfill\\begin{minipage}[c]{.35\\linewidth}\\centering\n%"
                    "s\\end{minipage}\n\n",
                    text_string(&picture));
    text_clear(&picture);
    figure_clear(&figure);
}

static void put_argument(Text *out, const Explanation *e, size_t index, ProseFormat format) {
    const Argument *a = &e->arguments[index];
    if (e->count > 1)
        text_printf(
            out, format == PROSE_TEX ? "\\medskip\\textbf{Part %zu.}\n" : "---- Part %zu ----\n\n",
            index + 1);
    tell_result(out, format, a);
    if (format == PROSE_TEX)
        put_tex_setting(out, a);
    else
        tell_setting(out, format, a);
    tell_proof(out, format, a);
}

/* Says what else the claim rests on, so that the parts above are not taken for more than they are.
 */
static void put_rest(Text *out, const Explanation *e, ProseFormat format) {
    const Claim *claim = e->claim;
    Prose p = {.out = out, .format = format};
    if (claim->premises->are_values && e->count > 0)
        prose_say(&p, "From there, exact arithmetic decides the claim. ");
    else if (e->count == 0 && e->untold == 0)
        prose_say(&p, "The claim is decided by exact arithmetic. ");
    if (e->untold > 0) {
        prose_say(&p, e->count > 0 ? "The claim also rests on " : "The claim rests on ");
        prose_count(&p, e->untold, "fact");
        prose_say(&p, " for which there is no written proof. ");
    }
    if (claim->uncertified)
        prose_say(&p, "Some of what it needs has no certificate. ");
    if (claim->premises->has_uses)
        prose_say(&p, "It uses the results of other searches, which are not shown. ");
    if (claim->is_vacuous)
        prose_say(
            &p,
            "A contract in it is vacuous: that holds only because no cover is within its budget.");
    prose_end_paragraph(&p);
}

void explanation_write(Text *out, const Explanation *e, ProseFormat format) {
    assert(format != PROSE_HTML);
    text_put(out, format == PROSE_TEX ? tex_start : "");
    put_heading(out, e->claim, format);
    for (size_t i = 0; i < e->count; i++)
        put_argument(out, e, i, format);
    if (e->count == 0 && *e->claim->reason != '\0' && format == PROSE_TEXT)
        text_printf(out, "%s\n\n", e->claim->reason);
    put_rest(out, e, format);
    if (format == PROSE_TEX)
        text_put(out, tex_end);
    else
        text_truncate(out, out->len - 1); /* the blank line after the last paragraph */
}
