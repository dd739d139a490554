#include "lang/values/curve.h"

#include <assert.h>
#include <string.h>

Curve *curve_new(Arena *arena, const Point *vertices, size_t count) {
    assert(count > 0);
    Curve *curve = arena_alloc(arena, 1, sizeof *curve);
    slice_append(&curve->vertices, arena, vertices, count, sizeof(Point));
    return curve;
}

Curve *curve_copy(Arena *arena, const Curve *curve) {
    Curve *copy = arena_copy(arena, curve, 1, sizeof *curve);
    copy->name = NULL;
    return copy;
}

void curve_add_mark(Arena *arena, Curve *curve, const char *name, Position position) {
    slice_append(&curve->marks, arena, &(Mark){name, position}, 1, sizeof(Mark));
}

size_t curve_find_mark(Position *last, const Curve *curve, const char *name) {
    size_t found = 0;
    for (size_t i = 0; i < curve->marks.len; i++) {
        const Mark *mark = curve_mark(curve, i);
        if (strcmp(mark->name, name) == 0) {
            *last = mark->position;
            found++;
        }
    }
    return found;
}

Chain curve_chain(const Curve *curve) {
    return (Chain){curve->vertices.at, curve->vertices.len};
}

const char *curve_name(const Curve *curve, const char *fallback) {
    return curve->name ? curve->name : fallback;
}
