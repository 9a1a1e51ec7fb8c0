#include "exchanges/reversion.h"

#include "base/tuning.h"
#include "cuts/cut_tree.h"
#include "exchanges/net_cost.h"
#include "exchanges/spare_links.h"
#include "exchanges/unused_offers.h"

enum {
    CLASSES_WORK = KECM_THRESHOLD(32, 1) /* arcs of a flow, for each edge of the graph */
};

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

/* Lists a link that goes off in `backups`. One with no offer is the caller's own, and stays. */
static bool switch_off_backup(kecm_network *network, kecm_edge link, kecm_ranking *backups) {
    const uint32_t offer = kecm_offers_find(&network->offers, link.u, link.v);
    if (offer == KECM_NONE || kecm_is_unused(network, offer)) {
        return true;
    }
    const kecm_ranked ranked = {network->offers.entries[offer].cost, {.edge = link}};
    return kecm_switch_off(network, link) && kecm_push_ranked(&network->host, backups, ranked);
}

/*
 * Switches on again, cheapest first, each link that is not spare. Writes whether there was one.
 * On a ring each flow may go all the way round. So once they have cost as much as finding the
 * classes, those are found, and a link within a class needs no flow.
 */
static bool restore_needed(kecm_network *network, kecm_ranking *links, bool *found) {
    const kecm_adjacency *graph = &network->graph;
    const size_t savepoint = network->journal.count;
    const uint64_t deadline =
        network->flow.residual.work + (uint64_t)CLASSES_WORK * graph->edge_count;
    uint32_t *classes = NULL;
    bool ok = kecm_sort(&network->host, links);
    for (size_t i = 0; ok && i < links->count; i++) {
        const kecm_edge link = links->items[i].edge;
        if (classes == NULL && network->flow.residual.work > deadline) {
            ok = kecm_label_classes(graph, network->k, &classes);
        }
        if (ok && (classes == NULL || classes[link.u] != classes[link.v]) &&
            !kecm_adjacent(graph, link.u, link.v) && !kecm_is_spare(network, link)) {
            ok = kecm_switch_on(network, link);
        }
    }
    kecm_release(&network->host, classes);
    *found = network->journal.count > savepoint;
    return ok;
}

/*
 * Switches to the earlier topology, and keeps that if it saves. All that this call has switched on
 * so far counts as backup links too. `were_spare` says that the unwanted links are known to be
 * spare while all the wanted ones are on.
 */
static bool try_topology(kecm_workspace *workspace, const kecm_difference *earlier, bool were_spare,
                         kecm_reversion *reversion) {
    kecm_network *network = workspace->network;
    kecm_scratch *scratch = kecm_borrow_scratch(workspace);
    kecm_ranking *backups = &scratch->ranking; /* those that went off, and need a flow */
    const size_t savepoint = network->journal.count;
    bool has_all = false;
    bool ok = true;
    for (size_t i = 0; ok && i < savepoint; i++) {
        if (network->journal.steps[i].kind == KECM_SWITCHED_ON) {
            ok = switch_off_backup(network, kecm_step_link(&network->journal.steps[i]), backups);
        }
    }
    ok = ok && switch_on_wanted(network, &earlier->wanted, &has_all);
    const size_t proposals = backups->count;
    for (size_t i = 0; ok && i < earlier->unwanted.count; i++) {
        ok = switch_off_backup(network, earlier->unwanted.items[i], backups);
    }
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
    if (!is_blocked && *reversion != KECM_NO_DEARER) {
        /* With no switch cost, steps that save nothing show that the links in use are no dearer. */
        const bool is_taken = network->journal.count > savepoint || network->switch_cost == 0.0;
        *reversion = is_taken ? KECM_NO_DEARER : KECM_REVERSION_DECLINED;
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

/* Tries the topology that the gathered groups, or else the baseline, describe, if it is another. */
static bool try_remembered(kecm_workspace *workspace, bool is_baseline, kecm_reversion *reversion) {
    const kecm_network *network = workspace->network;
    const kecm_id_list *ids = is_baseline ? &network->working.baseline : &network->working.gathered;
    kecm_difference *to = &workspace->to_working;
    to->wanted.count = to->unwanted.count = 0;
    bool differs = !is_baseline;
    bool ok = true;
    for (size_t i = 0; ok && i < ids->count; i++) {
        const kecm_offer_entry *entry = &network->offers.entries[ids->items[i]];
        const kecm_edge link = kecm_offer_link(&network->offers, ids->items[i]);
        const bool is_wanted = is_baseline ? entry->was_on : entry->is_working;
        differs = differs || is_wanted != kecm_adjacent(&network->graph, link.u, link.v);
        ok = kecm_push_edge(&network->host, is_wanted ? &to->wanted : &to->unwanted, link);
    }
    return ok && differs ? try_topology(workspace, to, false, reversion) : ok;
}

bool kecm_revert(kecm_workspace *workspace, bool has_losses, bool none_awaited,
                 kecm_reversion *reversion) {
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
    if (working->has_return && !try_remembered(workspace, false, reversion)) {
        return false;
    }
    return none_awaited ? try_remembered(workspace, true, reversion) : true;
}
