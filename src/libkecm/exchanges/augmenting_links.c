#include "exchanges/augmenting_links.h"

#include "base/tuning.h"

enum {
    /* Arcs, times k, before the first guess at the cheapest offers: about the cost of its test. */
    FIRST_GUESS = KECM_THRESHOLD(128, 2),
    /* A wrong guess starts the search again, so there must be few of them. */
    GUESS_GROWTH = 16
};

/* Tries the plan's links by a flow, which the stored circulation keeps short. */
static bool test_guess(kecm_workspace *workspace, kecm_edge pair, uint32_t wanted, bool *is_right) {
    kecm_network *network = workspace->network;
    const kecm_edge_list *links = &workspace->plan.links;
    const size_t savepoint = network->journal.count;
    bool ok = true;
    *is_right = links->count > 0;
    for (size_t i = 0; ok && *is_right && i < links->count; i++) {
        /* The two sides may have taken the same link, which cannot serve both. */
        *is_right = !kecm_adjacent(&network->graph, links->items[i].u, links->items[i].v);
        if (*is_right) {
            ok = kecm_switch_on(network, links->items[i]);
        }
    }
    *is_right =
        ok && *is_right && kecm_count_paths(&network->flow, pair.u, pair.v, wanted) == wanted;
    kecm_journal_undo(network, savepoint);
    return ok;
}

/*
 * On a ring the search would go all the way round just to confirm its answer. So where long cycles
 * are stored, it gets a budget and may return a guess, which a flow tests. A wrong guess starts the
 * search again with a larger budget.
 */
static bool plan_from_offers(kecm_workspace *workspace, const kecm_rules *rules, uint32_t paths) {
    kecm_network *network = workspace->network;
    kecm_flow *flow = &network->flow;
    const kecm_edge pair = {flow->source, flow->sink};
    for (uint64_t budget = flow->residual.stored_arcs > 0 ? (uint64_t)FIRST_GUESS * network->k
                                                          : KECM_NO_BUDGET;
         ; budget *= GUESS_GROWTH) {
        if (!kecm_cheapest_links(&workspace->cheapest, flow, &network->offers, rules, budget,
                                 &workspace->plan)) {
            return false;
        }
        if (!workspace->plan.is_guess) {
            return true;
        }
        kecm_flow_end(flow);
        bool is_right = false;
        if (!test_guess(workspace, pair, paths + 1, &is_right) || is_right) {
            return is_right;
        }
        (void)kecm_flow_between(flow, pair.u, pair.v, paths + 1);
    }
}

bool kecm_plan_path(kecm_workspace *workspace, const kecm_rules *rules, uint32_t paths) {
    kecm_network *network = workspace->network;
    workspace->plan.links.count = 0;
    if (network->offers.count > 0 && !plan_from_offers(workspace, rules, paths)) {
        return false;
    }
    if (kecm_has_plan(workspace) || rules->offers_only) {
        return true;
    }
    return kecm_fewest_links(&workspace->fewest, &network->flow, rules, &workspace->plan);
}

bool kecm_connect_pair(kecm_workspace *workspace, const kecm_rules *rules, kecm_edge pair,
                       uint32_t wanted, uint32_t *paths) {
    kecm_network *network = workspace->network;
    for (;;) {
        *paths = kecm_flow_between(&network->flow, pair.u, pair.v, wanted);
        bool planned = kecm_workspace_note_flow(workspace, pair, *paths, wanted) &&
                       kecm_count_work(&network->host, 1);
        if (planned && *paths < wanted) {
            /* With no usable link at all, no search runs, and the flow's own cut is the answer. */
            planned = kecm_flow_list_closed(&network->flow, &workspace->plan.cut_side) &&
                      kecm_plan_path(workspace, rules, *paths);
        }
        kecm_flow_end(&network->flow);
        if (!planned || *paths == wanted || !kecm_has_plan(workspace)) {
            return planned;
        }
        if (!kecm_switch_on_all(network, &workspace->plan.links)) {
            return false;
        }
        if (++*paths == wanted) {
            return true;
        }
    }
}
