/*
 * The shortest flow of separate routes between two sites, one route at a time (Suurballe, 1974).
 *
 * Each new route is a shortest path that may go back along an earlier one, and is then paid its
 * length back. Potentials keep every step's reduced length at 0 or more, so Dijkstra's search finds
 * it. The search runs from both ends, and costs only what it touches, as does clearing up.
 *
 * It walks on states. A site is one state, unless routes may share no site. Then it is two, for
 * entering and leaving it, and only one route may pass from the first to the second.
 */
#ifndef KECM_STUDY_ROUTE_FLOW_H
#define KECM_STUDY_ROUTE_FLOW_H

#include "base/lists.h"
#include "study/layout.h"

/* Starts zeroed, allocates on first use, and is kept from one question to the next. */
typedef struct kecm_route_flow {
    const kecm_layout *graph;
    kecm_vertex ends[2];
    uint32_t split; /* 1 if a site is two states, and otherwise 0 */
    struct kecm_route_state *states;
    uint32_t state_count; /* that are ready for use */
    kecm_vertex *tails;   /* by link: the end from which a route takes it, or KECM_NONE */
    uint32_t *taken_at;   /* by site: how many of its links routes take */
    uint32_t *positions;  /* by site: where it stood in the last route traced through it */
    uint32_t *tried;      /* by site: how many of its ways tracing has passed */
    kecm_id_list flipped; /* every link that a route has taken or given back */
    kecm_id_list shifted; /* every state whose potential may not be 0 */
    kecm_ranking heaps[2];
    kecm_id_list settled[2]; /* by the search from each end, nearest first */
    uint32_t cut_side;       /* the end whose search found no way on */
    uint64_t work;           /* the steps of all searches, since the caller last cleared it */
} kecm_route_flow;

/* Forgets the last flow, however it ended, and starts an empty one. */
bool kecm_start_routes(kecm_route_flow *flow, const kecm_layout *graph, kecm_edge ends,
                       bool site_disjoint);

/* Adds k routes to an empty flow, or as many as there are, and writes their number. */
bool kecm_add_routes(kecm_route_flow *flow, uint32_t k, size_t *count);

/* If there were fewer: lists the sites on one side of a smallest cut, from its end on. */
bool kecm_list_cut_side(const kecm_route_flow *flow, kecm_id_list *side);
bool kecm_is_on_cut_side(const kecm_route_flow *flow, kecm_vertex v);

/* For taking the flow apart: removes a link by which it leaves `tail`. There must be one. */
uint32_t kecm_give_back_link(kecm_route_flow *flow, kecm_vertex tail);

#endif
