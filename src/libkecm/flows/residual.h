/*
 * The residual graph of a unit-capacity flow, kept in the spare bits of the arcs.
 *
 * A flow starts from zero, or from the stored circulation in either sense (see circulation.h). It
 * changes only the arcs that it touches and leaves an undo log of them, which is then either undone
 * or stored. Both cost only what was changed, and neither allocates.
 */
#ifndef KECM_FLOWS_RESIDUAL_H
#define KECM_FLOWS_RESIDUAL_H

#include "base/adjacency.h"
#include "base/lists.h"
#include "base/progress.h"

typedef enum kecm_side {
    KECM_SOURCE_SIDE = 0,
    KECM_SINK_SIDE = 1
} kecm_side;

/* A set of the sixteen states of an arc's spare bits. */
typedef uint32_t kecm_arc_states;

typedef struct kecm_arc_position {
    kecm_vertex vertex;
    uint32_t slot;
} kecm_arc_position;

typedef struct kecm_residual {
    kecm_adjacency *graph;
    /* One byte for each vertex, so that they stay in the cache. Each search zeroes those it set. */
    uint8_t *tags;
    uint32_t tag_count;
    kecm_arc_position *undo_log;
    size_t undo_capacity;
    size_t undo_count;       /* past the capacity, every arc has to be looked at instead */
    size_t stored_arcs;      /* two for each edge of the circulation, even if it is detached */
    int32_t sense;           /* in which the present flow started from it */
    uint64_t work;           /* by every search so far, in arcs; only differences mean anything */
    kecm_arc_states full[2]; /* arcs that each side cannot cross: flow leaves, and flow arrives */
} kecm_residual;

bool kecm_residual_fit(kecm_residual *residual, uint32_t vertex_count);

/*
 * Before anything is sent: starts from the stored circulation times `sense`, which is 1, 0 or -1.
 */
void kecm_residual_start_from(kecm_residual *residual, int32_t sense);

/* Sends a unit along an edge that has room for it. No edge may be detached until the flow ends. */
void kecm_residual_send(kecm_residual *residual, kecm_vertex from, kecm_vertex to);

/* Goes back to no flow. */
void kecm_residual_undo(kecm_residual *residual);

/* The same, after storing the flow, which must be a circulation that started from sense 1. */
void kecm_residual_store(kecm_residual *residual);

/* The stored flow out along an arc: 1, 0 or -1. */
int32_t kecm_stored_flow(kecm_arc arc);

/* Every search ends with this, so no caller has to count flows for the progress callback. */
static inline void kecm_residual_add_work(kecm_residual *residual, uint64_t arcs) {
    residual->work += arcs;
    kecm_add_work(residual->graph->host, arcs);
}

static inline bool kecm_residual_has_flow(const kecm_residual *residual) {
    return residual->undo_count > 0 || residual->sense != 0;
}

static inline bool kecm_arc_is(kecm_arc arc, kecm_arc_states states) {
    return (states >> (arc >> 28U) & 1U) != 0;
}

/* Cancels a unit that leaves `from`, and returns where it went, or KECM_NO_VERTEX if none does. */
kecm_vertex kecm_residual_take_step(kecm_residual *residual, kecm_vertex from);

/*
 * Lists up to `limit` vertices in breadth-first order from `start`, avoiding `barred` arcs: those
 * that are full for one side, or none. Returns how many it listed.
 */
uint32_t kecm_residual_reach(kecm_residual *residual, kecm_vertex start, kecm_arc_states barred,
                             kecm_vertex *out, uint32_t limit);

/*
 * Lists, with key 0, the edges on which the present flow has sent a unit; one may come twice. They
 * are read from the undo log, so a path through a hub costs no scan of the hub.
 */
bool kecm_residual_list_sent(const kecm_residual *residual, kecm_ranking *edges);

#endif
