/*
 * The caller's changes to links and sites, and their checks. They choose no links, and so may leave
 * the promises broken until kecm_repair_spanner() has run.
 */
#ifndef KECM_SPANNER_CHANGES_H
#define KECM_SPANNER_CHANGES_H

#include "spanner/topology.h"

bool kecm_check_new_link(kecm_topology *topology, const kecm_link *link, uint32_t allowed_flags);

/* Makes a checked link at an index that was taken. It is in the plan only if it is always on. */
void kecm_fill_link(kecm_topology *topology, uint32_t index, const kecm_link *link);

void kecm_change_topology(kecm_topology *topology, const kecm_spanner_change *change);

#endif
