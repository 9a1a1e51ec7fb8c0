/*
 * Choosing cheap candidates so that every weak cut gets enough: an integer program with a row for
 * each cut and a column for each candidate.
 *
 * There are too many of both to list, so the restricted master (master.h) starts small, and grows
 * in rounds. Each round takes these steps:
 *
 *   1. Solve the master's relaxation roughly, for LP values and dual values (cover_relaxation.h).
 *   2. Round the LP values, and add the cuts that this plan misses as rows (separation.h).
 *   3. Solve again, so that the new rows have duals.
 *   4. Price all candidates, which adds columns and proves a lower bound (pricing.h).
 *
 * A dive then pushes the LP values to 0 or 1, still adding rows, and ends with a complete plan
 * (best_plan.h). Small problems get several dives. Each goes astray in other places, and crossover
 * keeps the best of each. The smallest then go on to an exact search (branching.h). The constants
 * in cut_solver.c trade time for cost, and none of them can make a plan incomplete or a bound
 * false.
 */
#ifndef KECM_PLANNING_CUT_SOLVER_H
#define KECM_PLANNING_CUT_SOLVER_H

#include "planning/problem.h"

/*
 * Marks a complete plan with no spare link KECM_CHOSEN. Writes a lower bound on the cost of any
 * complete plan, in the unit of kecm_candidate_cost(). Both leave out the forced candidates.
 * Advances the caller's stage. If it `is_urgent`, it takes the least effort: one short dive.
 */
bool kecm_choose_candidates(kecm_problem *problem, bool is_urgent, double *lower_bound);

#endif
