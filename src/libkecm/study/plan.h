/*
 * A study's goal, for the planner (planning/plan.h). Critical sites are the terminals, and the
 * other sites are Steiner nodes.
 */
#ifndef KECM_STUDY_PLAN_H
#define KECM_STUDY_PLAN_H

#include "base/lists.h"
#include "study/layout.h"

bool kecm_plan_for_goal(const kecm_layout *graph, uint32_t k, bool sites_fail, kecm_plan *answer,
                        bool *meets_goal);

#endif
