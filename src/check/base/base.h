/* What every part of the checker uses: the ways to fail, memory, and the certificate as words.
 *
 * Any failure ends the program at once, so no function returns an error. Each call of `require`
 * names its rule in docs/certificates.md, and is a check in every build.
 *
 * An `assert` is never a check of the certificate, and a release has none. It states what earlier
 * calls of `require`, or the way a thing was built, have already made sure of. */
#ifndef BELAY_CHECK_BASE_H
#define BELAY_CHECK_BASE_H

#include <assert.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

/* The index of nothing, or a bound that is not known. */
#define NONE SIZE_MAX

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* A limit is named once, beside the code that keeps it. If its message says how large it is, it is
 * a macro of plain digits, which the message quotes. docs/limits.md lists them all. Passing a limit
 * ends in `give_up`, so no limit bears on what is accepted as true. */
#define THOUSAND ((size_t)1000)
#define MILLION ((size_t)1000000)
#define MIB ((size_t)1 << 20)
#define QUOTED(limit) QUOTED_AS_WRITTEN(limit)
#define QUOTED_AS_WRITTEN(digits) #digits
#define QUOTED_THOUSANDS(thousands) QUOTED(thousands) ",000"
#define QUOTED_MILLIONS(millions) QUOTED(millions) ",000,000"

/* ---- failure.c ---- */

enum { EXIT_REJECTED = 1, EXIT_NOT_CHECKED = 2, EXIT_OUT_OF_TIME = 3 };

/* Where the checker is, for its messages. */
typedef struct {
    const char *file;
    size_t line;
    const char *claim; /* the place and label of the conclusion in hand, or NULL */
} Whereabouts;

extern Whereabouts whereabouts;

/* Exit 1: the certificate does not prove its claim. */
_Noreturn void reject(const char *rule, const char *message);
/* Exit 2: the checker cannot tell. */
_Noreturn void give_up(const char *message);
/* Exit 3, once this much time has passed. */
void stop_after(double seconds);

/* Only a build for the tests has this, to show that each rule is needed. */
bool is_switched_off(const char *rule);

static inline void require(bool condition, const char *rule, const char *message) {
#ifdef CHECK_WITH_SWITCHES
    if (is_switched_off(rule))
        return;
#endif
    if (!condition)
        reject(rule, message);
}

/* ---- memory.c ---- */

/* Zeroed room for `count` items. */
void *allocate(size_t count, size_t size) __attribute__((returns_nonnull));
/* Room for item `length` of an array that is only ever grown by this function, one by one. The new
 * room is not zeroed. The array stays in the region in which it was first allocated. */
void *extend(void *items, size_t length, size_t size) __attribute__((returns_nonnull));
void discard(void *items);
/* Closing a region discards all that was allocated since it was opened. */
void *open_region(void);
void close_region(void *region);
/* For memory from elsewhere, which is NULL if there was none. */
void *or_give_up(void *memory) __attribute__((returns_nonnull));

/* {0} is the empty list. */
typedef struct {
    size_t count, *at;
} List;

void list_add(List *list, size_t item);
/* -1, 0 or 1, as a is less than b, equal or greater. */
int compare_counts(size_t a, size_t b);

static inline size_t lesser_count(size_t a, size_t b) {
    return a < b ? a : b;
}

static inline size_t greater_count(size_t a, size_t b) {
    return a > b ? a : b;
}

/* ---- buffer.c: nothing is printed until it is verified ---- */

typedef struct {
    FILE *stream;
    char *text;
    size_t length;
} Buffer;

FILE *open_buffer(Buffer *buffer);
/* Returns what was written, as if from `allocate`. */
const char *close_buffer(Buffer *buffer);

/* ---- load.c ---- */

/* The bytes of a file, or of standard input for "-", unpacked if they are gzip or xz. A NUL
 * follows. */
char *load_file(size_t *length, const char *path);

/* ---- reader.c ---- */

/* Counts and weights are at most this, so a product of two, or a sum of that many, fits 64 bits.
 * It is a rule of the format, and no limit of this checker. */
#define MAX_COUNT (UINT64_C(1) << 31)

void open_certificate(const char *path);
/* Reads from this text instead, and cuts it up in doing so. */
void open_text(char *text, size_t length);

const char *read_word(void);
/* Reads the next word if it is this one. */
bool accept_word(const char *word);
/* Reads the next word if it is one of these, and returns its index; or else `count`. */
size_t accept_one_of(const char *const *words, size_t count);
void expect_word(const char *word);
void expect_nothing_more(void);
size_t parse_count(const char *digits);
size_t read_count(void);
/* A count of items that follow, which the rest of the file must have room for. */
size_t read_length(void);
/* The k of a distance, from 1 up. It is only ever compared, so it may be larger than a count. */
uint64_t read_k(void);
/* A count below `limit`. */
size_t read_index(size_t limit);
/* A text in quotes, which has no control character and so cannot start a line of the output. */
const char *read_text(void);

#endif
