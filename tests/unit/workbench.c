#include "workbench.h"

#include <stdlib.h>

static kecm_array_header anchor;
const kecm_host SYSTEM_MEMORY = {.anchor = &anchor};

void workbench_open(workbench *bench, uint32_t n, uint32_t k) {
    bench->n = n;
    oracle_load(&bench->judge, n, &bench->edges);
    REQUIRE(kecm_adjacency_init(&bench->graph, &SYSTEM_MEMORY, n, k));
    for (size_t i = 0; i < bench->edges.count; i++) {
        const kecm_edge edge = bench->edges.edges[i];
        REQUIRE(kecm_adjacency_reserve_edge(&bench->graph, edge.u, edge.v));
        kecm_adjacency_attach(&bench->graph, edge.u, edge.v, 0);
    }
    kecm_flow_init(&bench->flow, &bench->graph);
    REQUIRE(kecm_flow_fit(&bench->flow, n));
}

void workbench_open_random(workbench *bench, uint32_t most, uint32_t k, rng *random) {
    const uint32_t n = 2 + rng_below(random, most - 1);
    family_random(&bench->edges, n, 1 + rng_below(random, rng_chance(random, 50) ? 100 : 20),
                  random);
    workbench_open(bench, n, k);
}

void workbench_close(workbench *bench) {
    oracle_free(&bench->judge);
    edge_set_free(&bench->edges);
}

uint32_t workbench_closed_cut(const workbench *bench, kecm_vertex u, kecm_vertex v) {
    bool *inside = require_memory(bench->n, sizeof *inside);
    for (uint32_t i = 0; i < kecm_closed_count(&bench->flow); i++) {
        inside[kecm_closed_vertex(&bench->flow, i)] = true;
    }
    REQUIRE(inside[u] != inside[v]);
    uint32_t crossing = 0;
    for (size_t i = 0; i < bench->edges.count; i++) {
        crossing += inside[bench->edges.edges[i].u] != inside[bench->edges.edges[i].v];
    }
    free(inside);
    return crossing;
}
