/*
 * A run with link state. The calls for links and sites only collect changes, and return false if
 * they tell nothing new. switchboard_apply() gives them to the library as one set, and lists what
 * it switches in the maintained graph.
 *
 * A link's circuits are alike, so the library is offered just its first lanes, one for each circuit
 * that is up. What goes on or off is found by comparing its lanes in use with the network's count.
 */
#ifndef KECM_CLI_SWITCHBOARD_H
#define KECM_CLI_SWITCHBOARD_H

#include "commands/maintained_graph.h"

typedef struct switchboard {
    maintained_graph *live;
    link_set up;       /* in circuits[LINK_KEPT], those that are up; a mere offer has no entry */
    size_t own_links;  /* the first so many of the network's links were in the input */
    double usual_cost; /* of a link without a price */

    kecm_change *changes;
    size_t change_count;
    size_t change_capacity;
    edge_list touched; /* lanes whose links may have another number of circuits in use */
} switchboard;

/* Plans from nothing, and lists each link of the input as on or off. Both must stay in place. */
void switchboard_start(switchboard *board, maintained_graph *live, job *work);

/* Each concerns one circuit. `cost` is the new price of all the link's circuits, or NULL. */
bool switchboard_link_up(switchboard *board, kecm_edge ends, const double *cost);
bool switchboard_link_down(switchboard *board, kecm_edge ends);

bool switchboard_set_site(switchboard *board, kecm_vertex number, bool up);

void switchboard_apply(switchboard *board);

/* Looks for cheaper links, and lists what is switched. */
void switchboard_improve(switchboard *board);

/* Comes before maintained_stop(). Does nothing to a board that is zeroed. */
void switchboard_stop(switchboard *board);

#endif
