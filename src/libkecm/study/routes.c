#include "study/routes.h"

/* Only links of length 0 can lead a shortest flow round in a circle. Such a circle is left out. */
kecm_route kecm_trace_route(kecm_route_flow *flow, kecm_vertex *sites, uint32_t *links) {
    kecm_route route = {.sites = sites, .links = links};
    size_t count = 0;
    sites[0] = flow->ends[0];
    while (sites[count] != flow->ends[1]) {
        links[count] = kecm_give_back_link(flow, sites[count]);
        const kecm_vertex next = kecm_other_end(flow->graph, links[count], sites[count]);
        uint32_t *position = &flow->positions[next];
        if (*position > count || sites[*position] != next) {
            *position = (uint32_t)count + 1;
        }
        count = *position;
        sites[count] = next;
    }
    for (; route.link_count < count; route.link_count++) {
        route.length += kecm_length_of(flow->graph, links[route.link_count]);
    }
    return route;
}

bool kecm_make_room_for_routes(const kecm_host *host, kecm_routes_answer *answer, size_t count,
                               uint64_t site_count) {
    return KECM_RESERVE(host, answer->sites, site_count) &&
           KECM_RESERVE(host, answer->links, site_count) &&
           KECM_RESERVE(host, answer->routes, count) && KECM_RESERVE(host, answer->traced, count);
}

static bool sort_routes(const kecm_host *host, kecm_routes_answer *answer) {
    const size_t count = answer->shown.route_count;
    kecm_ranking *order = &answer->order;
    bool ok = true;
    order->count = 0;
    for (uint32_t i = 0; ok && i < count; i++) {
        ok = kecm_push_ranked(host, order, (kecm_ranked){answer->traced[i].length, {i}});
    }
    ok = ok && kecm_sort(host, order);
    for (size_t i = 0; ok && i < count; i++) {
        answer->routes[i] = answer->traced[order->items[i].id];
        answer->shown.length += answer->routes[i].length;
    }
    answer->shown.routes = answer->routes;
    return ok;
}

/* Notes what can break the route, under a key that has the risks after the sites. */
static bool note_threats(const kecm_layout *graph, kecm_route route, uint32_t number,
                         kecm_ranking *threats) {
    const kecm_id_table *risks = &graph->risks_of_link;
    bool ok = true;
    for (size_t i = 0; ok && i < route.link_count; i++) {
        const uint32_t link = route.links[i];
        if (i > 0) {
            ok = kecm_push_ranked(graph->host, threats, (kecm_ranked){route.sites[i], {number}});
        }
        for (uint32_t j = risks->first[link]; ok && j < risks->first[link + 1]; j++) {
            const uint32_t key = graph->site_count + risks->items[j];
            ok = kecm_push_ranked(graph->host, threats, (kecm_ranked){key, {number}});
        }
    }
    return ok;
}

static bool list_shared(const kecm_layout *graph, kecm_routes_answer *answer) {
    kecm_routes *shown = &answer->shown;
    kecm_ranking *threats = &answer->order;
    threats->count = 0;
    bool ok = true;
    for (uint32_t i = 0; ok && i < shown->route_count; i++) {
        ok = note_threats(graph, shown->routes[i], i, threats);
    }
    ok = ok && kecm_sort(graph->host, threats) &&
         KECM_RESERVE(graph->host, answer->shared, threats->count / 2);
    for (size_t first = 0, end = 0; ok && first < threats->count; first = end) {
        const uint32_t key = (uint32_t)threats->items[first].key;
        while (end < threats->count && (uint32_t)threats->items[end].key == key) {
            end++;
        }
        if (threats->items[first].id != threats->items[end - 1].id) {
            answer->shared[shown->shared_count++] =
                key < graph->site_count ? (kecm_failure){KECM_FAIL_SITE, key}
                                        : (kecm_failure){KECM_FAIL_RISK, key - graph->site_count};
        }
    }
    shown->shared = answer->shared;
    return ok;
}

/* A route crosses the cut once. For a cut of sites, the site beyond that link takes its place. */
static kecm_failure crossing(const kecm_route_flow *flow, kecm_route route) {
    const bool starts_inside = flow->cut_side == 0;
    size_t i = 0;
    while (kecm_is_on_cut_side(flow, route.sites[i + 1]) == starts_inside) {
        i++;
    }
    return flow->split && route.link_count > 1
               ? (kecm_failure){KECM_FAIL_SITE, route.sites[i + starts_inside]}
               : (kecm_failure){KECM_FAIL_LINK, route.links[i]};
}

static bool list_cut(const kecm_route_flow *flow, kecm_routes_answer *answer) {
    kecm_routes *shown = &answer->shown;
    if (!KECM_RESERVE(flow->graph->host, answer->cut, shown->route_count) ||
        !kecm_list_cut_side(flow, &answer->side)) {
        return false;
    }
    for (size_t i = 0; i < shown->route_count; i++) {
        answer->cut[i] = crossing(flow, shown->routes[i]);
    }
    shown->cut = answer->cut;
    shown->cut_count = shown->route_count;
    shown->side = answer->side.items;
    shown->side_count = answer->side.count;
    return true;
}

bool kecm_show_routes(const kecm_layout *graph, size_t count, kecm_routes_answer *answer) {
    answer->shown = (kecm_routes){.route_count = count, .is_proved = true};
    answer->side.count = 0;
    return sort_routes(graph->host, answer) && list_shared(graph, answer);
}

bool kecm_find_routes(kecm_route_flow *flow, uint32_t k, kecm_routes_answer *answer) {
    size_t count = 0;
    if (!kecm_add_routes(flow, k, &count) ||
        !kecm_make_room_for_routes(flow->graph->host, answer, count,
                                   (uint64_t)flow->flipped.count + count)) {
        return false;
    }
    for (size_t i = 0, start = 0; i < count; i++) {
        answer->traced[i] = kecm_trace_route(flow, &answer->sites[start], &answer->links[start]);
        start += answer->traced[i].link_count + 1;
    }
    const bool ok = kecm_show_routes(flow->graph, count, answer);
    return ok && count < k ? list_cut(flow, answer) : ok;
}
