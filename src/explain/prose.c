#include "explain/prose.h"

#include <ctype.h>
#include <string.h>

enum {
    TEXT_WIDTH = 100,
    LONGEST_UNBROKEN = 40, /* a formula of so many bytes stays on one line */
};

/* In plain text this stands for a space at which no line is to break. */
#define TIE '\x01'

/* ---- Mathematics ---- */

/* Returns what follows the bracket that closes this part, or the end. Its depth is bounded by how
 * far roots may nest. */
static const char *put_tex(Text *out, const char *text, const char *closing) {
    while (*text != '\0' && *text != ')') {
        size_t length = 1;
        if (strncmp(text, "sqrt(", strlen("sqrt(")) == 0) {
            text_put(out, "\\sqrt{");
            text = put_tex(out, text + strlen("sqrt("), "}");
            continue;
        }
        if (*text == '(') {
            text_put(out, "(");
            text = put_tex(out, text + 1, ")");
            continue;
        }
        if (strncmp(text, "...", strlen("...")) == 0) {
            text_put(out, "\\ldots");
            length = strlen("...");
        } else if (*text == '^' || *text == '_') {
            length += strspn(text + 1, "0123456789");
            text_printf(out, "%c{%.*s}", *text, (int)length - 1, text + 1);
        } else if (*text == '*') {
            text_put(out, isdigit((unsigned char)text[1]) ? "\\cdot " : "");
        } else if (isalpha((unsigned char)text[0]) && isalpha((unsigned char)text[1])) {
            length = strspn(text, "abcdefghijklmnopqrstuvwxyz");
            text_printf(out, "\\mathrm{%.*s}", (int)length, text);
        } else {
            text_append(out, text, 1);
        }
        text += length;
    }
    text_put(out, closing);
    return *text == ')' ? text + 1 : text;
}

static void put_plain(Prose *p, const char *formula) {
    bool is_tied = strlen(formula) <= LONGEST_UNBROKEN;
    if (p->format == PROSE_HTML) {
        text_printf(&p->open, is_tied ? "<span>%s</span>" : "%s", formula);
        return;
    }
    for (; *formula != '\0'; formula++)
        text_append(&p->open, is_tied && *formula == ' ' ? (char[]){TIE} : formula, 1);
}

static void put_formula(Prose *p, const char *formula) {
    if (p->format != PROSE_TEX) {
        put_plain(p, formula);
        return;
    }
    bool is_tied = strlen(formula) <= LONGEST_UNBROKEN;
    text_put(&p->open, is_tied ? "${" : "$");
    put_tex(&p->open, formula, is_tied ? "}$" : "$");
}

void prose_say(Prose *p, const char *format, ...) {
    Text words = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&words, format, arguments);
    va_end(arguments);
    bool is_formula = false;
    for (size_t at = 0; at < words.len; is_formula = !is_formula) {
        size_t length = strcspn(words.at + at, "$");
        words.at[at + length] = '\0';
        if (is_formula)
            put_formula(p, words.at + at);
        else
            text_put(&p->open, words.at + at);
        at += length + 1;
    }
    text_clear(&words);
}

void prose_count(Prose *p, size_t count, const char *noun) {
    const char *ending = noun[strlen(noun) - 1] == 'h' ? "es" : "s";
    prose_say(p, "%zu %s%s", count, noun, count == 1 ? "" : ending);
}

void prose_join(Prose *p, size_t index, size_t count, const char *word) {
    if (index > 0 && index + 1 == count)
        prose_say(p, " %s ", word);
    else if (index > 0)
        prose_say(p, ", ");
}

void prose_eps(Prose *p) {
    static const char *const forms[] = {
        [PROSE_TEXT] = "eps", [PROSE_TEX] = "$\\varepsilon$", [PROSE_HTML] = "&epsilon;"};
    text_put(&p->open, forms[p->format]);
}

void prose_number(Prose *p, Real number) {
    Text formula = {0};
    real_format(&formula, number);
    put_formula(p, formula.at);
    text_clear(&formula);
}

void prose_point(Prose *p, Point point) {
    Text formula = {0};
    point_format(&formula, point);
    put_formula(p, formula.at);
    text_clear(&formula);
}

void prose_spot(Prose *p, size_t number) {
    static const char *const around[][3] = {[PROSE_TEXT] = {"", "", ""},
                                            [PROSE_TEX] = {"$", "_{", "}$"},
                                            [PROSE_HTML] = {"<i>", "</i><sub>", "</sub>"}};
    const char *const *marks = around[p->format];
    Text name = {0};
    if (!p->is_relative)
        spots_name(&name, p->spots, number);
    else if (number == p->origin)
        text_put(&name, p->format == PROSE_TEXT ? "a[i]" : "ai");
    else
        text_printf(&name, p->format == PROSE_TEXT ? "a[i+%zu]" : "ai+%zu", number - p->origin);
    if (name.len > 1 || p->format == PROSE_TEXT)
        text_printf(&p->open, "%s%c%s%s%s", marks[0], name.at[0], marks[1], name.at + 1, marks[2]);
    else
        text_printf(&p->open, p->format == PROSE_TEX ? "$%s$" : "<i>%s</i>", name.at);
    text_clear(&name);
}

void prose_definition(Prose *p, size_t number) {
    static const char *const equals[] = {
        [PROSE_TEXT] = "\x01=\x01", [PROSE_TEX] = "\\,$=$\\,", [PROSE_HTML] = "&nbsp;=&nbsp;"};
    prose_spot(p, number);
    text_put(&p->open, equals[p->format]);
    prose_point(p, p->spots->points.at[number]);
}

void prose_span(Prose *p, NamedSpan span) {
    prose_say(p, span.from == span.to ? "at " : "between ");
    prose_spot(p, span.from);
    if (span.from == span.to)
        return;
    prose_say(p, " and ");
    prose_spot(p, span.to);
    if (span.closed_from && span.closed_to) {
        prose_say(p, " (with both)");
    } else if (span.closed_from || span.closed_to) {
        prose_say(p, " (with ");
        prose_spot(p, span.closed_from ? span.from : span.to);
        prose_say(p, ")");
    }
}

/* ---- Paragraphs ---- */

/* The first line starts at the column `indent` already. */
static void wrap(Text *out, const char *text, size_t indent) {
    size_t column = indent;
    while (*text != '\0') {
        size_t length = strcspn(text, " ");
        if (column > indent && column + 1 + length > TEXT_WIDTH) {
            text_printf(out, "\n%*s", (int)indent, "");
            column = indent;
        } else if (column > indent) {
            text_put(out, " ");
            column++;
        }
        for (size_t i = 0; i < length; i++)
            text_append(out, text[i] == TIE ? " " : text + i, 1);
        column += length;
        text += length + strspn(text + length, " ");
    }
    text_put(out, "\n");
}

void prose_heading(Prose *p, const char *words) {
    if (p->format == PROSE_TEXT)
        text_printf(&p->open, "%s. ", words);
    else
        text_printf(&p->open, p->format == PROSE_TEX ? "\\textit{%s.} " : "<b>%s.</b> ", words);
}

/* LaTeX is wrapped too, as TeX has a limit on a line's length. */
void prose_end_paragraph(Prose *p) {
    if (p->open.len == 0)
        return;
    if (p->format == PROSE_HTML) {
        text_printf(p->out, "<p>%s</p>\n", p->open.at);
    } else {
        wrap(p->out, p->open.at, 0);
        text_put(p->out, "\n");
    }
    text_clear(&p->open);
}

/* In LaTeX each line is a paragraph, so that the table can run over pages with no package. */
void prose_begin_table(Prose *p, bool has_weights) {
    const char *weight = has_weights ? "weight" : "";
    if (p->format == PROSE_TEXT)
        text_printf(p->out, "  row  %s%sin every cover\n", weight, has_weights ? "  " : "");
    else if (p->format == PROSE_TEX)
        text_printf(
            p->out,
            "\\belayrule\\belayrow{row}{%s}{in every cover}\\nopagebreak\\belayrule\\nopagebreak\n",
            weight);
    else
        text_printf(p->out, "<table class=\"rows\">\n<tr><th>row%s%s<th>in every cover\n",
                    has_weights ? "<th>" : "", weight);
}

static void end_html_line(Prose *p, size_t number, const Line *line, const char *weight) {
    text_put(p->out, "<tr tabindex=\"0\" data-rows=\"");
    for (size_t i = 0; i < line->rows.len; i++)
        text_printf(p->out, i > 0 ? " %zu" : "%zu", line->rows.at[i]);
    text_printf(p->out, "\"><td>%zu%s%s<td>%s\n", number, *weight ? "<td>" : "", weight,
                p->open.at);
}

void prose_end_line(Prose *p, size_t number, const Line *line, bool has_weights) {
    Text weight = {0};
    if (has_weights)
        text_printf(&weight, "%llu", (unsigned long long)line->weight);
    size_t before = p->out->len;
    if (p->format == PROSE_HTML) {
        end_html_line(p, number, line, text_string(&weight));
    } else if (p->format == PROSE_TEX) {
        text_printf(p->out, "\\belayrow{%zu}{%s}{%s}\n", number, text_string(&weight), p->open.at);
    } else {
        text_printf(p->out, "%5zu  %*s%s", number, has_weights ? 6 : 0, text_string(&weight),
                    has_weights ? "  " : "");
        wrap(p->out, p->open.at, p->out->len - before);
    }
    text_clear(&weight);
    text_clear(&p->open);
}

void prose_end_table(Prose *p) {
    static const char *const endings[] = {
        [PROSE_TEXT] = "\n", [PROSE_TEX] = "\\belayrule\n\n", [PROSE_HTML] = "</table>\n"};
    text_put(p->out, endings[p->format]);
}
