#include "forests/certificate.h"

#include <stdlib.h>
#include <string.h>

#include "base/union_find.h"
#include "workbench.h"

typedef struct certificate {
    kecm_adjacency graph;
    kecm_forests forests;
    bool saw_repeat;
} certificate;

static void build(certificate *c, uint32_t n, const kecm_edge *edges, size_t count, uint32_t k) {
    REQUIRE(kecm_adjacency_init(&c->graph, &SYSTEM_MEMORY, n, k));
    REQUIRE(kecm_forests_init(&c->forests, &SYSTEM_MEMORY, k, n));
    REQUIRE(kecm_certificate_build(&c->graph, &c->forests, edges, count, &c->saw_repeat));
}

/* The edges with this label have it at both ends, close no cycle, and are in the link-cut forest.
 */
static void collect_forest(certificate *c, uint32_t forest, const edge_set *given, edge_set *kept) {
    kecm_sets trees = {0};
    REQUIRE(kecm_sets_reset(&trees, &SYSTEM_MEMORY, c->graph.vertex_count));
    const size_t before = kept->count;
    for (size_t i = 0; i < given->count; i++) {
        const kecm_edge edge = given->edges[i];
        if (kecm_adjacency_label(&c->graph, edge.u, edge.v) == forest) {
            REQUIRE_EQUAL(kecm_adjacency_label(&c->graph, edge.v, edge.u), forest);
            REQUIRE(!kecm_sets_together(&trees, edge.u, edge.v) && edge_set_add(kept, edge));
            REQUIRE(!kecm_forests_try_link(&c->forests, forest, edge.u, edge.v));
            kecm_sets_join(&trees, edge.u, edge.v);
        }
    }
    REQUIRE_EQUAL(c->forests.edge_counts[forest], kept->count - before);
    kecm_release(&SYSTEM_MEMORY, trees.parent);
}

static void k_forests_keep_every_pairs_paths(void **state) {
    (void)state;
    rng random = {4};
    for (uint32_t round = 0; round < 600; round++) {
        const uint32_t k = 1 + round % 6;
        workbench bench = {0};
        workbench_open_random(&bench, 24, k, &random);
        certificate c;
        build(&c, bench.n, bench.edges.edges, bench.edges.count, k);
        REQUIRE(!c.saw_repeat);
        edge_set kept = {0};
        for (uint32_t i = 0; i < k; i++) {
            collect_forest(&c, i, &bench.edges, &kept);
        }
        REQUIRE_EQUAL(c.graph.edge_count, kept.count);
        REQUIRE_EQUAL(c.graph.deficient_count, bench.graph.deficient_count);
        uint32_t *before = oracle_all_pairs(&bench.judge, k);
        oracle_load(&bench.judge, bench.n, &kept);
        uint32_t *after = oracle_all_pairs(&bench.judge, k);
        REQUIRE(memcmp(before, after, sizeof *after * bench.n * bench.n) == 0);
        free(before);
        free(after);
        edge_set_free(&kept);
        workbench_close(&bench);
    }
}

static void a_repeat_counts_once_and_a_loop_not_at_all(void **state) {
    (void)state;
    static const kecm_edge EDGES[] = {{0, 0}, {0, 0}, {0, 1}, {1, 0}};
    for (size_t count = 3; count <= 4; count++) {
        certificate c;
        build(&c, 2, EDGES, count, 2);
        REQUIRE_EQUAL(c.saw_repeat, count == 4);
        REQUIRE(c.forests.edge_counts[0] == 1 && c.forests.edge_counts[1] == 0);
        REQUIRE(kecm_degree_of(&c.graph, 0) == 1 && kecm_degree_of(&c.graph, 1) == 1);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(k_forests_keep_every_pairs_paths),
        cmocka_unit_test(a_repeat_counts_once_and_a_loop_not_at_all),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
