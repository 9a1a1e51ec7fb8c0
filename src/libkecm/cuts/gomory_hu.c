#include "cuts/gomory_hu.h"

#include "base/lists.h"
#include "base/progress.h"
#include "base/tuning.h"

enum {
    /* With no bridge, every two nodes of a component have this many paths. */
    LEAST_PATHS = 2,
    /* The arcs that a node earns for flows in order, for each path: about what a mesh needs. */
    CREDIT = KECM_THRESHOLD(48, 1),
    /* They also earn one part in this many of the work in random order, which bounds the waste. */
    RANDOM_SHARE = 4
};

typedef struct solver {
    kecm_multigraph *graph;
    uint32_t k;
    uint32_t given_count; /* the nodes after these were made by splits */
    kecm_id_list roots;
    uint32_t *shuffled; /* the nodes that the random order has not come to */
    uint32_t shuffled_count;
} solver;

static bool make_root(solver *s, uint32_t v) {
    s->graph->nodes[v].strength = s->k;
    return kecm_push_id(s->graph->host, &s->roots, v);
}

static bool is_waiting(const solver *s, uint32_t v) {
    return s->graph->nodes[v].strength == 0;
}

static bool settle(solver *s, uint32_t v) {
    kecm_multigraph *graph = s->graph;
    const uint32_t most = kecm_min(graph->nodes[v].degree, s->k);
    graph->work = 0;
    const uint32_t paths = kecm_local_cut(graph, v, LEAST_PATHS, most);
    graph->nodes[v].strength = paths;
    bool ok = kecm_count_work(graph->host, graph->work);
    if (ok && paths < most) {
        ok = kecm_multigraph_split(graph, paths) && make_root(s, v);
    }
    return ok;
}

/* Some node must be waiting. */
static uint32_t draw_waiting(solver *s, uint64_t *state) {
    for (;;) {
        assert(s->shuffled_count > 0);
        uint32_t *drawn = &s->shuffled[kecm_random_below(state, s->shuffled_count)];
        const uint32_t v = *drawn;
        *drawn = s->shuffled[--s->shuffled_count];
        if (is_waiting(s, v)) {
            return v;
        }
    }
}

/* Takes the nodes in order while there is credit, and at random while there is none. */
static bool settle_all(solver *s) {
    const uint32_t n = s->given_count;
    for (s->shuffled_count = 0; s->shuffled_count < n; s->shuffled_count++) {
        s->shuffled[s->shuffled_count] = s->shuffled_count;
    }
    uint64_t state = 0;
    int64_t credit = s->graph->arc_count;
    bool ok = true;
    for (uint32_t v = 0; ok && v < n; v++) {
        credit += (int64_t)CREDIT * kecm_min(s->graph->nodes[v].degree, s->k);
        while (ok && is_waiting(s, v)) {
            const bool in_order = credit > 0;
            ok = settle(s, in_order ? v : draw_waiting(s, &state));
            const int64_t work = (int64_t)s->graph->work;
            credit += in_order ? -work : work / RANDOM_SHARE;
        }
    }
    return ok;
}

/* Writes the root of a component to the `reached_by` of each of its nodes. */
static void spread_root(const kecm_multigraph *graph, uint32_t root) {
    graph->nodes[root].reached_by = root;
    graph->queue[0].node = root;
    for (uint32_t i = 0, queued = 1; i < queued; i++) {
        const kecm_node node = graph->nodes[graph->queue[i].node];
        for (uint32_t arc = node.first_arc; arc < node.first_arc + node.degree; arc++) {
            const uint32_t head = graph->arcs[arc].head;
            if (graph->nodes[head].reached_by == KECM_NONE) {
                graph->nodes[head].reached_by = root;
                graph->queue[queued++].node = head;
            }
        }
    }
}

/* Each node hangs from its root, and each split joins the roots of its two new nodes. */
static void report_tree(const solver *s, kecm_tree_edge_fn on_edge, void *user) {
    const kecm_node *nodes = s->graph->nodes;
    for (size_t i = 0; i < s->roots.count; i++) {
        spread_root(s->graph, s->roots.items[i]);
    }
    for (uint32_t v = 0; v < s->given_count; v++) {
        if (nodes[v].reached_by != v) {
            on_edge(user, (kecm_edge){v, nodes[v].reached_by}, nodes[v].strength);
        }
    }
    for (uint32_t v = s->given_count; v < s->graph->node_count; v += 2) {
        on_edge(user, (kecm_edge){nodes[v].reached_by, nodes[v + 1].reached_by}, nodes[v].strength);
    }
}

bool kecm_gomory_hu(kecm_multigraph *graph, uint32_t k, kecm_tree_edge_fn on_edge, void *user) {
    solver s = {.graph = graph, .k = k, .given_count = graph->node_count};
    bool ok = KECM_RESERVE(graph->host, s.shuffled, s.given_count);
    for (uint32_t v = 0; ok && v < s.given_count; v++) {
        if (graph->nodes[v].strength > 0) {
            ok = make_root(&s, v);
        }
    }
    ok = ok && settle_all(&s);
    if (ok) {
        report_tree(&s, on_edge, user);
    }
    return ok;
}
