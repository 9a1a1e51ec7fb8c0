#include "study/risk_routes.h"

#include <math.h>

#include "base/progress.h"
#include "base/tuning.h"

#define NO_WAY ((double)INFINITY)
#define UNAVOIDABLE KECM_NONE /* in place of a last user: the risk alone parts the ends */

enum {
    MOST_STEPS = KECM_THRESHOLD(1 << 25, 1 << 12), /* and some more for each link: */
    STEPS_FOR_A_LINK = 64
};

typedef struct reservation {
    kecm_failure resource;
    uint32_t route;
    uint32_t last_route; /* to try: those for which nothing is reserved are alike, so one will do */
} reservation;

typedef struct search {
    kecm_route_flow *flow;
    const kecm_layout *graph;
    kecm_layout view; /* the graph with its own lengths, in which a banned link is endless */
    uint32_t k;
    uint64_t work_limit;
    reservation *reserved; /* a stack */
    uint32_t reserved_count;
    uint32_t *last_user[KECM_FAIL_RISK + 1]; /* by resource: the latest path through it */
    uint32_t path_count;
    kecm_failure conflict; /* a resource that two of the latest paths use */
    size_t depth;          /* of the conflict: its links from the nearer end; SIZE_MAX for none */
    double best;           /* the length of the answer, once it is risk-disjoint */
} search;

static void set_link_banned(search *s, uint32_t link, bool is_banned) {
    if (link < s->graph->built_count) {
        s->view.lengths[link] = is_banned ? NO_WAY : kecm_length_of(s->graph, link);
    }
    s->flow->work++;
}

/* Bans the links of all that is reserved for other routes than this, or allows them again. */
static void set_banned(search *s, uint32_t route, bool is_banned) {
    const kecm_layout *graph = s->graph;
    for (const reservation *at = s->reserved; at < &s->reserved[s->reserved_count]; at++) {
        const uint32_t index = at->resource.index;
        if (at->route == route) {
            continue;
        }
        if (at->resource.kind == KECM_FAIL_LINK) {
            set_link_banned(s, index, is_banned);
        } else if (at->resource.kind == KECM_FAIL_SITE) {
            for (uint32_t i = graph->first_way[index]; i < graph->first_way[index + 1]; i++) {
                set_link_banned(s, graph->ways[i].link, is_banned);
            }
        } else {
            const kecm_id_table links = graph->links_of_risk;
            for (uint32_t i = links.first[index]; i < links.first[index + 1]; i++) {
                set_link_banned(s, links.items[i], is_banned);
            }
        }
    }
}

/* Leaves in the flow a shortest path for this route, and writes 1; or 0 if there is none. */
static bool find_path(search *s, uint32_t route, size_t *found) {
    const kecm_edge ends = {s->flow->ends[0], s->flow->ends[1]};
    set_banned(s, route, true);
    const bool ok = kecm_start_routes(s->flow, &s->view, ends, s->flow->split) &&
                    kecm_add_routes(s->flow, 1, found);
    set_banned(s, route, false);
    return ok && kecm_count_work(s->view.host, s->reserved_count);
}

/* Notes that the latest path, which is that of this route, uses the resource. */
static void use(search *s, uint32_t route, kecm_failure resource, size_t depth) {
    uint32_t *last = &s->last_user[resource.kind][resource.index];
    if (*last >= s->path_count - route && *last < s->path_count && depth < s->depth) {
        s->conflict = resource;
        s->depth = depth;
    }
    *last = kecm_max(*last, s->path_count);
    s->flow->work++;
}

/*
 * A conflict near an end is best to branch on: it leaves few ways round, so a dead end shows soon.
 * Links count as deeper than any risk or site, since parting the paths at those parts many links.
 */
static void use_path(search *s, uint32_t route, kecm_route path) {
    const kecm_id_table risks = s->graph->risks_of_link;
    s->path_count++;
    for (size_t i = 0; i < path.link_count; i++) {
        const size_t depth = i < path.link_count / 2 ? i : path.link_count - 1 - i;
        const uint32_t link = path.links[i];
        for (uint32_t j = risks.first[link]; j < risks.first[link + 1]; j++) {
            use(s, route, (kecm_failure){KECM_FAIL_RISK, risks.items[j]}, depth);
        }
        if (s->flow->split && i > 0) {
            use(s, route, (kecm_failure){KECM_FAIL_SITE, path.sites[i]}, depth);
        }
        use(s, route, (kecm_failure){KECM_FAIL_LINK, link}, s->graph->site_count + depth);
    }
}

/* Finds each route's path, and writes their length. It gives up once they cannot beat the best. */
static bool find_paths(search *s, kecm_routes_answer *trial, double *length) {
    const kecm_layout *graph = s->graph;
    bool ok = kecm_make_room_for_routes(graph->host, trial, s->k,
                                        (uint64_t)graph->built_count + graph->site_count + s->k);
    s->depth = SIZE_MAX;
    for (size_t route = 0, start = 0; ok && route < s->k && *length < s->best; route++) {
        size_t found = 0;
        ok = find_path(s, (uint32_t)route, &found);
        if (!ok || found == 0) {
            *length = NO_WAY;
            break;
        }
        const kecm_route path =
            kecm_trace_route(s->flow, &trial->sites[start], &trial->links[start]);
        trial->traced[route] = path;
        *length += path.length;
        use_path(s, (uint32_t)route, path);
        start += s->depth == SIZE_MAX ? path.link_count + 1 : 0; /* only answers are kept */
    }
    return ok;
}

/* A risk that alone parts the ends breaks every route, so it is among those that these share. */
static bool set_aside_unavoidable(search *s, const kecm_routes *plain) {
    bool ok = true;
    s->best = plain->length;
    s->reserved_count = 1;
    for (size_t i = 0; ok && i < plain->shared_count; i++) {
        size_t ways_round = plain->shared[i].kind == KECM_FAIL_RISK;
        if (ways_round > 0 && s->flow->work < s->work_limit) {
            s->reserved[0] = (reservation){plain->shared[i], 1, 1};
            ok = find_path(s, 0, &ways_round);
            s->last_user[KECM_FAIL_RISK][plain->shared[i].index] = ways_round > 0 ? 0 : UNAVOIDABLE;
        }
        s->best = ways_round > 0 ? NO_WAY : s->best;
    }
    s->reserved_count = 0;
    return ok;
}

/* Reserves the conflict for the first route. */
static void go_deeper(search *s) {
    uint32_t last_route = 0;
    if (s->reserved_count > 0) {
        const reservation top = s->reserved[s->reserved_count - 1];
        last_route = kecm_min(s->k - 1, kecm_max(top.last_route, top.route + 1));
    }
    s->reserved[s->reserved_count++] = (reservation){s->conflict, 0, last_route};
}

/* Gives the latest resource that has another route to try to that one. Returns whether one had. */
static bool backtrack(search *s) {
    for (; s->reserved_count > 0; s->reserved_count--) {
        reservation *top = &s->reserved[s->reserved_count - 1];
        if (top->route++ < top->last_route) {
            return true;
        }
    }
    return false;
}

bool kecm_avoid_shared_risks(kecm_route_flow *flow, kecm_routes_answer *answer,
                             kecm_routes_answer *trial, bool *found) {
    const kecm_layout *graph = flow->graph;
    const kecm_host scope = KECM_SCOPE(graph->host);
    const double least = answer->shown.length; /* no answer is shorter than that without risks */
    search s = {.flow = flow,
                .graph = graph,
                .view = *graph,
                .k = (uint32_t)answer->shown.route_count,
                .work_limit = MOST_STEPS + (uint64_t)STEPS_FOR_A_LINK * graph->built_count};
    s.view.lengths = NULL;
    bool ok = KECM_RESERVE(&scope, s.view.lengths, graph->built_count) &&
              KECM_RESERVE(&scope, s.reserved,
                           (uint64_t)graph->built_count + graph->site_count + graph->risk_count) &&
              kecm_reserve_filled(&scope, &s.last_user[KECM_FAIL_LINK], graph->built_count, 0) &&
              kecm_reserve_filled(&scope, &s.last_user[KECM_FAIL_SITE], graph->site_count, 0) &&
              kecm_reserve_filled(&scope, &s.last_user[KECM_FAIL_RISK], graph->risk_count, 0);
    for (uint32_t link = 0; ok && link < graph->built_count; link++) {
        set_link_banned(&s, link, false);
    }
    flow->work = 0;
    kecm_begin_stage(graph->host, 1.0);
    ok = ok && set_aside_unavoidable(&s, &answer->shown);
    bool has_branches = true;
    while (ok && has_branches && least < s.best && flow->work < s.work_limit) {
        kecm_advance_stage(graph->host, (double)flow->work / (double)s.work_limit);
        double length = 0.0;
        ok = find_paths(&s, trial, &length);
        if (length >= s.best) {
            has_branches = backtrack(&s);
        } else if (s.depth < SIZE_MAX) {
            go_deeper(&s);
        } else if (ok) {
            const kecm_routes_answer better = *trial;
            *trial = *answer;
            *answer = better;
            s.best = length;
            ok = kecm_show_routes(graph, s.k, answer);
        }
    }
    answer->shown.is_proved = !has_branches || s.best <= least;
    *found = s.best < NO_WAY;
    flow->graph = graph;
    return kecm_close_scope(&scope, ok);
}
