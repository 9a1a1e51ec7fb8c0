/*
 * Choosing few new edges when any pair will do: splitting off, after Frank (1992).
 *
 * A stub is half of a new edge. A set of vertices is supplied if its stubs and the edges that leave
 * it add up to k. Place stubs so that every set but the whole graph is supplied, and none can go.
 * For k >= 2, half their number, rounded up, is the least that any repair needs (Watanabe and
 * Nakamura). Two stubs may be joined into an edge if every set that holds both stays supplied,
 * which is one flow towards the other stubs. No list of absent pairs is ever made.
 */
#ifndef KECM_PLANNING_SPLITTING_OFF_H
#define KECM_PLANNING_SPLITTING_OFF_H

#include "flows/dinic.h"
#include "flows/link_rules.h"

/* Starts zeroed. The caller releases the lists. */
typedef struct kecm_splitting {
    kecm_edge_list links;
    /*
     * The vertices of the last few stubs, and of any that no allowed pair could use. Every cut that
     * the links leave weak separates two of them.
     */
    kecm_id_list anchors;
    size_t lower_bound; /* on the edges that it takes to reach k */
} kecm_splitting;

/*
 * Chooses links for the flow's graph, which has more than k vertices and ends as it was. Each seed
 * gives another choice.
 */
bool kecm_split_off(kecm_flow *flow, const kecm_rules *rules, uint64_t seed, kecm_splitting *out);

#endif
