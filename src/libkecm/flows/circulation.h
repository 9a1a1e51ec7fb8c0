/*
 * Remembering the long way round a ring.
 *
 * On a ring, one of the k paths between neighbours goes all the way round, and finding it again for
 * every deletion would cost O(n). So it is stored, closed into a cycle of flow. A flow may start
 * from any circulation, which changes no cut of the residual graph and so no answer. But one that
 * runs against it can cancel it locally, which counts as the long path without walking it.
 *
 * The circulation can decide which of two equal repairs is found. So only a call that commits may
 * change it. Until then, a detached edge that carried it leaves a gap, which flows work around.
 */
#ifndef KECM_FLOWS_CIRCULATION_H
#define KECM_FLOWS_CIRCULATION_H

#include "flows/dinic.h"

/*
 * Sends `paths` units from u to v and returns them by the shortest ways, keeping what is left.
 * There must be no gaps.
 */
void kecm_circulation_wind(kecm_flow *flow, kecm_edge ends, uint32_t paths);

/* Runs flows across a few random edges, and stores the long cycles that they find. O(n). */
void kecm_circulation_prime(kecm_flow *flow, uint32_t paths);

/* Closes all gaps, whose edges are gone for good. O(1) amortised for each. */
void kecm_circulation_close_gaps(kecm_flow *flow);

#endif
