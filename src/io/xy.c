#include "io/xy.h"

#include <string.h>

#include "base/file.h"
#include "base/source.h"

static const char blanks[] = " \t";

static bool read_coordinate(Real *result, RealPool *pool, Place *place, Text *error) {
    const char *text = place->source->text;
    place->start = place->end + strspn(text + place->end, blanks);
    place->end = place->start + strcspn(text + place->start, " \t\n#");
    if (place->start == place->end)
        return place_fail(error, *place, "expected two numbers on the line, x and y");
    bool unicode_minus = strncmp(text + place->start, "\xE2\x88\x92", 3) == 0;
    size_t start = place->start + (unicode_minus ? 3 : 0);
    *result = real_parse_decimal(pool, text + start, place->end - start);
    if (!*result || real_pool_fault(pool) || (unicode_minus && strchr("+-", text[start])))
        return place_fail(error, *place, "expected a decimal number, such as -1.25 or 3e-2");
    *result = unicode_minus ? real_neg(*result) : *result;
    return true;
}

static bool read_lines(Points *vertices, RealPool *pool, const Source *source, Text *error) {
    const char *text = source->text;
    for (Place place = {source, 1, 0, 0}; text[place.end]; place.line++) {
        if (!strchr("\n#", text[place.end + strspn(text + place.end, blanks)])) {
            Point vertex = {0};
            if (!read_coordinate(&vertex.x, pool, &place, error) ||
                !read_coordinate(&vertex.y, pool, &place, error))
                return false;
            place.start = place.end += strspn(text + place.end, blanks);
            if (!strchr("\n#", text[place.end]))
                return place_fail(error, place, "expected only two numbers on the line, x and y");
            VEC_PUSH(*vertices, vertex);
        }
        place.end += strcspn(text + place.end, "\n");
        place.end += text[place.end] == '\n';
    }
    return vertices->len > 0 || text_fail(error, "%s: the curve has no vertices", source->name);
}

bool xy_read(Points *vertices, RealPool *pool, const char *path, Text *error) {
    Text contents = {0};
    bool read = file_read_text(&contents, path, error) &&
                read_lines(vertices, pool, &(Source){path, contents.at}, error);
    text_clear(&contents);
    return read;
}
