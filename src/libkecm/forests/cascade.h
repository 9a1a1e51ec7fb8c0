/*
 * Placing a new edge among the k forests: the paper's TryAdd and HandleAddition.
 *
 * The only invariant is that the edges are split into k forests. Deletions break the paper's
 * nesting of the forests, so an edge is let go only after every forest has been seen to connect its
 * ends, which gives k edge-disjoint paths. O(k log n) amortised.
 */
#ifndef KECM_FORESTS_CASCADE_H
#define KECM_FORESTS_CASCADE_H

#include "forests/link_cut.h"

typedef struct kecm_cascade {
    uint32_t forest; /* that took the new edge */
    bool displaced;  /* whether it took the place of... */
    kecm_edge old_edge;
    uint32_t old_edge_forest; /* ...which moved here, or is spare if this is KECM_NONE */
} kecm_cascade;

/*
 * Links the edge in the lowest forest from `first` on that does not connect its ends, and returns
 * that or KECM_NONE. From 0 on, an edge across a cut of fewer than k others always finds one.
 */
uint32_t kecm_try_add(kecm_forests *forests, uint32_t first, uint32_t live_count, kecm_edge edge);

/* Always places the edge. If one has to make way, one at `edge.u` is preferred. */
kecm_cascade kecm_handle_addition(kecm_forests *forests, uint32_t live_count, kecm_edge edge);

#endif
