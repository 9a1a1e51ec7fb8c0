/*
 * Taking spare edges out of a copy of a graph, in any order, in near-linear time.
 *
 * A test that fails has searched one side of a small cut. Along a chain of such cuts that would be
 * quadratic, so the copy is then split there, as Gomory and Hu do: each side gets one new vertex in
 * place of the other side. No later test can tell, and none of them crosses that cut again.
 */
#ifndef KECM_CUTS_THINNING_H
#define KECM_CUTS_THINNING_H

#include "flows/dinic.h"

/* Must not move. The copy's vertices past the original's stand for other sides. */
typedef struct kecm_thinning {
    kecm_adjacency graph;
    kecm_flow flow;
    kecm_edge_list cut;
} kecm_thinning;

bool kecm_thinning_init(kecm_thinning *thinning, const kecm_host *host,
                        const kecm_adjacency *original);

/* Takes an edge of the original out if it is spare, and writes whether it was. */
bool kecm_thinning_test(kecm_thinning *thinning, kecm_edge edge, bool *spare);

#endif
