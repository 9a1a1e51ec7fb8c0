/*
 * Finding exchanges as Lin and Kernighan improve tours: by a trail that alternately drops a link
 * and takes one, for as long as it has saved more than it has spent. Only the two ends of such a
 * trail change their degrees, so only the few trails that end well need flows.
 *
 * Say a ring runs a-b ... c-d. The trail drops a-b at 9, takes b-d at 4, drops d-c at 3 and takes
 * c-a at 5. It has saved 9, 5, 8 and 3 along the way, and ends where it began, so every degree is
 * as it was. Two flows then test a-b and d-c.
 *
 * An exchange stands only if each link that went off is spare afterwards. So it keeps min(λ(u,v),
 * k) for every pair, and every unused offer stays spare.
 */
#ifndef KECM_EXCHANGES_TRAILS_H
#define KECM_EXCHANGES_TRAILS_H

#include "exchanges/choices.h"

#define KECM_LONGEST_TRAIL 12U

/* How far to search from one vertex. */
typedef struct kecm_limits {
    uint32_t trail_length; /* links, up to KECM_LONGEST_TRAIL */
    uint32_t steps;        /* links tried, over all trails */
    uint32_t checks;       /* exchanges put to the flows */
    uint32_t flow_budget;  /* arcs for each path */
    double least_gain;     /* as a share of the first link dropped; less is not worth a flow */
} kecm_limits;

typedef struct kecm_search {
    kecm_network *network;
    kecm_choices *choices;
    kecm_limits most;
    kecm_edge pinned;  /* a link that must stay as it is, or a loop */
    uint64_t deadline; /* in the work of all searches */
} kecm_search;

static inline bool kecm_search_has_time(const kecm_search *search) {
    return search->network->flow.residual.work < search->deadline;
}

/* Starts a flow within the budget. */
static inline uint32_t kecm_search_flow(const kecm_search *search, kecm_edge link, uint32_t limit) {
    return kecm_flow_within(&search->network->flow, link.u, link.v, limit,
                            (uint64_t)search->most.flow_budget * limit);
}

/* For a link that is off. If the flow gives up, the link counts as needed. */
static inline bool kecm_search_finds_spare(const kecm_search *search, kecm_edge link) {
    const uint32_t paths = kecm_search_flow(search, link, search->network->k);
    kecm_flow_end(&search->network->flow);
    return paths == search->network->k;
}

/* Searches the trails from v, depth first, and makes the first exchange that stands. */
bool kecm_follow_trails(const kecm_search *search, kecm_vertex v);

#endif
