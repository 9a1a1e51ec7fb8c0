#include "workbench.h"

static void require_pair(workbench *bench, kecm_edge pair, uint32_t limit) {
    const uint32_t paths = kecm_count_paths(&bench->flow, pair.u, pair.v, limit);
    REQUIRE_EQUAL(paths, oracle_flow(&bench->judge, pair.u, pair.v, limit));
    if (paths < limit) {
        REQUIRE_EQUAL(workbench_closed_cut(bench, pair.u, pair.v), paths);
    }
}

static void a_short_flow_comes_with_a_cut_of_its_size(void **state) {
    (void)state;
    rng random = {5};
    for (uint32_t round = 0; round < 600; round++) {
        const uint32_t k = 1 + round % 10;
        workbench bench = {0};
        workbench_open_random(&bench, 60, k, &random);
        for (uint32_t i = 0; i < 20; i++) {
            require_pair(&bench, rng_pair(&random, bench.n), 1 + rng_below(&random, 2 * (size_t)k));
        }
        workbench_close(&bench);
    }
}

static void more_branches_than_tags_are_counted_right(void **state) {
    (void)state;
    rng random = {6};
    workbench bench = {0};
    family_random(&bench.edges, 500, 50, &random);
    workbench_open(&bench, 500, 260);
    for (uint32_t i = 0; i < 6; i++) {
        require_pair(&bench, rng_pair(&random, bench.n), 240 + 10 * i);
    }
    workbench_close(&bench);
}

static void hubs_are_not_scanned_whole(void **state) {
    (void)state;
    enum {
        N = 20000
    };
    workbench bench = {0};
    family_hubs(&bench.edges, N, 3);
    workbench_open(&bench, N, 3);
    REQUIRE_EQUAL(kecm_count_paths(&bench.flow, N - 1, 0, 3), 3);
    REQUIRE(bench.flow.work < 500);
    workbench_close(&bench);
}

static void a_flow_counts_its_arcs_for_the_progress_callback(void **state) {
    (void)state;
    workbench bench = {0};
    family_ring(&bench.edges, 0, 100, 1);
    workbench_open(&bench, 100, 2);
    kecm_progress progress = {0};
    const kecm_host host = {.progress = &progress, .anchor = SYSTEM_MEMORY.anchor};
    bench.flow.residual.graph->host = &host;
    REQUIRE_EQUAL(kecm_count_paths(&bench.flow, 0, 1, 2), 2);
    REQUIRE(progress.steps >= 200);
    workbench_close(&bench);
}

/* The centre of a star has one path to each leaf, however much room the leaf has. */
static void sinks_take_no_more_than_their_room_and_get_it_back(void **state) {
    (void)state;
    workbench bench = {0};
    family_parse(&bench.edges, "0-1 0-2 0-3 0-4 1-5 2-5 3-5");
    workbench_open(&bench, 6, 4);
    uint32_t room[] = {0, 0, 0, 0, 3, 2};
    const kecm_sinks sinks = {.room = room};
    REQUIRE_EQUAL(kecm_count_paths_towards(&bench.flow, 0, &sinks, 4, KECM_NO_BUDGET), 3);
    REQUIRE(room[4] == 3 && room[5] == 2);
    workbench_close(&bench);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_short_flow_comes_with_a_cut_of_its_size),
        cmocka_unit_test(more_branches_than_tags_are_counted_right),
        cmocka_unit_test(hubs_are_not_scanned_whole),
        cmocka_unit_test(a_flow_counts_its_arcs_for_the_progress_callback),
        cmocka_unit_test(sinks_take_no_more_than_their_room_and_get_it_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
