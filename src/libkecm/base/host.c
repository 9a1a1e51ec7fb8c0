#ifndef _DEFAULT_SOURCE
#define _DEFAULT_SOURCE /* for madvise */
#endif
#include "base/host.h"

#include <stdlib.h>
#ifdef __linux__
#include <sys/mman.h>
#endif

enum {
    CACHE_LINE = 64,
    LARGE_ARRAY = 4096 /* bytes; aligning a smaller array would waste more than 1.5% */
};

static size_t block_size(size_t bytes) {
    return sizeof(kecm_array_header) + bytes + (bytes >= LARGE_ARRAY ? CACHE_LINE : 0);
}

/* Returns an array whose header follows `previous` in a list, unless that is NULL. */
static void *allocate(const kecm_host *host, size_t bytes, kecm_array_header *previous) {
    const size_t size = block_size(bytes);
    char *block = host->alloc != NULL ? host->alloc(host->user, NULL, 0, size) : malloc(size);
    if (block == NULL) {
        return NULL;
    }
#ifdef MADV_HUGEPAGE
    /* Searches jump about in the large arrays, so huge pages spare them misses in page tables. */
    const size_t huge_page = (size_t)1 << 21U;
    if (host->alloc == NULL && size >= 2 * huge_page) {
        const size_t skipped = (0 - (uintptr_t)block) % huge_page;
        (void)madvise(block + skipped, (size - skipped) / huge_page * huge_page, MADV_HUGEPAGE);
    }
#endif
    size_t offset = sizeof(kecm_array_header);
    if (bytes >= LARGE_ARRAY) {
        offset += (0 - ((uintptr_t)block + offset)) % CACHE_LINE;
    }
    kecm_array_header *made = (kecm_array_header *)(void *)(block + offset) - 1;
    *made = (kecm_array_header){previous, previous != NULL ? previous->next : NULL, bytes, offset};
    if (previous != NULL) {
        previous->next = made;
    }
    if (made->next != NULL) {
        made->next->previous = made;
    }
    return made + 1;
}

void kecm_release(const kecm_host *host, void *array) {
    if (array == NULL) {
        return;
    }
    const kecm_array_header held = ((kecm_array_header *)array)[-1];
    if (held.previous != NULL) {
        held.previous->next = held.next;
    }
    if (held.next != NULL) {
        held.next->previous = held.previous;
    }
    char *block = (char *)array - (size_t)held.offset;
    if (host->alloc != NULL) {
        (void)host->alloc(host->user, block, block_size((size_t)held.bytes), 0);
    } else {
        free(block);
    }
}

bool kecm_close_scope(const kecm_host *scope, bool ok) {
    for (kecm_array_header *next = scope->anchor->next; next != NULL;) {
        void *array = next + 1;
        next = next->next;
        kecm_release(scope, array);
    }
    return ok;
}

void *kecm_open_handle(kecm_host *host, size_t size) {
    kecm_array_header *handle = allocate(host, size, NULL);
    host->anchor = handle != NULL ? handle - 1 : NULL;
    return handle;
}

void kecm_close_handle(kecm_host host) {
    if (host.anchor != NULL) {
        (void)kecm_close_scope(&host, true);
        kecm_release(&host, host.anchor + 1);
    }
}

/* The new array takes the old one's place in its list, so it keeps its owner. */
bool kecm_grow(const kecm_host *host, void *address, uint64_t needed) {
    kecm_array_header *old = NULL;
    memcpy((void *)&old, address, sizeof(void *));
    const uint64_t held = kecm_bytes_of(old);
    const uint64_t bytes = needed > held + held / 2 ? needed : held + held / 2;
    void *grown = bytes < SIZE_MAX / 2
                      ? allocate(host, (size_t)bytes, old != NULL ? old - 1 : host->anchor)
                      : NULL;
    if (grown == NULL) {
        return false;
    }
    if (old != NULL) {
        memcpy(grown, old, (size_t)held);
        kecm_release(host, old);
    }
    memcpy(address, (const void *)&grown, sizeof grown);
    return true;
}

bool kecm_reserve_filled(const kecm_host *host, uint32_t **array, size_t count, uint32_t value) {
    if (!KECM_RESERVE(host, *array, count)) {
        return false;
    }
    uint32_t *items = *array;
    for (size_t i = 0; i < count; i++) {
        items[i] = value;
    }
    return true;
}
