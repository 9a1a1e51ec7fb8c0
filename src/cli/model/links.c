#include "model/links.h"

#include "base/memory.h"
#include "base/mix.h"

#include <stdlib.h>

/* The slot that holds the link, or the empty one where it belongs. */
static uint32_t *find_slot(const link_set *links, kecm_edge ends) {
    const hash_index *index = links->index;
    ends = ordered(ends);
    size_t slot = (size_t)mix_bits((uint64_t)ends.u << 32 | ends.v) & index->mask;
    for (; index->slots[slot] != 0; slot = (slot + 1) & index->mask) {
        const kecm_edge held = links->items[index->slots[slot] - 1].ends;
        if (held.u == ends.u && held.v == ends.v) {
            break;
        }
    }
    return &index->slots[slot];
}

link_entry *links_find(const link_set *links, kecm_edge ends) {
    if (links->count == 0) {
        return NULL;
    }
    hash_index *index = links->index;
    hash_index_fit(index, links->count);
    for (; index->filed < links->count; index->filed++) {
        *find_slot(links, links->items[index->filed].ends) = index->filed + 1;
    }
    const uint32_t number = *find_slot(links, ends);
    return number == 0 ? NULL : &links->items[number - 1];
}

link_entry *links_append(link_set *links, kecm_edge ends) {
    if (links->count == UINT32_MAX) {
        out_of_memory();
    }
    if (links->index == NULL) {
        links->index = allocate(1, sizeof *links->index);
    }
    APPEND(links->items, links->count, (link_entry){.ends = ordered(ends)});
    return &links->items[links->count - 1];
}

link_entry *links_add(link_set *links, kecm_edge ends) {
    link_entry *entry = links_find(links, ends);
    return entry != NULL ? entry : links_append(links, ends);
}

void links_remove(link_set *links, kecm_edge ends) {
    link_entry *entry = links_find(links, ends);
    if (entry == NULL) {
        return;
    }
    hash_index *index = links->index;
    uint32_t *hole = find_slot(links, ends);
    const link_entry last = links->items[--links->count];
    index->filed--;
    *find_slot(links, last.ends) = *hole;
    *hole = 0;
    *entry = last;

    /* The hole may have cut later links off from their home slots: file them again. */
    for (size_t slot = (size_t)(hole - index->slots + 1) & index->mask; index->slots[slot] != 0;
         slot = (slot + 1) & index->mask) {
        const uint32_t number = index->slots[slot];
        index->slots[slot] = 0;
        *find_slot(links, links->items[number - 1].ends) = number;
    }
}

void links_free(link_set *links) {
    free(links->items);
    hash_index_destroy(links->index);
    *links = (link_set){0};
}

uint32_t link_in_use(const link_entry *entry) {
    return entry->circuits[LINK_KEPT] + entry->circuits[LINK_ADDED];
}
