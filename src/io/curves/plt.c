#include "io/curves/plt.h"

#include <string.h>

#include "io/curves/decimals.h"
#include "io/table/cells.h"

enum { HEADING_LINES = 6 };
enum { LATITUDE, LONGITUDE, STARTS_CURVE, ALTITUDE };

static size_t skip_lines(const char *text, size_t count) {
    size_t at = 0;
    for (size_t line = 0; line < count && text[at] != '\0'; line++) {
        at += strcspn(text + at, "\n");
        if (text[at] == '\n')
            at++;
    }
    return at;
}

/* The title and the datum vary, but the third line does not. */
bool plt_recognise(const char *text) {
    static const char third[] = "Altitude is in Feet";
    return string_starts_in_any_case(text + skip_lines(text, 2), third);
}

static bool read_row(Decimals *decimals, const Fields *f) {
    Reading *r = decimals->r;
    if (field_is(fields_get(f, STARTS_CURVE), "1", 1))
        reading_end_curve(r);
    r->has_z = r->has_z || cell_kind(fields_get(f, ALTITUDE)) == CELL_NUMBER;
    Point vertex = {0};
    return decimals_read(&vertex.y, decimals, fields_get(f, LATITUDE)) &&
           decimals_read(&vertex.x, decimals, fields_get(f, LONGITUDE)) && reading_add(r, vertex);
}

bool plt_read(Reading *r) {
    Fields f = {.delimiter = ','};
    Decimals decimals = {.r = r};
    size_t start = skip_lines(r->source->text, HEADING_LINES);
    fields_seek(&f, (Place){.source = r->source, .line = HEADING_LINES + 1, .start = start});
    r->geographic = true;
    bool read = true;
    while (read && fields_next(&f))
        read = read_row(&decimals, &f);
    if (f.overfull > 0)
        read = text_fail(r->error, "%s:%zu: error: this line is too long for a track's row",
                         r->source->name, f.overfull);
    VEC_CLEAR(f.at);
    decimals_clear(&decimals);
    return read;
}
