/* A set of blocks of memory, by address, so that all can be freed without a walk through the
 * structures that they form. An address may stand twice, for a moment in which one thread has had a
 * block moved and another has been given its old place. */
#ifndef BELAY_BASE_LEDGER_H
#define BELAY_BASE_LEDGER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* {0} is the empty ledger. It is a hash table with linear probing, and at most half full. */
typedef struct {
    void **slots; /* NULL marks a free one */
    size_t size;  /* 0, or a power of two */
    size_t count;
} Ledger;

/* False if there is no memory for that. */
bool ledger_add(Ledger *ledger, void *block);
/* Does nothing for an address that is not there. */
void ledger_remove(Ledger *ledger, uintptr_t address);
/* Empties the ledger, and passes each block to `release` unless that is NULL. */
void ledger_clear(Ledger *ledger, void (*release)(void *block));

#endif
