/*
 * Removing a vertex. Only cuts that split its neighbours lose edges, so the repair gives every two
 * neighbours back the paths that they had, as far as the allowed links can.
 */
#ifndef KECM_UPDATES_VERTEX_REMOVAL_H
#define KECM_UPDATES_VERTEX_REMOVAL_H

#include "exchanges/augmenting_links.h"

bool kecm_run_removal(kecm_workspace *workspace, kecm_vertex v);

#endif
