/*
 * The sparse certificate of Nagamochi and Ibaraki (1992), in O(n + m + k).
 *
 * Vertices are scanned in order of rank, the number of edges that they have to scanned vertices. A
 * vertex's i-th such edge goes to forest i, as the edge to its parent. Each forest is then maximal
 * in what the earlier ones leave, so the first k keep min(λ(u,v), k) for every pair. Ranks above k
 * need no order.
 */
#ifndef KECM_FORESTS_CERTIFICATE_H
#define KECM_FORESTS_CERTIFICATE_H

#include "base/adjacency.h"
#include "forests/link_cut.h"

/*
 * Fills a graph and its k forests, which have no edges yet, and labels each edge with its forest.
 * Ends must be in range; loops are skipped. An edge that is given twice counts once, and sets
 * `saw_repeat`. After a failure the graph can only be freed.
 */
bool kecm_certificate_build(kecm_adjacency *graph, kecm_forests *forests, const kecm_edge *edges,
                            size_t edge_count, bool *saw_repeat);

#endif
