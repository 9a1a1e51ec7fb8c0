#include "study/link_groups.h"

#include "base/progress.h"
#include "base/union_find.h"

typedef struct grouping {
    const kecm_search_tree *tree;
    kecm_link_groups *groups;
    uint32_t *spans;    /* by node: the number of chords that span its link */
    kecm_sets given;    /* a node whose link has been given to a chord is joined to its parent */
    uint32_t *run;      /* the nodes below the current run's links, from the bottom up */
    uint32_t run_count; /* a chord at the start of the run stands there as KECM_NONE */
} grouping;

/* A chord counts from its bottom up, and is taken away again at its top. */
static void count_spans(const kecm_search_tree *tree, uint32_t *spans) {
    for (uint32_t i = 0; i < tree->chord_count; i++) {
        spans[tree->chords[i].bottom]++;
        spans[tree->chords[i].top]--;
    }
    for (uint32_t node = tree->graph->site_count; node > KECM_SUPER_SOURCE; node--) {
        spans[tree->nodes[node].parent] += spans[node];
    }
}

static kecm_weight weight_below(const grouping *g, uint32_t position) {
    return g->run[position] == KECM_NONE ? KECM_NO_WEIGHT : g->tree->below[g->run[position]];
}

/*
 * With no sources, the worst pair encloses nearest to half of the island. As its upper link moves
 * on, the best lower one only moves on too. With sources, all that is enclosed is cut off.
 */
static kecm_weight find_worst_pair(const grouping *g, kecm_weight island, kecm_link_group *group) {
    kecm_weight most = KECM_NO_WEIGHT;
    for (uint32_t lower = 0, upper = 1; upper < g->run_count;) {
        const kecm_weight inside = kecm_minus(weight_below(g, upper), weight_below(g, lower));
        const kecm_weight outside = kecm_minus(island, inside);
        const bool inside_stays = !g->tree->graph->has_sources && kecm_heavier(inside, outside);
        const kecm_weight cut_off = inside_stays ? outside : inside;
        if (kecm_heavier(cut_off, most)) {
            most = cut_off;
            group->worst[0] = group->links[lower];
            group->worst[1] = group->links[upper];
        }
        lower += inside_stays;
        upper += !inside_stays;
    }
    return most;
}

/* Makes a group of the run, if it cuts anything off, and starts the next. */
static bool end_run(grouping *g, kecm_chord chord, kecm_weight island) {
    const kecm_layout *graph = g->tree->graph;
    kecm_link_groups *groups = g->groups;
    uint32_t *links = &groups->links[groups->link_count];
    for (uint32_t i = 0; i < g->run_count; i++) {
        links[i] = g->run[i] == KECM_NONE ? chord.link : g->tree->nodes[g->run[i]].link;
    }
    kecm_link_group group = {.links = links, .link_count = g->run_count};
    group.cut_off = kecm_from_weight(find_worst_pair(g, island, &group), graph->weight_unit);
    if (group.cut_off > 0.0) {
        if (!KECM_RESERVE(graph->host, groups->items, groups->count + 1)) {
            return false;
        }
        groups->items[groups->count++] = group;
        groups->link_count += g->run_count;
    }
    g->run_count = 0;
    return true;
}

static bool follow_chord(grouping *g, kecm_chord chord, kecm_weight island) {
    const kecm_tree_node *nodes = g->tree->nodes;
    uint32_t spans = 1; /* of the run */
    if (chord.link != KECM_NONE) {
        g->run[g->run_count++] = KECM_NONE;
    }
    for (uint32_t node = kecm_sets_find(&g->given, chord.bottom);
         node > chord.top && nodes[node].parent != KECM_SUPER_SOURCE;
         node = kecm_sets_find(&g->given, node)) {
        if (g->spans[node] != spans && !end_run(g, chord, island)) {
            return false;
        }
        spans = g->spans[node];
        g->run[g->run_count++] = node;
        kecm_sets_join(&g->given, node, nodes[node].parent); /* the lesser number stands for both */
    }
    return end_run(g, chord, island);
}

bool kecm_find_link_groups(const kecm_search_tree *tree, const uint32_t *island_of,
                           const uint32_t *roots, kecm_link_groups *groups) {
    enum {
        STEPS_OF_A_CHORD = 8
    };
    const kecm_host *host = tree->graph->host;
    const uint32_t node_count = tree->graph->site_count + 1;
    grouping g = {.tree = tree, .groups = groups};
    bool ok = KECM_RESERVE(tree->graph->keeper, groups->links, tree->graph->built_count) &&
              kecm_reserve_filled(host, &g.spans, node_count, 0) &&
              kecm_sets_reset(&g.given, host, node_count) && KECM_RESERVE(host, g.run, node_count);
    if (ok) {
        count_spans(tree, g.spans);
    }
    for (uint32_t i = 0; ok && i < tree->chord_count; i++) {
        const kecm_chord chord = tree->chords[i];
        const uint32_t root = roots[island_of[tree->nodes[chord.bottom].site]];
        if (root < tree->supplied_end) {
            ok = follow_chord(&g, chord, tree->below[root]) &&
                 kecm_count_work(host, STEPS_OF_A_CHORD);
        }
    }
    return ok;
}
