/* Networks like real ones: the caller's own edges, and links on offer between near vertices. */
#ifndef KECM_TESTS_SHAPES_H
#define KECM_TESTS_SHAPES_H

#include "families.h"

typedef enum shape_kind {
    SHAPE_RING,     /* A cycle. */
    SHAPE_CHAIN,    /* Copies of K5, each joined to the next by one edge. */
    SHAPE_ROAD,     /* A grid with gaps, long streets and dead ends. */
    SHAPE_FIELD,    /* Random points in a square, with no edges. */
    SHAPE_CORRIDOR, /* The same in a narrow strip. */
    SHAPE_FABRIC,   /* A corridor in which every point can also reach a few hubs, at few prices. */
    SHAPE_KINDS
} shape_kind;

typedef struct shape {
    uint32_t n;
    edge_set edges;
    edge_set offers; /* From each vertex to its `nearest`, by length, so all costs are whole. */
} shape;

/* Takes time n² · nearest, so n should be hundreds. It must be at least 100. */
shape shape_new(shape_kind kind, uint32_t n, uint32_t nearest, rng *random);

/*
 * A carrier's network of dozens of sites, all on offer: its own links at their length, and each
 * site's two nearest other pairs as leases at ten times theirs.
 */
shape shape_backbone(uint32_t n, rng *random);

void shape_free(shape *network);

#endif
