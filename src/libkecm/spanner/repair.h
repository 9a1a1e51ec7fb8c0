/*
 * Restoring the promises after the changes that the journal holds.
 *
 * Lasting changes first mend the plan and look for savings near them, as if everything were up.
 * Then the service follows whatever has happened, to the plan or to what is available. An outage
 * needs only the second step, and a lasting change with nothing down only the first.
 */
#ifndef KECM_SPANNER_REPAIR_H
#define KECM_SPANNER_REPAIR_H

#include "spanner/topology.h"

void kecm_repair_spanner(kecm_topology *topology);

/*
 * Goes back to the oldest witness of a link that is whole. If none is, and the link must have one,
 * appends it to scratch.pending.
 */
void kecm_settle_link(kecm_topology *topology, uint32_t id);

/* Gives each link in scratch.pending a witness in service, or makes it a backup. */
void kecm_add_backups(kecm_topology *topology);

#endif
