/* A small network as the caller of a spanner knows it, and the judges of what is on. */
#ifndef KECM_TESTS_SPANNER_MODEL_H
#define KECM_TESTS_SPANNER_MODEL_H

#include <kecm/spanner.h>

#include "require.h"

enum {
    MOST_SITES = 16,
    MOST_LINKS = 64
};

/* Sets of links and of sites are masks of bits. */
typedef struct model {
    uint32_t k;
    double stretch;
    uint32_t site_count;
    uint32_t link_count;
    uint32_t site_flags[MOST_SITES];
    kecm_link links[MOST_LINKS]; /* with u < v, and without the flags that the spanner sets */
    uint64_t on;                 /* by the events alone */
} model;

static inline uint64_t bit(uint32_t index) {
    return (uint64_t)1 << index;
}

uint64_t available_links(const model *net);

/* The links, and the sites, that have one of the flags. */
uint64_t links_with(const model *net, uint32_t flags);
uint64_t sites_with(const model *net, uint32_t flags);

/*
 * Makes the changes as the header says, and writes the indexes of what they add. Returns the status
 * that the spanner owes. After a bad change, `refused` is its position and the model is spoilt.
 */
kecm_status model_apply(model *net, const kecm_spanner_change *changes, size_t count,
                        uint32_t *added, size_t *refused);

/* Each judge fails the test if the header's promise does not hold. */

/* Every call on the const handle agrees with the model. */
void judge_reading(const model *net, const kecm_spanner *spanner);

void judge_invariants(const kecm_spanner *spanner);

/* Short paths survive every set of k-1 failures. Returns the stretch with no failure. */
double judge_paths(const model *net);

/* By the study, every pair has k disjoint routes over the links that are on, or all that it can. */
void judge_routes(const model *net);

/* The links that are on are those of a fresh plan for the available links in another order. */
void judge_fresh_plan(const model *net, uint64_t seed);

#endif
