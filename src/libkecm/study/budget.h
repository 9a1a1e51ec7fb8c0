/*
 * What to build first. With bridges alone this is budgeted maximum coverage, which is NP-hard.
 *
 * The first choice is greedy, by benefit over cost. Then a local search drops a few purchases, buys
 * one that greed would pass over, fills up greedily, and goes back if that was worse. It ends after
 * an amount of work in proportion to the input. Last, the purchases are put in greedy order.
 */
#ifndef KECM_STUDY_BUDGET_H
#define KECM_STUDY_BUDGET_H

#include "study/layout.h"

typedef struct kecm_budget_request {
    bool sites_fail;
    bool only_ranks; /* all of `offers` are bought; otherwise any, for at most `money` */
    double money;
    const uint32_t *offers;
    size_t offer_count;
} kecm_budget_request;

bool kecm_find_budget(const kecm_layout *graph, const kecm_budget_request *request,
                      kecm_budget *answer);

#endif
