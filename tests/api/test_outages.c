/* Sites and sets of changes, and what an outage costs once it has ended. */
#include <float.h>
#include <math.h>

#include "fixtures.h"
#include "shapes.h"

static kecm_change link_up(kecm_vertex u, kecm_vertex v, double cost) {
    return (kecm_change){KECM_LINK_UP, {u, v}, cost};
}

static kecm_change link_down(kecm_vertex u, kecm_vertex v) {
    return (kecm_change){KECM_LINK_DOWN, {u, v}, -1};
}

static kecm_change site(kecm_change_kind kind, kecm_vertex v) {
    return (kecm_change){kind, {v, KECM_NO_VERTEX}, -1};
}

TEST(no_link_that_died_with_the_duct_is_switched_on) {
    referee match;
    open_text(&match, strict_rules(1, 0), 4, "0-1 1-2 2-3");
    offer_text(&match, "0-2", 1);
    offer_text(&match, "0-3", 5);
    const kecm_change duct[] = {link_down(1, 2), link_down(0, 2)};
    REQUIRE_EQUAL(referee_apply_changes(&match, duct, COUNT_OF(duct)), KECM_OK);
    REQUIRE(switched(&match, "0-3", ""));
    REQUIRE_EQUAL(referee_apply_changes(&match, duct, COUNT_OF(duct)), KECM_OK);
    REQUIRE(switched(&match, "", ""));
    referee_close(&match);
}

TEST(changes_take_effect_in_order_and_all_or_none) {
    referee match;
    open_text(&match, strict_rules(1, 0), 3, "0-1 1-2");
    kecm_change changes[] = {link_down(0, 1), link_up(0, 1, 7), link_up(0, 2, 1), link_down(2, 0),
                             site(KECM_SITE_DOWN, 3)};
    REQUIRE_EQUAL(referee_apply_changes(&match, changes, COUNT_OF(changes)), KECM_ERR_VERTEX);
    changes[4] = link_up(1, 2, -1);
    REQUIRE_EQUAL(referee_apply_changes(&match, changes, COUNT_OF(changes)), KECM_ERR_ARGUMENT);
    changes[4] = link_down(1, 1);
    REQUIRE_EQUAL(referee_apply_changes(&match, changes, COUNT_OF(changes)), KECM_ERR_SELF_LOOP);
    REQUIRE_EQUAL(kecm_apply_changes(match.graph, NULL, 1), KECM_ERR_ARGUMENT);
    REQUIRE_EQUAL(referee_apply_changes(&match, changes, 4), KECM_OK);
    REQUIRE(switched(&match, "0-1", "") && kecm_cost(match.graph) == 7);
    referee_close(&match);
}

TEST(a_site_that_is_down_keeps_its_number_and_hears_of_its_links) {
    referee match;
    open_cycle(&match, strict_rules(2, 0), 5);
    offer_text(&match, "1-4", 10);
    REQUIRE_EQUAL(referee_site_down(&match, 0), KECM_OK);
    REQUIRE(switched(&match, "1-4", ""));
    REQUIRE_EQUAL(referee_site_down(&match, 0), KECM_OK);
    REQUIRE_EQUAL(referee_insert_edge(&match, 0, 2), KECM_ERR_VERTEX);
    REQUIRE_EQUAL(referee_remove_vertex(&match, 0), KECM_ERR_VERTEX);
    REQUIRE_EQUAL(referee_add_vertex(&match), 5);
    referee_remove_vertex(&match, 5);

    REQUIRE_EQUAL(referee_link_down(&match, 0, 1), KECM_OK);
    REQUIRE_EQUAL(referee_link_down(&match, 0, 1), KECM_ERR_NOT_FOUND);
    REQUIRE_EQUAL(referee_link_up(&match, 0, 1, 2), KECM_OK);
    REQUIRE_EQUAL(referee_site_up(&match, 0), KECM_OK);
    REQUIRE(switched(&match, "0-1", "1-4") && edges_are(&match.returned, "0-4"));
    referee_close(&match);
}

TEST(links_that_wait_for_a_site_go_with_their_other_end) {
    referee match;
    open_cycle(&match, strict_rules(2, KECM_OFFERS_ONLY), 4);
    offer_text(&match, "0-2", 1);
    referee_site_down(&match, 0);
    referee_remove_vertex(&match, 1);
    referee_remove_vertex(&match, 2);
    referee_add_vertex(&match);
    referee_add_vertex(&match);
    referee_site_up(&match, 0);
    REQUIRE(edges_are(&match.copy.edges, "0-3") && kecm_offer_count(match.graph) == 0);
    referee_close(&match);
}

TEST(an_own_edge_that_finds_no_room_returns_as_an_offer) {
    referee match;
    open_text(&match, strict_rules(1, 0), 3, "0-1 0-2");
    referee_site_down(&match, 0);
    referee_insert_edge(&match, 1, 2);
    REQUIRE_EQUAL(referee_site_up(&match, 0), KECM_OK);
    REQUIRE(match.returned.count == 1 && kecm_offer_count(match.graph) == 1);
    referee_close(&match);
}

/* A running sum would lose the ones beside 1e16, and stay infinite after an overflow. */
TEST(the_cost_is_summed_exactly) {
    static const struct {
        double prices[3];
        double cost;
    } cases[] = {{{1e16, 1, 1}, 1e16 + 2},
                 {{1e16, 1, 0}, 1e16},
                 {{1e16 + 2, 1, 0}, 1e16 + 4},
                 {{1e16, 1, DBL_TRUE_MIN}, 1e16 + 2},
                 {{DBL_MAX, DBL_MAX, 1}, HUGE_VAL},
                 {{0.25, 0, 0}, 0.25},
                 {{DBL_TRUE_MIN, DBL_TRUE_MIN, 0}, 2 * DBL_TRUE_MIN}};
    referee match;
    open_text(&match, strict_rules(1, 0), 4, "");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        for (kecm_vertex v = 0; v < 3; v++)
            referee_link_up(&match, v, v + 1, cases[i].prices[v]);
        REQUIRE(kecm_cost(match.graph) == cases[i].cost);
    }
    referee_close(&match);
}

/* A ring of links at 1, with chords that are leased. */
static shape leased_ring(uint32_t n, uint32_t chords, double lease, rng *random) {
    shape ring = {.n = n};
    for (kecm_vertex v = 0; v < n; v++)
        edge_set_put(&ring.offers, edge_of(v, (v + 1) % n), 1);
    while (ring.offers.count < n + chords) {
        const kecm_edge chord = rng_pair(random, n);
        if (!edge_set_has(&ring.offers, chord))
            edge_set_put(&ring.offers, chord, lease);
    }
    return ring;
}

static void open_planned(referee *match, referee_rules rules, shape network) {
    open_graph(match, rules, network.n, &network.edges);
    offer_all(match, &network.offers);
    shape_free(&network);
    referee_repair(match);
}

/* Links in use fail one after another and return in any order. Returns the cost over that before.
 */
static double overlap_failures(referee *match, uint32_t count, rng *random) {
    const double before = kecm_cost(match->graph);
    edge_set down = {0};
    while (down.count < count) {
        const kecm_edge link = random_edge(&match->copy.edges, random);
        edge_set_put(&down, link, edge_set_cost(&match->copy.offers, link));
        referee_link_down(match, link.u, link.v);
    }
    while (down.count > 0) {
        const kecm_edge link = random_edge(&down, random);
        referee_link_up(match, link.u, link.v, edge_set_cost(&down, link));
        edge_set_remove(&down, link);
    }
    edge_set_free(&down);
    return kecm_cost(match->graph) / before;
}

TEST(the_leases_of_a_ring_go_off_again) {
    rng random = {40};
    referee match;
    open_planned(&match, strict_rules(2, 0), leased_ring(20, 0, 0, &random));
    offer_text(&match, "0-6 5-11 10-16 1-15", 1000);
    referee_repair(&match);
    for (kecm_vertex v = 0; v < 20; v++) {
        referee_link_down(&match, v, (v + 1) % 20);
        REQUIRE(kecm_cost(match.graph) > 1000);
        referee_link_up(&match, v, (v + 1) % 20, 1);
        REQUIRE(kecm_cost(match.graph) == 20);
    }
    referee_close(&match);
}

/* No short search sees that these chords are spare. */
TEST(so_they_do_on_a_long_ring_and_improve_drops_those_left_on) {
    const uint32_t n = 5000;
    const referee_rules rules = {.k = 2, .flags = KECM_ALLOW_DEGRADED, .trusts = true};
    rng random = {41};
    referee match;
    open_planned(&match, rules, leased_ring(n, 12, 50.0 * n, &random));
    REQUIRE(kecm_cost(match.graph) == n);
    for (uint32_t round = 0; round < 4; round++)
        REQUIRE(overlap_failures(&match, 1, &random) == 1);
    for (size_t i = 0; i < match.copy.offers.count; i++)
        if (match.copy.offers.costs[i] > 1)
            referee_insert_edge(&match, match.copy.offers.edges[i].u, match.copy.offers.edges[i].v);
    REQUIRE(kecm_cost(match.graph) > n);
    referee_improve(&match);
    REQUIRE(kecm_cost(match.graph) == n);
    referee_close(&match);
}

static shape ring_or_backbone(bool is_ring, rng *random) {
    if (!is_ring)
        return shape_backbone(12 + rng_below(random, 59), random);
    const uint32_t n = 20U << rng_below(random, 5);
    return leased_ring(n, 12, 50.0 * n, random);
}

TEST(four_failures_that_overlap_leave_the_cost_as_it_was) {
    const uint32_t rounds = with_effort(60);
    rng random = {42};
    for (uint32_t round = 0; round < rounds; round++) {
        const bool is_ring = round % 3 == 0;
        const referee_rules rules = {.k = round % 3 == 2 ? 3 : 2,
                                     .flags = KECM_ALLOW_DEGRADED | KECM_OFFERS_ONLY,
                                     .trusts = round % 5 > 0};
        referee match;
        open_planned(&match, rules, ring_or_backbone(is_ring, &random));
        const double ratio = overlap_failures(&match, 4, &random);
        REQUIRE(ratio <= 1 && overlap_failures(&match, 1, &random) <= 1);
        referee_close(&match);
    }
}

/* Two neighbours that are down break the ring, and then every link has to go on. */
TEST(the_cost_returns_after_outages_that_switched_most_of_a_ring) {
    const uint32_t n = 600;
    rng random = {44};
    shape ring = {.n = n};
    family_ring(&ring.offers, 0, n, 2);
    for (size_t i = 0; i < ring.offers.count; i++) {
        const kecm_edge link = ring.offers.edges[i];
        const bool is_short = link.v - link.u == 1 || link.v - link.u == n - 1;
        ring.offers.costs[i] = (is_short ? 10 : 20) + rng_below(&random, 10);
    }
    referee match;
    open_planned(&match, (referee_rules){.k = 2, .flags = KECM_ALLOW_DEGRADED, .trusts = true},
                 ring);
    const double before = kecm_cost(match.graph);
    static const kecm_vertex sites[] = {7, 100, 101, 250, 252, 400, 401, 590};
    for (size_t i = 0; i < COUNT_OF(sites); i++)
        referee_site_down(&match, sites[i]);
    REQUIRE(kecm_cost(match.graph) > 1.5 * before);
    for (size_t i = 0; i < COUNT_OF(sites); i++)
        referee_site_up(&match, sites[3 * i % COUNT_OF(sites)]);
    REQUIRE(!kecm_is_degraded(match.graph) && kecm_cost(match.graph) <= before);
    referee_close(&match);
}

/* The guide's recipe. */
TEST(a_standby_takes_over_without_switching_a_link) {
    for (uint32_t round = 0; round < with_effort(12); round++) {
        rng random = {round};
        const referee_rules rules = strict_rules(1 + round % 3, KECM_OFFERS_ONLY);
        shape network = shape_backbone(20 + round % 40, &random);
        const kecm_vertex down = rng_below(&random, network.n);
        referee active;
        open_planned(&active, rules, network);
        referee_site_down(&active, down);
        kecm_offer links[500];
        const size_t count = kecm_copy_links(active.graph, links, COUNT_OF(links));
        REQUIRE(count <= COUNT_OF(links));

        referee standby;
        open_text(&standby, rules, network.n, "");
        for (size_t i = 0; i < count; i++) {
            if (i < kecm_edge_count(active.graph))
                referee_insert_edge(&standby, links[i].edge.u, links[i].edge.v);
            referee_offer_edge(&standby, links[i].edge.u, links[i].edge.v, links[i].cost);
        }
        referee_site_down(&standby, down);
        REQUIRE(edge_set_equal(&standby.copy.edges, &active.copy.edges));
        referee_close(&standby);
        referee_close(&active);
    }
}

/* Two paths that make up K4 fill both forests, which kecm_create() could not do. */
TEST(every_link_is_read_back_and_the_edges_can_be_inserted_again) {
    referee match;
    open_text(&match, strict_rules(2, KECM_OFFERS_ONLY), 6, "0-4");
    offer_text(&match, "0-5", 7);
    referee_apply_changes(&match, (kecm_change[]){site(KECM_SITE_DOWN, 4), site(KECM_SITE_DOWN, 5)},
                          2);
    static const kecm_edge paths[] = {{0, 1}, {1, 2}, {2, 3}, {0, 2}, {0, 3}, {1, 3}};
    for (size_t i = 0; i < COUNT_OF(paths); i++)
        referee_insert_edge(&match, paths[i].u, paths[i].v);
    offer_text(&match, "1-2", 3);

    kecm_offer links[9] = {0};
    REQUIRE_EQUAL(kecm_copy_links(NULL, links, 9), 0);
    REQUIRE_EQUAL(kecm_copy_links(match.graph, NULL, 9), 8);
    REQUIRE_EQUAL(kecm_copy_links(match.graph, links, 1), 8);
    REQUIRE_EQUAL(links[1].edge.v, 0);
    REQUIRE_EQUAL(kecm_copy_links(match.graph, links, 9), 8);
    referee copy;
    open_text(&copy, strict_rules(2, KECM_OFFERS_ONLY), 4, "");
    for (size_t i = 0; i < 8; i++) {
        const kecm_edge link = links[i].edge;
        REQUIRE((link.v < 4) == (i < 6));
        REQUIRE(links[i].cost == (link.v == 5 ? 7 : link.u == 1 && link.v == 2 ? 3 : -1));
        if (i < 6)
            referee_insert_edge(&copy, link.u, link.v);
    }
    REQUIRE_EQUAL(kecm_edge_count(copy.graph), 6);
    referee_close(&copy);
    referee_close(&match);
}

/* Every pair of the n vertices once, the near ones round a ring first. */
static kecm_edge pair_number(uint32_t number, uint32_t n) {
    return edge_of(number % n, (number % n + 1 + number / n) % n);
}

TEST(links_that_fail_for_good_do_not_make_the_handle_grow) {
    const uint32_t failures = with_effort(4000);
    uint32_t n = 20;
    while (n * (n / 2 - 1) < failures + 4 * n)
        n++;
    rng random = {43};
    referee match;
    open_text(&match, (referee_rules){.k = 2, .flags = KECM_ALLOW_DEGRADED, .trusts = true}, n, "");
    size_t early_bytes = 0;
    for (uint32_t i = 0; i < failures + 4 * n; i++) {
        const kecm_edge fresh = pair_number(i, n);
        referee_link_up(&match, fresh.u, fresh.v, 1 + rng_below(&random, 100));
        if (i >= 4 * n) {
            const kecm_edge lost = random_edge(&match.copy.edges, &random);
            referee_link_down(&match, lost.u, lost.v);
        }
        early_bytes = i <= failures / 4 ? match.heap.bytes : early_bytes;
    }
    print_message("%u failures: %zu bytes after a quarter, %zu at the end\n", failures, early_bytes,
                  match.heap.bytes);
    /* Scratch space grows in steps with the longest search so far. */
    REQUIRE(match.heap.bytes <= early_bytes + early_bytes / 4);
    referee_close(&match);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_link_that_died_with_the_duct_is_switched_on),
        cmocka_unit_test(changes_take_effect_in_order_and_all_or_none),
        cmocka_unit_test(a_site_that_is_down_keeps_its_number_and_hears_of_its_links),
        cmocka_unit_test(links_that_wait_for_a_site_go_with_their_other_end),
        cmocka_unit_test(an_own_edge_that_finds_no_room_returns_as_an_offer),
        cmocka_unit_test(the_cost_is_summed_exactly),
        cmocka_unit_test(the_leases_of_a_ring_go_off_again),
        cmocka_unit_test(so_they_do_on_a_long_ring_and_improve_drops_those_left_on),
        cmocka_unit_test(four_failures_that_overlap_leave_the_cost_as_it_was),
        cmocka_unit_test(the_cost_returns_after_outages_that_switched_most_of_a_ring),
        cmocka_unit_test(a_standby_takes_over_without_switching_a_link),
        cmocka_unit_test(every_link_is_read_back_and_the_edges_can_be_inserted_again),
        cmocka_unit_test(links_that_fail_for_good_do_not_make_the_handle_grow),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
