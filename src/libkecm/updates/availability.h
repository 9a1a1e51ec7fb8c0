/*
 * What each kind of change does to the links that are available, before any repair. A new kind of
 * failure goes here: it has only to lose edges and set entries through the journal. All that
 * follows reads the journal, and never the changes.
 */
#ifndef KECM_UPDATES_AVAILABILITY_H
#define KECM_UPDATES_AVAILABILITY_H

#include "state/journal.h"

/* The change must be valid. Own edges that it brings back are not attached yet. */
bool kecm_make_change(kecm_network *network, const kecm_change *change);

/* A site that goes `for_good` leaves no link waiting for it. */
bool kecm_take_site_down(kecm_network *network, kecm_vertex v, bool for_good);

/* Whether the entry is an own edge whose sites are both up again. */
bool kecm_is_returning(const kecm_network *network, uint32_t id);

#endif
