/*
 * Improving a plan with the better parts of another: partition crossover, after Whitley, Hains and
 * Howe.
 *
 * The columns that only one of the plans buys fall into connected parts. Each part is a local
 * difference, which can mostly be settled by itself. So two plans that are each cheaper in some
 * places give one that is cheaper than both.
 */
#ifndef KECM_PLANNING_CROSSOVER_H
#define KECM_PLANNING_CROSSOVER_H

#include "planning/master.h"

/*
 * Buys `plan`, but follows `other` in the parts where that saves and the known rows stay met. Both
 * have a flag for each column, and `plan` meets all rows.
 */
bool kecm_cross_over(const kecm_master *master, const bool *plan, const bool *other);

#endif
