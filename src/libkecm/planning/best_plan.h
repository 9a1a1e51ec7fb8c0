/*
 * Turning what is bought into a complete plan, and keeping the best of all such plans.
 *
 * A column is certainly needed if some row would be short without it. The others are dropped, and
 * separation shows whether they were needed after all, by a new row. Once it finds no cut, no
 * column is spare. Each finished plan is then crossed with the best so far (crossover.h).
 */
#ifndef KECM_PLANNING_BEST_PLAN_H
#define KECM_PLANNING_BEST_PLAN_H

#include "planning/separation.h"

/* Starts zeroed but for the first. */
typedef struct kecm_best_plan {
    kecm_separation *separation;
    bool exists;
    double cost;
    bool *columns;   /* for each column: whether the best plan buys it */
    bool *other;     /* the plan to cross it with */
    uint32_t length; /* of those two, which know nothing of later columns */
} kecm_best_plan;

void kecm_best_plan_free(kecm_best_plan *best, const kecm_host *host);

/* Finishes the bought columns, which must meet the known rows, and takes what is better in them. */
bool kecm_submit_plan(kecm_best_plan *best);

/* Leaves no column spare in the best plan, and buys it. Its `cost` is not kept up. */
bool kecm_drop_all_spare(kecm_best_plan *best);

/* Whether a plan that costs at least this much could be cheaper. Whole costs differ by 1 or more.
 */
static inline bool kecm_can_beat(const kecm_best_plan *best, double bound) {
    const bool is_whole = best->separation->search.master->problem->has_whole_costs;
    return is_whole ? best->cost - bound >= KECM_SMALL_UNIT : best->cost > bound;
}

#endif
