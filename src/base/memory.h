/* Allocation and growable arrays.
 *
 * All memory comes from FLINT's allocator, and nothing here returns NULL. When it runs out, a guard
 * gives the work up; see guard.h. Under none, what happens is up to that allocator. */
#ifndef BELAY_BASE_MEMORY_H
#define BELAY_BASE_MEMORY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The index of nothing. */
#define NONE SIZE_MAX

#define MIN_OF(a, b) ((a) < (b) ? (a) : (b))
#define MAX_OF(a, b) ((a) > (b) ? (a) : (b))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Room for `count` items, zeroed. */
void *mem_alloc(size_t count, size_t size) __attribute__((returns_nonnull));
/* The same, but not zeroed. */
void *mem_alloc_raw(size_t count, size_t size) __attribute__((returns_nonnull));
void *mem_copy(const void *items, size_t count, size_t size) __attribute__((returns_nonnull));
void *mem_resize(void *items, size_t count, size_t size) __attribute__((returns_nonnull));
void mem_free(void *items);
/* Does whatever is done when memory runs out, for a library that has its own allocator. */
void mem_exhausted(void);

/* Room for `needed` items. The capacity at least doubles when it grows, so that pushing n items one
 * by one copies fewer than 2n. The new room is not zeroed. */
static inline void *mem_grow(void *items, size_t *capacity, size_t needed, size_t size) {
    if (items && needed <= *capacity)
        return items;
    *capacity = MAX_OF(MAX_OF(needed, 4), 2 * *capacity);
    return mem_resize(items, *capacity, size);
}

/* qsort, which also takes an empty array that was never allocated. */
void mem_sort(void *items, size_t count, size_t size, int (*compare)(const void *, const void *));

/* A growable array; {0} is the empty one. The macros evaluate `vec` more than once. */
#define VEC(type)                                                                                  \
    struct {                                                                                       \
        type *at; /* NOLINT(bugprone-macro-parentheses) */                                         \
        size_t len, cap;                                                                           \
    }

#define VEC_RESERVE(vec, needed)                                                                   \
    ((vec).at = mem_grow((vec).at, &(vec).cap, (needed), sizeof *(vec).at))

/* The item must not itself push onto `vec`. */
#define VEC_PUSH(vec, ...)                                                                         \
    (VEC_RESERVE(vec, (vec).len + 1), (vec).at[(vec).len] = (__VA_ARGS__), (void)(vec).len++)

#define VEC_LAST(vec) ((vec).at[(vec).len - 1])
#define VEC_SORT(vec, compare) mem_sort((vec).at, (vec).len, sizeof *(vec).at, (compare))
#define VEC_CLEAR(vec) (mem_free((vec).at), (vec).at = NULL, (void)((vec).len = (vec).cap = 0))

typedef VEC(size_t) Indices;

/* Sorts the indices and drops repeats. */
void indices_normalise(Indices *indices);
/* How many of the sorted indices are less than `value`. */
size_t indices_lower_bound(const Indices *indices, size_t value);

/* Many allocations with one lifetime; {0} is the empty arena. They are zeroed, and are cut from the
 * newest block, one after the other. Nothing moves, and nothing is freed before arena_clear. */
typedef struct {
    VEC(void *) blocks;
    char *next;   /* the unused end of the newest block */
    size_t room;  /* its length */
    size_t bytes; /* handed out so far */
} Arena;

void *arena_alloc(Arena *arena, size_t count, size_t size) __attribute__((returns_nonnull));
void *arena_copy(Arena *arena, const void *items, size_t count, size_t size);
char *arena_string(Arena *arena, const char *text, size_t length);
/* Takes over a block from mem_alloc or its kin, and frees it with the rest. */
void arena_adopt(Arena *arena, void *block);
void arena_clear(Arena *arena);

#endif
