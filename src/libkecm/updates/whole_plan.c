#include "updates/whole_plan.h"

#include "base/progress.h"
#include "exchanges/local_search.h"
#include "exchanges/spare_links.h"
#include "planning/plan.h"
#include "updates/unweighted_augmentation.h"

/* How much of the time is usually behind when the solver ends, and when the polish does. */
#define SOLVED 0.75
#define POLISHED 0.9

/* The goal's links are the edges, and then the offers that may be added. */
static bool describe_goal(const kecm_network *network, const kecm_host *host, kecm_goal *goal) {
    kecm_edge *links = NULL;
    double *costs = NULL;
    uint8_t *roles = NULL;
    const kecm_adjacency *graph = &network->graph;
    const kecm_offers *offers = &network->offers;
    bool ok = KECM_RESERVE(host, links, (uint64_t)graph->edge_count + offers->count) &&
              KECM_RESERVE(host, costs, offers->count) &&
              KECM_RESERVE(host, roles, graph->vertex_count);
    *goal = (kecm_goal){host,           network->k,     graph->vertex_count,
                        .links = links, .costs = costs, .roles = roles};
    for (kecm_vertex v = 0; ok && v < graph->vertex_count; v++) {
        const kecm_arcs arcs = kecm_arcs_of(graph, v);
        roles[v] = kecm_is_live(graph, v) ? KECM_TERMINAL : KECM_STEINER_NODE;
        for (uint32_t i = 0; i < arcs.count; i++) {
            if (v < kecm_arc_head(arcs.at[i])) {
                links[goal->built_count++] = (kecm_edge){v, kecm_arc_head(arcs.at[i])};
            }
        }
        ok = kecm_count_work(host, arcs.count);
    }
    goal->link_count = goal->built_count;
    for (uint32_t offer = 0; ok && offer < offers->id_limit; offer++) {
        const kecm_edge link = kecm_offer_link(offers, offer);
        if (kecm_is_offer(offers, offer) && kecm_may_add(&network->rules, link.u, link.v)) {
            costs[goal->link_count - goal->built_count] = offers->entries[offer].cost;
            links[goal->link_count++] = link;
            ok = kecm_count_work(host, 1);
        }
    }
    return ok;
}

static bool switch_on_plan(kecm_network *network, bool is_urgent, kecm_completion *result) {
    const kecm_host scope = KECM_SCOPE(&network->host);
    kecm_goal goal;
    kecm_choice_of_offers choice = {0};
    bool ok = describe_goal(network, &scope, &goal) && kecm_make_plan(&goal, is_urgent, &choice) &&
              kecm_journal_reserve(network, choice.offers.count);
    if (ok && network->k > 1) {
        ok = kecm_sort(&scope, &choice.offers); /* the polish then stays in the cache */
    }
    for (size_t i = 0; ok && i < choice.offers.count; i++) {
        ok = kecm_switch_on(network, goal.links[choice.offers.items[i].id]);
    }
    result->lower_bound = choice.lower_bound;
    result->reaches_k = result->losses_are_mended = choice.meets_goal;
    return kecm_close_scope(&scope, ok);
}

static bool add_offers(kecm_workspace *workspace, const kecm_request *request,
                       kecm_completion *result) {
    kecm_network *network = workspace->network;
    const size_t savepoint = network->journal.count;
    kecm_begin_stage(&network->host, SOLVED * request->progress_end);
    bool ok = switch_on_plan(network, request->is_urgent, result);
    if (network->k == 1) {
        return ok; /* the plan is a minimum spanning forest */
    }
    kecm_begin_stage(&network->host, POLISHED * request->progress_end);
    ok = ok && kecm_polish_proposals(workspace, savepoint);
    kecm_begin_stage(&network->host, request->progress_end);
    return ok && kecm_thin_out_proposals(network, savepoint);
}

/* Pairs with no cost leave nothing to bound, unless there are no offers at all. */
static bool add_free_pairs(kecm_workspace *workspace, size_t savepoint, kecm_completion *result) {
    kecm_network *network = workspace->network;
    const size_t offered = network->journal.count;
    size_t fewest = 0;
    if (!kecm_augment_from_pairs(workspace, &fewest)) {
        return false;
    }
    if (workspace->network->journal.count == offered) {
        return true;
    }
    result->lower_bound = network->offers.count == 0 ? (double)fewest : 0.0;
    return offered > savepoint ? kecm_thin_out_proposals(network, savepoint) : true;
}

bool kecm_plan_whole(kecm_workspace *workspace, const kecm_request *request,
                     kecm_completion *result) {
    const kecm_network *network = workspace->network;
    const size_t savepoint = network->journal.count;
    *result = (kecm_completion){.planned_whole = true};
    if (network->offers.count > 0 && !add_offers(workspace, request, result)) {
        return false;
    }
    kecm_begin_stage(&network->host, request->progress_end);
    if (result->reaches_k || request->offers_only) {
        return true;
    }
    return add_free_pairs(workspace, savepoint, result);
}
