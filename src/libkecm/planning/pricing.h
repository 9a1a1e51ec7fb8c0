/*
 * Column generation: pricing every candidate at the master's dual values, once in each round of
 * cut_solver.h.
 *
 * A candidate whose reduced cost (dual_sums.h) is below 0 could make the relaxation cheaper, so it
 * should become a column. Each node picks one, which keeps the master sparse. The duals are rough,
 * so it picks among all whose dual sum is over 95% of their cost, with a random factor.
 *
 * The same pass proves a bound (Lagrange). A complete plan gives each row its demand, so the dual
 * sums of its links add up to at least the sum of demand times dual. Its cost is those dual sums
 * plus its reduced costs, and so no less than that sum plus all negative reduced costs. This holds
 * for any duals, however rough. Say one row demands 1 at the dual 6, and its candidates cost 4, 5
 * and 9. The bound is 6 - 2 - 1 = 3. At the dual 4 it is 4, which is exact.
 */
#ifndef KECM_PLANNING_PRICING_H
#define KECM_PLANNING_PRICING_H

#include "planning/master.h"

/*
 * Adds at most one column for each node, and rebuilds the master. Writes the bound, which leaves
 * out the forced candidates. Also adds every candidate that could be in a plan below
 * `cost_to_beat`, unless that is 0.
 */
bool kecm_price_candidates(kecm_master *master, double cost_to_beat, double *bound);

#endif
