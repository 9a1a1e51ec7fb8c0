/*
 * The planner's entrance, for a study's plan and a live graph's repair alike.
 *
 * The goal is reduced to a problem on nodes (reduction.h), the solver chooses among its candidates
 * (cut_solver.h), and the choice is named by the caller's offers. docs/planning.md works through a
 * small case, and explains the words.
 */
#ifndef KECM_PLANNING_PLAN_H
#define KECM_PLANNING_PLAN_H

#include "planning/reduction.h"

typedef struct kecm_choice_of_offers {
    /*
     * Cheapest first. An item's id is the offer's link in the goal. Its key is the node at one end,
     * so sorting puts offers together that are near each other in the network.
     */
    kecm_ranking offers;
    double lower_bound; /* on the cost of any complete plan */
    bool meets_goal;    /* otherwise the plan gives what all offers together would */
} kecm_choice_of_offers;

/* Advances the caller's stage of progress. The offers belong to the goal's host. */
bool kecm_make_plan(const kecm_goal *goal, bool is_urgent, kecm_choice_of_offers *choice);

#endif
