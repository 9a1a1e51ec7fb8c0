/*
 * Links and sites that go up and down. One link, one site and a set of changes all take this path:
 *
 * 1. Make the changes (availability.h), and read from the journal what they amount to.
 * 2. Complete the repair from offers (completion.h).
 * 3. Lower the cost: revert if links have returned (exchanges/reversion.h), and search near the
 *    other changes.
 * 4. Commit the net result, and note it in the working topology.
 */
#ifndef KECM_UPDATES_LINK_STATE_H
#define KECM_UPDATES_LINK_STATE_H

#include "exchanges/cheapest_forest.h"
#include "exchanges/workspace.h"

/* What the changes amount to. Starts zeroed, and is kept so that calls need not allocate. */
typedef struct kecm_change_summary {
    kecm_backlog backlog; /* the network's, with the call's lost pairs and new offers */
    kecm_changed_offers changed;
    size_t steps;  /* the first so many of the journal are the changes */
    size_t losses; /* edges that they have taken away */
    bool has_sites;
    bool only_takes_down; /* nothing has come up, and the repair was complete before */
} kecm_change_summary;

/* The changes must be valid. */
bool kecm_run_changes(kecm_workspace *workspace, kecm_change_summary *summary,
                      const kecm_change *changes, size_t count);

#endif
