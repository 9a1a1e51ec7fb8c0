/* The link-state calls. Those for one link or site are sets of one change. */
#include "api/handle.h"
#include "updates/updates.h"

/* A site that is down is still known to these calls. */
static bool knows_site(const kecm_graph *graph, kecm_vertex v) {
    return v < graph->network.graph.vertex_count && !kecm_is_removed(&graph->network.graph, v);
}

static kecm_status check_change(const kecm_graph *graph, const kecm_change *change) {
    const kecm_edge edge = change->edge;
    if (change->kind == KECM_SITE_UP || change->kind == KECM_SITE_DOWN) {
        return knows_site(graph, edge.u) ? KECM_OK : KECM_ERR_VERTEX;
    }
    if (change->kind != KECM_LINK_UP && change->kind != KECM_LINK_DOWN) {
        return KECM_ERR_ARGUMENT;
    }
    if (!knows_site(graph, edge.u) || !knows_site(graph, edge.v)) {
        return KECM_ERR_VERTEX;
    }
    if (edge.u == edge.v) {
        return KECM_ERR_SELF_LOOP;
    }
    return change->kind == KECM_LINK_DOWN || kecm_is_cost(change->cost) ? KECM_OK
                                                                        : KECM_ERR_ARGUMENT;
}

static bool is_listed_as_up(const kecm_graph *graph, kecm_edge link) {
    const uint32_t id = kecm_entry_find(&graph->network.offers, link);
    return id != KECM_NONE && graph->network.offers.entries[id].state.is_up;
}

kecm_status kecm_apply_changes(kecm_graph *graph, const kecm_change *changes, size_t count) {
    kecm_status status = kecm_also_require(kecm_check_handle(graph), changes != NULL || count == 0);
    size_t new_offers = 0;
    for (size_t i = 0; status == KECM_OK && i < count; i++) {
        status = check_change(graph, &changes[i]);
        new_offers += changes[i].kind == KECM_LINK_UP && !is_listed_as_up(graph, changes[i].edge);
    }
    if (status != KECM_OK) {
        return status;
    }
    if (new_offers > 0 && !kecm_has_room_for_offers(graph, new_offers)) {
        return KECM_ERR_LIMIT;
    }
    kecm_workspace *workspace = kecm_begin_update(graph);
    return kecm_end_update(graph, kecm_run_changes(workspace, &graph->summary, changes, count));
}

kecm_status kecm_link_up(kecm_graph *graph, kecm_vertex u, kecm_vertex v, double cost) {
    return kecm_apply_changes(graph, &(kecm_change){KECM_LINK_UP, {u, v}, cost}, 1);
}

kecm_status kecm_link_down(kecm_graph *graph, kecm_vertex u, kecm_vertex v) {
    const kecm_change change = {KECM_LINK_DOWN, {u, v}, 0.0};
    if (kecm_check_handle(graph) == KECM_OK && check_change(graph, &change) == KECM_OK &&
        !kecm_has_edge(graph, u, v) && !is_listed_as_up(graph, change.edge)) {
        return KECM_ERR_NOT_FOUND;
    }
    return kecm_apply_changes(graph, &change, 1);
}

kecm_status kecm_site_up(kecm_graph *graph, kecm_vertex v) {
    return kecm_apply_changes(graph, &(kecm_change){KECM_SITE_UP, {v, v}, 0.0}, 1);
}

kecm_status kecm_site_down(kecm_graph *graph, kecm_vertex v) {
    return kecm_apply_changes(graph, &(kecm_change){KECM_SITE_DOWN, {v, v}, 0.0}, 1);
}

kecm_status kecm_improve(kecm_graph *graph) {
    const kecm_status status = kecm_check_handle(graph);
    if (status != KECM_OK) {
        return status;
    }
    kecm_workspace *workspace = kecm_begin_long_update(graph, false);
    return kecm_end_update(graph, kecm_run_improvement(workspace));
}

kecm_status kecm_set_switch_cost(kecm_graph *graph, double cost) {
    const kecm_status status = kecm_also_require(kecm_check_handle(graph), kecm_is_cost(cost));
    if (status != KECM_OK) {
        return status;
    }
    /* Exchanges that did not pay before may do so now, anywhere. */
    if (cost < graph->network.switch_cost) {
        graph->network.dirty.is_recording = false;
    }
    graph->network.switch_cost = cost;
    return KECM_OK;
}

double kecm_cost(const kecm_graph *graph) {
    return graph != NULL ? kecm_sum_excess(&graph->network.offers.cost_in_use) : 0.0;
}
