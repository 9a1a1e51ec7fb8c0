/*
 * The minimum cut between a node and the root of its component, found by looking only near the
 * node, in a multigraph that can be taken apart along such cuts.
 *
 * A node's strength is a number of paths that it is known to have to the root. If v has c
 * edge-disjoint paths to nodes of strength c or more, then it has c to the root, since a smaller
 * cut leaves all those nodes on the root's side. That is the lower bound.
 *
 * The upper bound is a cut. Strong nodes may be far away even when a small cut is near, so a search
 * that uses up its budget ends its path wherever it has got to. Once those paths fill the near cut,
 * the next search closes on it (Forster, Nanongkai, Yang, Saranurak and Yingchareonthawornchai,
 * 2020). The budget grows until the two bounds meet, so it affects only the time.
 *
 * Contraction makes parallel edges, which is why these flows do not run on a kecm_adjacency.
 */
#ifndef KECM_CUTS_LOCAL_CUT_H
#define KECM_CUTS_LOCAL_CUT_H

#include "base/marks.h"
#include "base/numbers.h"

typedef struct kecm_node {
    uint32_t first_arc;
    uint32_t degree;
    uint32_t strength;
    uint32_t reached_by; /* the arc into it, while a search has it; otherwise KECM_NONE */
} kecm_node;

typedef struct kecm_twinned_arc {
    uint32_t head;
    uint32_t twin; /* the same edge in the other direction */
} kecm_twinned_arc;

typedef struct kecm_reached {
    uint32_t node;
    uint32_t branch; /* the arc by which the search left the source */
} kecm_reached;

/* Starts zeroed. */
typedef struct kecm_multigraph {
    const kecm_host *host;
    kecm_node *nodes;
    kecm_twinned_arc *arcs;
    uint32_t node_count;
    uint32_t arc_count;

    kecm_marks full; /* the arcs that carry the present flow */
    kecm_reached *queue;
    uint32_t *cut; /* the arcs out of the side that was found last */
    uint64_t work; /* arcs looked at; the caller may reset it */
} kecm_multigraph;

/* Makes room for so many nodes and edges, and for cuts of up to k edges. */
bool kecm_multigraph_init(kecm_multigraph *graph, const kecm_host *host, uint32_t most_nodes,
                          size_t most_edges, uint32_t k);

/* Adds a node that can have `most_arcs` edges, and returns its number. */
uint32_t kecm_multigraph_add_node(kecm_multigraph *graph, uint32_t most_arcs, uint32_t strength);

/* The ends must differ. */
void kecm_multigraph_add_edge(kecm_multigraph *graph, uint32_t u, uint32_t v);

/*
 * Returns min(λ(v, root), most), given that it is at least `least`. A result below `most` is the
 * length of `cut`, whose side holds v.
 */
uint32_t kecm_local_cut(kecm_multigraph *graph, uint32_t v, uint32_t least, uint32_t most);

/*
 * Takes the component apart along the `size` arcs of `cut`. Each side gains a new node of strength
 * `size` that stands for all of the other side. They are the last two nodes.
 */
bool kecm_multigraph_split(kecm_multigraph *graph, uint32_t size);

#endif
