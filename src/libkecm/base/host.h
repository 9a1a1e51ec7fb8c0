/*
 * What the calling program provides: memory, and the patience for a long call.
 *
 * Throughout the library, a function that allocates or counts work returns false when either runs
 * out, and leaves its structure as it was. The variable `ok` carries that result.
 *
 * Each array remembers its own size, so a NULL pointer is an empty array and no owner keeps a
 * capacity.
 */
#ifndef KECM_BASE_HOST_H
#define KECM_BASE_HOST_H

#include <assert.h>
#include <kecm/kecm.h>
#include <string.h>

typedef struct kecm_host {
    kecm_alloc_fn alloc; /* NULL for the C library's */
    void *user;
    struct kecm_progress *progress; /* during a long call that has a callback; otherwise NULL */
} kecm_host;

/* Stands just before each array. Its size keeps the allocator's alignment. */
typedef struct kecm_array_header {
    uint64_t bytes;  /* of the array */
    uint64_t offset; /* of the array within its block */
} kecm_array_header;

static inline kecm_array_header kecm_header_of(const void *array) {
    kecm_array_header found = {0, 0};
    if (array != NULL) {
        memcpy(&found, (const char *)array - sizeof found, sizeof found);
    }
    return found;
}

/* The part of kecm_reserve() that allocates. */
bool kecm_grow(const kecm_host *host, void *address, uint64_t needed);

/*
 * Makes the array whose pointer is stored at `address` hold at least `count` items, keeping its
 * contents. The first allocation is exact and later ones grow by half. New items are not cleared.
 * Large arrays start on a cache line.
 */
static inline bool kecm_reserve(const kecm_host *host, void *address, uint64_t count,
                                size_t item_size) {
#ifndef __clang_analyzer__ /* it loses track of a pointer that is read through memcpy */
    void *array = NULL;
    memcpy((void *)&array, address, sizeof array);
    if (array != NULL && count * item_size <= kecm_header_of(array).bytes) {
        return true;
    }
#endif
    /* The library's limits keep counts below 2^48, so the product cannot overflow. */
    return kecm_grow(host, address, count * item_size);
}

/* For assertions: whether room for `count` items was reserved. */
#define KECM_HAS_ROOM(array, count) ((count) * sizeof *(array) <= kecm_header_of(array).bytes)

#define KECM_RESERVE(host, array, count)                                                           \
    kecm_reserve((host), (void *)&(array), (count), sizeof *(array))

/* Reserves `count` numbers and sets them all to `value`. */
bool kecm_reserve_filled(const kecm_host *host, uint32_t **array, size_t count, uint32_t value);

void kecm_release(const kecm_host *host, void *array);

#endif
