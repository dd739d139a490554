#include "io/curves/decimals.h"

#include <string.h>

#include "io/table/cells.h"

static const char digits[] = "0123456789";

/* Whether every `mark` in the number could separate thousands. */
static bool groups_thousands(const char *text, size_t length, char mark) {
    size_t at = strcspn(text, digits);
    size_t leading = at < length ? strspn(text + at, digits) : 0;
    if (leading == 0 || leading > 3 || text[at] == '0' || memchr(text, mark, at))
        return false;
    for (at += leading; at < length && text[at] == mark; at += 4) {
        size_t group = strspn(text + at + 1, digits);
        if (MIN_OF(group, length - at - 1) != 3)
            return false;
    }
    return at >= length || !memchr(text + at, mark, length - at);
}

/* Notes a number's marks. False if the file has now shown both, and no option settles them. */
static bool note_marks(Decimals *d, Place field) {
    if (!d->first_point.source && field_has(field, '.'))
        d->first_point = field;
    if (!d->first_comma.source && field_has(field, ','))
        d->first_comma = field;
    bool has_both = d->first_point.source && d->first_comma.source;
    if (has_both && !d->r->options->decimal && cell_is_numeric(cell_kind(field)))
        return place_fail(d->r->error, field,
                          "the numbers have both points and commas; say which is the decimal mark "
                          "with --decimal point or --decimal comma");
    return true;
}

/* Writes a number to `plain`. */
static bool make_plain(Decimals *d, Place field) {
    const char *text = field_text(field);
    size_t length = field_length(field);
    bool is_settled = d->r->options->decimal != '\0';
    char separator = d->r->options->decimal == ',' ? '.' : ',';
    if (!groups_thousands(text, length, separator)) {
        d->comma_is_decimal = true;
        if (is_settled && field_has(field, separator))
            return place_fail(d->r->error, field,
                              "with this --decimal, a '%c' can only separate thousands", separator);
    }
    text_truncate(&d->plain, 0);
    for (size_t i = 0; i < length; i++)
        if (!is_settled || text[i] != separator)
            text_append(&d->plain, text[i] == ',' ? "." : text + i, 1);
    return true;
}

bool decimals_read(Real *result, Decimals *d, Place field) {
    const char *text = field_text(field);
    size_t length = field_length(field);
    if (length == 0)
        return place_fail(d->r->error, field, "expected two numbers on the line, x and y");
    if (!note_marks(d, field))
        return false;
    if (length > REAL_MAX_DIGITS)
        return reading_fail_decimal(d->r, field);
    if (field_has(field, ',') || (d->r->options->decimal == ',' && field_has(field, '.'))) {
        if (!make_plain(d, field))
            return false;
        text = d->plain.at;
        length = d->plain.len;
    }
    *result = reading_decimal(d->r, text, length);
    if (!*result)
        return reading_fail_decimal(d->r, field);
    return true;
}

/* Semicolons are used because the commas are decimal. Between blanks, 1,5 may be a vertex. */
bool decimals_are_clear(const Decimals *d, char delimiter) {
    if (!d->first_comma.source || d->r->options->decimal || delimiter == ';')
        return true;
    bool may_be_vertex = delimiter == ' ' && d->r->vertices.len <= 1;
    if (d->comma_is_decimal && !may_be_vertex)
        return true;
    return place_fail(d->r->error, d->first_comma,
                      "this comma may be a decimal mark or a separator; say which mark the file "
                      "uses with --decimal point or --decimal comma");
}

void decimals_clear(Decimals *d) {
    text_clear(&d->plain);
}
