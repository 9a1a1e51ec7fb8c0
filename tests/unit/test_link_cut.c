#include "forests/link_cut.h"
#include "workbench.h"

static bool connects(uint32_t n, const edge_set *forest, kecm_edge pair) {
    oracle judge = {0};
    oracle_load(&judge, n, forest);
    const bool connected = oracle_flow(&judge, pair.u, pair.v, 1) == 1;
    oracle_free(&judge);
    return connected;
}

/* A swap is right if the old edge was at an end and on the path, so that the path is now broken. */
static void link_or_swap(kecm_forests *forests, uint32_t index, uint32_t n, edge_set *model,
                         kecm_edge pair) {
    const bool linked = kecm_forests_try_link(forests, index, pair.u, pair.v);
    REQUIRE_EQUAL(linked, !connects(n, model, pair));
    if (!linked) {
        const kecm_edge old = kecm_forests_swap(forests, index, pair.u, pair.v);
        REQUIRE(old.u == pair.u || old.u == pair.v);
        REQUIRE(edge_set_remove(model, old));
        REQUIRE(!connects(n, model, pair));
    }
    edge_set_add(model, pair);
}

/* The forests start as paths, deep enough that walks have to be paid for by splaying. */
static void churn(uint32_t n, uint32_t cut_percent) {
    rng random = {n};
    kecm_forests forests;
    edge_set models[2] = {{0}, {0}};
    REQUIRE(kecm_forests_init(&forests, &SYSTEM_MEMORY, 2, n / 2));
    for (kecm_vertex v = 1; v < n; v++) {
        REQUIRE(kecm_forests_fit(&forests, v + 1));
        for (uint32_t index = 0; index < 2; index++) {
            kecm_forests_plant(&forests, index, v, v - 1);
            edge_set_add(&models[index], edge_of(v, v - 1));
        }
    }
    for (uint32_t step = 0; step < 3000; step++) {
        const uint32_t index = step % 2;
        edge_set *model = &models[index];
        const kecm_edge pair = rng_pair(&random, n);
        if (model->count > 0 && rng_chance(&random, cut_percent)) {
            const kecm_edge edge = model->edges[rng_below(&random, model->count)];
            kecm_forests_cut(&forests, index, step % 3 ? edge.u : edge.v,
                             step % 3 ? edge.v : edge.u);
            edge_set_remove(model, edge);
        } else if (!edge_set_has(model, pair)) {
            link_or_swap(&forests, index, n, model, pair);
        }
        REQUIRE_EQUAL(forests.edge_counts[index], model->count);
    }
    edge_set_free(&models[0]);
    edge_set_free(&models[1]);
}

static void links_cuts_and_swaps_follow_a_model(void **state) {
    (void)state;
    for (uint32_t n = 3; n < 1000; n *= 3) {
        churn(n, 5);
        churn(n + 1, 35);
    }
}

/* Paying for the walk from the far end moves the root, which the swap must survive. */
static void a_swap_with_a_distant_descendant_moves_the_descendant(void **state) {
    (void)state;
    enum {
        N = 200
    };
    kecm_forests forests;
    REQUIRE(kecm_forests_init(&forests, &SYSTEM_MEMORY, 1, N));
    for (kecm_vertex v = 1; v < N; v++) {
        kecm_forests_plant(&forests, 0, v, v - 1);
    }
    const kecm_edge old = kecm_forests_swap(&forests, 0, 1, N - 1);
    REQUIRE(old.u == N - 1 && old.v == N - 2);
    for (kecm_vertex v = 1; v < N; v++) {
        REQUIRE(!kecm_forests_try_link(&forests, 0, 0, v));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(links_cuts_and_swaps_follow_a_model),
        cmocka_unit_test(a_swap_with_a_distant_descendant_moves_the_descendant),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
