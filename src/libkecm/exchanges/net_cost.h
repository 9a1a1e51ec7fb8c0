/*
 * What switching saves.
 *
 * A link's net cost is its cost, plus the switch_cost if it was off when the call began, or less
 * the switch_cost if it was on. The net cost switched off less the net cost switched on is then
 * just what the call saves, however often a link is switched in between. The switch_cost is the
 * switch cost.
 */
#ifndef KECM_EXCHANGES_NET_COST_H
#define KECM_EXCHANGES_NET_COST_H

#include "state/journal.h"

static inline double kecm_net_cost(const kecm_offers *offers, uint32_t offer, double switch_cost) {
    const kecm_offer_entry *entry = &offers->entries[offer];
    return entry->state.is_in_use ? entry->cost - switch_cost : entry->cost + switch_cost;
}

/* Whether the steps since `savepoint` save anything, exactly. They must all switch offers. */
bool kecm_steps_save(const kecm_network *network, size_t savepoint, double switch_cost);

/* Undoes those steps unless they do. */
static inline void kecm_keep_if_saving(kecm_network *network, size_t savepoint,
                                       double switch_cost) {
    if (!kecm_steps_save(network, savepoint, switch_cost)) {
        kecm_journal_undo(network, savepoint);
    }
}

#endif
