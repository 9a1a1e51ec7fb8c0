/* Inserting an edge: the cascade (forests/cascade.h) places it, and the graph follows suit. */
#include "forests/cascade.h"
#include "state/journal.h"
#include "updates/updates.h"

bool kecm_run_insertion(kecm_network *network, kecm_vertex u, kecm_vertex v) {
    kecm_adjacency *graph = &network->graph;
    if (!kecm_adjacency_reserve_edge(graph, u, v) || !kecm_journal_reserve(network, 1) ||
        !kecm_network_reserve_standby(network, 1)) {
        return false;
    }
    const bool u_is_busier = kecm_degree_of(graph, u) >= kecm_degree_of(graph, v);
    const kecm_edge edge = u_is_busier ? (kecm_edge){u, v} : (kecm_edge){v, u};
    const kecm_cascade cascade = kecm_handle_addition(&network->forests, graph->live_count, edge);
    kecm_adjacency_attach(graph, u, v, cascade.forest);
    kecm_network_count_edge(network, edge, true);

    const kecm_edge old = cascade.old_edge;
    if (cascade.displaced && cascade.old_edge_forest != KECM_NONE) {
        kecm_adjacency_relabel(graph, old.u, old.v, cascade.old_edge_forest);
    } else if (cascade.displaced) {
        (void)kecm_switch_off(network, old); /* its room was reserved */
        kecm_journal_commit_discard(network);
    }
    kecm_network_update_status(network);
    return true;
}
