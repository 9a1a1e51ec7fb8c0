#include "flows/residual_search.h"

enum {
    /* Each search of a larger neighbourhood starts afresh, so the earlier ones add a third. */
    GROWTH = 4
};

typedef struct query {
    kecm_fewest *scratch;
    kecm_residual *residual;
    const kecm_adjacency *graph;
    const kecm_rules *rules;
    kecm_path_plan *plan;
    kecm_vertex ends[2];
} query;

static bool list_reach(const query *q, kecm_id_list *list, kecm_vertex start,
                       kecm_arc_states barred, uint32_t limit) {
    if (!KECM_RESERVE(q->graph->host, list->items, kecm_min(limit, q->graph->vertex_count))) {
        return false;
    }
    list->count = kecm_residual_reach(q->residual, start, barred, list->items, limit);
    return true;
}

static bool add_link(const query *q, kecm_vertex u, kecm_vertex v) {
    return kecm_push_edge(q->graph->host, &q->plan->links, kecm_ordered(u, v));
}

static bool is_planned(const query *q) {
    return q->plan->links.count > 0;
}

/* The first of the lowest degree below `bound` that `v` may link to, or KECM_NO_VERTEX. */
static kecm_vertex lightest_partner(const query *q, kecm_vertex v, const kecm_id_list *among,
                                    uint32_t bound) {
    kecm_vertex best = KECM_NO_VERTEX;
    for (size_t i = 0; i < among->count; i++) {
        const uint32_t degree = kecm_degree_of(q->graph, among->items[i]);
        if (degree < bound && kecm_may_add(q->rules, v, among->items[i])) {
            best = among->items[i];
            bound = degree;
        }
    }
    return best;
}

static bool try_one_link(const query *q) {
    const kecm_id_list *sides = q->scratch->sides;
    kecm_edge best = {KECM_NO_VERTEX, KECM_NO_VERTEX};
    uint32_t least_sum = UINT32_MAX;
    for (size_t i = 0; i < sides[0].count; i++) {
        const kecm_vertex u = sides[0].items[i];
        const uint32_t degree = kecm_degree_of(q->graph, u);
        const kecm_vertex v = degree < least_sum
                                  ? lightest_partner(q, u, &sides[1], least_sum - degree)
                                  : KECM_NO_VERTEX;
        if (v != KECM_NO_VERTEX) {
            best = (kecm_edge){u, v};
            least_sum = degree + kecm_degree_of(q->graph, v);
        }
    }
    return best.u != KECM_NO_VERTEX ? add_link(q, best.u, best.v) : true;
}

/*
 * In a graph that was k-connected, the first k+1 vertices of each side hold an absent pair. If this
 * finds no link, it has listed both sides in full.
 */
static bool seek_one_link(const query *q) {
    kecm_id_list *sides = q->scratch->sides;
    for (uint32_t limit = q->graph->wanted_degree + 4;; limit *= GROWTH) {
        if (!list_reach(q, &sides[0], q->ends[0], q->residual->full[0], limit) ||
            !list_reach(q, &sides[1], q->ends[1], q->residual->full[1], limit) ||
            !try_one_link(q)) {
            return false;
        }
        if (is_planned(q) || (sides[0].count < limit && sides[1].count < limit)) {
            return true;
        }
    }
}

static bool try_two_links(const query *q, const kecm_id_list sides[2], kecm_vertex centre,
                          uint32_t limit) {
    kecm_id_list *nearby = &q->scratch->nearby;
    if (!list_reach(q, nearby, centre, 0, limit)) {
        return false;
    }
    kecm_vertex path[3] = {0};
    uint32_t least_degree = UINT32_MAX;
    for (size_t i = 0; i < nearby->count; i++) {
        const kecm_vertex middle = nearby->items[i];
        if (kecm_degree_of(q->graph, middle) >= least_degree) {
            continue;
        }
        const kecm_vertex from = lightest_partner(q, middle, &sides[0], UINT32_MAX);
        const kecm_vertex to =
            from != KECM_NO_VERTEX ? lightest_partner(q, middle, &sides[1], UINT32_MAX) : from;
        if (to != KECM_NO_VERTEX) {
            path[0] = from;
            path[1] = middle;
            path[2] = to;
            least_degree = kecm_degree_of(q->graph, middle);
        }
    }
    if (least_degree == UINT32_MAX) {
        return true;
    }
    return add_link(q, path[0], path[1]) && add_link(q, path[1], path[2]);
}

/* Enough to get past the neighbours of both ends and still have a choice. */
static uint32_t neighborhood_size(const query *q) {
    return 2 * q->graph->wanted_degree + 6;
}

static bool seek_two_links(const query *q) {
    for (uint32_t limit = neighborhood_size(q);; limit *= GROWTH) {
        if (!try_two_links(q, q->scratch->sides, q->ends[0], limit)) {
            return false;
        }
        if (is_planned(q) || q->scratch->nearby.count < limit) {
            return true;
        }
    }
}

/* For ends that are cut off from the rest, a vertex anywhere will usually do. */
static bool guess_two_links(const query *q) {
    uint64_t state = (uint64_t)q->ends[0] << 32U | q->ends[1];
    const kecm_vertex guess = kecm_random_below(&state, q->graph->vertex_count);
    if (!kecm_is_live(q->graph, guess)) {
        return true;
    }
    return try_two_links(q, q->scratch->sides, guess, neighborhood_size(q));
}

/* A breadth-first search over absent pairs, in which each step spreads freely over the flow. */
typedef struct flooding {
    kecm_id_list *found;
    kecm_edge *last_links; /* for each vertex found: the last link on the way, as (from, to) */
    kecm_id_list unfound;
    kecm_arc_states barred;
} flooding;

static void flood(const query *q, const flooding *state, kecm_edge link) {
    kecm_id_list *found = state->found;
    size_t next = found->count;
    found->items[found->count++] = link.v;
    state->last_links[link.v] = link;
    for (; next < found->count; next++) {
        const kecm_arcs arcs = kecm_arcs_of(q->graph, found->items[next]);
        for (uint32_t slot = 0; slot < arcs.count; slot++) {
            const kecm_vertex head = kecm_arc_head(arcs.at[slot]);
            if (!kecm_arc_is(arcs.at[slot], state->barred) &&
                state->last_links[head].v == KECM_NO_VERTEX) {
                found->items[found->count++] = head;
                state->last_links[head] = link;
            }
        }
    }
}

/* Each pair looked at reaches a new vertex or is an edge, so this is linear but for the filter. */
static void step_from(const query *q, flooding *state, kecm_vertex from) {
    size_t kept = 0;
    for (size_t i = 0; i < state->unfound.count; i++) {
        const kecm_vertex to = state->unfound.items[i];
        if (state->last_links[to].v != KECM_NO_VERTEX) {
            continue;
        }
        if (kecm_may_add(q->rules, from, to)) {
            flood(q, state, (kecm_edge){from, to});
        } else {
            state->unfound.items[kept++] = to;
        }
    }
    state->unfound.count = kept;
}

static bool flood_to_goal(const query *q, flooding *state, kecm_vertex start, kecm_vertex goal) {
    for (kecm_vertex v = 0; v < q->graph->vertex_count; v++) {
        state->last_links[v].v = KECM_NO_VERTEX;
        if (kecm_is_live(q->graph, v)) {
            state->unfound.items[state->unfound.count++] = v;
        }
    }
    state->found->count = 0;
    flood(q, state, (kecm_edge){KECM_NO_VERTEX, start});
    for (size_t i = 0; state->last_links[goal].v == KECM_NO_VERTEX; i++) {
        if (i == state->found->count) {
            return true;
        }
        step_from(q, state, state->found->items[i]);
    }
    for (kecm_edge link = state->last_links[goal]; link.u != KECM_NO_VERTEX;
         link = state->last_links[link.u]) {
        if (!add_link(q, link.u, link.v)) {
            return false;
        }
    }
    return true;
}

/* Starts from the smaller side, which is the likelier to have no allowed link out of it. */
static bool seek_any_links(const query *q) {
    const kecm_host *host = q->graph->host;
    const uint32_t n = q->graph->vertex_count;
    const uint32_t side = q->scratch->sides[1].count < q->scratch->sides[0].count;
    flooding state = {.found = &q->plan->cut_side, .barred = q->residual->full[side]};
    const bool ok = KECM_RESERVE(host, state.found->items, n) &&
                    KECM_RESERVE(host, state.last_links, n) &&
                    KECM_RESERVE(host, state.unfound.items, n) &&
                    flood_to_goal(q, &state, q->ends[side], q->ends[1 - side]);
    kecm_release(host, state.last_links);
    kecm_release(host, state.unfound.items);
    return ok;
}

bool kecm_fewest_links(kecm_fewest *fewest, kecm_flow *flow, const kecm_rules *rules,
                       kecm_path_plan *plan) {
    const query q = {fewest, &flow->residual,           rules->graph, rules,
                     plan,   {flow->source, flow->sink}};
    static bool (*const SEARCHES[])(const query *) = {seek_one_link, seek_two_links,
                                                      guess_two_links, seek_any_links};
    bool ok = true;
    for (size_t i = 0; ok && !is_planned(&q) && i < sizeof SEARCHES / sizeof *SEARCHES; i++) {
        ok = SEARCHES[i](&q);
    }
    return ok;
}

bool kecm_fewest_detour(kecm_fewest *fewest, kecm_flow *flow, const kecm_rules *rules,
                        kecm_edge ends, kecm_path_plan *plan) {
    const query q = {fewest, &flow->residual, rules->graph, rules, plan, {ends.u, ends.v}};
    const kecm_id_list sides[2] = {{&ends.u, 1}, {&ends.v, 1}};
    return try_two_links(&q, sides, ends.u, neighborhood_size(&q));
}

bool kecm_fewest_shift(kecm_fewest *fewest, kecm_flow *flow, const kecm_rules *rules,
                       kecm_edge ends, kecm_path_plan *plan) {
    const query q = {fewest, &flow->residual, rules->graph, rules, plan, {ends.u, ends.v}};
    const uint32_t k = q.graph->wanted_degree;
    const uint32_t busier = kecm_degree_of(q.graph, ends.v) > kecm_degree_of(q.graph, ends.u);
    if (!list_reach(&q, &fewest->nearby, q.ends[busier], 0, k + 1)) {
        return false;
    }
    const kecm_vertex neighbor =
        lightest_partner(&q, q.ends[1 - busier], &fewest->nearby, UINT32_MAX);
    const bool same_side = neighbor != KECM_NO_VERTEX &&
                           kecm_flow_push(flow, q.ends[busier], neighbor, k, KECM_NO_BUDGET) == k;
    kecm_flow_end(flow);
    return same_side ? add_link(&q, neighbor, q.ends[1 - busier]) : true;
}
