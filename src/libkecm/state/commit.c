/*
 * kecm_journal_commit(): bringing the forests, the known cuts and the backlog up to the journal.
 *
 * Edges leave their forests first, which makes room for those that come. Steps that cancel each
 * other become KECM_VOID, so what is left in the journal is the call's net change.
 */
#include "flows/circulation.h"
#include "forests/cascade.h"
#include "state/journal.h"
#include "state/proxies.h"

static void count_departure(kecm_network *network, const kecm_step *step) {
    kecm_network_count_edge(network, kecm_step_link(step), false);
    if (step->kind == KECM_SWITCHED_OFF && network->keep_standby) {
        kecm_network_stand_by(network, kecm_step_link(step));
    }
}

/*
 * There are three cases. An edge on trial was never in a forest. One that was switched off and is
 * on again gets its old label back, as it never left its forest. Any other edge has really gone.
 */
static void commit_detachment(kecm_network *network, kecm_step *step) {
    const kecm_edge link = kecm_step_link(step);

    if (step->edge.label == KECM_UNCOMMITTED) {
        step->kind = KECM_VOID;
    } else if (step->kind == KECM_SWITCHED_OFF && kecm_adjacent(&network->graph, link.u, link.v)) {
        kecm_adjacency_relabel(&network->graph, link.u, link.v, step->edge.label);
        step->kind = KECM_VOID;
    } else {
        kecm_forests_cut(&network->forests, step->edge.label, link.u, link.v);
        count_departure(network, step);
    }
}

static void commit_entry(kecm_network *network, uint32_t id) {
    network->offers.entries[id].state.is_changed = false;
    if (kecm_is_offer(&network->offers, id)) {
        kecm_network_note_offer(network, kecm_offer_link(&network->offers, id));
    }
}

/*
 * Tells the tracker of a site that went down or came up, and returns whether it went down. The
 * verified set still shows the state before the call, so a site that did both changes nothing.
 */
static bool commit_site(kecm_network *network, kecm_vertex v) {
    const bool was_live = network->tracker.verified.positions[v] != KECM_NONE;
    const bool is_live = kecm_is_live(&network->graph, v);
    if (is_live && !was_live) {
        kecm_verified_add_vertex(&network->tracker.verified, v);
    } else if (was_live && !is_live) {
        kecm_verified_remove_vertex(&network->tracker.verified, v);
        kecm_known_cut_remove_vertex(&network->tracker.weak_cut, &network->graph, v);
        kecm_known_cut_remove_vertex(&network->tracker.bottleneck.cut, &network->graph, v);
    }
    return was_live && !is_live;
}

/* Whether none of the pairs names a site that has gone. */
static bool are_intact(const kecm_network *network, const kecm_edge_list *pairs) {
    const uint32_t *positions = network->tracker.verified.positions;
    for (size_t i = 0; i < pairs->count; i++) {
        if (positions[pairs->items[i].u] == KECM_NONE ||
            positions[pairs->items[i].v] == KECM_NONE) {
            return false;
        }
    }
    return true;
}

/*
 * Adds the lost edges to the unchecked pairs and the backlog. Mended losses need no entry, with one
 * exception: an older pair may name a site that has gone. Say the pair a-v waits for its flow, and
 * v goes with its edge v-b. Only the lost edge v-b shows that b can be v's proxy, which gives a-b.
 */
static void note_losses(kecm_network *network, bool are_mended, bool site_has_gone) {
    kecm_edge_list *unchecked = &network->tracker.unchecked_pairs;
    kecm_edge_list *lost = &network->backlog.lost_pairs;
    if (are_mended &&
        (!site_has_gone || (are_intact(network, unchecked) && are_intact(network, lost)))) {
        return;
    }
    for (size_t i = 0; i < network->journal.count; i++) {
        if (network->journal.steps[i].kind == KECM_LOST) {
            kecm_network_note_loss(network, kecm_step_link(&network->journal.steps[i]));
        }
    }
    if (site_has_gone) {
        kecm_use_proxies(unchecked, &network->graph, &network->proxies);
        kecm_use_proxies(lost, &network->graph, &network->proxies);
        network->tracker.lost_edge_count = 0; /* a pair with a proxy stands for several edges */
    }
}

/*
 * Links a new edge into a forest, and returns which, or KECM_NONE. A forest that has no edge at one
 * end cannot get a cycle from it. Most repairs have such an end, which saves the queries.
 */
static uint32_t place_in_forest(kecm_network *network, kecm_edge link) {
    const kecm_vertex ends[2] = {link.u, link.v};
    for (uint32_t end = 0; end < 2; end++) {
        const uint32_t forest = kecm_adjacency_unused_label(&network->graph, ends[end]);
        if (forest < network->k) {
            kecm_forests_plant(&network->forests, forest, ends[end], ends[1 - end]);
            return forest;
        }
    }
    return kecm_try_add(&network->forests, 0, network->graph.live_count, link);
}

/* The entry only held the own edge while its site was down, and is cleared. */
static uint32_t place_returned_edge(kecm_network *network, kecm_edge link) {
    const uint32_t id = kecm_entry_find(&network->offers, link);
    assert(id != KECM_NONE);
    const uint32_t old_forest = network->offers.entries[id].state.old_forest;
    kecm_entry_set(&network->offers, id, 0.0, (kecm_link_state){0});
    return kecm_forests_try_link(&network->forests, old_forest, link.u, link.v)
               ? old_forest
               : place_in_forest(network, link);
}

/*
 * An edge that fits in no forest has k paths between its ends, one in each. So it is spare, and is
 * left out. If it is the caller's own, it stays available as an offer at cost 0.
 */
static void commit_attachment(kecm_network *network, kecm_step *step) {
    const kecm_edge link = kecm_step_link(step);
    const bool is_own = step->kind == KECM_RETURNED;
    if (kecm_adjacency_label(&network->graph, link.u, link.v) != KECM_UNCOMMITTED) {
        step->kind = KECM_VOID; /* it is off again, or has its forest from another step */
        return;
    }
    const uint32_t forest =
        is_own ? place_returned_edge(network, link) : place_in_forest(network, link);
    if (forest != KECM_NONE) {
        kecm_adjacency_relabel(&network->graph, link.u, link.v, forest);
        kecm_network_count_edge(network, link, true);
        return;
    }
    (void)kecm_adjacency_detach(&network->graph, link.u, link.v);
    step->kind = KECM_VOID;
    if (is_own) {
        kecm_network_stand_by(network, link);
    }
}

/* Closes the circulation's gaps and shrinks lists, now that what replaces each edge is in place. */
static void tidy_up(kecm_network *network) {
    if (network->flow.gaps.count > 0) {
        kecm_circulation_close_gaps(&network->flow);
    }
    for (size_t i = 0; i < network->journal.count; i++) {
        const kecm_step *step = &network->journal.steps[i];
        if (kecm_detaches(step)) {
            kecm_adjacency_trim(&network->graph, step->edge.ends[0]);
            kecm_adjacency_trim(&network->graph, step->edge.ends[1]);
        }
    }
}

void kecm_journal_commit(kecm_network *network, bool losses_are_mended) {
    kecm_step *steps = network->journal.steps;
    const size_t count = network->journal.count;
    for (size_t i = 0; i < count; i++) {
        if (kecm_detaches(&steps[i])) {
            commit_detachment(network, &steps[i]);
        } else if (kecm_changes_entry(&steps[i])) {
            commit_entry(network, steps[i].entry.id);
        }
    }
    bool site_has_gone = false;
    for (size_t i = 0; i < count; i++) {
        site_has_gone |= steps[i].kind == KECM_SITE_TOGGLED && commit_site(network, steps[i].site);
    }
    note_losses(network, losses_are_mended, site_has_gone);
    for (size_t i = 0; i < count; i++) {
        if (kecm_attaches(&steps[i])) {
            commit_attachment(network, &steps[i]);
        }
    }
    tidy_up(network);
}

void kecm_journal_commit_discard(kecm_network *network) {
    assert(network->journal.count == 1 && network->journal.steps[0].kind == KECM_SWITCHED_OFF);
    count_departure(network, &network->journal.steps[0]);
    tidy_up(network);
}
