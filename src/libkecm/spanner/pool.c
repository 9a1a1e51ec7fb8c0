#include "spanner/pool.h"

#include "base/numbers.h"

/* Four cells fill a cache line. */
enum {
    LINE = 4
};

/* The sizes are 4, 8, 12, 16, 24, 32, 48 and so on. */
static uint32_t size_of_class(uint32_t size_class) {
    return size_class == 0 ? LINE : (3 - size_class % 2) * LINE << (size_class - 1) / 2;
}

static uint32_t class_of(uint32_t count) {
    uint32_t size_class = 0;
    while (size_of_class(size_class) < count) {
        size_class++;
    }
    return size_class;
}

uint32_t kecm_pool_take(kecm_pool *pool, const kecm_host *host, uint32_t count) {
    const uint32_t size_class = class_of(count);
    uint32_t block = pool->first_free[size_class];
    if (block != 0) {
        pool->first_free[size_class] = pool->cells[block].next_free;
        return block;
    }
    block = kecm_max(pool->count, LINE);
    const uint64_t end = (uint64_t)block + size_of_class(size_class);
    if (end >= KECM_NONE || !KECM_RESERVE(host, pool->cells, end)) {
        return KECM_NONE;
    }
    pool->count = (uint32_t)end;
    return block;
}

void kecm_pool_give_back(kecm_pool *pool, uint32_t block, uint32_t count) {
    uint32_t *first = &pool->first_free[class_of(count)];
    pool->cells[block].next_free = *first;
    *first = block;
}
