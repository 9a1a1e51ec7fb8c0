#include "api/handle.h"
#include "test_heap.h"
#include "workbench.h"

/* S and T after a maximum flow from vertex 0 to vertex 1, as bit masks. */
static void require_sides(const char *edges, uint32_t n, uint32_t source_side, uint32_t sink_side) {
    workbench bench = {0};
    family_parse(&bench.edges, edges);
    workbench_open(&bench, n, 2);
    REQUIRE_EQUAL(kecm_flow_between(&bench.flow, 0, 1, 2), 1);
    for (kecm_vertex end = 0; end < 2; end++) {
        kecm_vertex side[8];
        const uint32_t count =
            kecm_residual_reach(&bench.flow.residual, end, bench.flow.residual.full[end], side, n);
        uint32_t mask = 0;
        for (uint32_t i = 0; i < count; i++) {
            mask |= 1U << side[i];
        }
        REQUIRE_EQUAL(mask, end == 0 ? source_side : sink_side);
    }
    workbench_close(&bench);
}

static void the_sides_in_the_papers_second_and_third_figures(void **state) {
    (void)state;
    require_sides("0-2 2-1 2-3 3-1", 4, 0x1, 0xE);
    require_sides("1-2 2-3 3-4 4-5 5-0", 6, 0x1, 0x2);
}

static kecm_graph *create(uint32_t n, const edge_set *edges, uint32_t k) {
    kecm_options options = KECM_OPTIONS_INIT;
    options.k = k;
    kecm_graph *graph = NULL;
    REQUIRE_EQUAL(kecm_create(&graph, n, edges->edges, edges->count, &options), KECM_OK);
    return graph;
}

static void a_cut_between_two_halves_is_searched_for_once(void **state) {
    (void)state;
    enum {
        HALF = 4000,
        K = 3,
        N = 2 * HALF
    };
    static kecm_edge held[K * N];
    rng random = {11};
    edge_set edges = {0};
    family_random_cycles(&edges, 0, HALF, K + 1, &random);
    family_random_cycles(&edges, HALF, HALF, K + 1, &random);
    family_parse(&edges, "0-4000 1-4001 2-4002");
    kecm_graph *graph = create(N, &edges, K);
    kecm_edge across = {0, HALF};
    for (uint32_t round = 0; round < 30; round++) {
        REQUIRE_EQUAL(kecm_delete_edge(graph, across.u, across.v), KECM_OK);
        REQUIRE_EQUAL(graph->network.flow.work > HALF, round == 0);
        REQUIRE_EQUAL(graph->workspace.plan.links.count, 1);
        across = graph->workspace.plan.links.items[0];
    }
    edge_set_clear(&edges);
    for (size_t i = kecm_copy_edges(graph, held, COUNT_OF(held)); i-- > 0;) {
        edge_set_add(&edges, held[i]);
    }
    REQUIRE_EQUAL(oracle_connectivity_of(N, &edges, K), K);
    kecm_destroy(graph);
    edge_set_free(&edges);
}

static void churn_on_a_ring_seldom_goes_round_it(void **state) {
    (void)state;
    enum {
        N = 20000,
        STEPS = 4000
    };
    rng random = {12};
    edge_set edges = {0};
    family_ring(&edges, 0, N, 1);
    kecm_graph *graph = create(N, &edges, 2);
    uint32_t long_searches = 0;
    for (uint32_t step = 0; step < STEPS; step++) {
        const kecm_vertex u = rng_below(&random, N);
        (void)kecm_insert_edge(graph, u, (u + 2 + rng_below(&random, 5)) % N);
        kecm_vertex v = 0;
        (void)kecm_copy_neighbors(graph, (u + 1) % N, &v, 1);
        kecm_edge repair[2];
        size_t count = 0;
        bool repairable = false;
        REQUIRE_EQUAL(kecm_preview_delete(graph, (u + 1) % N, v, repair, 2, &count, &repairable),
                      KECM_OK);
        long_searches += graph->network.flow.went_far;
        REQUIRE_EQUAL(kecm_delete_edge(graph, (u + 1) % N, v), KECM_OK);
    }
    REQUIRE(graph->network.flow.residual.stored_arcs > N && long_searches < STEPS / 200);
    kecm_destroy(graph);
    edge_set_free(&edges);
}

/* The circulation steers later choices, so a call that fails must leave it alone. */
static void a_removal_that_runs_out_of_memory_keeps_the_circulation(void **state) {
    (void)state;
    enum {
        N = 1000
    };
    edge_set edges = {0};
    family_ring(&edges, 0, N, 1);
    family_parse(&edges, "0-2");
    test_heap heap = {0};
    kecm_options options = KECM_OPTIONS_INIT;
    test_heap_attach(&heap, &options);
    kecm_graph *graph = NULL;
    REQUIRE_EQUAL(kecm_create(&graph, N, edges.edges, edges.count, &options), KECM_OK);
    REQUIRE_EQUAL(kecm_delete_edge(graph, 0, 2), KECM_OK);
    const size_t stored = graph->network.flow.residual.stored_arcs;
    REQUIRE(stored > N);
    kecm_status status = KECM_ERR_NOMEM;
    for (uint32_t request = 1; status == KECM_ERR_NOMEM; request++) {
        REQUIRE_EQUAL(graph->network.flow.residual.stored_arcs, stored);
        heap.fail_at = heap.requests + request;
        status = kecm_remove_vertex(graph, N / 2);
    }
    REQUIRE_EQUAL(status, KECM_OK);
    REQUIRE(graph->network.flow.residual.stored_arcs > N);
    kecm_destroy(graph);
    edge_set_free(&edges);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_sides_in_the_papers_second_and_third_figures),
        cmocka_unit_test(a_cut_between_two_halves_is_searched_for_once),
        cmocka_unit_test(churn_on_a_ring_seldom_goes_round_it),
        cmocka_unit_test(a_removal_that_runs_out_of_memory_keeps_the_circulation),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
