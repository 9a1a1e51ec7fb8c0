/*
 * A cut that is remembered between calls, with the count of the edges that cross it.
 *
 * One side is marked by stamps, so taking another cut costs only that side's size. They have 16
 * bits, which is half the memory of marks.h at the cost of a rare pass to wipe them.
 */
#ifndef KECM_STATE_KNOWN_CUT_H
#define KECM_STATE_KNOWN_CUT_H

#include "base/adjacency.h"

/* Starts zeroed. */
typedef struct kecm_known_cut {
    uint16_t *stamps;
    uint32_t covered; /* vertices that have a stamp */
    uint32_t size;    /* of the marked side; 0 if no cut is known */
    uint32_t edges;
    uint16_t stamp;
} kecm_known_cut;

bool kecm_known_cut_fit(kecm_known_cut *cut, const kecm_host *host, uint32_t vertex_count);

/* Starts a new cut with an empty side. */
void kecm_known_cut_reset(kecm_known_cut *cut, uint32_t edges);

static inline bool kecm_known_cut_holds(const kecm_known_cut *cut, kecm_vertex v) {
    return cut->stamps[v] == cut->stamp;
}

static inline void kecm_known_cut_add(kecm_known_cut *cut, kecm_vertex v) {
    cut->size += !kecm_known_cut_holds(cut, v);
    cut->stamps[v] = cut->stamp;
}

static inline bool kecm_known_cut_separates(const kecm_known_cut *cut, kecm_edge pair) {
    return cut->size > 0 && kecm_known_cut_holds(cut, pair.u) != kecm_known_cut_holds(cut, pair.v);
}

static inline bool kecm_known_cut_is_weak(const kecm_known_cut *cut, uint32_t k) {
    return cut->size > 0 && cut->edges < k;
}

/* Call once v has left the graph. A cut that is left with an empty side is forgotten. */
void kecm_known_cut_remove_vertex(kecm_known_cut *cut, const kecm_adjacency *graph, kecm_vertex v);

#endif
