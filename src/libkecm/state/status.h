/*
 * Knowing exactly whether the graph is degraded, without searching on every update.
 *
 * Invariant: every weak cut either separates an unverified vertex from the verified set, or
 * separates one of the unchecked pairs. So the graph is k-connected once all of those have passed a
 * flow. That work is put off for as long as there is a cheaper proof of the opposite: a vertex of
 * degree below k, or a known cut that is still weak.
 */
#ifndef KECM_STATE_STATUS_H
#define KECM_STATE_STATUS_H

#include "cuts/verified_set.h"
#include "state/bottleneck.h"

/* Starts zeroed. Once it is fitted, its owner resets the verified set. */
typedef struct kecm_tracker {
    bool degraded;
    kecm_verified_set verified;
    kecm_edge_list unchecked_pairs;
    size_t lost_edge_count;  /* the last so many pairs each stand for just one lost edge */
    kecm_known_cut weak_cut; /* the last weak cut that the check found */
    kecm_bottleneck bottleneck;
} kecm_tracker;

/* Call for each lost edge that may have left a cut weak. */
void kecm_tracker_check_later(kecm_tracker *tracker, const kecm_adjacency *graph, kecm_edge pair);

/* A lost edge that returns mends all that it had weakened, so its pair needs no flow. */
void kecm_tracker_cancel_loss(kecm_tracker *tracker, kecm_edge edge);

/* For a graph that has been shown to be k-connected. */
void kecm_tracker_verify_all(kecm_tracker *tracker, const kecm_adjacency *graph);

/* Brings `degraded` up to date. Never allocates. */
void kecm_tracker_update(kecm_tracker *tracker, kecm_flow *flow, uint32_t k);

/* Two vertices with fewer than k paths, in a degraded graph that has only just been built. */
kecm_edge kecm_tracker_weak_pair(const kecm_tracker *tracker, const kecm_adjacency *graph);

#endif
