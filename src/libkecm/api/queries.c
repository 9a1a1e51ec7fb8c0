/* The calls that ask about connectivity. None writes to its outputs until it can no longer fail. */
#include <string.h>

#include "api/handle.h"
#include "cuts/cut_tree.h"
#include "cuts/minimum_cut.h"
#include "updates/updates.h"

static bool fits_vertices(const kecm_graph *graph, const void *array, size_t capacity) {
    return array == NULL || capacity >= kecm_vertex_count(graph);
}

static kecm_status status_of(const kecm_graph *graph, bool answered) {
    KECM_VALIDATE(&graph->network);
    return answered ? KECM_OK : KECM_ERR_NOMEM;
}

kecm_status kecm_connectivity(kecm_graph *graph, uint32_t *out) {
    const kecm_status status = kecm_also_require(kecm_check_handle(graph), out != NULL);
    if (status != KECM_OK) {
        return status;
    }
    kecm_network *network = &graph->network;
    kecm_cut cut = {.edge_count = network->k};
    const bool answered =
        !network->tracker.degraded || kecm_find_weakest_cut(&network->flow, 0, &cut);
    if (answered) {
        *out = cut.edge_count;
    }
    kecm_release(&network->host, cut.side);
    return status_of(graph, answered);
}

kecm_status kecm_pair_connectivity(kecm_graph *graph, kecm_vertex u, kecm_vertex v, uint32_t *out) {
    const kecm_status status = kecm_also_require(kecm_check_pair(graph, u, v), out != NULL);
    if (status == KECM_OK) {
        kecm_network *network = &graph->network;
        *out = network->tracker.degraded ? kecm_count_paths(&network->flow, u, v, network->k)
                                         : network->k;
    }
    return status;
}

kecm_status kecm_disjoint_paths(kecm_graph *graph, kecm_vertex u, kecm_vertex v,
                                kecm_path_fn on_path, void *user) {
    const kecm_status status = kecm_also_require(kecm_check_pair(graph, u, v), on_path != NULL);
    if (status != KECM_OK) {
        return status;
    }
    kecm_id_list vertices = {0};
    const bool answered = kecm_find_paths(&graph->network.flow, u, v, graph->network.k, &vertices);
    kecm_guard_enter(&graph->guard);
    for (size_t first = 0, last = 0; answered && last < vertices.count; last++) {
        if (vertices.items[last] == v) {
            on_path(user, vertices.items + first, last + 1 - first);
            first = last + 1;
        }
    }
    (void)kecm_guard_leave(&graph->guard, &graph->network.host, true);
    kecm_release(&graph->network.host, vertices.items);
    return status_of(graph, answered);
}

static void copy_crossing_edges(const kecm_adjacency *graph, const bool *side, kecm_edge *out,
                                size_t capacity) {
    size_t written = 0;
    for (kecm_vertex u = 0; u < graph->vertex_count; u++) {
        const kecm_arcs arcs = side[u] ? kecm_arcs_of(graph, u) : (kecm_arcs){NULL, 0};
        for (uint32_t slot = 0; slot < arcs.count && written < capacity; slot++) {
            if (!side[kecm_arc_head(arcs.at[slot])]) {
                out[written++] = kecm_ordered(u, kecm_arc_head(arcs.at[slot]));
            }
        }
    }
}

kecm_status kecm_weakest_cut(kecm_graph *graph, bool *side, size_t side_capacity, kecm_edge *edges,
                             size_t edge_capacity, size_t *count) {
    const kecm_status status = kecm_also_require(
        kecm_check_handle(graph), count != NULL && fits_vertices(graph, side, side_capacity));
    if (status != KECM_OK) {
        return status;
    }
    kecm_network *network = &graph->network;
    if (network->graph.live_count < 2) {
        return KECM_ERR_NOT_FOUND;
    }
    kecm_cut cut = {0};
    const uint32_t known_least = network->tracker.degraded ? 0 : network->k;
    const bool answered = kecm_find_weakest_cut(&network->flow, known_least, &cut);
    if (answered) {
        *count = cut.edge_count;
        copy_crossing_edges(&network->graph, cut.side, edges, edges != NULL ? edge_capacity : 0);
        if (side != NULL) {
            memcpy(side, cut.side, network->graph.vertex_count * sizeof *side);
        }
    }
    kecm_release(&network->host, cut.side);
    return status_of(graph, answered);
}

kecm_status kecm_classes(kecm_graph *graph, uint32_t *classes, size_t capacity, uint32_t *count) {
    const kecm_status status = kecm_also_require(
        kecm_check_handle(graph), count != NULL && fits_vertices(graph, classes, capacity));
    if (status != KECM_OK) {
        return status;
    }
    const kecm_network *network = &graph->network;
    return status_of(graph, kecm_find_classes(&network->graph, network->k,
                                              !network->tracker.degraded, classes, count));
}

kecm_status kecm_cut_tree(kecm_graph *graph, kecm_vertex *parents, uint32_t *paths,
                          size_t capacity) {
    const kecm_status status =
        kecm_also_require(kecm_check_handle(graph), parents != NULL && paths != NULL &&
                                                        fits_vertices(graph, parents, capacity));
    if (status != KECM_OK) {
        return status;
    }
    const kecm_network *network = &graph->network;
    /* With no weak cut, any spanning tree will do, and the one for k = 1 takes no flows. */
    const uint32_t k = network->tracker.degraded ? network->k : 1;
    const bool answered = kecm_find_cut_tree(&network->graph, k, parents, paths);
    for (kecm_vertex v = 0; answered && v < network->graph.vertex_count; v++) {
        paths[v] *= network->k / k;
    }
    return status_of(graph, answered);
}

kecm_status kecm_preview_delete(kecm_graph *graph, kecm_vertex u, kecm_vertex v, kecm_edge *added,
                                size_t capacity, size_t *count, bool *repairable) {
    const kecm_status status =
        kecm_also_require(kecm_check_edge(graph, u, v), count != NULL && repairable != NULL);
    if (status != KECM_OK) {
        return status;
    }
    kecm_guard_enter(&graph->guard);
    const bool answered = kecm_preview_deletion(&graph->workspace, u, v, repairable);
    (void)kecm_guard_leave(&graph->guard, &graph->network.host, true);
    if (answered) {
        const kecm_edge_list *links = &graph->workspace.plan.links;
        *count = links->count;
        for (size_t i = 0; added != NULL && i < links->count && i < capacity; i++) {
            added[i] = links->items[i];
        }
    }
    return status_of(graph, answered);
}
