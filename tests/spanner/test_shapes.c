/* What the heuristics achieve: cost beside the optimum, balance, and memory that does not grow. */
#include <kecm/spanner.h>
#include <stdlib.h>

#include "fixtures.h"
#include "model.h"

static kecm_spanner *open_spanner(uint32_t site_count, const kecm_link *links, size_t link_count,
                                  kecm_spanner_options options) {
    kecm_spanner *spanner = NULL;
    REQUIRE_EQUAL(kecm_spanner_create(&spanner, site_count, links, link_count, &options), KECM_OK);
    return spanner;
}

/* Each leaf needs two links, which gives each spine 50 if they are spread evenly. */
TEST(a_fabric_is_balanced_with_few_links_to_spare) {
    enum {
        SPINES = 12,
        LEAVES = 300
    };
    kecm_link links[SPINES * LEAVES];
    for (uint32_t i = 0; i < COUNT_OF(links); i++)
        links[i] = (kecm_link){{i % SPINES, SPINES + i / SPINES}, 1, 1, 0};
    kecm_spanner_options options = KECM_SPANNER_OPTIONS_INIT;
    options.stretch = 3;
    kecm_spanner *spanner = open_spanner(SPINES + LEAVES, links, COUNT_OF(links), options);
    REQUIRE(kecm_spanner_on_count(spanner) <= 2 * LEAVES + 2);
    uint32_t degrees[SPINES] = {0};
    for (uint32_t i = 0; i < COUNT_OF(links); i++) {
        degrees[i % SPINES] += kecm_spanner_is_on(spanner, i);
        REQUIRE(degrees[i % SPINES] <= 55);
    }
    kecm_spanner_destroy(spanner);
}

/* The distance between the ends of `link` over the links in `on`, by Bellman and Ford's method. */
static double distance_over(const model *net, uint64_t on, kecm_edge ends) {
    double distances[MOST_SITES];
    for (uint32_t v = 0; v < net->site_count; v++)
        distances[v] = v == ends.u ? 0 : 1e9;
    for (uint32_t turn = 0; turn < net->site_count * net->link_count; turn++) {
        const kecm_link *link = &net->links[turn % net->link_count];
        double *u = &distances[link->ends.u];
        double *v = &distances[link->ends.v];
        if ((on & bit(turn % net->link_count)) != 0) {
            *u = *v + link->length < *u ? *v + link->length : *u;
            *v = *u + link->length < *v ? *u + link->length : *v;
        }
    }
    return distances[ends.v];
}

/* The cheapest spanner for k = 1, by trying every set of links that is cheaper than `best`. */
static double least_cost(const model *net, double best) {
    for (uint64_t on = 0; on < bit(net->link_count); on++) {
        double cost = 0;
        for (uint32_t i = 0; i < net->link_count; i++)
            cost += (on & bit(i)) != 0 ? net->links[i].cost : 0;
        bool is_better = cost < best;
        for (uint32_t i = 0; is_better && i < net->link_count; i++)
            is_better =
                distance_over(net, on, net->links[i].ends) <= net->stretch * net->links[i].length;
        best = is_better ? cost : best;
    }
    return best;
}

TEST(small_plans_are_nearly_always_the_cheapest) {
    uint32_t dearer = 0;
    for (uint64_t seed = 0; seed < 100; seed++) {
        rng random = {seed};
        model net = {.k = 1, .stretch = 2, .site_count = 6, .link_count = 12};
        for (uint32_t i = 0; i < net.link_count; i++) {
            net.links[i] = (kecm_link){rng_pair(&random, net.site_count), 0, 0, 0};
            net.links[i].cost = 10 + rng_below(&random, 20);
            net.links[i].length = 10 + rng_below(&random, 20);
        }
        kecm_spanner_options options = KECM_SPANNER_OPTIONS_INIT;
        options.k = net.k;
        options.stretch = net.stretch;
        kecm_spanner *spanner = open_spanner(net.site_count, net.links, net.link_count, options);
        const double cost = kecm_spanner_cost(spanner);
        dearer += least_cost(&net, cost) < cost;
        kecm_spanner_destroy(spanner);
    }
    REQUIRE(dearer <= 2);
}

enum {
    RING = 200,
    RING_LINKS = 4 * RING
};

/* A link from a site of a ring to one of the next four. */
static kecm_link ring_link(uint32_t index, rng *random) {
    const uint32_t hop = 1 + index % 4;
    const double length = hop * (100.0 + rng_below(random, 100));
    return (kecm_link){{index / 4, (index / 4 + hop) % RING}, length, length, 0};
}

static kecm_spanner *open_ring(rng *random, test_heap *heap) {
    kecm_link links[RING_LINKS];
    for (uint32_t i = 0; i < RING_LINKS; i++)
        links[i] = ring_link(i, random);
    kecm_spanner_options options = KECM_SPANNER_OPTIONS_INIT;
    options.alloc = test_heap_alloc;
    options.alloc_user = heap;
    return open_spanner(RING, links, RING_LINKS, options);
}

TEST(drifting_prices_stay_near_a_fresh_plan) {
    rng random = {1};
    test_heap heap = {0};
    kecm_spanner *spanner = open_ring(&random, &heap);
    for (uint32_t turn = 0; turn < 4 * RING_LINKS; turn++) {
        const uint32_t link = rng_below(&random, RING_LINKS);
        const double length = ring_link(link, &random).length;
        REQUIRE_EQUAL(kecm_spanner_reprice_link(spanner, link, length, length), KECM_OK);
    }
    const double cost = kecm_spanner_cost(spanner);
    REQUIRE_EQUAL(kecm_spanner_replan(spanner), KECM_OK);
    REQUIRE(cost <= 1.1 * kecm_spanner_cost(spanner));
    kecm_spanner_destroy(spanner);
}

/* KECM_TEST_EFFORT=50 makes it a million. */
TEST(links_and_sites_that_come_and_go_do_not_make_the_handle_grow) {
    rng random = {2};
    test_heap heap = {0};
    kecm_spanner *spanner = open_ring(&random, &heap);
    size_t settled_bytes = 0;
    for (uint32_t turn = 0; turn < with_effort(10000); turn++) {
        const uint32_t link = rng_below(&random, RING_LINKS);
        const kecm_link successor = ring_link(link, &random);
        kecm_link visit = successor;
        REQUIRE_EQUAL(kecm_spanner_remove_link(spanner, link), KECM_OK);
        REQUIRE_EQUAL(kecm_spanner_add_link(spanner, &successor, NULL), KECM_OK);
        REQUIRE_EQUAL(kecm_spanner_add_site(spanner, &visit.ends.v), KECM_OK);
        REQUIRE_EQUAL(kecm_spanner_add_link(spanner, &visit, NULL), KECM_OK);
        REQUIRE_EQUAL(kecm_spanner_remove_site(spanner, visit.ends.v), KECM_OK);
        settled_bytes = turn == 2000 ? heap.bytes : settled_bytes;
    }
    REQUIRE_EQUAL(kecm_spanner_link_count(spanner), RING_LINKS + 1);
    REQUIRE_EQUAL(kecm_spanner_site_count(spanner), RING + 1);
    REQUIRE(heap.bytes <= settled_bytes + settled_bytes / 10);
    kecm_spanner_destroy(spanner);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_fabric_is_balanced_with_few_links_to_spare),
        cmocka_unit_test(small_plans_are_nearly_always_the_cheapest),
        cmocka_unit_test(drifting_prices_stay_near_a_fresh_plan),
        cmocka_unit_test(links_and_sites_that_come_and_go_do_not_make_the_handle_grow),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
