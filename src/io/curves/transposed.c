#include "io/curves/transposed.h"

#include "io/curves/decimals.h"
#include "io/table/cells.h"
#include "io/table/names.h"

static bool fail_lines(const Reading *r, Place place) {
    return place_fail(r->error, place, "--rows needs just two lines, with as many numbers each");
}

/* Both lines have as many fields. */
static bool read_pairs(Decimals *decimals, const Places *first, const Places *second) {
    Reading *r = decimals->r;
    Place labels[] = {first->at[0], second->at[0]};
    NamedPair named = {0};
    if (cell_kind(labels[0]) == CELL_TEXT)
        named = names_find_pair(&(Places){.at = labels, .len = 2});
    bool has_y_first = named.ways > 0 && named.at[AXIS_X] == 1;
    const Places *xs = has_y_first ? second : first, *ys = has_y_first ? first : second;
    r->geographic = named.geographic;
    for (size_t i = named.ways > 0 ? 1 : 0; i < xs->len; i++) {
        Point vertex = {0};
        if (!decimals_read(&vertex.x, decimals, xs->at[i]) ||
            !decimals_read(&vertex.y, decimals, ys->at[i]) || !reading_add(r, vertex))
            return false;
    }
    return true;
}

static bool read_second(Decimals *decimals, Outline *o, const Places *first) {
    const Reading *r = decimals->r;
    if (!outline_next(o))
        return text_fail(r->error, "%s: --rows needs a second line, with every y", r->source->name);
    if (o->fields.at.len != first->len)
        return fail_lines(r, o->fields.at.at[0]);
    if (!read_pairs(decimals, first, &o->fields.at))
        return false;
    if (outline_next(o))
        return fail_lines(r, o->fields.at.at[0]);
    return decimals_are_clear(decimals, o->fields.delimiter);
}

bool transposed_read(Reading *r, Outline *o) {
    Decimals decimals = {.r = r};
    outline_restart(o);
    outline_next(o);
    Places first = o->fields.at;
    o->fields.at = (Places){0};
    bool read = read_second(&decimals, o, &first);
    VEC_CLEAR(first);
    decimals_clear(&decimals);
    return read;
}
