/*
 * One phase of Dinic's algorithm: edge-disjoint augmenting paths from one breadth-first search.
 *
 * The level graph grows from both ends as two trees, always on the side that has looked at fewer
 * arcs. Each arc out of a root starts a branch. Branches share no vertex, so whenever unused
 * branches of the two trees touch, they give a path that is disjoint from the earlier ones. Both
 * are then used, and the others go on from where they are. If a phase finds no path, one tree has
 * run out of vertices. That tree is called closed, and is one side of a minimum cut. A phase reads
 * the flow but does not change it.
 */
#ifndef KECM_FLOWS_DINIC_PHASE_H
#define KECM_FLOWS_DINIC_PHASE_H

#include "flows/residual.h"

#define KECM_NO_BUDGET UINT64_MAX

/* Many sinks at once: each vertex that has `label`, or if `room` is given, that has room left. */
typedef struct kecm_sinks {
    const uint32_t *labels;
    uint32_t label;
    uint32_t *room;
} kecm_sinks;

/* Both 0 and KECM_NONE mean no capacity. The sweep uses the second for a vertex not yet reached. */
static inline bool kecm_has_room(uint32_t room) {
    return room + 1 > 1;
}

/*
 * A vertex in a tree, with the index of its parent's visit. A hub's arcs are scanned a stretch at a
 * time, and a bookmark queues the rest: KECM_BOOKMARK plus the next slot, with the hub as parent.
 */
typedef struct kecm_visit {
    kecm_vertex vertex;
    uint32_t parent;
} kecm_visit;

#define KECM_BOOKMARK (1U << 31U)

/* A path: from a root to `visit`, over one edge to `head`, and on to the other root, if any. */
typedef struct kecm_meeting {
    kecm_side side;
    uint32_t visit;
    kecm_vertex head;
    uint32_t other_size; /* of the other tree at the time; 0 if there is none */
} kecm_meeting;

typedef struct kecm_phase {
    kecm_residual *residual;
    /* The two trees share one array and grow towards each other. */
    kecm_visit *visits;
    uint32_t last_visit;
    uint32_t sizes[2];

    kecm_meeting *meetings;
    uint32_t meeting_count;
    uint64_t work; /* arcs looked at */
    bool closed;   /* one side ran out of vertices, and not the phase out of budget */
    kecm_side closed_side;
} kecm_phase;

/* Makes room for up to `most_paths` paths among `vertex_count` vertices. */
bool kecm_phase_fit(kecm_phase *phase, uint32_t vertex_count, uint32_t most_paths);

/* Looks for up to `wanted` paths, other than an edge from source to sink, which must be full. */
void kecm_phase_between(kecm_phase *phase, kecm_vertex source, kecm_vertex sink, uint32_t wanted,
                        uint64_t budget);

/*
 * The same with one tree, towards many sinks. Each path takes one from its sink's room. A vertex
 * that the caller has tagged in the residual graph is not passed through.
 */
void kecm_phase_towards(kecm_phase *phase, kecm_vertex source, const kecm_sinks *sinks,
                        uint32_t wanted, uint64_t budget);

/* Sends a unit along each path that was found, and forgets them. */
void kecm_phase_augment(kecm_phase *phase);

/* The depth in its tree of the deepest meeting, which is about half the longest path. */
uint32_t kecm_phase_depth(const kecm_phase *phase);

static inline kecm_visit *kecm_visit_at(const kecm_phase *phase, kecm_side side, uint32_t index) {
    return phase->visits + (side == KECM_SOURCE_SIDE ? index : phase->last_visit - index);
}

static inline kecm_vertex kecm_visited_vertex(const kecm_phase *phase, kecm_side side,
                                              uint32_t index) {
    const kecm_visit visit = *kecm_visit_at(phase, side, index);
    return visit.vertex < KECM_BOOKMARK ? visit.vertex
                                        : kecm_visit_at(phase, side, visit.parent)->vertex;
}

#endif
