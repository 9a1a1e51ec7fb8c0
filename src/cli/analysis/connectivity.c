#include "analysis/connectivity.h"

#include "model/library.h"

#include <stdlib.h>

/*
 * The links in use, between the sites' new `numbers`. No weakest cut has more circuits than the
 * thinnest site, so a link needs at most one more than that, however many it has.
 */
static edge_list list_links(const network *net, const bool *absent, const kecm_vertex *numbers) {
    uint32_t *degrees = network_degrees(net);
    uint32_t least = UINT32_MAX;
    for (kecm_vertex v = 0; v < network_size(net); v++) {
        if ((absent == NULL || !absent[v]) && degrees[v] < least) {
            least = degrees[v];
        }
    }
    free(degrees);
    edge_list links = {0};
    for (const link_entry *entry = NULL; network_next_link(net, &entry);) {
        for (uint32_t i = 0; i < link_in_use(entry) && i <= least; i++) {
            edge_list_add(&links, numbers[entry->ends.u], numbers[entry->ends.v]);
        }
    }
    return links;
}

connectivity_summary measure_connectivity(const network *net, const bool *absent) {
    const uint32_t n = network_size(net);
    connectivity_summary found = {.edges = network_circuit_count(net),
                                  .side = allocate(n, sizeof *found.side)};
    kecm_vertex *numbers = allocate(n, sizeof *numbers); /* among the sites that are present */
    for (kecm_vertex v = 0; v < n; v++) {
        numbers[v] = absent != NULL && absent[v] ? KECM_NO_VERTEX : found.vertices++;
    }
    kecm_study *study = create_study(found.vertices, list_links(net, absent, numbers));
    const kecm_cuts *cuts = NULL;
    must(kecm_study_cut_tree(study, KECM_LEAST_DEGREE, &cuts));
    found.components = (uint32_t)cuts->island_count;
    found.connectivity = cuts->connectivity;
    found.side_size = (uint32_t)cuts->side_count;
    for (kecm_vertex v = 0; v < n; v++) {
        found.side[v] = numbers[v] != KECM_NO_VERTEX && cuts->side[numbers[v]];
    }
    kecm_study_destroy(study);
    free(numbers);
    return found;
}

bool connectivity_reaches(const connectivity_summary *found, uint32_t k) {
    return found->side_size == 0 || found->connectivity >= k;
}
