/*
 * The invariants of a restricted master, in code. The build with small thresholds asserts them at
 * the end of each solve. They cost a pass over each row's side, so no other build does.
 */
#ifndef KECM_PLANNING_VALIDATOR_H
#define KECM_PLANNING_VALIDATOR_H

#include "planning/master.h"

/* NULL, or the name of the first part that is broken.  */
const char *kecm_find_master_fault(kecm_master *master);

#endif
