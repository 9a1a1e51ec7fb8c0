#include "exchanges/local_search.h"

#include "base/progress.h"
#include "exchanges/augmenting_links.h"
#include "exchanges/net_cost.h"
#include "exchanges/trails.h"

/*
 * On fields of sensors, the brief search keeps the cost within a few percent of a fresh plan
 * through any number of failures, and the thorough one ends about level with it. Twice the reach
 * gains little in either.
 */
static const kecm_limits LIMITS[] = {
    /* Few tries, which must promise much, but with flows that can go round a large face. */
    [KECM_BRIEF] =
        {.trail_length = 4, .steps = 16, .checks = 16, .flow_budget = 1024, .least_gain = 0.125},
    /* It runs from every vertex of a plan that is good already, so flows are few and short. */
    [KECM_QUICK] = {.trail_length = 6, .steps = 32, .checks = 4, .flow_budget = 512},
    [KECM_THOROUGH] = {.trail_length = KECM_LONGEST_TRAIL,
                       .steps = 1024,
                       .checks = 32,
                       .flow_budget = 4096},
};

/* For the search that follows an exchange made at a loss, which is most often undone. */
static const kecm_limits TENTATIVE = {
    .trail_length = 8, .steps = 128, .checks = 8, .flow_budget = 2048};

enum {
    /*
     * Arcs, times k, after which a brief search starts no more flows: for trails, and for what one
     * link displaces. That is two or three flows in a large network, and enough for all in a small.
     */
    BRIEF_TRAILS = 256,
    BRIEF_DISPLACING = 1024,
    /* An ordinary event queues up to this many vertices. A larger one gets time in proportion. */
    ORDINARY_QUEUE = 8,
    /* Repeats in the queue come close together, from the links of one exchange. */
    RECENTLY_QUEUED = 16,
    /* Unused offers at each vertex that a thorough search takes at a loss. The rest seldom pay. */
    KICKS = 3
};

static bool queue_vertex(kecm_workspace *workspace, kecm_vertex v) {
    kecm_id_list *queue = &workspace->queue;
    for (size_t i = queue->count; i > 0 && i + RECENTLY_QUEUED > queue->count; i--) {
        if (queue->items[i - 1] == v) {
            return true;
        }
    }
    return kecm_push_id(&workspace->network->host, queue, v);
}

bool kecm_search_queue(kecm_workspace *workspace, kecm_edge link) {
    return queue_vertex(workspace, link.u) && queue_vertex(workspace, link.v);
}

bool kecm_search_queue_steps(kecm_workspace *workspace, size_t savepoint) {
    const kecm_journal *journal = &workspace->network->journal;
    bool ok = true;
    for (size_t i = savepoint; ok && i < journal->count; i++) {
        const kecm_step *step = &journal->steps[i];
        if (kecm_switches(step)) {
            ok = kecm_search_queue(workspace, (kecm_edge){step->edge.ends[0], step->edge.ends[1]});
        }
    }
    return ok;
}

/*
 * Drops what a link that is on has made spare. Such an edge crossed a cut of k edges between the
 * link's ends, so it lies on any k other paths between them.
 */
static bool drop_displaced(kecm_workspace *workspace, const kecm_search *search, kecm_edge link) {
    kecm_network *network = workspace->network;
    assert(workspace->choices.scope == KECM_ALL_OFFERS);
    kecm_scratch *scratch = kecm_borrow_scratch(workspace);
    (void)kecm_search_flow(search, link, network->k + 1);
    bool ok = kecm_list_flow_links(network, network->k, &scratch->ranking);
    uint32_t checks = search->most.checks;
    while (ok && scratch->ranking.count > 0 && checks > 0 && kecm_search_has_time(search)) {
        const kecm_ranked dearest = kecm_take_dearest(&network->graph, &scratch->ranking);
        const kecm_edge edge = dearest.edge;
        const size_t savepoint = network->journal.count;
        if (dearest.key > 0.0 && !kecm_same_edge(edge, link) &&
            kecm_network_has_surplus(network, edge) &&
            kecm_adjacent(&network->graph, edge.u, edge.v)) {
            checks--;
            ok = kecm_switch_off(network, edge);
            if (ok && !kecm_search_finds_spare(search, edge)) {
                kecm_journal_undo(network, savepoint);
            }
        }
    }
    return kecm_return_scratch(scratch, ok);
}

/* Exchanges a link for its cheapest repair, less what that displaces, even if that costs more. */
static bool replace(kecm_workspace *workspace, const kecm_search *search, kecm_edge link) {
    kecm_network *network = workspace->network;
    const size_t savepoint = network->journal.count;
    if (!kecm_switch_off(network, link)) {
        return false;
    }
    kecm_rules rules = network->rules;
    rules.offers_only = true;
    rules.barred_edge = link;
    workspace->plan.links.count = 0;
    const uint32_t paths = kecm_flow_between(&network->flow, link.u, link.v, network->k);
    bool ok = paths + 1 == network->k ? kecm_plan_path(workspace, &rules, paths) : true;
    kecm_flow_end(&network->flow);
    if (paths < network->k && !kecm_has_plan(workspace)) {
        kecm_journal_undo(network, savepoint);
    }
    ok = ok && kecm_switch_on_all(network, &workspace->plan.links);
    const size_t repaired = network->journal.count;
    for (size_t i = savepoint + 1; ok && i < repaired; i++) {
        const kecm_edge taken = kecm_step_link(&network->journal.steps[i]);
        if (kecm_adjacent(&network->graph, taken.u, taken.v)) {
            ok = drop_displaced(workspace, search, taken);
        }
    }
    return ok;
}

/*
 * Gets out of a local optimum, where each single exchange loses. An offer at v is taken regardless.
 * It is then pinned, so that no trail simply switches it back, and a trail from each end tries to
 * win back more than it cost. Only if they do is any of it kept.
 */
static bool kick(kecm_workspace *workspace, const kecm_search *search, kecm_vertex v) {
    kecm_network *network = workspace->network;
    uint32_t at = 0;
    uint32_t kicks = 0;
    bool ok = kecm_choices_at(&workspace->choices, v, &at);
    for (; ok && workspace->choices.items[at].partner != KECM_NO_VERTEX; at++) {
        const kecm_edge link = {v, workspace->choices.items[at].partner};
        const size_t savepoint = network->journal.count;
        if (!kecm_adjacent(&network->graph, link.u, link.v) && kicks++ < KICKS) {
            const kecm_search pinned = {network, search->choices, TENTATIVE, link, UINT64_MAX};
            ok = kecm_switch_on(network, link) && drop_displaced(workspace, &pinned, link) &&
                 kecm_follow_trails(&pinned, link.u) && kecm_follow_trails(&pinned, link.v) &&
                 kecm_count_work(&network->host, 1);
            kecm_keep_if_saving(network, savepoint, workspace->choices.switch_cost);
        }
    }
    return ok;
}

/* A brief search ends after `work` arcs, times k. */
static kecm_search search_with(kecm_workspace *workspace, kecm_effort effort, uint64_t work) {
    kecm_network *network = workspace->network;
    const uint64_t deadline = network->flow.residual.work + work * network->k;
    return (kecm_search){.network = network,
                         .choices = &workspace->choices,
                         .most = LIMITS[effort],
                         .deadline = effort == KECM_BRIEF ? deadline : UINT64_MAX};
}

bool kecm_search_begin(kecm_workspace *workspace, kecm_scope scope) {
    workspace->queue.count = 0;
    return kecm_choices_reset(&workspace->choices, scope);
}

/* Keeps an exchange that saves. If there was none, the link's ends are queued for the trails. */
static bool keep_or_queue(kecm_workspace *workspace, size_t savepoint, kecm_edge link) {
    kecm_keep_if_saving(workspace->network, savepoint, workspace->choices.switch_cost);
    if (workspace->network->journal.count > savepoint) {
        return true;
    }
    return kecm_search_queue(workspace, link);
}

bool kecm_search_new_link(kecm_workspace *workspace, kecm_edge link) {
    const kecm_network *network = workspace->network;
    const kecm_search search = search_with(workspace, KECM_BRIEF, BRIEF_DISPLACING);
    const size_t savepoint = network->journal.count;
    bool ok = true;
    if (kecm_adjacent(&network->graph, link.u, link.v)) {
        ok = drop_displaced(workspace, &search, link);
    } else if (kecm_may_add(&network->rules, link.u, link.v)) {
        ok = kecm_switch_on(workspace->network, link) && drop_displaced(workspace, &search, link);
    }
    return ok && keep_or_queue(workspace, savepoint, link);
}

bool kecm_search_dearer_link(kecm_workspace *workspace, kecm_edge link) {
    const kecm_search search = search_with(workspace, KECM_BRIEF, BRIEF_DISPLACING);
    const size_t savepoint = workspace->network->journal.count;
    return replace(workspace, &search, link) && keep_or_queue(workspace, savepoint, link);
}

bool kecm_search_run(kecm_workspace *workspace, kecm_effort effort) {
    const kecm_network *network = workspace->network;
    kecm_id_list *queue = &workspace->queue;
    const size_t at_first = queue->count;
    const kecm_search search =
        search_with(workspace, effort, BRIEF_TRAILS * (1 + at_first / ORDINARY_QUEUE));
    bool ok = true;
    while (ok && queue->count > 0 && kecm_search_has_time(&search)) {
        const kecm_vertex v = queue->items[--queue->count];
        const size_t savepoint = network->journal.count;
        if (effort == KECM_QUICK) {
            kecm_advance_stage(&network->host, 1.0 - (double)queue->count / (double)at_first);
        }
        if (kecm_degree_of(&network->graph, v) >= network->k) {
            ok = kecm_follow_trails(&search, v);
        }
        if (ok && effort == KECM_THOROUGH) {
            ok = kick(workspace, &search, v);
        }
        ok = ok && kecm_search_queue_steps(workspace, savepoint) &&
             kecm_count_work(&network->host, 1);
    }
    return ok;
}

bool kecm_polish_proposals(kecm_workspace *workspace, size_t savepoint) {
    return kecm_search_begin(workspace, KECM_PROPOSALS) &&
           kecm_search_queue_steps(workspace, savepoint) && kecm_search_run(workspace, KECM_QUICK);
}
