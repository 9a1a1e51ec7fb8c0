/*
 * What switching saves.
 *
 * A link's **net cost** is what having it on at the end of the call costs, beside having it off.
 * That is its cost plus the switch cost if it was off when the call began, and its cost less the
 * switch cost if it was on. With a switch cost of 1, exchanging a link at 10 for one at 7 saves 9 -
 * 8 = 1. Switching back gives the same amount again, so a link may be switched any number of times.
 */
#ifndef KECM_EXCHANGES_NET_COST_H
#define KECM_EXCHANGES_NET_COST_H

#include "state/journal.h"

static inline double kecm_net_cost(const kecm_offers *offers, uint32_t offer, double switch_cost) {
    const kecm_offer_entry *entry = &offers->entries[offer];
    return entry->state.is_in_use ? entry->cost - switch_cost : entry->cost + switch_cost;
}

/*
 * Whether the steps since `savepoint` save anything, exactly. They must all switch offers. With no
 * switch cost, steps that cost the same count too if they relieve a hub: the greatest load (hubs.h)
 * of a link that went on is below three quarters of the greatest that went off.
 */
bool kecm_steps_save(const kecm_network *network, size_t savepoint, double switch_cost);

/*
 * Ends the present flow, and lists the offered links that it has used, with their net costs. Those
 * with an end that has no more than `least_degree` edges cannot go, and are left out.
 */
bool kecm_list_flow_links(kecm_network *network, uint32_t least_degree, kecm_ranking *links);

/* Takes the link of the greatest net cost, and then load, out of a list that is not empty. */
kecm_ranked kecm_take_dearest(const kecm_adjacency *graph, kecm_ranking *links);

/* Undoes the steps since `savepoint` unless they save. */
static inline void kecm_keep_if_saving(kecm_network *network, size_t savepoint,
                                       double switch_cost) {
    if (!kecm_steps_save(network, savepoint, switch_cost)) {
        kecm_journal_undo(network, savepoint);
    }
}

#endif
