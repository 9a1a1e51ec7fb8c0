/*
 * Restoring connectivity after a deletion: the paper's HandleDeletion.
 *
 * Only cuts between the edge's ends have lost anything, and only one edge each. So a flow between
 * the ends (flows/dinic.h) tells whether a repair is needed, and any links that add one path
 * to it are a repair. The paper's search of the residual graph is flows/residual_search.h.
 */
#ifndef KECM_UPDATES_DELETION_H
#define KECM_UPDATES_DELETION_H

#include "exchanges/augmenting_links.h"

/* Deletes a present edge and its offer, and commits the repair. */
bool kecm_run_deletion(kecm_workspace *workspace, kecm_vertex u, kecm_vertex v);

/* Leaves that repair in the plan, and changes nothing. */
bool kecm_preview_deletion(kecm_workspace *workspace, kecm_vertex u, kecm_vertex v,
                           bool *repairable);

#endif
