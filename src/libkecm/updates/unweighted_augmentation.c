#include "updates/unweighted_augmentation.h"

#include "base/progress.h"
#include "base/tuning.h"
#include "base/union_find.h"
#include "cuts/cut_tree.h"
#include "exchanges/attachment.h"
#include "exchanges/spare_links.h"
#include "planning/splitting_off.h"

/*
 * Staying simple can leave an attempt an edge or two over the bound. That matters on small graphs,
 * so they get several attempts, until these many edges have been gone through. The best is made
 * again from its seed, unless the last was as good.
 */
enum {
    MOST_ATTEMPTS = 32,
    ATTEMPT_ALLOWANCE = 1 << 14
};

enum {
    /*
     * Paths are mended near their ends, so those of many anchors would all use the same few allowed
     * partners. With more anchors than this, degrees are first filled from anywhere.
     */
    FEW_ANCHORS = KECM_THRESHOLD(64, 4)
};

typedef struct attempt {
    size_t savepoint; /* the earlier steps */
    kecm_splitting splitting;
    bool in_reach;
} attempt;

/* Proposes each allowed pair at u that is not spare, or until u has k paths to `goal`. */
static bool link_to_everyone(kecm_network *network, kecm_sets *connected, kecm_vertex u,
                             kecm_vertex goal) {
    const kecm_adjacency *graph = &network->graph;
    const uint32_t n = graph->vertex_count;
    for (uint32_t step = 1; step < n && !kecm_sets_together(connected, u, goal); step++) {
        const kecm_vertex v = (u + step) % n;
        if (!kecm_is_live(graph, v) || kecm_sets_together(connected, u, v) ||
            !kecm_may_add(&network->rules, u, v)) {
            continue;
        }
        if (kecm_is_spare(network, (kecm_edge){u, v})) {
            kecm_sets_join(connected, u, v);
        } else if (!kecm_switch_on(network, (kecm_edge){u, v})) {
            return false;
        }
    }
    return true;
}

/* A member of the class that has most of the vertices, if one does (Boyer and Moore's vote). */
static kecm_vertex majority(const kecm_adjacency *graph, const uint32_t *classes) {
    kecm_vertex leader = 0;
    uint32_t lead = 0;
    for (kecm_vertex v = 0; v < graph->vertex_count; v++) {
        if (kecm_is_live(graph, v)) {
            leader = lead == 0 ? v : leader;
            lead = classes[v] == classes[leader] ? lead + 1 : lead - 1;
        }
    }
    return leader;
}

/* Where k is out of reach: proposes every allowed pair that is not spare when its turn comes. */
static bool saturate(kecm_network *network) {
    const kecm_adjacency *graph = &network->graph;
    uint32_t *classes = NULL;
    kecm_sets connected = {0};
    bool ok = kecm_label_classes(graph, network->k, &classes) &&
              kecm_sets_reset(&connected, &network->host, graph->vertex_count);
    for (kecm_vertex v = 0; ok && v < graph->vertex_count; v++) {
        if (kecm_is_live(graph, v)) {
            kecm_sets_join(&connected, v, classes[v]);
        }
    }
    const kecm_vertex goal = ok ? majority(graph, classes) : 0;
    for (kecm_vertex v = 0; ok && v < graph->vertex_count; v++) {
        if (kecm_is_live(graph, v)) {
            ok = link_to_everyone(network, &connected, v, goal) &&
                 kecm_count_work(&network->host, 1);
        }
    }
    kecm_release(&network->host, classes);
    kecm_release(&network->host, connected.parent);
    return ok;
}

/* The bound is then the proposals across cuts that stay weak, which every complete repair has. */
static bool fall_short(kecm_network *network, attempt *a) {
    uint32_t *classes = NULL;
    const bool ok = saturate(network) && kecm_label_classes(&network->graph, network->k, &classes);
    a->splitting.lower_bound = 0;
    for (size_t i = a->savepoint; ok && i < network->journal.count; i++) {
        const kecm_edge link = kecm_step_link(&network->journal.steps[i]);
        a->splitting.lower_bound += classes[link.u] != classes[link.v];
    }
    kecm_release(&network->host, classes);
    return ok;
}

static bool make_attempt(kecm_workspace *workspace, attempt *a, uint64_t seed) {
    kecm_network *network = workspace->network;
    a->in_reach = network->graph.live_count > network->k;
    if (a->in_reach && !(kecm_split_off(&network->flow, &network->rules, seed, &a->splitting) &&
                         kecm_switch_on_all(network, &a->splitting.links))) {
        return false;
    }
    if (a->in_reach && network->rules.filter != NULL &&
        a->splitting.anchors.count > FEW_ANCHORS + network->k &&
        !kecm_fill_degrees(network, &a->splitting.anchors, false)) {
        return false;
    }
    for (size_t i = 1; a->in_reach && i < a->splitting.anchors.count; i++) {
        uint32_t paths = 0;
        const kecm_edge pair = {a->splitting.anchors.items[i - 1], a->splitting.anchors.items[i]};
        if (!kecm_connect_pair(workspace, &network->rules, pair, network->k, &paths)) {
            return false;
        }
        a->in_reach = paths == network->k;
    }
    if (!a->in_reach && !fall_short(network, a)) {
        return false;
    }
    const bool meets_bound = network->journal.count - a->savepoint <= a->splitting.lower_bound;
    return meets_bound ? true : kecm_thin_out_proposals(network, a->savepoint);
}

bool kecm_augment_from_pairs(kecm_workspace *workspace, size_t *lower_bound) {
    kecm_network *network = workspace->network;
    attempt a = {.savepoint = network->journal.count};
    size_t fewest = SIZE_MAX;
    uint32_t best_seed = 0;
    uint32_t seed = 0;
    bool ok = true;
    for (uint64_t spent = 0;; seed++) {
        ok = make_attempt(workspace, &a, seed);
        if (network->journal.count - a.savepoint <= fewest) {
            fewest = network->journal.count - a.savepoint;
            best_seed = seed;
            *lower_bound = a.splitting.lower_bound;
        }
        spent += network->graph.edge_count;
        if (!ok || !a.in_reach || fewest <= *lower_bound || spent >= ATTEMPT_ALLOWANCE ||
            seed + 1 == MOST_ATTEMPTS) {
            break;
        }
        kecm_journal_undo(network, a.savepoint);
    }
    if (ok && seed != best_seed) {
        kecm_journal_undo(network, a.savepoint);
        ok = make_attempt(workspace, &a, best_seed);
    }
    kecm_release(&network->host, a.splitting.anchors.items);
    kecm_release(&network->host, a.splitting.links.items);
    return ok;
}
