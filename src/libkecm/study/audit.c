#include "study/audit.h"

#include <string.h>

#include "base/lists.h"
#include "base/progress.h"
#include "base/tuning.h"
#include "study/risks.h"

static void add_finding(kecm_findings *list, kecm_finding finding) {
    if (finding.cut_off > 0.0) {
        list->items[list->count++] = finding;
    }
}

/* For a bridge. The part above it holds the island's lowest site, and so stays on a tie. */
static kecm_finding lose_link_above(const kecm_search_tree *tree, uint32_t node, uint32_t root) {
    const kecm_tree_node *here = &tree->nodes[node];
    const kecm_weight below = tree->below[node];
    const kecm_weight above = kecm_minus(tree->below[root], below);
    const bool below_stays = !tree->graph->has_sources && kecm_heavier(below, above);
    return (kecm_finding){here->link, tree->nodes[below_stays ? here->parent : node].site,
                          kecm_from_weight(below_stays ? above : below, tree->graph->weight_unit)};
}

/* Without the site, each subtree that reaches nothing above it is a piece, and so is the rest. */
static kecm_finding lose_site(const kecm_search_tree *tree, uint32_t node, uint32_t root) {
    const kecm_layout *graph = tree->graph;
    const kecm_tree_node *nodes = tree->nodes;
    kecm_weight cut_off = KECM_NO_WEIGHT;
    kecm_weight heaviest = KECM_NO_WEIGHT;
    kecm_weight left = kecm_minus(tree->below[root], tree->below[node]); /* all but the site */
    for (uint32_t child = node + 1; child < nodes[node].end; child = nodes[child].end) {
        left = kecm_plus(left, tree->below[child]);
        if (nodes[child].low >= node) {
            cut_off = kecm_plus(cut_off, tree->below[child]);
            (void)kecm_keep_heavier(&heaviest, tree->below[child]);
        }
    }
    if (!graph->has_sources) {
        (void)kecm_keep_heavier(&heaviest, kecm_minus(left, cut_off));
        cut_off = kecm_minus(left, heaviest);
    }
    return (kecm_finding){nodes[node].site, KECM_NO_VERTEX,
                          kecm_from_weight(cut_off, graph->weight_unit)};
}

static void audit_island(const kecm_search_tree *tree, uint32_t root, kecm_audit_answer *answer) {
    for (uint32_t node = root; node < tree->nodes[root].end; node++) {
        if (kecm_rate_of(tree->graph, KECM_FAIL_SITE, tree->nodes[node].site) > 0.0) {
            add_finding(&answer->found[KECM_FAIL_SITE], lose_site(tree, node, root));
        }
        if (node != root && tree->nodes[node].low == node) {
            add_finding(&answer->found[KECM_FAIL_LINK], lose_link_above(tree, node, root));
        }
    }
    answer->shown.supplied_island_count++;
}

static bool audit_links_and_sites(const kecm_layout *graph, kecm_audit_answer *answer) {
    const kecm_host *host = graph->host;
    kecm_search_tree tree;
    kecm_id_list roots = {0};
    uint32_t *island_of = NULL;
    bool ok = kecm_search_tree_init(&tree, graph) &&
              KECM_RESERVE(graph->keeper, island_of, graph->site_count) &&
              KECM_RESERVE(host, answer->found[KECM_FAIL_LINK].items, graph->site_count) &&
              KECM_RESERVE(host, answer->found[KECM_FAIL_SITE].items, graph->site_count);
    for (uint32_t root = 1; ok && root <= graph->site_count; root = tree.nodes[root].end) {
        for (uint32_t node = root; node < tree.nodes[root].end; node++) {
            island_of[tree.nodes[node].site] = (uint32_t)roots.count;
        }
        if (root < tree.supplied_end) {
            audit_island(&tree, root, answer);
        }
        ok = kecm_push_id(host, &roots, root);
    }
    answer->shown.island_of = island_of;
    answer->shown.island_count = roots.count;
    return ok && kecm_find_link_groups(&tree, island_of, roots.items, &answer->groups);
}

/* `heaviest` has, by island, its heaviest piece so far. It is all zero before and after. */
static double weigh_pieces(const kecm_halving *h, kecm_weight *heaviest) {
    kecm_weight cut_off = KECM_NO_WEIGHT;
    for (size_t i = 0; i < h->pieces.count; i++) {
        const kecm_part *piece = &h->parts[h->pieces.items[i]];
        cut_off =
            kecm_plus(cut_off, h->graph->has_sources
                                   ? piece->weight
                                   : kecm_keep_heavier(&heaviest[piece->island], piece->weight));
    }
    for (size_t i = 0; i < h->pieces.count; i++) {
        heaviest[h->parts[h->pieces.items[i]].island] = KECM_NO_WEIGHT;
    }
    return kecm_from_weight(cut_off, h->graph->weight_unit);
}

static bool audit_risks(const kecm_layout *graph, kecm_audit_answer *answer) {
    kecm_findings *found = &answer->found[KECM_FAIL_RISK];
    kecm_halving h;
    kecm_weight *heaviest = NULL;
    bool ok = kecm_halving_init(&h, graph, &answer->shown) &&
              KECM_RESERVE_ZEROED(graph->host, heaviest, answer->shown.island_count + 1) &&
              KECM_RESERVE(graph->host, found->items, graph->risk_count);
    for (uint32_t risk = 0; ok && risk < graph->risk_count; risk++) {
        ok = kecm_enter_risk(&h, risk);
        if (ok) {
            add_finding(found, (kecm_finding){risk, KECM_NO_VERTEX, weigh_pieces(&h, heaviest)});
        }
    }
    return ok;
}

bool kecm_find_weak_spots(const kecm_layout *graph, double stage_end, kecm_audit_answer *answer) {
    kecm_begin_stage(graph->host, graph->risk_count > 0 ? stage_end / 2 : stage_end);
    if (!audit_links_and_sites(graph, answer)) {
        return false;
    }
    kecm_begin_stage(graph->host, stage_end);
    return graph->risk_count > 0 ? audit_risks(graph, answer) : true;
}

/* Sorts `order`, and returns the answer's copy of the items in that order, or NULL on failure. */
KECM_SPECIALISED void *reorder(const kecm_layout *graph, const void *items, size_t size,
                               kecm_ranking *order) {
    const char *bytes = items;
    char *sorted = NULL;
    const bool ok = kecm_sort(graph->host, order) &&
                    KECM_RESERVE(graph->keeper, sorted, (uint64_t)order->count * size);
    for (size_t i = 0; ok && i < order->count; i++) {
        memcpy(&sorted[i * size], &bytes[order->items[i].id * size], size);
    }
    return sorted;
}

/* Sorts by weight, and then by rate times weight. The sort is stable, so weight breaks the ties. */
static bool rank_findings(const kecm_layout *graph, const kecm_audit_answer *spots,
                          kecm_failure_kind kind, const kecm_finding **ranked, size_t *count,
                          double *loss) {
    const kecm_findings list = spots->found[kind];
    kecm_ranking order = {.count = list.count};
    bool ok = KECM_RESERVE(graph->host, order.items, 2 * (uint64_t)list.count);
    for (uint32_t i = 0; ok && i < list.count; i++) {
        order.items[i] = (kecm_ranked){-list.items[i].cut_off, {i}};
        *loss += kecm_rate_of(graph, kind, list.items[i].index) * list.items[i].cut_off;
    }
    if (ok && graph->rates[kind] != NULL) {
        ok = kecm_sort(graph->host, &order);
        for (size_t i = 0; ok && i < list.count; i++) {
            order.items[i].key *= graph->rates[kind][list.items[order.items[i].id].index];
        }
    }
    *ranked = ok ? reorder(graph, list.items, sizeof *list.items, &order) : NULL;
    *count = list.count;
    return *ranked != NULL;
}

static bool rank_groups(const kecm_layout *graph, kecm_link_groups groups, kecm_audit *audit) {
    kecm_ranking order = {.count = groups.count};
    const bool ok = KECM_RESERVE(graph->host, order.items, 2 * (uint64_t)groups.count);
    for (uint32_t i = 0; ok && i < groups.count; i++) {
        order.items[i] = (kecm_ranked){-groups.items[i].cut_off, {i}};
    }
    audit->groups = ok ? reorder(graph, groups.items, sizeof *groups.items, &order) : NULL;
    audit->group_count = groups.count;
    return audit->groups != NULL;
}

bool kecm_find_audit(const kecm_layout *graph, kecm_audit *audit) {
    kecm_audit_answer spots = {0};
    const bool ok = kecm_find_weak_spots(graph, 1.0, &spots);
    *audit = spots.shown;
    return ok &&
           rank_findings(graph, &spots, KECM_FAIL_LINK, &audit->links, &audit->link_count,
                         &audit->link_loss) &&
           rank_findings(graph, &spots, KECM_FAIL_SITE, &audit->sites, &audit->site_count,
                         &audit->site_loss) &&
           rank_findings(graph, &spots, KECM_FAIL_RISK, &audit->risks, &audit->risk_count,
                         &audit->risk_loss) &&
           rank_groups(graph, spots.groups, audit);
}
