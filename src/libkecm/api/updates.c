/* The calls that change the graph. Each checks its arguments, and runs one update. */
#include "updates/updates.h"
#include "api/handle.h"
#include "updates/completion.h"

static bool has_room_for_standby(const kecm_graph *graph, size_t discards) {
    return !graph->network.keep_standby || kecm_has_room_for_offers(graph, discards);
}

kecm_status kecm_insert_edge(kecm_graph *graph, kecm_vertex u, kecm_vertex v) {
    const kecm_status status = kecm_check_edge(graph, u, v);
    if (status != KECM_ERR_NOT_FOUND) {
        return status == KECM_OK ? KECM_ERR_EXISTS : status;
    }
    if (!has_room_for_standby(graph, 1)) {
        return KECM_ERR_LIMIT;
    }
    return kecm_end_update(graph, kecm_run_insertion(kecm_begin_update(graph)->network, u, v));
}

kecm_status kecm_delete_edge(kecm_graph *graph, kecm_vertex u, kecm_vertex v) {
    const kecm_status status = kecm_check_edge(graph, u, v);
    if (status != KECM_OK) {
        return status;
    }
    return kecm_end_update(graph, kecm_run_deletion(kecm_begin_update(graph), u, v));
}

static kecm_status repair(kecm_graph *graph, double *lower_bound) {
    kecm_workspace *workspace = kecm_begin_long_update(graph, true);
    return kecm_end_update(graph, kecm_run_repair(workspace, lower_bound));
}

kecm_status kecm_repair(kecm_graph *graph) {
    const kecm_status status = kecm_check_handle(graph);
    return status == KECM_OK ? repair(graph, NULL) : status;
}

kecm_status kecm_repair_with_bound(kecm_graph *graph, double *lower_bound) {
    const kecm_status status = kecm_also_require(kecm_check_handle(graph), lower_bound != NULL);
    return status == KECM_OK ? repair(graph, lower_bound) : status;
}

kecm_status kecm_prune(kecm_graph *graph) {
    const kecm_status status = kecm_check_handle(graph);
    if (status != KECM_OK) {
        return status;
    }
    if (!has_room_for_standby(graph, graph->network.graph.edge_count)) {
        return KECM_ERR_LIMIT;
    }
    const kecm_workspace *workspace = kecm_begin_long_update(graph, true);
    return kecm_end_update(graph, kecm_run_prune(workspace->network));
}

kecm_status kecm_add_vertex(kecm_graph *graph, kecm_vertex *out) {
    const kecm_status status = kecm_also_require(kecm_check_handle(graph), out != NULL);
    if (status != KECM_OK) {
        return status;
    }
    const kecm_adjacency *lists = &graph->network.graph;
    if (lists->vertex_count == KECM_MAX_VERTICES && lists->last_removed == KECM_NO_VERTEX) {
        return KECM_ERR_LIMIT;
    }
    return kecm_end_update(graph, kecm_network_add_vertex(kecm_begin_update(graph)->network, out));
}

kecm_status kecm_remove_vertices(kecm_graph *graph, const kecm_vertex *vertices, size_t count) {
    const kecm_status status =
        kecm_also_require(kecm_check_handle(graph), vertices != NULL || count == 0);
    if (status != KECM_OK) {
        return status;
    }
    for (size_t i = 0; i < count; i++) {
        if (!kecm_knows_vertex(graph, vertices[i])) {
            return KECM_ERR_VERTEX;
        }
    }
    return kecm_end_update(graph, kecm_run_removal(kecm_begin_update(graph), vertices, count));
}

kecm_status kecm_remove_vertex(kecm_graph *graph, kecm_vertex v) {
    return kecm_remove_vertices(graph, &v, 1);
}

kecm_status kecm_set_progress(kecm_graph *graph, kecm_progress_fn progress, void *user) {
    const kecm_status status = kecm_check_handle(graph);
    if (status == KECM_OK) {
        kecm_guard_set_progress(&graph->guard, progress, user);
    }
    return status;
}
