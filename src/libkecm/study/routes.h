/*
 * The answer about routes: the shortest flow taken apart into routes, what they share, and the cut
 * that stops one more. Beyond the flow, it costs a sort of the routes' sites and risks.
 */
#ifndef KECM_STUDY_ROUTES_H
#define KECM_STUDY_ROUTES_H

#include "study/route_flow.h"

/* What the caller is shown, and the arrays behind it. Starts zeroed. */
typedef struct kecm_routes_answer {
    kecm_routes shown;
    kecm_route *routes;
    kecm_vertex *sites; /* of one route after another */
    uint32_t *links;    /* each at the position of the site before it */
    kecm_failure *shared;
    kecm_failure *cut;
    kecm_id_list side;
    kecm_route *traced; /* scratch: the routes as they were found */
    kecm_ranking order; /* scratch */
} kecm_routes_answer;

/*
 * Fills the answer from a flow that has just been started. An old answer's arrays are used again,
 * as on a backbone it would take as long to allocate them as to search.
 */
bool kecm_find_routes(kecm_route_flow *flow, uint32_t k, kecm_routes_answer *answer);

/* Its steps: room for routes with so many sites in all, taking one out of the flow, and showing
 * those in `traced`. */
bool kecm_make_room_for_routes(const kecm_host *host, kecm_routes_answer *answer, size_t count,
                               uint64_t site_count);
kecm_route kecm_trace_route(kecm_route_flow *flow, kecm_vertex *sites, uint32_t *links);
bool kecm_show_routes(const kecm_layout *graph, size_t count, kecm_routes_answer *answer);

#endif
