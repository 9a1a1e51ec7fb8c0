/* The validator names each fault that is planted, and finds none once it is taken out again. */
#include "api/handle.h"
#include "families.h"
#include "require.h"

#define REQUIRE_FAULT(network, name) assert_string_equal(fault_in(network), name)

/* Plants a fault by flipping the lowest bit of a field, and then flips it back. */
#define REQUIRE_FLIP_IS_FOUND(network, field, name)                                                \
    (REQUIRE_FAULT(network, "none"), (field) ^= 1U, REQUIRE_FAULT(network, name), (field) ^= 1U,   \
     REQUIRE_FAULT(network, "none"))

static const char *fault_in(const kecm_network *network) {
    const char *fault = kecm_find_fault(network);
    return fault != NULL ? fault : "none";
}

/* Two rings with no link between them. 0-1 has a cost, and 0-2 is an unused offer. */
static int open_rings(void **state) {
    edge_set edges = {0};
    family_ring(&edges, 0, 4, 1);
    family_ring(&edges, 4, 4, 1);
    kecm_options options = KECM_OPTIONS_INIT;
    options.flags = KECM_ALLOW_DEGRADED | KECM_OFFERS_ONLY;
    kecm_graph *graph = NULL;
    REQUIRE_EQUAL(kecm_create(&graph, 8, edges.edges, edges.count, &options), KECM_OK);
    edge_set_free(&edges);
    REQUIRE_EQUAL(kecm_offer_edge(graph, 0, 1, 3), KECM_OK);
    REQUIRE_EQUAL(kecm_offer_edge(graph, 0, 2, 5), KECM_OK);
    REQUIRE_EQUAL(kecm_repair(graph), KECM_DEGRADED);
    REQUIRE_FAULT(&graph->network, "none");
    *state = graph;
    return 0;
}

static int close_rings(void **state) {
    kecm_graph *graph = *state;
    REQUIRE_FAULT(&graph->network, "none");
    kecm_destroy(graph);
    return 0;
}

static kecm_network *network_of(void *graph) {
    return &((kecm_graph *)graph)->network;
}

static void faults_in_the_lists(void **state) {
    kecm_network *network = network_of(*state);
    REQUIRE_FLIP_IS_FOUND(network, network->graph.deficient_count, "lists");
    REQUIRE_FLIP_IS_FOUND(network, network->journal.count, "lists");
    REQUIRE_FLIP_IS_FOUND(network, kecm_arcs_of(&network->graph, 0).at[0], "lists");
    const uint32_t label = kecm_adjacency_label(&network->graph, 0, 1);
    kecm_adjacency_relabel(&network->graph, 0, 1, network->k);
    REQUIRE_FAULT(network, "lists");
    kecm_adjacency_relabel(&network->graph, 0, 1, label);
}

static void faults_in_the_forests(void **state) {
    kecm_network *network = network_of(*state);
    REQUIRE_FLIP_IS_FOUND(network, network->forests.edge_counts[1], "forests");
    const uint32_t label = kecm_adjacency_label(&network->graph, 0, 1);
    kecm_adjacency_relabel(&network->graph, 0, 1, 1 - label);
    REQUIRE_FAULT(network, "forests");
    kecm_adjacency_relabel(&network->graph, 0, 1, label);

    /* The counts are right, but the forest has another edge in the place of 0-1. */
    kecm_forests_cut(&network->forests, label, 0, 1);
    REQUIRE(kecm_forests_try_link(&network->forests, label, 0, 4));
    REQUIRE_FAULT(network, "forests");
    kecm_forests_cut(&network->forests, label, 0, 4);
    REQUIRE(kecm_forests_try_link(&network->forests, label, 0, 1));
}

static void faults_in_the_circulation(void **state) {
    kecm_network *network = network_of(*state);
    kecm_residual *residual = &network->flow.residual;
    REQUIRE_FLIP_IS_FOUND(network, residual->stored_arcs, "circulation");
    REQUIRE_FLIP_IS_FOUND(network, residual->tags[5], "circulation");
    REQUIRE_FLIP_IS_FOUND(network, network->flow.gaps.count, "circulation");

    /* A unit goes round a ring an edge at a time, and balances only when it is back. */
    const bool runs_up =
        kecm_stored_flow(
            kecm_arcs_of(&network->graph, 0).at[kecm_adjacency_find(&network->graph, 0, 1)]) > 0;
    for (kecm_vertex u = 0; u < 4; u++) {
        const kecm_vertex next = (u + 1) % 4;
        kecm_residual_start_from(residual, 1);
        kecm_residual_send(residual, runs_up ? next : u, runs_up ? u : next);
        REQUIRE_FAULT(network, "circulation");
        kecm_residual_store(residual);
        REQUIRE_FAULT(network, next == 0 ? "none" : "circulation");
    }
}

static void faults_in_the_weak_cut(void **state) {
    kecm_network *network = network_of(*state);
    kecm_known_cut *cut = &network->tracker.weak_cut;
    REQUIRE_EQUAL(cut->size, 4);
    REQUIRE_FLIP_IS_FOUND(network, cut->edges, "known cuts");
    REQUIRE_FLIP_IS_FOUND(network, cut->size, "known cuts");
}

static void faults_in_the_bottleneck(void **state) {
    kecm_network *network = network_of(*state);
    kecm_bottleneck *bottleneck = &network->tracker.bottleneck;
    uint32_t side[] = {0, 1};
    REQUIRE(kecm_bottleneck_reserve(bottleneck, &network->graph));
    kecm_bottleneck_take(bottleneck, &network->graph, &network->offers, &(kecm_id_list){side, 2});
    REQUIRE_FLIP_IS_FOUND(network, bottleneck->cut.edges, "known cuts");
    REQUIRE_EQUAL(bottleneck->links.count, 3); /* two edges and an offer */
    for (size_t i = 0; i < bottleneck->links.count; i++) {
        const kecm_edge link = bottleneck->links.items[i];
        bottleneck->links.items[i] = edge_of(0, 7);
        REQUIRE_FAULT(network, "known cuts");
        bottleneck->links.items[i] = link;
    }
}

static void faults_in_the_offers(void **state) {
    kecm_network *network = network_of(*state);
    static const kecm_link_state WRONG[] = {
        {.is_up = false},
        {.is_up = true},
        {.is_up = true, .is_available = true, .is_in_use = true},
        {.is_up = true, .is_available = true, .is_own = true},
        {.is_up = true, .is_available = true, .is_changed = true},
    };
    const uint32_t unused = kecm_offers_find(&network->offers, 0, 2);
    const kecm_offer_entry right = network->offers.entries[unused];
    for (size_t i = 0; i < COUNT_OF(WRONG); i++) {
        kecm_entry_set(&network->offers, unused, right.cost, WRONG[i]);
        REQUIRE_FAULT(network, "offers");
        kecm_entry_set(&network->offers, unused, right.cost, right.state);
        REQUIRE_FAULT(network, "none");
    }
    REQUIRE_FLIP_IS_FOUND(network, network->offers.entry_count, "offers");
    REQUIRE_FLIP_IS_FOUND(network, network->offers.up_count, "offers");
}

static void faults_in_the_working_topology(void **state) {
    kecm_network *network = network_of(*state);
    REQUIRE_EQUAL(kecm_link_down(*state, 0, 1), KECM_DEGRADED);
    const uint32_t failed = kecm_entry_find(&network->offers, edge_of(0, 1));
    kecm_offer_entry *entry = &network->offers.entries[failed];
    REQUIRE_EQUAL(entry->next_in_group, kecm_offers_find(&network->offers, 0, 2));
    REQUIRE_FLIP_IS_FOUND(network, entry->next_in_group, "working topology");
    REQUIRE_FLIP_IS_FOUND(network, entry->is_gathered, "working topology");
    REQUIRE_FLIP_IS_FOUND(network, network->working.stranded, "working topology");
}

static void faults_in_the_dirty_vertices(void **state) {
    kecm_network *network = network_of(*state);
    REQUIRE_EQUAL(kecm_improve(*state), KECM_DEGRADED);
    REQUIRE_EQUAL(kecm_offer_edge(*state, 0, 2, 6), KECM_OK);
    REQUIRE_FLIP_IS_FOUND(network, network->dirty.listed.stamps[5], "dirty vertices");
    REQUIRE_FLIP_IS_FOUND(network, network->dirty.changed.items[0], "dirty vertices");
}

static void faults_in_the_status(void **state) {
    kecm_network *network = network_of(*state);
    kecm_tracker *tracker = &network->tracker;
    REQUIRE_FLIP_IS_FOUND(network, tracker->verified.size, "status");
    REQUIRE_FLIP_IS_FOUND(network, tracker->verified.unverified[0], "status");
    REQUIRE_FLIP_IS_FOUND(network, tracker->lost_edge_count, "status");

    /* All is verified. Only the unchecked pair accounts for the cut that a deletion then opens. */
    REQUIRE_EQUAL(kecm_insert_edge(*state, 1, 5), KECM_DEGRADED);
    REQUIRE_EQUAL(kecm_insert_edge(*state, 3, 7), KECM_OK);
    REQUIRE_EQUAL(kecm_delete_edge(*state, 3, 7), KECM_DEGRADED);
    REQUIRE(tracker->unchecked_pairs.count == 1 && tracker->verified.size == 8);
    tracker->unchecked_pairs.items[0] = edge_of(0, 3);
    REQUIRE_FAULT(network, "status");
    tracker->unchecked_pairs.items[0] = edge_of(3, 7);
}

static void faults_in_the_backlog(void **state) {
    kecm_network *network = network_of(*state);
    REQUIRE_EQUAL(kecm_delete_edge(*state, 5, 6), KECM_DEGRADED);
    REQUIRE_EQUAL(kecm_offer_edge(*state, 0, 4, 1), KECM_OK);
    REQUIRE(!network->backlog.is_everything && network->backlog.new_offers.count == 1);
    REQUIRE_FLIP_IS_FOUND(network, network->backlog.new_offers.count, "backlog");

    /* The lost pair alone accounts for an offer that was spare when it was last looked at. */
    REQUIRE_EQUAL(kecm_repair(*state), KECM_DEGRADED);
    REQUIRE_EQUAL(kecm_delete_edge(*state, 2, 3), KECM_DEGRADED);
    REQUIRE(!network->backlog.is_everything && network->backlog.lost_pairs.count == 1);
    REQUIRE_FLIP_IS_FOUND(network, network->backlog.lost_pairs.count, "backlog");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(faults_in_the_lists, open_rings, close_rings),
        cmocka_unit_test_setup_teardown(faults_in_the_forests, open_rings, close_rings),
        cmocka_unit_test_setup_teardown(faults_in_the_circulation, open_rings, close_rings),
        cmocka_unit_test_setup_teardown(faults_in_the_weak_cut, open_rings, close_rings),
        cmocka_unit_test_setup_teardown(faults_in_the_bottleneck, open_rings, close_rings),
        cmocka_unit_test_setup_teardown(faults_in_the_offers, open_rings, close_rings),
        cmocka_unit_test_setup_teardown(faults_in_the_working_topology, open_rings, close_rings),
        cmocka_unit_test_setup_teardown(faults_in_the_dirty_vertices, open_rings, close_rings),
        cmocka_unit_test_setup_teardown(faults_in_the_status, open_rings, close_rings),
        cmocka_unit_test_setup_teardown(faults_in_the_backlog, open_rings, close_rings),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
