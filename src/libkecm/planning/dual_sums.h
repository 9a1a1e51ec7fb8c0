/*
 * The dual sum of any candidate, be it a column or not: the sum of the dual values of the cuts that
 * it crosses and survives. Its cost less that is its reduced cost.
 *
 * Trying each row on each candidate would be too slow. Within a nest (master.h), a node lies in all
 * sides from its innermost outwards. So it gets one entry for a whole nest: the sum of their duals.
 * A candidate crosses the sides that hold just one of its ends, so each nest gives it the
 * difference of their entries. Of that, it loses the rows whose failures would destroy it.
 *
 * Take a nest whose sides {a}, {a, b} and {a, b, c} have the duals 5, 2 and 1. Then a has 8, b has
 * 3 and c has 1. The candidate a-c gets 8 - 1 = 7, from the first two.
 *
 * Duals are rounded down to a whole number of ticks, so that all sums are exact. The functions here
 * return ticks.
 */
#ifndef KECM_PLANNING_DUAL_SUMS_H
#define KECM_PLANNING_DUAL_SUMS_H

#include "planning/master.h"

typedef struct kecm_node_sums {
    size_t first;  /* of its entries, which are a list in the order of their nests */
    int64_t total; /* of its entries */
} kecm_node_sums;

typedef struct kecm_dual_sums {
    const kecm_host *host;
    const kecm_master *master;
    double tick;           /* what one is worth: a power of two */
    kecm_node_sums *nodes; /* for each node */
    struct kecm_nest_entry *entries;
    kecm_ranking failure_rows; /* the rows with a failure and a dual, by failure and then by row */
    int64_t *ticks_before;     /* for each of those, and one more: the duals of those before it */

} kecm_dual_sums;

/* It holds for as long as the rows and their duals stay. */
bool kecm_dual_sums_open(kecm_dual_sums *sums, const kecm_host *host, const kecm_master *master);

/* At a hub it may take a step for each nest. It counts those; the caller checks for a stop. */
int64_t kecm_dual_sum(const kecm_dual_sums *sums, uint32_t candidate);

/* No less than the dual sum of a candidate with these ends, and much quicker to find. */
static inline int64_t kecm_dual_sum_limit(const kecm_dual_sums *sums, kecm_edge ends) {
    return sums->nodes[ends.u].total + sums->nodes[ends.v].total;
}

static inline int64_t kecm_dual_of_row(const kecm_dual_sums *sums, uint32_t row) {
    return (int64_t)(sums->master->cover.rows[row].dual / sums->tick);
}

#endif
