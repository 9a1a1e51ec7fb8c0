#include "commands/switchboard.h"

#include "base/progress.h"
#include "model/geometry.h"

#include <stdlib.h>

static double price_of(const switchboard *board, kecm_edge ends) {
    const job *work = board->live->work;
    const link_entry *offer = links_find(&work->offers, ends);
    double cost = offer != NULL ? offer->cost : board->usual_cost;
    if (offer == NULL && work->given->by_distance) {
        link_length(&work->net, ends, &cost);
    }
    return cost;
}

static uint32_t *circuits_up(switchboard *board, kecm_edge ends) {
    const bool known = links_find(&board->up, ends) != NULL;
    uint32_t *count = &links_add(&board->up, ends)->circuits[LINK_KEPT];
    *count += !known && links_find(&board->live->work->offers, ends) != NULL;
    return count;
}

static void touch(void *user, kecm_edge lane) {
    edge_list_add(&((switchboard *)user)->touched, lane.u, lane.v);
}

static void list_switch(switchboard *board, kecm_edge ends, bool on) {
    job_list_change(
        board->live->work,
        (change){{ends, NO_RECORD, .added = on}, .priced = true, .cost = price_of(board, ends)});
}

static void list_switches_of(switchboard *board, kecm_edge ends) {
    link_set *links = &board->live->work->net.links;
    const uint32_t lanes = count_lanes(&board->live->graph, ends, LANE_IN_USE);
    link_entry *entry = links_add(links, ends);
    const bool own = (size_t)(entry - links->items) < board->own_links;
    while (link_in_use(entry) < lanes) {
        const bool returns = take_one(&entry->circuits[LINK_DISCARDED]);
        entry->circuits[returns && own ? LINK_KEPT : LINK_ADDED]++;
        list_switch(board, ends, true);
    }
    while (link_in_use(entry) > lanes) {
        mark_discarded(entry);
        list_switch(board, ends, false);
    }
}

static void list_switches(switchboard *board) {
    maintained_graph *live = board->live;
    for (size_t i = 0; i < board->touched.count; i++) {
        const kecm_edge ends = sites_of(&live->graph, board->touched.items[i]);
        if (ends.u != ends.v) {
            list_switches_of(board, ends);
        }
    }
    board->touched.count = 0;
    live->work->totals.cost = kecm_cost(live->graph.handle);
}

void switchboard_start(switchboard *board, maintained_graph *live, job *work) {
    link_set *links = &work->net.links;
    *live = (maintained_graph){.work = work};
    *board = (switchboard){
        .live = live, .own_links = links->count, .usual_cost = work->offers.count == 0 ? 1 : 0};
    kecm_options settings = KECM_OPTIONS_INIT;
    settings.k = work->given->k;
    settings.flags = KECM_OFFERS_ONLY;
    settings.on_augment = settings.on_discard = touch;
    settings.user = board;
    site_graph_create(&live->graph, &work->net, &work->offers, false, settings);

    for (size_t i = 0; i < work->offers.count; i++) {
        offer_lanes(&live->graph, work->offers.items[i].ends, 1, work->offers.items[i].cost);
    }
    for (size_t i = 0; i < board->own_links; i++) {
        uint32_t *circuits = links->items[i].circuits;
        uint32_t *up = circuits_up(board, links->items[i].ends);
        *up = counts_circuits(live) || *up == 0 ? *up + circuits[LINK_KEPT] : 1;
        offer_lanes(&live->graph, links->items[i].ends, *up, price_of(board, links->items[i].ends));
        circuits[LINK_DISCARDED] = circuits[LINK_KEPT];
        circuits[LINK_KEPT] = 0;
    }
    must(kecm_repair(live->graph.handle));
    must(kecm_set_switch_cost(live->graph.handle, work->given->switch_cost));
    list_switches(board);
    for (size_t i = 0; i < board->own_links; i++) {
        for (uint32_t left = links->items[i].circuits[LINK_DISCARDED]; left > 0; left--) {
            list_switch(board, links->items[i].ends, false);
        }
    }
}

static void collect(switchboard *board, kecm_change_kind kind, kecm_edge edge, double cost) {
    APPEND(board->changes, board->change_count, (kecm_change){kind, edge, cost});
}

/* All the vertices of a site go up or down together. */
static void collect_site(switchboard *board, kecm_vertex number) {
    const site_graph *graph = &board->live->graph;
    const kecm_change_kind kind = graph->sites[number].down ? KECM_SITE_DOWN : KECM_SITE_UP;
    uint32_t count = 0;
    const kecm_vertex *vertices = vertices_of(graph, number, &count);
    for (uint32_t i = 0; i < count; i++) {
        collect(board, kind, (kecm_edge){vertices[i], vertices[i]}, 0);
    }
}

/* A site that is down takes no edges, so the links between its new ports and hubs are made as
 * offers. None of them is spare, so the library switches them all on while the site is up. */
static void make_lanes(switchboard *board, kecm_edge ends) {
    edge_list inner = {0};
    const kecm_vertex number = site_graph_widen(&board->live->graph, ends, &inner);
    for (size_t i = 0; i < inner.count; i++) {
        collect(board, KECM_LINK_UP, inner.items[i], 0);
    }
    free(inner.items);
    collect_site(board, number);
}

static bool collect_link_up(switchboard *board, kecm_edge ends, const double *cost) {
    maintained_graph *live = board->live;
    uint32_t *up = circuits_up(board, ends);
    const bool repriced = cost != NULL && *cost != price_of(board, ends);
    if (cost != NULL) {
        links_add(&live->work->offers, ends)->cost = *cost;
    }
    const uint32_t first = repriced ? 0 : *up;
    if (counts_circuits(live) || *up == 0) {
        ++*up;
        maintained_mark_up(live, ends, LINK_DISCARDED);
    }
    for (uint32_t i = first; i < *up && i < live->graph.lanes; i++) {
        kecm_edge lane;
        while (!get_lane(&live->graph, ends, i, &lane)) {
            make_lanes(board, ends);
        }
        collect(board, KECM_LINK_UP, lane, price_of(board, ends));
    }
    return first < *up;
}

static bool collect_link_down(switchboard *board, kecm_edge ends) {
    const site_graph *graph = &board->live->graph;
    uint32_t *up = circuits_up(board, ends);
    const bool was_up = take_one(up);
    kecm_edge lane;
    if (was_up && get_lane(graph, ends, *up, &lane)) {
        collect(board, KECM_LINK_DOWN, lane, 0);
    }
    get_lane(graph, ends, 0, &lane);
    touch(board, lane); /* another circuit may have taken over the lane of the failed one */
    return maintained_mark_failed(board->live, ends, was_up);
}

static void set_site(switchboard *board, kecm_vertex number, bool up) {
    maintained_graph *live = board->live;
    link_set links = {0};
    list_links_in_use(&live->graph, number, &links);
    for (size_t i = 0; i < links.count; i++) {
        link_entry *entry = links_add(&live->work->net.links, links.items[i].ends);
        while (link_in_use(entry) > 0) {
            mark_discarded(entry);
        }
    }
    links_free(&links);
    site_graph_mark(&live->graph, number, up);
    collect_site(board, number);
}

bool switchboard_collect(switchboard *board, const event *next) {
    if (next->whole_site) {
        set_site(board, next->ends.u, next->up);
        return true;
    }
    return next->up ? collect_link_up(board, next->ends, next->priced ? &next->cost : NULL)
                    : collect_link_down(board, next->ends);
}

void switchboard_end_step(switchboard *board, bool improves) {
    kecm_graph *handle = board->live->graph.handle;
    if (improves) {
        must(kecm_set_progress(handle, progress_follow, NULL));
        must(kecm_improve(handle));
    } else if (board->change_count > 0) {
        must(kecm_apply_changes(handle, board->changes, board->change_count));
    }
    board->change_count = 0;
    list_switches(board);
}

/* A picture shows the links of a site that is down as failed. */
void switchboard_stop(switchboard *board) {
    const maintained_graph *live = board->live;
    for (size_t i = 0; live != NULL && i < live->work->net.links.count; i++) {
        link_entry *entry = &live->work->net.links.items[i];
        if (!sites_are_up(&live->graph, entry->ends)) {
            entry->circuits[LINK_FAILED] += entry->circuits[LINK_DISCARDED];
            entry->circuits[LINK_DISCARDED] = 0;
        }
    }
    links_free(&board->up);
    free(board->changes);
    free(board->touched.items);
}
