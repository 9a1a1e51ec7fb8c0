#include "planning/reduction.h"

#include "cuts/cut_tree.h"
#include "planning/decomposition.h"

typedef struct reduction {
    const kecm_goal *goal;
    const kecm_host *scope;
    kecm_problem *problem;
    uint32_t *node_of;    /* for each site */
    kecm_adjacency graph; /* the nodes, for the cut algorithms; node 0 stands for all sources */
    uint32_t *numbers;    /* for each of its vertices: its breadth-first number */
    kecm_ranking tree;    /* its cut tree, in those numbers, as kecm_find_requirements() takes it */
} reduction;

static kecm_edge nodes_of(const reduction *r, uint32_t link) {
    return (kecm_edge){r->node_of[r->goal->links[link].u], r->node_of[r->goal->links[link].v]};
}

static bool attach(reduction *r, uint32_t link) {
    const kecm_edge ends = nodes_of(r, link);
    const kecm_vertex u = ends.u < r->problem->source_count ? 0 : ends.u;
    const kecm_vertex v = ends.v < r->problem->source_count ? 0 : ends.v;
    return kecm_adjacency_add_edge(&r->graph, u, v);
}

/* Makes the graph anew, of the built links and the forests that have been taken. */
static bool make_graph(reduction *r) {
    const kecm_problem *problem = r->problem;
    bool ok = kecm_adjacency_init(&r->graph, r->scope, problem->node_count, problem->k);
    for (uint32_t link = 0; ok && link < r->goal->built_count; link++) {
        ok = attach(r, link) && kecm_count_turn(problem->host, link);
    }
    for (size_t i = 0; ok && i < problem->candidates.count; i++) {
        ok = kecm_count_turn(problem->host, i);
        if (ok && problem->states[i] == KECM_IN_MASTER) {
            ok = attach(r, problem->candidates.items[i].id);
        }
    }
    return ok;
}

static bool number_sources_first(reduction *r) {
    const kecm_goal *goal = r->goal;
    if (!KECM_RESERVE(r->scope, r->node_of, goal->site_count)) {
        return false;
    }
    for (kecm_vertex site = 0; site < goal->site_count; site++) {
        r->problem->source_count += goal->roles[site] == KECM_SOURCE;
    }
    uint32_t sources = 0;
    r->problem->node_count = r->problem->source_count;
    for (kecm_vertex site = 0; site < goal->site_count; site++) {
        r->node_of[site] = goal->roles[site] == KECM_SOURCE ? sources++ : r->problem->node_count++;
    }
    return true;
}

/* Classes are numbered by their lowest vertices, so that of the sources is node 0. */
static bool contract_classes(reduction *r) {
    kecm_problem *problem = r->problem;
    uint32_t *classes = NULL;
    uint32_t class_count = 0;
    const bool ok = make_graph(r) && KECM_RESERVE(r->scope, classes, problem->node_count) &&
                    kecm_find_classes(&r->graph, problem->k, false, classes, &class_count);
    problem->node_count = 0;
    for (kecm_vertex site = 0; ok && site < r->goal->site_count; site++) {
        r->node_of[site] = r->goal->roles[site] == KECM_SOURCE ? 0 : classes[r->node_of[site]];
        problem->node_count = kecm_max(problem->node_count, r->node_of[site] + 1);
    }
    problem->source_count = kecm_min(problem->source_count, 1);
    return ok;
}

static bool list_candidates(const reduction *r) {
    const kecm_goal *goal = r->goal;
    kecm_ranking *list = &r->problem->candidates;
    /* Twice the room, which sorting will need. */
    bool ok = KECM_RESERVE(r->problem->host, list->items,
                           2 * (uint64_t)(goal->link_count - goal->built_count));
    for (uint32_t link = goal->built_count; ok && link < goal->link_count; link++) {
        const kecm_edge ends = nodes_of(r, link);
        list->items[list->count] =
            (kecm_ranked){goal->costs[link - goal->built_count], {.id = link}};
        list->count += ends.u != ends.v;
        ok = kecm_count_turn(r->problem->host, link);
    }
    ok = ok && kecm_sort_candidates(r->problem);
    for (size_t i = 0; ok && i < list->count; i++) {
        r->problem->ends[i] = nodes_of(r, list->items[i].id);
        ok = kecm_count_turn(r->problem->host, i);
    }
    return ok;
}

/*
 * Numbers the nodes breadth first, from node 0 and then from each that is left. Neighbours then lie
 * close together in memory. The sources keep their numbers.
 */
static bool number_breadth_first(reduction *r) {
    const kecm_problem *problem = r->problem;
    const uint32_t count = problem->node_count;
    kecm_vertex *queue = NULL;
    bool ok = KECM_RESERVE(r->scope, queue, count) &&
              kecm_reserve_filled(r->scope, &r->numbers, count, KECM_NONE);
    uint32_t next = problem->source_count;
    for (uint32_t scanned = 0, reached = 0, root = 0; ok && scanned < count; scanned++) {
        for (; scanned == reached; root++) {
            queue[reached] = root;
            reached += r->numbers[root] == KECM_NONE;
        }
        const kecm_vertex v = queue[scanned];
        r->numbers[v] = v >= problem->source_count ? next++ : v;
        const kecm_arcs arcs = kecm_arcs_of(&r->graph, v);
        for (uint32_t i = 0; i < arcs.count; i++) {
            const kecm_vertex head = kecm_arc_head(arcs.at[i]);
            if (r->numbers[head] == KECM_NONE) {
                r->numbers[head] = 0; /* it is in the queue, and is numbered when it leaves */
                queue[reached++] = head;
            }
        }
        ok = kecm_count_work(r->scope, arcs.count);
    }
    return ok;
}

/*
 * Gives the sites and the candidates their nodes' new numbers, and each node the highest role of
 * its sites. A Steiner node with no link at all, such as a site that is down, does not count as
 * one, since it would only cost the problem its quicker methods.
 */
static bool renumber_nodes(reduction *r) {
    kecm_problem *problem = r->problem;
    bool ok = number_breadth_first(r) &&
              KECM_RESERVE(problem->host, problem->requirements, problem->node_count);
    for (kecm_vertex v = 0; ok && v < problem->node_count; v++) {
        problem->requirements[r->numbers[v]] =
            (kecm_requirement){.degree = kecm_degree_of(&r->graph, v)};
    }
    for (kecm_vertex site = 0; ok && site < r->goal->site_count; site++) {
        r->node_of[site] = r->numbers[r->node_of[site]];
        kecm_requirement *node = &problem->requirements[r->node_of[site]];
        node->site = site;
        node->role = (kecm_role)kecm_max(node->role, r->goal->roles[site]);
    }
    for (uint32_t node = 0; ok && node < problem->node_count; node++) {
        const kecm_requirement own = problem->requirements[node];
        problem->has_steiner_nodes |= own.role == KECM_STEINER_NODE && own.degree > 0;
    }
    for (size_t i = 0; ok && i < problem->candidates.count; i++) {
        const kecm_edge ends = problem->ends[i];
        problem->ends[i] = (kecm_edge){r->numbers[ends.u], r->numbers[ends.v]};
        ok = kecm_count_turn(problem->host, i);
    }
    return ok;
}

static bool list_edges(const reduction *r) {
    kecm_problem *problem = r->problem;
    bool ok = true;
    for (uint32_t link = 0; ok && link < r->goal->built_count; link++) {
        const kecm_edge ends = nodes_of(r, link);
        ok = kecm_count_turn(problem->host, link);
        if (ok && ends.u != ends.v) {
            ok = kecm_push_edge(problem->host, &problem->edges, ends) &&
                 kecm_push_id(problem->host, &problem->edge_ids, link);
        }
    }
    return ok;
}

/* Node 0 stands for all sources in the graph, so the others hang from it by k paths. */
static bool list_tree_edges(reduction *r) {
    const kecm_problem *problem = r->problem;
    kecm_vertex *parents = NULL;
    uint32_t *paths = NULL;
    bool ok = KECM_RESERVE(r->scope, parents, problem->node_count) &&
              KECM_RESERVE(r->scope, paths, problem->node_count) &&
              kecm_find_cut_tree(&r->graph, problem->k, parents, paths);
    for (kecm_vertex v = 0; ok && v < problem->node_count; v++) {
        if (v > 0 && v < problem->source_count) {
            parents[v] = 0;
            paths[v] = problem->k;
        }
        if (paths[v] > 0) {
            const kecm_edge ends = {r->numbers[v], r->numbers[parents[v]]};
            ok = kecm_push_ranked(r->scope, &r->tree, (kecm_ranked){paths[v], {.edge = ends}});
        }
    }
    return ok && kecm_sort(r->scope, &r->tree);
}

/*
 * A decomposition buys every candidate that crosses a weak edge of the tree, which leaves only the
 * edges of k paths to ask for. That is right only if every pair of nodes asks for paths.
 */
static bool set_requirements(const reduction *r) {
    kecm_problem *problem = r->problem;
    const bool can_decompose =
        problem->source_count == 0 && !problem->has_steiner_nodes && !kecm_has_failures(problem);
    kecm_ranking asked = r->tree;
    while (can_decompose && asked.count > 0 && asked.items[0].key < problem->k) {
        asked = (kecm_ranking){asked.items + 1, asked.count - 1};
    }
    bool ok = kecm_find_requirements(problem, &asked);
    if (ok && asked.count < r->tree.count) {
        ok = kecm_decompose(problem, &r->tree);
    }
    return ok;
}

bool kecm_reduce(const kecm_goal *goal, const kecm_host *host, kecm_problem *problem) {
    const kecm_host scope = KECM_SCOPE(host);
    *problem = (kecm_problem){.host = host, .k = goal->k, .failures = goal->failures};
    reduction r = {.goal = goal, .scope = &scope, .problem = problem};
    bool ok = number_sources_first(&r);
    if (ok && !kecm_has_failures(problem)) {
        ok = contract_classes(&r);
    }
    ok = ok && list_candidates(&r) && kecm_take_forests(problem, goal->k) && make_graph(&r) &&
         renumber_nodes(&r) && list_edges(&r) && list_tree_edges(&r) && set_requirements(&r);

    return kecm_close_scope(&scope, ok);
}
