#include "exchanges/local_repair.h"

#include "base/progress.h"
#include "base/tuning.h"
#include "exchanges/augmenting_links.h"
#include "exchanges/unused_offers.h"

enum {
    /* What testing an offer is expected to cost, in arcs for each path. */
    TEST_WORK = KECM_THRESHOLD(32, 1),
    /*
     * Arcs that may be spent on terminals however small the graph. Buying the cheapest path for two
     * terminals gives a cheaper repair than the pass, which takes each needed offer in turn.
     */
    LEAST_ALLOWANCE = KECM_THRESHOLD(4096, 0),
    /* A pass waits for each cache miss, so one of its arcs takes as long as this many in a flow. */
    PASS_WORK = KECM_THRESHOLD(3, 1),
    /* Passes over the graph that the tests may add up to. A plan of the whole takes as many. */
    MOST_PASSES = KECM_THRESHOLD(8, 4)
};

/* What a marked vertex is. */
enum {
    TERMINAL,
    MERGED, /* it has k paths to a terminal, which stands for it */
    ASIDE,
    MARK_VALUES
};

typedef struct repair {
    kecm_workspace *workspace;
    kecm_network *network;
    const kecm_backlog *backlog;
    kecm_rules rules;
    kecm_marks *marks;
    kecm_id_list *terminals; /* a stack, in which some have since been merged or set aside */
    kecm_ranking *offers;    /* to test, by cost */
    size_t waiting;          /* the first so many lost pairs have their turn later */
    bool met_weak_cut;

    uint64_t work_at_start; /* of all searches */
    uint64_t pass_work;     /* what one pass over the graph would take */
} repair;

static uint64_t work_so_far(const repair *r) {
    return r->network->flow.residual.work - r->work_at_start;
}

static uint64_t test_work(const repair *r) {
    return (uint64_t)TEST_WORK * r->network->k * r->offers->count;
}

/* Whether going on, and testing the listed offers, would take longer than one pass. */
static bool is_pass_due(const repair *r) {
    return work_so_far(r) + test_work(r) > LEAST_ALLOWANCE + r->pass_work;
}

static bool is_terminal(const repair *r, kecm_vertex v) {
    return kecm_marked(r->marks, v) && kecm_mark_value(r->marks, v) == TERMINAL;
}

static bool is_aside(const repair *r, kecm_vertex v) {
    return kecm_marked(r->marks, v) && kecm_mark_value(r->marks, v) == ASIDE;
}

static bool add_terminal(const repair *r, kecm_vertex v) {
    if (kecm_marked(r->marks, v)) {
        return true;
    }
    kecm_mark(r->marks, v, TERMINAL);
    return kecm_push_id(&r->network->host, r->terminals, v);
}

static bool list_offers_at(const repair *r, kecm_vertex v) {
    const kecm_offers *offers = &r->network->offers;
    bool ok = true;
    for (uint32_t id = kecm_offers_first(offers, v); ok && id != KECM_NONE;
         id = kecm_offers_next(offers, id, v)) {
        if (!is_aside(r, kecm_offer_partner(offers, id, v))) {
            ok = kecm_rank_if_unused(r->network, id, r->offers);
        }
    }
    return ok;
}

/*
 * Lists the side's offers for a test, and makes its neighbours terminals. A lost pair that waits
 * for its turn counts as an edge, so if one end is set aside, the other is a neighbour too.
 */
static bool set_aside(repair *r, const kecm_id_list *side) {
    kecm_residual_add_work(&r->network->flow.residual, r->waiting + side->count);
    bool ok = kecm_count_work(&r->network->host, 1);
    for (size_t i = 0; ok && i < side->count; i++) {
        if (!is_aside(r, side->items[i])) {
            ok = list_offers_at(r, side->items[i]);
        }
        kecm_mark(r->marks, side->items[i], ASIDE);
    }
    for (size_t i = 0; ok && i < side->count; i++) {
        const kecm_arcs arcs = kecm_arcs_of(&r->network->graph, side->items[i]);
        for (uint32_t slot = 0; ok && slot < arcs.count; slot++) {
            ok = add_terminal(r, kecm_arc_head(arcs.at[slot]));
        }
    }
    for (size_t i = 0; ok && i < r->waiting; i++) {
        const kecm_edge pair = r->backlog->lost_pairs.items[i];
        if (is_aside(r, pair.u) || is_aside(r, pair.v)) {
            ok = add_terminal(r, pair.u) && add_terminal(r, pair.v);
        }
    }
    return ok;
}

/* Takes the latest from the stack that is still a terminal, or KECM_NO_VERTEX. */
static kecm_vertex pop_terminal(const repair *r) {
    while (r->terminals->count > 0) {
        const kecm_vertex v = r->terminals->items[--r->terminals->count];
        if (is_terminal(r, v)) {
            return v;
        }
    }
    return KECM_NO_VERTEX;
}

/* The edge by which the flow leaves a side that was just set aside, from the inside; or a loop. */
static kecm_edge find_way_on(const repair *r, const kecm_id_list *side, kecm_side end) {
    const kecm_arc_states carries_flow = r->network->flow.residual.full[end];
    for (size_t i = side->count; i-- > 0;) {
        const kecm_arcs arcs = kecm_arcs_of(&r->network->graph, side->items[i]);
        for (uint32_t slot = 0; slot < arcs.count; slot++) {
            const kecm_vertex head = kecm_arc_head(arcs.at[slot]);
            if (kecm_arc_is(arcs.at[slot], carries_flow) && !is_aside(r, head)) {
                return (kecm_edge){side->items[i], head};
            }
        }
    }
    return (kecm_edge){0, 0};
}

static bool has_unused_offer(const kecm_network *network, const kecm_id_list *side) {
    const kecm_offers *offers = &network->offers;
    for (size_t i = 0; i < side->count; i++) {
        for (uint32_t id = kecm_offers_first(offers, side->items[i]); id != KECM_NONE;
             id = kecm_offers_next(offers, id, side->items[i])) {
            if (!offers->entries[id].state.is_in_use) {
                return true;
            }
        }
    }
    return false;
}

/*
 * A broken ring is a chain of bridges, and a new flow for each would go all the way round. So this
 * keeps one flow, and steps its end over each bridge as the piece behind it is set aside. It stops
 * as soon as offers can give the two ends a second path, which the caller then buys.
 */
static bool set_chain_aside(repair *r, kecm_edge pair) {
    kecm_flow *flow = &r->network->flow;
    kecm_path_plan *plan = &r->workspace->plan;
    uint32_t paths = kecm_flow_push(flow, pair.u, pair.v, 2, KECM_NO_BUDGET);
    bool ok = true;
    while (paths == 1 && !is_pass_due(r)) {
        plan->links.count = 0;
        ok = kecm_flow_list_closed(flow, &plan->cut_side);
        if (ok && has_unused_offer(r->network, &plan->cut_side)) {
            ok = kecm_cheapest_links(&r->workspace->cheapest, flow, &r->network->offers, &r->rules,
                                     KECM_NO_BUDGET, plan);
        }
        if (!ok || kecm_has_plan(r->workspace)) {
            break;
        }
        const kecm_side end =
            plan->cut_side.items[0] == flow->source ? KECM_SOURCE_SIDE : KECM_SINK_SIDE;
        ok = set_aside(r, &plan->cut_side);
        const kecm_edge bridge = find_way_on(r, &plan->cut_side, end);
        if (!ok || bridge.u == bridge.v) {
            break;
        }
        paths = kecm_flow_step_over(flow, end, bridge);
    }
    kecm_flow_end(flow);
    /* The flow counts only up to 2, so only for k = 2 can it show that its ends are done. */
    if (paths == r->network->k && is_terminal(r, flow->sink) && flow->source != flow->sink) {
        kecm_mark(r->marks, flow->source, MERGED);
    }
    return ok;
}

static bool merge_or_set_aside(repair *r, kecm_edge pair) {
    uint32_t paths = 0;
    if (!kecm_connect_pair(r->workspace, &r->rules, pair, r->network->k, &paths)) {
        return false;
    }
    if (paths == r->network->k) {
        kecm_mark(r->marks, pair.u, MERGED);
        return true;
    }
    r->met_weak_cut = true;
    const bool is_worth_stepping = paths == 1 && work_so_far(r) > LEAST_ALLOWANCE;
    return is_worth_stepping ? set_chain_aside(r, pair)
                             : set_aside(r, &r->workspace->plan.cut_side);
}

/* Works the terminals down to one, unless the pass falls due first. test_offers() does the rest. */
static bool repair_loss(repair *r, kecm_edge lost) {
    r->terminals->count = 0;
    bool ok = add_terminal(r, lost.u) && add_terminal(r, lost.v);
    while (ok && !is_pass_due(r)) {
        const kecm_vertex u = pop_terminal(r);
        const kecm_vertex v = pop_terminal(r);
        if (v == KECM_NO_VERTEX) {
            break;
        }
        r->terminals->items[r->terminals->count++] = v;
        r->terminals->items[r->terminals->count++] = u;
        ok = merge_or_set_aside(r, (kecm_edge){u, v});
    }
    kecm_marks_clear(r->marks, MARK_VALUES);
    return ok;
}

static bool is_verified(const kecm_network *network, kecm_vertex v) {
    return network->tracker.verified.positions[v] == KECM_VERIFIED;
}

/*
 * Where nothing has been lost, k paths to the verified set are as good as k paths to the link's
 * verified end. A large set is close by, however far that end is, so the flow is short.
 */
static bool test_if_spare(const repair *r, kecm_edge link, bool *spare) {
    kecm_network *network = r->network;
    const kecm_tracker *tracker = &network->tracker;
    const uint32_t k = network->k;
    if (kecm_lesser_degree(&network->graph, link.u, link.v) < k) {
        *spare = false;
        return true;
    }
    if (tracker->unchecked_pairs.count + r->backlog->lost_pairs.count == 0 &&
        tracker->verified.size > tracker->verified.unverified_count &&
        (is_verified(network, link.u) || is_verified(network, link.v))) {
        const kecm_vertex v = is_verified(network, link.u) ? link.v : link.u;
        const kecm_sinks sinks = {.labels = tracker->verified.positions, .label = KECM_VERIFIED};
        *spare = is_verified(network, v) ||
                 kecm_count_paths_towards(&network->flow, v, &sinks, k, KECM_NO_BUDGET) == k;
        return true;
    }
    const uint32_t paths = kecm_count_paths(&network->flow, link.u, link.v, k);
    *spare = paths == k;
    return kecm_workspace_note_flow(r->workspace, link, paths, k);
}

/* Takes each listed offer that is needed when its turn comes, cheapest first. */
static bool test_offers(repair *r, bool *gave_up) {
    *gave_up = r->offers->count > kecm_network_few_changes(r->network);
    if (*gave_up) {
        return true;
    }
    bool ok = kecm_sort(&r->network->host, r->offers);
    for (size_t i = 0; ok && i < r->offers->count && !*gave_up; i++) {
        const uint32_t offer = r->offers->items[i].id;
        bool spare = !kecm_is_unused(r->network, offer);
        bool is_taken = false;
        if (!spare) {
            ok = test_if_spare(r, kecm_offer_link(&r->network->offers, offer), &spare);
        }
        if (ok && !spare) {
            ok = kecm_take_needed_offer(r->workspace, offer, &is_taken);
        }
        ok = ok && kecm_count_work(&r->network->host, 1);
        *gave_up = work_so_far(r) > LEAST_ALLOWANCE + MOST_PASSES * r->pass_work;
    }
    return ok;
}

bool kecm_repair_locally(kecm_workspace *workspace, const kecm_backlog *backlog,
                         kecm_local_outcome *outcome) {
    kecm_network *network = workspace->network;
    const kecm_adjacency *graph = &network->graph;
    kecm_scratch *scratch = kecm_borrow_scratch(workspace);
    repair r = {.workspace = workspace,
                .network = network,
                .backlog = backlog,
                .rules = network->rules,
                .marks = &scratch->marks,
                .terminals = &scratch->vertices,
                .offers = &scratch->ranking,
                .waiting = backlog->lost_pairs.count,
                .work_at_start = network->flow.residual.work,
                .pass_work = PASS_WORK *
                             (2 * graph->edge_count + graph->live_count + network->offers.count)};
    r.rules.offers_only = true;
    bool ok = kecm_marks_fit(r.marks, &network->host, graph->vertex_count) &&
              kecm_rank_backlog(workspace, backlog, r.offers);
    while (ok && r.waiting > 0 && !is_pass_due(&r)) {
        ok = repair_loss(&r, backlog->lost_pairs.items[--r.waiting]);
    }
    outcome->losses_are_mended = !r.met_weak_cut && !is_pass_due(&r);
    if (ok && is_pass_due(&r)) {
        r.offers->count = 0;
        ok = kecm_rank_needed_offers(network, r.offers);
    }
    ok = ok && test_offers(&r, &outcome->gave_up);
    kecm_unflag_refused(workspace);
    return kecm_return_scratch(scratch, ok);
}
