/* Giving two vertices one more path: by the cheapest offers, or else by the fewest free pairs. */
#ifndef KECM_EXCHANGES_AUGMENTING_LINKS_H
#define KECM_EXCHANGES_AUGMENTING_LINKS_H

#include "exchanges/workspace.h"

/* Plans one more path for the present flow, which is maximum at `paths`. */
bool kecm_plan_path(kecm_workspace *workspace, const kecm_rules *rules, uint32_t paths);

static inline bool kecm_has_plan(const kecm_workspace *workspace) {
    return workspace->plan.links.count > 0;
}

/*
 * Proposes links, a path at a time, until the pair has `wanted` paths, and writes how many it has
 * to `paths`. If that is fewer, the plan holds a cut that no usable link crosses.
 */
bool kecm_connect_pair(kecm_workspace *workspace, const kecm_rules *rules, kecm_edge pair,
                       uint32_t wanted, uint32_t *paths);

#endif
