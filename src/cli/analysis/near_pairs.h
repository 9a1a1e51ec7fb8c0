/* The pairs worth offering where there are too many to offer all. */
#ifndef KECM_CLI_NEAR_PAIRS_H
#define KECM_CLI_NEAR_PAIRS_H

#include "model/requirements.h"

/*
 * Adds each vertex's nearest neighbours to `pairs`, with their lengths as costs, and then further
 * pairs until they and the links give k paths between all vertices that have coordinates, if any
 * pairs can. It does the same for the sites that matter, as if there were no others, and if
 * `avoids_sites`, for those that are no cut vertices. Gives up once there would be more than
 * `limit`.
 */
bool find_near_pairs(const network *net, const requirements *known, uint32_t k, bool avoids_sites,
                     size_t limit, link_set *pairs);

#endif
