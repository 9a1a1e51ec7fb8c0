/*
 * The shortest routes that share no risk, by depth-first branch and bound. This is NP-hard, so the
 * search has a limit of work.
 *
 * A resource is what only one route may use: a link, a risk and, if routes may share no site, a
 * site. The search reserves some resources, each for one route. Every route then takes its shortest
 * path round what is reserved for the others, and the sum of these is a lower bound. If two paths
 * both use the duct d, the search reserves d for each route in turn. If they share nothing, they
 * are an answer.
 */
#ifndef KECM_STUDY_RISK_ROUTES_H
#define KECM_STUDY_RISK_ROUTES_H

#include "study/routes.h"

/*
 * Takes the answer that `flow` has just given, with all the routes that were asked for. Replaces it
 * if risk-disjoint routes are found, and writes whether they are. `trial` is scratch.
 */
bool kecm_avoid_shared_risks(kecm_route_flow *flow, kecm_routes_answer *answer,
                             kecm_routes_answer *trial, bool *found);

#endif
