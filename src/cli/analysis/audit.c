#include "analysis/audit.h"

#include "analysis/multigraph.h"
#include "analysis/partition.h"

#include <stdlib.h>

/* Takes over the array, whose numbers are below `limit`. Ties go by the sets' first sites. */
static site_sets rank_sets(const study_input *input, uint32_t *set_of, uint32_t limit) {
    const uint32_t n = network_size(input->net);
    uint32_t *firsts = allocate(limit, sizeof *firsts);   /* by set: its first site plus one */
    uint32_t *outsiders = allocate(n, sizeof *outsiders); /* by first site: those not in its set */
    uint32_t count = 0;
    for (kecm_vertex v = 0; v < n; v++) {
        uint32_t *first = &firsts[set_of[v]];
        outsiders[v] = n;
        if (is_present(input, v)) {
            count += *first == 0;
            *first = *first == 0 ? v + 1 : *first;
            outsiders[*first - 1]--;
        }
    }
    buckets ranked = sort_into_buckets(outsiders, n, n);
    uint32_t *ranks = outsiders; /* likewise by first site */
    for (uint32_t rank = 0; rank < count; rank++) {
        ranks[ranked.items[rank]] = rank;
    }
    for (kecm_vertex v = 0; v < n; v++) {
        set_of[v] = is_present(input, v) ? ranks[firsts[set_of[v]] - 1] : NO_SET;
    }
    buckets_free(&ranked);
    free(firsts);
    free(outsiders);
    return (site_sets){set_of, sort_into_buckets(set_of, n, count)};
}

/*
 * Joins the vertices along the cut tree, the strongest ties first. Two vertices then share a set
 * at level t exactly when they have t paths.
 */
static member *join_by_paths(const cut_tree *tree, uint32_t k) {
    buckets ties = sort_into_buckets(tree->paths, tree->size, k + 1);
    member *sets = partition_create(tree->size);
    for (uint32_t i = ties.starts[k + 1]; i-- > ties.starts[1];) {
        const kecm_vertex v = ties.items[i];
        partition_join(sets, v, tree->parents[v], tree->paths[v]);
    }
    buckets_free(&ties);
    return sets;
}

static void merge_sources(const requirements *known, uint32_t site_count, member *sets) {
    for (kecm_vertex v = 0, last = KECM_NO_VERTEX; v < site_count; v++) {
        if (is_source(known, v)) {
            partition_join(sets, v, last != KECM_NO_VERTEX ? last : v, 0);
            last = v;
        }
    }
}

/*
 * Where all sites are alike, the study has listed every cut of one or two links. That gives each
 * link its paths up to 3, and leaves the cut tree little to do: the ends of a link in no such cut
 * are one. A site with at most two links that are no bridges is a class of its own, and merging it
 * into a neighbour changes nothing for the others. Returns those sites. The caller frees the array.
 */
static bool *merge_by_study(audit *found, member *sets) {
    const study_input *input = found->input;
    const uint32_t n = network_size(input->net);
    uint32_t *degrees = allocate(n, sizeof *degrees);
    link_rating *ratings = rate_links(found);
    for (uint32_t i = 0; i < input->circuit_count; i++) {
        const bool is_bridge = ratings[i].cut_off > 0 && ratings[i].group == 0;
        found->paths[i] = ratings[i].cut_off > 0 ? 2U - is_bridge : 3;
        degrees[input->circuits[i].ends.u] += !is_bridge;
        degrees[input->circuits[i].ends.v] += !is_bridge;
    }
    bool *alone = allocate(n, sizeof *alone);
    for (kecm_vertex v = 0; v < n; v++) {
        alone[v] = degrees[v] <= 2;
    }
    for (uint32_t i = 0; i < input->circuit_count; i++) {
        const kecm_vertex a = partition_find(sets, input->circuits[i].ends.u, 0);
        const kecm_vertex b = partition_find(sets, input->circuits[i].ends.v, 0);
        if (found->paths[i] == 3 || degrees[a] <= 2 || degrees[b] <= 2) {
            degrees[a] = degrees[b] = degrees[a] > degrees[b] ? degrees[a] : degrees[b];
            partition_join(sets, a, b, 0);
        }
    }
    free(ratings);
    free(degrees);
    return alone;
}

/* Numbers the sets from 0, and frees them. Returns each vertex's number. */
static kecm_vertex *number_sets(member *sets, uint32_t site_count, uint32_t *count) {
    kecm_vertex *numbers = allocate(site_count, sizeof *numbers);
    for (kecm_vertex v = 0; v < site_count; v++) {
        numbers[v] = *count;
        *count += sets[v].parent == v;
    }
    for (kecm_vertex v = 0; v < site_count; v++) {
        numbers[v] = numbers[partition_find(sets, v, 0)];
    }
    free(sets);
    return numbers;
}

static void count_paths(audit *found) {
    const study_input *input = found->input;
    const uint32_t n = network_size(input->net);
    const uint32_t k = found->k;
    found->paths = allocate(input->circuit_count, sizeof *found->paths);
    member *merged = partition_create(n);
    merge_sources(input->known, n, merged);
    bool *alone = k == 3 && !sites_differ(input->known) ? merge_by_study(found, merged) : NULL;
    uint32_t count = 0;
    kecm_vertex *stands_for = number_sets(merged, n, &count);
    multigraph graph = multigraph_of(input->net, count < n ? stands_for : NULL);
    graph.vertex_count = count;
    cut_tree tree = cut_tree_of(&graph, k);
    member *sets = join_by_paths(&tree, k);
    for (uint32_t i = 0; alone == NULL && i < input->circuit_count; i++) {
        const kecm_edge ends = input->circuits[i].ends;
        const uint32_t paths = partition_level(sets, stands_for[ends.u], stands_for[ends.v]);
        found->paths[i] = paths < k ? paths : k;
    }
    for (kecm_vertex v = 0; v < n; v++) {
        stands_for[v] =
            alone != NULL && alone[v] ? tree.size + v : partition_find(sets, stands_for[v], k);
    }
    found->classes = rank_sets(input, stands_for, tree.size + n);
    free(alone);
    free(sets);
    cut_tree_free(&tree);
    multigraph_free(&graph);
}

/* A present source, or with no sources a site of the heaviest class. Or KECM_NO_VERTEX. */
static kecm_vertex find_anchor(const audit *found) {
    const requirements *known = found->input->known;
    const buckets *classes = &found->classes.members;
    kecm_vertex anchor = KECM_NO_VERTEX;
    double heaviest = 0;
    for (uint32_t set = 0; set < classes->count; set++) {
        double weight = 0;
        for (uint32_t i = classes->starts[set]; i < classes->starts[set + 1]; i++) {
            const kecm_vertex v = classes->items[i];
            weight += known->supplies != NULL ? known->supplies[v] : weight_of(known, v);
        }
        if (weight > heaviest) {
            heaviest = weight;
            anchor = classes->items[classes->starts[set]];
        }
    }
    return anchor;
}

static void judge_sites(audit *found) {
    const study_input *input = found->input;
    const uint32_t *island_of = found->spots->island_of;
    const kecm_vertex anchor = find_anchor(found);
    found->standings = allocate(network_size(input->net), sizeof *found->standings);
    for (kecm_vertex v = 0; v < network_size(input->net); v++) {
        if (!is_present(input, v) || !(weight_of(input->known, v) > 0)) {
            continue;
        }
        if (input->known->supplies != NULL ? island_of[v] >= found->spots->supplied_island_count
                                           : island_of[v] != island_of[anchor]) {
            found->standings[v] = SITE_UNREACHED;
        } else if (found->classes.set_of[v] != found->classes.set_of[anchor]) {
            found->standings[v] = SITE_SHORT;
        }
        found->degraded |= found->standings[v] != SITE_SOUND;
        found->total_weight += weight_of(input->known, v);
    }
}

audit audit_study(const study_input *input, uint32_t k) {
    const uint32_t n = network_size(input->net);
    audit found = {.input = input, .k = k, .spots = find_weak_spots(input)};
    found.group_count = k >= 3 ? found.spots->group_count : 0;
    uint32_t *island_of = allocate(n, sizeof *island_of);
    for (kecm_vertex v = 0; v < n; v++) {
        island_of[v] = found.spots->island_of[v];
    }
    found.islands = rank_sets(input, island_of, n);
    count_paths(&found);
    found.weak_links = sort_into_buckets(found.paths, input->circuit_count, k);
    judge_sites(&found);
    return found;
}

void audit_free(audit *found) {
    free(found->islands.set_of);
    buckets_free(&found->islands.members);
    free(found->classes.set_of);
    buckets_free(&found->classes.members);
    free(found->paths);
    buckets_free(&found->weak_links);
    free(found->standings);
}

link_rating *rate_links(const audit *found) {
    const kecm_audit *spots = found->spots;
    link_rating *ratings = allocate(found->input->circuit_count, sizeof *ratings);
    for (size_t i = 0; i < spots->link_count; i++) {
        ratings[spots->links[i].index].cut_off = spots->links[i].cut_off;
    }
    for (uint32_t i = 0; i < found->group_count; i++) {
        for (size_t j = 0; j < spots->groups[i].link_count; j++) {
            ratings[spots->groups[i].links[j]] = (link_rating){spots->groups[i].cut_off, i + 1};
        }
    }
    return ratings;
}
