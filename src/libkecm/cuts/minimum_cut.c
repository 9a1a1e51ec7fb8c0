#include "cuts/minimum_cut.h"

#include <string.h>

#include "cuts/sweep.h"

static void take_thinnest_vertex(const kecm_adjacency *graph, kecm_cut *cut) {
    kecm_vertex thinnest = 0;
    cut->edge_count = UINT32_MAX;
    for (kecm_vertex v = 0; v < graph->vertex_count; v++) {
        cut->side[v] = false;
        if (kecm_is_live(graph, v) && kecm_degree_of(graph, v) < cut->edge_count) {
            thinnest = v;
            cut->edge_count = kecm_degree_of(graph, v);
        }
    }
    cut->side[thinnest] = true;
}

static void take_closed_side(const kecm_flow *flow, kecm_cut *cut) {
    const kecm_adjacency *graph = flow->residual.graph;
    memset(cut->side, 0, graph->vertex_count * sizeof *cut->side);
    uint32_t size = 0;
    for (uint32_t i = 0; i < kecm_closed_count(flow); i++) {
        bool *inside = &cut->side[kecm_closed_vertex(flow, i)];
        size += !*inside;
        *inside = true;
    }
    for (kecm_vertex v = 0; 2 * size > graph->live_count && v < graph->vertex_count; v++) {
        cut->side[v] = !cut->side[v] && kecm_is_live(graph, v);
    }
}

/* The best cut so far is never above the least degree, as the sweep requires. */
static void lower_cut(kecm_sweep sweep, uint32_t known_least, kecm_cut *cut) {
    while (cut->edge_count > known_least) {
        const uint32_t paths = kecm_sweep_run(&sweep, cut->edge_count);
        if (paths == cut->edge_count) {
            break;
        }
        cut->edge_count = paths;
        take_closed_side(sweep.flow, cut);
    }
    kecm_sweep_end(&sweep);
}

bool kecm_find_weakest_cut(kecm_flow *flow, uint32_t known_least, kecm_cut *cut) {
    const kecm_adjacency *graph = flow->residual.graph;
    const kecm_host *host = graph->host;
    const uint32_t n = graph->vertex_count;
    if (!KECM_RESERVE(host, cut->side, n)) {
        return false;
    }
    take_thinnest_vertex(graph, cut);

    if (cut->edge_count == known_least) {
        return true;
    }
    uint32_t *room = NULL;
    kecm_vertex *queue = NULL;
    const bool ready = KECM_RESERVE(host, room, n) && KECM_RESERVE(host, queue, n + 1);
    if (ready) {
        lower_cut(kecm_sweep_begin(flow, room, queue), known_least, cut);
    }
    kecm_release(host, room);
    kecm_release(host, queue);
    return ready;
}
