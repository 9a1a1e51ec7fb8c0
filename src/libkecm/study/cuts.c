#include "study/cuts.h"

#include "base/lists.h"
#include "base/progress.h"
#include "base/union_find.h"
#include "cuts/cut_tree.h"
#include "study/audit.h"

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
    kecm_cuts *shown;
    kecm_vertex *parents; /* this and the next four are the answer's arrays */
    uint32_t *paths;
    uint32_t *link_paths;
    uint32_t *class_of;
    bool *side;
    uint32_t k;
    kecm_vertex supply;   /* the lowest source, if there is one */
    kecm_vertex thinnest; /* a site with the fewest links; the sources count as one */
    uint32_t least_degree;
    kecm_sets contracted; /* sites that are known to have k paths; the lowest stands for each set */
    member *members;
} reading;

static kecm_vertex merged_site(const reading *r, kecm_vertex v) {
    return r->graph->is_source[v] ? r->supply : v;
}

/* Contracts the sources. Leaves the least degree KECM_NONE if that makes fewer than two sites. */
static void find_thinnest(reading *r) {
    const kecm_layout *graph = r->graph;
    uint32_t of_sources = 0;
    uint32_t count = 0;
    for (kecm_vertex v = graph->site_count;
         v-- > 0;) { /* so the lowest source comes last of them */
        uint32_t degree = graph->first_way[v + 1] - graph->first_way[v];
        if (graph->is_source[v]) {
            kecm_sets_join(&r->contracted, v, r->supply);
            for (uint32_t i = graph->first_way[v]; i < graph->first_way[v + 1]; i++) {
                of_sources += !graph->is_source[graph->ways[i].to];
            }
            degree = of_sources;
        }
        count += merged_site(r, v) == v;
        if (merged_site(r, v) == v && degree <= r->least_degree) {
            r->thinnest = v;
            r->least_degree = degree;
        }
    }
    r->k = r->k == KECM_LEAST_DEGREE ? kecm_max(r->least_degree, 1) : r->k;
    r->least_degree = count > 1 ? r->least_degree : KECM_NONE;
}

/*
 * A link that is in no cut of fewer than k links can be contracted, which spares flows. For k = 1
 * that is every link. For k = 3 it is each that an audit with equal weights does not list.
 */
static bool contract_strong_links(reading *r) {
    const kecm_host *host = r->graph->host;
    kecm_layout plain = *r->graph;
    plain.keeper = host;
    plain.has_sources = false;
    plain.risk_count = 0;
    plain.weights = NULL;
    plain.weight_unit = 1.0;
    kecm_audit_answer spots = {0};
    uint32_t *is_weak = r->link_paths; /* which is not yet in use */
    memset(is_weak, 0, plain.built_count * sizeof *is_weak);
    const bool ok = r->k == 3 ? kecm_find_weak_spots(&plain, 0.0, &spots) : true;
    for (size_t i = 0; ok && i < spots.found[KECM_FAIL_LINK].count; i++) {
        is_weak[spots.found[KECM_FAIL_LINK].items[i].index] = 1;
    }
    for (size_t i = 0; ok && i < spots.groups.count; i++) {
        for (size_t j = 0; j < spots.groups.items[i].link_count; j++) {
            is_weak[spots.groups.items[i].links[j]] = 1;
        }
    }
    for (uint32_t link = 0; ok && link < plain.built_count; link++) {
        if (is_weak[link] == 0) {
            kecm_sets_join(&r->contracted, plain.links[link].u, plain.links[link].v);
        }
    }
    return ok && kecm_count_work(host, plain.built_count);
}

/* Numbers the contracted sets as nodes, writes the site of each, and lists each one's neighbours.
 */
static bool list_nodes(reading *r, kecm_id_list *sites, kecm_id_table *heads) {
    const kecm_layout *graph = r->graph;
    uint32_t *node_of = r->paths; /* which is not yet in use */
    bool ok = true;
    for (kecm_vertex v = 0; ok && v < graph->site_count; v++) {
        const kecm_vertex lowest = kecm_sets_find(&r->contracted, v);
        node_of[v] = lowest == v ? (uint32_t)sites->count : node_of[lowest];
        if (lowest == v) {
            ok = kecm_push_id(graph->host, sites, v);
        }
    }
    ok = ok && kecm_reserve_filled(graph->host, &heads->first, sites->count + 1, 0);
    for (uint32_t link = 0; ok && link < graph->built_count; link++) {
        const kecm_edge ends = {node_of[graph->links[link].u], node_of[graph->links[link].v]};
        heads->first[ends.u] += ends.u != ends.v;
        heads->first[ends.v] += ends.u != ends.v;
    }
    for (size_t node = 0; ok && node < sites->count; node++) {
        heads->first[node + 1] += heads->first[node];
    }
    ok = ok && KECM_RESERVE(graph->host, heads->items, heads->first[sites->count]);
    for (uint32_t link = graph->built_count; ok && link-- > 0;) {
        const kecm_edge ends = {node_of[graph->links[link].u], node_of[graph->links[link].v]};
        if (ends.u != ends.v) {
            heads->items[--heads->first[ends.u]] = ends.v;
            heads->items[--heads->first[ends.v]] = ends.u;
        }
    }
    return ok;
}

/* Finds the tree of the contracted network, and hangs the other sites of each set from its lowest.
 */
static bool find_tree(reading *r) {
    const kecm_host *host = r->graph->host;
    kecm_id_list sites = {0};
    kecm_id_table heads = {0};
    kecm_adjacency nodes;
    uint16_t *labels = NULL; /* which a cut tree never reads */
    bool ok = list_nodes(r, &sites, &heads) &&
              kecm_adjacency_init(&nodes, host, (uint32_t)sites.count, 2) &&
              KECM_RESERVE(host, labels, heads.first[sites.count] / 2);
    if (ok) {
        nodes.edge_count = heads.first[sites.count] / 2;
        memset(labels, 0, nodes.edge_count * sizeof *labels);
    }
    for (uint32_t node = 0; ok && node < sites.count; node++) {
        size_t degree = 0;
        const kecm_vertex *own = kecm_list_of(&heads, node, &degree);
        ok = degree <= KECM_ARC_VERTEX && kecm_count_work(host, 1 + degree) &&
             kecm_adjacency_fill(&nodes, node, own, labels, (uint32_t)degree);
    }
    /* No two sites have more paths than there are links, and the flows take memory for k. */
    ok = ok && kecm_find_cut_tree(&nodes, kecm_min(r->k, r->graph->built_count + 1), r->parents,
                                  r->paths);
    /* A node's number is at most its site's, so going down overwrites none that is still needed. */
    for (size_t v = r->graph->site_count, node = sites.count; ok && v-- > 0;) {
        const kecm_vertex lowest = kecm_sets_find(&r->contracted, (kecm_vertex)v);
        if (lowest == v) {
            const uint32_t parent = r->parents[--node];
            r->parents[v] = parent != KECM_NO_VERTEX ? sites.items[parent] : parent;
            r->paths[v] = r->paths[node];
        } else {
            r->parents[v] = lowest;
            r->paths[v] = r->k;
        }
    }
    return ok;
}

/* The root of v's set, counting only the joins of at least so many paths, which is above 0. */
static kecm_vertex root_at(const member *members, kecm_vertex v, uint32_t paths) {
    while (members[v].paths >= paths) {
        v = members[v].parent;
    }
    return v;
}

static void join_to_parent(const reading *r, kecm_vertex v) {
    member *members = r->members;
    const kecm_vertex a = root_at(members, v, 1);
    const kecm_vertex b = root_at(members, r->parents[v], 1);
    const kecm_vertex child = members[a].size <= members[b].size ? a : b;
    members[child] = (member){a ^ b ^ child, members[child].size, r->paths[v]};
    members[a ^ b ^ child].size += members[child].size;
    r->shown->island_count--;
}

/* Leaves one set for each island. Most edges have k paths, and need no sorting. */
static bool join_along_tree(reading *r) {
    const kecm_layout *graph = r->graph;
    const uint32_t *paths = r->paths;
    kecm_ranking edges = {0};
    r->shown->island_count = graph->site_count;
    for (kecm_vertex v = 0; v < graph->site_count; v++) {
        r->members[v] = (member){v, 1, 0};
    }
    bool ok = true;
    for (kecm_vertex v = 0; ok && v < graph->site_count; v++) {
        if (paths[v] == r->k) {
            join_to_parent(r, v);
        } else if (paths[v] > 0) {
            ok = kecm_push_ranked(graph->host, &edges, (kecm_ranked){-(double)paths[v], {v}});
        }
    }
    ok = ok && kecm_sort(graph->host, &edges);
    for (size_t i = 0; ok && i < edges.count; i++) {
        join_to_parent(r, edges.items[i].id);
    }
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
    for (kecm_vertex v = 0; v < graph->site_count; v++) {
        uint32_t *number = &r->class_of[root_at(r->members, v, r->k)];
        *number = *number == KECM_NONE ? (uint32_t)r->shown->class_count++ : *number;
        r->class_of[v] = *number;
    }
    for (uint32_t link = 0; link < graph->built_count; link++) {
        r->link_paths[link] = paths_between(r, graph->links[link]);
    }
}

/* Plucks the leaves to size each subtree, and finds the weakest edge that parts the most evenly. */
static bool find_evenest_edge(const reading *r, kecm_vertex *top) {
    const uint32_t n = r->graph->site_count;
    const kecm_vertex *parents = r->parents;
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
            if (r->paths[v] == r->shown->connectivity && smaller > most) {
                most = smaller;
                *top = v;
            }
        }
    }
    return ok;
}

static bool mark_subtree(const reading *r, kecm_vertex top) {
    kecm_sets sides = {0};
    if (!kecm_sets_reset(&sides, r->graph->host, r->graph->site_count)) {
        return false;
    }
    for (kecm_vertex v = 0; v < r->graph->site_count; v++) {
        if (v != top && r->parents[v] != KECM_NO_VERTEX) {
            kecm_sets_join(&sides, v, r->parents[v]);
        }
    }
    for (kecm_vertex v = 0; v < r->graph->site_count; v++) {
        r->side[v] = kecm_sets_together(&sides, v, top);
    }
    return true;
}

static void mark_smallest_island(const reading *r) {
    kecm_vertex smallest = root_at(r->members, 0, 1);
    for (kecm_vertex v = 1; v < r->graph->site_count; v++) {
        const kecm_vertex root = root_at(r->members, v, 1);
        smallest = r->members[root].size < r->members[smallest].size ? root : smallest;
    }
    for (kecm_vertex v = 0; v < r->graph->site_count; v++) {
        r->side[v] = root_at(r->members, v, 1) == smallest;
    }
}

/* There must be two sites or more, after the sources are merged. */
static bool read_weakest_cut(const reading *r) {
    const uint32_t n = r->graph->site_count;
    uint32_t least = r->k;
    for (kecm_vertex v = 0; v < n; v++) {
        least = r->parents[v] != KECM_NO_VERTEX ? kecm_min(least, r->paths[v]) : least;
    }
    r->shown->connectivity = least;
    kecm_vertex top = 0;
    if (least == 0) {
        mark_smallest_island(r);
    } else if (least == r->least_degree) {
        for (kecm_vertex v = 0; v < n; v++) {
            r->side[v] = merged_site(r, v) == r->thinnest;
        }
    } else if (least < r->k && !(find_evenest_edge(r, &top) && mark_subtree(r, top))) {
        return false;
    }
    uint32_t count = 0;
    for (kecm_vertex v = 0; v < n; v++) {
        count += r->side[v];
    }
    for (kecm_vertex v = 0; count > n - count && v < n; v++) {
        r->side[v] = !r->side[v];
    }
    r->shown->side_count = kecm_min(count, n - count);
    return true;
}

bool kecm_find_cuts(const kecm_layout *graph, uint32_t k, kecm_cuts *shown) {
    const kecm_host *host = graph->host;
    const uint32_t n = graph->site_count;
    reading r = {.graph = graph, .shown = shown, .k = k, .least_degree = KECM_NONE};
    while (r.supply < n && !graph->is_source[r.supply]) {
        r.supply++;
    }
    bool ok = KECM_RESERVE(graph->keeper, r.parents, n) &&
              KECM_RESERVE(graph->keeper, r.paths, n) &&
              KECM_RESERVE(graph->keeper, r.link_paths, graph->built_count) &&
              kecm_reserve_filled(graph->keeper, &r.class_of, n, KECM_NONE) &&
              KECM_RESERVE(graph->keeper, r.side, n) && kecm_sets_reset(&r.contracted, host, n);
    if (ok) {
        find_thinnest(&r);
    }
    if (ok && (r.k == 1 || r.k == 3)) {
        ok = contract_strong_links(&r);
    }
    ok = ok && find_tree(&r) && KECM_RESERVE(host, r.members, n) && join_along_tree(&r);
    if (ok) {
        read_classes(&r);
        memset(r.side, 0, n * sizeof *r.side);
    }
    if (ok && r.least_degree != KECM_NONE) {
        ok = read_weakest_cut(&r);
    }
    shown->parents = r.parents;
    shown->paths = r.paths;
    shown->link_paths = r.link_paths;
    shown->class_of = r.class_of;
    shown->side = r.side;
    return ok;
}
