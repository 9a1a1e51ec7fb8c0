#include "api/handle.h"
#include "workbench.h"

#define LAST_FLOOR (UINT32_MAX - KECM_MARK_VALUES)

static void marks_are_cleared_across_the_wrap(void **state) {
    (void)state;
    kecm_marks marks = {0};
    REQUIRE(kecm_marks_fit(&marks, &SYSTEM_MEMORY, 16));
    for (kecm_vertex v = 0; v < 16; v++) {
        kecm_mark(&marks, v, KECM_MARK_VALUES - 1);
        for (kecm_vertex other = 0; other < 16; other++) {
            REQUIRE_EQUAL(kecm_marked(&marks, other), other == v);
        }
        REQUIRE_EQUAL(kecm_mark_value(&marks, v), KECM_MARK_VALUES - 1);
        kecm_marks_clear(&marks, KECM_MARK_VALUES);
    }
    kecm_release(&SYSTEM_MEMORY, marks.stamps);
}

/* Moves every floor to just below the wrap. Raising one unmarks, so a witness in use is left. */
static void age(kecm_graph *graph) {
    graph->workspace.cheapest.best[0].floor = LAST_FLOOR - 20;
    graph->workspace.cheapest.best[1].floor = LAST_FLOOR - 40;
    if (graph->network.tracker.weak_cut.size == 0) {
        graph->network.tracker.weak_cut.side.floor = LAST_FLOOR;
    }
}

static void handles_agree_however_often_their_stamps_wrap(void **state) {
    (void)state;
    enum {
        N = 16
    };
    edge_set edges = {0};
    family_ring(&edges, 0, N, 2);
    kecm_options options = KECM_OPTIONS_INIT;
    options.flags = KECM_OFFERS_ONLY;
    kecm_graph *twins[2];
    for (uint32_t i = 0; i < 2; i++) {
        REQUIRE_EQUAL(kecm_create(&twins[i], N, edges.edges, edges.count, &options), KECM_OK);
    }
    const kecm_marks *best = &twins[1]->workspace.cheapest.best[0];
    const kecm_known_cut *witness = &twins[1]->network.tracker.weak_cut;
    uint32_t wraps[2] = {0};
    rng random = {2};
    for (uint32_t step = 0; step < 40000; step++) {
        const kecm_vertex u = rng_below(&random, N);
        const kecm_vertex v = (u + 1 + rng_below(&random, 2)) % N;
        const uint32_t choice = rng_below(&random, 10);
        const uint32_t floors[] = {best->floor, witness->side.floor};
        kecm_status results[2];
        for (uint32_t i = 0; i < 2; i++) {
            results[i] = choice < 2   ? kecm_offer_edge(twins[i], u, v, step % 7)
                         : choice < 7 ? kecm_insert_edge(twins[i], u, v)
                                      : kecm_delete_edge(twins[i], u, v);
        }
        REQUIRE_EQUAL(results[0], results[1]);
        REQUIRE_EQUAL(kecm_edge_count(twins[0]), kecm_edge_count(twins[1]));
        wraps[0] += best->floor < floors[0];
        wraps[1] += witness->side.floor < floors[1];
        if (best->floor < LAST_FLOOR / 2 &&
            twins[1]->workspace.cheapest.best[1].floor < LAST_FLOOR / 2) {
            age(twins[1]);
        }
    }
    REQUIRE(wraps[0] > 10 && wraps[1] > 10);
    kecm_destroy(twins[0]);
    kecm_destroy(twins[1]);
    edge_set_free(&edges);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(marks_are_cleared_across_the_wrap),
        cmocka_unit_test(handles_agree_however_often_their_stamps_wrap),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
