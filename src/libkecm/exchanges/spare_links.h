/*
 * Switching off links that are spare, dearest first. A link that is needed stays needed as others
 * go, so each is tested once. A **proposal** is a link that the call in progress has switched on.
 */
#ifndef KECM_EXCHANGES_SPARE_LINKS_H
#define KECM_EXCHANGES_SPARE_LINKS_H

#include "cuts/thinning.h"
#include "exchanges/workspace.h"

/* Whether the ends of a link that is off have k paths. One flow, with no budget. */
static inline bool kecm_is_spare(kecm_network *network, kecm_edge link) {
    return kecm_lesser_degree(&network->graph, link.u, link.v) >= network->k &&
           kecm_count_paths(&network->flow, link.u, link.v, network->k) == network->k;
}

/* Tests a link that is on, on the thinning's copy of the graph, and switches it off if spare. */
bool kecm_drop_if_spare(kecm_network *network, kecm_thinning *thinning, kecm_edge link);

/* The same for each link of a ranking, from its end. Leaves a loop in place of each that went. */
bool kecm_drop_each_spare(kecm_network *network, kecm_thinning *thinning,
                          const kecm_ranking *links);

/* Lists the offered links that are on and have more than k edges at both ends, cheapest first. */
bool kecm_rank_suspects(const kecm_network *network, kecm_ranking *links);

/* Switches off the spare proposals since `savepoint`. A pair with no offer counts as the dearest.
 */
bool kecm_drop_spare_proposals(kecm_workspace *workspace, size_t savepoint);

/*
 * The same for the many proposals of a whole plan, in near-linear time also on chains, as the tests
 * run on a copy. The steps since `savepoint` end as one for each link, cheapest first.
 */
bool kecm_thin_out_proposals(kecm_network *network, size_t savepoint);

#endif
