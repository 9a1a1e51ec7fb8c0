/* The covering solver on plain arrays: its dual sums, its tests for weak cuts, and its repairs. */
#include "best_repair.h"

#include "planning/dual_sums.h"
#include "planning/plan.h"
#include "planning/pricing.h"
#include "planning/separation.h"
#include "workbench.h"

#include <stdlib.h>

enum {
    MOST_SITES = 24
};

typedef struct offered_graph {
    workbench bench;
    uint32_t k;
    edge_set offers;
    kecm_edge links[4 * MOST_SITES];
    double costs[3 * MOST_SITES];
    uint8_t roles[MOST_SITES];
    kecm_goal goal;
} offered_graph;

static void open_offered(offered_graph *g, uint32_t most, rng *random) {
    const uint32_t n = 3 + rng_below(random, most - 2);
    *g = (offered_graph){.k = 2 + rng_below(random, 2)};
    for (uint32_t i = rng_below(random, n + 1); i > 0; i--) {
        (void)edge_set_add(&g->bench.edges, rng_pair(random, n));
    }
    workbench_open(&g->bench, n, g->k);
    const uint32_t built = (uint32_t)g->bench.edges.count;
    g->goal = (kecm_goal){&SYSTEM_MEMORY, g->k, n, built, built, g->links, g->costs, g->roles, {0}};
    memset(g->roles, KECM_TERMINAL, n);
    for (uint32_t i = 0; i < built; i++) {
        g->links[i] = g->bench.edges.edges[i];
    }
    for (uint32_t i = n + rng_below(random, 2 * (size_t)n); i > 0; i--) {
        const kecm_ranked offer = {rng_below(random, 30), {.edge = rng_pair(random, n)}};
        if (!edge_set_has(&g->bench.edges, offer.edge) && !edge_set_has(&g->offers, offer.edge)) {
            edge_set_put(&g->offers, offer.edge, offer.key);
            g->costs[g->goal.link_count - built] = offer.key;
            g->links[g->goal.link_count++] = offer.edge;
        }
    }
}

static void close_offered(offered_graph *g) {
    edge_set_free(&g->offers);
    workbench_close(&g->bench);
}

/* The paths of all pairs, up to k each, once the links are added. */
static uint32_t paths_with(offered_graph *g, const kecm_edge *links, size_t count) {
    edge_set edges = {0};
    edge_set_add_all(&edges, &g->bench.edges);
    for (size_t i = 0; i < count; i++) {
        REQUIRE(edge_set_has(&g->offers, links[i]) && edge_set_add(&edges, links[i]));
    }
    oracle_load(&g->bench.judge, g->bench.n, &edges);
    uint32_t *paths = oracle_all_pairs(&g->bench.judge, g->k);
    uint32_t total = 0;
    for (uint32_t i = 0; i < g->bench.n * g->bench.n; i++) {
        total += paths[i];
    }
    free(paths);
    edge_set_free(&edges);
    return total;
}

static void repairs_are_complete_and_none_beats_the_bound(void **state) {
    (void)state;
    rng random = {31};
    double costs = 0;
    double bounds = 0;
    for (uint32_t round = 0; round < 200; round++) {
        offered_graph g;
        open_offered(&g, 8, &random);
        kecm_choice_of_offers plan;
        REQUIRE(kecm_make_plan(&g.goal, false, &plan));
        kecm_edge links[3 * MOST_SITES];
        for (size_t i = 0; i < plan.offers.count; i++) {
            links[i] = g.links[plan.offers.items[i].id];
            costs += edge_set_cost(&g.offers, links[i]);
        }
        const uint32_t most_paths = paths_with(&g, g.offers.edges, g.offers.count);
        REQUIRE_EQUAL(paths_with(&g, links, plan.offers.count), most_paths);
        REQUIRE_EQUAL(plan.meets_goal, most_paths == g.k * g.bench.n * g.bench.n);
        REQUIRE(!finds_repair_below(g.bench.n, &g.bench.edges, &g.offers, g.k,
                                    (long double)plan.lower_bound));
        bounds += plan.lower_bound;
        kecm_release(&SYSTEM_MEMORY, plan.offers.items);
        close_offered(&g);
    }
    REQUIRE(bounds <= costs && costs <= 1.02 * bounds);
}

static bool side_holds(const kecm_master *master, kecm_weak_cut cut, uint32_t node) {
    for (uint32_t i = 0; i < cut.size; i++) {
        if (master->members.items[cut.first + i] == node) {
            return true;
        }
    }
    return false;
}

static bool crosses(const kecm_master *master, uint32_t row, kecm_edge ends) {
    const kecm_weak_cut cut = master->cuts[row];
    return side_holds(master, cut, ends.u) != side_holds(master, cut, ends.v) &&
           ends.u != cut.failure && ends.v != cut.failure;
}

/* Recounts the row from its side. */
static void require_right_row(const kecm_master *master, uint32_t index) {
    const kecm_row row = master->cover.rows[index];
    uint32_t edges = 0;
    uint32_t columns = 0;
    uint32_t bought = 0;
    for (size_t i = 0; i < master->problem->edges.count; i++) {
        edges += crosses(master, index, master->problem->edges.items[i]);
    }
    for (uint32_t column = 0; column < master->cover.column_count; column++) {
        columns += crosses(master, index, kecm_link_ends(master, column));
    }
    for (uint32_t i = 0; i < row.length; i++) {
        const uint32_t column = kecm_row_columns(&master->cover, row)[i];
        REQUIRE(crosses(master, index, kecm_link_ends(master, column)));
        bought += master->cover.bought[column];
    }
    REQUIRE_EQUAL(row.length, columns);
    REQUIRE_EQUAL(row.demand + edges, master->cuts[index].links);
    REQUIRE(row.demand > 0 && bought >= row.demand);
}

static void require_right_dual_sums(const kecm_master *master) {
    kecm_dual_sums sums;
    REQUIRE(kecm_dual_sums_open(&sums, &SYSTEM_MEMORY, master));
    for (uint32_t candidate = 0; candidate < master->problem->candidates.count; candidate++) {
        const kecm_edge ends = master->problem->ends[candidate];
        int64_t dual_sum = 0;
        for (uint32_t row = 0; row < master->cover.row_count; row++) {
            dual_sum += crosses(master, row, ends) ? kecm_dual_of_row(&sums, row) : 0;
        }
        REQUIRE_EQUAL(kecm_dual_sum(&sums, candidate), dual_sum);
        REQUIRE(kecm_dual_sum_limit(&sums, ends) >= dual_sum);
    }
}

/* A candidate may stay outside only if its reduced cost would use up the room above the bound. */
static void require_all_helpful_columns(kecm_master *master, double room) {
    const kecm_problem *problem = master->problem;
    double reduced_costs[3 * MOST_SITES] = {0};
    double bound = 0.0;
    for (uint32_t row = 0; row < master->cover.row_count; row++) {
        bound += master->cover.rows[row].demand * master->cover.rows[row].dual;
    }
    for (uint32_t i = 0; i < problem->candidates.count; i++) {
        reduced_costs[i] = kecm_candidate_cost(problem, i);
        for (uint32_t row = 0; row < master->cover.row_count; row++) {
            reduced_costs[i] -=
                crosses(master, row, problem->ends[i]) * master->cover.rows[row].dual;
        }
        bound +=
            reduced_costs[i] < 0.0 && problem->states[i] != KECM_FORCED ? reduced_costs[i] : 0.0;
    }
    const double cost_to_beat = (bound > 0.0 ? bound : 0.0) + room;
    REQUIRE(kecm_price_candidates(master, cost_to_beat, &bound));
    for (uint32_t i = 0; i < problem->candidates.count; i++) {
        REQUIRE(problem->states[i] != KECM_OUTSIDE || reduced_costs[i] >= room);
    }
}

/* Returns how many of the rows come with a failure. */
static uint32_t separate_and_recount(kecm_problem *problem, rng *random) {
    kecm_master master;
    kecm_separation separation;
    uint32_t failure_rows = 0;
    REQUIRE(kecm_master_open(&master, &SYSTEM_MEMORY, problem) &&
            kecm_separation_open(&separation, &master));
    REQUIRE(kecm_separate(&separation));
    const uint32_t row_count = master.cover.row_count;
    for (uint32_t row = 0; row < row_count; row++) {
        require_right_row(&master, row);
        master.cover.rows[row].dual = rng_below(random, 4) * KECM_SMALL_UNIT;
        failure_rows += master.cuts[row].failure != KECM_NONE;
    }
    require_right_dual_sums(&master);
    REQUIRE(kecm_separate(&separation) && master.cover.row_count == row_count);
    require_all_helpful_columns(&master, 20 * KECM_SMALL_UNIT);
    return failure_rows;
}

static void rows_and_dual_sums_match_a_recount(void **state) {
    (void)state;
    rng random = {32};
    uint32_t failure_rows = 0;
    for (uint32_t round = 0; round < 200; round++) {
        offered_graph g;
        open_offered(&g, MOST_SITES, &random);
        uint32_t no_risks[MOST_SITES + 1] = {0};
        g.goal.failures =
            (kecm_failures){.of_nodes = round % 3 == 0, .risks_of_site.first = no_risks};
        kecm_problem problem;
        REQUIRE(kecm_reduce(&g.goal, &SYSTEM_MEMORY, &problem));
        problem.has_steiner_nodes = round % 2 == 0; /* so that sides grow by shortest paths */
        failure_rows += separate_and_recount(&problem, &random);
        close_offered(&g);
    }
    REQUIRE(failure_rows > 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(repairs_are_complete_and_none_beats_the_bound),
        cmocka_unit_test(rows_and_dual_sums_match_a_recount),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
