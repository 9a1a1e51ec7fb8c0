/*
 * Reducing a goal on sites and offers to a problem on nodes and candidates.
 *
 * 1. If only links can fail, no weak cut splits a k-edge-connected class of the built network. So
 *    each class becomes one node, and the links and offers within it drop out. A failed site or
 *    risk can break a class, so with failures each site stays a node.
 * 2. The candidates give k minimum spanning forests, one after another. These hold k candidates of
 *    every cut, or all that it has (Nagamochi and Ibaraki).
 * 3. So a cut tree of the edges and those forests tells how many paths, up to k, all offers would
 *    give each pair. That sets the requirements (requirements.h).
 * 4. If all pairs ask for paths and some cannot have k, the problem is taken apart at those cuts
 *    (decomposition.h).
 */
#ifndef KECM_PLANNING_REDUCTION_H
#define KECM_PLANNING_REDUCTION_H

#include "planning/requirements.h"

/* A multigraph with offers, and what a plan must give it. Loops are ignored. */
typedef struct kecm_goal {
    const kecm_host *host;
    uint32_t k;
    uint32_t site_count;
    uint32_t built_count;
    uint32_t link_count;    /* the built links, and then the offers */
    const kecm_edge *links; /* a link's id is its index here */
    const double *costs;    /* by offer, so that of a link is costs[id - built_count] */
    const uint8_t *roles;   /* by site: a kecm_role */
    kecm_failures failures;
} kecm_goal;

/* Marks the k forests as first columns; plan.c adds more. The problem's arrays belong to `host`. */
bool kecm_reduce(const kecm_goal *goal, const kecm_host *host, kecm_problem *problem);

#endif
