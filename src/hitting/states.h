/* The states of a sweep, and lists of them. These are its innermost loops, so all is inline. */
#ifndef BELAY_HITTING_STATES_H
#define BELAY_HITTING_STATES_H

#include <assert.h>
#include <string.h>

#include "base/memory.h"

enum { WORD_BITS = 64 };

/* A choice among the sites so far. Its size is that of the list that it is in. */
typedef struct {
    uint64_t chosen;  /* how many sites */
    uint64_t waste;   /* the weight that they could have carried, less that of the rows they hit */
    uint64_t trace;   /* the last of them, as an index of the sweep's choices, or NONE */
    uint64_t waiting; /* the number of bits set */
    uint64_t rows[];  /* by slot: the open rows that none of them hits */
} State;

typedef struct {
    size_t words; /* of each state's rows */
    size_t count;
    VEC(uint64_t) store;
} States;

static inline bool bits_have(const uint64_t *bits, size_t slot) {
    return (bits[slot / WORD_BITS] >> slot % WORD_BITS & 1) != 0;
}

static inline void bits_add(uint64_t *bits, size_t slot) {
    bits[slot / WORD_BITS] |= UINT64_C(1) << slot % WORD_BITS;
}

static inline void bits_remove(uint64_t *bits, size_t slot) {
    bits[slot / WORD_BITS] &= ~(UINT64_C(1) << slot % WORD_BITS);
}

static inline bool bits_meet(const uint64_t *a, const uint64_t *b, size_t words) {
    for (size_t w = 0; w < words; w++)
        if ((a[w] & b[w]) != 0)
            return true;
    return false;
}

static inline bool bits_are_among(const uint64_t *few, const uint64_t *many, size_t words) {
    for (size_t w = 0; w < words; w++)
        if ((few[w] & ~many[w]) != 0)
            return false;
    return true;
}

/* The lowest slot among some bits, not none, of the word with this index. */
static inline size_t lowest_slot(uint64_t word, size_t index) {
    return WORD_BITS * index + (size_t)__builtin_ctzll(word);
}

static inline size_t states_stride(const States *list) {
    return sizeof(State) / sizeof(uint64_t) + list->words;
}

static inline State *states_at(const States *list, size_t i) {
    assert(i < list->count);
    return (State *)(list->store.at + i * states_stride(list));
}

/* Overwrites a state of the list with a copy of any other. */
static inline void states_set(const States *list, size_t i, const State *state) {
    memmove(states_at(list, i), state, states_stride(list) * sizeof(uint64_t));
}

/* Appends a copy of a state of another list, and returns it. */
static inline State *states_append(States *list, const State *state) {
    list->count++;
    VEC_RESERVE(list->store, list->count * states_stride(list));
    states_set(list, list->count - 1, state);
    return states_at(list, list->count - 1);
}

/* The most promising come first: the fewest sites, then the fewest waiting rows. */
static inline int state_compare(const void *left, const void *right) {
    const State *a = left, *b = right;
    if (a->chosen != b->chosen)
        return a->chosen < b->chosen ? -1 : 1;
    if (a->waiting != b->waiting)
        return a->waiting < b->waiting ? -1 : 1;
    if (a->trace != b->trace)
        return a->trace < b->trace ? -1 : 1;
    return 0;
}

static inline void states_sort(States *list) {
    mem_sort(list->store.at, list->count, states_stride(list) * sizeof(uint64_t), state_compare);
}

/* Whether one of the first `count` states, none of which may have more sites, waits only for rows
 * that this one does. The latest are the most alike, so they are tried first. */
static inline bool states_outdo(const States *list, size_t count, const State *state) {
    for (size_t i = count; i-- > 0;)
        if (bits_are_among(states_at(list, i)->rows, state->rows, list->words))
            return true;
    return false;
}

#endif
