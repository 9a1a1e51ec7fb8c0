/* The handle behind the public calls: the shared state, the callbacks and the re-entry guard. */
#ifndef KECM_API_HANDLE_H
#define KECM_API_HANDLE_H

#include <float.h>

#include "api/guard.h"
#include "state/validator.h"
#include "updates/link_state.h"

struct kecm_graph {
    kecm_network network;
    kecm_workspace workspace;
    kecm_change_summary summary;
    kecm_edge_fn on_discard;
    kecm_edge_fn on_augment;
    void *user;
    kecm_guard guard;
};

/* The checks that open every call on a non-const handle. */
static inline kecm_status kecm_check_handle(const kecm_graph *graph) {
    return graph != NULL ? kecm_guard_check(&graph->guard) : KECM_ERR_ARGUMENT;
}

static inline bool kecm_knows_vertex(const kecm_graph *graph, kecm_vertex v) {
    return v < graph->network.graph.vertex_count && kecm_is_live(&graph->network.graph, v);
}

static inline kecm_status kecm_check_pair(const kecm_graph *graph, kecm_vertex u, kecm_vertex v) {
    const kecm_status status = kecm_check_handle(graph);
    if (status != KECM_OK) {
        return status;
    }
    if (!kecm_knows_vertex(graph, u) || !kecm_knows_vertex(graph, v)) {
        return KECM_ERR_VERTEX;
    }
    return u == v ? KECM_ERR_SELF_LOOP : KECM_OK;
}

static inline kecm_status kecm_check_edge(const kecm_graph *graph, kecm_vertex u, kecm_vertex v) {
    const kecm_status status = kecm_check_pair(graph, u, v);
    if (status != KECM_OK) {
        return status;
    }
    return kecm_adjacent(&graph->network.graph, u, v) ? KECM_OK : KECM_ERR_NOT_FOUND;
}

/* Written so that NaN fails too. */
static inline bool kecm_is_cost(double cost) {
    return cost >= 0.0 && cost <= DBL_MAX;
}

static inline bool kecm_has_room_for_offers(const kecm_graph *graph, size_t count) {
    return count <= KECM_MAX_OFFERS && graph->network.offers.up_count <= KECM_MAX_OFFERS - count;
}

/* Opens an update. It must be followed by kecm_end_update(). */
static inline kecm_workspace *kecm_begin_update(kecm_graph *graph) {
    kecm_guard_enter(&graph->guard);
    return &graph->workspace;
}

/* The same for a long call, which asks the progress callback. */
static inline kecm_workspace *kecm_begin_long_update(kecm_graph *graph, bool stop_is_error) {
    kecm_guard_enter_long(&graph->guard, &graph->network.host, stop_is_error);
    return &graph->workspace;
}

/* Reports the events of an update that took effect, or undoes one that failed. Gives its status. */
kecm_status kecm_end_update(kecm_graph *graph, bool took_effect);

#endif
