/*
 * The paper's search of the residual graph: the fewest new links that add a path to a maximum flow.
 *
 * Let S be what the source reaches in the residual graph, and T what reaches the sink. One link is
 * enough exactly when an allowed pair joins S to T. Failing that, two through one vertex are the
 * next best. Both are sought near the ends first, and among low degrees so that no hub builds up.
 * The general case is a shortest path in which residual arcs are free and allowed pairs cost one.
 */
#ifndef KECM_FLOWS_RESIDUAL_SEARCH_H
#define KECM_FLOWS_RESIDUAL_SEARCH_H

#include "flows/dinic.h"
#include "flows/link_rules.h"

/* Scratch space. Starts zeroed. */
typedef struct kecm_fewest {
    kecm_id_list sides[2]; /* the start of S and of T */
    kecm_id_list nearby;
} kecm_fewest;

/* Fills an empty plan for a maximum flow. */
bool kecm_fewest_links(kecm_fewest *fewest, kecm_flow *flow, const kecm_rules *rules,
                       kecm_path_plan *plan);

/* For S = {u} and T = {v}, with no flow: two links through a vertex close by, if there is one. */
bool kecm_fewest_detour(kecm_fewest *fewest, kecm_flow *flow, const kecm_rules *rules,
                        kecm_edge ends, kecm_path_plan *plan);

/*
 * For two ends that are known to have k-1 paths, in a graph that had k: one link from an end to a
 * neighbour of the other, if a flow between those two shows that they are on the same side.
 */
bool kecm_fewest_shift(kecm_fewest *fewest, kecm_flow *flow, const kecm_rules *rules,
                       kecm_edge ends, kecm_path_plan *plan);

#endif
