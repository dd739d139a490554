/* Reading DIMACS files, and the lines of a layout: "order 3 1 2" and "clause 4 above [LEVEL]". */
#include "reduction/formula/dimacs.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/source.h"

enum { MAX_CLAUSES = 1000000, MAX_LITERALS = 3000000 };

typedef struct {
    Formula *formula;
    Text *error;
    Place word;    /* the last one read */
    bool *ordered; /* by variable, while a layout is read */
} Reader;

static Reader reader_of(Formula *formula, const Source *source, Text *error) {
    return (Reader){.formula = formula, .error = error, .word = {.source = source, .line = 1}};
}

/* False at the end of the line, where the word is left empty. */
static bool next_word(Reader *r) {
    const char *text = r->word.source->text;
    r->word.start = r->word.end + strspn(text + r->word.end, " \t\f\v");
    r->word.end = r->word.start + strcspn(text + r->word.start, " \t\f\v\n");
    return r->word.end > r->word.start;
}

static bool next_line(Reader *r) {
    const char *text = r->word.source->text;
    r->word.end += strcspn(text + r->word.end, "\n");
    if (text[r->word.end] == '\0' || text[r->word.end + 1] == '\0')
        return false;
    r->word.end++;
    r->word.start = r->word.end;
    r->word.line++;
    return true;
}

static const char *word_text(const Reader *r) {
    return r->word.source->text + r->word.start;
}

static bool word_is(const Reader *r, const char *word) {
    return r->word.end - r->word.start == strlen(word) &&
           strncmp(word_text(r), word, strlen(word)) == 0;
}

static bool next_word_is(Reader *r, const char *word) {
    return next_word(r) && word_is(r, word);
}

static bool next_word_before_comment(Reader *r) {
    return next_word(r) && word_text(r)[0] != '#';
}

/* False unless the whole word is a number from low to high. */
static bool word_number(long *value, const Reader *r, long low, long high) {
    const char *start = word_text(r);
    bool has_unicode_minus = strncmp(start, UNICODE_MINUS, strlen(UNICODE_MINUS)) == 0;
    if (has_unicode_minus)
        start += strlen(UNICODE_MINUS);
    char *end = NULL;
    errno = 0;
    *value = strtol(start, &end, 10);
    if (has_unicode_minus && *value > 0)
        *value = -*value;
    bool is_whole_word = end > start && end == r->word.source->text + r->word.end;
    return is_whole_word && errno == 0 && *value >= low && *value <= high;
}

static bool line_ends(Reader *r) {
    if (next_word_before_comment(r))
        return place_fail(r->error, r->word, "expected the end of the line");
    return true;
}

static bool read_order(Reader *r) {
    Formula *f = r->formula;
    while (next_word_before_comment(r)) {
        long variable = 0;
        if (!word_number(&variable, r, 1, f->cnf.variables))
            return place_fail(r->error, r->word, "expected a variable from 1 to %d",
                              f->cnf.variables);
        if (r->ordered[variable])
            return place_fail(r->error, r->word, "this variable is in the order already");
        r->ordered[variable] = true;
        VEC_PUSH(f->order, (int)variable);
    }
    return true;
}

static bool read_placement(Reader *r) {
    Formula *f = r->formula;
    long number = 0, level = 0;
    next_word(r);
    if (!word_number(&number, r, 1, (long)f->notes.len))
        return place_fail(r->error, r->word, "expected the number of a clause, from 1 to %zu",
                          f->notes.len);
    ClauseNote *note = &f->notes.at[number - 1];
    if (note->side != EITHER_SIDE)
        return place_fail(r->error, r->word, "this clause is placed already");
    next_word(r);
    if (!word_is(r, "above") && !word_is(r, "below"))
        return place_fail(r->error, r->word, "expected 'above' or 'below'");
    note->side = word_is(r, "above") ? ABOVE : BELOW;
    if (!next_word_before_comment(r))
        return true;
    if (!word_number(&level, r, 1, MAX_LEVEL))
        return place_fail(r->error, r->word, "expected a level from 1 to %d", MAX_LEVEL);
    note->level = (size_t)level;
    return line_ends(r);
}

static bool read_layout_line(Reader *r, bool in_comments) {
    if (in_comments && !(next_word_is(r, "c") && next_word_is(r, "belay")))
        return true;
    if (!next_word_before_comment(r))
        return true;
    if (word_is(r, "order"))
        return read_order(r);
    if (word_is(r, "clause"))
        return read_placement(r);
    if (in_comments) /* an ordinary comment may start with the same word */
        return true;
    return place_fail(r->error, r->word, "expected 'order' or 'clause'");
}

static bool read_layout(Formula *formula, const Source *source, bool in_comments, Text *error) {
    Reader r = reader_of(formula, source, error);
    r.ordered = mem_alloc((size_t)formula->cnf.variables + 1, sizeof(bool));
    for (size_t i = 0; i < formula->order.len; i++)
        r.ordered[formula->order.at[i]] = true;
    bool read = read_layout_line(&r, in_comments);
    while (read && next_line(&r))
        read = read_layout_line(&r, in_comments);
    mem_free(r.ordered);
    return read;
}

static bool read_header(Reader *r, long *clauses) {
    long variables = 0;
    if (!word_is(r, "p") || !next_word_is(r, "cnf"))
        return place_fail(r->error, r->word, "expected the line 'p cnf VARIABLES CLAUSES'");
    next_word(r);
    if (!word_number(&variables, r, 0, MAX_FORMULA_VARIABLES))
        return place_fail(r->error, r->word, "expected the number of variables, at most %d",
                          MAX_FORMULA_VARIABLES);
    next_word(r);
    if (!word_number(clauses, r, 0, MAX_CLAUSES))
        return place_fail(r->error, r->word, "expected the number of clauses, at most %d",
                          MAX_CLAUSES);
    r->formula->cnf.variables = (int)variables;
    return line_ends(r);
}

/* What the header says, and the first word that goes beyond it, if that has a source. */
typedef struct {
    Place place;
    int variables;
    size_t clauses;
    Place extra_variable, extra_clause;
} Header;

/* The rest of a line of literals. A note is made for a clause when it starts. */
static bool read_literals(Reader *r, Header *header) {
    Formula *f = r->formula;
    do {
        long literal = 0;
        if (word_is(r, "c"))
            return true;
        if (!word_number(&literal, r, -INT32_MAX, INT32_MAX))
            return place_fail(r->error, r->word, "expected a literal, or 0 to end the clause");
        if (labs(literal) > MAX_FORMULA_VARIABLES)
            return place_fail(r->error, r->word, "a formula has at most %d variables",
                              MAX_FORMULA_VARIABLES);
        if (labs(literal) > header->variables && !header->extra_variable.source)
            header->extra_variable = r->word;
        bool starts_clause = f->notes.len == f->cnf.ends.len;
        if (starts_clause && f->notes.len == MAX_CLAUSES)
            return place_fail(r->error, r->word, "a formula has at most %d clauses", MAX_CLAUSES);
        if (starts_clause && f->notes.len == header->clauses)
            header->extra_clause = r->word;
        if (starts_clause)
            VEC_PUSH(f->notes, (ClauseNote){.line = r->word.line});
        if (literal != 0 && f->cnf.literals.len == MAX_LITERALS)
            return place_fail(r->error, r->word, "the formula has more than %d literals",
                              MAX_LITERALS);
        cnf_add(&f->cnf, (int)literal);
    } while (next_word(r));
    return true;
}

/* Moves to the first word of this line or a later one that is not a comment. False at the end of
 * the file, or at the % with which SATLIB's files end. */
static bool find_content(Reader *r) {
    while (!next_word(r) || word_text(r)[0] == 'c')
        if (!next_line(r))
            return false;
    return word_text(r)[0] != '%';
}

/* After a % there is usually just a 0. If a line starts as a clause does, the % may be meant as a
 * comment. */
static bool has_no_more_clauses(Reader *r) {
    Place end = r->word;
    long literal = 0;
    while (next_line(r))
        if (next_word(r) && word_number(&literal, r, -INT32_MAX, INT32_MAX) && literal != 0)
            return place_fail(
                r->error, end,
                "a '%%' ends the formula, but clauses follow; start a comment with 'c'");
    return true;
}

/* A wrong count may mean that the file is damaged, so only the user can say to go on. */
static bool fits_header(const Formula *formula, const Header *header, Text *error) {
    if (header->extra_variable.source)
        place_fail(error, header->extra_variable, "the header declares only %d variables",
                   header->variables);
    else if (header->extra_clause.source)
        place_fail(error, header->extra_clause, "the header declares only %zu clauses",
                   header->clauses);
    else if (formula->notes.len < header->clauses)
        place_fail(error, header->place, "the header declares %zu clauses, but the file has %zu",
                   header->clauses, formula->notes.len);
    else
        return true;
    return text_fail(error,
                     "\nnote: if the clauses are right, give --recount, or change the header to "
                     "'p cnf %d %zu'",
                     formula->cnf.variables, formula->notes.len);
}

static bool read_clauses(Formula *formula, const Source *source, bool recount, Text *error) {
    Reader r = reader_of(formula, source, error);
    if (!find_content(&r))
        return text_fail(error, "%s: there is no line 'p cnf VARIABLES CLAUSES'", source->name);
    Header header = {.place = r.word};
    long clauses = 0;
    if (!read_header(&r, &clauses))
        return false;
    header.variables = formula->cnf.variables;
    header.clauses = (size_t)clauses;
    while (next_line(&r) && find_content(&r))
        if (!read_literals(&r, &header))
            return false;
    if (formula->notes.len != header.clauses && !has_no_more_clauses(&r))
        return false;
    if (!recount && !fits_header(formula, &header, error))
        return false;
    formula->unterminated = formula->cnf.ends.len < formula->notes.len;
    if (formula->unterminated)
        cnf_add(&formula->cnf, 0);
    return true;
}

/* The layout takes a second pass, since its lines may come before the clauses that they name. */
bool formula_parse(Formula *formula, const char *text, bool recount, Text *error) {
    const Source source = {formula->name, text};
    return read_clauses(formula, &source, recount, error) &&
           read_layout(formula, &source, true, error);
}

bool formula_parse_layout(Formula *formula, const char *name, const char *text, Text *error) {
    return read_layout(formula, &(Source){name, text}, false, error);
}

static bool fail_with_limit(Text *error, const Formula *formula, int limit, const char *things) {
    return text_fail(error, "%s: a formula has at most %d %s", formula->name, limit, things);
}

bool formula_take_literals(Formula *formula, const int *literals, size_t count, size_t variables,
                           Text *error) {
    if (variables > MAX_FORMULA_VARIABLES)
        return fail_with_limit(error, formula, MAX_FORMULA_VARIABLES, "variables");
    if (count > 0 && literals[count - 1] != 0)
        return text_fail(error, "%s: the last clause has no closing 0", formula->name);
    formula->cnf.variables = (int)variables;
    for (size_t i = 0; i < count; i++) {
        if (literals[i] > MAX_FORMULA_VARIABLES || literals[i] < -MAX_FORMULA_VARIABLES)
            return fail_with_limit(error, formula, MAX_FORMULA_VARIABLES, "variables");
        if (formula->notes.len == MAX_CLAUSES)
            return fail_with_limit(error, formula, MAX_CLAUSES, "clauses");
        if (literals[i] != 0 && formula->cnf.literals.len == MAX_LITERALS)
            return fail_with_limit(error, formula, MAX_LITERALS, "literals");
        cnf_add(&formula->cnf, literals[i]);
        if (literals[i] == 0)
            VEC_PUSH(formula->notes, (ClauseNote){0});
    }
    return true;
}
