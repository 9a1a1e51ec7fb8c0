/*
 * A cut that is remembered between calls, with the count of the edges that cross it.
 *
 * One side is marked, so taking another cut costs only that side's size.
 */
#ifndef KECM_STATE_KNOWN_CUT_H
#define KECM_STATE_KNOWN_CUT_H

#include "base/adjacency.h"
#include "base/marks.h"

/* Starts zeroed. */
typedef struct kecm_known_cut {
    kecm_marks side;
    uint32_t size; /* of the marked side; 0 if no cut is known */
    uint32_t edges;
} kecm_known_cut;

/* Starts a new cut with an empty side. */
static inline void kecm_known_cut_reset(kecm_known_cut *cut, uint32_t edges) {
    kecm_marks_clear(&cut->side, 1);
    cut->size = 0;
    cut->edges = edges;
}

static inline bool kecm_known_cut_holds(const kecm_known_cut *cut, kecm_vertex v) {
    return kecm_marked(&cut->side, v);
}

static inline void kecm_known_cut_add(kecm_known_cut *cut, kecm_vertex v) {
    cut->size += !kecm_known_cut_holds(cut, v);
    kecm_mark(&cut->side, v, 0);
}

static inline bool kecm_known_cut_separates(const kecm_known_cut *cut, kecm_edge pair) {
    return cut->size > 0 && kecm_known_cut_holds(cut, pair.u) != kecm_known_cut_holds(cut, pair.v);
}

static inline bool kecm_known_cut_is_weak(const kecm_known_cut *cut, uint32_t k) {
    return cut->size > 0 && cut->edges < k;
}

/* Call once v has left the graph. A cut that is left with an empty side is forgotten. */
static inline void kecm_known_cut_remove_vertex(kecm_known_cut *cut, const kecm_adjacency *graph,
                                                kecm_vertex v) {
    if (cut->size > 0 && kecm_known_cut_holds(cut, v)) {
        kecm_unmark(&cut->side, v);
        cut->size--;
    }
    if (cut->size == graph->live_count) {
        cut->size = 0;
    }
}

#endif
