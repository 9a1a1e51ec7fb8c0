/* Links that go up and down on small networks: what a user expects, and then random runs. */
#include <float.h>

#include "components.h"
#include "fixtures.h"

static void links_up(referee *match, const char *text, double cost) {
    edge_set links = {0};
    family_parse(&links, text);
    for (size_t i = 0; i < links.count; i++)
        REQUIRE(referee_link_up(match, links.edges[i].u, links.edges[i].v, cost) >= 0);
    edge_set_free(&links);
}

TEST(the_status_is_that_of_the_links_that_work) {
    referee match;
    open_text(&match, strict_rules(2, KECM_OFFERS_ONLY | KECM_KEEP_STANDBY), 4,
              "0-1 0-2 0-3 1-2 1-3 2-3");
    REQUIRE_EQUAL(referee_link_down(&match, 0, 1), KECM_OK);
    REQUIRE_EQUAL(referee_link_down(&match, 0, 2), KECM_DEGRADED);
    REQUIRE_EQUAL(referee_link_up(&match, 0, 1, 0), KECM_OK);
    referee_close(&match);
}

/* A ring of four links at 1, in which only 0-2 and 1-3 at 10 together can stand in for 0-1. */
static void open_square(referee *match) {
    open_text(match, strict_rules(2, 0), 4, "");
    links_up(match, "0-1 1-2 2-3 0-3", 1);
    links_up(match, "0-2 1-3", 10);
    REQUIRE(edges_are(&match->copy.edges, "0-1 1-2 2-3 0-3"));
}

TEST(a_returning_link_displaces_its_dear_backup_links) {
    referee match;
    open_square(&match);
    REQUIRE_EQUAL(referee_link_down(&match, 0, 1), KECM_OK);
    REQUIRE(edges_are(&match.added, "0-2 1-3"));
    REQUIRE_EQUAL(referee_link_up(&match, 0, 1, 1), KECM_OK);
    REQUIRE(edges_are(&match.copy.edges, "0-1 1-2 2-3 0-3"));
    referee_close(&match);
}

TEST(an_exchange_must_save_more_than_the_switch_cost_for_each_link) {
    referee match;
    open_text(&match, strict_rules(1, 0), 3, "0-1");
    referee_link_up(&match, 1, 2, 10);
    REQUIRE_EQUAL(referee_set_switch_cost(&match, 3), KECM_OK);
    referee_link_up(&match, 0, 2, 4);
    REQUIRE(switched(&match, "", ""));
    referee_link_up(&match, 0, 2, 3);
    REQUIRE(switched(&match, "0-2", "1-2"));
    referee_close(&match);
}

TEST(no_switch_cost_keeps_a_needed_link_off) {
    referee match;
    open_square(&match);
    REQUIRE_EQUAL(referee_set_switch_cost(&match, DBL_MAX), KECM_OK);
    REQUIRE_EQUAL(referee_link_down(&match, 0, 1), KECM_OK);
    REQUIRE(switched(&match, "0-2 1-3", ""));
    referee_link_up(&match, 0, 1, 1);
    REQUIRE(switched(&match, "", ""));
    referee_close(&match);
}

TEST(an_edge_is_the_callers_own_while_it_has_no_offer) {
    referee match;
    open_text(&match, strict_rules(1, KECM_KEEP_STANDBY), 3, "0-1 1-2");
    referee_link_up(&match, 0, 2, 0);
    referee_improve(&match);
    REQUIRE(edges_are(&match.copy.edges, "0-1 1-2"));
    referee_link_up(&match, 1, 2, 5);
    REQUIRE(switched(&match, "0-2", "1-2"));
    referee_close(&match);
}

TEST(only_offers_are_switched_on_whatever_the_flags) {
    referee match;
    open_cycle(&match, strict_rules(2, 0), 6);
    REQUIRE_EQUAL(referee_link_down(&match, 0, 1), KECM_DEGRADED);
    REQUIRE_EQUAL(referee_improve(&match), KECM_DEGRADED);
    REQUIRE_EQUAL(referee_repair(&match), KECM_OK);
    referee_close(&match);
}

/* No offer gives 0 and 1 a second path, but 2-4 is no longer spare once 0-1 is down. */
TEST(a_failure_that_cannot_be_mended_still_gets_what_is_on_offer) {
    referee match;
    open_text(&match, strict_rules(2, 0), 6, "0-1 0-2 2-3 3-4 4-5 1-5");
    referee_link_up(&match, 2, 4, 1);
    REQUIRE(switched(&match, "", ""));
    REQUIRE_EQUAL(referee_link_down(&match, 0, 1), KECM_DEGRADED);
    REQUIRE(switched(&match, "2-4", ""));
    referee_close(&match);
}

TEST(each_call_mends_what_other_calls_left) {
    for (uint32_t call = 0; call < 3; call++) {
        referee match;
        open_text(&match, strict_rules(2, 0), 8, "0-1 1-2 2-3 3-4 4-5 5-6 6-7");
        offer_text(&match, "0-7", 1);
        offer_text(&match, "2-4", 100);
        if (call == 0)
            REQUIRE_EQUAL(referee_link_up(&match, 2, 4, 50), KECM_OK);
        else if (call == 1)
            REQUIRE_EQUAL(referee_link_down(&match, 2, 4), KECM_OK);
        else
            REQUIRE_EQUAL(referee_improve(&match), KECM_OK);
        REQUIRE(edge_set_has(&match.added, edge_of(0, 7)));
        referee_close(&match);
    }
}

TEST(an_offer_that_the_filter_refused_goes_on_once_it_is_allowed) {
    referee_rules rules = strict_rules(2, 0);
    rules.filter = FILTER_NEAR;
    rules.filter_level = 2;
    referee match;
    open_text(&match, rules, 5, "0-1 1-2 2-3 3-4");
    REQUIRE_EQUAL(referee_link_up(&match, 0, 4, 1), KECM_DEGRADED);
    REQUIRE_EQUAL(referee_improve(&match), KECM_DEGRADED);
    match.rules.filter_level = 4;
    REQUIRE_EQUAL(referee_improve(&match), KECM_OK);
    referee_close(&match);
}

/* Ties, zeros, fractions that round, and costs whose sums overflow. */
static double random_cost(uint32_t style, rng *random) {
    static const double extreme[] = {0, DBL_TRUE_MIN, 1, 1e17, 1e17 + 16, DBL_MAX / 2, DBL_MAX};
    switch (style % 4) {
    case 0:
        return rng_below(random, 3);
    case 1:
        return rng_below(random, 1000);
    case 2:
        return rng_below(random, 30) / 10.0;
    default:
        return extreme[rng_below(random, COUNT_OF(extreme))];
    }
}

/* Keeps about `links` available. Most failures hit a link that is on. */
static void random_event(referee *match, uint32_t links, uint32_t style, rng *random) {
    const mirror *copy = &match->copy;
    if (rng_chance(random, 5)) {
        referee_improve(match);
    } else if (copy->edges.count > 0 && rng_below(random, (size_t)2 * links) < copy->offers.count) {
        const kecm_edge link =
            random_edge(rng_chance(random, 80) ? &copy->edges : &copy->offers, random);
        referee_link_down(match, link.u, link.v);
    } else {
        const kecm_edge link = rng_pair(random, copy->n);
        referee_link_up(match, link.u, link.v, random_cost(style, random));
    }
}

TEST(for_k_1_the_links_in_use_are_those_of_kruskal_after_every_event) {
    rng random = {31};
    for (uint32_t round = 0; round < with_effort(48); round++) {
        const uint32_t n = 2 + round % 41;
        referee match;
        open_text(&match, strict_rules(1, round % 16), n, "");
        for (uint32_t step = 0; step < 250; step++) {
            random_event(&match, n + n * (round % 3), round, &random);
            REQUIRE(is_cheapest_forest(n, &match.copy.offers, &match.copy.edges));
        }
        referee_close(&match);
    }
}

/* Offers made before any repair are planned as a whole, which must tell all costs apart too. */
TEST(for_k_1_the_cheaper_of_two_backup_links_wins_by_any_margin) {
    static const double costs[][2] = {
        {0, DBL_TRUE_MIN}, {DBL_TRUE_MIN, DBL_MIN}, {1, 1 + DBL_EPSILON}, {DBL_MAX / 2, DBL_MAX}};
    for (size_t i = 0; i < 2 * COUNT_OF(costs); i++) {
        referee match;
        open_text(&match, strict_rules(1, 0), 5, "0-1 1-2 2-3");
        offer_text(&match, "0-2", costs[i / 2][i % 2]);
        offer_text(&match, "1-3", costs[i / 2][1 - i % 2]);
        referee_link_down(&match, 1, 2);
        REQUIRE(switched(&match, i % 2 == 0 ? "0-2" : "1-3", ""));
        referee_close(&match);
    }
}

TEST(networks_on_the_edge_of_k_keep_every_promise) {
    static const double switch_costs[] = {0, 0, 0.5, 1, 100, 1e9, DBL_MAX};
    rng random = {32};
    uint32_t steps[2] = {0};
    for (uint32_t round = 0; round < with_effort(105); round++) {
        const uint32_t n = 4 + round % 23;
        referee_rules rules = strict_rules(1 + round % 5, rng_below(&random, 16));
        rules.filter = round % 3 == 0 ? (filter_kind)rng_below(&random, FILTER_KINDS) : FILTER_NONE;
        rules.filter_level = rules.filter == FILTER_NEAR ? n / 2 : 80;
        rules.seed = round;
        edge_set edges = {0};
        family_random(&edges, n, round % 2 * rng_below(&random, 30), &random);
        referee match;
        open_graph(&match, rules, n, &edges);
        referee_set_switch_cost(&match, switch_costs[round % COUNT_OF(switch_costs)]);
        referee_link_up(&match, 0, 1, 1);
        for (uint32_t step = 0; step < 200; step++) {
            random_event(&match, n * rules.k * (1 + round / 4 % 3), round, &random);
            steps[match.degraded]++;
        }
        referee_close(&match);
    }
    print_message("%u steps ended sound, %u degraded\n", steps[0], steps[1]);
    REQUIRE(steps[0] > steps[1] / 10 && steps[1] > steps[0] / 10);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_status_is_that_of_the_links_that_work),
        cmocka_unit_test(a_returning_link_displaces_its_dear_backup_links),
        cmocka_unit_test(an_exchange_must_save_more_than_the_switch_cost_for_each_link),
        cmocka_unit_test(no_switch_cost_keeps_a_needed_link_off),
        cmocka_unit_test(an_edge_is_the_callers_own_while_it_has_no_offer),
        cmocka_unit_test(only_offers_are_switched_on_whatever_the_flags),
        cmocka_unit_test(a_failure_that_cannot_be_mended_still_gets_what_is_on_offer),
        cmocka_unit_test(each_call_mends_what_other_calls_left),
        cmocka_unit_test(an_offer_that_the_filter_refused_goes_on_once_it_is_allowed),
        cmocka_unit_test(for_k_1_the_links_in_use_are_those_of_kruskal_after_every_event),
        cmocka_unit_test(for_k_1_the_cheaper_of_two_backup_links_wins_by_any_margin),
        cmocka_unit_test(networks_on_the_edge_of_k_keep_every_promise),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
