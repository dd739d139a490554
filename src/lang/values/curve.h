/* A curve of the language: a chain, with named positions on it. */
#ifndef BELAY_LANG_VALUES_CURVE_H
#define BELAY_LANG_VALUES_CURVE_H

#include <assert.h>

#include "geometry/chain.h"
#include "lang/values/slice.h"

typedef struct {
    const char *name;
    Position position;
} Mark;

typedef struct {
    Slice vertices;   /* of Point; never empty */
    Slice marks;      /* of Mark */
    const char *name; /* that it was first given, for messages, or NULL */
} Curve;

/* A new curve may be changed until it becomes a value. This one has its own vertices. */
Curve *curve_new(Arena *arena, const Point *vertices, size_t count);
/* The copy has no name. It shares its vertices and marks, so it may only be extended. */
Curve *curve_copy(Arena *arena, const Curve *curve);
void curve_add_mark(Arena *arena, Curve *curve, const char *name, Position position);

static inline const Mark *curve_mark(const Curve *curve, size_t index) {
    assert(index < curve->marks.len);
    return (const Mark *)curve->marks.at + index;
}

/* Only for a new curve that has its own vertices. */
static inline Point *curve_vertices(Curve *curve) {
    return curve->vertices.at;
}

/* How many marks have the name. If any has, `last` gets the position of the last. */
size_t curve_find_mark(Position *last, const Curve *curve, const char *name);
Chain curve_chain(const Curve *curve);
/* Its name, or the fallback. */
const char *curve_name(const Curve *curve, const char *fallback);

#endif
