/* The local search by itself. Its exchanges stay on trial, and the lists are read as they are. */
#include <stdlib.h>

#include "api/handle.h"
#include "exchanges/local_search.h"
#include "workbench.h"

static kecm_graph *create(uint32_t n, uint32_t k, edge_set *edges) {
    kecm_options options = KECM_OPTIONS_INIT;
    options.k = k;
    options.flags = KECM_ALLOW_DEGRADED;
    kecm_graph *graph = NULL;
    REQUIRE_EQUAL(kecm_create(&graph, n, edges->edges, edges->count, &options), KECM_OK);
    edge_set_free(edges);
    return graph;
}

static void offer(kecm_graph *graph, kecm_vertex u, kecm_vertex v, uint32_t cost) {
    REQUIRE_EQUAL(kecm_offer_edge(graph, u, v, cost), KECM_OK);
}

/* Each of its links costs 1. */
static kecm_graph *priced_ring(uint32_t n) {
    edge_set edges = {0};
    family_ring(&edges, 0, n, 1);
    kecm_graph *graph = create(n, 2, &edges);
    for (kecm_vertex u = 0; u < n; u++) {
        offer(graph, u, (u + 1) % n, 1);
    }
    return graph;
}

static edge_set links_on(const kecm_graph *graph) {
    edge_set links = {0};
    for (kecm_vertex u = 0; u < kecm_vertex_count(graph); u++) {
        const kecm_arcs arcs = kecm_arcs_of(&graph->network.graph, u);
        for (uint32_t slot = 0; slot < arcs.count; slot++) {
            edge_set_add(&links, edge_of(u, kecm_arc_head(arcs.at[slot])));
        }
    }
    return links;
}

static uint32_t cost_of(const kecm_graph *graph) {
    edge_set links = links_on(graph);
    uint32_t total = 0;
    for (size_t i = 0; i < links.count; i++) {
        double cost = 0.0;
        REQUIRE(kecm_has_offer(graph, links.edges[i].u, links.edges[i].v, &cost));
        total += (uint32_t)cost;
    }
    edge_set_free(&links);
    return total;
}

static uint32_t *all_paths(const kecm_graph *graph) {
    edge_set links = links_on(graph);
    oracle judge = {0};
    oracle_load(&judge, kecm_vertex_count(graph), &links);
    uint32_t *paths = oracle_all_pairs(&judge, kecm_k(graph));
    oracle_free(&judge);
    edge_set_free(&links);
    return paths;
}

/* Searches from every vertex, and returns the cost. No pair may lose a path. */
static uint32_t search(kecm_graph *graph, kecm_effort effort) {
    const uint32_t n = kecm_vertex_count(graph);
    uint32_t *before = all_paths(graph);
    REQUIRE(kecm_search_begin(&graph->workspace, KECM_ALL_OFFERS));
    for (kecm_vertex u = 0; u < n; u += 2) {
        REQUIRE(kecm_search_queue(&graph->workspace, edge_of(u, (u + 1) % n)));
    }
    REQUIRE(kecm_search_run(&graph->workspace, effort));
    uint32_t *after = all_paths(graph);
    for (uint32_t pair = 0; pair < n * n; pair++) {
        REQUIRE(after[pair] >= before[pair]);
    }
    free(before);
    free(after);
    return cost_of(graph);
}

static void a_trail_uncrosses_a_ring_but_does_not_split_it(void **state) {
    (void)state;
    kecm_graph *graph = priced_ring(8);
    offer(graph, 0, 1, 10);
    offer(graph, 4, 5, 10);
    offer(graph, 0, 5, 1); /* these two would make two rings */
    offer(graph, 1, 4, 1);
    REQUIRE_EQUAL(search(graph, KECM_THOROUGH), 6 + 2 * 10);
    offer(graph, 0, 4, 3);
    offer(graph, 1, 5, 3);
    REQUIRE_EQUAL(search(graph, KECM_QUICK), 6 + 2 * 3);
    kecm_destroy(graph);
}

static void a_dearer_link_gives_way_to_a_repair_far_off(void **state) {
    (void)state;
    kecm_graph *graph = priced_ring(400);
    offer(graph, 1, 150, 5);
    offer(graph, 140, 270, 5);
    offer(graph, 260, 0, 5);
    static const uint32_t PRICES[] = {14, 16}; /* either side of the repair's */
    for (size_t i = 0; i < COUNT_OF(PRICES); i++) {
        offer(graph, 0, 1, PRICES[i]);
        REQUIRE(kecm_search_begin(&graph->workspace, KECM_ALL_OFFERS));
        REQUIRE(kecm_search_dearer_link(&graph->workspace, edge_of(0, 1)));
        REQUIRE_EQUAL(cost_of(graph), 399 + kecm_min(PRICES[i], 15));
    }
    kecm_destroy(graph);
}

/* Only a thorough search kicks, so it must sometimes gain where quick ones no longer do. */
static void searches_keep_all_paths_and_never_raise_the_cost(void **state) {
    (void)state;
    rng random = {9};
    uint32_t gains_by_kicks = 0;
    for (uint32_t round = 0; round < 60; round++) {
        const uint32_t n = 6 + rng_below(&random, 10);
        edge_set edges = {0};
        family_random(&edges, n, 15 + rng_below(&random, 50), &random);
        kecm_graph *graph = create(n, 2 + round % 3, &edges);
        for (kecm_vertex u = 0; u < n; u++) {
            for (kecm_vertex v = 0; v < u; v++) {
                if (kecm_has_edge(graph, u, v) || rng_chance(&random, 60)) {
                    offer(graph, u, v, rng_below(&random, 100));
                }
            }
        }
        uint32_t cost = cost_of(graph);
        REQUIRE(search(graph, KECM_BRIEF) <= cost);
        do {
            cost = cost_of(graph);
        } while (search(graph, KECM_QUICK) < cost);
        REQUIRE_EQUAL(cost_of(graph), cost);
        REQUIRE(search(graph, KECM_THOROUGH) <= cost);
        gains_by_kicks += cost_of(graph) < cost;
        kecm_destroy(graph);
    }
    REQUIRE(gains_by_kicks >= 5);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_trail_uncrosses_a_ring_but_does_not_split_it),
        cmocka_unit_test(a_dearer_link_gives_way_to_a_repair_far_off),
        cmocka_unit_test(searches_keep_all_paths_and_never_raise_the_cost),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
