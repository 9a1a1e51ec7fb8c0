#include "flows/circulation.h"
#include "workbench.h"

/* What enters each vertex leaves it, and the count of stored arcs is right. */
static void require_circulation(const workbench *bench) {
    size_t stored = 0;
    for (kecm_vertex v = 0; v < bench->n; v++) {
        const kecm_arcs arcs = kecm_arcs_of(&bench->graph, v);
        int32_t balance = 0;
        for (uint32_t slot = 0; slot < arcs.count; slot++) {
            balance += kecm_stored_flow(arcs.at[slot]);
            stored += kecm_stored_flow(arcs.at[slot]) != 0;
        }
        REQUIRE_EQUAL(balance, 0);
    }
    REQUIRE_EQUAL(bench->flow.residual.stored_arcs, stored);
}

static void the_way_round_a_ring_is_walked_once(void **state) {
    (void)state;
    enum {
        N = 20000
    };
    workbench bench = {0};
    family_ring(&bench.edges, 0, N, 1);
    workbench_open(&bench, N, 2);
    REQUIRE_EQUAL(kecm_count_paths(&bench.flow, 0, 5, 2), 2);
    REQUIRE(bench.flow.went_far && bench.flow.work > N);

    kecm_circulation_wind(&bench.flow, (kecm_edge){0, 5}, 2);
    require_circulation(&bench);
    for (kecm_vertex v = 0; v < N - 5; v += 997) {
        REQUIRE_EQUAL(kecm_count_paths(&bench.flow, v + v % 2 * 5, v + 5 - v % 2 * 5, 2), 2);
        REQUIRE(!bench.flow.went_far && bench.flow.work < 500);
    }
    REQUIRE(kecm_flow_reserve_gaps(&bench.flow, 2));
    for (kecm_vertex neighbor = 6; neighbor <= 8; neighbor += 2) {
        const kecm_detached edge = kecm_adjacency_detach(&bench.graph, 7, neighbor);
        kecm_flow_open_gap(&bench.flow, &edge);
    }
    REQUIRE_EQUAL(kecm_count_paths(&bench.flow, 6, 8, 1), 1);
    REQUIRE(bench.flow.work < 500);
    kecm_circulation_close_gaps(&bench.flow);
    require_circulation(&bench);
    REQUIRE_EQUAL(bench.flow.residual.stored_arcs, 0);
    workbench_close(&bench);
}

static void answers_stay_exact_while_a_wound_ring_loses_edges(void **state) {
    (void)state;
    enum {
        N = 700
    };
    rng random = {7};
    for (uint32_t k = 2; k <= 6; k++) {
        workbench bench = {0};
        family_ring(&bench.edges, 0, N, (k + 1) / 2);
        workbench_open(&bench, N, k);
        uint32_t carried_flow = 0;
        for (uint32_t step = 0; step < 150; step++) {
            const kecm_edge link = bench.edges.edges[rng_below(&random, bench.edges.count)];
            kecm_circulation_wind(&bench.flow, link, step % 10 == 0 ? k : 0);
            edge_set_remove(&bench.edges, link);
            oracle_load(&bench.judge, N, &bench.edges);
            const kecm_detached edge = kecm_adjacency_detach(&bench.graph, link.u, link.v);
            carried_flow += kecm_stored_flow(edge.arcs[0]) != 0;
            kecm_flow_open_gap(&bench.flow, &edge);
            REQUIRE_EQUAL(kecm_count_paths(&bench.flow, link.u, link.v, k),
                          oracle_flow(&bench.judge, link.u, link.v, k));

            kecm_circulation_close_gaps(&bench.flow);
            require_circulation(&bench);
        }
        REQUIRE(carried_flow > 0);
        workbench_close(&bench);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_way_round_a_ring_is_walked_once),
        cmocka_unit_test(answers_stay_exact_while_a_wound_ring_loses_edges),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
