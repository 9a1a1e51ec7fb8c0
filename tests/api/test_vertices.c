/* Vertices that come and go: their numbers, and the repair after a removal. */
#include "fixtures.h"

TEST(the_most_recently_removed_number_comes_back_first) {
    referee match;
    open_cycle(&match, strict_rules(2, 0), 8);
    referee_remove_vertex(&match, 2);
    referee_remove_vertex(&match, 7);
    referee_remove_vertex(&match, 4);
    REQUIRE(kecm_vertex_count(match.graph) == 8 && kecm_live_vertex_count(match.graph) == 5);
    REQUIRE_EQUAL(referee_add_vertex(&match), 4);
    referee_remove_vertex(&match, 0);
    static const kecm_vertex expected[] = {0, 7, 2, 8, 9};
    for (size_t i = 0; i < COUNT_OF(expected); i++)
        REQUIRE_EQUAL(referee_add_vertex(&match), expected[i]);
    referee_close(&match);
}

TEST(a_reused_number_starts_with_no_edge_or_offer) {
    referee match;
    open_cycle(&match, strict_rules(2, KECM_KEEP_STANDBY), 5);
    offer_text(&match, "0-1 0-2 0-3 1-4", 1);
    REQUIRE_EQUAL(referee_remove_vertex(&match, 0), KECM_OK);
    REQUIRE(edges_are(&match.added, "1-4") && edges_are(&match.copy.offers, "1-4"));
    REQUIRE_EQUAL(referee_add_vertex(&match), 0);
    REQUIRE(kecm_degree(match.graph, 0) == 0 && !kecm_has_offer(match.graph, 0, 2, NULL));
    REQUIRE_EQUAL(referee_insert_edge(&match, 0, 2), KECM_DEGRADED);
    REQUIRE_EQUAL(referee_insert_edge(&match, 0, 3), KECM_OK);
    referee_close(&match);
}

TEST(removing_the_weak_vertex_ends_degradation) {
    referee match;
    open_text(&match, strict_rules(2, KECM_OFFERS_ONLY), 5, "0-1 1-2 0-2 2-3");
    REQUIRE_EQUAL(referee_remove_vertex(&match, 3), KECM_DEGRADED);
    REQUIRE_EQUAL(referee_remove_vertex(&match, 4), KECM_OK);
    referee_close(&match);
}

TEST(removing_an_isolated_vertex_does_not_hide_the_gap_that_it_left) {
    referee match;
    open_text(&match, strict_rules(1, KECM_OFFERS_ONLY), 5, "0-1 1-2 2-3 3-4");
    referee_delete_edge(&match, 1, 2);
    referee_delete_edge(&match, 2, 3);
    REQUIRE_EQUAL(referee_remove_vertex(&match, 2), KECM_DEGRADED);
    offer_text(&match, "0-4", 1);
    REQUIRE_EQUAL(referee_repair(&match), KECM_OK);
    referee_close(&match);

    open_text(&match, strict_rules(1, KECM_OFFERS_ONLY), 6, "0-1 1-2 2-3 3-4 4-5");
    referee_add_vertex(&match);
    referee_remove_vertex(&match, 3);
    referee_remove_vertex(&match, 1);
    referee_insert_edge(&match, 0, 6);
    REQUIRE_EQUAL(referee_remove_vertex(&match, 2), KECM_DEGRADED);
    referee_close(&match);
}

TEST(older_weakness_is_left_to_repair) {
    referee match;
    open_text(&match, strict_rules(2, 0), 6, "0-1 1-2 2-3 3-4");
    REQUIRE_EQUAL(referee_remove_vertex(&match, 2), KECM_DEGRADED);
    REQUIRE(match.added.count == 1 && kecm_degree(match.graph, 5) == 0);
    referee_close(&match);
}

TEST(a_graph_grows_from_nothing_and_shrinks_to_nothing) {
    const uint32_t most = 70;
    rng random = {15};
    for (uint32_t k = 1; k <= 5; k++) {
        referee match;
        open_text(&match, strict_rules(k, 0), 0, "");
        for (uint32_t n = 1; n <= most; n++) {
            REQUIRE_EQUAL(referee_add_vertex(&match), n - 1);
            REQUIRE_EQUAL(match.degraded, n > 1);
            REQUIRE_EQUAL(referee_repair(&match), n == 1 || n > k ? KECM_OK : KECM_DEGRADED);
        }
        while (match.copy.live_count > 0) {
            referee_remove_vertex(&match, rng_below(&random, most));
            REQUIRE_EQUAL(match.degraded, match.copy.live_count > 1 && match.copy.live_count <= k);
        }
        referee_ask_all(&match, 0, 1);
        referee_add_vertex(&match);
        REQUIRE(!match.degraded);
        referee_close(&match);
    }
}

TEST(the_loss_of_a_hub_is_repaired) {
    for (uint32_t k = 1; k <= 4; k++) {
        edge_set edges = {0};
        family_hubs(&edges, 150, k);
        referee match;
        open_graph(&match, strict_rules(k, 0), 150, &edges);
        for (kecm_vertex hub = 0; hub < k; hub++)
            REQUIRE_EQUAL(referee_remove_vertex(&match, hub), KECM_OK);
        referee_close(&match);
    }
}

TEST(vertices_go_together_or_not_at_all) {
    referee match;
    open_cycle(&match, strict_rules(2, 0), 8);
    REQUIRE_EQUAL(kecm_remove_vertices(match.graph, NULL, 1), KECM_ERR_ARGUMENT);
    REQUIRE_EQUAL(referee_remove_vertices(&match, NULL, 0), KECM_OK);
    REQUIRE_EQUAL(referee_remove_vertices(&match, (kecm_vertex[]){1, 8}, 2), KECM_ERR_VERTEX);
    REQUIRE_EQUAL(referee_remove_vertices(&match, (kecm_vertex[]){3, 1, 2, 3}, 4), KECM_OK);
    REQUIRE(edges_are(&match.added, "0-4"));
    REQUIRE_EQUAL(referee_add_vertex(&match), 2);
    REQUIRE_EQUAL(referee_add_vertex(&match), 1);
    REQUIRE_EQUAL(referee_add_vertex(&match), 3);
    referee_close(&match);
}

/* An isolated vertex makes the overlay degraded, so that it cannot be planned as a whole. */
TEST(a_third_of_an_overlay_dies_at_once) {
    enum {
        PEERS = 150
    };
    kecm_vertex dead[PEERS / 3];
    for (uint32_t i = 0; i < COUNT_OF(dead); i++)
        dead[i] = 3 * i;
    for (uint32_t round = 0; round < 8; round++) {
        const bool has_stray = round % 2 == 1;
        referee match;
        open_text(&match, strict_rules(1 + round / 2, 0), PEERS, "");
        referee_repair(&match);
        if (has_stray)
            referee_add_vertex(&match);
        REQUIRE_EQUAL(referee_remove_vertices(&match, dead, COUNT_OF(dead)),
                      has_stray ? KECM_DEGRADED : KECM_OK);
        REQUIRE_EQUAL(kecm_degree(match.graph, PEERS), 0);
        referee_close(&match);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_most_recently_removed_number_comes_back_first),
        cmocka_unit_test(a_reused_number_starts_with_no_edge_or_offer),
        cmocka_unit_test(removing_the_weak_vertex_ends_degradation),
        cmocka_unit_test(removing_an_isolated_vertex_does_not_hide_the_gap_that_it_left),
        cmocka_unit_test(older_weakness_is_left_to_repair),
        cmocka_unit_test(a_graph_grows_from_nothing_and_shrinks_to_nothing),
        cmocka_unit_test(the_loss_of_a_hub_is_repaired),
        cmocka_unit_test(vertices_go_together_or_not_at_all),
        cmocka_unit_test(a_third_of_an_overlay_dies_at_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
