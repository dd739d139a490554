#include "base/ledger.h"

#include <assert.h>
#include <stdlib.h>

enum { FIRST_SIZE = 256 };

/* 2^64 over the golden ratio. It spreads addresses that lie in a row. */
#define SPREAD UINT64_C(0x9E3779B97F4A7C15)

static size_t home_of(const Ledger *ledger, uintptr_t address) {
    return (size_t)(((uint64_t)address * SPREAD) >> 32) & (ledger->size - 1);
}

static size_t slot_after(const Ledger *ledger, size_t slot) {
    return (slot + 1) & (ledger->size - 1);
}

/* The steps from one slot to another, round the end if need be. */
static size_t steps_between(const Ledger *ledger, size_t from, size_t to) {
    return (to - from) & (ledger->size - 1);
}

static void put(Ledger *ledger, void *block) {
    assert(block && ledger->count < ledger->size);
    size_t slot = home_of(ledger, (uintptr_t)block);
    while (ledger->slots[slot])
        slot = slot_after(ledger, slot);
    ledger->slots[slot] = block;
    ledger->count++;
}

/* Its own memory comes straight from the system, so that a lack of it is only a return value. */
static bool grow(Ledger *ledger) {
    Ledger larger = {.size = ledger->size == 0 ? FIRST_SIZE : 2 * ledger->size};
    larger.slots = calloc(larger.size, sizeof *larger.slots);
    if (!larger.slots)
        return false;
    for (size_t slot = 0; slot < ledger->size; slot++)
        if (ledger->slots[slot])
            put(&larger, ledger->slots[slot]);
    free(ledger->slots);
    *ledger = larger;
    return true;
}

bool ledger_add(Ledger *ledger, void *block) {
    if (2 * ledger->count >= ledger->size && !grow(ledger))
        return false;
    put(ledger, block);
    return true;
}

/* A search stops at a free slot, so each block that was put beyond the gap must move back into it.
 */
static void close_gap(Ledger *ledger, size_t gap) {
    for (size_t slot = slot_after(ledger, gap); ledger->slots[slot];
         slot = slot_after(ledger, slot)) {
        size_t home = home_of(ledger, (uintptr_t)ledger->slots[slot]);
        if (steps_between(ledger, home, slot) >= steps_between(ledger, gap, slot)) {
            ledger->slots[gap] = ledger->slots[slot];
            gap = slot;
        }
    }
    ledger->slots[gap] = NULL;
}

void ledger_remove(Ledger *ledger, uintptr_t address) {
    if (ledger->count == 0)
        return;
    size_t slot = home_of(ledger, address);
    while (ledger->slots[slot] && (uintptr_t)ledger->slots[slot] != address)
        slot = slot_after(ledger, slot);
    if (!ledger->slots[slot])
        return;
    close_gap(ledger, slot);
    ledger->count--;
}

void ledger_clear(Ledger *ledger, void (*release)(void *block)) {
    for (size_t slot = 0; release && slot < ledger->size; slot++)
        if (ledger->slots[slot])
            release(ledger->slots[slot]);
    free(ledger->slots);
    *ledger = (Ledger){0};
}
