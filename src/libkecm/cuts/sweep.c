#include "cuts/sweep.h"

#include <string.h>

#include "base/tuning.h"

enum {
    /* A limit on work, in arcs for each vertex and path. Past it, random order is no dearer. */
    ALLOWANCE = KECM_THRESHOLD(64, 1),
    /* A path of more edges than this goes round a ring, and not round a few faces of a mesh. */
    LONG_PATH = KECM_THRESHOLD(32, 3)
};

/* Members are tagged, which keeps the searches off edges that already count as room. */
static uint8_t *members_of(const kecm_sweep *sweep) {
    return sweep->flow->residual.tags;
}

static const kecm_adjacency *graph_of(const kecm_sweep *sweep) {
    return sweep->flow->residual.graph;
}

/* No processor can predict whether v is new, so it is always written, and counted only if so. */
static inline void reach(kecm_sweep *sweep, kecm_vertex v, uint32_t room) {
    const uint32_t is_new = sweep->room[v] == KECM_NONE;
    sweep->room[v] += is_new + room;
    sweep->frontier[sweep->end] = v;
    sweep->end += is_new;
    sweep->unreached_count -= is_new;
}

/*
 * An edge gives its other end room for one path, and one more or less if it carries flow. That end
 * is never a member, or v would have needed no test.
 */
static void join(kecm_sweep *sweep, kecm_vertex v) {
    const kecm_arc_states out = sweep->flow->residual.full[KECM_SOURCE_SIDE];
    const kecm_arc_states in = sweep->flow->residual.full[KECM_SINK_SIDE];
    members_of(sweep)[v] = 1;
    const kecm_arcs arcs = kecm_arcs_of(graph_of(sweep), v);
    kecm_sweep local = *sweep; /* a copy stays in registers, as stores cannot alias it */
    for (uint32_t slot = 0; slot < arcs.count; slot++) {
        const kecm_arc arc = arcs.at[slot];
        const uint32_t room = 1U + kecm_arc_is(arc, out) - kecm_arc_is(arc, in);
        reach(&local, kecm_arc_head(arc), room);
    }
    sweep->end = local.end;
    sweep->unreached_count = local.unreached_count;
}

kecm_vertex kecm_thickest_vertex(const kecm_adjacency *graph) {
    kecm_vertex thickest = KECM_NO_VERTEX;
    uint32_t least_better = 0;
    for (kecm_vertex v = 0; v < graph->vertex_count; v++) {
        if (kecm_degree_of(graph, v) >= least_better && kecm_is_live(graph, v)) {
            thickest = v;
            least_better = kecm_degree_of(graph, v) + 1;
        }
    }
    return thickest;
}

kecm_sweep kecm_sweep_begin(kecm_flow *flow, uint32_t *room, kecm_vertex *frontier) {
    const kecm_adjacency *graph = flow->residual.graph;
    kecm_sweep sweep = {.flow = flow,
                        .unreached_count = graph->live_count,
                        .last_tested = kecm_thickest_vertex(graph)};
    sweep.room = memset(room, 0xFF, graph->vertex_count * sizeof *room);
    sweep.frontier = frontier;
    reach(&sweep, sweep.last_tested, 0);
    return sweep;
}

static inline bool needs_test(const kecm_sweep *sweep, kecm_vertex v) {
    return sweep->room[v] == KECM_NONE && kecm_is_live(graph_of(sweep), v);
}

/* Paths from v through one neighbour. Most vertices have enough of them. */
static uint32_t count_short_paths(const kecm_sweep *sweep, kecm_vertex v) {
    const kecm_arc_states full = sweep->flow->residual.full[KECM_SOURCE_SIDE];
    const kecm_arcs arcs = kecm_arcs_of(graph_of(sweep), v);
    uint32_t paths = 0;
    for (uint32_t slot = 0; slot < arcs.count; slot++) {
        paths += (uint32_t)kecm_has_room(sweep->room[kecm_arc_head(arcs.at[slot])]) &
                 (uint32_t)!kecm_arc_is(arcs.at[slot], full);
    }
    return paths;
}

/* Counts up to `wanted` paths from v to the vertices with room. */
static uint32_t count_paths(kecm_sweep *sweep, kecm_vertex v, uint32_t wanted) {
    kecm_flow *flow = sweep->flow;
    kecm_phase *phase = &flow->phase;
    const kecm_sinks sinks = {.room = sweep->room};
    uint32_t found = 0;
    do {
        kecm_phase_augment(phase);
        kecm_phase_towards(phase, v, &sinks, wanted - found, KECM_NO_BUDGET);
        sweep->work += phase->work;
        sweep->went_far |= kecm_phase_depth(phase) > LONG_PATH;
        for (uint32_t i = 0; i < phase->meeting_count; i++) {
            flow->filled[found++] = phase->meetings[i].head;
        }
    } while (found < wanted && phase->meeting_count > 0);
    if (sweep->went_far) {
        kecm_flow_complete(flow);
        return found;
    }
    for (uint32_t i = 0; i < found; i++) {
        sweep->room[flow->filled[i]]++;
    }
    kecm_flow_end(flow);
    return found;
}

/* Returns the paths from v, up to k, and takes it in if there are k. */
static uint32_t test(kecm_sweep *sweep, kecm_vertex v, uint32_t k) {
    reach(sweep, v, 0);
    sweep->last_tested = v;
    const uint32_t paths = count_short_paths(sweep, v) >= k ? k : count_paths(sweep, v, k);
    if (paths == k) {
        join(sweep, v);
    }
    return paths;
}

/* If the flows have been long after all, random vertices first bring the set nearer to v. */
static uint32_t test_in_turn(kecm_sweep *sweep, kecm_vertex v, uint32_t k) {
    const uint32_t n = graph_of(sweep)->vertex_count;
    uint32_t paths = k;
    while (paths == k && needs_test(sweep, v)) {
        const kecm_vertex drawn =
            sweep->work > (uint64_t)ALLOWANCE * n * k ? kecm_random_below(&sweep->random, n) : v;
        paths = test(sweep, needs_test(sweep, drawn) ? drawn : v, k);
    }
    return paths;
}

static uint32_t test_neighbors(kecm_sweep *sweep, kecm_vertex v, uint32_t k) {
    const kecm_arcs arcs = kecm_arcs_of(graph_of(sweep), v);
    for (uint32_t slot = 0; slot < arcs.count; slot++) {
        const kecm_vertex head = kecm_arc_head(arcs.at[slot]);
        const uint32_t paths = needs_test(sweep, head) ? test_in_turn(sweep, head, k) : k;
        if (paths < k) {
            return paths;
        }
    }
    return k;
}

static uint32_t test_by_number(kecm_sweep *sweep, uint32_t k) {
    const uint32_t paths = test_in_turn(sweep, sweep->next_by_number, k);
    sweep->next_by_number += paths == k;
    return paths;
}

static kecm_vertex take_from_frontier(kecm_sweep *sweep) {
    return sweep->frontier[sweep->went_far ? --sweep->end : sweep->first++];
}

/* When fewer vertices are unreached than are on the frontier, they are taken by number instead. */
static bool follows_frontier(const kecm_sweep *sweep) {
    const uint32_t size = sweep->end - sweep->first;
    return size > 0 && (size <= sweep->unreached_count || sweep->went_far);
}

uint32_t kecm_sweep_run(kecm_sweep *sweep, uint32_t k) {
    if (members_of(sweep)[sweep->last_tested] == 0) {
        join(sweep, sweep->last_tested);
    }
    uint32_t paths = k;
    while (paths == k && sweep->next_by_number < graph_of(sweep)->vertex_count) {
        paths = follows_frontier(sweep) ? test_neighbors(sweep, take_from_frontier(sweep), k)
                                        : test_by_number(sweep, k);
    }
    return paths;
}

void kecm_sweep_end(const kecm_sweep *sweep) {
    uint8_t *members = members_of(sweep);
    const uint32_t n = graph_of(sweep)->vertex_count;
    for (kecm_vertex v = 0; v < n; v++) {
        sweep->room[v] = members[v];
    }
    memset(members, 0, n);
    kecm_flow_end(sweep->flow);
}
