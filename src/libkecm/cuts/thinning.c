#include "cuts/thinning.h"

#include "base/progress.h"
#include "base/tuning.h"
#include "flows/circulation.h"

enum {
    /* Vertices, times k. Splitting off a smaller side would add more vertices than it saves. */
    LARGE_SIDE = KECM_THRESHOLD(16, 1)
};

bool kecm_thinning_init(kecm_thinning *thinning, const kecm_host *host,
                        const kecm_adjacency *original) {
    *thinning = (kecm_thinning){0};
    kecm_flow_init(&thinning->flow, &thinning->graph);
    if (!kecm_adjacency_copy(&thinning->graph, host, original) ||
        !kecm_flow_fit(&thinning->flow, original->vertex_count)) {
        return false;
    }
    /* The numbers of removed vertices are not used again, so that new ones can be told apart. */
    thinning->graph.last_removed = KECM_NO_VERTEX;
    /* The original's stored circulation may have gaps, so the copy starts without one. */
    for (kecm_vertex v = 0; v < original->vertex_count; v++) {
        const kecm_arcs arcs = kecm_arcs_of(&thinning->graph, v);
        for (uint32_t slot = 0; slot < arcs.count; slot++) {
            arcs.at[slot] = kecm_arc_head(arcs.at[slot]);
        }
    }
    return true;
}

/* Lists the edges that leave the last flow's closed side, each from the inside. */
static bool list_cut(kecm_thinning *thinning) {
    const kecm_flow *flow = &thinning->flow;
    const uint32_t count = kecm_closed_count(flow);
    uint8_t *inside = flow->residual.tags;
    for (uint32_t i = 0; i < count; i++) {
        inside[kecm_closed_vertex(flow, i)] = 1;
    }
    thinning->cut.count = 0;
    bool ok = true;
    for (uint32_t i = 0; ok && i < count; i++) {
        const kecm_vertex v = kecm_closed_vertex(flow, i);
        const kecm_arcs arcs = kecm_arcs_of(&thinning->graph, v);
        /* The closed side may list a hub more than once. A 2 in `inside` says that it is done. */
        for (uint32_t slot = 0; ok && inside[v] == 1 && slot < arcs.count; slot++) {
            const kecm_edge edge = {v, kecm_arc_head(arcs.at[slot])};
            if (inside[edge.v] == 0) {
                ok = kecm_push_edge(thinning->graph.host, &thinning->cut, edge);
            }
        }
        inside[v] = 2;
    }
    for (uint32_t i = 0; i < count; i++) {
        inside[kecm_closed_vertex(flow, i)] = 0;
    }
    return ok;
}

/* Adds an edge that carries `carried` units of the stored circulation from u to v. */
static bool attach(kecm_thinning *thinning, kecm_vertex u, kecm_vertex v, int32_t carried) {
    kecm_residual *residual = &thinning->flow.residual;
    if (!kecm_adjacency_add_edge(&thinning->graph, u, v)) {
        return false;
    }
    if (carried != 0) {
        kecm_residual_start_from(residual, 1);
        kecm_residual_send(residual, carried > 0 ? u : v, carried > 0 ? v : u);
        kecm_residual_store(residual);
    }
    return true;
}

/* Each new edge has a vertex in its middle, which keeps the graph simple. */
static bool split(kecm_thinning *thinning) {
    kecm_adjacency *graph = &thinning->graph;
    const uint32_t count = graph->vertex_count + 2 * (uint32_t)thinning->cut.count + 2;
    if (count > KECM_MAX_VERTICES) {
        return true;
    }
    if (!kecm_adjacency_reserve_vertices(graph, count) || !kecm_flow_fit(&thinning->flow, count)) {
        return false;
    }
    const kecm_vertex outside = kecm_adjacency_add_vertex(graph);
    const kecm_vertex inside = kecm_adjacency_add_vertex(graph);
    bool ok = true;
    for (size_t i = 0; ok && i < thinning->cut.count; i++) {
        const kecm_detached edge =
            kecm_adjacency_detach(graph, thinning->cut.items[i].u, thinning->cut.items[i].v);
        for (uint32_t end = 0; ok && end < 2; end++) {
            const int32_t carried = kecm_stored_flow(edge.arcs[end]);
            const kecm_vertex middle = kecm_adjacency_add_vertex(graph);
            thinning->flow.residual.stored_arcs -= carried != 0;
            ok = attach(thinning, edge.ends[end], middle, carried) &&
                 attach(thinning, middle, end == 0 ? outside : inside, carried);
        }
    }
    return ok;
}

static bool test_edge(kecm_thinning *thinning, kecm_edge edge, bool *spare) {
    kecm_adjacency *graph = &thinning->graph;
    kecm_flow *flow = &thinning->flow;
    const uint32_t k = graph->wanted_degree;
    *spare = false;
    /* An edge that is no longer in the copy crossed a cut at which it was split. */
    if (kecm_lesser_degree(graph, edge.u, edge.v) <= k || !kecm_adjacent(graph, edge.u, edge.v)) {
        return true;
    }
    const kecm_detached detached = kecm_adjacency_detach(graph, edge.u, edge.v);
    kecm_flow_open_gap(flow, &detached);
    *spare = kecm_count_paths(flow, edge.u, edge.v, k) == k;
    const bool went_far = flow->went_far;
    if (*spare) {
        kecm_circulation_close_gaps(flow);
    } else {
        kecm_flow_reattach(flow, &detached);
    }
    if (!*spare && kecm_closed_count(flow) > LARGE_SIDE * k) {
        return list_cut(thinning) && split(thinning);
    }
    if (went_far) {
        kecm_circulation_wind(flow, edge, k);
    }
    return true;
}

bool kecm_thinning_test(kecm_thinning *thinning, kecm_edge edge, bool *spare) {
    return test_edge(thinning, edge, spare) &&
           kecm_count_work(thinning->graph.host, KECM_LOOK_UP_STEPS);
}
