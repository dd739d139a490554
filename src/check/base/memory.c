#include <stdlib.h>

#include "check/base/base.h"

void *allocate(size_t count, size_t size) {
    void *items = calloc(count ? count : 1, size ? size : 1);
    if (!items)
        give_up("out of memory");
    return items;
}

void *extend(void *items, size_t length, size_t size) {
    bool is_full = (length & (length - 1)) == 0; /* capacities are powers of two */
    if (items && !is_full)
        return items;
    items = realloc(items, (length ? 2 * length : 1) * size);
    if (!items)
        give_up("out of memory");
    return items;
}

void discard(void *items) {
    free(items);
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
