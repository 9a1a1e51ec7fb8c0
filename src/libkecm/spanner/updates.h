/* Planning, changing and repairing a topology. The file of each opens with its idea. */
#ifndef KECM_SPANNER_UPDATES_H
#define KECM_SPANNER_UPDATES_H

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

bool kecm_check_new_link(kecm_topology *topology, const kecm_link *link, uint32_t allowed_flags);

/* Makes a checked link at an index that was taken. It is in the plan only if it is always on. */
void kecm_fill_link(kecm_topology *topology, uint32_t index, const kecm_link *link);

void kecm_change_topology(kecm_topology *topology, const kecm_spanner_change *change);

void kecm_repair_spanner(kecm_topology *topology);

/*
 * Goes back to the oldest witness of a link that is whole. If none is, and the link must have one,
 * appends it to scratch.pending.
 */
void kecm_settle_link(kecm_topology *topology, uint32_t id);

/* Gives each link in scratch.pending a witness in service, or makes it a backup. */
void kecm_add_backups(kecm_topology *topology);

#endif
