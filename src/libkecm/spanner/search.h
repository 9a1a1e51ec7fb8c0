/*
 * The search for one detour: Dijkstra's method from both ends of a link, which stops at the first
 * path that is short enough. That path is seldom much longer than the shortest.
 */
#ifndef KECM_SPANNER_SEARCH_H
#define KECM_SPANNER_SEARCH_H

#include "spanner/topology.h"

/* Sums of the same lengths in two orders differ by far less than this factor. */
#define KECM_ROUNDING (1.0 + 0x1p-41)

/* How long a detour of the link may be. */
static inline double kecm_detour_limit(const kecm_topology *topology, uint32_t link) {
    return topology->stretch * topology->links[link].length * KECM_ROUNDING;
}

/* Unmarks and unlabels all sites, by returning a stamp that none has. */
uint32_t kecm_new_stamp(kecm_topology *topology);

/*
 * Looks for a path between the ends of `link`, of at most `limit`, over the links in use at
 * `level`, and appends its links to scratch.detours, from the lower end. The path passes none of
 * the first `avoided_count` sites in scratch.avoided, and is not a single link that was found
 * before.
 */
bool kecm_find_detour(kecm_topology *topology, uint32_t link, kecm_level level, double limit,
                      size_t avoided_count);

/* The most that any link is stretched by its shortest detour in service; at least 1. */
double kecm_measure_stretch(kecm_topology *topology);

#endif
