#include "base/memory.h"

#include <assert.h>
#include <stdalign.h>
#include <stdlib.h>
#include <string.h>

#include <flint/flint.h>

#include "base/guard.h"

/* Larger blocks mean fewer allocations, and more memory lying idle in each small arena. */
enum { ARENA_BLOCK = 1 << 16 };

/* No allocator can meet this request, and rounding it up does not overflow. */
#define TOO_MANY_BYTES (SIZE_MAX / 2)

/* Never 0, for which an allocator may return NULL, and FLINT would take that for a failure. */
static size_t bytes_for(size_t count, size_t size) {
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes))
        return TOO_MANY_BYTES;
    return MAX_OF(bytes, 1);
}

/* memcpy, which also takes an empty array that was never allocated. */
static void *copy_bytes(void *to, const void *from, size_t bytes) {
    if (bytes > 0)
        memcpy(to, from, bytes);
    return to;
}

static void *entered(void *block) {
    guard_enter(block);
    return block;
}

void *mem_alloc(size_t count, size_t size) {
    return entered(flint_calloc(bytes_for(count, size), 1));
}

void *mem_alloc_raw(size_t count, size_t size) {
    return entered(flint_malloc(bytes_for(count, size)));
}

void *mem_copy(const void *items, size_t count, size_t size) {
    return copy_bytes(mem_alloc_raw(count, size), items, count * size);
}

/* The old block stays in the ledger until it has moved, since the guard may give up before that. */
void *mem_resize(void *items, size_t count, size_t size) {
    if (!items)
        return mem_alloc_raw(count, size);
    uintptr_t old_address = (uintptr_t)items;
    void *moved = flint_realloc(items, bytes_for(count, size));
    guard_strike(old_address);
    return entered(moved);
}

void mem_free(void *items) {
    if (!items)
        return;
    guard_strike((uintptr_t)items);
    flint_free(items);
}

void mem_exhausted(void) {
    guard_give_up();
    flint_free(flint_malloc(TOO_MANY_BYTES));
}

void mem_sort(void *items, size_t count, size_t size, int (*compare)(const void *, const void *)) {
    if (count > 1)
        qsort(items, count, size, compare);
}

static int compare_indices(const void *left, const void *right) {
    size_t a = *(const size_t *)left, b = *(const size_t *)right;
    if (a < b)
        return -1;
    return a > b ? 1 : 0;
}

void indices_normalise(Indices *indices) {
    VEC_SORT(*indices, compare_indices);
    size_t kept = 0;
    for (size_t i = 0; i < indices->len; i++)
        if (kept == 0 || indices->at[kept - 1] != indices->at[i])
            indices->at[kept++] = indices->at[i];
    indices->len = kept;
}

size_t indices_lower_bound(const Indices *indices, size_t value) {
    size_t low = 0, high = indices->len;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (indices->at[middle] < value)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void *arena_alloc(Arena *arena, size_t count, size_t size) {
    const size_t align = alignof(max_align_t);
    size_t bytes = (bytes_for(count, size) + align - 1) / align * align;
    if (bytes > arena->room) {
        arena->room = MAX_OF(bytes, ARENA_BLOCK);
        arena->next = mem_alloc(arena->room, 1);
        VEC_PUSH(arena->blocks, arena->next);
    }
    void *items = arena->next;
    assert((uintptr_t)items % align == 0);
    arena->bytes += bytes;
    arena->room -= bytes;
    arena->next += bytes;
    return items;
}

void *arena_copy(Arena *arena, const void *items, size_t count, size_t size) {
    return copy_bytes(arena_alloc(arena, count, size), items, count * size);
}

char *arena_string(Arena *arena, const char *text, size_t length) {
    return copy_bytes(arena_alloc(arena, length + 1, 1), text, length); /* zeroed, so it ends */
}

void arena_adopt(Arena *arena, void *block) {
    VEC_PUSH(arena->blocks, block);
}

void arena_clear(Arena *arena) {
    for (size_t i = 0; i < arena->blocks.len; i++)
        mem_free(arena->blocks.at[i]);
    VEC_CLEAR(arena->blocks);
    *arena = (Arena){0};
}
