#include "io/curves/fields.h"

#include <assert.h>
#include <ctype.h>
#include <string.h>
#include <strings.h>

/* The bytes of a blank, which may be the no-break space. */
static size_t blank_length(const char *text, char delimiter) {
    if (*text == ' ' || (*text == '\t' && delimiter != '\t'))
        return 1;
    return text[0] == '\xC2' && text[1] == '\xA0' ? 2 : 0;
}

static size_t skip_blanks(const char *text, size_t at, char delimiter) {
    for (;;) {
        size_t length = blank_length(text + at, delimiter);
        if (length == 0)
            return at;
        at += length;
    }
}

/* Such as #N/A, #DIV/0! or #NAME?, which is a missing number and no comment. */
static bool is_cell_error(const char *text) {
    if (text[0] != '#' || !isupper((unsigned char)text[1]))
        return false;
    size_t length = strcspn(text, " \t\n,;\"");
    return strchr("!?", text[length - 1]) || strncmp(text, "#N/A", length) == 0 ||
           strncmp(text, "#NV", length) == 0;
}

static bool ends_line(char c) {
    return c == '\0' || c == '\n';
}

/* Between blanks a comment may start anywhere, but with other delimiters only a whole line is one.
 */
static bool starts_comment(const Fields *f, const char *text) {
    if (*text != '#' || is_cell_error(text))
        return false;
    return f->delimiter == ' ' || (f->at.len == 0 && !f->no_comments);
}

static bool ends_field(const Fields *f, const char *text) {
    if (ends_line(*text))
        return true;
    if (f->delimiter != ' ')
        return *text == f->delimiter;
    return starts_comment(f, text) || blank_length(text, ' ') > 0;
}

/* The mark that closes the one at `at`, or NONE. `lines` counts the line ends on the way. */
static size_t find_closing_quote(size_t *lines, const char *text, size_t at) {
    for (at++; text[at] != '\0'; at++) {
        if (text[at] == '\n')
            ++*lines;
        if (text[at] != '"')
            continue;
        if (text[at + 1] != '"')
            return at;
        at++;
    }
    return NONE;
}

/* A quoted field may hold delimiters, line ends and doubled quotation marks. Returns what follows
 * it, or NONE if the quotation does not end where a field does. */
static size_t read_quoted(Fields *f, Place *field) {
    const char *text = field->source->text;
    size_t lines = 0, closing = find_closing_quote(&lines, text, field->start);
    if (closing == NONE)
        return NONE;
    size_t next = skip_blanks(text, closing + 1, f->delimiter);
    bool passed_delimiter = f->delimiter == ' ' && next > closing + 1;
    if (!passed_delimiter && !ends_field(f, text + next))
        return NONE;
    f->lines += lines;
    field->start++;
    field->end = closing;
    return next;
}

/* The field ends with its last byte that is not blank. Returns what follows it. */
static size_t read_unquoted(Fields *f, Place *field) {
    const char *text = field->source->text;
    size_t next = field->start;
    while (!ends_field(f, text + next) && next - field->start <= MAX_UNQUOTED_BYTES) {
        size_t blank = blank_length(text + next, f->delimiter);
        next += MAX_OF(blank, 1);
        if (blank == 0)
            field->end = next;
    }
    if (next - field->start > MAX_UNQUOTED_BYTES)
        f->overfull = field->line;
    return next;
}

static size_t read_field(Fields *f, size_t at) {
    Place field = {.source = f->line.source, .line = f->lines + 1, .start = at, .end = at};
    size_t next = NONE;
    /* After one mark that is not closed, the rest of the line is taken as it stands. */
    if (field.source->text[at] == '"' && !f->unclosed) {
        next = read_quoted(f, &field);
        f->unclosed = next == NONE;
    }
    if (next == NONE)
        next = read_unquoted(f, &field);
    if (f->at.len == MAX_FIELDS)
        f->overfull = field.line;
    assert(field.start <= field.end && field.end <= next);
    VEC_PUSH(f->at, field);
    return next;
}

/* Appends the fields of a line, up to its end or its comment, and returns that place. */
static size_t read_fields(Fields *f, size_t at) {
    const char *text = f->line.source->text;
    at = skip_blanks(text, at, f->delimiter);
    while (!ends_line(text[at]) && !starts_comment(f, text + at) && f->overfull == 0) {
        at = read_field(f, at);
        if (text[at] == f->delimiter)
            at++;
        at = skip_blanks(text, at, f->delimiter);
    }
    return at;
}

bool fields_next(Fields *f) {
    const char *text = f->line.source->text;
    size_t at = f->line.end;
    f->at.len = 0;
    while (f->at.len == 0 && text[at] != '\0' && f->overfull == 0) {
        f->line = (Place){.source = f->line.source, .line = f->lines + 1, .start = at, .end = at};
        f->unclosed = false;
        at = read_fields(f, at);
        if (f->overfull > 0) {
            f->at.len = 0;
            return false;
        }
        at += strcspn(text + at, "\n");
        if (text[at] == '\n')
            at++;
        f->lines++;
        while (f->at.len > 0 && VEC_LAST(f->at).start == VEC_LAST(f->at).end)
            f->at.len--;
    }
    f->line.end = at;
    return f->at.len > 0;
}

Place fields_get(const Fields *f, size_t index) {
    assert(f->at.len > 0);
    if (index < f->at.len)
        return f->at.at[index];
    Place end = VEC_LAST(f->at);
    end.start = end.end;
    return end;
}

void fields_rewind(Fields *f) {
    f->line = (Place){.source = f->line.source};
    f->lines = 0;
}

bool field_is(Place field, const char *word, size_t length) {
    return field.end - field.start == length &&
           strncasecmp(field.source->text + field.start, word, length) == 0;
}

bool field_is_numeric(Place field) {
    static const char *const missing[] = {"nan", "inf",  "infinity", "na",
                                          "n/a", "null", "none",     "\xE2\x88\x9E"};
    const char *text = field.source->text;
    if (field.start < field.end && strchr("+-", text[field.start]))
        field.start++;
    for (size_t i = 0; i < COUNT_OF(missing); i++)
        if (field_is(field, missing[i], strlen(missing[i])))
            return true;
    if (field.start < field.end && is_cell_error(text + field.start))
        return true;
    /* The bytes beyond ASCII are those of the Unicode minus. */
    bool digits = false;
    for (size_t i = field.start; i < field.end; i++) {
        bool in_exponent = i > field.start && strchr("eE", text[i - 1]);
        digits = digits || isdigit((unsigned char)text[i]);
        const char *allowed = in_exponent ? "0123456789+-\xE2" : "0123456789.,eE\xE2\x88\x92";
        if (!strchr(allowed, text[i]))
            return false;
    }
    return digits && text[field.end - 1] != ',';
}
