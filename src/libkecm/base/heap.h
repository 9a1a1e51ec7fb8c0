/*
 * A ranking as a binary heap, with the least key in its first item. A key cannot be lowered: push
 * the item again, and skip the stale one when it comes out.
 */
#ifndef KECM_BASE_HEAP_H
#define KECM_BASE_HEAP_H

#include "base/lists.h"

/* A file that wants ties broken defines this before it includes any header. */
#ifndef KECM_HEAP_PREFERS
#define KECM_HEAP_PREFERS(a, b) ((a).key < (b).key)
#endif

/* Puts the item into the hole, or as far above it as its key belongs. */
static inline void kecm_heap_lift(kecm_ranked *items, size_t hole, kecm_ranked item) {
    for (; hole > 0 && KECM_HEAP_PREFERS(item, items[(hole - 1) / 2]); hole = (hole - 1) / 2) {
        items[hole] = items[(hole - 1) / 2];
    }
    items[hole] = item;
}

static inline bool kecm_heap_push(const kecm_host *host, kecm_ranking *heap, kecm_ranked item) {
    if (!kecm_push_ranked(host, heap, item)) {
        return false;
    }
    kecm_heap_lift(heap->items, heap->count - 1, item);
    return true;
}

/* The hole sinks all the way before the last item fills it, which spares a branch at each level. */
static inline kecm_ranked kecm_heap_pop(kecm_ranking *heap) {
    assert(heap->count > 0);
    kecm_ranked *items = heap->items;
    const kecm_ranked least = items[0];
    const size_t last = --heap->count;
    size_t hole = 0;
    for (size_t child = 1; child < last; child = 2 * hole + 1) {
        child += KECM_HEAP_PREFERS(items[child + 1], items[child]);
        items[hole] = items[child];
        hole = child;
    }
    kecm_heap_lift(items, hole, items[last]);
    return least;
}

#endif
