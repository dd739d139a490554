#include "lang/values/slice.h"

#include <string.h>

struct SliceRoom {
    size_t used, capacity;
};

void slice_append(Slice *slice, Arena *arena, const void *items, size_t count, size_t size) {
    if (count == 0)
        return;
    struct SliceRoom *room = slice->room;
    if (!room || room->used != slice->len || room->capacity < slice->len + count) {
        room = slice->room = arena_alloc(arena, 1, sizeof *room);
        room->capacity = 2 * slice->len + count;
        void *moved = arena_alloc(arena, room->capacity, size);
        slice->at = slice->len ? memcpy(moved, slice->at, slice->len * size) : moved;
    }
    memcpy((char *)slice->at + slice->len * size, items, count * size);
    room->used = slice->len += count;
}
