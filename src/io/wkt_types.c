#include "io/wkt_types.h"

#include <ctype.h>
#include <string.h>

#include "base/text.h"

enum { MAX_SYSTEM_BYTES = 200 };

static const WktType types[] = {{"LINESTRING", true},
                                {"MULTILINESTRING", true},
                                {"LINEARRING", true},
                                {"POLYGON", true},
                                {"MULTIPOLYGON", true},
                                {"POINT", true},
                                {"GEOMETRYCOLLECTION", true},
                                {"MULTIPOINT", false},
                                {"CIRCULARSTRING", false},
                                {"COMPOUNDCURVE", false},
                                {"CURVEPOLYGON", false},
                                {"MULTICURVE", false},
                                {"MULTISURFACE", false},
                                {"POLYHEDRALSURFACE", false},
                                {"TIN", false},
                                {"TRIANGLE", true}};

bool wkt_is_dimension(const char *word, size_t length) {
    if (length == 1)
        return string_starts_in_any_case(word, "Z") || string_starts_in_any_case(word, "M");
    return length == 2 && string_starts_in_any_case(word, "ZM");
}

const WktType *wkt_type_of(const char *word, size_t length) {
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        size_t stem = strlen(types[i].name);
        if (length >= stem && string_starts_in_any_case(word, types[i].name) &&
            (length == stem || wkt_is_dimension(word + stem, length - stem)))
            return &types[i];
    }
    return NULL;
}

size_t wkt_system_length(const char *text) {
    bool is_uri = string_starts_in_any_case(text, "<http:") ||
                  string_starts_in_any_case(text, "<https:") ||
                  string_starts_in_any_case(text, "<urn:ogc:");
    if (!is_uri && !string_starts_in_any_case(text, "SRID="))
        return 0;
    const char *end = memchr(text, is_uri ? '>' : ';', strnlen(text, MAX_SYSTEM_BYTES));
    return end ? (size_t)(end - text) + 1 : 0;
}

static const char *skip_spaces(const char *text) {
    return text + strspn(text, " \t\n");
}

static size_t count_letters(const char *text) {
    size_t length = 0;
    while (isalpha((unsigned char)text[length]))
        length++;
    return length;
}

const WktType *wkt_recognise(const char *text) {
    size_t system = wkt_system_length(text);
    if (system > 0)
        text = skip_spaces(text + system);
    size_t length = count_letters(text);
    const WktType *type = wkt_type_of(text, length);
    if (!type)
        return NULL;
    text = skip_spaces(text + length);
    length = count_letters(text);
    if (wkt_is_dimension(text, length))
        text = skip_spaces(text + length);
    if (string_starts_in_any_case(text, "EMPTY"))
        return type;
    if (*text != '(')
        return NULL;
    /* A table may have the title "Polygon (closed)", or the column "point (no.)". */
    text = skip_spaces(text + 1);
    length = count_letters(text);
    bool goes_on = length == 0 || string_starts_in_any_case(text, "EMPTY") ||
                   string_starts_in_any_case(text, "NaN") ||
                   string_starts_in_any_case(text, "Inf") || wkt_type_of(text, length);
    return goes_on ? type : NULL;
}
