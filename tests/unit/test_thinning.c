#include "cuts/thinning.h"
#include "workbench.h"

static uint32_t splits; /* graphs that were split */

/* Tests every edge in turn. With `judged`, each answer must be the oracle's. */
static uint64_t thin(workbench *bench, uint32_t k, bool judged) {
    kecm_thinning thinning;
    REQUIRE(kecm_thinning_init(&thinning, &SYSTEM_MEMORY, &bench->graph));
    edge_set left = {0};
    edge_set_add_all(&left, &bench->edges);
    for (size_t i = 0; i < bench->edges.count; i++) {
        const kecm_edge edge = bench->edges.edges[i];
        bool spare = false;
        REQUIRE(kecm_thinning_test(&thinning, edge, &spare));
        edge_set_remove(&left, edge);
        if (judged) {
            oracle_load(&bench->judge, bench->n, &left);
            REQUIRE_EQUAL(spare, oracle_flow(&bench->judge, edge.u, edge.v, k) == k);
        }
        if (!spare) {
            edge_set_add(&left, edge);
        }
    }
    splits += thinning.graph.vertex_count > bench->n;
    const uint64_t work = thinning.flow.residual.work;
    edge_set_free(&left);
    return work;
}

/* A strip in which each vertex is joined to most of the next few, with its edges in random order.
 */
static uint64_t thin_strip(uint32_t n, uint32_t k, bool is_ring, bool judged) {
    rng random = {n + k};
    workbench bench = {0};
    for (kecm_vertex u = 0; u < n; u++) {
        for (uint32_t step = 1; step <= k + 1 && (is_ring || u + step < n); step++) {
            if (step == 1 || rng_below(&random, 4) > 0) {
                edge_set_add(&bench.edges, edge_of(u, (u + step) % n));
            }
        }
    }
    family_shuffle(&bench.edges, n, &random);
    workbench_open(&bench, n, k);
    const uint64_t work = thin(&bench, k, judged);
    workbench_close(&bench);
    return work;
}

static void splitting_changes_no_answer(void **state) {
    (void)state;
    for (uint32_t k = 2; k <= 4; k++) {
        (void)thin_strip(500, k, false, true);
        (void)thin_strip(700, k, true, true);
    }
    REQUIRE(splits >= 3);
}

static void the_work_along_a_strip_is_near_linear(void **state) {
    (void)state;
    REQUIRE(thin_strip(20000, 2, false, false) < 20 * thin_strip(2000, 2, false, false));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(splitting_changes_no_answer),
        cmocka_unit_test(the_work_along_a_strip_is_near_linear),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
