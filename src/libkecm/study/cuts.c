#include "study/cuts.h"

#include "base/lists.h"
#include "base/progress.h"
#include "base/union_find.h"
#include "cuts/cut_tree.h"

/*
 * A site in a union-find that joins along the tree's edges, those of the most paths first. Nothing
 * is compressed, so two sites have as many paths as the last join on their way up to each other.
 */
typedef struct member {
    kecm_vertex parent; /* itself at a root */
    uint32_t size;
    uint32_t paths; /* of the join that gave it a parent; 0 at a root */
} member;

typedef struct reading {
    const kecm_layout *graph;
    kecm_cuts_answer *answer;
    uint32_t k;
    kecm_vertex supply;   /* the lowest source, if there is one */
    kecm_vertex thinnest; /* a site with the fewest links */
    kecm_adjacency merged;
    member *members;
} reading;

static kecm_vertex merged_site(const reading *r, kecm_vertex v) {
    return r->graph->is_source[v] ? r->supply : v;
}

/* Appends the far ends of v's links, but for links between sources. Returns the new count. */
static uint32_t list_heads(const reading *r, kecm_vertex v, kecm_vertex *heads, uint32_t count) {
    for (uint32_t i = r->graph->first_way[v]; i < r->graph->first_way[v + 1]; i++) {
        heads[count] = merged_site(r, r->graph->ways[i].to);
        count += heads[count] != merged_site(r, v);
    }
    return count;
}

/* Lists the sites from the highest down, so the lowest source comes after all the others. */
static bool merge_sources(reading *r) {
    const kecm_layout *graph = r->graph;
    kecm_vertex *heads = NULL; /* those of the sources so far, and then those of one other site */
    uint16_t *labels = NULL;   /* which a cut tree never reads */
    uint32_t of_sources = 0;
    uint32_t least = KECM_NONE;
    bool ok = kecm_adjacency_init(&r->merged, graph->host, graph->site_count, 2) &&
              KECM_RESERVE(graph->host, heads, 2 * (uint64_t)graph->built_count) &&
              KECM_RESERVE(graph->host, labels, graph->built_count);
    if (ok) {
        memset(labels, 0, graph->built_count * sizeof *labels);
        r->merged.edge_count = graph->built_count;
    }
    for (kecm_vertex v = graph->site_count; ok && v-- > 0;) {
        const uint32_t first = graph->is_source[v] ? 0 : of_sources;
        const uint32_t degree = list_heads(r, v, heads, of_sources) - first;
        of_sources = graph->is_source[v] ? degree : of_sources;
        if (merged_site(r, v) != v) {
            kecm_adjacency_toggle_vertex(&r->merged, v);
            continue;
        }
        ok = degree <= KECM_ARC_VERTEX && kecm_count_work(graph->host, 1 + (uint64_t)degree) &&
             kecm_adjacency_fill(&r->merged, v, &heads[first], labels, degree);
        r->thinnest = degree <= least ? v : r->thinnest;
        least = kecm_min(least, degree);
    }
    r->k = r->k == KECM_LEAST_DEGREE ? kecm_max(least, 1) : r->k;
    kecm_release(graph->host, heads);
    kecm_release(graph->host, labels);
    return ok;
}

/* The root of v's set, counting only the joins of at least so many paths, which is above 0. */
static kecm_vertex root_at(const member *members, kecm_vertex v, uint32_t paths) {
    while (members[v].paths >= paths) {
        v = members[v].parent;
    }
    return v;
}

/* Leaves one set for each island. */
static bool join_along_tree(reading *r) {
    const kecm_layout *graph = r->graph;
    const kecm_cuts_answer *answer = r->answer;
    member *members = r->members;
    kecm_ranking edges = {0};
    bool ok = true;
    for (kecm_vertex v = 0; ok && v < graph->site_count; v++) {
        members[v] = (member){v, 1, 0};
        if (merged_site(r, v) != v) {
            answer->parents[v] = r->supply;
            answer->paths[v] = r->k;
        }
        if (answer->paths[v] > 0) {
            ok = kecm_push_ranked(graph->host, &edges,
                                  (kecm_ranked){-(double)answer->paths[v], {v}});
        }
    }
    ok = ok && kecm_sort(graph->host, &edges);
    for (size_t i = 0; ok && i < edges.count; i++) {
        const kecm_vertex v = edges.items[i].id;
        const kecm_vertex a = root_at(members, v, 1);
        const kecm_vertex b = root_at(members, answer->parents[v], 1);
        const kecm_vertex child = members[a].size <= members[b].size ? a : b;
        members[child] = (member){a ^ b ^ child, members[child].size, answer->paths[v]};
        members[a ^ b ^ child].size += members[child].size;
    }
    r->answer->shown.island_count = graph->site_count - edges.count;
    kecm_release(graph->host, edges.items);
    return ok;
}

/* Sizes grow towards a root, so the smaller of the two is not above the other, and may climb. */
static uint32_t paths_between(const reading *r, kecm_edge ends) {
    uint32_t paths = r->k;
    while (ends.u != ends.v) {
        kecm_vertex *lower = r->members[ends.u].size <= r->members[ends.v].size ? &ends.u : &ends.v;
        paths = kecm_min(paths, r->members[*lower].paths);
        *lower = r->members[*lower].parent;
    }
    return paths;
}

static void read_classes(const reading *r) {
    const kecm_layout *graph = r->graph;
    kecm_cuts_answer *answer = r->answer;
    for (kecm_vertex v = 0; v < graph->site_count; v++) {
        uint32_t *number = &answer->class_of[root_at(r->members, v, r->k)];
        *number = *number == KECM_NONE ? (uint32_t)answer->shown.class_count++ : *number;
        answer->class_of[v] = *number;
    }
    for (uint32_t link = 0; link < graph->built_count; link++) {
        answer->link_paths[link] = paths_between(r, graph->links[link]);
    }
}

/* Plucks the leaves to size each subtree, and finds the weakest edge that parts the most evenly. */
static bool find_evenest_edge(const reading *r, kecm_vertex *top) {
    const uint32_t n = r->graph->site_count;
    const kecm_vertex *parents = r->answer->parents;
    uint32_t *children = NULL; /* that have yet to be plucked; KECM_NONE once the site has been */
    uint32_t *sizes = NULL;
    const bool ok = kecm_reserve_filled(r->graph->host, &children, n, 0) &&
                    kecm_reserve_filled(r->graph->host, &sizes, n, 1);
    for (kecm_vertex v = 0; ok && v < n; v++) {
        if (parents[v] != KECM_NO_VERTEX) {
            children[parents[v]]++;
        }
    }
    for (uint32_t first = 0, most = 0; ok && first < n; first++) {
        for (kecm_vertex v = first; children[v] == 0 && parents[v] != KECM_NO_VERTEX;
             v = parents[v]) {
            children[v] = KECM_NONE;
            children[parents[v]]--;
            sizes[parents[v]] += sizes[v];
            const uint32_t smaller = kecm_min(sizes[v], n - sizes[v]);
            if (r->answer->paths[v] == r->answer->shown.connectivity && smaller > most) {
                most = smaller;
                *top = v;
            }
        }
    }
    kecm_release(r->graph->host, children);
    kecm_release(r->graph->host, sizes);
    return ok;
}

static bool mark_subtree(const reading *r, kecm_vertex top) {
    kecm_sets sides = {0};
    if (!kecm_sets_reset(&sides, r->graph->host, r->graph->site_count)) {
        return false;
    }
    for (kecm_vertex v = 0; v < r->graph->site_count; v++) {
        if (v != top && r->answer->parents[v] != KECM_NO_VERTEX) {
            kecm_sets_join(&sides, v, r->answer->parents[v]);
        }
    }
    for (kecm_vertex v = 0; v < r->graph->site_count; v++) {
        r->answer->side[v] = kecm_sets_together(&sides, v, top);
    }
    kecm_release(r->graph->host, sides.parent);
    return true;
}

static void mark_smallest_island(const reading *r) {
    kecm_vertex smallest = root_at(r->members, 0, 1);
    for (kecm_vertex v = 1; v < r->graph->site_count; v++) {
        const kecm_vertex root = root_at(r->members, v, 1);
        smallest = r->members[root].size < r->members[smallest].size ? root : smallest;
    }
    for (kecm_vertex v = 0; v < r->graph->site_count; v++) {
        r->answer->side[v] = root_at(r->members, v, 1) == smallest;
    }
}

/* There must be two sites or more, after the sources are merged. */
static bool read_weakest_cut(const reading *r) {
    const uint32_t n = r->graph->site_count;
    kecm_cuts_answer *answer = r->answer;
    uint32_t least = r->k;
    for (kecm_vertex v = 0; v < n; v++) {
        least = answer->parents[v] != KECM_NO_VERTEX ? kecm_min(least, answer->paths[v]) : least;
    }
    answer->shown.connectivity = least;
    kecm_vertex top = 0;
    if (least == 0) {
        mark_smallest_island(r);
    } else if (least == kecm_degree_of(&r->merged, r->thinnest)) {
        for (kecm_vertex v = 0; v < n; v++) {
            answer->side[v] = merged_site(r, v) == r->thinnest;
        }
    } else if (least < r->k && !(find_evenest_edge(r, &top) && mark_subtree(r, top))) {
        return false;
    }
    uint32_t count = 0;
    for (kecm_vertex v = 0; v < n; v++) {
        count += answer->side[v];
    }
    for (kecm_vertex v = 0; count > n - count && v < n; v++) {
        answer->side[v] = !answer->side[v];
    }
    answer->shown.side_count = kecm_min(count, n - count);
    return true;
}

bool kecm_find_cuts(const kecm_layout *graph, uint32_t k, kecm_cuts_answer *answer) {
    const kecm_host *host = graph->host;
    const uint32_t n = graph->site_count;
    reading r = {.graph = graph, .answer = answer, .k = k};
    while (r.supply < n && !graph->is_source[r.supply]) {
        r.supply++;
    }
    /* No two sites have more paths than there are links, and the flows take memory for k. */
    bool ok = KECM_RESERVE(host, answer->parents, n) && KECM_RESERVE(host, answer->paths, n) &&
              KECM_RESERVE(host, answer->link_paths, graph->built_count) &&
              kecm_reserve_filled(host, &answer->class_of, n, KECM_NONE) &&
              KECM_RESERVE(host, answer->side, n) && merge_sources(&r) &&
              kecm_find_cut_tree(&r.merged, kecm_min(r.k, graph->built_count + 1), answer->parents,
                                 answer->paths) &&
              KECM_RESERVE(host, r.members, n) && join_along_tree(&r);
    if (ok) {
        read_classes(&r);
        memset(answer->side, 0, n * sizeof *answer->side);
    }
    if (ok && r.merged.live_count > 1) {
        ok = read_weakest_cut(&r);
    }
    answer->shown.parents = answer->parents;
    answer->shown.paths = answer->paths;
    answer->shown.link_paths = answer->link_paths;
    answer->shown.class_of = answer->class_of;
    answer->shown.side = answer->side;
    kecm_adjacency_free(&r.merged);
    kecm_release(host, r.members);
    return ok;
}

void kecm_cuts_answer_free(kecm_cuts_answer *answer, const kecm_host *host) {
    kecm_release(host, answer->parents);
    kecm_release(host, answer->paths);
    kecm_release(host, answer->link_paths);
    kecm_release(host, answer->class_of);
    kecm_release(host, answer->side);
}
