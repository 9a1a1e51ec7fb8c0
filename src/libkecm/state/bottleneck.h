/*
 * The last small cut that had two large sides, and the links that cross it.
 *
 * Finding such a cut means searching a whole side, and so does finding that no offer crosses it. It
 * is remembered so that the next deletion across it needs neither search. Every edge and every
 * offer that crosses it is in the list, beside some that are gone, or whose vertex has left and
 * come back on the other side. If they become too many to keep, the cut is forgotten.
 */
#ifndef KECM_STATE_BOTTLENECK_H
#define KECM_STATE_BOTTLENECK_H

#include "base/lists.h"
#include "state/known_cut.h"
#include "state/offers.h"

/* Starts zeroed. */
typedef struct kecm_bottleneck {
    kecm_known_cut cut;
    kecm_edge_list links; /* each has its end `u` on the marked side */
} kecm_bottleneck;

/* Makes sure that remembering a cut cannot fail. */
bool kecm_bottleneck_reserve(kecm_bottleneck *bottleneck, const kecm_adjacency *graph);

/* Remembers the cut round `side`, in a graph with no uncommitted edge. */
void kecm_bottleneck_take(kecm_bottleneck *bottleneck, const kecm_adjacency *graph,
                          const kecm_offers *offers, const kecm_id_list *side);

/* Call for each new edge or offer that crosses the cut. */
void kecm_bottleneck_list(kecm_bottleneck *bottleneck, const kecm_adjacency *graph,
                          const kecm_offers *offers, kecm_edge link);

#endif
