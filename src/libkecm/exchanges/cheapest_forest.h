/*
 * For k = 1: the exchanges that keep a minimum spanning forest minimum. A link that got dearer is
 * replaced by the cheapest offer across its cut. A link that is off takes the place of the dearest
 * on its cycle. Each can cost a search of much of the tree, so after many changes Kruskal's
 * algorithm takes over.
 */
#ifndef KECM_EXCHANGES_CHEAPEST_FOREST_H
#define KECM_EXCHANGES_CHEAPEST_FOREST_H

#include "exchanges/workspace.h"

/*
 * The links that a call has changed, and that may allow a cheaper plan. Starts zeroed. Offers are
 * named by their ids, and their entries are marked as changed.
 */
typedef struct kecm_changed_offers {
    kecm_id_list dearer;     /* offers in use whose cost has risen */
    kecm_id_list unused;     /* offers that are off, and have come up or been given another cost */
    kecm_edge_list returned; /* the caller's own edges, which are yet to be attached */
} kecm_changed_offers;

/* The repair must be complete. If `everything`, no part of the forest is taken to be cheapest. */
bool kecm_cheapen_forest(kecm_workspace *workspace, const kecm_changed_offers *changed,
                         bool everything);

#endif
