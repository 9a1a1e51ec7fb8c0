/* The offers for a plan in which any new pair may be linked, at 1. */
#ifndef KECM_CLI_ANY_PAIRS_H
#define KECM_CLI_ANY_PAIRS_H

#include "model/requirements.h"

/*
 * Fills the empty set with absent pairs that can meet the goal of kecm_study_plan(), if any can.
 * Returns whether those are all absent pairs. Their number is about linear in a large network.
 */
bool offer_any_pairs(const network *net, const requirements *known, uint32_t k, uint32_t flags,
                     link_set *pairs);

#endif
