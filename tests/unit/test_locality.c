/* Updates on large graphs look at few arcs. The count of all searches stands in for a clock. */
#include "api/handle.h"
#include "exchanges/attachment.h"
#include "workbench.h"

enum {
    N = 20000,
    ROUNDS = 200,
    FEW_PASSES = 50 * N,
    FEW_ARCS = N / 4 /* for one round; going once round the graph takes 3N */
};

static kecm_graph *create(edge_set *edges, uint32_t k, uint32_t flags) {
    kecm_options options = KECM_OPTIONS_INIT;
    options.k = k;
    options.flags = flags | KECM_ALLOW_DEGRADED;
    kecm_graph *graph = NULL;
    REQUIRE_EQUAL(kecm_create(&graph, N, edges->edges, edges->count, &options), KECM_OK);
    edge_set_free(edges);
    return graph;
}

static kecm_graph *ring_with_offers(void) {
    edge_set edges = {0};
    family_ring(&edges, 0, N, 1);
    kecm_graph *graph = create(&edges, 2, KECM_OFFERS_ONLY);
    rng random = {3};
    for (kecm_vertex u = 0; u < N; u++) {
        for (uint32_t step = 2; step <= 4; step++) {
            REQUIRE_EQUAL(kecm_offer_edge(graph, u, (u + step) % N, 100 + rng_below(&random, 100)),
                          KECM_OK);
        }
    }
    return graph;
}

/* Requires that the work since the last look was local. */
static void require_local(const kecm_graph *graph, uint64_t *seen) {
    REQUIRE(graph->network.flow.residual.work - *seen < FEW_ARCS);

    *seen = graph->network.flow.residual.work;
}

static void a_ring_with_offers_is_never_walked_round(void **state) {
    (void)state;
    kecm_graph *graph = ring_with_offers();
    uint64_t seen = graph->network.flow.residual.work;
    for (kecm_vertex u = 0; u < N - 50; u += N / ROUNDS) {
        size_t count = 0;
        bool repairable = false;
        REQUIRE_EQUAL(kecm_preview_delete(graph, u, u + 1, NULL, 0, &count, &repairable), KECM_OK);
        REQUIRE(repairable && count == 2);
        require_local(graph, &seen);
        REQUIRE_EQUAL(kecm_link_down(graph, u, u + 1), KECM_OK);
        require_local(graph, &seen);
        REQUIRE_EQUAL(kecm_link_up(graph, u, u + 1, 0), KECM_OK);
        REQUIRE_EQUAL(kecm_edge_count(graph), kecm_live_vertex_count(graph));
        require_local(graph, &seen);
        REQUIRE_EQUAL(kecm_remove_vertex(graph, u + 50), KECM_OK);
        require_local(graph, &seen);
    }
    kecm_destroy(graph);
}

static void a_site_fails_and_returns_locally(void **state) {
    (void)state;
    kecm_graph *graph = ring_with_offers();
    uint64_t seen = graph->network.flow.residual.work;
    for (kecm_vertex u = 0; u < N; u += N / ROUNDS) {
        REQUIRE_EQUAL(kecm_site_down(graph, u), KECM_OK);
        require_local(graph, &seen);
        REQUIRE_EQUAL(kecm_site_up(graph, u), KECM_OK);
        REQUIRE_EQUAL(kecm_edge_count(graph), N);
        require_local(graph, &seen);
    }
    kecm_destroy(graph);
}

/* Each leaf has edges to spines 0 and 1, and an offer to spine 2, which also has those edges. */
static void a_repair_at_a_leaf_does_not_read_a_spine(void **state) {
    (void)state;
    edge_set edges = {0};
    family_hubs(&edges, N, 2);
    kecm_graph *graph = create(&edges, 2, KECM_OFFERS_ONLY);
    for (kecm_vertex leaf = 3; leaf < N; leaf++) {
        REQUIRE_EQUAL(kecm_offer_edge(graph, leaf, 2, 1), KECM_OK);
    }
    uint64_t seen = graph->network.flow.residual.work;
    for (kecm_vertex leaf = 3; leaf < N; leaf += N / ROUNDS) {
        REQUIRE_EQUAL(kecm_delete_edge(graph, leaf, 0), KECM_OK);
        REQUIRE(kecm_has_edge(graph, leaf, 2));
        require_local(graph, &seen);
    }
    kecm_destroy(graph);
}

/* A ring of N / 4 vertices, with a tree of three hanging from each. */
static kecm_edge edge_of_ring_with_trees(kecm_vertex u) {
    const uint32_t ring = N / 4;
    if (u < ring) {
        return edge_of(u, (u + 1) % ring);
    }
    return edge_of(u, u < 2 * ring ? u - ring : ring + u % ring);
}

static void a_failure_that_cannot_be_mended_costs_a_few_passes(void **state) {
    (void)state;
    edge_set edges = {0};
    for (kecm_vertex u = 0; u < N; u++) {
        edge_set_add(&edges, edge_of_ring_with_trees(u));
    }
    kecm_graph *graph = create(&edges, 2, KECM_OFFERS_ONLY);
    for (kecm_vertex u = 0; u < N; u++) {
        const kecm_edge edge = edge_of_ring_with_trees(u);
        REQUIRE_EQUAL(kecm_offer_edge(graph, edge.u, edge.v, 1), KECM_OK);
    }
    REQUIRE_EQUAL(kecm_offer_edge(graph, N / 8, N / 8 + 2, 9), KECM_OK);
    REQUIRE_EQUAL(kecm_repair(graph), KECM_DEGRADED);
    const uint64_t before = graph->network.flow.residual.work;
    REQUIRE_EQUAL(kecm_link_down(graph, 10, 11), KECM_DEGRADED);
    REQUIRE(kecm_has_edge(graph, N / 8, N / 8 + 2)); /* far off, but needed now */
    REQUIRE(graph->network.flow.residual.work - before < FEW_PASSES);
    kecm_destroy(graph);
}

/* A binary tree, in which each leaf can also reach its sibling. */
static void a_failure_near_a_leaf_of_a_forest_is_local(void **state) {
    (void)state;
    edge_set edges = {0};
    for (kecm_vertex u = 1; u < N; u++) {
        edge_set_add(&edges, edge_of(u, u / 2));
    }
    kecm_graph *graph = create(&edges, 1, KECM_OFFERS_ONLY);
    for (kecm_vertex u = N / 2; u < N; u += 2) {
        REQUIRE_EQUAL(kecm_offer_edge(graph, u, u + 1, 5), KECM_OK);
    }
    uint64_t seen = graph->network.flow.residual.work;
    for (kecm_vertex u = N / 2; u < N; u += N / ROUNDS) {
        REQUIRE_EQUAL(kecm_link_down(graph, u, u / 2), KECM_OK);
        require_local(graph, &seen);
        REQUIRE_EQUAL(kecm_link_down(graph, u / 2, u / 4), KECM_DEGRADED);
        require_local(graph, &seen);
        REQUIRE_EQUAL(kecm_link_up(graph, u / 2, u / 4, 1), KECM_OK);
        require_local(graph, &seen);
    }
    kecm_destroy(graph);
}

/* Two bands of N / 2 vertices, joined by three edges close together. */
static kecm_graph *halves(void) {
    edge_set edges = {0};
    family_ring(&edges, 0, N / 2, 3);
    family_ring(&edges, N / 2, N / 2, 3);
    for (kecm_vertex u = 0; u < 3; u++) {
        edge_set_add(&edges, edge_of(u, N / 2 + u));
    }
    kecm_graph *graph = create(&edges, 3, KECM_OFFERS_ONLY);
    REQUIRE_EQUAL(kecm_offer_edge(graph, 100, 200, 1), KECM_OK);
    return graph;
}

static void a_narrow_cut_is_searched_for_once(void **state) {
    (void)state;
    kecm_graph *graph = halves();
    REQUIRE_EQUAL(kecm_delete_edge(graph, 0, N / 2), KECM_DEGRADED);
    REQUIRE_EQUAL(kecm_insert_edge(graph, 0, N / 2), KECM_OK);
    const uint64_t before = graph->network.flow.residual.work;
    for (uint32_t round = 0; round < ROUNDS; round++) {
        const kecm_vertex u = round % 3;
        REQUIRE_EQUAL(kecm_delete_edge(graph, u, N / 2 + u), KECM_DEGRADED);
        REQUIRE_EQUAL(kecm_insert_edge(graph, u, N / 2 + u), KECM_OK);
    }
    REQUIRE_EQUAL(graph->network.flow.residual.work, before);

    REQUIRE_EQUAL(kecm_offer_edge(graph, 4, N / 2 + 4, 9), KECM_OK);
    REQUIRE_EQUAL(kecm_offer_edge(graph, 3, N / 2 + 3, 5), KECM_OK);
    REQUIRE_EQUAL(kecm_delete_edge(graph, 1, N / 2 + 1), KECM_OK);
    REQUIRE(kecm_has_edge(graph, 3, N / 2 + 3) && !kecm_has_edge(graph, 4, N / 2 + 4));
    REQUIRE_EQUAL(kecm_delete_edge(graph, 2, N / 2 + 2), KECM_OK);
    REQUIRE(kecm_has_edge(graph, 4, N / 2 + 4));
    REQUIRE(graph->network.flow.residual.work - before < N);
    kecm_destroy(graph);
}

/* Each new vertex needs k link ends, the old graph needs k, and two vertices share one link. */
static void a_few_new_vertices_get_about_the_fewest_links(void **state) {
    (void)state;
    for (uint32_t k = 2; k <= 4; k++) {
        edge_set edges = {0};
        rng random = {k};
        family_random_cycles(&edges, 0, N, 3, &random);
        kecm_graph *graph = create(&edges, k, 0);
        for (uint32_t count = 1; count <= 24; count++) {
            const size_t before = kecm_edge_count(graph);
            for (uint32_t i = 0; i < count; i++) {
                kecm_vertex v = 0;
                REQUIRE_EQUAL(kecm_add_vertex(graph, &v), KECM_DEGRADED);
            }
            REQUIRE(kecm_few_are_unverified(&graph->network));
            REQUIRE_EQUAL(kecm_repair(graph), KECM_OK);
            const uint32_t least = kecm_max((count * k + k + 1) / 2,
                                            count < k ? count * k - count * (count - 1) / 2 : 0);
            REQUIRE(kecm_edge_count(graph) - before <= least + (k > 3 && count >= k));
        }
        kecm_destroy(graph);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_ring_with_offers_is_never_walked_round),
        cmocka_unit_test(a_site_fails_and_returns_locally),
        cmocka_unit_test(a_repair_at_a_leaf_does_not_read_a_spine),
        cmocka_unit_test(a_failure_that_cannot_be_mended_costs_a_few_passes),
        cmocka_unit_test(a_failure_near_a_leaf_of_a_forest_is_local),
        cmocka_unit_test(a_narrow_cut_is_searched_for_once),
        cmocka_unit_test(a_few_new_vertices_get_about_the_fewest_links),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
