/* Seeded random numbers that are the same on every machine. */
#ifndef BELAY_BASE_RANDOM_H
#define BELAY_BASE_RANDOM_H

#include <assert.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint64_t state;
} Random;

/* Mixes the bits of a word, so that near values give unrelated ones. */
static inline uint64_t random_scramble(uint64_t x) {
    x = (x ^ x >> 31) * UINT64_C(0x9E3779B97F4A7C15) + 1;
    x = (x ^ x >> 29) * UINT64_C(0xD6E8FEB86659FD93);
    return x ^ x >> 32;
}

/* For telling texts apart, not against an adversary. The closing NUL is hashed too, so that "ab"
 * and then "c" differs from "a" and then "bc". */
static inline uint64_t random_hash(uint64_t hash, const char *text) {
    for (; *text != '\0'; text++)
        hash = random_scramble(hash + (unsigned char)*text);
    return random_scramble(hash);
}

/* Each item of a batch has a stream of its own, so it does not depend on the others. */
static inline Random random_stream(uint64_t seed, uint64_t item) {
    return (Random){random_scramble(random_scramble(seed) + item)};
}

/* From low to high, inclusive. */
static inline int random_int(Random *random, int low, int high) {
    assert(low <= high);
    random->state++;
    return low + (int)(random_scramble(random->state) % (uint64_t)(high - low + 1));
}

/* From 0, and less than the count. */
static inline size_t random_below(Random *random, size_t count) {
    assert(count > 0);
    random->state++;
    return (size_t)(random_scramble(random->state) % count);
}

/* From 0, and less than 1. */
static inline double random_share(Random *random) {
    enum { STEPS = 1 << 30 };
    return (double)random_below(random, STEPS) / STEPS;
}

#endif
