/*
 * The job's network as a kecm_spanner, in which each circuit is a link. Events are collected, and
 * take effect together. The network itself learns the outcome only at the end.
 */
#ifndef KECM_CLI_NETWORK_SPANNER_H
#define KECM_CLI_NETWORK_SPANNER_H

#include "commands/measures.h"
#include "model/records.h"
#include "read/events.h"

#include <kecm/spanner.h>

typedef struct spanner_circuit {
    listed_circuit listed;
    double length;
    bool is_down; /* with the events collected so far, which the handle has not yet seen */
} spanner_circuit;

typedef struct network_spanner {
    job *work;
    kecm_spanner *handle;
    link_measure length;
    link_measure cost;
    size_t own_links; /* the network's first links are the file's; the others are new */

    spanner_circuit *circuits; /* by the handle's index, which is in the order of their links */
    size_t circuit_count;
    size_t circuit_capacity;
    size_t site_capacity; /* of the job's `absent`, which marks the sites that are down */

    kecm_spanner_change *changes;
    size_t change_count;
    size_t change_capacity;

    uint32_t *switched; /* the circuits that went on or off, until the caller empties the list */
    size_t switched_count;
    size_t switched_capacity;
} network_spanner;

/* Plans, or reports a link that has no length or cost. The structure must then stay where it is. */
bool spanner_start(network_spanner *thinned, job *work);

void spanner_add_site(network_spanner *thinned, kecm_vertex number);

/* Returns false if the event tells nothing new. */
bool spanner_collect(network_spanner *thinned, const event *next);
void spanner_apply(network_spanner *thinned);

bool spanner_is_available(const network_spanner *thinned, uint32_t circuit);

/* Leaves in use only the circuits that are on, and marks the others as discarded or failed. */
void spanner_mark_network(const network_spanner *thinned);

/* Also after a start that failed. */
void spanner_free(network_spanner *thinned);

#endif
