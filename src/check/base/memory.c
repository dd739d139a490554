/* Blocks are kept in a list, newest first, so that all those of one statement can go at once. */
#include <stdlib.h>

#include "check/base/base.h"

typedef struct Block {
    _Alignas(max_align_t) struct Block *older;
    struct Block *newer;
} Block;

static Block newest = {&newest, &newest}; /* stands at both ends of the list */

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
    block->older->newer = block->newer->older = block;
    return block + 1;
}

void *allocate(size_t count, size_t size) {
    Block *block = or_give_up(calloc(1, bytes_for(count, size)));
    *block = (Block){newest.older, &newest};
    return link_block(block);
}

void *extend(void *items, size_t length, size_t size) {
    bool is_full = (length & (length - 1)) == 0; /* capacities are powers of two */
    if (!items)
        return allocate(1, size);
    if (!is_full || length == 0)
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
    for (Block *block = newest.older; block != block_of(region);) {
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
