/* Building a topology from a list of links: by a fresh plan, or by taking over the one given. */
#ifndef KECM_SPANNER_PLAN_H
#define KECM_SPANNER_PLAN_H

#include "spanner/topology.h"

/* A network with the flags of kecm_spanner_create(). Only its counts have been checked. */
typedef struct kecm_spanner_input {
    uint32_t site_count;
    const uint32_t *site_flags; /* NULL if all are up */
    const kecm_link *links;
    uint32_t link_count;
} kecm_spanner_input;

/*
 * Fills a topology that is zeroed but for its host, k and stretch. The links that were on at the
 * start are KECM_REPORTED. After a failure it can only be freed.
 */
bool kecm_plan_spanner(kecm_topology *topology, const kecm_spanner_input *input);

/* Fills such a topology with the network of `old` and a fresh plan. The same links are reported. */
bool kecm_replan_spanner(kecm_topology *topology, const kecm_topology *old);

#endif
