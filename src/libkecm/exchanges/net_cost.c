#include "exchanges/net_cost.h"

#include <float.h>

#include "exchanges/hubs.h"

bool kecm_steps_save(const kecm_network *network, size_t savepoint, double switch_cost) {
    if (network->journal.count == savepoint) {
        return false;
    }
    kecm_exact_sum saved = {0};
    uint32_t load_off = 0;
    uint32_t load_on = 0;
    for (size_t i = savepoint; i < network->journal.count; i++) {
        const kecm_step *step = &network->journal.steps[i];
        const uint32_t id = kecm_entry_find(&network->offers, kecm_step_link(step));
        assert(kecm_switches(step) && id != KECM_NONE);
        const kecm_offer_entry *entry = &network->offers.entries[id];
        const bool goes_off = kecm_detaches(step);
        kecm_sum_add(&saved, goes_off ? entry->cost : -entry->cost);
        kecm_sum_add(&saved, goes_off == entry->state.is_in_use ? -switch_cost : switch_cost);
        const uint32_t load = kecm_load(&network->graph, kecm_step_link(step));
        if (goes_off) {
            load_off = kecm_max(load_off, load);
        } else {
            load_on = kecm_max(load_on, load);
        }
    }
    /* The least double tips a tie and nothing else. The margin keeps links from moving to and fro.
     */
    if (switch_cost == 0.0 && load_on < 0.75 * load_off) {
        kecm_sum_add(&saved, DBL_TRUE_MIN);
    }
    return kecm_sum_excess(&saved) > 0.0;
}

bool kecm_list_flow_links(kecm_network *network, uint32_t least_degree, kecm_ranking *links) {
    kecm_flow_complete(&network->flow);
    const bool ok = kecm_residual_list_sent(&network->flow.residual, links);
    kecm_flow_end(&network->flow);
    size_t kept = 0;
    for (size_t i = 0; i < links->count; i++) {
        const kecm_edge link = links->items[i].edge;
        const uint32_t offer = kecm_lesser_degree(&network->graph, link.u, link.v) > least_degree
                                   ? kecm_offers_find(&network->offers, link.u, link.v)
                                   : KECM_NONE;
        if (offer != KECM_NONE) {
            links->items[kept++] = (kecm_ranked){
                kecm_net_cost(&network->offers, offer, network->switch_cost), {.edge = link}};
        }
    }
    links->count = kept;
    return ok;
}

kecm_ranked kecm_take_dearest(const kecm_adjacency *graph, kecm_ranking *links) {
    kecm_ranked *best = links->items;
    for (kecm_ranked *link = best + 1; link < links->items + links->count; link++) {
        if (link->key > best->key || (link->key >= best->key && kecm_load(graph, link->edge) >
                                                                    kecm_load(graph, best->edge))) {
            best = link;
        }
    }
    const kecm_ranked dearest = *best;
    *best = links->items[--links->count];
    return dearest;
}
