/*
 * As in Borůvka's method, each round joins every k-edge-connected class to what is nearest outside
 * it. A cheap ring of towns uses more than their nearest links, so the nearest in each direction
 * are offered as well. The next round ignores those, or a long one could join two classes whose
 * shortest link would then never be offered.
 */
#include "analysis/near_pairs.h"

#include "model/geometry.h"
#include "model/kd_tree.h"
#include "model/library.h"

#include <stdlib.h>

enum {
    /* A vertex is offered its 2k nearest, and so many more. Cheap plans hardly use others. */
    EXTRA_NEIGHBOURS = 6,
    /* Likewise for a class, in each direction, beyond the k that it may need. */
    EXTRA_WAYS_OUT = 2
};

static void take_pairs(const network *net, shortlist *best, link_set *pairs) {
    for (uint32_t i = 0; i < best->count; i++) {
        link_entry *pair = links_add(pairs, best->pairs[i].ends);
        link_length(net, pair->ends, &pair->cost);
    }
    best->count = 0;
}

/* A study of the links and pairs. It takes each once, which is on the safe side for circuits. */
static kecm_study *study_pairs(const network *net, const link_set *pairs, const bool *skipped) {
    edge_list edges = {0};
    for (size_t i = 0; i < pairs->count + net->links.count; i++) {
        const bool is_pair = i < pairs->count;
        const kecm_edge ends =
            is_pair ? pairs->items[i].ends : net->links.items[i - pairs->count].ends;
        if (!skipped[ends.u] && !skipped[ends.v] && (is_pair || links_find(pairs, ends) == NULL)) {
            edge_list_add(&edges, ends.u, ends.v);
        }
    }
    return create_study(network_size(net), edges);
}

static void join_classes(const network *net, const kd_tree *tree, shortlist *best,
                         link_set *nearest, link_set *others) {
    /* By class its last node plus one, and by node the one before it in its class likewise. */
    uint32_t *last = allocate(network_size(net), sizeof *last);
    uint32_t *before = allocate(tree->count, sizeof *before);
    for (uint32_t i = 0; i < tree->count; i++) {
        before[i] = last[tree->nodes[i].group];
        last[tree->nodes[i].group] = i + 1;
    }
    for (uint32_t group = 0; group < network_size(net); group++) {
        for (unsigned octant = 0; octant <= ANY_OCTANT; octant++) {
            link_set *pairs = octant == ANY_OCTANT ? nearest : others;
            for (uint32_t i = last[group]; i > 0; i = before[i - 1]) {
                const kd_query wanted = {&tree->nodes[i - 1], octant, nearest, best};
                kd_tree_search(tree->nodes, tree->count, &wanted);
            }
            take_pairs(net, best, pairs);
        }
    }
    free(last);
    free(before);
}

static bool pair_sites(const network *net, const bool *skipped, uint32_t k, size_t limit,
                       link_set *pairs) {
    const uint32_t neighbours = 2 * k + EXTRA_NEIGHBOURS;
    if (net->placed_count * neighbours / 2 > limit) {
        return false;
    }
    kd_tree tree = kd_tree_of(net, skipped);
    shortlist best = {allocate(neighbours, sizeof *best.pairs), 0, neighbours};
    for (uint32_t i = 0; i < tree.count; i++) {
        kd_tree_search(tree.nodes, tree.count,
                       &(kd_query){&tree.nodes[i], ANY_OCTANT, NULL, &best});
        take_pairs(net, &best, pairs);
    }
    best.capacity = k + EXTRA_WAYS_OUT;
    link_set others = {0};
    for (size_t known = 0; tree.count > 0 && known < pairs->count && pairs->count <= limit;) {
        known = pairs->count;
        kecm_study *study = study_pairs(net, pairs, skipped);
        const kecm_cuts *cuts = NULL;
        must(kecm_study_cut_tree(study, k, &cuts));
        kd_tree_set_groups(&tree, cuts->class_of);
        kecm_study_destroy(study);
        if (!tree.nodes[tree.count / 2].uniform) {
            join_classes(net, &tree, &best, pairs, &others);
        }
    }
    for (size_t i = 0; i < others.count; i++) {
        links_add(pairs, others.items[i].ends)->cost = others.items[i].cost;
    }
    links_free(&others);
    free(best.pairs);
    free(tree.nodes);
    return pairs->count <= limit;
}

/* Returns whether the links and pairs have a cut vertex that was not marked yet. */
static bool mark_cut_vertices(const network *net, const link_set *pairs, bool *marked) {
    bool *none = allocate(network_size(net), sizeof *none);
    kecm_study *study = study_pairs(net, pairs, none);
    const kecm_audit *found = NULL;
    must(kecm_study_audit(study, &found));
    bool any = false;
    for (size_t i = 0; i < found->site_count; i++) {
        any |= !marked[found->sites[i].index];
        marked[found->sites[i].index] = true;
    }
    kecm_study_destroy(study);
    free(none);
    return any;
}

bool find_near_pairs(const network *net, const requirements *known, uint32_t k, bool avoids_sites,
                     size_t limit, link_set *pairs) {
    bool *skipped = allocate(network_size(net), sizeof *skipped);
    bool good = pair_sites(net, skipped, k, limit, pairs);
    while (good && avoids_sites && mark_cut_vertices(net, pairs, skipped)) {
        good = pair_sites(net, skipped, k, limit, pairs);
    }
    for (kecm_vertex v = 0; v < network_size(net); v++) {
        skipped[v] = !is_source(known, v) && !(weight_of(known, v) > 0);
    }
    if (good && known->weights != NULL) {
        good = pair_sites(net, skipped, k, limit, pairs);
    }
    free(skipped);
    return good;
}
