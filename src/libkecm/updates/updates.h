/* The updates that only the public calls run. The file of each opens with its idea. */
#ifndef KECM_UPDATES_UPDATES_H
#define KECM_UPDATES_UPDATES_H

#include "exchanges/workspace.h"

/* Adds an absent edge, and discards at most one other. */
bool kecm_run_insertion(kecm_network *network, kecm_vertex u, kecm_vertex v);

/* Deletes a present edge and its offer, and commits the repair. */
bool kecm_run_deletion(kecm_workspace *workspace, kecm_vertex u, kecm_vertex v);

/* Leaves that repair in the plan, and changes nothing. */
bool kecm_preview_deletion(kecm_workspace *workspace, kecm_vertex u, kecm_vertex v,
                           bool *repairable);

/* The vertices must be live. One may be listed more than once. */
bool kecm_run_removal(kecm_workspace *workspace, const kecm_vertex *vertices, size_t count);

bool kecm_run_prune(kecm_network *network);

bool kecm_run_improvement(kecm_workspace *workspace);

#endif
