/*
 * Fabrics and overlays, whose links gather at a few vertices. Work is counted in questions to the
 * filter and to the progress callback, which do not depend on the machine.
 */
#include "fixtures.h"

enum {
    SPINES = 4
};

/* Its filter allows every pair, and is there to count the offers that a call looks at. */
static referee_rules counting_rules(uint32_t k, uint32_t n) {
    return (referee_rules){.k = k,
                           .flags = KECM_ALLOW_DEGRADED | KECM_OFFERS_ONLY,
                           .filter = FILTER_NEAR,
                           .filter_level = n,
                           .trusts = n > 200};
}

/* The links of each leaf come up one by one, so its first k are needed whatever their load. */
static void join_leaves(referee *match, uint32_t k, uint32_t n, double switch_cost) {
    open_text(match, counting_rules(k, n), n, "");
    referee_set_switch_cost(match, switch_cost);
    for (kecm_vertex leaf = SPINES; leaf < n; leaf++)
        for (kecm_vertex spine = 0; spine < SPINES; spine++)
            referee_link_up(match, leaf, spine, 1);
}

static bool is_balanced(const referee *match) {
    return max_degree(match->graph) <= 3 * kecm_edge_count(match->graph) / SPINES / 2;
}

TEST(leaves_that_join_at_equal_costs_are_shared_among_the_spines) {
    for (uint32_t k = 1; k <= 2; k++) {
        referee match;
        join_leaves(&match, k, k == 1 ? 200 : 120, 0);
        REQUIRE(is_balanced(&match) && !kecm_is_degraded(match.graph));
        referee_close(&match);
    }
}

TEST(a_switch_cost_keeps_them_where_they_are_and_improve_shares_them_later) {
    referee match;
    join_leaves(&match, 2, 120, 0.25);
    REQUIRE(!is_balanced(&match));
    referee_set_switch_cost(&match, 0);
    referee_improve(&match);
    REQUIRE(is_balanced(&match));
    referee_close(&match);
}

TEST(a_spine_that_returns_takes_its_share_again) {
    referee match;
    join_leaves(&match, 2, 120, 0);
    /* It comes back with two edges of its own, so moving leaves to it saves nothing. */
    referee_insert_edge(&match, 0, 1);
    referee_insert_edge(&match, 0, 2);
    referee_site_down(&match, 0);
    referee_site_up(&match, 0);
    REQUIRE(is_balanced(&match) && kecm_degree(match.graph, 0) > 30);
    referee_close(&match);
}

/*
 * Spine 0 is so dear that it has nearly all its links off. Its later offers are the dearer, so
 * whoever lists its cheapest, latest first, asks the filter about each.
 */
static void open_fabric(referee *match, uint32_t n) {
    rng random = {n};
    edge_set offers = {0};
    family_hubs(&offers, n, SPINES);
    for (size_t i = 0; i < offers.count; i++)
        offers.costs[i] =
            offers.edges[i].u == 0 ? 300 + offers.edges[i].v : 100 + rng_below(&random, 100);
    open_text(match, counting_rules(2, n), n, "");
    offer_all(match, &offers);
    edge_set_free(&offers);
    referee_repair(match);
}

TEST(an_event_at_a_leaf_does_not_read_the_offers_of_a_spine) {
    referee match;
    open_fabric(&match, 600);
    for (kecm_vertex leaf = 100; leaf < 120; leaf++) {
        referee_link_up(&match, leaf, 0, 250);
        REQUIRE(match.added.count == 0 && match.call.filter_questions < 100);
    }
    referee_close(&match);
}

/* Reading a spine for each leaf would take 16 times the work on 4 times the leaves. */
TEST(improve_takes_linear_work_on_a_fabric) {
    uint64_t askings[2];
    for (uint32_t large = 0; large < 2; large++) {
        referee match;
        open_fabric(&match, 500U << 2 * large);
        REQUIRE(referee_improve_until(&match, UINT64_MAX));
        askings[large] = match.call.askings;
        referee_close(&match);
    }
    print_message("improve asks %d times, and then %d\n", (int)askings[0], (int)askings[1]);
    REQUIRE(askings[1] <= 6 * askings[0]);
}

TEST(an_overlay_spreads_its_links_over_the_reachable_peers) {
    for (uint32_t k = 1; k <= 4; k++) {
        const uint32_t n = k == 4 ? 5000 : 150;
        const uint32_t reachable = n / 10;
        referee_rules rules = counting_rules(k, n);
        rules.flags = KECM_ALLOW_DEGRADED;
        rules.filter = FILTER_REACHABLE;
        rules.filter_level = reachable;
        referee match;
        open_text(&match, rules, n, "");
        REQUIRE_EQUAL(referee_repair(&match), KECM_OK);
        REQUIRE_EQUAL(kecm_edge_count(match.graph), k == 1 ? n - 1 : k * (n - reachable));
        REQUIRE(max_degree(match.graph) <= kecm_edge_count(match.graph) / reachable + 4);
        /* Trying every two stubs would take n²k²/2 questions. */
        REQUIRE(k < 4 || match.call.filter_questions < (uint64_t)n * n / 2);
        referee_close(&match);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(leaves_that_join_at_equal_costs_are_shared_among_the_spines),
        cmocka_unit_test(a_switch_cost_keeps_them_where_they_are_and_improve_shares_them_later),
        cmocka_unit_test(a_spine_that_returns_takes_its_share_again),
        cmocka_unit_test(an_event_at_a_leaf_does_not_read_the_offers_of_a_spine),
        cmocka_unit_test(improve_takes_linear_work_on_a_fabric),
        cmocka_unit_test(an_overlay_spreads_its_links_over_the_reachable_peers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
