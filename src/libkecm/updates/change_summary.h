/* What the changes of a link-state call amount to, read from the journal. */
#ifndef KECM_UPDATES_CHANGE_SUMMARY_H
#define KECM_UPDATES_CHANGE_SUMMARY_H

#include "exchanges/cheapest_forest.h"

/* Starts zeroed, and is kept between calls so that they need not allocate. */
typedef struct kecm_change_summary {
    kecm_backlog backlog; /* the network's, with the call's lost pairs and new offers */
    kecm_changed_offers changed;
    size_t steps;  /* the first so many of the journal are the changes */
    size_t losses; /* edges that they have taken away */
    bool has_sites;
    bool only_takes_down; /* nothing has come up, and the repair was complete before */
} kecm_change_summary;

/* The journal must hold the changes, and nothing else. */
bool kecm_summary_read(kecm_change_summary *summary, kecm_network *network);

#endif
