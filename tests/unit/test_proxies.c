#include "state/proxies.h"
#include "workbench.h"

enum {
    N = 8,
    MOST_PAIRS = 10,
    SIDES = 1U << N /* a side has a bit for each vertex */
};

static bool separates_a_pair(uint32_t side, const kecm_edge_list *pairs) {
    bool separates = false;
    for (size_t i = 0; i < pairs->count; i++) {
        separates |= (side >> pairs->items[i].u & 1U) != (side >> pairs->items[i].v & 1U);
    }
    return separates;
}

/* A cut separates a new pair exactly if it separates an old one wherever the gone vertices lie. */
static void require_same_cuts(const kecm_edge_list *before, const kecm_edge_list *after,
                              uint32_t live) {
    bool can_avoid[SIDES] = {false};
    for (uint32_t side = 0; side < SIDES; side++) {
        can_avoid[side & live] |= !separates_a_pair(side, before);
    }
    for (uint32_t side = 0; side < SIDES; side++) {
        REQUIRE_EQUAL(separates_a_pair(side, after), !can_avoid[side & live]);
    }
}

static void the_same_cuts_are_covered(void **state) {
    (void)state;
    rng random = {7};
    kecm_adjacency graph;
    kecm_marks scratch = {0};
    REQUIRE(kecm_adjacency_init(&graph, &SYSTEM_MEMORY, N, 2));
    REQUIRE(kecm_marks_fit(&scratch, &SYSTEM_MEMORY, N));
    uint32_t live = SIDES - 1;
    for (uint32_t round = 0; round < 1000; round++) {
        const kecm_vertex toggled = rng_below(&random, N);
        kecm_adjacency_toggle_vertex(&graph, toggled);
        live ^= 1U << toggled;
        kecm_edge items[2][MOST_PAIRS];
        const kecm_edge_list before = {items[0], rng_below(&random, MOST_PAIRS + 1)};
        kecm_edge_list after = {items[1], before.count};
        for (size_t i = 0; i < before.count; i++) {
            before.items[i] = after.items[i] = rng_pair(&random, N);
        }
        kecm_use_proxies(&after, &graph, &scratch);
        require_same_cuts(&before, &after, live);
    }
    kecm_release(&SYSTEM_MEMORY, scratch.stamps);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_same_cuts_are_covered),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
