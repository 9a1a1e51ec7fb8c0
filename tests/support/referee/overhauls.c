/*
 * Judges the calls that make a promise to every pair of vertices: repair, the removal of a vertex,
 * and prune. A table holds min(λ(u,v), k) at [u * n + v].
 */
#include <stdlib.h>

#include "best_repair.h"
#include "components.h"
#include "watch.h"

static uint32_t *table_of(referee *match, const edge_set *edges) {
    oracle_load(&match->judge, match->copy.n, edges);
    return oracle_all_pairs(&match->judge, match->rules.k);
}

/* The table that gives `paths` to every two of the `members`. */
static uint32_t *uniform_table(const mirror *copy, const bool *members, uint32_t paths) {
    uint32_t *table = require_memory((size_t)copy->n * copy->n, sizeof *table);
    for (size_t u = 0; u < copy->n; u++)
        for (size_t v = 0; members[u] && v < copy->n; v++)
            table[u * copy->n + v] = u != v && members[v] ? paths : 0;
    return table;
}

/* Lowers each entry of `goal` to that of `limit`, and frees the latter. */
static void lower_to(const mirror *copy, uint32_t *goal, uint32_t *limit) {
    for (size_t i = 0; i < (size_t)copy->n * copy->n; i++)
        goal[i] = limit[i] < goal[i] ? limit[i] : goal[i];
    free(limit);
}

/* Whether each entry of `table` reaches that of `goal`. Frees the table. */
static bool reaches(const mirror *copy, uint32_t *table, const uint32_t *goal) {
    bool reached = true;
    for (size_t i = 0; i < (size_t)copy->n * copy->n; i++)
        reached = reached && table[i] >= goal[i];
    free(table);
    return reached;
}

/* The table of the mirror's graph with every allowed offer, or with every allowed pair. */
static uint32_t *table_with_links(referee *match, bool offers_only) {
    if (!offers_only && match->rules.filter == FILTER_NONE)
        return uniform_table(&match->copy, match->copy.live, match->copy.live_count - 1);
    edge_set edges = {0};
    edge_set_add_all(&edges, &match->copy.edges);
    if (offers_only)
        watch_usable_offers(match, &edges);
    else
        watch_usable_pairs(match, &edges);
    uint32_t *table = table_of(match, &edges);
    edge_set_free(&edges);
    return table;
}

/*
 * Applies the events of a repair, which must give each pair its `goal` as far as the allowed links
 * can, with offers alone if they are enough, and with no edge to spare.
 */
static void judge_links(referee *match, uint32_t *goal) {
    const mirror *copy = &match->copy;
    if (match->rules.filter == FILTER_ERRATIC) {
        lower_to(copy, goal, table_of(match, &copy->edges));
    } else if (copy->offers.count > 0 && reaches(copy, table_with_links(match, true), goal)) {
        for (size_t i = 0; i < match->added.count; i++)
            REQUIRE(edge_set_has(&copy->offers, match->added.edges[i]));
    } else {
        lower_to(copy, goal, table_with_links(match, (match->rules.flags & KECM_OFFERS_ONLY) != 0));
    }
    watch_apply_events(match);
    REQUIRE(reaches(copy, table_of(match, &copy->edges), goal));
    for (size_t i = 0; match->rules.filter != FILTER_ERRATIC && i < match->added.count; i++)
        REQUIRE(!watch_is_spare(match, match->added.edges[i]));
}

/* Ends a repair, and frees its `goal`, which is NULL if the links are not judged here. */
static void settle_repair(referee *match, kecm_status status, uint32_t *goal) {
    REQUIRE_EQUAL(match->discarded.count, 0);
    if (goal)
        judge_links(match, goal);
    else
        watch_apply_events(match);
    free(goal);
    watch_settle(match, status, false);
}

/* Each pair has all that the offers can give exactly when the unused ones are spare. */
static void settle_repair_from_offers(referee *match, kecm_status status) {
    edge_set offers = {0};
    watch_usable_offers(match, &offers);
    settle_repair(match, status, NULL);
    REQUIRE(watch_all_on_or_spare(match, &offers));
    for (size_t i = 0; i < match->added.count; i++)
        REQUIRE(!watch_is_spare(match, match->added.edges[i]));
    edge_set_free(&offers);
}

/* Tables of all pairs are slow, so only a repair that may use any pair is judged by them. */
static void settle_whole_repair(referee *match, kecm_status status) {
    const referee_rules *rules = &match->rules;
    if (rules->trusts)
        settle_repair(match, status, NULL);
    else if ((rules->flags & KECM_OFFERS_ONLY) && rules->filter != FILTER_ERRATIC)
        settle_repair_from_offers(match, status);
    else
        settle_repair(match, status, uniform_table(&match->copy, match->copy.live, rules->k));
}

/* An order to stop is for one call. */
static void expect_stop(referee *match) {
    watch_progress(match, match->stop.at);
    match->stop.at = 0;
}

kecm_status referee_repair(referee *match) {
    kecm_status status = KECM_OK;
    expect_stop(match);
    WATCH(match, status, NO_PAIR, kecm_repair(match->graph));
    settle_whole_repair(match, status);
    return status;
}

/* Requires that a search finds no complete repair below the bound. With no offers a pair costs 1.
 */
static void require_unbeaten(referee *match, long double bound) {
    const mirror *copy = &match->copy;
    edge_set links = {0};
    watch_usable_offers(match, &links);
    if (copy->offers.count == 0) {
        watch_usable_pairs(match, &links);
        for (size_t i = 0; i < links.count; i++)
            links.costs[i] = 1;
    }
    REQUIRE(!finds_repair_below(copy->n, &copy->edges, &links, match->rules.k, bound));
    edge_set_free(&links);
}

/* Judges the bound of a repair whose events are not yet in the mirror. */
static void judge_bound(referee *match, double bound) {
    const mirror *copy = &match->copy;
    REQUIRE(watch_is_cost(bound));
    if (bound == 0 || match->rules.filter == FILTER_ERRATIC)
        return;
    const long double least = (long double)bound * (1 - WATCH_ROUNDING);
    REQUIRE(least <= (copy->offers.count > 0 ? watch_price(match, &match->added)
                                             : (long double)match->added.count));
    if (!match->rules.trusts && copy->n <= BRUTE_FORCE_VERTICES)
        require_unbeaten(match, least);
}

kecm_status referee_repair_with_bound(referee *match, double *lower_bound) {
    *lower_bound = -1;
    watch_output(match, lower_bound, sizeof *lower_bound);
    kecm_status status = KECM_OK;
    expect_stop(match);
    WATCH(match, status, NO_PAIR, kecm_repair_with_bound(match->graph, lower_bound));
    judge_bound(match, *lower_bound);
    settle_whole_repair(match, status);
    return status;
}

/* The paths between every two vertices that stay, and that a path of removed edges joins. */
static uint32_t *table_of_neighbors(referee *match, const kecm_vertex *vertices, size_t count) {
    const mirror *copy = &match->copy;
    kecm_vertex *joined = components_new(copy->n);
    bool *stays = require_memory(copy->n, sizeof *stays);
    for (kecm_vertex w = 0; w < copy->n; w++) {
        stays[w] = copy->live[w];
        for (size_t i = 0; i < count; i++) {
            stays[w] &= w != vertices[i];
            if (edge_set_has(&copy->edges, edge_of(vertices[i], w)))
                components_join(joined, edge_of(vertices[i], w));
        }
    }
    uint32_t *table = uniform_table(copy, stays, match->rules.k);
    for (kecm_vertex u = 0; u < copy->n; u++)
        for (kecm_vertex v = 0; v < copy->n; v++)
            table[(size_t)u * copy->n + v] *=
                components_find(joined, u) == components_find(joined, v);
    if (match->degraded)
        lower_to(copy, table, table_of(match, &copy->edges));
    free(stays);
    free(joined);
    return table;
}

static kecm_status settle_removal(referee *match, kecm_status status, const kecm_vertex *vertices,
                                  size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (!mirror_has_vertex(&match->copy, vertices[i])) {
            REQUIRE_EQUAL(status, KECM_ERR_VERTEX);
            watch_require_unchanged(match);
            return status;
        }
    }
    uint32_t *goal = match->rules.trusts ? NULL : table_of_neighbors(match, vertices, count);
    for (size_t i = 0; i < count; i++)
        if (mirror_has_vertex(&match->copy, vertices[i]))
            mirror_remove_vertex(&match->copy, vertices[i]);
    settle_repair(match, status, goal);
    return status;
}

kecm_status referee_remove_vertex(referee *match, kecm_vertex v) {
    kecm_status status = KECM_OK;
    WATCH(match, status, edge_of(v, v), kecm_remove_vertex(match->graph, v));
    return settle_removal(match, status, &v, 1);
}

kecm_status referee_remove_vertices(referee *match, const kecm_vertex *vertices, size_t count) {
    kecm_status status = KECM_OK;
    WATCH(match, status, NO_PAIR, kecm_remove_vertices(match->graph, vertices, count));
    return settle_removal(match, status, vertices, count);
}

/*
 * No edge that stays is spare. One that is offered was needed already when its turn came, with all
 * the cheaper and the unoffered ones still there.
 */
static void require_pruned_in_order(referee *match, const edge_set *offers) {
    const mirror *copy = &match->copy;
    for (size_t i = 0; i < copy->edges.count; i++)
        REQUIRE(!watch_is_spare(match, copy->edges.edges[i]));

    edge_set then = {0};
    edge_set_add_all(&then, &copy->edges);
    for (size_t i = 0; i < offers->count; i++) {
        if (!edge_set_has(&copy->edges, offers->edges[i]))
            continue;
        for (size_t j = 0; j < match->discarded.count; j++) {
            const kecm_edge gone = match->discarded.edges[j];
            if (edge_set_cost(offers, gone) < offers->costs[i])
                edge_set_add(&then, gone);
            else
                edge_set_remove(&then, gone);
        }
        oracle_load(&match->judge, copy->n, &then);
        REQUIRE(!watch_is_spare(match, offers->edges[i]));
    }
    edge_set_free(&then);
}

kecm_status referee_prune(referee *match) {
    const uint32_t k = match->rules.k;
    kecm_status status = KECM_OK;
    expect_stop(match);
    WATCH(match, status, NO_PAIR, kecm_prune(match->graph));
    REQUIRE_EQUAL(status, match->degraded ? KECM_DEGRADED : KECM_OK);
    REQUIRE_EQUAL(match->added.count, 0);

    edge_set offers_before = {0};
    edge_set_add_all(&offers_before, &match->copy.offers);
    watch_apply_events(match);
    if (!match->rules.trusts) {
        for (size_t i = 0; i < match->discarded.count; i++) {
            const kecm_edge gone = match->discarded.edges[i];
            REQUIRE_EQUAL(oracle_flow(&match->judge, gone.u, gone.v, k), k);
        }
        require_pruned_in_order(match, &offers_before);
    }
    edge_set_free(&offers_before);
    watch_settle(match, status, false);
    return status;
}
