/*
 * The three moves that choose links, at either level.
 *
 * The greedy spanner of Althöfer, Das, Dobkin, Joseph and Soares takes the links cheapest first,
 * and uses each that fails its test. A link that was needed then may not be once dearer ones have
 * joined it, so it is tried off again. An exchange uses one more link, to spare dearer ones.
 */
#ifndef KECM_SPANNER_GREEDY_H
#define KECM_SPANNER_GREEDY_H

#include "spanner/topology.h"

/*
 * Gives each listed link a witness at `level`, or puts it in use there. Those that join are left in
 * scratch.added, the cheapest first. The list is used up.
 */
void kecm_add_greedily(kecm_topology *topology, kecm_ranking *list, kecm_level level);

/*
 * Takes the link out of use at `level` if it and all that rely on it pass the test without it. In
 * service, it must be a backup that this call added.
 */
bool kecm_try_off(kecm_topology *topology, uint32_t link, kecm_level level);

/*
 * Puts the link into the plan if links near it that cost more together can then go. `with_partner`
 * lets a second link join it, which finds savings that neither would alone, for far more work.
 */
bool kecm_try_exchange(kecm_topology *topology, uint32_t link, bool with_partner);

#endif
