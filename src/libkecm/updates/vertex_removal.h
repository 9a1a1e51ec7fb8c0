/*
 * Removing vertices for good.
 *
 * Only cuts that split the ends of the lost edges become weaker. So the repair gives every two
 * vertices that a path of lost edges joined the paths that they had, as far as the allowed links
 * can. For one removed vertex, those are its neighbours.
 *
 * If the graph was k-connected, that is just a complete repair. So when many edges are lost, the
 * whole graph is planned, as it is when a hub goes down.
 */
#ifndef KECM_UPDATES_VERTEX_REMOVAL_H
#define KECM_UPDATES_VERTEX_REMOVAL_H

#include "exchanges/workspace.h"

/* The vertices must be live. One may be listed more than once. */
bool kecm_run_removal(kecm_workspace *workspace, const kecm_vertex *vertices, size_t count);

#endif
