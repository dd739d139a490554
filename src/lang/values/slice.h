/* The arrays that values are made of. */
#ifndef BELAY_LANG_VALUES_SLICE_H
#define BELAY_LANG_VALUES_SLICE_H

#include "base/memory.h"

/* An array that shares storage with the arrays it was made from. Appending to the newest one takes
 * no copy, so a loop that extends a curve is linear. {0} is empty. */
typedef struct {
    void *at;
    size_t len;
    struct SliceRoom *room; /* NULL if it only borrows its items */
} Slice;

/* `size` is that of one item. No other slice changes. */
void slice_append(Slice *slice, Arena *arena, const void *items, size_t count, size_t size);
/* Gives an empty slice room for just so many items, where growing would take more. */
void slice_reserve(Slice *slice, Arena *arena, size_t capacity, size_t size);

#endif
