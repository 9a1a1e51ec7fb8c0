/* A graph in the library's own structures, beside a plain copy for the oracle. */
#ifndef KECM_TESTS_WORKBENCH_H
#define KECM_TESTS_WORKBENCH_H

#include "families.h"
#include "flows/dinic.h"
#include "oracle.h"
#include "require.h"

/* It is never closed, so its arrays last as long as the test. */
extern const kecm_host SYSTEM_MEMORY;

typedef struct workbench {
    uint32_t n;
    edge_set edges;
    oracle judge;
    kecm_adjacency graph;
    kecm_flow flow;
} workbench;

/* Builds the rest from `edges`. The struct must not move afterwards. */
void workbench_open(workbench *bench, uint32_t n, uint32_t k);

/* Opens a zeroed workbench on a random graph of 2 to `most` vertices, sparse or dense. */
void workbench_open_random(workbench *bench, uint32_t most, uint32_t k, rng *random);

void workbench_close(workbench *bench);

/* Recounts the edges that leave the last flow's closed side, which must separate u from v. */
uint32_t workbench_closed_cut(const workbench *bench, kecm_vertex u, kecm_vertex v);

#endif
