/*
 * One array of 16-byte cells that holds the spanner's witnesses.
 *
 * A witness is a block of adjacent cells, known by its first. Blocks come in two sizes for each
 * power of two, and a freed one waits for the next of its size. So the pool stops growing once the
 * network does, and an event seldom calls the allocator.
 */
#ifndef KECM_SPANNER_POOL_H
#define KECM_SPANNER_POOL_H

#include "base/host.h"

/* The first cell of a witness. Its uses follow: detour by detour, each from the lower end. */
typedef struct kecm_witness {
    uint32_t owner; /* the link that the detours replace */
    uint32_t older; /* the owner's next witness at this level, or KECM_NONE */
    uint32_t use_count;
    uint32_t broken; /* how many of the uses are of links that are not available */
} kecm_witness;

/* One link of a detour. All uses of a link form a doubly linked list. */
typedef struct kecm_use {
    uint32_t link;
    uint32_t witness;
    uint32_t previous;
    uint32_t next;
} kecm_use;

typedef union kecm_cell {
    kecm_witness witness;
    kecm_use use;
    uint32_t next_free;
} kecm_cell;

/* Starts zeroed. No block starts at cell 0, so 0 ends a list of free blocks. */
typedef struct kecm_pool {
    kecm_cell *cells;
    uint32_t count;
    uint32_t first_free[64]; /* by size */
} kecm_pool;

/* Returns a block for `count` cells, or KECM_NONE if memory runs out. The cells may move. */
uint32_t kecm_pool_take(kecm_pool *pool, const kecm_host *host, uint32_t count);

void kecm_pool_give_back(kecm_pool *pool, uint32_t block, uint32_t count);

#endif
