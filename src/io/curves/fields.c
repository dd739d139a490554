#include "io/curves/fields.h"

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
    for (size_t length = 1; length; at += length)
        length = blank_length(text + at, delimiter);
    return at;
}

/* Such as #N/A, #DIV/0! or #NAME?, which is a missing number and no comment. */
static bool is_cell_error(const char *text) {
    size_t length = strcspn(text, " \t\n,;\"");
    return text[0] == '#' && isupper((unsigned char)text[1]) &&
           (strchr("!?", text[length - 1]) || strncmp(text, "#N/A", length) == 0 ||
            strncmp(text, "#NV", length) == 0);
}

static bool ends_field(const Fields *f, const char *text) {
    return !*text || *text == '\n' ||
           (f->delimiter == ' ' ? (*text == '#' && !is_cell_error(text)) || blank_length(text, ' ')
                                : *text == f->delimiter);
}

/* A quoted field may hold delimiters, line ends and doubled quotation marks. */
static size_t read_quoted(Fields *f, Place *field) {
    const char *text = field->source->text;
    size_t at = field->start + 1, lines = 0;
    for (; text[at] && (text[at] != '"' || text[at + 1] == '"'); at++) {
        lines += text[at] == '\n';
        at += text[at] == '"';
    }
    size_t next = text[at] ? skip_blanks(text, at + 1, f->delimiter) : at;
    if (!text[at] || !(ends_field(f, text + next) || (f->delimiter == ' ' && next > at + 1))) {
        f->unclosed = true;
        return NONE;
    }
    f->lines += lines;
    field->start++;
    field->end = at;
    return next;
}

static size_t read_field(Fields *f, size_t at) {
    const char *text = f->line.source->text;
    Place field = {f->line.source, f->lines + 1, at, at};
    size_t next = text[at] == '"' && !f->unclosed ? read_quoted(f, &field) : NONE;
    if (next == NONE)
        for (next = at; !ends_field(f, text + next) && next - at <= MAX_UNQUOTED_BYTES;) {
            size_t blank = blank_length(text + next, f->delimiter);
            next += MAX_OF(blank, 1);
            field.end = blank ? field.end : next;
        }
    if (f->at.len == MAX_FIELDS || (field.start == at && next - at > MAX_UNQUOTED_BYTES))
        f->overfull = field.line;
    VEC_PUSH(f->at, field);
    return next;
}

bool fields_next(Fields *f) {
    const char *text = f->line.source->text;
    size_t at = f->line.end;
    for (f->at.len = 0; f->at.len == 0 && text[at] && !f->overfull;) {
        f->line = (Place){f->line.source, f->lines + 1, at, at};
        f->unclosed = false;
        for (at = skip_blanks(text, at, f->delimiter); text[at] && text[at] != '\n';) {
            if (text[at] == '#' && !is_cell_error(text + at) &&
                (f->delimiter == ' ' || (f->at.len == 0 && !f->no_comments)))
                break;
            at = read_field(f, at);
            if (f->overfull) {
                f->at.len = 0;
                return false;
            }
            at = skip_blanks(text, at + (text[at] == f->delimiter), f->delimiter);
        }
        at += strcspn(text + at, "\n");
        at += text[at] == '\n';
        f->lines++;
        while (f->at.len > 0 && VEC_LAST(f->at).start == VEC_LAST(f->at).end)
            f->at.len--;
    }
    f->line.end = at;
    return f->at.len > 0;
}

Place fields_get(const Fields *f, size_t index) {
    Place last = VEC_LAST(f->at);
    return index < f->at.len ? f->at.at[index]
                             : (Place){last.source, last.line, last.end, last.end};
}

void fields_rewind(Fields *f) {
    f->line = (Place){f->line.source, 0, 0, 0};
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
    field.start += field.start < field.end && strchr("+-", text[field.start]);
    for (size_t i = 0; i < COUNT_OF(missing); i++)
        if (field_is(field, missing[i], strlen(missing[i])))
            return true;
    if (field.start < field.end && is_cell_error(text + field.start))
        return true;
    bool digits = false;
    for (size_t i = field.start; i < field.end; i++) {
        bool in_exponent = i > field.start && strchr("eE", text[i - 1]);
        digits = digits || isdigit((unsigned char)text[i]);
        if (!strchr(in_exponent ? "0123456789+-\xE2" : "0123456789.,eE\xE2\x88\x92", text[i]))
            return false;
    }
    return digits && text[field.end - 1] != ',';
}
