#include "spanner/topology.h"

bool kecm_require(kecm_topology *topology, bool holds, kecm_status status, const char *field) {
    if (!holds && !topology->has_failed) {
        topology->refused = status;
        topology->refusal.field = field;
    }
    return kecm_goes_on(topology, holds);
}

kecm_link kecm_read_link(const kecm_topology *topology, uint32_t link) {
    if (link >= topology->link_indexes.count ||
        kecm_link_has(topology, link, KECM_SPANNER_REMOVED)) {
        return (kecm_link){.flags = KECM_SPANNER_REMOVED};
    }
    const kecm_link_record *record = &topology->links[link];
    return (kecm_link){{record->ends[0], record->ends[1]},
                       record->cost,
                       record->length,
                       record->state & KECM_PUBLIC_FLAGS};
}

uint32_t kecm_read_site(const kecm_topology *topology, kecm_vertex site) {
    return site < topology->site_indexes.count ? topology->sites[site].flags : KECM_SPANNER_REMOVED;
}

void kecm_release_spanner_scratch(kecm_topology *topology) {
    const kecm_spanner_scratch *scratch = &topology->scratch;
    void *const arrays[] = {scratch->heaps[0].items, scratch->heaps[1].items,
                            scratch->detours.items,  scratch->avoided.items,
                            scratch->added.items,    scratch->users.items,
                            scratch->rivals.items,   scratch->partners.items,
                            scratch->pending.items,  topology->journal};
    for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++) {
        kecm_release(topology->host, arrays[i]);
    }
    memset(&topology->scratch, 0, sizeof topology->scratch);
    topology->journal = NULL;
}

void kecm_topology_free(kecm_topology *topology) {
    kecm_release_spanner_scratch(topology);
    for (kecm_vertex v = 0; v < topology->site_indexes.count; v++) {
        kecm_release(topology->host, topology->sites[v].arcs);
    }
    kecm_release(topology->host, topology->sites);
    kecm_release(topology->host, topology->links);
    kecm_release(topology->host, topology->site_indexes.free.items);
    kecm_release(topology->host, topology->link_indexes.free.items);
    kecm_release(topology->host, topology->pool.cells);
}
