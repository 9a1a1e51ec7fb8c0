/* Union-find, as an array of parents. */
#ifndef KECM_CLI_DISJOINT_SETS_H
#define KECM_CLI_DISJOINT_SETS_H

#include "base/memory.h"

#include <stdbool.h>
#include <stdint.h>

/* The caller frees the array. */
static inline uint32_t *make_singletons(size_t count) {
    uint32_t *parents = allocate(count, sizeof *parents);
    for (uint32_t item = 0; item < count; item++) {
        parents[item] = item;
    }
    return parents;
}

static inline uint32_t find_root(uint32_t *parents, uint32_t item) {
    while (parents[item] != item) {
        parents[item] = parents[parents[item]];
        item = parents[item];
    }
    return item;
}

/* Returns whether the two were apart. */
static inline bool join_sets(uint32_t *parents, uint32_t one, uint32_t other) {
    const uint32_t roots[] = {find_root(parents, one), find_root(parents, other)};
    parents[roots[0]] = roots[1];
    return roots[0] != roots[1];
}

#endif
