/*
 * A run with link state. Events are collected, and then go to the library as one set.
 *
 * A link's circuits are alike, so the library is offered just its first lanes, one for each circuit
 * that is up. What goes on or off is found by comparing its lanes in use with the network's count.
 */
#ifndef KECM_CLI_SWITCHBOARD_H
#define KECM_CLI_SWITCHBOARD_H

#include "commands/maintained_graph.h"
#include "read/events.h"

typedef struct switchboard {
    maintained_graph *live;
    link_set up;       /* in circuits[LINK_KEPT], those that are up; a mere offer has no entry */
    size_t own_links;  /* the first so many of the network's links were in the input */
    double usual_cost; /* of a link without a price */

    kecm_change *changes;
    size_t change_count;
    edge_list touched; /* lanes whose links may have another number of circuits in use */
} switchboard;

/* Plans from nothing, and lists each link of the input as on or off. Both must stay in place. */
void switchboard_start(switchboard *board, maintained_graph *live, job *work);

/* The event concerns one circuit or one site. A price is the new one of all the link's circuits. */
bool switchboard_collect(switchboard *board, const event *next);

/* Applies the collected changes, or if it `improves`, looks for cheaper links. */
void switchboard_end_step(switchboard *board, bool improves);

/* Comes before maintained_stop(). Does nothing to a board that is zeroed. */
void switchboard_stop(switchboard *board);

#endif
