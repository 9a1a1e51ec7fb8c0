/*
 * The vertices and edges of a simple graph, laid out for searching.
 *
 * Each vertex has a record of whole cache lines that holds its degree, its arcs and a label for
 * each arc, so visiting it costs one miss. A list that outgrows its record spills into a shared
 * pool, and a hub's list gets a hash index there.
 *
 * An arc is a neighbour's number under four bits that are left to the user. The order of a list
 * depends only on the edges attached and detached, never on where the list is stored.
 */
#ifndef KECM_BASE_ADJACENCY_H
#define KECM_BASE_ADJACENCY_H

#include "base/host.h"
#include "base/numbers.h"

typedef uint32_t kecm_arc;

#define KECM_ARC_VERTEX (KECM_MAX_VERTICES - 1)

/* A record's first word is the degree under these flags. */
#define KECM_RECORD_SPILLED (1U << 31U)
#define KECM_RECORD_ABSENT (1U << 30U) /* down or removed, and so not live */
#define KECM_RECORD_REMOVED (1U << 29U)

/* A record's next words hold its arcs, or else one of these. */
enum {
    KECM_RECORD_BLOCK = 1,     /* spilled: where the list is, in pool units */
    KECM_RECORD_SIZE_BITS = 2, /* spilled: log2 of the list's capacity */
    KECM_RECORD_NEXT_FREE = 1  /* removed: the vertex removed before this one */
};

enum {
    KECM_POOL_UNIT = 4,   /* words; 32-bit block numbers then reach 64 GiB */
    KECM_BLOCK_SIZES = 29 /* the powers of two up to the most vertices */
};

typedef struct kecm_adjacency {
    const kecm_host *host;
    uint32_t *records;
    uint32_t record_words;
    uint32_t inline_slots;

    uint32_t *pool;
    uint32_t pool_units;
    uint32_t free_blocks[KECM_BLOCK_SIZES]; /* a chain for each capacity */

    uint32_t vertex_count; /* counts removed vertices too */
    uint32_t live_count;
    kecm_vertex last_removed;
    size_t edge_count;

    uint32_t wanted_degree;
    uint32_t deficient_count; /* live vertices below the wanted degree */
} kecm_adjacency;

/* A vertex's arcs. Valid until the next reservation or change. */
typedef struct kecm_arcs {
    kecm_arc *at;
    uint32_t count;
} kecm_arcs;

/* An edge that was taken out, with all that is needed to put it back exactly. */
typedef struct kecm_detached {
    kecm_vertex ends[2];
    uint32_t slots[2];
    kecm_arc arcs[2];
    uint32_t label;
} kecm_detached;

/* Makes `vertex_count` vertices with no edges. Records fit degrees near twice `wanted_degree`. */
bool kecm_adjacency_init(kecm_adjacency *graph, const kecm_host *host, uint32_t vertex_count,
                         uint32_t wanted_degree);
bool kecm_adjacency_copy(kecm_adjacency *copy, const kecm_host *host, const kecm_adjacency *graph);

bool kecm_adjacency_reserve_vertices(kecm_adjacency *graph, uint32_t vertex_count);
/* Takes the most recently removed number, or else a new one that must have been reserved. */
kecm_vertex kecm_adjacency_add_vertex(kecm_adjacency *graph);
/* Takes a live vertex with no edges down, or brings it back. It keeps its number and its room. */
void kecm_adjacency_toggle_vertex(kecm_adjacency *graph, kecm_vertex v);

/* Frees the number of a vertex that is down. */
void kecm_adjacency_remove_vertex(kecm_adjacency *graph, kecm_vertex v);

/* Gives a vertex with no arcs its whole list. The caller fills the other ends and counts edges. */
bool kecm_adjacency_fill(kecm_adjacency *graph, kecm_vertex v, const kecm_vertex *heads,
                         const uint16_t *labels, uint32_t count);

/* Makes room for one more arc at each end. */
bool kecm_adjacency_reserve_edge(kecm_adjacency *graph, kecm_vertex u, kecm_vertex v);
/* Appends an absent edge to both lists, which must have room. Labels have 16 bits. */
void kecm_adjacency_attach(kecm_adjacency *graph, kecm_vertex u, kecm_vertex v, uint32_t label);
/* Reserves and appends an edge with label 0, or skips a loop. Parallel edges can only be searched.
 */
bool kecm_adjacency_add_edge(kecm_adjacency *graph, kecm_vertex u, kecm_vertex v);
/* Takes out a present edge; the last arc of each list fills the hole. Its room stays reserved. */
kecm_detached kecm_adjacency_detach(kecm_adjacency *graph, kecm_vertex u, kecm_vertex v);
/* Undoes the most recent detachment that has not been undone. */
void kecm_adjacency_reattach(kecm_adjacency *graph, const kecm_detached *edge);
/* Moves a list that has shrunk back into its record, giving up any reserved room. */
void kecm_adjacency_trim(kecm_adjacency *graph, kecm_vertex v);

void kecm_adjacency_relabel(kecm_adjacency *graph, kecm_vertex u, kecm_vertex v, uint32_t label);

/* The label of the edge u-v, or KECM_NONE if there is no such edge. */
uint32_t kecm_adjacency_label(const kecm_adjacency *graph, kecm_vertex u, kecm_vertex v);

/* The lowest label that none of v's edges has, or KECM_NONE if it has 64 edges or more. */
uint32_t kecm_adjacency_unused_label(const kecm_adjacency *graph, kecm_vertex v);

/* The position of v among u's arcs, or KECM_NONE. */
uint32_t kecm_adjacency_find(const kecm_adjacency *graph, kecm_vertex u, kecm_vertex v);

static inline bool kecm_adjacent(const kecm_adjacency *graph, kecm_vertex u, kecm_vertex v) {
    return kecm_adjacency_find(graph, u, v) != KECM_NONE;
}

static inline uint32_t *kecm_record(const kecm_adjacency *graph, kecm_vertex v) {
    return graph->records + (size_t)v * graph->record_words;
}

static inline bool kecm_is_live(const kecm_adjacency *graph, kecm_vertex v) {
    return (*kecm_record(graph, v) & KECM_RECORD_ABSENT) == 0;
}

static inline bool kecm_is_removed(const kecm_adjacency *graph, kecm_vertex v) {
    return (*kecm_record(graph, v) & KECM_RECORD_REMOVED) != 0;
}

static inline uint32_t kecm_degree_of(const kecm_adjacency *graph, kecm_vertex v) {
    return *kecm_record(graph, v) & KECM_ARC_VERTEX;
}

static inline kecm_arcs kecm_arcs_of(const kecm_adjacency *graph, kecm_vertex v) {
    uint32_t *record = kecm_record(graph, v);
    kecm_arcs arcs = {record + 1, *record & KECM_ARC_VERTEX};
    if ((*record & KECM_RECORD_SPILLED) != 0) {
        arcs.at = graph->pool + (size_t)record[KECM_RECORD_BLOCK] * KECM_POOL_UNIT;
    }
    return arcs;
}

static inline kecm_vertex kecm_arc_head(kecm_arc arc) {
    return arc & KECM_ARC_VERTEX;
}

/* No more edge-disjoint paths than this can join u and v. */
static inline uint32_t kecm_lesser_degree(const kecm_adjacency *graph, kecm_vertex u,
                                          kecm_vertex v) {
    return kecm_min(kecm_degree_of(graph, u), kecm_degree_of(graph, v));
}

#endif
