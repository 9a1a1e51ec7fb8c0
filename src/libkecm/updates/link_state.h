/*
 * Links and sites that go up and down. One link, one site and a set of changes all take this path:
 *
 * 1. Make the changes (availability.h), and read from the journal what they amount to
 *    (change_summary.h).
 * 2. Complete the repair from offers (completion.h).
 * 3. Lower the cost: revert if links have returned (exchanges/reversion.h), and search near the
 *    other changes.
 * 4. Commit the net result, and note it in the working topology.
 */
#ifndef KECM_UPDATES_LINK_STATE_H
#define KECM_UPDATES_LINK_STATE_H

#include "exchanges/workspace.h"
#include "updates/change_summary.h"

/* The changes must be valid. */
bool kecm_run_changes(kecm_workspace *workspace, kecm_change_summary *summary,
                      const kecm_change *changes, size_t count);

#endif
