/*
 * The hash table over an array of names or links, by open addressing. It is filled only when it is
 * asked, since a large network is often read and checked without a single lookup.
 */
#ifndef KECM_CLI_HASH_INDEX_H
#define KECM_CLI_HASH_INDEX_H

#include <stddef.h>
#include <stdint.h>

typedef struct hash_index {
    uint32_t *slots; /* an item's number plus one, or 0 */
    size_t mask;     /* the number of slots, less one */
    uint32_t filed;  /* the first so many items are in it */
} hash_index;

/* Makes room for `count` items and one more. If it has to grow, no item is filed any longer. */
void hash_index_fit(hash_index *index, size_t count);

/* Frees an index that allocate() gave, or NULL. */
void hash_index_destroy(hash_index *index);

#endif
