/*
 * The cheapest plan of a small problem, by branch and bound.
 *
 * The search goes depth first. It picks the unmet row with the fewest choices, and tries one of its
 * columns first as taken and then as banned. A branch ends when its bound shows that it cannot beat
 * the best plan. That is the cost of the taken columns, plus the bound of pricing.h on the rows
 * that they leave unmet. Columns that meet all known rows are submitted: they either become the
 * best plan, or give new rows, and the branch goes on with those.
 */
#ifndef KECM_PLANNING_BRANCHING_H
#define KECM_PLANNING_BRANCHING_H

#include "planning/best_plan.h"

/*
 * Improves the best plan, which must exist, and writes whether it is now the cheapest that the
 * master's columns allow. It gives up after about `most_steps` steps of work.
 */
bool kecm_branch(kecm_best_plan *best, uint64_t most_steps, bool *is_cheapest);

#endif
