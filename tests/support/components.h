/* Vertices joined into groups, as a union-find forest, and Kruskal's algorithm on top of it. */
#ifndef KECM_TESTS_COMPONENTS_H
#define KECM_TESTS_COMPONENTS_H

#include "edge_set.h"

/* The parents of n vertices, each in a group of its own. Release them with free(). */
kecm_vertex *components_new(uint32_t n);

/* The vertex that stands for the component of v. */
kecm_vertex components_find(kecm_vertex *parents, kecm_vertex v);

/* Puts the two ends in one group. Returns false if they were in one already. */
bool components_join(kecm_vertex *parents, kecm_edge edge);

/*
 * Whether `forest` is a cheapest spanning forest of `links`, which include it. Only compares costs
 * and never adds them, so it is exact for any costs.
 */
bool is_cheapest_forest(uint32_t n, const edge_set *links, const edge_set *forest);

#endif
