/*
 * A study's goal, for the planner (planning/plan.h). Critical sites are the terminals, and the
 * other sites are Steiner nodes.
 */
#include "planning/plan.h"
#include "base/lists.h"
#include "study/questions.h"

static kecm_role role_of(const kecm_layout *graph, kecm_vertex site) {
    if (graph->is_source[site]) {
        return KECM_SOURCE;
    }
    return graph->weights == NULL || graph->weights[site] > 0.0 ? KECM_TERMINAL : KECM_STEINER_NODE;
}

static bool list_rising(const kecm_layout *graph, kecm_ranking *chosen, kecm_plan *answer) {
    for (size_t i = 0; i < chosen->count; i++) {
        chosen->items[i].key = chosen->items[i].id;
    }
    kecm_id_list offers = {0};
    bool ok = kecm_sort(graph->host, chosen);
    for (size_t i = 0; ok && i < chosen->count; i++) {
        const uint32_t offer = chosen->items[i].id - graph->built_count;
        ok = kecm_push_id(graph->keeper, &offers, offer);
        answer->cost += graph->costs[offer];
    }
    answer->offers = offers.items;
    answer->offer_count = offers.count;
    return ok;
}

bool kecm_plan_for_goal(const kecm_layout *graph, uint32_t k, bool sites_fail, kecm_plan *answer,
                        bool *meets_goal) {
    uint8_t *roles = NULL;
    bool ok = KECM_RESERVE(graph->host, roles, graph->site_count);
    for (kecm_vertex site = 0; ok && site < graph->site_count; site++) {
        roles[site] = (uint8_t)role_of(graph, site);
    }
    const kecm_goal goal = {
        .host = graph->host,
        .k = k,
        .site_count = graph->site_count,
        .built_count = graph->built_count,
        .link_count = graph->link_count,
        .links = graph->links,
        .costs = graph->costs,
        .roles = roles,
        .failures = {sites_fail, graph->rates[KECM_FAIL_SITE], graph->risk_count,
                     graph->risks_of_link, graph->risks_of_site},
    };
    kecm_choice_of_offers plan = {0};
    ok = ok && kecm_make_plan(&goal, false, &plan);
    *answer = (kecm_plan){.lower_bound = plan.lower_bound};
    *meets_goal = plan.meets_goal;
    return ok && list_rising(graph, &plan.offers, answer);
}
