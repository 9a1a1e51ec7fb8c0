/* Bentley's k-d tree over points in space, which finds what is near a point or a segment. */
#ifndef KECM_CLI_KD_TREE_H
#define KECM_CLI_KD_TREE_H

#include "model/network.h"

enum {
    AXES = 3,
    ANY_OCTANT = 1 << AXES /* one past the last octant */
};

/* The tree is implicit: the middle of each range of nodes is the root of that range. */
typedef struct kd_node {
    double at[AXES];
    double low[AXES]; /* the box round its range */
    double high[AXES];
    kecm_vertex vertex;
    uint32_t group;
    bool uniform; /* its whole range is in its group */
} kd_node;

typedef struct kd_tree {
    kd_node *nodes; /* the caller frees them */
    uint32_t count;
} kd_tree;

typedef struct near_pair {
    kecm_edge ends;
    double square; /* of its length */
} near_pair;

/* The shortest pairs that searches have met so far, the shortest first. */
typedef struct shortlist {
    near_pair *pairs;
    uint32_t count;
    uint32_t capacity;
} shortlist;

/* The pairs from a node to those of other groups in one octant round it. */
typedef struct kd_query {
    const kd_node *from;
    unsigned octant;
    const link_set *known; /* pairs to leave out, or NULL */
    shortlist *best;
} kd_query;

/* The points that are at most `reach`, along each axis, from some point of a segment. */
typedef struct kd_probe {
    double from[AXES];
    double to[AXES];
    double reach;
} kd_probe;

/* Makes a tree of nodes that have their `at` and `vertex`. */
void kd_tree_build(kd_node *nodes, uint32_t count);

/* Holds the placed vertices but any that are `skipped`, each in a group of its own. */
kd_tree kd_tree_of(const network *net, const bool *skipped);

void kd_tree_set_groups(kd_tree *tree, const uint32_t *group_of);

/* Lists the wanted pairs, as far as they are short enough for the list. */
void kd_tree_search(const kd_node *nodes, uint32_t count, const kd_query *wanted);

/* Puts the vertices that the probe reaches into `found`, and returns their number. */
size_t kd_tree_probe(const kd_node *nodes, uint32_t count, const kd_probe *probe, uint32_t *found);

/*
 * Fills an empty set with the pairs that are at most `radius` apart, each with its length as its
 * cost. Adds none if there are more than `limit`. The time is about linear in the vertices and
 * pairs.
 */
bool find_pairs_within(const network *net, double radius, size_t limit, link_set *pairs);

#endif
