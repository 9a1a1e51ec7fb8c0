#include "study/risk_routes.h"

#include <math.h>

#include "base/heap.h"
#include "base/progress.h"
#include "base/tuning.h"

#define NO_WAY ((double)INFINITY)
#define UNAVOIDABLE KECM_NONE /* in place of a last user: the risk alone parts the ends */

enum {
    MOST_STEPS = KECM_THRESHOLD(1 << 25, 1 << 12), /* and some more for each link: */
    STEPS_FOR_A_LINK = 64,
    NODES_BETWEEN_GUESSES = 4
};

/* It reserves its parent's conflict for one route. Node 0 is the root. */
typedef struct node {
    uint32_t parent;
    uint32_t route;
    uint32_t named_count; /* of routes for which something is reserved; the others are alike */
    uint32_t conflict;    /* a resource that two of its paths use */
} node;

/* Resources are numbered in one range: the built links, then the sites, then the risks. */
typedef struct search {
    kecm_route_flow *flow;
    const kecm_layout *graph;
    const kecm_host *scope;
    kecm_layout view; /* the graph with its own lengths, in which a banned link is endless */
    uint32_t k;
    uint64_t work_limit;
    node *nodes;
    uint32_t node_count;
    kecm_ranking open;       /* a heap of nodes, by their bounds */
    kecm_edge_list reserved; /* at the current node: pairs of a resource and its route */
    uint32_t *last_user;     /* by resource: the number of the latest path through it */
    uint32_t path_count;
    kecm_routes_answer *trial;
    kecm_routes_answer *answer;
    double best; /* the length of the answer, once it is risk-disjoint */
} search;

static void set_link_banned(search *s, uint32_t link, bool is_banned) {
    if (link < s->graph->built_count) {
        s->view.lengths[link] = is_banned ? NO_WAY : kecm_length_of(s->graph, link);
    }
    s->flow->work++;
}

static void set_banned(search *s, uint32_t resource, bool is_banned) {
    const kecm_layout *graph = s->graph;
    const uint32_t site = resource - graph->built_count;
    if (resource < graph->built_count) {
        set_link_banned(s, resource, is_banned);
    } else if (site < graph->site_count) {
        for (uint32_t i = graph->first_way[site]; i < graph->first_way[site + 1]; i++) {
            set_link_banned(s, graph->ways[i].link, is_banned);
        }
    } else {
        const uint32_t *first = graph->links_of_risk.first;
        for (uint32_t risk = site - graph->site_count, i = first[risk]; i < first[risk + 1]; i++) {
            set_link_banned(s, graph->links_of_risk.items[i], is_banned);
        }
    }
}

/* Leaves in the flow a shortest path for this route, if there is one. */
static bool find_path(search *s, uint32_t route, bool *found) {
    const kecm_edge ends = {s->flow->ends[0], s->flow->ends[1]};
    size_t count = 0;
    for (size_t i = 0; i < s->reserved.count; i++) {
        if (s->reserved.items[i].v != route) {
            set_banned(s, s->reserved.items[i].u, true);
        }
    }
    const bool ok = kecm_start_routes(s->flow, &s->view, ends, s->flow->split) &&
                    kecm_add_routes(s->flow, 1, &count);
    *found = count > 0;
    for (size_t i = 0; i < s->reserved.count; i++) {
        set_banned(s, s->reserved.items[i].u, false);
    }
    return ok && kecm_count_work(s->graph->host, s->reserved.count);
}

/* The paths of one node, as they are found. */
typedef struct attempt {
    bool is_guess;       /* each path reserves all that it uses, so that the next must go round */
    uint32_t first_path; /* the number of that of route 0 */
    uint32_t conflict;
    size_t depth; /* of the conflict: its links from the nearer end, or SIZE_MAX if there is none */
} attempt;

/*
 * A conflict near an end is best to branch on: it leaves few ways round, so a dead end shows soon.
 * Links count as deeper than any risk or site, since parting the paths at those parts many links.
 */
static bool use(search *s, attempt *made, uint32_t resource, size_t depth) {
    const uint32_t last = s->last_user[resource];
    if (last == UNAVOIDABLE || last == s->path_count) {
        return true;
    }
    if (last >= made->first_path && depth < made->depth) {
        made->conflict = resource;
        made->depth = depth;
    }
    s->last_user[resource] = s->path_count;
    const kecm_edge reservation = {resource, s->path_count - made->first_path};
    return made->is_guess ? kecm_push_edge(s->scope, &s->reserved, reservation) : true;
}

static bool use_path(search *s, attempt *made, kecm_route path) {
    const kecm_layout *graph = s->graph;
    bool ok = true;
    for (size_t i = 0; ok && i < path.link_count; i++) {
        const size_t depth = i < path.link_count / 2 ? i : path.link_count - 1 - i;
        size_t count = 0;
        const uint32_t *risks = kecm_list_of(&graph->risks_of_link, path.links[i], &count);
        for (size_t j = 0; ok && j < count; j++) {
            ok = use(s, made, graph->built_count + graph->site_count + risks[j], depth);
        }
        if (ok && s->flow->split && i > 0) {
            ok = use(s, made, graph->built_count + path.sites[i], depth);
        }
        ok = ok && use(s, made, path.links[i], graph->site_count + depth);
        s->flow->work += count;
    }
    return ok;
}

/* Finds a node's paths. If they beat the answer, they become it or else the node is opened. */
static bool try_node(search *s, uint32_t id, bool is_guess) {
    kecm_routes_answer *trial = s->trial;
    attempt made = {is_guess, s->path_count + 1, KECM_NONE, SIZE_MAX};
    bool ok = kecm_make_room_for_routes(
        s->graph->host, trial, s->k, (uint64_t)s->graph->built_count + s->graph->site_count + s->k);
    s->reserved.count = 0;
    for (const node *at = &s->nodes[id]; ok && at != s->nodes; at = &s->nodes[at->parent]) {
        ok = kecm_push_edge(s->scope, &s->reserved,
                            (kecm_edge){s->nodes[at->parent].conflict, at->route});
    }
    double length = 0.0;
    for (size_t route = 0, start = 0; ok && route < s->k && length < s->best; route++) {
        bool found = false;
        ok = find_path(s, (uint32_t)route, &found);
        if (!ok || !found) {
            return ok;
        }
        const kecm_route path =
            kecm_trace_route(s->flow, &trial->sites[start], &trial->links[start]);
        trial->traced[route] = path;
        length += path.length;
        s->path_count++;
        ok = use_path(s, &made, path);
        start += made.conflict == KECM_NONE ? path.link_count + 1 : 0; /* only answers are kept */
    }
    if (!ok || length >= s->best) {
        return ok;
    }
    if (made.conflict != KECM_NONE) {
        s->nodes[id].conflict = made.conflict;
        return kecm_heap_push(s->scope, &s->open, (kecm_ranked){length, {id}});
    }
    const kecm_routes_answer better = *trial;
    *trial = *s->answer;
    *s->answer = better;
    s->best = length;
    return kecm_show_routes(s->graph, s->k, s->answer);
}

/* Best-first search meets its first answer late. So it guesses too, in case the work runs out. */
static bool branch(search *s, uint32_t id, bool guesses) {
    const uint32_t named = s->nodes[id].named_count;
    bool ok = KECM_RESERVE(s->scope, s->nodes, (uint64_t)s->node_count + named + 1);
    if (ok && guesses) {
        ok = try_node(s, id, true);
    }
    for (uint32_t route = 0; ok && route <= named && route < s->k && s->flow->work < s->work_limit;
         route++) {
        s->nodes[s->node_count] = (node){id, route, kecm_max(named, route + 1), KECM_NONE};
        ok = try_node(s, s->node_count++, false);
    }
    return ok;
}

/* A risk that alone parts the ends breaks every route, so it is among those that these share. */
static bool set_aside_unavoidable(search *s) {
    const kecm_routes *plain = &s->answer->shown;
    bool ok = true;
    s->best = plain->length;
    for (size_t i = 0; ok && i < plain->shared_count; i++) {
        const uint32_t resource =
            s->graph->built_count + s->graph->site_count + plain->shared[i].index;
        bool is_avoidable = plain->shared[i].kind == KECM_FAIL_RISK;
        if (is_avoidable && s->flow->work < s->work_limit) {
            s->reserved.count = 0;
            ok = kecm_push_edge(s->scope, &s->reserved, (kecm_edge){resource, 1}) &&
                 find_path(s, 0, &is_avoidable);
            s->last_user[resource] = is_avoidable ? 0 : UNAVOIDABLE;
        }
        s->best = is_avoidable ? NO_WAY : s->best;
    }
    return ok;
}

/* No answer is shorter than the routes that ignore risks, nor than the least open node. */
static bool run(search *s) {
    const double least = s->answer->shown.length;
    bool ok = set_aside_unavoidable(s);
    s->nodes[s->node_count++] = (node){0};
    if (ok && s->best > least) {
        ok = try_node(s, 0, false);
    }
    for (uint32_t turn = 0; ok && s->open.count > 0 && s->open.items[0].key < s->best &&
                            least < s->best && s->flow->work < s->work_limit;
         turn++) {
        kecm_advance_stage(s->graph->host, (double)s->flow->work / (double)s->work_limit);
        ok = branch(s, kecm_heap_pop(&s->open).id, turn % NODES_BETWEEN_GUESSES == 0);
    }
    s->answer->shown.is_proved = s->flow->work < s->work_limit || s->best <= least;
    return ok;
}

bool kecm_avoid_shared_risks(kecm_route_flow *flow, kecm_routes_answer *answer,
                             kecm_routes_answer *trial, bool *found) {
    const kecm_host scope = KECM_SCOPE(flow->graph->host);
    const kecm_layout *graph = flow->graph;

    search s = {.flow = flow,
                .graph = graph,
                .scope = &scope,
                .view = *graph,
                .k = (uint32_t)answer->shown.route_count,
                .trial = trial,
                .answer = answer,
                .work_limit = MOST_STEPS + (uint64_t)STEPS_FOR_A_LINK * graph->built_count};
    s.view.lengths = NULL;
    flow->work = 0;
    bool ok = KECM_RESERVE(&scope, s.view.lengths, graph->built_count) &&
              KECM_RESERVE(&scope, s.nodes, 1) &&
              kecm_reserve_filled(&scope, &s.last_user,
                                  graph->built_count + graph->site_count + graph->risk_count, 0);
    for (uint32_t link = 0; ok && link < graph->built_count; link++) {
        s.view.lengths[link] = kecm_length_of(graph, link);
    }
    kecm_begin_stage(&scope, 1.0);
    ok = ok && run(&s);
    *found = s.best < NO_WAY;
    flow->graph = graph;
    return kecm_close_scope(&scope, ok);
}
