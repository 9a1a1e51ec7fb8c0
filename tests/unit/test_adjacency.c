#include <string.h>

#include "workbench.h"

enum {
    N = 300
};

static void require_list(const kecm_adjacency *graph, const edge_set *model, kecm_vertex u) {
    const kecm_arcs arcs = kecm_arcs_of(graph, u);
    uint32_t degree = 0;
    for (kecm_vertex v = 0; v < N; v++) {
        const uint32_t slot = kecm_adjacency_find(graph, u, v);
        REQUIRE_EQUAL(slot != KECM_NONE, edge_set_has(model, edge_of(u, v)));
        REQUIRE(slot == KECM_NONE || arcs.at[slot] == v);
        degree += slot != KECM_NONE;
    }
    REQUIRE_EQUAL(arcs.count, degree);
}

/* Takes the edge out, puts it back exactly, and takes it out for good. */
static void remove_edge(kecm_adjacency *graph, edge_set *model, kecm_edge edge) {
    kecm_arc before[N];
    const size_t bytes = kecm_degree_of(graph, edge.u) * sizeof *before;
    memcpy(before, kecm_arcs_of(graph, edge.u).at, bytes);
    const kecm_detached trial = kecm_adjacency_detach(graph, edge.u, edge.v);
    kecm_adjacency_reattach(graph, &trial);
    REQUIRE(memcmp(before, kecm_arcs_of(graph, edge.u).at, bytes) == 0);

    REQUIRE_EQUAL(kecm_adjacency_detach(graph, edge.v, edge.u).label, edge_set_cost(model, edge));
    kecm_adjacency_trim(graph, edge.u);
    kecm_adjacency_trim(graph, edge.v);
    edge_set_remove(model, edge);
}

static void lists_follow_a_model_as_hubs_grow_and_shrink(void **state) {
    (void)state;
    for (uint32_t k = 1; k < 40; k *= 3) {
        rng random = {k};
        kecm_adjacency graph;
        edge_set model = {0};
        REQUIRE(kecm_adjacency_init(&graph, &SYSTEM_MEMORY, N, k));
        for (uint32_t step = 0; step < 16000; step++) {
            const kecm_edge edge = {rng_below(&random, 3), 3 + rng_below(&random, N - 3)};
            const bool growing = step / 4000 % 2 == 0;
            if (growing && !edge_set_has(&model, edge)) {
                REQUIRE(kecm_adjacency_reserve_edge(&graph, edge.u, edge.v));
                kecm_adjacency_attach(&graph, edge.u, edge.v, step);
                edge_set_put(&model, edge, step);
            } else if (edge_set_has(&model, edge) && (!growing || step % 4 == 0)) {
                remove_edge(&graph, &model, edge);
            }
            if (step % 16 == 0) {
                require_list(&graph, &model, edge.u);
                require_list(&graph, &model, edge.v);
            }
        }
        uint32_t deficient = 0;
        for (kecm_vertex v = 0; v < N; v++) {
            deficient += kecm_degree_of(&graph, v) < k;
        }
        REQUIRE_EQUAL(graph.deficient_count, deficient);
        REQUIRE_EQUAL(graph.edge_count, model.count);
        edge_set_free(&model);
    }
}

static void the_lowest_unused_label_is_found(void **state) {
    (void)state;
    static const uint32_t LABELS[] = {1, 0, 64, 3, UINT16_MAX};
    static const uint32_t UNUSED[] = {0, 2, 2, 2, 2};
    kecm_adjacency graph;
    REQUIRE(kecm_adjacency_init(&graph, &SYSTEM_MEMORY, 6, 2));
    for (uint32_t i = 0; i < COUNT_OF(LABELS); i++) {
        kecm_adjacency_attach(&graph, 5, i, LABELS[i]);
        REQUIRE_EQUAL(kecm_adjacency_unused_label(&graph, 5), UNUSED[i]);
    }
    kecm_adjacency_relabel(&graph, 2, 5, 2);
    REQUIRE_EQUAL(kecm_adjacency_unused_label(&graph, 5), 4);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lists_follow_a_model_as_hubs_grow_and_shrink),
        cmocka_unit_test(the_lowest_unused_label_is_found),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
