#include "exchanges/attachment.h"

#include "base/progress.h"

enum {
    CHOICES =
        4 /* allowed partners drawn for each link; taking the lightest keeps the degrees even */
};

static bool is_deficient(const kecm_network *network, kecm_vertex v) {
    return kecm_degree_of(&network->graph, v) < network->k;
}

/*
 * The lightest of a few random vertices that v may link to, or KECM_NO_VERTEX. A filter may refuse
 * every draw. After n of them, trying each vertex in turn is no slower.
 */
static kecm_vertex find_partner(const kecm_network *network, kecm_vertex v, bool only_verified) {
    const kecm_adjacency *graph = &network->graph;
    const uint32_t n = graph->vertex_count;
    uint64_t state = (uint64_t)graph->edge_count << 32U | v;
    kecm_vertex best = KECM_NO_VERTEX;
    for (uint32_t turn = 0, found = 0; found < CHOICES && turn < (found > 0 ? n : 2 * n); turn++) {
        const kecm_vertex other = turn < n ? kecm_random_below(&state, n) : turn - n;
        const bool is_candidate = only_verified
                                      ? network->tracker.verified.positions[other] == KECM_VERIFIED
                                      : kecm_is_live(graph, other);
        kecm_add_work(&network->host, 1);
        if (is_candidate && kecm_may_add(&network->rules, v, other)) {
            const bool is_lighter =
                found++ == 0 || kecm_degree_of(graph, other) < kecm_degree_of(graph, best);
            best = is_lighter ? other : best;
        }
    }
    return best;
}

bool kecm_fill_degrees(kecm_network *network, const kecm_id_list *vertices, bool only_verified) {
    bool ok = true;
    for (size_t i = 0; ok && i < vertices->count; i++) {
        const kecm_vertex v = vertices->items[i];
        for (kecm_vertex to = v; ok && to != KECM_NO_VERTEX && is_deficient(network, v);) {
            to = find_partner(network, v, only_verified);
            ok = kecm_count_work(&network->host, 1);
            if (ok && to != KECM_NO_VERTEX) {
                ok = kecm_switch_on(network, (kecm_edge){v, to});
            }
        }
    }
    return ok;
}

/* Gives v k paths to the verified set. Writes whether the allowed links were enough. */
static bool attach(kecm_workspace *workspace, kecm_vertex v, bool *reached) {
    kecm_network *network = workspace->network;
    const kecm_sinks sinks = {.labels = network->tracker.verified.positions,
                              .label = KECM_VERIFIED};
    uint32_t paths =
        kecm_count_paths_towards(&network->flow, v, &sinks, network->k, KECM_NO_BUDGET);
    const kecm_edge pair = {v,
                            paths < network->k ? find_partner(network, v, true) : KECM_NO_VERTEX};
    if (pair.v != KECM_NO_VERTEX &&
        !kecm_connect_pair(workspace, &network->rules, pair, network->k, &paths)) {
        return false;
    }
    *reached = paths == network->k;
    return true;
}

/*
 * A vertex that has its paths counts as verified for the time being. In random order that keeps the
 * flows short, even along a chain of new vertices.
 */
static bool attach_all(kecm_workspace *workspace, kecm_id_list *vertices, bool *reached) {
    const kecm_network *network = workspace->network;
    const kecm_verified_set *verified = &network->tracker.verified;
    const uint32_t count = verified->unverified_count;
    if (!KECM_COPY(&network->host, vertices->items, verified->unverified, count)) {
        return false;
    }
    kecm_vertex *order = vertices->items;
    kecm_shuffle(order, count, 0);
    bool ok = true;
    for (uint32_t i = 0; ok && *reached && i < count; i++) {
        ok = attach(workspace, order[i], reached);
        verified->positions[order[i]] = KECM_VERIFIED;
    }
    for (uint32_t i = 0; i < count; i++) {
        verified->positions[verified->unverified[i]] = i;
    }
    return ok;
}

/*
 * One link can serve two vertices that both lack one. So those are first joined as in Harary's
 * graph, cut open: each to the next k/2, and for an odd k to the one opposite.
 */
static bool link_deficient_vertices(kecm_network *network, const kecm_id_list *deficient) {
    const uint32_t k = network->k;
    for (size_t round = 1; k > 1 && 2 * round <= k + 1; round++) {
        const size_t offset = 2 * round <= k ? round : (deficient->count + 1) / 2;
        for (size_t i = 0; i + offset < deficient->count; i++) {
            const kecm_edge link = {deficient->items[i], deficient->items[i + offset]};
            if (is_deficient(network, link.u) && is_deficient(network, link.v) &&
                kecm_may_add(&network->rules, link.u, link.v) && !kecm_switch_on(network, link)) {
                return false;
            }
        }
    }
    return true;
}

bool kecm_few_are_unverified(const kecm_network *network) {
    const kecm_tracker *tracker = &network->tracker;
    return tracker->verified.size > network->k &&
           tracker->verified.unverified_count + tracker->unchecked_pairs.count <=
               kecm_network_few_changes(network);
}

bool kecm_attach_unverified(kecm_workspace *workspace, bool *reached) {
    kecm_network *network = workspace->network;
    const kecm_tracker *tracker = &network->tracker;
    const kecm_verified_set *verified = &tracker->verified;
    kecm_scratch *scratch = kecm_borrow_scratch(workspace);
    kecm_id_list *deficient = &scratch->vertices;
    bool ok = true;
    *reached = true;
    for (uint32_t i = 0; ok && i < verified->unverified_count; i++) {
        if (is_deficient(network, verified->unverified[i])) {
            ok = kecm_push_id(&network->host, deficient, verified->unverified[i]);
        }
    }
    ok = ok && link_deficient_vertices(network, deficient);
    /* Only the ends of that chain still lack links. Theirs give the whole chain its paths. */
    ok = ok && kecm_fill_degrees(network, deficient, true);
    ok = kecm_return_scratch(scratch, ok && attach_all(workspace, &scratch->vertices, reached));
    for (size_t i = 0; ok && *reached && i < tracker->unchecked_pairs.count; i++) {
        uint32_t paths = 0;
        ok = kecm_connect_pair(workspace, &network->rules, tracker->unchecked_pairs.items[i],
                               network->k, &paths);
        *reached = paths == network->k;
    }
    return ok;
}
