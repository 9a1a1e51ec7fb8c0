/*
 * A Gomory-Hu tree capped at k: all weak cuts at once.
 *
 * Each bridge is an edge of the tree, which leaves a tree to find for each block between bridges.
 * A vertex with two edges in its block is a leaf, on the junction at one end of its chain, and the
 * chain counts as one edge. In a real network that leaves few junctions for the flows.
 */
#ifndef KECM_CUTS_CUT_TREE_H
#define KECM_CUTS_CUT_TREE_H

#include "base/adjacency.h"

/*
 * Fills the arrays as kecm_cut_tree() does, for any k. Leaves them alone on failure. It only reads
 * the lists of arcs, so these may have been filled with parallel edges.
 */
bool kecm_find_cut_tree(const kecm_adjacency *graph, uint32_t k, kecm_vertex *parents,
                        uint32_t *paths);

/*
 * The k-edge-connected classes are what the tree falls into without its weak edges. This labels
 * each vertex with one of the vertices of its class, in an array that it reserves from the graph's
 * host.
 */
bool kecm_label_classes(const kecm_adjacency *graph, uint32_t k, uint32_t **labels);

/*
 * Numbers the classes in the order of their lowest vertices. `classes` may be NULL. A graph that is
 * known to be sound is not searched.
 */
bool kecm_find_classes(const kecm_adjacency *graph, uint32_t k, bool is_sound, uint32_t *classes,
                       uint32_t *count);

#endif
