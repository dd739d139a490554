/* Blocks are kept in a list, newest first, so that all those of one statement can go at once.
 * A region is an empty block that marks a place in the list: all that is newer belongs to it. */
#include <stdlib.h>

#include "check/base/base.h"

/* The items follow this header, which is aligned for any type. */
typedef struct Block {
    _Alignas(max_align_t) struct Block *older;
    struct Block *newer;
} Block;

/* The list is a ring through this block, so that every other has two neighbours. */
static Block anchor = {.older = &anchor, .newer = &anchor};

void *or_give_up(void *memory) {
    if (!memory)
        give_up("out of memory");
    return memory;
}

static size_t bytes_for(size_t count, size_t size) {
    if (size > 0 && count > (SIZE_MAX - sizeof(Block)) / size)
        give_up("out of memory");
    return sizeof(Block) + count * size;
}

static Block *block_of(void *items) {
    return (Block *)items - 1;
}

/* Points its neighbours at a block, and returns its items. */
static void *link_block(Block *block) {
    block->older->newer = block;
    block->newer->older = block;
    return block + 1;
}

void *allocate(size_t count, size_t size) {
    Block *block = or_give_up(calloc(1, bytes_for(count, size)));
    *block = (Block){.older = anchor.older, .newer = &anchor};
    return link_block(block);
}

void *extend(void *items, size_t length, size_t size) {
    if (!items) {
        assert(length == 0);
        return allocate(1, size);
    }
    /* Capacities are powers of two, so the array can only be full if its length is one. */
    bool may_be_full = length > 0 && (length & (length - 1)) == 0;
    if (!may_be_full)
        return items;
    return link_block(or_give_up(realloc(block_of(items), bytes_for(2 * length, size))));
}

void discard(void *items) {
    if (!items)
        return;
    Block *block = block_of(items);
    block->older->newer = block->newer;
    block->newer->older = block->older;
    free(block);
}

void *open_region(void) {
    return allocate(0, 0);
}

void close_region(void *region) {
    Block *block = anchor.older;
    while (block != block_of(region)) {
        assert(block != &anchor); /* or else the region was closed already */
        Block *older = block->older;
        discard(block + 1);
        block = older;
    }
    discard(region);
}

void list_add(List *list, size_t item) {
    list->at = extend(list->at, list->count, sizeof item);
    list->at[list->count++] = item;
}

int compare_counts(size_t a, size_t b) {
    if (a == b)
        return 0;
    return a < b ? -1 : 1;
}
