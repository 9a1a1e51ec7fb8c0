/*
 * Making a repair complete, so that every allowed link that is unused is spare. This is all of
 * kecm_repair(), and the first step of each link-state call. A few changes are repaired where they
 * are; for many, or for the first repair, the whole graph is planned.
 */
#ifndef KECM_UPDATES_COMPLETION_H
#define KECM_UPDATES_COMPLETION_H

#include "updates/whole_plan.h"

/* Proposes the links, none of them spare. */
bool kecm_complete(kecm_workspace *workspace, const kecm_request *request, kecm_completion *result);

/* Commits the journal and finds the status. Later steps must have kept the repair complete. */
void kecm_commit_completion(kecm_workspace *workspace, const kecm_completion *completion);

/* The backlog for a call that has changed nothing itself. */
static inline const kecm_backlog *kecm_pending_backlog(const kecm_network *network) {
    return network->tracker.degraded ? &network->backlog : NULL;
}

/* kecm_repair(). `lower_bound` may be NULL. */
bool kecm_run_repair(kecm_workspace *workspace, double *lower_bound);

#endif
