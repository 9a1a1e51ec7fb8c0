#include "updates/availability.h"

static bool are_both_up(const kecm_network *network, kecm_edge link) {
    return kecm_is_live(&network->graph, link.u) && kecm_is_live(&network->graph, link.v);
}

bool kecm_is_returning(const kecm_network *network, uint32_t id) {
    return network->offers.entries[id].state.is_own &&
           are_both_up(network, kecm_offer_link(&network->offers, id));
}

static bool bring_link_up(kecm_network *network, kecm_edge link, double cost) {
    const kecm_link_state state = {.is_up = true,
                                   .is_available = are_both_up(network, link),
                                   .is_in_use = kecm_adjacent(&network->graph, link.u, link.v)};
    return kecm_journal_set_entry(network, link, cost, state);
}

/* Gives an own edge an entry, at cost 0, so that it can wait or be remembered like any other. */
static bool lose_edge(kecm_network *network, kecm_edge edge) {
    const kecm_link_state own = {
        .is_up = true,
        .is_own = true,
        .old_forest = (uint16_t)kecm_adjacency_label(&network->graph, edge.u, edge.v)};
    if (kecm_offers_find(&network->offers, edge.u, edge.v) == KECM_NONE &&
        !kecm_journal_set_entry(network, edge, 0.0, own)) {
        return false;
    }
    return kecm_journal_detach(network, edge, KECM_LOST);
}

static bool take_link_down(kecm_network *network, kecm_edge link) {
    if (kecm_adjacent(&network->graph, link.u, link.v) && !lose_edge(network, link)) {
        return false;
    }
    const uint32_t id = kecm_entry_find(&network->offers, link);
    if (id == KECM_NONE) {
        return true;
    }
    return kecm_journal_set_entry(network, link, network->offers.entries[id].cost,
                                  (kecm_link_state){0});
}

/* Takes a site with no edges down or up, and has its links follow. */
static bool toggle_site(kecm_network *network, kecm_vertex v, bool for_good) {
    const kecm_offers *offers = &network->offers;
    const kecm_link_state down = {0};
    bool ok = kecm_journal_toggle_site(network, v);
    for (uint32_t id = kecm_entry_first(offers, v); ok && id != KECM_NONE;
         id = kecm_entry_next(offers, id, v)) {
        const kecm_edge link = kecm_offer_link(offers, id);
        kecm_link_state state = offers->entries[id].state;
        state.is_available = state.is_up && !state.is_own && are_both_up(network, link);
        state.is_in_use = false;
        if (state.is_up) {
            ok = kecm_journal_set_entry(network, link, offers->entries[id].cost,
                                        for_good ? down : state);
        }
    }
    return ok;
}

bool kecm_take_site_down(kecm_network *network, kecm_vertex v, bool for_good) {
    if (!kecm_is_live(&network->graph, v)) {
        return true;
    }
    bool ok = true;
    for (uint32_t left = kecm_degree_of(&network->graph, v); ok && left > 0; left--) {
        const kecm_edge last = {v, kecm_arc_head(kecm_arcs_of(&network->graph, v).at[left - 1])};
        ok = for_good ? kecm_journal_detach(network, last, KECM_LOST) : lose_edge(network, last);
    }
    return ok && toggle_site(network, v, for_good);
}

bool kecm_make_change(kecm_network *network, const kecm_change *change) {
    const kecm_vertex site = change->edge.u;
    switch (change->kind) {
    case KECM_LINK_UP:
        return bring_link_up(network, change->edge, change->cost);
    case KECM_LINK_DOWN:
        return take_link_down(network, change->edge);
    case KECM_SITE_UP:
        return kecm_is_live(&network->graph, site) ? true : toggle_site(network, site, false);
    case KECM_SITE_DOWN:
        return kecm_take_site_down(network, site, false);
    }
    return true;
}
