/* The life of an offer, and the repairs that deletions make of offers. */
#include <float.h>

#include "fixtures.h"

static double cost_of(const referee *match, kecm_vertex u, kecm_vertex v) {
    double cost = -1;
    return kecm_has_offer(match->graph, u, v, &cost) ? cost : -1;
}

TEST(offering_changes_no_edge_even_on_a_degraded_graph) {
    referee match;
    open_text(&match, strict_rules(1, 0), 2, "");
    REQUIRE_EQUAL(referee_offer_edge(&match, 0, 1, 5), KECM_OK);
    REQUIRE_EQUAL(referee_offer_edge(&match, 1, 0, 7), KECM_OK);
    REQUIRE(kecm_offer_count(match.graph) == 1 && cost_of(&match, 0, 1) == 7);
    REQUIRE(kecm_edge_count(match.graph) == 0 && kecm_is_degraded(match.graph));
    REQUIRE_EQUAL(referee_withdraw_offer(&match, 1, 0), KECM_OK);
    REQUIRE_EQUAL(kecm_offer_count(match.graph), 0);
    referee_close(&match);
}

TEST(an_offer_outlives_a_discard_but_not_a_deletion) {
    referee match;
    open_text(&match, strict_rules(1, KECM_OFFERS_ONLY), 3, "0-1 1-2");
    offer_text(&match, "0-1 1-2", 3);
    referee_insert_edge(&match, 0, 2);
    const kecm_edge gone = match.discarded.edges[0];
    REQUIRE(cost_of(&match, gone.u, gone.v) == 3);
    REQUIRE_EQUAL(referee_delete_edge(&match, 0, 2), KECM_OK);
    REQUIRE(edge_set_has(&match.added, gone));
    REQUIRE_EQUAL(referee_delete_edge(&match, gone.u, gone.v), KECM_DEGRADED);
    REQUIRE(!kecm_has_offer(match.graph, gone.u, gone.v, NULL));
    referee_close(&match);
}

TEST(standby_links_hold_out_as_long_as_the_whole_input_would) {
    rng random = {10};
    for (uint32_t k = 1; k <= 4; k++) {
        edge_set alive = {0};
        family_complete(&alive, 0, 12);
        referee match;
        referee_create(&match, strict_rules(k, KECM_KEEP_STANDBY | KECM_OFFERS_ONLY), 12, &alive);
        REQUIRE_EQUAL(kecm_offer_count(match.graph), alive.count - kecm_edge_count(match.graph));
        while (alive.count > 0) {
            const kecm_edge link = random_edge(&alive, &random);
            edge_set_remove(&alive, link);
            if (referee_delete_edge(&match, link.u, link.v) == KECM_ERR_NOT_FOUND)
                REQUIRE_EQUAL(referee_withdraw_offer(&match, link.u, link.v), KECM_OK);
            REQUIRE_EQUAL(match.degraded, oracle_connectivity_of(12, &alive, k) < k);
        }
        edge_set_free(&alive);
        referee_close(&match);
    }
}

/* Deleting 0-6 from the 7-cycle leaves a path, which a chain of overlapping links must span. */
static bool repair_is(const char *expected, double short_cost, double long_cost) {
    referee match;
    open_cycle(&match, strict_rules(2, 0), 7);
    offer_text(&match, "0-2 2-4 4-6", short_cost);
    offer_text(&match, "0-3 3-6", long_cost);
    referee_delete_edge(&match, 0, 6);
    const bool as_expected = edges_are(&match.added, expected);
    referee_close(&match);
    return as_expected;
}

TEST(the_cheapest_repair_wins_and_then_the_smallest) {
    REQUIRE(repair_is("0-2 2-4 4-6", 1, 2));
    REQUIRE(repair_is("0-3 3-6", 2, 3));
    REQUIRE(repair_is("0-3 3-6", 0, 0));
    REQUIRE(repair_is("0-2 2-4 4-6", 0, DBL_TRUE_MIN));
}

TEST(costs_whose_sum_overflows_still_repair) {
    REQUIRE(repair_is("0-3 3-6", DBL_MAX, DBL_MAX));
    REQUIRE(repair_is("0-2 2-4 4-6", DBL_MAX / 2, DBL_MAX));
}

TEST(a_huge_cost_elsewhere_does_not_blur_tiny_ones) {
    for (uint32_t free_end = 0; free_end < 2; free_end++) {
        referee match;
        open_text(&match, strict_rules(1, 0), 4, "0-1 1-2 2-3");
        referee_offer_edge(&match, 0, 1, DBL_MAX);
        referee_offer_edge(&match, free_end, 3, 0);
        referee_offer_edge(&match, 1 - free_end, 3, DBL_MIN);
        referee_delete_edge(&match, 2, 3);
        REQUIRE(edge_set_has(&match.added, edge_of(free_end, 3)));
        referee_close(&match);
    }
}

TEST(offers_that_are_not_enough_give_way_to_any_pair) {
    for (uint32_t only = 0; only < 2; only++) {
        referee match;
        open_cycle(&match, strict_rules(2, only ? KECM_OFFERS_ONLY : 0), 7);
        offer_text(&match, "0-2 2-4 0-6", 1);
        REQUIRE_EQUAL(referee_delete_edge(&match, 0, 6), only ? KECM_DEGRADED : KECM_OK);
        REQUIRE_EQUAL(match.added.count, only ? 0 : 2);
        referee_close(&match);
    }
}

static void open_with_random_offers(referee *match, uint32_t round, rng *random) {
    static const uint32_t price_ranges[] = {1, 3, 10, 1000};
    const uint32_t n = 3 + round % 8;
    referee_rules rules = strict_rules(1 + round / 8 % 4, round % 3 > 0 ? KECM_OFFERS_ONLY : 0);
    rules.filter = round % 5 == 0 ? FILTER_STEADY : FILTER_NONE;
    rules.filter_level = 70;
    rules.seed = round;
    edge_set edges = {0};
    family_random_cycles(&edges, 0, n, (rules.k + rng_below(random, 2) + 1) / 2, random);
    open_graph(match, rules, n, &edges);

    const uint32_t prices = price_ranges[rng_below(random, COUNT_OF(price_ranges))];
    family_random(&edges, n, 10 + rng_below(random, 80), random);
    for (size_t i = 0; i < edges.count; i++)
        referee_offer_edge(match, edges.edges[i].v, edges.edges[i].u, rng_below(random, prices));
    edge_set_free(&edges);
}

TEST(random_offers_give_repairs_as_cheap_as_brute_force) {
    rng random = {11};
    uint32_t repairs = 0;
    uint32_t long_repairs = 0;
    uint32_t impossible = 0;
    for (uint32_t round = 0; round < with_effort(6000); round++) {
        referee match;
        open_with_random_offers(&match, round, &random);
        for (uint32_t step = 0; step < 6; step++) {
            const bool was_whole = !match.degraded;
            impossible += delete_random_edge(&match, &random) == KECM_DEGRADED && was_whole;
            repairs += match.added.count > 0;
            long_repairs += match.added.count > 2;
        }
        referee_close(&match);
    }
    print_message("%u repairs, %u of more than two links; %u impossible on a whole graph\n",
                  repairs, long_repairs, impossible);
    REQUIRE(repairs > 5000 && long_repairs > 20 && impossible > 500);
}

/* A plan of the whole graph would ask the filter about every chord. */
TEST(a_ring_with_chords_is_mended_without_a_whole_plan) {
    const uint32_t n = 4000;
    const referee_rules rules = {.k = 2,
                                 .flags = KECM_OFFERS_ONLY,
                                 .filter = FILTER_NEAR,
                                 .filter_level = n,
                                 .trusts = true};
    rng random = {45};
    referee match;
    open_cycle(&match, rules, n);
    for (uint32_t i = 0; i < n / 8; i++) {
        const kecm_edge chord = rng_pair(&random, n);
        referee_offer_edge(&match, chord.u, chord.v, 10);
    }
    referee_link_down(&match, 0, 1);
    REQUIRE(match.added.count > 0 && match.call.filter_questions < n / 16);
    referee_close(&match);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(offering_changes_no_edge_even_on_a_degraded_graph),
        cmocka_unit_test(an_offer_outlives_a_discard_but_not_a_deletion),
        cmocka_unit_test(standby_links_hold_out_as_long_as_the_whole_input_would),
        cmocka_unit_test(the_cheapest_repair_wins_and_then_the_smallest),
        cmocka_unit_test(costs_whose_sum_overflows_still_repair),
        cmocka_unit_test(a_huge_cost_elsewhere_does_not_blur_tiny_ones),
        cmocka_unit_test(offers_that_are_not_enough_give_way_to_any_pair),
        cmocka_unit_test(random_offers_give_repairs_as_cheap_as_brute_force),
        cmocka_unit_test(a_ring_with_chords_is_mended_without_a_whole_plan),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
