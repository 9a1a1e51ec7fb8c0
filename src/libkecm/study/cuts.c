/*
 * The cut tree of the built links, and what can be read from it: the classes, the paths between
 * the ends of each link, and a weakest cut. The lowest source stands for all the sources.
 */
#include "base/progress.h"
#include "base/union_find.h"
#include "cuts/cut_tree.h"
#include "study/audit.h"
#include "study/questions.h"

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
    kecm_sets sets; /* of sites that are known to have k paths; in the end, the islands */
} reading;

static kecm_vertex merged_site(const reading *r, kecm_vertex v) {
    return r->graph->is_source[v] ? r->supply : v;
}

/* Contracts the sources. Leaves the least degree KECM_NONE if that makes fewer than two sites. */
static void find_thinnest(reading *r) {
    const kecm_layout *graph = r->graph;
    uint32_t of_sources = 0;
    uint32_t count = 0;
    /* Going down, the lowest source comes last of them. */
    for (kecm_vertex v = graph->site_count; v-- > 0;) {
        uint32_t degree = graph->first_way[v + 1] - graph->first_way[v];
        if (graph->is_source[v]) {
            kecm_sets_join(&r->sets, v, r->supply);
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
    kecm_layout plain = *r->graph;
    plain.keeper = plain.host;
    plain.has_sources = false;
    plain.risk_count = 0;
    plain.weights = NULL;
    plain.weight_unit = 1.0;
    kecm_audit_answer spots = {0};
    bool *is_weak = NULL;
    bool ok = KECM_RESERVE_ZEROED(plain.host, is_weak, plain.built_count);
    if (ok && r->k == 3) {
        ok = kecm_find_weak_spots(&plain, 0.0, &spots);
    }
    for (size_t i = 0; ok && i < spots.found[KECM_FAIL_LINK].count; i++) {
        is_weak[spots.found[KECM_FAIL_LINK].items[i].index] = true;
    }
    for (uint32_t i = 0; ok && i < spots.groups.link_count; i++) {
        is_weak[spots.groups.links[i]] = true;
    }
    for (uint32_t link = 0; ok && link < plain.built_count; link++) {
        if (!is_weak[link]) {
            kecm_sets_join(&r->sets, plain.links[link].u, plain.links[link].v);
        }
    }
    return ok && kecm_count_work(plain.host, plain.built_count);
}

/* Numbers the sets in the order of their lowest sites, and returns how many there are. */
static uint32_t number_sets(reading *r, uint32_t *numbers) {
    uint32_t count = 0;
    for (kecm_vertex v = 0; v < r->graph->site_count; v++) {
        const kecm_vertex lowest = kecm_sets_find(&r->sets, v);
        numbers[v] = lowest == v ? count++ : numbers[lowest];
    }
    return count;
}

/* Finds the tree of the sets, as nodes, and hangs the other sites of each set from its lowest. */
static bool find_tree(reading *r) {
    const kecm_layout *graph = r->graph;
    uint32_t *node_of = r->class_of; /* which is not yet in use */
    const uint32_t count = number_sets(r, node_of);
    kecm_vertex *lowest = NULL; /* by node */
    kecm_adjacency nodes;
    bool ok = KECM_RESERVE(graph->host, lowest, count) &&
              kecm_adjacency_init(&nodes, graph->host, count, 2);
    for (kecm_vertex v = graph->site_count; ok && v-- > 0;) {
        lowest[node_of[v]] = v;
    }
    for (uint32_t link = 0; ok && link < graph->built_count; link++) {
        const kecm_edge ends = {node_of[graph->links[link].u], node_of[graph->links[link].v]};
        ok = kecm_adjacency_add_edge(&nodes, ends.u, ends.v) && kecm_count_work(graph->host, 1);
    }
    /* No two sites have more paths than there are links, and the flows take memory for k. */
    ok = ok &&
         kecm_find_cut_tree(&nodes, kecm_min(r->k, graph->built_count + 1), r->parents, r->paths);
    /* A node's number is at most its site's, so going down overwrites none that is still needed. */
    for (kecm_vertex v = graph->site_count; ok && v-- > 0;) {
        const uint32_t node = node_of[v];
        const uint32_t parent = lowest[node] == v ? r->parents[node] : node;
        r->paths[v] = lowest[node] == v ? r->paths[node] : r->k;
        r->parents[v] = parent != KECM_NO_VERTEX ? lowest[parent] : parent;
    }
    return ok;
}

/*
 * Joins the sets along the tree's edges, those of the most paths first. Two sites have as many
 * paths as the edges that first bring them together. That takes a pass for each number of paths.
 */
static bool join_along_tree(reading *r) {
    const kecm_layout *graph = r->graph;
    bool ok = true;
    r->shown->island_count = graph->site_count;
    for (uint32_t paths = r->k, fewer = 0; ok && paths > 0; paths = fewer, fewer = 0) {
        for (kecm_vertex v = 0; v < graph->site_count; v++) {
            if (r->paths[v] == paths) {
                kecm_sets_join(&r->sets, v, r->parents[v]);
                r->shown->island_count--;
            }
            fewer = r->paths[v] < paths ? kecm_max(fewer, r->paths[v]) : fewer;
        }
        for (uint32_t link = 0; link < graph->built_count; link++) {
            const kecm_edge ends = graph->links[link];
            if (r->link_paths[link] == 0 && kecm_sets_together(&r->sets, ends.u, ends.v)) {
                r->link_paths[link] = paths;
            }
        }
        if (paths == r->k) {
            r->shown->class_count = number_sets(r, r->class_of);
        }
        r->shown->connectivity = r->shown->island_count > 1 ? 0 : paths;
        ok = kecm_count_work(graph->host, (uint64_t)graph->site_count + graph->built_count);
    }
    return ok;
}

/* Lists the sites with each before its parent, and sizes their subtrees within their islands. */
static void pluck_leaves(const reading *r, uint32_t *children, kecm_vertex *order,
                         uint32_t *sizes) {
    for (kecm_vertex v = 0; v < r->graph->site_count; v++) {
        if (r->paths[v] > 0) {
            children[r->parents[v]]++;
        }
    }
    for (kecm_vertex first = 0; first < r->graph->site_count; first++) {
        for (kecm_vertex v = first; children[v] == 0;) {
            children[v] = KECM_NONE;
            *order++ = v;
            if (r->paths[v] > 0) {
                sizes[r->parents[v]] += sizes[v];
                v = r->parents[v];
                children[v]--;
            }
        }
    }
}

/* Marks the lowest of the smallest islands, or else the weakest subtree that parts most evenly. */
static bool mark_weakest_subtree(reading *r) {
    const uint32_t n = r->graph->site_count;
    uint32_t *children = NULL; /* that have yet to be plucked; KECM_NONE once the site has been */
    kecm_vertex *order = NULL;
    uint32_t *sizes = NULL;
    if (!kecm_reserve_filled(r->graph->host, &children, n, 0) ||
        !KECM_RESERVE(r->graph->host, order, n) ||
        !kecm_reserve_filled(r->graph->host, &sizes, n, 1)) {
        return false;
    }
    pluck_leaves(r, children, order, sizes);
    kecm_vertex top = 0;
    for (uint32_t i = 0, best = 0; i < n; i++) {
        const kecm_vertex v = order[i];
        const uint32_t merit = r->paths[v] > 0 ? kecm_min(sizes[v], n - sizes[v]) : n - sizes[v];
        if (r->paths[v] == r->shown->connectivity && merit >= best &&
            (merit > best || kecm_sets_find(&r->sets, v) < kecm_sets_find(&r->sets, top))) {
            best = merit;
            top = v;
        }
    }
    for (uint32_t i = n; i-- > 0;) {
        const kecm_vertex v = order[i];
        r->side[v] = v == top || (r->paths[v] > 0 && r->side[r->parents[v]]);
    }
    return true;
}

/* There must be two sites or more, after the sources are merged. */
static bool read_weakest_cut(reading *r) {
    const uint32_t n = r->graph->site_count;
    const uint32_t least = r->shown->connectivity;
    if (least > 0 && least == r->least_degree) {
        for (kecm_vertex v = 0; v < n; v++) {
            r->side[v] = merged_site(r, v) == r->thinnest;
        }
    } else if (least < r->k && !mark_weakest_subtree(r)) {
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
              KECM_RESERVE_ZEROED(graph->keeper, r.link_paths, graph->built_count) &&
              KECM_RESERVE(graph->keeper, r.class_of, n) &&
              KECM_RESERVE_ZEROED(graph->keeper, r.side, n) && kecm_sets_reset(&r.sets, host, n);
    *shown = (kecm_cuts){.parents = r.parents,
                         .paths = r.paths,
                         .link_paths = r.link_paths,
                         .class_of = r.class_of,
                         .side = r.side};
    if (ok) {
        find_thinnest(&r);
    }
    if (ok && (r.k == 1 || r.k == 3)) {
        ok = contract_strong_links(&r);
    }
    ok = ok && find_tree(&r) && join_along_tree(&r);
    if (r.least_degree == KECM_NONE) {
        shown->connectivity = 0;
        return ok;
    }
    return ok && read_weakest_cut(&r);
}
