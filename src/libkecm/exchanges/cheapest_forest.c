#include "exchanges/cheapest_forest.h"

#include "base/progress.h"
#include "exchanges/forest_repair.h"
#include "exchanges/net_cost.h"

/*
 * Joins the trees along the caller's own edges, which must stay, and sorts the offers by net cost.
 * Those that are on are listed first, so that they win every tie and nothing is switched in vain.
 */
static bool rank_links(const kecm_network *network, kecm_sets *trees, kecm_ranking *links) {
    const kecm_offers *offers = &network->offers;
    bool ok = true;
    for (kecm_vertex u = 0; ok && u < network->graph.vertex_count; u++) {
        const kecm_arcs arcs = kecm_arcs_of(&network->graph, u);
        for (uint32_t slot = 0; ok && slot < arcs.count; slot++) {
            const kecm_edge edge = {u, kecm_arc_head(arcs.at[slot])};
            const uint32_t offer = u < edge.v ? kecm_offers_find(offers, u, edge.v) : KECM_NONE;
            if (offer != KECM_NONE) {
                const double net_cost = kecm_net_cost(offers, offer, network->switch_cost);
                ok = kecm_push_ranked(&network->host, links,
                                      (kecm_ranked){net_cost, {.edge = edge}});
            } else if (u < edge.v) {
                kecm_sets_join(trees, u, edge.v);
            }
        }
        ok = ok && kecm_count_work(&network->host, KECM_LOOK_UP_STEPS);
    }
    for (uint32_t id = 0; ok && id < offers->id_limit; id++) {
        const kecm_ranked link = {kecm_net_cost(offers, id, network->switch_cost),
                                  {.edge = kecm_offer_link(offers, id)}};
        if (kecm_is_offer(offers, id) && kecm_may_add(&network->rules, link.edge.u, link.edge.v)) {
            ok =
                kecm_push_ranked(&network->host, links, link) && kecm_count_work(&network->host, 1);
        }
    }
    return ok && kecm_sort(&network->host, links);
}

static bool run_kruskal(kecm_network *network, const kecm_edge_list *returned) {
    kecm_sets trees = {0};
    kecm_ranking links = {0};
    bool ok = kecm_journal_attach_all(network, returned, KECM_RETURNED) &&
              kecm_sets_reset(&trees, &network->host, network->graph.vertex_count) &&
              rank_links(network, &trees, &links);
    for (size_t i = 0; ok && i < links.count; i++) {
        const kecm_edge link = links.items[i].edge;
        const bool is_wanted = !kecm_sets_together(&trees, link.u, link.v);
        kecm_sets_join(&trees, link.u, link.v);
        kecm_advance_stage(&network->host, (double)i / (double)links.count);
        ok = kecm_count_work(&network->host, KECM_LOOK_UP_STEPS);
        if (ok && is_wanted != kecm_adjacent(&network->graph, link.u, link.v)) {
            ok = kecm_switch(network, link);
        }
    }
    kecm_release(&network->host, trees.parent);
    kecm_release(&network->host, links.items);
    return ok;
}

/*
 * Switches a link off, and repairs the forest as if it were lost. The link is still on offer, so it
 * is chosen again if nothing is cheaper. Another choice stands only if it saves, and if a flow
 * shows that it joins the same two pieces.
 */
static bool replace_if_cheaper(kecm_workspace *workspace, kecm_edge link) {
    kecm_network *network = workspace->network;
    const size_t savepoint = network->journal.count;
    const kecm_id_list refused = workspace->refused;
    const kecm_backlog loss = {.lost_pairs = {&link, 1}};
    kecm_local_outcome outcome;
    workspace->refused = (kecm_id_list){0}; /* the link stays, so no refused offer is needed */
    const bool ok =
        kecm_switch_off(network, link) && kecm_repair_forest(workspace, &loss, &outcome);
    kecm_release(&network->host, workspace->refused.items);
    workspace->refused = refused;
    if (ok && !(kecm_steps_save(network, savepoint, network->switch_cost) &&
                kecm_count_paths(&network->flow, link.u, link.v, 1) == 1)) {
        kecm_journal_undo(network, savepoint);
    }
    return ok;
}

/*
 * Puts a link that is off in the place of the dearest on its cycle. An offer stays only if that
 * saves. An own edge goes on whatever it saves; on a cycle of own edges, the commit leaves it out.
 */
static bool exchange(kecm_workspace *workspace, kecm_edge link, kecm_step_kind kind) {
    kecm_network *network = workspace->network;
    const size_t savepoint = network->journal.count;
    kecm_scratch *scratch = kecm_borrow_scratch(workspace);
    (void)kecm_flow_push(&network->flow, link.u, link.v, 1, KECM_NO_BUDGET);
    bool ok = kecm_list_flow_links(network, 0, &scratch->ranking) &&
              kecm_journal_attach(network, link, kind);
    if (ok && scratch->ranking.count > 0) {
        ok = kecm_switch_off(network, kecm_take_dearest(&network->graph, &scratch->ranking).edge);
    }
    if (ok && kind == KECM_SWITCHED_ON) {
        kecm_keep_if_saving(network, savepoint, network->switch_cost);
    }
    return kecm_return_scratch(scratch, ok);
}

/* An exchange searches a part of the tree. From √n changes on, Kruskal's algorithm is faster. */
bool kecm_cheapen_forest(kecm_workspace *workspace, const kecm_changed_offers *changed,
                         bool everything) {
    kecm_network *network = workspace->network;
    const kecm_offers *offers = &network->offers;
    const uint64_t count = changed->dearer.count + changed->unused.count + changed->returned.count;
    if (everything || count * count > network->graph.vertex_count) {
        return run_kruskal(network, &changed->returned);
    }
    bool ok = true;
    for (size_t i = 0; ok && i < changed->dearer.count; i++) {
        ok = replace_if_cheaper(workspace, kecm_offer_link(offers, changed->dearer.items[i]));
    }
    for (size_t i = 0; ok && i < changed->returned.count; i++) {
        ok = exchange(workspace, changed->returned.items[i], KECM_RETURNED);
    }
    for (size_t i = 0; ok && i < changed->unused.count; i++) {
        const kecm_edge link = kecm_offer_link(offers, changed->unused.items[i]);
        if (kecm_may_add(&network->rules, link.u, link.v)) {
            ok = exchange(workspace, link, KECM_SWITCHED_ON);
        }
    }
    return ok;
}
