/* The referee's side of the callbacks: events, filters, progress, and calls made from inside them.
 */
#include <stdlib.h>
#include <string.h>

#include "rng.h"
#include "watch.h"

static uint64_t hash_edge(uint64_t hash, kecm_edge edge) {
    return rng_mix(hash + ((uint64_t)edge.u << 32 | edge.v));
}

/* Adding 0 makes -0 the same price as 0. */
uint64_t watch_hash_cost(uint64_t hash, double cost) {
    uint64_t bits = 0;
    cost += 0.0;
    memcpy(&bits, &cost, sizeof bits);
    return rng_mix(hash + bits);
}

uint64_t watch_fingerprint(const kecm_graph *graph) {
    const size_t count = kecm_edge_count(graph);
    kecm_edge *edges = require_memory(count, sizeof *edges);
    REQUIRE_EQUAL(kecm_copy_edges(graph, edges, count), count);
    uint64_t hash = rng_mix(2 * (uint64_t)kecm_offer_count(graph) + kecm_is_degraded(graph));
    hash = watch_hash_cost(hash, kecm_cost(graph));
    hash = hash_edge(hash, (kecm_edge){kecm_vertex_count(graph), kecm_live_vertex_count(graph)});
    for (size_t i = 0; i < count; i++)
        hash = hash_edge(hash, edges[i]);
    free(edges);
    return hash;
}

static void refuse_path(void *user, const kecm_vertex *vertices, size_t count) {
    (void)user;
    (void)vertices;
    REQUIRE_EQUAL(count, -1);
}

void watch_meddle(referee *match) {
    kecm_graph *graph = match->graph;
    uint32_t number = 0;
    size_t count = 0;
    bool repairable = false;
    double bound = 0;
    kecm_destroy(graph);
    const kecm_status statuses[] = {
        kecm_insert_edge(graph, 0, 1),
        kecm_delete_edge(graph, 0, 1),
        kecm_repair(graph),
        kecm_repair_with_bound(graph, &bound),
        kecm_prune(graph),
        kecm_add_vertex(graph, &number),
        kecm_remove_vertex(graph, 0),
        kecm_remove_vertices(graph, NULL, 0),
        kecm_offer_edge(graph, 0, 1, 1),
        kecm_withdraw_offer(graph, 0, 1),
        kecm_link_up(graph, 0, 1, 1),
        kecm_link_down(graph, 0, 1),
        kecm_site_down(graph, 0),
        kecm_site_up(graph, 0),
        kecm_apply_changes(graph, NULL, 0),
        kecm_improve(graph),
        kecm_set_progress(graph, NULL, NULL),
        kecm_set_switch_cost(graph, 1),
        kecm_connectivity(graph, &number),
        kecm_pair_connectivity(graph, 0, 1, &number),
        kecm_disjoint_paths(graph, 0, 1, refuse_path, NULL),
        kecm_weakest_cut(graph, NULL, 0, NULL, 0, &count),
        kecm_classes(graph, NULL, 0, &number),
        kecm_cut_tree(graph, &number, &number, 1),
        kecm_preview_delete(graph, 0, 1, NULL, 0, &count, &repairable),
    };
    for (size_t i = 0; i < COUNT_OF(statuses); i++)
        REQUIRE_EQUAL(statuses[i], KECM_ERR_BUSY);

    kecm_vertex neighbor = 0;
    kecm_offer offer;
    REQUIRE_EQUAL(kecm_k(graph), match->rules.k);
    REQUIRE_EQUAL(kecm_copy_neighbors(graph, 0, &neighbor, 1), kecm_degree(graph, 0));
    REQUIRE_EQUAL(kecm_copy_offers(graph, &offer, 1), kecm_offer_count(graph));
    watch_fingerprint(graph);
}

static void note_event(referee *match, kecm_edge edge, bool added) {
    REQUIRE(edge.u < edge.v);
    REQUIRE(match->graph != NULL && kecm_has_edge(match->graph, edge.u, edge.v) == added);
    if (match->rules.meddles && match->added.count + match->discarded.count == 0) {
        watch_meddle(match);
        match->call.state_at_first_event = watch_fingerprint(match->graph);
    }
    /* Events are the net change, so none repeats or undoes another. */
    REQUIRE(!edge_set_has(&match->added, edge) && !edge_set_has(&match->discarded, edge));
    match->call.added_after_discard |= added && match->discarded.count > 0;
    edge_set_add(added ? &match->added : &match->discarded, edge);
    match->history = hash_edge(match->history + added, edge);
}

static void on_augment(void *user, kecm_edge edge) {
    note_event(user, edge, true);
}

static void on_discard(void *user, kecm_edge edge) {
    note_event(user, edge, false);
}

static bool lucky(const referee *match, uint64_t salt, kecm_edge pair) {
    return hash_edge(rng_mix(match->rules.seed + salt), pair) % 100 < match->rules.filter_level;
}

bool watch_allows(const referee *match, kecm_edge pair) {
    switch (match->rules.filter) {
    case FILTER_STEADY:
        return lucky(match, 0, pair);
    case FILTER_NEAR:
        return pair.v - pair.u <= match->rules.filter_level;
    case FILTER_REACHABLE:
        return pair.u < match->rules.filter_level;
    case FILTER_SHIFTING:
        return lucky(match, match->updates, pair);
    default:
        return true;
    }
}

/* Whether the running call changes the link or one of its sites, so that the mirror lags behind. */
static bool is_named(const referee *match, kecm_edge link) {
    for (size_t i = 0; match->switching && i < match->named_count; i++) {
        const kecm_change *change = &match->named[i];
        if (change->kind == KECM_SITE_UP ? change->edge.u == link.u || change->edge.u == link.v
                                         : edge_equal(change->edge, link))
            return true;
    }
    return false;
}

/* An edge with an offer is not the caller's own, so link state may ask about it. */
static bool may_be_asked(const referee *match, kecm_edge pair) {
    const mirror *copy = &match->copy;
    if (!mirror_has_vertex(copy, pair.u) || !mirror_has_vertex(copy, pair.v))
        return false;
    return !edge_set_has(&copy->edges, pair) ||
           (match->switching && edge_set_has(&copy->offers, pair));
}

static bool may_link(void *user, kecm_edge pair) {
    referee *match = user;
    REQUIRE(pair.u < pair.v && (may_be_asked(match, pair) || is_named(match, pair)));
    const uint64_t question = match->call.filter_questions++;
    if (match->rules.meddles && (question & (question - 1)) == 0)
        watch_meddle(match);
    if (match->rules.filter != FILTER_ERRATIC)
        return watch_allows(match, pair);
    const bool allowed = lucky(match, match->updates + (question << 24), pair);
    if (allowed)
        edge_set_add(&match->approved, pair);
    return allowed;
}

static bool on_progress(void *user, double fraction) {
    referee *match = user;
    call_record *call = &match->call;
    REQUIRE(match->may_ask && !call->stopped && match->added.count + match->discarded.count == 0);
    REQUIRE(fraction >= call->fraction && fraction <= 1);
    call->fraction = fraction;
    call->stopped = ++call->askings == match->stop_at;
    if (match->rules.meddles && (call->askings & (call->askings - 1)) == 0)
        watch_meddle(match);
    return !call->stopped;
}

void watch_progress(referee *match, uint64_t stop_at) {
    match->may_ask = stop_at > 0 || !match->rules.trusts;
    match->stop_at = stop_at;
    REQUIRE_EQUAL(kecm_set_progress(match->graph, match->may_ask ? on_progress : NULL, match),
                  KECM_OK);
}

kecm_options watch_options(referee *match) {
    kecm_options options = mirror_options(&match->copy, match->rules.k, match->rules.flags);
    options.on_augment = on_augment;
    options.on_discard = on_discard;
    options.may_link = match->rules.filter != FILTER_NONE ? may_link : NULL;
    options.user = match;
    test_heap_attach(&match->heap, &options);
    return options;
}
