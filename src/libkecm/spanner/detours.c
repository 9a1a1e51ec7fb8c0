#include "spanner/detours.h"

#include <assert.h>

#include "spanner/search.h"

typedef struct test {
    kecm_topology *topology;
    uint32_t link;
    kecm_level level;
    double limit;
    uint32_t detour_count;
} test;

static bool has_passed(const test *run) {
    const kecm_topology *topology = run->topology;
    return run->detour_count >= topology->k &&
           (topology->k != 2 || topology->scratch.avoided.count == 0);
}

/*
 * Counts the detour that starts at `first` in scratch.detours, and updates the sites for the next
 * one to avoid. For k = 2 they are those on every detour so far, and otherwise those on any.
 */
static void count_detour(test *run, size_t first) {
    kecm_topology *topology = run->topology;
    const kecm_id_list *detours = &topology->scratch.detours;
    kecm_id_list *avoided = &topology->scratch.avoided;
    const bool narrows = topology->k == 2 && run->detour_count > 0;
    run->detour_count++;
    if (!kecm_goes_on(topology, KECM_RESERVE(topology->host, avoided->items, detours->count))) {
        return;
    }
    const uint32_t stamp = kecm_new_stamp(topology);
    kecm_vertex site = topology->links[run->link].ends[0];
    for (size_t i = first; i + 1 < detours->count; i++) {
        site = kecm_far_end(&topology->links[detours->items[i]], site);
        if (narrows) {
            topology->sites[site].marked = stamp;
        } else {
            avoided->items[avoided->count++] = site;
        }
    }
    if (narrows) {
        size_t kept = 0;
        for (size_t i = 0; i < avoided->count; i++) {
            avoided->items[kept] = avoided->items[i];
            kept += topology->sites[avoided->items[i]].marked == stamp;
        }
        avoided->count = kept;
    }
}

/* Takes those detours of a witness that are still in use and short enough, but k at most. */
static void reuse_detours(test *run, uint32_t witness) {
    kecm_topology *topology = run->topology;
    kecm_id_list *detours = &topology->scratch.detours;
    const kecm_vertex *ends = topology->links[run->link].ends;
    const uint32_t use_count = kecm_witness_at(topology, witness)->use_count;
    if (!kecm_goes_on(topology, KECM_RESERVE(topology->host, detours->items, use_count))) {
        return;
    }
    uint32_t cell = witness + 1;
    while (cell <= witness + use_count && run->detour_count < topology->k) {
        const size_t first = detours->count;
        double length = 0.0;
        bool is_in_use = true;
        for (kecm_vertex site = ends[0]; site != ends[1]; cell++) {
            const uint32_t id = kecm_use_at(topology, cell)->link;
            const kecm_link_record *link = &topology->links[id];
            detours->items[detours->count++] = id;
            length += link->length;
            is_in_use &= kecm_is_in_use(link, run->level);
            site = kecm_far_end(link, site);
        }
        if (is_in_use && length <= run->limit) {
            count_detour(run, first);
        } else {
            detours->count = first;
        }
    }
}

static bool add_detour(test *run, size_t avoided_count) {
    const size_t first = run->topology->scratch.detours.count;
    if (!kecm_find_detour(run->topology, run->link, run->level, run->limit, avoided_count)) {
        return false;
    }
    count_detour(run, first);
    return true;
}

bool kecm_find_witness(kecm_topology *topology, uint32_t link, kecm_level level) {
    const kecm_link_record *record = &topology->links[link];
    assert(topology->has_failed || !kecm_is_in_use(record, level));
    if (kecm_least_degree(topology, link, level) < topology->k) {
        return false;
    }
    test run = {topology, link, level, kecm_detour_limit(topology, link), 0};
    kecm_id_list *avoided = &topology->scratch.avoided;
    topology->scratch.detours.count = 0;
    avoided->count = 0;
    const uint32_t last =
        record->witness[record->witness[level] != KECM_NONE ? level : KECM_IN_PLAN];
    if (last != KECM_NONE) {
        reuse_detours(&run, last);
    }
    bool avoids_all = true;
    while (!has_passed(&run)) {
        if (add_detour(&run, avoids_all ? avoided->count : 1)) {
            continue;
        }
        /* No detour avoids all those sites. For k = 2 it is enough that each is avoided by one. */
        if (topology->k != 2 || !avoids_all || avoided->count < 2) {
            return false;
        }
        avoids_all = false;
    }
    return !topology->has_failed;
}
