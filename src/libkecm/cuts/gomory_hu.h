/*
 * The method of Gomory and Hu (1961), capped at k, with flows that stay local.
 *
 * Each component has a root. A node is settled by finding its minimum cut from that root. If that
 * has k edges or more, the node joins the root's class. If it is the node's own edges, the node
 * becomes a leaf. Otherwise the component is split along the cut, and the node is the root of its
 * side. Every settled node, and every node that stands for the far side of a split, then has a
 * known number of paths to its root, which later splits keep. So each is a sink for later flows.
 *
 * In random order the i-th node finds a sink within about n/i nodes, and a chain of cuts is halved
 * as in quicksort, so rings and chains take about n log n visits for each path. In a mesh, the
 * order of a breadth-first search is faster still. It is followed for as long as it stays cheap.
 */
#ifndef KECM_CUTS_GOMORY_HU_H
#define KECM_CUTS_GOMORY_HU_H

#include "cuts/local_cut.h"

typedef void (*kecm_tree_edge_fn)(void *user, kecm_edge nodes, uint32_t paths);

/*
 * Takes a multigraph with no bridge apart, and reports the edges of a tree for each component. One
 * node of each must have strength k, and the others 0. Its arrays stay with the multigraph's host.
 */
bool kecm_gomory_hu(kecm_multigraph *graph, uint32_t k, kecm_tree_edge_fn on_edge, void *user);

#endif
