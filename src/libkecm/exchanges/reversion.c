#include "exchanges/reversion.h"

#include "exchanges/net_cost.h"
#include "exchanges/spare_links.h"
#include "exchanges/unused_offers.h"

static bool switch_on_wanted(kecm_network *network, const kecm_edge_list *wanted, bool *has_all) {
    bool ok = true;
    *has_all = true;
    for (size_t i = 0; ok && i < wanted->count; i++) {
        const kecm_edge link = wanted->items[i];
        ok = kecm_offers_find(&network->offers, link.u, link.v) == KECM_NONE ||
             !kecm_may_add(&network->rules, link.u, link.v) || kecm_switch_on(network, link);
        *has_all &= kecm_adjacent(&network->graph, link.u, link.v);
    }
    return ok;
}

/* Adds them to `newer`, unless that is NULL. */
static bool switch_off_unwanted(kecm_network *network, const kecm_edge_list *unwanted,
                                kecm_ranking *newer) {
    bool ok = true;
    for (size_t i = 0; ok && i < unwanted->count; i++) {
        const kecm_edge link = unwanted->items[i];
        const uint32_t offer = kecm_offers_find(&network->offers, link.u, link.v);
        if (offer != KECM_NONE && !kecm_is_unused(network, offer)) {
            const kecm_ranked ranked = {network->offers.entries[offer].cost, {.edge = link}};
            ok = kecm_switch_off(network, link) &&
                 (newer == NULL || kecm_push_ranked(&network->host, newer, ranked));
        }
    }
    return ok;
}

/* Switches on again, cheapest first, each link that is not spare. Writes whether there was one. */
static bool restore_needed(kecm_network *network, const kecm_ranking *links, bool *found) {
    const size_t savepoint = network->journal.count;
    bool ok = true;
    for (size_t i = 0; ok && i < links->count; i++) {
        const kecm_edge link = links->items[i].edge;
        ok = kecm_adjacent(&network->graph, link.u, link.v) || kecm_is_spare(network, link) ||
             kecm_switch_on(network, link);
    }
    *found = network->journal.count > savepoint;
    return ok;
}

/* If the unwanted links are known to be spare beside all of the plan, that saves their flows. */
static bool try_plan(kecm_workspace *workspace, const kecm_difference *plan, bool were_spare,
                     kecm_reversion *reversion) {
    kecm_network *network = workspace->network;
    kecm_ranking *newer = &workspace->ranking;
    const size_t savepoint = network->journal.count;
    bool has_all = false;
    if (!kecm_take_back_proposals(network, newer) ||
        !switch_on_wanted(network, &plan->wanted, &has_all) ||
        !switch_off_unwanted(network, &plan->unwanted, were_spare && has_all ? NULL : newer)) {
        return false;
    }
    /* What does not save as it is will not once backup links are back, so it is not worth a flow.
     */
    bool is_blocked = false;
    if (kecm_steps_save(network, savepoint, network->switch_cost) &&
        !(kecm_sort(&network->host, newer) && restore_needed(network, newer, &is_blocked) &&
          (!is_blocked || kecm_drop_spare_proposals(network, savepoint, newer)))) {
        return false;
    }
    kecm_keep_if_saving(network, savepoint, network->switch_cost);
    if (!is_blocked && *reversion != KECM_REVERTED) {
        const bool is_taken = network->journal.count > savepoint || network->switch_cost == 0.0;
        *reversion = is_taken ? KECM_REVERTED : KECM_REVERSION_DECLINED;
    }
    return true;
}

/* Whether this call has made one of the links available or changed its cost, or brought it back.
 */
static bool has_change_in(const kecm_network *network, const kecm_edge_list *links) {
    for (size_t i = 0; i < links->count; i++) {
        const kecm_edge link = links->items[i];
        const uint32_t id = kecm_entry_find(&network->offers, link);
        if (id != KECM_NONE &&
            (kecm_is_offer(&network->offers, id)
                 ? network->offers.entries[id].state.is_changed
                 : kecm_adjacency_label(&network->graph, link.u, link.v) == KECM_UNCOMMITTED)) {
            return true;
        }
    }
    return false;
}

static bool list_differences(const kecm_network *network, kecm_difference *plan) {
    const kecm_id_list *gathered = &network->working.gathered;
    plan->wanted.count = plan->unwanted.count = 0;
    bool ok = true;
    for (size_t i = 0; ok && i < gathered->count; i++) {
        const uint32_t id = gathered->items[i];
        ok =
            kecm_push_edge(&network->host,
                           network->offers.entries[id].is_working ? &plan->wanted : &plan->unwanted,
                           kecm_offer_link(&network->offers, id));
    }
    return ok;
}

bool kecm_go_back(kecm_workspace *workspace, bool has_losses, kecm_reversion *reversion) {
    kecm_network *network = workspace->network;
    kecm_working *working = &network->working;
    *reversion = KECM_REVERSION_BLOCKED;
    return (!has_change_in(network, &working->before_last_call.wanted) ||
            try_plan(workspace, &working->before_last_call,
                     working->backups_were_spare && !has_losses, reversion)) &&
           kecm_working_gather(working, &network->offers, &network->journal) &&
           (!working->has_return ||
            (list_differences(network, &workspace->to_working) &&
             try_plan(workspace, &workspace->to_working, false, reversion)));
}
