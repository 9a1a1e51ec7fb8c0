/*
 * The local repair for k = 1, where the graph is one forest and the cheapest repair can be had.
 *
 * Losses leave pieces. A search from both ends of each lost pair closes on the smaller piece, whose
 * offers are scanned, so the largest piece of each tree is never read. An offer that joins two
 * pieces stays within the tree that they came from, unless it is new, and a new one is searched as
 * a pair too. So all pieces that were not scanned can count as one node, and Kruskal's algorithm
 * does the rest.
 *
 * Offers that the call itself has changed are used only if the others are not enough. So the result
 * is a cheapest forest of the others, from which cheapest_forest.h takes in the changed ones
 * exactly.
 */
#ifndef KECM_EXCHANGES_FOREST_REPAIR_H
#define KECM_EXCHANGES_FOREST_REPAIR_H

#include "exchanges/local_repair.h"

/* Proposes offers, none of them spare. Never gives up. */
bool kecm_repair_forest(kecm_workspace *workspace, const kecm_backlog *backlog,
                        kecm_local_outcome *outcome);

#endif
