#include "exchanges/reversion.h"

#include "exchanges/net_cost.h"
#include "exchanges/spare_links.h"
#include "exchanges/unused_offers.h"

/* Passes over a link that is down, or that the filter refuses. Writes whether all are on. */
static bool switch_on_wanted(kecm_network *network, const kecm_edge_list *wanted, bool *has_all) {
    bool ok = true;
    *has_all = true;
    for (size_t i = 0; ok && i < wanted->count; i++) {
        const kecm_edge link = wanted->items[i];
        if (kecm_offers_find(&network->offers, link.u, link.v) != KECM_NONE &&
            kecm_may_add(&network->rules, link.u, link.v)) {
            ok = kecm_switch_on(network, link);
        }
        *has_all &= kecm_adjacent(&network->graph, link.u, link.v);
    }
    return ok;
}

/* Lists each link that goes off in `backups`. One with no offer is the caller's own, and stays. */
static bool switch_off_unwanted(kecm_network *network, const kecm_edge_list *unwanted,
                                kecm_ranking *backups) {
    bool ok = true;
    for (size_t i = 0; ok && i < unwanted->count; i++) {
        const kecm_edge link = unwanted->items[i];
        const uint32_t offer = kecm_offers_find(&network->offers, link.u, link.v);
        if (offer != KECM_NONE && !kecm_is_unused(network, offer)) {
            const kecm_ranked ranked = {network->offers.entries[offer].cost, {.edge = link}};
            ok =
                kecm_switch_off(network, link) && kecm_push_ranked(&network->host, backups, ranked);
        }
    }
    return ok;
}

/* Switches on again, cheapest first, each link that is not spare. Writes whether there was one. */
static bool restore_needed(kecm_network *network, kecm_ranking *links, bool *found) {
    const size_t savepoint = network->journal.count;
    bool ok = kecm_sort(&network->host, links);
    for (size_t i = 0; ok && i < links->count; i++) {
        const kecm_edge link = links->items[i].edge;
        if (!kecm_adjacent(&network->graph, link.u, link.v) && !kecm_is_spare(network, link)) {
            ok = kecm_switch_on(network, link);
        }
    }
    *found = network->journal.count > savepoint;
    return ok;
}

/*
 * Switches to the earlier topology, and keeps that if it saves. What this call's own repair has
 * switched on counts as backup links too. `were_spare` says that the unwanted links are known to be
 * spare while all the wanted ones are on.
 */
static bool try_topology(kecm_workspace *workspace, const kecm_difference *earlier, bool were_spare,
                         kecm_reversion *reversion) {
    kecm_network *network = workspace->network;
    kecm_scratch *scratch = kecm_borrow_scratch(workspace);
    kecm_ranking *backups = &scratch->ranking; /* those that went off, and need a flow */
    const size_t savepoint = network->journal.count;
    bool has_all = false;
    bool ok = kecm_take_back_proposals(network, backups) &&
              switch_on_wanted(network, &earlier->wanted, &has_all);
    const size_t proposals = backups->count;
    ok = ok && switch_off_unwanted(network, &earlier->unwanted, backups);
    if (were_spare && has_all) {
        backups->count = proposals;
    }
    /*
     * Another outage may still need some backup links. Finding out takes a flow for each, and can
     * only add to the cost. So if a link returns at 10 and its backup costs 6, no flow runs. The
     * untested steps do not save, and kecm_keep_if_saving() undoes them.
     */
    bool is_blocked = false;
    if (ok && kecm_steps_save(network, savepoint, network->switch_cost)) {
        ok = restore_needed(network, backups, &is_blocked);
    }
    if (!kecm_return_scratch(scratch, ok)) {
        return false;
    }
    /* A backup link that went on again may have made an earlier one spare, or a wanted link. */
    if (is_blocked && !kecm_drop_spare_proposals(workspace, savepoint)) {
        return false;
    }
    kecm_keep_if_saving(network, savepoint, network->switch_cost);
    if (!is_blocked && *reversion != KECM_REVERTED) {
        /* With no switch cost, steps that save nothing show that the links in use are no dearer. */
        const bool is_taken = network->journal.count > savepoint || network->switch_cost == 0.0;
        *reversion = is_taken ? KECM_REVERTED : KECM_REVERSION_DECLINED;
    }
    return true;
}

/* Whether this call has changed the offer of one of the links, or attached it as an own edge. */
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

/* Sorts the gathered entries into working links, which are wanted, and backup links. */
static bool list_differences(const kecm_network *network, kecm_difference *to) {
    const kecm_id_list *gathered = &network->working.gathered;
    to->wanted.count = to->unwanted.count = 0;
    bool ok = true;
    for (size_t i = 0; ok && i < gathered->count; i++) {
        const uint32_t id = gathered->items[i];
        kecm_edge_list *list = network->offers.entries[id].is_working ? &to->wanted : &to->unwanted;
        ok = kecm_push_edge(&network->host, list, kecm_offer_link(&network->offers, id));
    }
    return ok;
}

bool kecm_revert(kecm_workspace *workspace, bool has_losses, kecm_reversion *reversion) {
    kecm_network *network = workspace->network;
    kecm_working *working = &network->working;
    *reversion = KECM_REVERSION_BLOCKED;
    /*
     * Undoing the last call is what makes an outage that ends at once cost nothing. Its backup
     * links were spare before it, so unless more has been lost since, they need no flows.
     */
    const kecm_difference *last = &working->before_last_call;
    if (has_change_in(network, &last->wanted) &&
        !try_topology(workspace, last, working->backups_were_spare && !has_losses, reversion)) {
        return false;
    }
    /* Outages that overlap, or have lasted for several calls, are undone by their groups. */
    if (!kecm_working_gather(working, &network->offers, &network->journal)) {
        return false;
    }
    if (!working->has_return) {
        return true;
    }
    return list_differences(network, &workspace->to_working) &&
           try_topology(workspace, &workspace->to_working, false, reversion);
}
