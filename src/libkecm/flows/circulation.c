#include "flows/circulation.h"

#include "base/tuning.h"

enum {
    /* Arcs to search for a way round a gap. Past that, dropping the cycle is the cheaper course. */
    BYPASS_BUDGET = KECM_THRESHOLD(1024, 16),
    /* A cycle that a tenth of the edges depend on escapes this many probes once in 800 times. */
    PROBES = 64,
    /* Arcs for each vertex, over all probes: enough to go round a ring of rings a few times. */
    PROBE_BUDGET = 24,

    /* In a smaller graph no cycle is long. */
    LEAST_PRIMED = KECM_THRESHOLD(1024, 8)
};

void kecm_circulation_wind(kecm_flow *flow, kecm_edge ends, uint32_t paths) {
    kecm_residual_start_from(&flow->residual, 1);
    const uint32_t sent = kecm_flow_push(flow, ends.u, ends.v, paths, KECM_NO_BUDGET);
    kecm_flow_complete(flow);
    (void)kecm_flow_push(flow, ends.v, ends.u, sent, KECM_NO_BUDGET);
    kecm_flow_complete(flow);
    kecm_residual_store(&flow->residual);
}

void kecm_circulation_prime(kecm_flow *flow, uint32_t paths) {
    const kecm_adjacency *graph = flow->residual.graph;
    const uint64_t deadline = flow->residual.work + (uint64_t)PROBE_BUDGET * graph->vertex_count;
    const uint32_t probes = graph->live_count >= LEAST_PRIMED && paths > 1 ? PROBES : 0;
    uint64_t state = graph->edge_count;
    for (uint32_t probe = 0; probe < probes && flow->residual.work < deadline; probe++) {
        const kecm_vertex u = kecm_random_below(&state, graph->vertex_count);
        const kecm_arcs arcs = kecm_arcs_of(graph, u);
        if (arcs.count < paths) {
            continue;
        }
        const kecm_vertex v = kecm_arc_head(arcs.at[kecm_random_below(&state, arcs.count)]);
        const uint32_t found = kecm_flow_within(flow, u, v, paths, deadline - flow->residual.work);
        kecm_flow_end(flow);
        if (flow->went_far) {
            kecm_circulation_wind(flow, (kecm_edge){u, v}, found);
        }
    }
}

/*
 * Where there is no short bypass, the flow that leaves the gap's far end is cancelled. It can only
 * lead to the near end of another such gap, and laying it down has paid for this walk.
 */
void kecm_circulation_close_gaps(kecm_flow *flow) {
    kecm_residual *residual = &flow->residual;
    size_t left = 0;
    for (size_t i = 0; i < flow->gaps.count; i++) {
        kecm_residual_start_from(residual, 1);
        if (!kecm_flow_detour(flow, flow->gaps.items + i, flow->gaps.count - i, BYPASS_BUDGET)) {
            flow->gaps.items[left++] = flow->gaps.items[i];
        }
        kecm_residual_store(residual);
    }
    for (size_t i = 0; i < left; i++) {
        kecm_residual_start_from(residual, 1);
        for (kecm_vertex at = flow->gaps.items[i].v; at != KECM_NO_VERTEX;) {
            at = kecm_residual_take_step(residual, at);
        }
        kecm_residual_store(residual);
    }
    residual->stored_arcs -= 2 * flow->gaps.count;
    flow->gaps.count = 0;
}
