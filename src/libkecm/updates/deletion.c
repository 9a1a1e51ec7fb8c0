/*
 * Restoring connectivity after a deletion: the paper's HandleDeletion.
 *
 * Only cuts between the edge's ends have lost anything, and only one edge each. So a flow between
 * the ends (flows/dinic.h) tells whether a repair is needed, and any links that add one path
 * to it are a repair. The paper's search of the residual graph is flows/residual_search.h.
 */
#include "exchanges/augmenting_links.h"
#include "updates/updates.h"

/* The cheapest offer that may be added across the bottleneck, from its marked side; or a loop. */
static kecm_edge cheapest_across(const kecm_network *network, const kecm_rules *rules) {
    const kecm_bottleneck *bottleneck = &network->tracker.bottleneck;
    const kecm_offers *offers = &network->offers;
    kecm_edge best = {0, 0};
    uint32_t best_offer = KECM_NONE;
    for (size_t i = 0; i < bottleneck->links.count; i++) {
        const kecm_edge link = bottleneck->links.items[i];
        const uint32_t offer = kecm_offers_find(offers, link.u, link.v);
        if (offer != KECM_NONE && kecm_known_cut_separates(&bottleneck->cut, link) &&
            (best_offer == KECM_NONE ||
             offers->entries[offer].cost < offers->entries[best_offer].cost) &&
            kecm_may_add(rules, link.u, link.v)) {
            best = link;
            best_offer = offer;
        }
    }
    return best;
}

static bool has_paths(kecm_network *network, kecm_vertex u, kecm_vertex v, uint32_t paths) {
    return u == v || kecm_count_paths(&network->flow, u, v, paths) == paths;
}

/*
 * When the bottleneck is a minimum cut between the ends, every repair crosses it. So if no offer
 * does, offers cannot help. Otherwise the cheapest that does is the best repair, provided that no
 * other minimum cut lies between it and the ends. Sets `is_final` if nothing more need be tried.
 */
static bool plan_across_bottleneck(kecm_workspace *workspace, const kecm_rules *rules,
                                   kecm_edge ends, uint32_t paths, bool *is_final) {
    kecm_network *network = workspace->network;
    const kecm_edge link = cheapest_across(network, rules);
    if (link.u == link.v) {
        *is_final = rules->offers_only;
        return *is_final ? true
                         : kecm_fewest_shift(&workspace->fewest, &network->flow, rules, ends,
                                             &workspace->plan);
    }
    const bool u_is_marked = kecm_known_cut_holds(&network->tracker.bottleneck.cut, ends.u);
    if (!has_paths(network, u_is_marked ? ends.u : ends.v, link.u, paths + 1) ||
        !has_paths(network, u_is_marked ? ends.v : ends.u, link.v, paths + 1)) {
        return true;
    }
    return kecm_push_edge(&network->host, &workspace->plan.links, kecm_ordered(link.u, link.v));
}

/* The cases in which the flow need not search a whole side. `paths` is set if a plan is made. */
static bool plan_shortcut(kecm_workspace *workspace, const kecm_rules *rules, kecm_edge ends,
                          uint32_t *paths, bool *is_final) {
    kecm_network *network = workspace->network;
    const bool was_connected = !network->tracker.degraded;
    if (was_connected && network->graph.deficient_count == 2 && network->offers.count == 0 &&
        !rules->offers_only) {
        *paths = network->k - 1;
        return kecm_fewest_detour(&workspace->fewest, &network->flow, rules, ends,
                                  &workspace->plan);
    }
    if (!kecm_known_cut_separates(&network->tracker.bottleneck.cut, ends)) {
        return true;
    }
    *paths = network->tracker.bottleneck.cut.edges - 1;
    const bool is_minimum =
        *paths < network->k && (was_connected || has_paths(network, ends.u, ends.v, *paths));
    return is_minimum ? plan_across_bottleneck(workspace, rules, ends, *paths, is_final) : true;
}

static bool plan_with_flow(kecm_workspace *workspace, const kecm_rules *rules, kecm_edge ends,
                           uint32_t *paths) {
    kecm_network *network = workspace->network;
    /* For k = 1 the graph is one forest, so the empty flow is already maximum. */
    const uint32_t limit = network->k > 1 ? network->k : 0;
    *paths = kecm_flow_between(&network->flow, ends.u, ends.v, limit);
    bool planned = kecm_workspace_note_flow(workspace, ends, *paths, limit);
    if (planned && *paths < network->k) {
        planned = kecm_plan_path(workspace, rules, *paths);
    }
    kecm_flow_end(&network->flow);
    return planned;
}

/* Takes the edge away, plans its repair, and writes how many paths its ends are left with. */
static bool plan_repair(kecm_workspace *workspace, kecm_edge edge, uint32_t *paths) {
    kecm_network *network = workspace->network;
    if (!kecm_journal_detach(network, edge, KECM_LOST)) {
        return false;
    }
    kecm_rules rules = network->rules;
    rules.barred_edge = edge;
    workspace->plan.links.count = 0;
    bool is_final = false;
    const bool ok = plan_shortcut(workspace, &rules, edge, paths, &is_final);
    if (!ok || is_final || kecm_has_plan(workspace)) {
        return ok;
    }
    return plan_with_flow(workspace, &rules, edge, paths);
}

bool kecm_run_deletion(kecm_workspace *workspace, kecm_vertex u, kecm_vertex v) {
    kecm_network *network = workspace->network;
    uint32_t paths = 0;
    if (!plan_repair(workspace, (kecm_edge){u, v}, &paths) ||
        !kecm_switch_on_all(network, &workspace->plan.links)) {
        return false;
    }
    const bool is_mended = paths + kecm_has_plan(workspace) >= network->k;
    if (!is_mended && !kecm_network_reserve_losses(network, 1)) {
        return false;
    }
    const uint32_t offer = kecm_offers_find(&network->offers, u, v);
    if (offer != KECM_NONE) {
        kecm_offers_withdraw(&network->offers, offer);
    }
    kecm_workspace_commit(workspace, is_mended);
    kecm_network_update_status(network);
    return true;
}

bool kecm_preview_deletion(kecm_workspace *workspace, kecm_vertex u, kecm_vertex v,
                           bool *repairable) {
    uint32_t paths = 0;
    const bool ok = plan_repair(workspace, (kecm_edge){u, v}, &paths);
    kecm_workspace_abandon(workspace);
    if (ok) {
        *repairable = paths == workspace->network->k || kecm_has_plan(workspace);
    }
    return ok;
}
