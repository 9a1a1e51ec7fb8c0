/*
 * Keeps a job's network and a library handle in step, and lists the library's changes in the job.
 * The network remembers every link that it has seen, so a failed one can be kept out of repairs.
 */
#ifndef KECM_CLI_MAINTAINED_GRAPH_H
#define KECM_CLI_MAINTAINED_GRAPH_H

#include "commands/job.h"
#include "commands/site_graph.h"

typedef struct maintained_graph {
    job *work;
    site_graph graph;

    /* These two hold counts in circuits[LINK_KEPT] (in use) and [LINK_DISCARDED] (on offer). */
    link_set waiting;   /* circuits on offer for which the link has no lane left */
    link_set suspended; /* circuits that are up, at a site that is down */

    /* By site, the links that may have an offer. Kept from the first failure of a site on. */
    link_set *offered;
    size_t offered_count;
} maintained_graph;

/* Creates the handle and makes the job's offers. A run also mends. `live` must stay in place. */
void maintained_start(maintained_graph *live, job *work);

/* Repairs all weakness, if the run was asked to. */
void maintained_mend(maintained_graph *live);

/* What each circuit of a link costs. */
double maintained_price(const maintained_graph *live, kecm_edge ends);

/* Offers one more circuit. If the link has no lane for it, it waits. */
void maintained_offer(maintained_graph *live, kecm_edge ends);

/* Takes a circuit out of those that wait, if there is one. */
bool maintained_take_waiting(maintained_graph *live, kecm_edge ends);

/* The links at a site that have an offer, and maybe more. The caller withdraws and frees them. */
link_set maintained_take_offered_links(maintained_graph *live, kecm_vertex number);

/* Marks a circuit that comes up: a failed one if the link has any, and otherwise a new one. */
void maintained_mark_up(maintained_graph *live, kecm_edge ends, link_state state);

/*
 * Marks a circuit as failed. An event does not say which, so the worst is assumed: one in use, if
 * there is any. Returns false if all had failed before, and no offer `was_up`.
 */
bool maintained_mark_failed(maintained_graph *live, kecm_edge ends, bool was_up);

/* Lists a change to a lane. Until a site is added, a link's own ends are its first lane. */
void maintained_note(maintained_graph *live, kecm_edge lane, bool added);

/* Prices the changes listed since the last call, and marks them on the network. */
void maintained_apply(maintained_graph *live);

/* Warns of links added without an offer, and frees all. */
void maintained_stop(maintained_graph *live);

/* Takes one from the count if it is above 0. */
bool take_one(uint32_t *count);

/* Marks one of the link's circuits in use as discarded. */
void mark_discarded(link_entry *entry);

bool counts_circuits(const maintained_graph *live);

#endif
