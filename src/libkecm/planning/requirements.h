/*
 * The goal for all pairs of terminals, as one test for each terminal.
 *
 * The terminals are ranked at random. All pairs have k paths exactly when each terminal but the
 * highest has k paths to the higher ranks, taken together as its sinks. To see why, take a weak
 * cut, and the side that lacks the highest terminal of all. The highest terminal on that side has
 * all its sinks across the cut, so its test fails. The i-th terminal from the top meets a higher
 * one within about n/i steps, so all the tests take O(n log n) steps for each path.
 *
 * Where the candidates fall short, the same holds within each class of terminals that could have j
 * paths. A terminal requires the most paths that it could have to a higher one. Its sinks are the
 * higher ranks of that class, and the highest of them is its leader. Say k is 2, and only a bridge
 * joins two rings. In each ring the terminals require 2 paths, and are led by its highest. The
 * lower of those two leaders requires 1 path, to the other.
 *
 * With sources, which rank highest, a terminal requires the paths that it could have to them. Its
 * sinks are the sources, and the higher ranks that require at least as many.
 */
#ifndef KECM_PLANNING_REQUIREMENTS_H
#define KECM_PLANNING_REQUIREMENTS_H

#include "planning/problem.h"

/* In the order of their ranks. A Steiner node requires no paths, but may carry those of others. */
typedef enum kecm_role {
    KECM_STEINER_NODE,
    KECM_TERMINAL,
    KECM_SOURCE
} kecm_role;

/* Starts zeroed but for the first three. */
typedef struct kecm_requirement {
    kecm_vertex site; /* the node's, or one of them */
    kecm_role role;
    uint32_t degree; /* among the edges and the k forests */
    uint32_t rank;   /* from 1 up; 0 for a Steiner node */
    uint32_t paths;  /* to its sinks */
    uint32_t leader; /* itself if it requires no paths; otherwise one that requires fewer */

} kecm_requirement;

/*
 * Ranks the nodes of a problem that has its k forests, and writes their requirements. `tree` lists
 * the edges of a cut tree of the edges and those forests. Their keys are their paths, fewest first,
 * and those of no paths are left out.
 */
bool kecm_find_requirements(kecm_problem *problem, const kecm_ranking *tree);

/* The highest rank with which the node could have this many paths, which must not be 0. */
static inline uint32_t kecm_leader_for(const kecm_requirement *requirements, uint32_t node,
                                       uint32_t paths) {
    while (requirements[node].paths >= paths) {
        node = requirements[node].leader;
    }
    return node;
}

#endif
