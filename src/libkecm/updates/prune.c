/*
 * Discarding every spare edge. An edge that is needed stays needed as others go, so one test for
 * each is enough, and the order decides how few are left.
 */
#include "base/heap.h"
#include "base/progress.h"
#include "cuts/thinning.h"
#include "exchanges/spare_links.h"
#include "flows/circulation.h"
#include "state/journal.h"
#include "updates/updates.h"

/*
 * Without costs the aim is to bring as many degrees as possible down to k, which is a matching
 * problem on the surplus. As in Karp and Sipser's heuristic, the vertex with the least choice goes
 * first: the one with the most edges that must stay because their other end is finished.
 */
typedef struct pruning {
    kecm_network *network;
    kecm_thinning thinning; /* all the tests run on this copy */

    kecm_ranking ranking;
    uint32_t *fixed_edges; /* for each vertex: up to k, or KECM_NONE once it is finished */
    kecm_ranking turns;    /* a heap of the vertices that have some; a vertex may come again */
    uint64_t pushed;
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
    return v < p->network->graph.vertex_count ? p->fixed_edges[v] : KECM_NONE;
}

static bool is_lean(const pruning *p, kecm_vertex v) {
    return kecm_degree_of(&p->thinning.graph, v) <= p->network->k;
}

/* Of two vertices with as many fixed edges, the later goes first, which keeps the work together. */
static bool finish(pruning *p, kecm_vertex v) {
    p->fixed_edges[v] = KECM_NONE;
    kecm_advance_stage(&p->network->host, (double)++p->finished / p->network->graph.vertex_count);
    const kecm_arcs arcs = kecm_arcs_of(&p->thinning.graph, v);
    bool ok = true;
    for (uint32_t slot = 0; ok && slot < arcs.count; slot++) {
        const kecm_vertex neighbor = kecm_arc_head(arcs.at[slot]);
        if (fixed_edges_at(p, neighbor) < p->network->k && !is_lean(p, neighbor)) {
            const double urgency = ++p->fixed_edges[neighbor] * 0x1p40 + (double)p->pushed++;
            ok = kecm_heap_push(p->thinning.graph.host, &p->turns,
                                (kecm_ranked){-urgency, {neighbor}});
        }
    }
    return ok;
}

static bool finish_if_lean(pruning *p, kecm_vertex v) {
    return is_lean(p, v) ? finish(p, v) : true;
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
        const kecm_vertex v = p->ranking.items[i].id;
        ok =
            kecm_drop_if_spare(p->network, &p->thinning, (kecm_edge){u, v}) && finish_if_lean(p, v);
    }
    return ok && finish(p, u);
}

static bool prune_unoffered(pruning *p) {
    const uint32_t n = p->network->graph.vertex_count;
    bool ok = kecm_reserve_filled(p->thinning.graph.host, &p->fixed_edges, n, 0);
    kecm_begin_stage(&p->network->host, 1.0);
    for (kecm_vertex v = 0; ok && v < n; v++) {
        ok = finish_if_lean(p, v);
    }
    for (uint32_t left = n; ok && p->finished < n;) {
        const kecm_vertex v = p->turns.count > 0 ? kecm_heap_pop(&p->turns).id : --left;
        if (p->fixed_edges[v] != KECM_NONE) {
            ok = take_turn(p, v);
        }
    }
    return ok;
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
