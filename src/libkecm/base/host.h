/*
 * What the calling program provides: memory, and the patience for a long call.
 *
 * Throughout the library, a function that allocates or counts work returns false when either runs
 * out, and leaves its structure as it was. The variable `ok` carries that result.
 *
 * Each array remembers its own size, so a NULL pointer is an empty array and no owner keeps a
 * capacity. It belongs to the host that first reserved it, and goes when that host is closed. So no
 * structure has a function that frees it: a handle's host owns all that the handle keeps, and a
 * function with several arrays of its own reserves them from a **scope**, a host that it closes.
 */
#ifndef KECM_BASE_HOST_H
#define KECM_BASE_HOST_H

#include <assert.h>
#include <kecm/kecm.h>
#include <string.h>

/* Stands just before each array. Its size keeps the allocator's alignment. */
typedef struct kecm_array_header {
    struct kecm_array_header *previous; /* in the list of its host's arrays */
    struct kecm_array_header *next;
    uint64_t bytes;  /* of the array */
    uint64_t offset; /* of the array within its block */
} kecm_array_header;

typedef struct kecm_host {
    kecm_alloc_fn alloc; /* NULL for the C library's */
    void *user;
    struct kecm_progress *progress; /* during a long call that has a callback; otherwise NULL */
    kecm_array_header *anchor;      /* the list of its arrays starts after this */
} kecm_host;

/* A host with no arrays yet, which must be closed before the block that makes it ends. */
#define KECM_SCOPE(host)                                                                           \
    ((kecm_host){(host)->alloc, (host)->user, (host)->progress, &(kecm_array_header){0}})

/* Releases all its arrays. Returns `ok`, so that it can end a function. */
bool kecm_close_scope(const kecm_host *scope, bool ok);

/* Returns a block that is the anchor of `host` from then on, or NULL. The host may be moved. */
void *kecm_open_handle(kecm_host *host, size_t size);

/* Releases the block and all arrays of the host, which may lie in it. Does nothing if it is zeroed.
 */
void kecm_close_handle(kecm_host host);

static inline uint64_t kecm_bytes_of(const void *array) {
    return array != NULL ? ((const kecm_array_header *)array)[-1].bytes : 0;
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
    if (array != NULL && count * item_size <= kecm_bytes_of(array)) {
        return true;
    }
#endif
    /* The library's limits keep counts below 2^48, so the product cannot overflow. */
    return kecm_grow(host, address, count * item_size);
}

/* Whether room for `count` items was reserved. */
#define KECM_HAS_ROOM(array, count) ((count) * sizeof *(array) <= kecm_bytes_of(array))

#define KECM_RESERVE(host, array, count)                                                           \
    kecm_reserve((host), (void *)&(array), (count), sizeof *(array))

/* The same, but sets the first `count` items to all zero. It evaluates its arguments twice. */
#define KECM_RESERVE_ZEROED(host, array, count)                                                    \
    (KECM_RESERVE(host, array, count) && memset((array), 0, (count) * sizeof *(array)) != NULL)

/* The same, but copies them from `items`. */
#define KECM_COPY(host, array, items, count)                                                       \
    (KECM_RESERVE(host, array, count) &&                                                           \
     ((count) == 0 || memcpy((array), (items), (count) * sizeof *(array)) != NULL))

/* Reserves `count` numbers and sets them all to `value`. */
bool kecm_reserve_filled(const kecm_host *host, uint32_t **array, size_t count, uint32_t value);

/* Releases one array before its host is closed. */
void kecm_release(const kecm_host *host, void *array);

#endif
