/* The offers for a plan in which any new pair may be linked, at 1. */
#ifndef KECM_CLI_ANY_PAIRS_H
#define KECM_CLI_ANY_PAIRS_H

#include "model/requirements.h"

typedef struct plan_goal {
    uint32_t k;
    uint32_t flags;
    double budget; /* infinite for a whole plan */
} plan_goal;

/*
 * Fills the empty set with absent pairs that can meet the goal, if any can.
 * Returns whether those are all absent pairs. Their number is about linear in a large network.
 */
bool offer_any_pairs(const network *net, const requirements *known, plan_goal goal,
                     link_set *pairs);

#endif
