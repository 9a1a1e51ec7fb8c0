#include "api/handle.h"
#include "updates/availability.h"
#include "workbench.h"

enum {
    N = 14
};

static uint64_t mix_entry(uint64_t hash, const kecm_offer_entry *entry) {
    const kecm_link_state state = entry->state;
    const uint64_t fields[] = {entry->ends[0],  entry->ends[1],   (uint64_t)entry->cost,
                               state.is_up,     state.is_own,     state.is_available,
                               state.is_in_use, state.is_changed, state.old_forest};
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        hash = rng_mix(hash + fields[i] + 1);
    }
    return hash;
}

/* A hash of the lists and the entries, in their order, and of their counts. */
static uint64_t fingerprint(const kecm_graph *handle) {
    const kecm_adjacency *graph = &handle->network.graph;
    const kecm_offers *offers = &handle->network.offers;
    const uint64_t counts[] = {graph->edge_count,
                               graph->live_count,
                               graph->deficient_count,
                               offers->entry_count,
                               offers->up_count,
                               offers->count,
                               (uint64_t)kecm_cost(handle),
                               handle->network.flow.gaps.count};
    uint64_t hash = 0;
    for (size_t i = 0; i < COUNT_OF(counts); i++) {
        hash = rng_mix(hash + counts[i] + 1);
    }
    for (kecm_vertex u = 0; u < N; u++) {
        const kecm_arcs arcs = kecm_arcs_of(graph, u);
        hash = rng_mix(hash + kecm_is_live(graph, u));
        for (uint32_t slot = 0; slot < arcs.count; slot++) {
            hash = rng_mix(hash + arcs.at[slot]) +
                   kecm_adjacency_label(graph, u, kecm_arc_head(arcs.at[slot]));
        }
        for (uint32_t id = kecm_entry_first(offers, u); id != KECM_NONE;
             id = kecm_entry_next(offers, id, u)) {
            REQUIRE_EQUAL(kecm_entry_find(offers, kecm_offer_link(offers, id)), id);
            hash = mix_entry(hash + id, &offers->entries[id]);
        }
    }
    return hash;
}

static kecm_change random_change(rng *random) {
    static const kecm_change_kind KINDS[] = {KECM_LINK_UP, KECM_LINK_UP, KECM_LINK_DOWN,
                                             KECM_SITE_UP, KECM_SITE_UP, KECM_SITE_DOWN};
    kecm_change change = {.kind = KINDS[rng_below(random, COUNT_OF(KINDS))]};
    change.edge = rng_pair(random, N);
    change.cost = rng_below(random, 100);
    return change;
}

static void switch_at_random(kecm_network *network, rng *random) {
    for (uint32_t left = rng_below(random, 60); left > 0; left--) {
        const kecm_edge link = rng_pair(random, N);
        if (kecm_is_live(&network->graph, link.u) && kecm_is_live(&network->graph, link.v)) {
            REQUIRE(kecm_switch(network, link));
        }
    }
}

static void require_exact_undoing(kecm_graph *graph, rng *random) {
    kecm_network *network = &graph->network;
    const uint64_t at_first = fingerprint(graph);
    for (uint32_t left = rng_below(random, 20); left > 0; left--) {
        const kecm_change change = random_change(random);
        REQUIRE(kecm_make_change(network, &change));
    }
    switch_at_random(network, random);
    const size_t kept = network->journal.count;
    const uint64_t halfway = fingerprint(graph);
    switch_at_random(network, random);
    kecm_journal_undo(network, kept);
    REQUIRE(fingerprint(graph) == halfway);
    kecm_journal_undo(network, 0);
    REQUIRE(fingerprint(graph) == at_first);
}

static void undoing_restores_lists_and_offers_in_their_order(void **state) {
    (void)state;
    for (uint32_t k = 1; k <= 4; k++) {
        rng random = {k};
        edge_set edges = {0};
        family_ring(&edges, 0, N, (k + 1) / 2);
        kecm_options options = KECM_OPTIONS_INIT;
        options.k = k;
        kecm_graph *graph = NULL;
        REQUIRE_EQUAL(kecm_create(&graph, N, edges.edges, edges.count, &options), KECM_OK);
        for (uint32_t round = 0; round < 200; round++) {
            require_exact_undoing(graph, &random);
            const kecm_change change = random_change(&random);
            REQUIRE(kecm_apply_changes(graph, &change, 1) >= 0);
        }
        kecm_destroy(graph);
        edge_set_free(&edges);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(undoing_restores_lists_and_offers_in_their_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
