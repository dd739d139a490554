#include "lang/values/slice.h"

#include <assert.h>
#include <string.h>

/* The storage that some slices share. Each of them sees a prefix of the items that are used. */
struct SliceRoom {
    size_t used, capacity;
};

static inline bool slice_is_sound(const Slice *slice) {
    const struct SliceRoom *room = slice->room;
    return !room || (slice->len <= room->used && room->used <= room->capacity);
}

/* Only the longest slice of a room may grow there. Any other would overwrite a longer one. */
static bool can_grow_in_place(const Slice *slice, size_t count) {
    const struct SliceRoom *room = slice->room;
    return room && room->used == slice->len && room->capacity >= slice->len + count;
}

static void move_to_new_room(Slice *slice, Arena *arena, size_t capacity, size_t size) {
    slice->room = arena_alloc(arena, 1, sizeof *slice->room);
    slice->room->capacity = capacity;
    void *moved = arena_alloc(arena, capacity, size);
    if (slice->len > 0)
        memcpy(moved, slice->at, slice->len * size);
    slice->at = moved;
}

void slice_reserve(Slice *slice, Arena *arena, size_t capacity, size_t size) {
    assert(slice->len == 0);
    move_to_new_room(slice, arena, capacity, size);
}

void slice_append(Slice *slice, Arena *arena, const void *items, size_t count, size_t size) {
    assert(slice_is_sound(slice));
    if (count == 0)
        return;
    if (!can_grow_in_place(slice, count))
        move_to_new_room(slice, arena, 2 * slice->len + count, size);
    memcpy((char *)slice->at + slice->len * size, items, count * size);
    slice->len += count;
    slice->room->used = slice->len;
}
