/*
 * Listing the unused offers that a repair must look at, and taking those that are needed.
 *
 * The filter may refuse a needed offer and allow it later. So the workspace lists it as refused,
 * the commit moves that list to the backlog, and each later repair asks again.
 */
#ifndef KECM_EXCHANGES_UNUSED_OFFERS_H
#define KECM_EXCHANGES_UNUSED_OFFERS_H

#include "exchanges/workspace.h"

static inline bool kecm_is_unused(const kecm_network *network, uint32_t offer) {
    const kecm_edge link = kecm_offer_link(&network->offers, offer);
    return kecm_is_offer(&network->offers, offer) &&
           !kecm_adjacent(&network->graph, link.u, link.v);
}

/* Appends the offer, with its cost as the key, if it is unused. */
bool kecm_rank_if_unused(const kecm_network *network, uint32_t offer, kecm_ranking *offers);

/* Switches on an unused offer that is needed, or lists it as refused. Writes which. */
bool kecm_take_needed_offer(kecm_workspace *workspace, uint32_t offer, bool *is_taken);

/*
 * Appends to `offers`, by cost, the unused offers that the backlog names. Those that the filter
 * still refuses start the workspace's list instead.
 */
bool kecm_rank_backlog(kecm_workspace *workspace, const kecm_backlog *backlog,
                       kecm_ranking *offers);

/* Appends all unused offers that are not spare. It takes a pass over the graph and the offers. */
bool kecm_rank_needed_offers(const kecm_network *network, kecm_ranking *offers);

/* Ends a local repair: its refused offers stay listed, but lose their flags. */
void kecm_unflag_refused(kecm_workspace *workspace);

#endif
