#include "base/lists.h"

#include <string.h>

#include "base/progress.h"

static void merge(const kecm_ranked *from, size_t middle, size_t end, kecm_ranked *to) {
    size_t left = 0;
    size_t right = middle;
    for (size_t i = 0; i < end; i++) {
        const bool take_right = left == middle || (right < end && from[right].key < from[left].key);
        to[i] = take_right ? from[right++] : from[left++];
    }
}

bool kecm_sort(const kecm_host *host, kecm_ranking *list) {
    const size_t count = list->count;
    if (count < 2 || !KECM_RESERVE(host, list->items, 2 * (uint64_t)count)) {
        return count < 2;
    }
    kecm_ranked *from = list->items;
    kecm_ranked *to = list->items + count;
    for (size_t run = 1; run < count; run *= 2) {
        for (size_t start = 0; start < count; start += 2 * run) {
            const size_t left = count - start;
            merge(from + start, run < left ? run : left, 2 * run < left ? 2 * run : left,
                  to + start);
        }
        if (!kecm_count_work(host, count)) {
            return false;
        }
        kecm_ranked *sorted = to;
        to = from;
        from = sorted;
    }
    memmove(list->items, from, count * sizeof *from);
    return true;
}

/* The lists' sizes are summed into their ends. Filling each from the back then leaves its start. */
bool kecm_tabulate(const kecm_host *host, kecm_edge_list pairs, bool is_reversed,
                   uint32_t list_count, kecm_id_table *table) {
    *table = (kecm_id_table){0};
    if (pairs.count > INT32_MAX || !kecm_reserve_filled(host, &table->first, list_count + 1, 0) ||
        !KECM_RESERVE(host, table->items, pairs.count)) {
        return false;
    }
    for (size_t i = 0; i < pairs.count; i++) {
        table->first[is_reversed ? pairs.items[i].v : pairs.items[i].u]++;
    }
    for (uint32_t list = 0; list < list_count; list++) {
        table->first[list + 1] += table->first[list];
    }
    for (size_t i = pairs.count; i-- > 0;) {
        const kecm_edge pair = pairs.items[i];
        table->items[--table->first[is_reversed ? pair.v : pair.u]] = is_reversed ? pair.u : pair.v;
    }
    return true;
}
