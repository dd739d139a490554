#include "io/table/cells.h"

#include <assert.h>
#include <ctype.h>
#include <string.h>

#include "io/wkt_types.h"

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static const char *skip_sign(const char *at, const char *end) {
    if (at < end && (*at == '+' || *at == '-'))
        return at + 1;
    const size_t length = strlen(UNICODE_MINUS);
    bool is_minus = (size_t)(end - at) >= length && memcmp(at, UNICODE_MINUS, length) == 0;
    return is_minus ? at + length : at;
}

static const char *skip_digits(const char *at, const char *end) {
    while (at < end && is_digit(*at))
        at++;
    return at;
}

/* Every mark but the last can only separate thousands, and so can the last if it is no other. */
static bool is_number(const char *at, const char *end) {
    const char *start = skip_sign(at, end);
    at = skip_digits(start, end);
    bool has_digits = at > start, last_group_is_three = true;
    char mark = '\0';
    while (at < end && (*at == '.' || *at == ',')) {
        const char *after = skip_digits(at + 1, end);
        size_t group = (size_t)(after - at) - 1;
        if (!last_group_is_three || (*at == mark && group != 3) || (*at == ',' && group == 0))
            return false;
        mark = *at;
        last_group_is_three = group == 3;
        has_digits = has_digits || group > 0;
        at = after;
    }
    if (at == end || (*at != 'e' && *at != 'E'))
        return has_digits && at == end;
    at = skip_sign(at + 1, end);
    return has_digits && at < end && skip_digits(at, end) == end;
}

static bool is_missing(Place field) {
    if (starts_cell_error(field_text(field)))
        return true;
    if (strchr("+-", *field_text(field)))
        field.start++;
    return field_is_among(field, "nan inf infinity na n/a null none [] \xE2\x88\x9E");
}

/* 10:00 anywhere, or else three runs of digits with the same mark between them. */
static bool is_time(const char *text, const char *end) {
    for (const char *at = text + 1; at + 1 < end; at++)
        if (*at == ':' && is_digit(at[-1]) && is_digit(at[1]))
            return true;
    const char *first = skip_digits(text, end);
    if (first == text || first == end || !strchr("-/.", *first))
        return false;
    const char *second = skip_digits(first + 1, end);
    return second > first + 1 && second < end && *second == *first &&
           skip_digits(second + 1, end) == end;
}

static size_t count_byte(Place field, char byte) {
    size_t count = 0;
    for (size_t at = field.start; at < field.end; at++)
        if (field.source->text[at] == byte)
            count++;
    return count;
}

/* CELL_TEXT for JSON that has no coordinates, and for anything else. */
static CellKind json_kind(Place field) {
    const char *text = field_text(field), *inner = text + 1 + strspn(text + 1, " \n");
    size_t length = field_length(field);
    if (*text == '{' && bytes_contain(text, length, "coordinates"))
        return bytes_contain(text, length, "\"Point") || bytes_contain(text, length, "'Point")
                   ? CELL_POINT
                   : CELL_LINE;
    if (!strchr("[(", *text) || inner >= text + length)
        return CELL_TEXT;
    if (*inner == '{')
        return bytes_contain(text, length, "lat") || bytes_contain(text, length, "y\"") ||
                       bytes_contain(text, length, "y'")
                   ? CELL_LINE
                   : CELL_TEXT;
    bool is_nested = *inner == '[' || *inner == '(';
    while (inner < text + length && strchr("[( \n", *inner))
        inner++;
    if (!is_digit(inner[strspn(inner, "+-.")]))
        return CELL_TEXT;
    if (is_nested)
        return CELL_LINE;
    size_t commas = count_byte(field, ',');
    return commas == 1 || commas == 2 ? CELL_PAIR : CELL_TEXT;
}

/* Well-known binary starts with its byte order, 00 or 01, and may happen to have only decimal
 * digits. */
static bool is_wkb(Place field) {
    enum { LEAST_DIGITS = 42 }; /* those of a point */
    const char *text = field_text(field);
    return field_length(field) >= LEAST_DIGITS && text[0] == '0' && text[1] <= '1' &&
           strspn(text, "0123456789abcdefABCDEF") >= field_length(field);
}

/* A label such as p1 starts with a letter, and one such as "2nd stop" has a word in it. */
static bool is_figures(Place field) {
    enum { LEAST_WORD = 3 };
    const char *text = field_text(field);
    size_t length = field_length(field);
    bool has_digits = false;
    for (size_t i = 0, letters = 0; i < length; i++) {
        letters = isalpha((unsigned char)text[i]) ? letters + 1 : 0;
        if (letters == LEAST_WORD)
            return false;
        has_digits = has_digits || is_digit(text[i]);
    }
    bool starts_as_label = isalpha((unsigned char)*text) || *text == '#';
    return has_digits &&
           (!starts_as_label || field_has(field, '.') || bytes_contain(text, length, "\xC2\xB0"));
}

CellKind cell_kind(Place field) {
    const char *text = field_text(field), *end = text + field_length(field);
    if (text == end)
        return CELL_EMPTY;
    if (is_wkb(field))
        return CELL_FIGURES;
    if (is_number(text, end))
        return CELL_NUMBER;
    if (is_digit(*text) && is_time(text, end))
        return CELL_TIME;
    if (is_missing(field))
        return CELL_MISSING;
    const WktType *type = wkt_recognise(text);
    if (type && (field_has(field, '(') || field_has(field, ' ')))
        return strcmp(type->name, "POINT") == 0 ? CELL_POINT : CELL_LINE;
    CellKind kind = json_kind(field);
    if (kind != CELL_TEXT)
        return kind;
    if (*text != '{' && is_time(text, end))
        return CELL_TIME;
    return is_figures(field) ? CELL_FIGURES : CELL_TEXT;
}

CellCounts cells_count(const Fields *f) {
    CellCounts counts = {0};
    for (size_t i = 0; i < f->at.len; i++) {
        CellKind kind = cell_kind(f->at.at[i]);
        if (cell_is_numeric(kind))
            counts.numeric++;
        else if (cell_is_geometry(kind))
            counts.geometries++;
    }
    return counts;
}

bool cells_are_data(const Fields *f) {
    assert(f->at.len > 0);
    CellCounts counts = cells_count(f);
    if (counts.geometries > 0)
        return true;
    const char *start = field_text(f->at.at[0]);
    bool starts_as_number =
        cell_is_numeric(cell_kind(f->at.at[0])) || is_digit(start[strspn(start, "+-.(")]);
    if (f->delimiter != ' ')
        return counts.numeric > 0 || (starts_as_number && f->at.len > 1);
    /* Blanks also split a title into words, and some of those may be numbers. */
    bool is_half_numeric = 2 * counts.numeric >= f->at.len;
    return is_half_numeric || (starts_as_number && (f->at.len <= 2 || counts.numeric >= 2));
}
