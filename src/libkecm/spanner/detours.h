/*
 * The test of a link: does it keep a short detour whatever k-1 links or sites fail?
 *
 * For k = 2 the test is exact. It finds one detour, and then others until no site is on all of
 * them. Each new detour clears every site that it avoids, so two searches usually do. For a larger
 * k an exact test takes exponential time, so this asks for more than is needed: k detours that
 * share no site, each found with the sites of the earlier ones banned (Dinitz and Robelle, 2020).
 */
#ifndef KECM_SPANNER_DETOURS_H
#define KECM_SPANNER_DETOURS_H

#include "spanner/topology.h"

/*
 * Tests a link that is not in use at `level` over those that are. If it passes, its witness is in
 * scratch.detours. What still holds of its last witness is used again, which saves most searches.
 */
bool kecm_find_witness(kecm_topology *topology, uint32_t link, kecm_level level);

#endif
