/*
 * Counting edge-disjoint paths up to a limit: Dinic's algorithm, phase after phase. A flow costs
 * what it touches, at worst O(limit * m), and never allocates.
 *
 * A flow that stops short of its limit is maximum. It stays in the residual graph, and its closed
 * side, the vertices that one end can still reach, is a minimum cut. A flow that reaches the limit
 * leaves its last paths unsent, since most callers want only the number. Either way it must be
 * ended before the next flow starts or an edge is detached.
 */
#ifndef KECM_FLOWS_DINIC_H
#define KECM_FLOWS_DINIC_H

#include "base/lists.h"
#include "flows/dinic_phase.h"

typedef struct kecm_flow {
    kecm_residual residual;
    kecm_phase phase;
    kecm_vertex *filled; /* the sinks whose room a flow has taken */

    /* Where detached edges carried the stored circulation, from u to v. See circulation.h. */
    kecm_edge_list gaps;

    kecm_vertex source;
    kecm_vertex sink;
    uint64_t work; /* arcs that the last flow looked at */

    bool went_far; /* some path was long, as round a ring */
} kecm_flow;

/* The struct must not move afterwards. */
void kecm_flow_init(kecm_flow *flow, kecm_adjacency *graph);
/* Makes room for flows among `vertex_count` vertices, of up to twice the wanted degree. */
bool kecm_flow_fit(kecm_flow *flow, uint32_t vertex_count);

/*
 * Adds up to `wanted` paths from source to sink to the present flow, giving up after about `budget`
 * arcs. Returns how many.
 */
uint32_t kecm_flow_push(kecm_flow *flow, kecm_vertex source, kecm_vertex sink, uint32_t wanted,
                        uint64_t budget);

/* min(λ(u,v), limit), by a flow from u to v. */
uint32_t kecm_flow_between(kecm_flow *flow, kecm_vertex u, kecm_vertex v, uint32_t limit);

/* The same, giving up after about `budget` arcs. A short count is exact only if a side closed. */
uint32_t kecm_flow_within(kecm_flow *flow, kecm_vertex u, kecm_vertex v, uint32_t limit,
                          uint64_t budget);

/* As kecm_flow_between(), and ends the flow. The closed side can still be read. */
uint32_t kecm_count_paths(kecm_flow *flow, kecm_vertex u, kecm_vertex v, uint32_t limit);

/* Counts paths from a vertex that is no sink. Ends the flow, and restores the sinks' capacity. */
uint32_t kecm_count_paths_towards(kecm_flow *flow, kecm_vertex source, const kecm_sinks *sinks,
                                  uint32_t limit, uint64_t budget);

/*
 * For a flow of one path, and a cut round its end on `side` with one edge, given from the inside.
 * Walls that side off, moves the flow's end across the edge, and looks for a second path. Returns
 * the paths between the new ends, up to 2.
 */
uint32_t kecm_flow_step_over(kecm_flow *flow, kecm_side side, kecm_edge bridge);

/* Makes room for `count` more gaps. There is always room for one. */
bool kecm_flow_reserve_gaps(kecm_flow *flow, size_t count);

/* Tells later flows of a detached edge, if it carried stored flow. */
static inline void kecm_flow_open_gap(kecm_flow *flow, const kecm_detached *edge) {
    const int32_t carried = flow->residual.stored_arcs > 0 ? kecm_stored_flow(edge->arcs[0]) : 0;
    if (carried != 0) {
        assert(KECM_HAS_ROOM(flow->gaps.items, flow->gaps.count + 1));
        flow->gaps.items[flow->gaps.count++] =
            (kecm_edge){edge->ends[carried < 0], edge->ends[carried > 0]};
    }
}

/*
 * Reroutes the stored unit from the first gap's tail to the head of any gap, and swaps those two
 * heads. Returns false if no head is within the budget.
 */
bool kecm_flow_detour(kecm_flow *flow, kecm_edge *gaps, size_t count, uint64_t budget);

/* Puts back the edge whose gap was opened last. */
static inline void kecm_flow_reattach(kecm_flow *flow, const kecm_detached *edge) {
    flow->gaps.count -= kecm_stored_flow(edge->arcs[0]) != 0;
    kecm_adjacency_reattach(flow->residual.graph, edge);
}

/* Sends the last paths of a flow that reached its limit. */
static inline void kecm_flow_complete(kecm_flow *flow) {
    kecm_phase_augment(&flow->phase);
}

static inline void kecm_flow_end(kecm_flow *flow) {
    flow->phase.meeting_count = 0;
    kecm_residual_undo(&flow->residual);
}

/* The closed side of the last flow, if it stopped short. A hub may be listed more than once. */
static inline uint32_t kecm_closed_count(const kecm_flow *flow) {
    return flow->phase.sizes[flow->phase.closed_side];
}

static inline kecm_vertex kecm_closed_vertex(const kecm_flow *flow, uint32_t index) {
    return kecm_visited_vertex(&flow->phase, flow->phase.closed_side, index);
}

bool kecm_flow_list_closed(const kecm_flow *flow, kecm_id_list *list);

/* Appends min(λ(u,v), k) simple paths to `vertices`. Each starts at u and ends at v. */
bool kecm_find_paths(kecm_flow *flow, kecm_vertex u, kecm_vertex v, uint32_t k,
                     kecm_id_list *vertices);

#endif
