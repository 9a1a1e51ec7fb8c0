/*
 * Long calls that are stopped at every asking. The small thresholds ask so often that a few dozen
 * vertices do; the usual ones need thousands.
 */
#include "fixtures.h"

enum {
    ENOUGH_ASKINGS = 4,
    REACH = 5,
    HUBS = 3
};

typedef enum long_call {
    REPAIR_BY_OFFERS,
    REPAIR_WITH_BOUND,
    REPAIR_BY_ANY_PAIRS,
    PRUNE,
    IMPROVE
} long_call;

/*
 * A ring lattice with random prices, which has too few of its links on, or too many. For k = 2, its
 * first vertices are hubs, with a cheap offer to every other.
 */
static void open_lattice(referee *match, uint32_t n, uint32_t k, long_call call) {
    const referee_rules rules = {
        .k = k, .flags = KECM_ALLOW_DEGRADED, .trusts = n > 100, .meddles = n <= 100};
    rng random = {n};
    edge_set edges = {0};
    edge_set offers = {0};
    if (call >= PRUNE)
        family_ring(&edges, 0, n, k);
    for (kecm_vertex first = 0; call == REPAIR_BY_ANY_PAIRS && first + 4 <= n; first += 4)
        family_ring(&edges, first, 4, 1);
    if (call != REPAIR_BY_ANY_PAIRS)
        family_ring(&offers, 0, n, REACH);
    if (call != REPAIR_BY_ANY_PAIRS && k == 2)
        family_hubs(&offers, n, HUBS);
    for (size_t i = 0; i < offers.count; i++)
        offers.costs[i] = 1 + rng_below(&random, offers.edges[i].u < HUBS ? 20 : 100);
    open_graph(match, rules, n, &edges);
    offer_all(match, &offers);
    edge_set_free(&offers);
}

static void make_call(referee *match, long_call call, stop_order stop) {
    double bound = 0;
    match->stop = stop;
    if (call == IMPROVE)
        referee_improve_until(match, stop.at);
    else if (call == PRUNE)
        referee_prune(match);
    else if (call == REPAIR_WITH_BOUND)
        referee_repair_with_bound(match, &bound);
    else
        referee_repair(match);
}

typedef struct whole_call {
    uint32_t n;
    uint64_t askings;
    double cost;
    uint64_t digest;
} whole_call;

/* The call, not stopped, on the smallest lattice on which it asks often enough. */
static whole_call make_whole_call(uint32_t k, long_call call) {
    whole_call whole = {.n = 8};
    while (whole.askings < ENOUGH_ASKINGS) {
        whole.n *= 2;
        REQUIRE(whole.n < 500000);
        referee match;
        open_lattice(&match, whole.n, k, call);
        make_call(&match, call, (stop_order){UINT64_MAX, 0});
        whole.askings = match.call.askings;
        whole.cost = kecm_cost(match.graph);
        whole.digest = referee_close(&match);
    }
    return whole;
}

TEST(a_call_that_is_stopped_at_each_asking_in_turn_then_gives_the_same_events) {
    for (long_call call = REPAIR_BY_OFFERS; call < IMPROVE; call++) {
        for (uint32_t k = 2; k <= 3; k++) {
            const whole_call whole = make_whole_call(k, call);
            referee match;
            open_lattice(&match, whole.n, k, call);
            make_call(&match, call, (stop_order){1, 1});
            REQUIRE_EQUAL(match.kept.stops, whole.askings);
            REQUIRE(referee_close(&match) == whole.digest);
        }
    }
}

TEST(improve_keeps_its_promises_wherever_it_is_stopped) {
    for (uint32_t k = 1; k <= 3; k++) {
        const whole_call whole = make_whole_call(k, IMPROVE);
        for (uint64_t asking = 1; asking <= whole.askings; asking++) {
            referee match;
            open_lattice(&match, whole.n, k, IMPROVE);
            REQUIRE(!referee_improve_until(&match, asking));
            REQUIRE(referee_improve_until(&match, 0));
            referee_close(&match);
        }
    }
}

/* Slices that started afresh would never end. */
TEST(improve_goes_on_from_where_it_was_stopped) {
    for (uint32_t k = 1; k <= 3; k++) {
        const whole_call whole = make_whole_call(k, IMPROVE);
        referee match;
        open_lattice(&match, whole.n, k, IMPROVE);
        for (uint64_t slices = 1; !referee_improve_until(&match, 1); slices++)
            REQUIRE(slices <= 3 * whole.askings);
        REQUIRE(kecm_cost(match.graph) <= whole.cost * (k == 1 ? 1 : 1.1));
        referee_close(&match);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_call_that_is_stopped_at_each_asking_in_turn_then_gives_the_same_events),
        cmocka_unit_test(improve_keeps_its_promises_wherever_it_is_stopped),
        cmocka_unit_test(improve_goes_on_from_where_it_was_stopped),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
