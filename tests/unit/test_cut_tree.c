#include <stdlib.h>

#include "cuts/cut_tree.h"
#include "workbench.h"

enum {
    MOST = 24
};

typedef struct tree {
    kecm_vertex parents[MOST];
    uint32_t paths[MOST];
} tree;

static bool is_below(const tree *found, kecm_vertex v, kecm_vertex top) {
    for (uint32_t steps = 0; v != top && v != KECM_NO_VERTEX; steps++) {
        REQUIRE(steps < MOST);
        v = found->parents[v];
    }
    return v == top;
}

static bool separates(const tree *found, kecm_vertex top, kecm_edge pair) {
    return is_below(found, pair.u, top) != is_below(found, pair.v, top);
}

static uint32_t least_between(const tree *found, uint32_t n, uint32_t k, kecm_edge pair) {
    uint32_t least = k;
    for (kecm_vertex top = 0; top < n; top++) {
        least = separates(found, top, pair) ? kecm_min(least, found->paths[top]) : least;
    }
    return least;
}

static void require_trees(workbench *bench, uint32_t k) {
    const uint32_t n = bench->n;
    tree cuts;
    REQUIRE(kecm_find_cut_tree(&bench->graph, k, cuts.parents, cuts.paths));
    uint32_t *paths = oracle_all_pairs(&bench->judge, k);
    uint32_t roots = 0;
    for (kecm_vertex u = 0; u < n; u++) {
        roots += cuts.parents[u] == KECM_NO_VERTEX;
        for (kecm_vertex v = 0; v < u; v++) {
            REQUIRE_EQUAL(least_between(&cuts, n, k, edge_of(u, v)), paths[u * n + v]);
        }
        uint32_t crossing = 0;
        for (size_t i = 0; i < bench->edges.count; i++) {
            crossing += separates(&cuts, u, bench->edges.edges[i]);
        }
        REQUIRE_EQUAL(kecm_min(crossing, k), cuts.paths[u]);
    }
    REQUIRE_EQUAL(roots, 1);
    free(paths);
    workbench_close(bench);
}

static void trees_of_random_graphs_agree_with_flows(void **state) {
    (void)state;
    rng random = {11};
    for (uint32_t round = 0; round < 200; round++) {
        workbench bench = {0};
        const uint32_t k = 1 + round % 7;
        workbench_open_random(&bench, 14, k, &random);
        require_trees(&bench, k);
    }
}

/* A tree with a few more edges is all bridges, chains and loops of chains. */
static void trees_of_bridges_and_chains_agree_with_flows(void **state) {
    (void)state;
    rng random = {12};
    for (uint32_t round = 0; round < 150; round++) {
        workbench bench = {0};
        const uint32_t k = 2 + round % 3;
        const uint32_t n = 4 + rng_below(&random, MOST - 3);
        family_random_tree(&bench.edges, n, &random);
        for (uint32_t more = rng_below(&random, n); more > 0; more--) {
            edge_set_add(&bench.edges, rng_pair(&random, n));
        }
        family_shuffle(&bench.edges, n, &random);
        workbench_open(&bench, n, k);
        require_trees(&bench, k);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(trees_of_random_graphs_agree_with_flows),
        cmocka_unit_test(trees_of_bridges_and_chains_agree_with_flows),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
