#include "cuts/local_cut.h"

#include "base/tuning.h"

enum {
    /*
     * The arcs that a search may look at, at first, for each path wanted. It is enough to get out
     * of a small clique. It must be 2 or more, to get past the full arcs of the source.
     */
    FIRST_BUDGET = KECM_THRESHOLD(24, 2),
    /* Each round repeats the one before, so a steep growth wastes less. */
    BUDGET_GROWTH = KECM_THRESHOLD(8, 2)
};

static bool make_room(kecm_multigraph *graph, uint64_t node_count, uint64_t arc_count) {
    return arc_count < KECM_NONE && KECM_RESERVE(graph->host, graph->nodes, node_count) &&
           KECM_RESERVE(graph->host, graph->arcs, arc_count) &&
           kecm_marks_fit(&graph->full, graph->host, (uint32_t)arc_count);
}

static uint32_t add_arc(kecm_multigraph *graph, uint32_t tail) {
    return graph->nodes[tail].first_arc + graph->nodes[tail].degree++;
}

static void pair_arcs(kecm_multigraph *graph, kecm_edge ends, uint32_t from_u, uint32_t from_v) {
    graph->arcs[from_u] = (kecm_twinned_arc){ends.v, from_v};
    graph->arcs[from_v] = (kecm_twinned_arc){ends.u, from_u};
}

uint32_t kecm_multigraph_add_node(kecm_multigraph *graph, uint32_t most_arcs, uint32_t strength) {
    assert(KECM_HAS_ROOM(graph->arcs, (uint64_t)graph->arc_count + most_arcs));
    graph->nodes[graph->node_count] = (kecm_node){graph->arc_count, 0, strength, KECM_NONE};
    graph->arc_count += most_arcs;
    return graph->node_count++;
}

void kecm_multigraph_add_edge(kecm_multigraph *graph, uint32_t u, uint32_t v) {
    pair_arcs(graph, (kecm_edge){u, v}, add_arc(graph, u), add_arc(graph, v));
}

/*
 * A quarter to spare is enough for the splits of most graphs, which then need no copy. No split
 * makes a component larger, so the queue never has to grow.
 */
bool kecm_multigraph_init(kecm_multigraph *graph, const kecm_host *host, uint32_t most_nodes,
                          size_t most_edges, uint32_t k) {
    graph->host = host;
    return make_room(graph, (uint64_t)most_nodes * 5 / 4, (uint64_t)most_edges * 5 / 2) &&
           KECM_RESERVE(host, graph->cut, k) && KECM_RESERVE(host, graph->queue, most_nodes);
}

bool kecm_multigraph_split(kecm_multigraph *graph, uint32_t size) {
    if (!make_room(graph, (uint64_t)graph->node_count + 2, graph->arc_count + 2 * (uint64_t)size)) {
        return false;
    }
    const uint32_t outside = kecm_multigraph_add_node(graph, size, size);
    const uint32_t inside = kecm_multigraph_add_node(graph, size, size);
    for (uint32_t i = 0; i < size; i++) {
        const kecm_twinned_arc out = graph->arcs[graph->cut[i]];
        const uint32_t tail = graph->arcs[out.twin].head;
        pair_arcs(graph, (kecm_edge){tail, outside}, graph->cut[i], add_arc(graph, outside));
        pair_arcs(graph, (kecm_edge){out.head, inside}, out.twin, add_arc(graph, inside));
    }
    return true;
}

/* A flow from one source, and its latest breadth-first search. */
typedef struct flow {
    kecm_multigraph *graph;
    uint32_t source;
    uint32_t wanted; /* paths, and also the strength that makes a node a sink */
    uint64_t budget; /* for each search */
    uint32_t to_sinks;
    uint32_t cut_short; /* paths that end where a search ran out of budget */

    uint32_t queued;
    uint64_t work;
} flow;

/* Sends a unit from the source, along the search's tree and then `arc`. */
static void send(const flow *f, uint32_t arc) {
    kecm_multigraph *graph = f->graph;
    for (;;) {
        const uint32_t twin = graph->arcs[arc].twin;
        if (kecm_marked(&graph->full, twin)) {
            kecm_unmark(&graph->full, twin);
        } else {
            kecm_mark(&graph->full, arc, 0);
        }
        const uint32_t tail = graph->arcs[twin].head;
        if (tail == f->source) {
            return;
        }
        arc = graph->nodes[tail].reached_by;
    }
}

static bool is_complete(const flow *f) {
    return f->to_sinks + f->cut_short == f->wanted;
}

/* Queues the new neighbours of a node, or sends a path if one of them is a sink. */
static void scan(flow *f, kecm_reached from) {
    kecm_multigraph *graph = f->graph;
    const kecm_node node = graph->nodes[from.node];
    const bool is_source = from.node == f->source;
    /* The budget can run out within the arcs of a hub. */
    const uint64_t left = f->budget - f->work;
    const uint32_t end = node.first_arc + (node.degree < left ? node.degree : (uint32_t)left);
    const kecm_marks full = graph->full;
    uint32_t queued = f->queued;
    uint32_t arc = node.first_arc;
    for (; arc < end; arc++) {
        const uint32_t head = graph->arcs[arc].head;
        kecm_node *next = &graph->nodes[head];
        if (next->reached_by != KECM_NONE || kecm_marked(&full, arc)) {
            continue;
        }
        if (next->strength < f->wanted) {
            next->reached_by = arc;
            graph->queue[queued++] = (kecm_reached){head, is_source ? arc : from.branch};
            continue;
        }
        send(f, arc);
        f->to_sinks++;
        if (!is_source || is_complete(f)) {
            break;
        }
    }
    f->queued = queued;
    f->work += arc - node.first_arc;
}

/*
 * Branches share no node, so one search can send a path along each. Returns whether it ran out of
 * nodes, and not of budget.
 */
static bool search(flow *f) {
    kecm_multigraph *graph = f->graph;
    graph->nodes[f->source].reached_by = 0;
    graph->queue[0] = (kecm_reached){f->source, KECM_NONE};
    f->queued = 1;
    f->work = 0;
    for (uint32_t i = 0; i < f->queued && f->work < f->budget && !is_complete(f); i++) {
        if (i == 0 || !kecm_marked(&graph->full, graph->queue[i].branch)) {
            scan(f, graph->queue[i]);
        }
    }
    graph->work += f->work;
    return f->work < f->budget;
}

/* Lists the arcs that leave the nodes of a search that closed, and returns how many. */
static uint32_t list_cut(const flow *f) {
    kecm_multigraph *graph = f->graph;
    uint32_t size = 0;
    for (uint32_t i = 0; i < f->queued; i++) {
        const kecm_node node = graph->nodes[graph->queue[i].node];
        for (uint32_t arc = node.first_arc; arc < node.first_arc + node.degree; arc++) {
            if (graph->nodes[graph->arcs[arc].head].reached_by == KECM_NONE) {
                assert(size < f->wanted);
                graph->cut[size++] = arc;
            }
        }
    }
    return size;
}

/* Returns the size of a cut that stopped the flow, or the paths wanted if none did. */
static uint32_t run(flow *f) {
    kecm_multigraph *graph = f->graph;
    kecm_marks_clear(&graph->full, 1);
    uint32_t bound = f->wanted;
    while (bound == f->wanted && !is_complete(f)) {
        const uint32_t before = f->to_sinks;
        const bool closed = search(f);
        if (f->to_sinks == before && closed) {
            bound = list_cut(f);
        } else if (f->to_sinks == before) {
            send(f, graph->nodes[graph->queue[f->queued - 1].node].reached_by);
            f->cut_short++;
        }
        for (uint32_t i = 0; i < f->queued; i++) {
            graph->nodes[graph->queue[i].node].reached_by = KECM_NONE;
        }
    }
    return bound;
}

uint32_t kecm_local_cut(kecm_multigraph *graph, uint32_t v, uint32_t least, uint32_t most) {
    uint64_t budget = (uint64_t)FIRST_BUDGET * most;
    while (least < most) {
        flow f = {.graph = graph, .source = v, .wanted = most, .budget = budget};
        const uint32_t bound = run(&f);
        budget *= bound == most ? BUDGET_GROWTH : 1;
        most = bound;
        least = kecm_max(least, f.to_sinks);
    }
    return most;
}
