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

bool kecm_spend_budget(const kecm_layout *graph, bool sites_fail, double money,
                       kecm_budget *answer);

/* The offers must exist, and may be repeated. */
bool kecm_rank_offers(const kecm_layout *graph, bool sites_fail, const uint32_t *offers,
                      size_t count, kecm_budget *answer);

#endif
