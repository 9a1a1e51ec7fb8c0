#include "flows/dinic.h"

#include "base/tuning.h"

enum {
    /* A path of more edges costs more to find again than to store. */
    LONG_PATH = KECM_THRESHOLD(128, 3),
    /* Arcs for each path in a flow's first turn: enough for a short way round. */
    FIRST_BUDGET = KECM_THRESHOLD(48, 4),
    /* Each round starts afresh, so the earlier ones add a third. */
    BUDGET_GROWTH = 4,
    /* The stored circulation helps only if it passes through the nearest few vertices. */
    NEARBY = 32,
    /* Each flow that starts from the circulation first balances every gap, so they must be few. */
    MOST_GAPS = 8
};

void kecm_flow_init(kecm_flow *flow, kecm_adjacency *graph) {
    *flow = (kecm_flow){.residual = {.graph = graph}, .phase = {.residual = &flow->residual}};
    kecm_residual_start_from(&flow->residual, 0);
}

bool kecm_flow_fit(kecm_flow *flow, uint32_t vertex_count) {
    const kecm_adjacency *graph = flow->residual.graph;
    const uint32_t most_paths = 2 * graph->wanted_degree + 1;
    return kecm_residual_fit(&flow->residual, vertex_count) &&
           kecm_phase_fit(&flow->phase, vertex_count, most_paths) &&
           KECM_RESERVE(graph->host, flow->filled, most_paths) && kecm_flow_reserve_gaps(flow, 0);
}

bool kecm_flow_reserve_gaps(kecm_flow *flow, size_t count) {
    return KECM_RESERVE(flow->residual.graph->host, flow->gaps.items,
                        (uint64_t)flow->gaps.count + count + 1);
}

/* Fills an edge from source to sink, which a phase does not look at. Returns the units sent. */
static uint32_t fill_direct_edge(kecm_flow *flow, uint32_t wanted) {
    const kecm_adjacency *graph = flow->residual.graph;
    const uint32_t slot = kecm_adjacency_find(graph, flow->source, flow->sink);
    uint32_t sent = 0;
    while (slot != KECM_NONE && sent < wanted &&
           !kecm_arc_is(kecm_arcs_of(graph, flow->source).at[slot],
                        flow->residual.full[KECM_SOURCE_SIDE])) {
        kecm_residual_send(&flow->residual, flow->source, flow->sink);
        sent++;
    }
    return sent;
}

uint32_t kecm_flow_push(kecm_flow *flow, kecm_vertex source, kecm_vertex sink, uint32_t wanted,
                        uint64_t budget) {
    kecm_phase *phase = &flow->phase;
    flow->source = source;
    flow->sink = sink;
    flow->work = 0;
    flow->went_far = false;
    uint32_t found = fill_direct_edge(flow, wanted);
    while (found < wanted) {
        kecm_phase_augment(phase);
        kecm_phase_between(phase, source, sink, wanted - found,
                           flow->work < budget ? budget - flow->work : 0);

        if (phase->meeting_count == 0) {
            break;
        }
        found += phase->meeting_count;
        flow->work += phase->work;
        if (phase->work > LONG_PATH && 2 * kecm_phase_depth(phase) > LONG_PATH) {
            flow->went_far = true;
        }
    }
    return found;
}

/* With its flow turned round, the edge is full for whoever comes back to it. */
uint32_t kecm_flow_step_over(kecm_flow *flow, kecm_side side, kecm_edge bridge) {
    const bool at_source = side == KECM_SOURCE_SIDE;
    const kecm_edge against = at_source ? (kecm_edge){bridge.v, bridge.u} : bridge;
    kecm_residual_send(&flow->residual, against.u, against.v);
    kecm_residual_send(&flow->residual, against.u, against.v);
    *(at_source ? &flow->source : &flow->sink) = bridge.v;
    return flow->source == flow->sink
               ? 2
               : 1 + kecm_flow_push(flow, flow->source, flow->sink, 1, KECM_NO_BUDGET);
}

static bool is_on_circulation(const kecm_flow *flow, kecm_vertex v) {
    const kecm_arcs arcs = kecm_arcs_of(flow->residual.graph, v);
    for (uint32_t slot = 0; slot < kecm_min(arcs.count, NEARBY); slot++) {
        if (kecm_stored_flow(arcs.at[slot]) != 0) {
            return true;
        }
    }
    return false;
}

static bool is_near_circulation(kecm_flow *flow, kecm_vertex v) {
    if (is_on_circulation(flow, v)) {
        return true;
    }
    kecm_vertex nearby[NEARBY];
    const uint32_t count = kecm_residual_reach(&flow->residual, v, 0, nearby, NEARBY);
    uint32_t i = 1;
    while (i < count && !is_on_circulation(flow, nearby[i])) {
        i++;
    }
    return i < count;
}

static bool send_one(kecm_flow *flow, kecm_vertex from, kecm_vertex to, uint64_t budget) {
    const bool sent = from == to || kecm_flow_push(flow, from, to, 1, budget) == 1;
    kecm_flow_complete(flow);
    return sent;
}

/*
 * The cycles through neighbouring gaps may have to be joined up in another order than before. A
 * head that is the tail itself costs nothing, so the first round looks only for that.
 */
bool kecm_flow_detour(kecm_flow *flow, kecm_edge *gaps, size_t count, uint64_t budget) {
    for (uint32_t round = 0; round < 2; round++) {
        for (size_t i = 0; i < count && i < MOST_GAPS; i++) {
            const kecm_vertex head = gaps[i].v;
            if (round == 0 ? head == gaps[0].u : send_one(flow, gaps[0].u, head, budget)) {
                gaps[i].v = gaps[0].v;
                gaps[0].v = head;
                return true;
            }
        }
    }
    return false;
}

/* Lists the gaps in the present sense. Two that meet, as at a failed site, count as one. */
static size_t list_gaps(const kecm_flow *flow, kecm_edge gaps[MOST_GAPS]) {
    const int32_t sense = flow->residual.sense;
    size_t count = 0;
    for (size_t i = 0; sense != 0 && i < flow->gaps.count; i++) {
        const kecm_edge stored = flow->gaps.items[i];
        kecm_edge gap = sense > 0 ? stored : (kecm_edge){stored.v, stored.u};
        for (size_t j = count; j-- > 0;) {
            if (gaps[j].v == gap.u || gaps[j].u == gap.v) {
                gap = gaps[j].v == gap.u ? (kecm_edge){gaps[j].u, gap.v}
                                         : (kecm_edge){gap.u, gaps[j].v};
                gaps[j] = gaps[--count];
            }
        }
        gaps[count++] = gap;
    }
    return count;
}

/*
 * Turns the stored circulation into a valid flow from u to v, and adds its value to `value`.
 * Returns false if the budget does not allow that.
 *
 * A gap from a to b has broken a cycle. What is left is a unit of flow from b, the long way round,
 * to a. So b sends a unit that it never receives, and a receives one that it never sends on. There
 * are two cures, both by short searches. If u can feed b, and a can pass its unit to v, the long
 * way has become a path from u to v without being walked. Otherwise a detour from a to b closes the
 * cycle again, which adds nothing to the value.
 */
static bool balance_gaps(kecm_flow *flow, kecm_edge ends, uint32_t limit, uint64_t budget,
                         uint32_t *value) {
    kecm_edge gaps[MOST_GAPS];
    const size_t count = list_gaps(flow, gaps);
    for (size_t i = 0; i < count; i++) {
        const kecm_vertex a = gaps[i].u;
        const kecm_vertex b = gaps[i].v;
        const bool runs_backwards = a == ends.u || b == ends.v; /* the detour is the better cure */
        if (*value < limit && !runs_backwards && send_one(flow, ends.u, b, budget)) {
            if (send_one(flow, a, ends.v, budget)) {
                ++*value;
                continue;
            }
            gaps[i].v = ends.u; /* the long way now starts at u, so the detour must end there */
        }
        if (!kecm_flow_detour(flow, gaps + i, count - i, budget)) {
            return false;
        }
    }
    return true;
}

/*
 * The stored circulation may shorten the search in one sense, or only be in the way. So each round
 * tries the flow without it, with it and against it, and the next round has a larger budget.
 */
static uint32_t flow_in_turns(kecm_flow *flow, kecm_edge ends, uint32_t limit, uint64_t most) {
    static const int32_t SENSES[3] = {0, 1, -1};
    for (uint64_t budget = (uint64_t)FIRST_BUDGET * limit;; budget *= BUDGET_GROWTH) {
        for (uint32_t turn = 0; turn < 3; turn++) {
            uint32_t paths = 0;
            kecm_residual_start_from(&flow->residual, SENSES[turn]);
            if (balance_gaps(flow, ends, limit, budget, &paths)) {
                paths += kecm_flow_push(flow, ends.u, ends.v, limit - paths, budget);
                if (paths == limit || flow->phase.closed) {
                    return paths;
                }
            }
            kecm_flow_end(flow);
        }
        if (budget >= most / 2) {
            flow->phase.closed = false;
            return 0;
        }
    }
}

uint32_t kecm_flow_within(kecm_flow *flow, kecm_vertex u, kecm_vertex v, uint32_t limit,
                          uint64_t budget) {
    return flow->residual.stored_arcs > 0 && limit > 0 && flow->gaps.count <= MOST_GAPS &&
                   is_near_circulation(flow, u)
               ? flow_in_turns(flow, (kecm_edge){u, v}, limit, budget)
               : kecm_flow_push(flow, u, v, limit, budget);
}

uint32_t kecm_flow_between(kecm_flow *flow, kecm_vertex u, kecm_vertex v, uint32_t limit) {
    return kecm_flow_within(flow, u, v, limit, KECM_NO_BUDGET);
}

uint32_t kecm_count_paths(kecm_flow *flow, kecm_vertex u, kecm_vertex v, uint32_t limit) {
    const uint32_t paths = kecm_flow_between(flow, u, v, limit);
    kecm_flow_end(flow);
    return paths;
}

uint32_t kecm_count_paths_towards(kecm_flow *flow, kecm_vertex source, const kecm_sinks *sinks,
                                  uint32_t limit, uint64_t budget) {
    kecm_phase *phase = &flow->phase;
    uint32_t found = 0;
    flow->work = 0;
    while (found < limit && flow->work < budget) {
        kecm_phase_augment(phase);
        kecm_phase_towards(phase, source, sinks, limit - found, budget - flow->work);
        flow->work += phase->work;
        if (phase->meeting_count == 0) {
            break;
        }
        for (uint32_t i = 0; i < phase->meeting_count; i++) {
            flow->filled[found++] = phase->meetings[i].head;
        }
    }
    for (uint32_t i = 0; sinks->room != NULL && i < found; i++) {
        sinks->room[flow->filled[i]]++;
    }
    kecm_flow_end(flow);
    return found;
}

bool kecm_flow_list_closed(const kecm_flow *flow, kecm_id_list *list) {
    if (!KECM_RESERVE(flow->residual.graph->host, list->items, kecm_closed_count(flow))) {
        return false;
    }
    list->count = kecm_closed_count(flow);
    for (uint32_t i = 0; i < list->count; i++) {
        list->items[i] = kecm_closed_vertex(flow, i);
    }
    return true;
}

/* Follows one unit from source to sink, taking it off the flow and cutting out any loops. */
static bool trace(kecm_flow *flow, kecm_id_list *vertices) {
    kecm_residual *residual = &flow->residual;
    uint8_t *on_path = residual->tags;
    const size_t first = vertices->count;
    bool traced = true;
    for (kecm_vertex at = flow->source;;) {
        while (on_path[at] != 0) {
            on_path[vertices->items[--vertices->count]] = 0;
        }
        traced = kecm_push_id(residual->graph->host, vertices, at);
        on_path[at] = traced;
        if (!traced || at == flow->sink) {
            break;
        }
        at = kecm_residual_take_step(residual, at);
    }
    for (size_t i = first; i < vertices->count; i++) {
        on_path[vertices->items[i]] = 0;
    }
    return traced;
}

bool kecm_find_paths(kecm_flow *flow, kecm_vertex u, kecm_vertex v, uint32_t k,
                     kecm_id_list *vertices) {
    const uint32_t paths = kecm_flow_push(flow, u, v, k, KECM_NO_BUDGET);
    kecm_flow_complete(flow);
    bool traced = true;
    for (uint32_t path = 0; path < paths && traced; path++) {
        traced = trace(flow, vertices);
    }
    kecm_flow_end(flow);
    return traced;
}
