/* Growing lists of numbers, of edges, and of items to sort. All start zeroed. */
#ifndef KECM_BASE_LISTS_H
#define KECM_BASE_LISTS_H

#include "base/host.h"

typedef struct kecm_id_list {
    uint32_t *items;
    size_t count;
} kecm_id_list;

typedef struct kecm_edge_list {
    kecm_edge *items;
    size_t count;
} kecm_edge_list;

/* List i is the items from first[i] up to first[i + 1]. */
typedef struct kecm_id_table {
    uint32_t *first;
    uint32_t *items;
} kecm_id_table;

typedef struct kecm_ranked {
    double key;
    union {
        uint32_t id;
        kecm_edge edge;
    };
} kecm_ranked;

typedef struct kecm_ranking {
    kecm_ranked *items;
    size_t count;
} kecm_ranking;

/* Makes room for one more item. Starting at 16 saves a new list its first few reallocations. */
#define KECM_ROOM_FOR_ONE(host, list)                                                              \
    KECM_RESERVE(host, (list)->items, (list)->count < 16 ? 16 : (uint64_t)(list)->count + 1)

static inline bool kecm_push_id(const kecm_host *host, kecm_id_list *list, uint32_t id) {
    if (!KECM_ROOM_FOR_ONE(host, list)) {
        return false;
    }
    list->items[list->count++] = id;
    return true;
}

static inline bool kecm_push_edge(const kecm_host *host, kecm_edge_list *list, kecm_edge edge) {
    if (!KECM_ROOM_FOR_ONE(host, list)) {
        return false;
    }
    list->items[list->count++] = edge;
    return true;
}

static inline bool kecm_push_ranked(const kecm_host *host, kecm_ranking *list, kecm_ranked item) {
    if (!KECM_ROOM_FOR_ONE(host, list)) {
        return false;
    }
    list->items[list->count++] = item;
    return true;
}

/*
 * Sorts by rising key, keeping equal keys in order. qsort would not do: it may call malloc, and it
 * breaks ties differently on each platform. After a failure the list can only be emptied.
 */
bool kecm_sort(const kecm_host *host, kecm_ranking *list);

/*
 * Makes a table of `list_count` lists, by a counting sort. Each pair puts its v into list u or, if
 * `is_reversed`, its u into list v. A list keeps the order of its pairs.
 */
bool kecm_tabulate(const kecm_host *host, kecm_edge_list pairs, bool is_reversed,
                   uint32_t list_count, kecm_id_table *table);

#endif
