#include "spanner/link_lists.h"

#include "base/tuning.h"

enum {
    HUB_DEGREE = KECM_THRESHOLD(24, 6)
};

void kecm_list_link(kecm_topology *topology, kecm_ranking *list, uint32_t link) {
    if (kecm_goes_on(topology, KECM_RESERVE(topology->host, list->items, list->count + 1))) {
        list->items[list->count++].id = link;
    }
}

void kecm_list_users(kecm_topology *topology, kecm_ranking *list, uint32_t link, kecm_level level) {
    for (uint32_t cell = topology->links[link].first_use; cell != KECM_NONE;) {
        const kecm_use *use = kecm_use_at(topology, cell);
        const uint32_t owner = kecm_witness_at(topology, use->witness)->owner;
        if (level == KECM_IN_SERVICE || topology->links[owner].witness[level] == use->witness) {
            kecm_list_link(topology, list, owner);
        }
        cell = use->next;
    }
}

void kecm_list_detours(kecm_topology *topology, kecm_ranking *list, uint32_t witness) {
    const uint32_t count = witness != KECM_NONE ? kecm_witness_at(topology, witness)->use_count : 0;
    for (uint32_t i = 1; i <= count; i++) {
        kecm_list_link(topology, list, kecm_use_at(topology, witness + i)->link);
    }
}

void kecm_list_neighbours(kecm_topology *topology, kecm_ranking *list, uint32_t link,
                          bool selected) {
    for (size_t end = 0; end < 2; end++) {
        const kecm_site_record *site = &topology->sites[topology->links[link].ends[end]];
        const uint32_t first = selected ? 0 : site->selected_count;
        const uint32_t last = selected ? site->selected_count : site->arc_count;
        for (uint32_t slot = first; slot < last && last - first < HUB_DEGREE; slot++) {
            kecm_list_link(topology, list, site->arcs[slot].link);
        }
    }
}

static void drop_repeats(kecm_topology *topology, kecm_ranking *list) {
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++) {
        kecm_link_record *link = &topology->links[list->items[i].id];
        list->items[kept] = list->items[i];
        kept += !link->is_listed;
        link->is_listed = true;
    }
    list->count = kept;
    for (size_t i = 0; i < kept; i++) {
        topology->links[list->items[i].id].is_listed = false;
    }
}

static void sort_by(kecm_topology *topology, kecm_ranking *list, bool by_cost) {
    for (size_t i = 0; i < list->count; i++) {
        const kecm_link_record *link = &topology->links[list->items[i].id];
        list->items[i].key = by_cost ? link->cost : link->length;
    }
    if (!kecm_goes_on(topology, kecm_sort(topology->host, list))) {
        list->count = 0;
    }
}

void kecm_sort_links(kecm_topology *topology, kecm_ranking *list) {
    drop_repeats(topology, list);
    sort_by(topology, list, true);
    /* Lengths seldom decide, so they are sorted only if two are in the wrong order. */
    for (size_t i = 1; i < list->count; i++) {
        const kecm_ranked *pair = &list->items[i - 1];
        if (pair[0].key == pair[1].key &&
            topology->links[pair[0].id].length > topology->links[pair[1].id].length) {
            sort_by(topology, list, false);
            sort_by(topology, list, true);
            return;
        }
    }
}
