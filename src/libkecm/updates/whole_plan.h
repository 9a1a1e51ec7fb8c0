/*
 * Planning the whole graph, as near to k-edge-connected as the allowed links can take it. The
 * covering solver (planning/plan.h) chooses among the offers, and the local search polishes
 * its plan. Then, unless `offers_only`, any pairs make up what is lacking.
 */
#ifndef KECM_UPDATES_WHOLE_PLAN_H
#define KECM_UPDATES_WHOLE_PLAN_H

#include "exchanges/workspace.h"

typedef struct kecm_request {
    const kecm_backlog *backlog; /* with the call's own changes; NULL if the graph is k-connected */
    bool offers_only;
    bool is_urgent;      /* for a few links that have failed, so that time counts more than cost */
    double progress_end; /* the fraction at which a whole plan is to end */
} kecm_request;

typedef struct kecm_completion {
    bool planned_whole;
    bool reaches_k; /* known to be, without a check */
    bool losses_are_mended;
    double lower_bound; /* of the whole plan, as for kecm_repair_with_bound() */
} kecm_completion;

/* Proposes a complete repair with no spare link. It does not read the backlog. */
bool kecm_plan_whole(kecm_workspace *workspace, const kecm_request *request,
                     kecm_completion *result);

#endif
