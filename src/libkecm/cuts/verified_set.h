/*
 * A check that a whole graph is k-edge-connected, which can stop at a failure and go on later.
 *
 * The verified set is a set of vertices that no cut of fewer than k edges splits. Another vertex
 * joins when it has k edge-disjoint paths to the set as a whole. They are drawn at random, in
 * whatever order they came. The i-th then finds the set within about n/i vertices, so the check
 * costs O(n log n) visits for each path, even on a ring. When most of the graph is new, a sweep
 * (see sweep.h) is tried first, as it is faster but has to start from nothing.
 */
#ifndef KECM_CUTS_VERIFIED_SET_H
#define KECM_CUTS_VERIFIED_SET_H

#include "flows/dinic.h"

#define KECM_VERIFIED (KECM_NONE - 1)

typedef struct kecm_verified_set {
    /* For each vertex: its index in `unverified`, KECM_VERIFIED, or KECM_NONE if it is not live. */
    uint32_t *positions;
    kecm_vertex *unverified;
    uint32_t unverified_count;
    uint32_t size;

    uint32_t swept_count; /* the vertices that the graph had at the last sweep */
} kecm_verified_set;

/* The struct starts zeroed. */
bool kecm_verified_fit(kecm_verified_set *verified, const kecm_host *host, uint32_t vertex_count);

/* Takes in every vertex of a graph that is known to be sound. */
void kecm_verified_fill(kecm_verified_set *verified, const kecm_adjacency *graph);

/* Starts again from one vertex of the highest degree. */
void kecm_verified_reset(kecm_verified_set *verified, const kecm_adjacency *graph);

void kecm_verified_add_vertex(kecm_verified_set *verified, kecm_vertex v);
void kecm_verified_remove_vertex(kecm_verified_set *verified, kecm_vertex v);

/*
 * Takes in unverified vertices until it finds a cut of fewer than k edges. Returns their number,
 * with the flow's closed side as the cut, or k once no vertex is left. No degree may be below k.
 * Never allocates.
 */
uint32_t kecm_verified_grow(kecm_verified_set *verified, kecm_flow *flow, uint32_t k);

#endif
