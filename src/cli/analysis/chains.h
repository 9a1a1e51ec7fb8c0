/*
 * Bridges in line are one place, and so are the sites on them. A chain goes on by the worst bridge
 * that starts where the last one ends.
 */
#ifndef KECM_CLI_CHAINS_H
#define KECM_CLI_CHAINS_H

#include "analysis/study_input.h"

/* A site's part in the chains. A bridge is known by its rank from 1, and 0 is none. */
typedef struct joint {
    uint32_t onward; /* the worst bridge that starts here */
    uint32_t inward; /* the bridge that ends here */
    bool splits;     /* the site is a weak spot itself */
} joint;

typedef struct chains {
    const study_input *input;
    const kecm_audit *spots;
    joint *joints; /* by vertex; the caller frees them */
} chains;

chains find_chains(const study_input *input, const kecm_audit *spots);

/* The number of weak spots in the chain that this one heads, or 0 if it follows another. */
uint32_t chain_length(const chains *all, kecm_failure_kind kind, const kecm_finding *spot);

/* The weak spots of one kind, the worst first. */
const kecm_finding *spots_of(const kecm_audit *spots, kecm_failure_kind kind, size_t *count);

/* A bridge's ends, with the one that is cut off last. */
kecm_edge bridge_ends(const study_input *input, const kecm_finding *bridge);

#endif
