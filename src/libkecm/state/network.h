/*
 * The state that all calls share, and the changes that keep its parts in step. Between calls each
 * edge is in the adjacency lists, is in the forest that its label names, is counted in the cuts
 * that are known, and if it has an offer, counts in the cost. state/validator.c says all of that in
 * code.
 */
#ifndef KECM_STATE_NETWORK_H
#define KECM_STATE_NETWORK_H

#include "base/marks.h"
#include "flows/link_rules.h"
#include "forests/link_cut.h"
#include "state/backlog.h"
#include "state/dirty_vertices.h"
#include "state/status.h"
#include "state/working_topology.h"

/* Must not move once it is built. */
typedef struct kecm_network {
    kecm_host host;
    uint32_t k;
    bool keep_standby;
    double switch_cost;
    kecm_rules rules; /* as the caller set them */

    kecm_adjacency graph;
    kecm_forests forests;
    kecm_offers offers;
    kecm_flow flow;
    kecm_tracker tracker;
    kecm_backlog backlog;
    kecm_dirty dirty;
    kecm_working working;
    kecm_journal journal;
    kecm_marks proxies; /* scratch, once a vertex has gone */
} kecm_network;

/* The options must be valid. */
void kecm_network_init(kecm_network *network, kecm_host host, const kecm_options *options);

/*
 * Fills the network with a certificate of the edges, whose ends are in range, and checks it. Loops
 * and repeats are passed over; `saw_repeat` tells whether there was one.
 */
bool kecm_network_build(kecm_network *network, uint32_t vertex_count, const kecm_edge *edges,
                        size_t edge_count, bool *saw_repeat);

bool kecm_network_add_vertex(kecm_network *network, kecm_vertex *out);

/* Makes an offer between live vertices or changes its cost, with no journal. */
bool kecm_network_offer(kecm_network *network, kecm_edge link, double cost);

/* Call for each offer that comes, or gets another cost, for good. */
void kecm_network_note_offer(kecm_network *network, kecm_edge link);

/* Up to this many changes are repaired one by one; more are planned together. */
size_t kecm_network_few_changes(const kecm_network *network);

/* Records a lost edge that may have left a cut weak. */
bool kecm_network_reserve_losses(kecm_network *network, size_t count);
void kecm_network_note_loss(kecm_network *network, kecm_edge edge);

/* The part of kecm_network_count_edge() that concerns an offer. */
void kecm_network_mark_in_use(kecm_network *network, kecm_edge edge, bool is_in_use);

/* Call for each edge that comes or goes for good. */
static inline void kecm_network_count_edge(kecm_network *network, kecm_edge edge, bool added) {
    kecm_tracker *tracker = &network->tracker;
    const uint32_t change = added ? 1 : UINT32_MAX;
    if (kecm_known_cut_separates(&tracker->weak_cut, edge)) {
        tracker->weak_cut.edges += change;
    }
    if (kecm_known_cut_separates(&tracker->bottleneck.cut, edge)) {
        tracker->bottleneck.cut.edges += change;
        kecm_bottleneck_list(&tracker->bottleneck, &network->graph, &network->offers, edge);
    }
    if (added && tracker->lost_edge_count > 0) {
        kecm_tracker_cancel_loss(tracker, edge);
    }
    if (network->offers.count > 0) {
        kecm_network_mark_in_use(network, edge, added);
    }
    kecm_dirty_note(&network->dirty, edge);
    network->working.backups_were_spare = false;
}

/* Makes sure that putting this many edges on standby cannot fail. */
static inline bool kecm_network_reserve_standby(kecm_network *network, size_t count) {
    return !network->keep_standby || count == 0 ||
           kecm_offers_reserve(&network->offers, network->graph.vertex_count, count);
}

/* Offers a spare link that is off at cost 0, unless it has an offer. */
void kecm_network_stand_by(kecm_network *network, kecm_edge link);

/* An edge can be spare only if both its ends have more than k. */
static inline bool kecm_network_has_surplus(const kecm_network *network, kecm_edge edge) {
    return kecm_lesser_degree(&network->graph, edge.u, edge.v) > network->k;
}

/* Ends every update. */
static inline void kecm_network_update_status(kecm_network *network) {
    kecm_tracker_update(&network->tracker, &network->flow, network->k);
    if (!network->tracker.degraded) {
        kecm_backlog_clear(&network->backlog, false);
    }
}

#endif
