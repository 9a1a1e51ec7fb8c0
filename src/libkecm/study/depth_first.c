#include "study/depth_first.h"

#include "base/progress.h"

enum {
    STEPS_OF_A_MOVE = 4
};

typedef struct search {
    kecm_search_tree *tree;
    uint32_t *node_of; /* by site; KECM_NONE before its discovery */
    uint32_t count;
    uint32_t moves; /* one into each site and one out of it */
} search;

/* While a node is open, its `end` holds the next of its ways to look at. */
static uint32_t discover(search *s, uint32_t parent, kecm_way way) {
    const kecm_layout *graph = s->tree->graph;
    const uint32_t node = s->count++;
    const bool has_source_edge = graph->has_sources && graph->is_source[way.to];
    s->tree->nodes[node] = (kecm_tree_node){.site = way.to,
                                            .parent = parent,
                                            .link = way.link,
                                            .end = graph->first_way[way.to],
                                            .low = has_source_edge ? KECM_SUPER_SOURCE : node};
    s->node_of[way.to] = node;
    return node;
}

/* Returns the node to go on from: a new child, or the parent once every way has been seen. */
static uint32_t advance(search *s, uint32_t node) {
    kecm_search_tree *tree = s->tree;
    kecm_tree_node *here = &tree->nodes[node];
    const uint32_t last = tree->graph->first_way[here->site + 1];
    while (here->end < last) {
        const kecm_way way = tree->graph->ways[here->end++];
        const uint32_t reached = s->node_of[way.to];
        if (reached == KECM_NONE) {
            return discover(s, node, way);
        }
        if (reached > node) {
            tree->chords[tree->chord_count++] = (kecm_chord){way.link, reached, node};
        } else if (way.link != here->link) {
            here->low = kecm_min(here->low, reached);
        }
    }
    here->end = s->count;
    tree->nodes[here->parent].low = kecm_min(tree->nodes[here->parent].low, here->low);
    return here->parent;
}

static bool search_island(search *s, kecm_vertex root) {
    const kecm_layout *graph = s->tree->graph;
    bool ok = true;
    for (uint32_t node = discover(s, KECM_SUPER_SOURCE, (kecm_way){root, KECM_NONE});
         ok && node != KECM_SUPER_SOURCE;) {
        node = advance(s, node);
        kecm_advance_stage(graph->host, ++s->moves / (2.0 * graph->site_count));
        ok = kecm_count_work(graph->host, STEPS_OF_A_MOVE);
    }
    return ok;
}

static void weigh_subtrees(kecm_search_tree *tree) {
    const uint32_t last = tree->graph->site_count;
    tree->below[KECM_SUPER_SOURCE] = KECM_NO_WEIGHT;
    for (uint32_t node = 1; node <= last; node++) {
        tree->below[node] = kecm_weight_of(tree->graph, tree->nodes[node].site);
    }
    for (uint32_t node = last; node > KECM_SUPER_SOURCE; node--) {
        kecm_weight *parent = &tree->below[tree->nodes[node].parent];
        *parent = kecm_plus(*parent, tree->below[node]);
    }
}

bool kecm_search_tree_init(kecm_search_tree *tree, const kecm_layout *graph) {
    const kecm_host *host = graph->host;
    const uint32_t n = graph->site_count;
    *tree = (kecm_search_tree){.graph = graph};
    search s = {.tree = tree, .count = 1};
    /* Source edges fit among the chords: each is of a source that a tree link leads to. */
    bool ok = KECM_RESERVE(host, tree->nodes, n + 1) && KECM_RESERVE_ZEROED(host, tree->nodes, 1) &&
              KECM_RESERVE(host, tree->below, n + 1) &&
              KECM_RESERVE(host, tree->chords, graph->built_count) &&
              kecm_reserve_filled(host, &s.node_of, n, KECM_NONE);
    for (kecm_vertex v = 0; ok && graph->has_sources && v < n; v++) {
        if (graph->is_source[v] && s.node_of[v] == KECM_NONE) {
            ok = search_island(&s, v);
        } else if (graph->is_source[v]) {
            tree->chords[tree->chord_count++] =
                (kecm_chord){KECM_NONE, s.node_of[v], KECM_SUPER_SOURCE};
        }
    }
    tree->supplied_end = graph->has_sources ? s.count : n + 1;
    for (kecm_vertex v = 0; ok && v < n; v++) {
        if (s.node_of[v] == KECM_NONE) {
            ok = search_island(&s, v);
        }
    }
    if (ok) {
        weigh_subtrees(tree);
    }
    return ok;
}
