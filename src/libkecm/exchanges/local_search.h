/*
 * Lowering the cost of the links in use by exchanges near the vertices in a queue. The ends of
 * whatever is switched join the queue. For k > 1.
 *
 * Most exchanges are trails (trails.h). Two more reach links that are further apart: taking a link,
 * to drop those on the paths between its ends; and dropping a link for its cheapest repair. A
 * thorough search takes a link even at a loss, follows the trails from there, and undoes it all
 * unless the sum is a gain.
 */
#ifndef KECM_EXCHANGES_LOCAL_SEARCH_H
#define KECM_EXCHANGES_LOCAL_SEARCH_H

#include "exchanges/workspace.h"

typedef enum kecm_effort {
    KECM_BRIEF,   /* a few flows in all, as after one event */
    KECM_QUICK,   /* a few flows for each vertex */
    KECM_THOROUGH /* some dozens */
} kecm_effort;

/* Starts a search with an empty queue. */
bool kecm_search_begin(kecm_workspace *workspace, kecm_scope scope);

bool kecm_search_queue(kecm_workspace *workspace, kecm_edge link);

/* Queues the ends of the links that the steps since `savepoint` attach or detach. */
bool kecm_search_queue_steps(kecm_workspace *workspace, size_t savepoint);

/* Tries to make use of an offer that is new or cheaper. */
bool kecm_search_new_link(kecm_workspace *workspace, kecm_edge link);

/* Tries the cheapest repair of an offered link that is on, however far the search has to go. */
bool kecm_search_dearer_link(kecm_workspace *workspace, kecm_edge link);

/* Works off the queue. */
bool kecm_search_run(kecm_workspace *workspace, kecm_effort effort);

/*
 * A whole search that makes the proposals since `savepoint` cheaper, and leaves the
 * edges in use as they are. It may leave a proposal spare.
 */
bool kecm_polish_proposals(kecm_workspace *workspace, size_t savepoint);

#endif
