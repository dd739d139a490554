/* What every part of the checker uses: the two ways to fail, memory, and the certificate as words.
 *
 * Any failure ends the program at once, so no function returns an error. Each call of `require`
 * names its rule in docs/certificates.md. */
#ifndef BELAY_CHECK_BASE_H
#define BELAY_CHECK_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The index of nothing, or a bound that is not known. */
#define NONE SIZE_MAX

/* ---- failure.c ---- */

/* Where the checker is, for its messages. */
typedef struct {
    const char *file;
    size_t line;
} Whereabouts;

extern Whereabouts whereabouts;

/* Exit 1: the certificate does not prove its claim. */
_Noreturn void reject(const char *rule, const char *message);
/* Exit 2: the checker cannot tell. */
_Noreturn void give_up(const char *message);

static inline void require(bool condition, const char *rule, const char *message) {
    if (!condition)
        reject(rule, message);
}

/* ---- memory.c ---- */

/* Zeroed room for `count` items. */
void *allocate(size_t count, size_t size) __attribute__((returns_nonnull));
/* Room for item `length` of an array that is only ever grown by this function, one by one. */
void *extend(void *items, size_t length, size_t size) __attribute__((returns_nonnull));
void discard(void *items);

typedef struct {
    size_t count, *at;
} List;

void list_add(List *list, size_t item);
/* -1, 0 or 1, as a is less than b, equal or greater. */
int compare_counts(size_t a, size_t b);

/* ---- reader.c ---- */

/* Counts and weights are at most this, so a product of two, or a sum of that many, fits 64 bits. */
#define MAX_COUNT (UINT64_C(1) << 31)

void open_certificate(const char *path);

const char *read_word(void);
/* Reads the next word if it is this one. */
bool accept_word(const char *word);
/* Reads the next word if it is one of these, and returns its index; or else `count`. */
size_t accept_one_of(const char *const *words, size_t count);
void expect_word(const char *word);
void expect_end(void);
size_t parse_count(const char *digits);
size_t read_count(void);
/* A count of items that follow, which the rest of the file must have room for. */
size_t read_length(void);

#endif
