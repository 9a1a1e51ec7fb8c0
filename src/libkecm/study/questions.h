/* The questions that only the public calls ask. The file of each opens with its idea. */
#ifndef KECM_STUDY_QUESTIONS_H
#define KECM_STUDY_QUESTIONS_H

#include "study/layout.h"

/* The failures must be valid. */
bool kecm_find_outage(const kecm_layout *graph, const kecm_failure *failures, size_t count,
                      kecm_outage *answer);

bool kecm_find_cuts(const kecm_layout *graph, uint32_t k, kecm_cuts *shown);

bool kecm_plan_for_goal(const kecm_layout *graph, uint32_t k, bool sites_fail, kecm_plan *answer,
                        bool *meets_goal);

bool kecm_spend_budget(const kecm_layout *graph, bool sites_fail, double money,
                       kecm_budget *answer);

/* The offers must exist, and may be repeated. */
bool kecm_rank_offers(const kecm_layout *graph, bool sites_fail, const uint32_t *offers,
                      size_t count, kecm_budget *answer);

#endif
