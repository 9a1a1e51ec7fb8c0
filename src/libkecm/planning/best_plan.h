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

/* Its columns are the cover's `best`. */
typedef struct kecm_best_plan {
    kecm_separation *separation;
    double cost; /* DBL_MAX until there is one */
} kecm_best_plan;

/* Finishes the bought columns, which must meet the known rows, and takes what is better in them. */
bool kecm_submit_plan(kecm_best_plan *best);

/* Buys the best plan, less every column that is spare in it. This ends a solve. */
bool kecm_drop_all_spare(const kecm_best_plan *best);

/* Whether a plan of at least this cost could be cheaper. Whole costs differ by 1 or more. */
static inline bool kecm_can_beat(const kecm_best_plan *best, double bound) {
    const bool is_whole = best->separation->search.master->problem->has_whole_costs;
    return is_whole ? best->cost - bound >= KECM_SMALL_UNIT : best->cost > bound;
}

#endif
