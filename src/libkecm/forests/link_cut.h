/*
 * An array of link-cut forests on one set of vertices (Sleator and Tarjan).
 *
 * Each tree is split into paths, each path is a splay tree ordered by depth, and the top of a
 * splay tree points to the parent of its path. Following these pointers from any vertex ends at a
 * node that is the same for its whole tree, so a connectivity query only reads. It pays for a long
 * walk by splaying, which keeps every operation at O(log n) amortised.
 */
#ifndef KECM_FORESTS_LINK_CUT_H
#define KECM_FORESTS_LINK_CUT_H

#include "base/host.h"
#include "base/numbers.h"

typedef struct kecm_forests {
    const kecm_host *host;
    uint32_t *ups; /* apart from the children, so that walks touch less memory */
    uint32_t (*kids)[2];
    uint32_t *edge_counts;
    uint32_t count;
    uint32_t nodes; /* in each forest: one for each vertex that there is room for, and a nil */
} kecm_forests;

bool kecm_forests_init(kecm_forests *forests, const kecm_host *host, uint32_t count,
                       uint32_t vertex_count);

/* Covers at least `vertex_count` vertices; the new ones are alone in every forest. */
bool kecm_forests_fit(kecm_forests *forests, uint32_t vertex_count);

/* Hangs `child`, which has no edge in the forest, below `parent`. O(1). */
static inline void kecm_forests_plant(kecm_forests *forests, uint32_t forest, kecm_vertex child,
                                      kecm_vertex parent) {
    forests->ups[(size_t)forest * forests->nodes + child + 1] = parent + 1;
    forests->edge_counts[forest]++;
}

/* The parent that `child` was planted below, in a forest that nothing else has changed. */
static inline kecm_vertex kecm_forests_planted_below(const kecm_forests *forests, uint32_t forest,
                                                     kecm_vertex child) {
    return forests->ups[(size_t)forest * forests->nodes + child + 1] - 1;
}

/* A vertex that is the same for all of v's tree. Only reads, and so has no bound on its time. */
kecm_vertex kecm_forests_top(const kecm_forests *forests, uint32_t forest, kecm_vertex v);

/* Links u and v and returns true, unless the forest already connects them. */
bool kecm_forests_try_link(kecm_forests *forests, uint32_t forest, kecm_vertex u, kecm_vertex v);

/* Removes the edge u-v, which must be in the forest. */
void kecm_forests_cut(kecm_forests *forests, uint32_t forest, kecm_vertex u, kecm_vertex v);

/*
 * Adds u-v, whose ends the forest connects, and removes and returns an edge at one end of the path
 * between them: the one at u, unless u is an ancestor of v. The trees keep their vertices.
 */
kecm_edge kecm_forests_swap(kecm_forests *forests, uint32_t forest, kecm_vertex u, kecm_vertex v);

/* Brings into the cache what queries on `ends` will read in up to KECM_WARM_FORESTS forests. */
#define KECM_WARM_FORESTS 8U
void kecm_forests_warm(const kecm_forests *forests, uint32_t first, uint32_t count, kecm_edge ends);

#endif
