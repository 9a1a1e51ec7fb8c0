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
