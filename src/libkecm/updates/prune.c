#include "updates/prune.h"

#include "base/progress.h"
#include "cuts/thinning.h"
#include "exchanges/spare_links.h"
#include "flows/circulation.h"

/*
 * Without costs the aim is to bring as many degrees as possible down to k, which is a matching
 * problem on the surplus. As in Karp and Sipser's heuristic, the vertex with the least choice goes
 * first: the one with the most edges that must stay because their other end is finished.
 */
typedef struct turn {
    uint32_t fixed_edges; /* up to k; KECM_NONE once the vertex is finished */
    uint32_t before;      /* in the circular list of vertices with as many */
    uint32_t after;
} turn;

typedef struct pruning {
    kecm_network *network;
    kecm_thinning thinning; /* all the tests run on this copy */

    kecm_ranking ranking;
    turn *turns; /* the vertices, then the head of each list */
    uint32_t most_fixed;
    uint32_t finished;
} pruning;

/* Tests the edges that are on offer, dearest first. */
static bool prune_offered(pruning *p) {
    kecm_network *network = p->network;
    const bool ok = kecm_rank_suspects(network, &p->ranking);
    kecm_begin_stage(&network->host,
                     (double)p->ranking.count / (double)(network->graph.edge_count + 1));
    return ok && kecm_drop_each_spare(network, &p->thinning, &p->ranking);
}

/* How many of v's edges are fixed, or KECM_NONE if it is finished or only stands for a side. */
static uint32_t fixed_edges_at(const pruning *p, kecm_vertex v) {
    return v < p->network->graph.vertex_count ? p->turns[v].fixed_edges : KECM_NONE;
}

static void enlist(pruning *p, kecm_vertex v, uint32_t fixed_edges) {
    const uint32_t head = p->network->graph.vertex_count + fixed_edges;
    p->turns[v] = (turn){fixed_edges, head, p->turns[head].after};
    p->turns[p->turns[head].after].before = v;
    p->turns[head].after = v;
    p->most_fixed = kecm_max(p->most_fixed, fixed_edges);
}

static void delist(const pruning *p, kecm_vertex v) {
    const turn old = p->turns[v];
    p->turns[old.before].after = old.after;
    p->turns[old.after].before = old.before;
    p->turns[v].fixed_edges = KECM_NONE;
}

static void finish(pruning *p, kecm_vertex v) {
    delist(p, v);
    kecm_advance_stage(&p->network->host, (double)++p->finished / p->network->graph.vertex_count);
    const kecm_arcs arcs = kecm_arcs_of(&p->thinning.graph, v);
    for (uint32_t slot = 0; slot < arcs.count; slot++) {
        const kecm_vertex neighbor = kecm_arc_head(arcs.at[slot]);
        const uint32_t fixed_edges = fixed_edges_at(p, neighbor);
        if (fixed_edges < p->network->k) {
            delist(p, neighbor);
            enlist(p, neighbor, fixed_edges + 1);
        }
    }
}

static void finish_if_lean(pruning *p, kecm_vertex v) {
    if (kecm_degree_of(&p->thinning.graph, v) <= p->network->k) {
        finish(p, v);
    }
}

static bool take_turn(pruning *p, kecm_vertex u) {
    const kecm_network *network = p->network;
    const kecm_arcs arcs = kecm_arcs_of(&p->thinning.graph, u);
    p->ranking.count = 0;
    bool ok = true;
    for (uint32_t slot = 0; ok && slot < arcs.count; slot++) {
        const kecm_vertex v = kecm_arc_head(arcs.at[slot]);
        if (fixed_edges_at(p, v) != KECM_NONE &&
            kecm_offers_find(&network->offers, u, v) == KECM_NONE) {
            ok = kecm_push_ranked(&network->host, &p->ranking,
                                  (kecm_ranked){-(double)fixed_edges_at(p, v), {.id = v}});
        }
    }
    ok = ok && kecm_sort(&network->host, &p->ranking);
    for (size_t i = 0; ok && i < p->ranking.count; i++) {
        ok = kecm_drop_if_spare(p->network, &p->thinning, (kecm_edge){u, p->ranking.items[i].id});
        finish_if_lean(p, p->ranking.items[i].id);
    }
    finish(p, u);
    return ok;
}

static bool prune_unoffered(pruning *p) {
    const uint32_t n = p->network->graph.vertex_count;
    if (!KECM_RESERVE(p->thinning.graph.host, p->turns, n + p->network->k + 1)) {
        return false;
    }
    kecm_begin_stage(&p->network->host, 1.0);
    for (uint32_t head = n; head <= n + p->network->k; head++) {
        p->turns[head] = (turn){0, head, head};
    }
    for (kecm_vertex v = 0; v < n; v++) {
        enlist(p, v, 0);
    }
    for (kecm_vertex v = 0; v < n; v++) {
        finish_if_lean(p, v);
    }
    for (;;) {
        const uint32_t first = p->turns[n + p->most_fixed].after;
        if (first < n && !take_turn(p, first)) {
            return false;
        }
        if (first >= n && p->most_fixed-- == 0) {
            return true;
        }
    }
}

bool kecm_run_prune(kecm_network *network) {
    /* For k = 1 the graph is one forest, and no edge of a forest is spare. */
    if (network->k == 1) {
        return true;
    }
    const kecm_host scope = KECM_SCOPE(&network->host);
    pruning p = {.network = network};
    const bool ok = kecm_thinning_init(&p.thinning, &scope, &network->graph) && prune_offered(&p) &&
                    prune_unoffered(&p) &&
                    kecm_network_reserve_standby(network, network->journal.count);
    if (ok && network->journal.count > 0) {
        kecm_journal_commit(network, true);
        kecm_circulation_prime(&network->flow, network->k);
    }
    kecm_release(&network->host, p.ranking.items);
    return kecm_close_scope(&scope, ok);
}
