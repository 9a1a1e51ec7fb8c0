/* Gathering links into lists, and sorting those for the greedy method. */
#ifndef KECM_SPANNER_LINK_LISTS_H
#define KECM_SPANNER_LINK_LISTS_H

#include "spanner/topology.h"

void kecm_list_link(kecm_topology *topology, kecm_ranking *list, uint32_t link);

/* Appends the owners of the witnesses that use `link`: the plan's, or all for the service. */
void kecm_list_users(kecm_topology *topology, kecm_ranking *list, uint32_t link, kecm_level level);

/* Appends the links of a witness, unless that is KECM_NONE. */
void kecm_list_detours(kecm_topology *topology, kecm_ranking *list, uint32_t witness);

/* Appends the selected links at the ends of `link`, or the others, but not those of a hub. */
void kecm_list_neighbours(kecm_topology *topology, kecm_ranking *list, uint32_t link,
                          bool selected);

/* Drops repeats, and sorts the cheapest first and then the shortest. The keys are the costs. */
void kecm_sort_links(kecm_topology *topology, kecm_ranking *list);

#endif
