#include "cuts/verified_set.h"

#include <string.h>

#include "base/tuning.h"
#include "cuts/sweep.h"

enum {
    /* The arcs that a test may look at, at first, for each path: enough to leave a small ring. */
    FIRST_BUDGET = KECM_THRESHOLD(64, 2),
    /* Each round repeats the one before, so a steep growth wastes less. */
    BUDGET_GROWTH = KECM_THRESHOLD(8, 2)
};

/* The sweep borrows `unverified`, and needs one item to spare. */
bool kecm_verified_fit(kecm_verified_set *verified, const kecm_host *host, uint32_t vertex_count) {
    return KECM_RESERVE(host, verified->positions, vertex_count) &&
           KECM_RESERVE(host, verified->unverified, (uint64_t)vertex_count + 1);
}

/* Makes the verified set the live vertices whose entry in `positions` is not 0. */
static void reset_to_marked(kecm_verified_set *verified, const kecm_adjacency *graph) {
    const bool all_live = graph->live_count == graph->vertex_count;
    uint32_t count = 0;
    for (kecm_vertex v = 0; v < graph->vertex_count; v++) {
        if (!all_live && !kecm_is_live(graph, v)) {
            verified->positions[v] = KECM_NONE;
        } else if (verified->positions[v] != 0) {
            verified->positions[v] = KECM_VERIFIED;
        } else {
            verified->positions[v] = count;
            verified->unverified[count++] = v;
        }
    }
    verified->unverified_count = count;
    verified->size = graph->live_count - count;
}

void kecm_verified_fill(kecm_verified_set *verified, const kecm_adjacency *graph) {
    memset(verified->positions, 1, graph->vertex_count * sizeof *verified->positions);
    reset_to_marked(verified, graph);
}

void kecm_verified_reset(kecm_verified_set *verified, const kecm_adjacency *graph) {
    memset(verified->positions, 0, graph->vertex_count * sizeof *verified->positions);
    if (graph->live_count > 0) {
        verified->positions[kecm_thickest_vertex(graph)] = 1;
    }
    reset_to_marked(verified, graph);
    verified->swept_count = 0;
}

static void join(kecm_verified_set *verified, kecm_vertex v) {
    const kecm_vertex last = verified->unverified[--verified->unverified_count];
    verified->unverified[verified->positions[v]] = last;
    verified->positions[last] = verified->positions[v];
    verified->positions[v] = KECM_VERIFIED;
    verified->size++;
}

void kecm_verified_add_vertex(kecm_verified_set *verified, kecm_vertex v) {
    verified->positions[v] = verified->unverified_count;
    verified->unverified[verified->unverified_count++] = v;
    if (verified->size == 0) {
        join(verified, v);
    }
}

void kecm_verified_remove_vertex(kecm_verified_set *verified, kecm_vertex v) {
    if (verified->positions[v] != KECM_VERIFIED) {
        join(verified, v);
    }
    verified->positions[v] = KECM_NONE;
    if (--verified->size == 0 && verified->unverified_count > 0) {
        join(verified, verified->unverified[verified->unverified_count - 1]);
    }
}

/* A sweep costs a pass even if it fails at once, so the graph must have doubled since the last. */
static bool is_sweep_due(const kecm_verified_set *verified) {
    return verified->unverified_count > verified->size + 2 * verified->swept_count;
}

/* Replaces the verified set. Returns as kecm_verified_grow() does. */
static uint32_t sweep_graph(kecm_verified_set *verified, kecm_flow *flow, uint32_t k) {
    const kecm_adjacency *graph = flow->residual.graph;
    kecm_sweep sweep = kecm_sweep_begin(flow, verified->positions, verified->unverified);
    const uint32_t paths = kecm_sweep_run(&sweep, k);
    kecm_sweep_end(&sweep);
    if (paths == k) {
        kecm_verified_fill(verified, graph);
    } else {
        reset_to_marked(verified, graph);
    }
    verified->swept_count = graph->live_count;
    return paths;
}

/*
 * Takes v in, or finds a weak cut. The set may be far away when such a cut is near, as at the end
 * of a growing chain. So whenever the budget runs out, v is tested against a vertex on the way.
 */
static uint32_t try_to_join(kecm_verified_set *verified, kecm_flow *flow, kecm_vertex v,
                            uint32_t k) {
    const kecm_sinks sinks = {.labels = verified->positions, .label = KECM_VERIFIED};
    const kecm_phase *phase = &flow->phase;
    for (uint64_t budget = (uint64_t)FIRST_BUDGET * k;; budget *= BUDGET_GROWTH) {
        uint32_t paths = kecm_count_paths_towards(flow, v, &sinks, k, budget);
        if (paths == k) {
            join(verified, v);
        }
        if (paths == k || flow->work < budget) {
            return paths;
        }
        /* Near enough that the same budget covers k paths to it, searched from both ends. */
        const kecm_vertex other =
            kecm_visited_vertex(phase, KECM_SOURCE_SIDE, phase->sizes[KECM_SOURCE_SIDE] / (2 * k));
        paths = other != v ? kecm_flow_push(flow, v, other, k, budget) : k;
        kecm_flow_end(flow);
        if (paths < k && phase->closed) {
            return paths;
        }
    }
}

uint32_t kecm_verified_grow(kecm_verified_set *verified, kecm_flow *flow, uint32_t k) {
    uint32_t paths = is_sweep_due(verified) ? sweep_graph(verified, flow, k) : k;
    uint64_t state = flow->residual.graph->edge_count;
    while (paths == k && verified->unverified_count > 0) {
        const uint32_t drawn = kecm_random_below(&state, verified->unverified_count);
        paths = try_to_join(verified, flow, verified->unverified[drawn], k);
    }
    return paths;
}
