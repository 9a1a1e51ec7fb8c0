/*
 * Planning the whole graph, as near to k-edge-connected as the allowed links can take it. The
 * covering solver (planning/plan.h) chooses among the offers, and the local search polishes
 * its plan. Then, unless `offers_only`, any pairs make up what is lacking.
 */
#ifndef KECM_UPDATES_WHOLE_PLAN_H
#define KECM_UPDATES_WHOLE_PLAN_H

#include "exchanges/workspace.h"

typedef struct kecm_whole_plan {
    double lower_bound; /* as for kecm_repair_with_bound() */
    bool reaches_k;     /* the offers alone have been shown to reach k */
} kecm_whole_plan;

/* Proposes a complete repair with no spare link. It takes the progress up to `progress_end`. */
bool kecm_plan_whole(kecm_workspace *workspace, bool offers_only, double progress_end,
                     kecm_whole_plan *result);

#endif
