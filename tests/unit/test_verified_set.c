#include "api/handle.h"
#include "cuts/verified_set.h"
#include "workbench.h"

/* Checks that the set is k-connected and that the lists agree. */
static void check_set(const kecm_verified_set *verified, workbench *bench, uint32_t k) {
    kecm_vertex member = KECM_NO_VERTEX;
    uint32_t size = 0;
    for (kecm_vertex v = 0; v < bench->n; v++) {
        if (verified->positions[v] == KECM_VERIFIED) {
            REQUIRE(size++ == 0 || oracle_flow(&bench->judge, member, v, k) == k);
            member = v;
        } else {
            REQUIRE(verified->positions[v] < verified->unverified_count);
            REQUIRE_EQUAL(verified->unverified[verified->positions[v]], v);
        }
    }
    REQUIRE(size == verified->size && size + verified->unverified_count == bench->n);
}

static bool is_closed(const kecm_flow *flow, kecm_vertex v) {
    for (uint32_t i = 0; i < kecm_closed_count(flow); i++) {
        if (kecm_closed_vertex(flow, i) == v) {
            return true;
        }
    }
    return false;
}

static uint32_t count_closed_cut(const workbench *bench) {
    kecm_vertex outside = 0;
    while (is_closed(&bench->flow, outside)) {
        outside++;
    }
    REQUIRE(outside < bench->n);
    return workbench_closed_cut(bench, kecm_closed_vertex(&bench->flow, 0), outside);
}

static void add_edge(workbench *bench, kecm_edge edge) {
    if (edge_set_add(&bench->edges, edge)) {
        REQUIRE(kecm_adjacency_reserve_edge(&bench->graph, edge.u, edge.v));
        kecm_adjacency_attach(&bench->graph, edge.u, edge.v, 0);
        oracle_load(&bench->judge, bench->n, &bench->edges);
    }
}

/* Separate cliques are joined an edge at a time, and the check goes on after each. */
static void growth_stops_exactly_while_there_is_a_weak_cut(void **state) {
    (void)state;
    rng random = {8};
    for (uint32_t round = 0; round < 200; round++) {
        const uint32_t k = 1 + round % 5;
        const uint32_t n = (k + 1) * (1 + rng_below(&random, 8));
        workbench bench = {0};
        for (kecm_vertex first = 0; first < n; first += k + 1) {
            family_complete(&bench.edges, first, k + 1);
        }
        workbench_open(&bench, n, k);
        kecm_verified_set verified = {0};
        REQUIRE(kecm_verified_fit(&verified, &SYSTEM_MEMORY, n));
        kecm_verified_reset(&verified, &bench.graph);
        for (uint32_t paths = 0; paths < k; add_edge(&bench, rng_pair(&random, n))) {
            paths = kecm_verified_grow(&verified, &bench.flow, k);
            REQUIRE_EQUAL(paths == k, oracle_connectivity(&bench.judge, NULL, k) == k);
            check_set(&verified, &bench, k);
            REQUIRE_EQUAL(paths == k, verified.unverified_count == 0);
            REQUIRE(paths == k || count_closed_cut(&bench) == paths);
        }
        workbench_close(&bench);
    }
}

/* No check of the status may walk the chain back to the verified set. */
static void a_chain_of_triangles_grows_in_linear_time(void **state) {
    (void)state;
    enum {
        N = 6000
    };
    kecm_graph *graph = NULL;
    REQUIRE_EQUAL(kecm_create(&graph, 3, (kecm_edge[]){{0, 1}, {1, 2}, {0, 2}}, 3, NULL), KECM_OK);
    for (kecm_vertex v = 0; v + 1 < N;) {
        REQUIRE_EQUAL(kecm_add_vertex(graph, &v), KECM_DEGRADED);
        REQUIRE_EQUAL(kecm_insert_edge(graph, v - 1, v), KECM_DEGRADED);
        if (v % 3 == 2) {
            REQUIRE_EQUAL(kecm_insert_edge(graph, v - 2, v), KECM_DEGRADED);
        }
    }
    REQUIRE(graph->network.flow.residual.work < (uint64_t)100 * N);
    kecm_destroy(graph);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(growth_stops_exactly_while_there_is_a_weak_cut),
        cmocka_unit_test(a_chain_of_triangles_grows_in_linear_time),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
