#include "io/table/fields.h"

#include <assert.h>
#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "io/wkt_types.h"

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

bool starts_cell_error(const char *text) {
    if (text[0] != '#' || !isupper((unsigned char)text[1]))
        return false;
    size_t length = strcspn(text, " \t\n,;|\"");
    return strchr("!?", text[length - 1]) || strncmp(text, "#N/A", length) == 0 ||
           strncmp(text, "#NV", length) == 0;
}

static bool ends_line(char c) {
    return c == '\0' || c == '\n';
}

/* Between blanks a comment may start anywhere, but with other delimiters only a whole line is one.
 */
static bool starts_comment(const Fields *f, const char *text) {
    if (*text != '#' || starts_cell_error(text))
        return false;
    if (f->delimiter == ' ')
        return true;
    if (f->at.len > 0)
        return false;
    size_t digits = strspn(text + 1, "0123456789");
    if (f->hash_numbers && digits > 0 && text[1 + digits] == f->delimiter)
        return false;
    bool is_delimited = text[strcspn(text, (char[]){f->delimiter, '\n', '\0'})] == f->delimiter;
    return !f->hash_rows || !is_delimited || text[1] == ' ' || text[1] == '#';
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
    field->start = skip_blanks(text, field->start + 1, ' ');
    field->end = closing;
    while (field->end > field->start && text[field->end - 1] == ' ')
        field->end--;
    return next;
}

/* WKT is often written without the quotes that its commas and blanks would need. Returns what
 * follows it, or NONE if its brackets do not close on the line and at the end of a field. */
static size_t read_bare_wkt(const Fields *f, Place *field) {
    const char *text = field->source->text;
    size_t depth = 0;
    for (size_t at = field->start; !ends_line(text[at]); at++) {
        if (text[at] == '(')
            depth++;
        if (text[at] != ')' || depth == 0 || --depth > 0)
            continue;
        size_t next = skip_blanks(text, at + 1, f->delimiter);
        if (f->delimiter != ' ' && !ends_field(f, text + next))
            return NONE;
        field->end = at + 1;
        return next;
    }
    return NONE;
}

/* Not of an empty geometry, which has no brackets to go by. */
static bool starts_wkt(const char *text) {
    if ((!isalpha((unsigned char)*text) && *text != '<') || !wkt_recognise(text))
        return false;
    text += wkt_system_length(text);
    while (isalpha((unsigned char)*text) || *text == ' ')
        text++;
    return *text == '(';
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
    } else if (!f->unclosed && starts_wkt(field_text(field))) {
        next = read_bare_wkt(f, &field);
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
    bool more_follows = false;
    at = skip_blanks(text, at, f->delimiter);
    while (!ends_line(text[at]) && !starts_comment(f, text + at) && f->overfull == 0) {
        at = read_field(f, at);
        more_follows = text[at] == f->delimiter && f->delimiter != ' ';
        at = skip_blanks(text, more_follows ? at + 1 : at, f->delimiter);
    }
    f->written = more_follows ? f->at.len + 1 : f->at.len;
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

void fields_seek(Fields *f, Place place) {
    assert(place.line > 0);
    f->line = (Place){.source = place.source, .start = place.start, .end = place.start};
    f->lines = place.line - 1;
    f->overfull = 0;
}

bool fields_fit(const Fields *f, size_t width) {
    return f->at.len <= width && width <= f->written;
}

bool field_is(Place field, const char *word, size_t length) {
    return field_length(field) == length && strncasecmp(field_text(field), word, length) == 0;
}

bool field_is_among(Place field, const char *words) {
    while (*words != '\0') {
        size_t length = 0;
        while (words[length] != ' ' && words[length] != '\0')
            length++;
        if (field_is(field, words, length))
            return true;
        words += words[length] == ' ' ? length + 1 : length;
    }
    return false;
}

bool field_is_quoted(Place field) {
    size_t at = field.start;
    while (at > 0 && field.source->text[at - 1] == ' ')
        at--;
    char after = field.source->text[field.end + strspn(field.source->text + field.end, " ")];
    return at > 0 && field.source->text[at - 1] == '"' && after == '"';
}

bool field_has(Place field, char byte) {
    return memchr(field_text(field), byte, field_length(field)) != NULL;
}
