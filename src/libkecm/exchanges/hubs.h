/*
 * A **hub** is a vertex with far more links than the rest, such as a spine of a fabric. An event at
 * one of its leaves must not pay for reading them all. So a search may end at a hub, but goes on
 * from there only a stretch at a time, or not at all.
 *
 * Hubs also decide ties: of two links that cost the same, the one with less load should be on.
 */
#ifndef KECM_EXCHANGES_HUBS_H
#define KECM_EXCHANGES_HUBS_H

#include "base/adjacency.h"
#include "state/offers.h"

/* The most edges of a vertex that is no hub: twice the mean of k forests, and a margin. */
static inline uint32_t kecm_ordinary_degree(const kecm_adjacency *graph) {
    return 4 * graph->wanted_degree + 32;
}

/* Offers are compared with their mean, so that offering every pair does not make all hubs. */
static inline bool kecm_is_hub(const kecm_adjacency *graph, const kecm_offers *offers,
                               kecm_vertex v) {
    const uint32_t most = kecm_ordinary_degree(graph);
    const uint64_t entries = v < offers->vertex_count ? offers->lists[v].count : 0;
    return kecm_degree_of(graph, v) > most ||
           (entries > most && entries * graph->live_count > UINT64_C(16) * offers->entry_count);
}

/* A link's **load** is the degree of its busier end, or 0 if that is ordinary. */
static inline uint32_t kecm_load(const kecm_adjacency *graph, kecm_edge link) {
    const uint32_t degree = kecm_max(kecm_degree_of(graph, link.u), kecm_degree_of(graph, link.v));
    return degree > kecm_ordinary_degree(graph) ? degree : 0;
}

#endif
