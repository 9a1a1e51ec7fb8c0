/*
 * kecm run --churn without link state: random insertions and deletions, half of each. The network
 * holds only the links in use, so that a random one is at hand and memory stays flat.
 */
#include "commands/updates.h"

enum {
    TRIES_FOR_AN_ABSENT_PAIR = 64 /* after which nearly every pair must be in use */
};

/* Where there are offers, only those links can come up. */
static bool find_absent_pair(const job *work, driver *state, kecm_edge *ends) {
    for (int tries = 0; tries < TRIES_FOR_AN_ABSENT_PAIR; tries++) {
        if (work->offers.count > 0) {
            *ends = work->offers.items[random_below(state, work->offers.count)].ends;
        } else {
            const uint32_t n = network_size(&work->net);
            ends->u = (kecm_vertex)random_below(state, n);
            ends->v = (kecm_vertex)((ends->u + 1 + random_below(state, n - 1)) % n);
        }
        if (links_find(&work->net.links, *ends) == NULL) {
            return true;
        }
    }
    return false;
}

static void forget_unless_in_use(link_set *links, kecm_edge ends) {
    link_entry *entry = links_find(links, ends);
    if (entry != NULL && link_in_use(entry) == 0) {
        links_remove(links, ends);
    } else if (entry != NULL) {
        entry->circuits[LINK_DISCARDED] = entry->circuits[LINK_FAILED] = 0;
    }
}

void forget_changed_links(maintained_graph *live) {
    job *work = live->work;
    maintained_apply(live);
    for (size_t i = 0; i < work->change_count; i++) {
        forget_unless_in_use(&work->net.links, work->changes[i].circuit.ends);
    }
}

static void insert_link(maintained_graph *live, driver *state, kecm_edge ends) {
    site_graph *graph = &live->graph;
    kecm_edge lane;
    if (!find_lane(graph, ends, LANE_OFFERED, &lane)) {
        get_lane(graph, ends, 0, &lane);
    }
    const double start = seconds_now();
    must(kecm_insert_edge(graph->handle, lane.u, lane.v));
    record_time(&state->insertions, start);
    links_add(&live->work->net.links, ends)->circuits[LINK_KEPT] = 1;
}

/* A deleted link keeps its price, and may be added again at once. */
static void delete_circuit(maintained_graph *live, driver *state, kecm_edge ends) {
    kecm_graph *handle = live->graph.handle;
    kecm_edge lane;
    find_lane(&live->graph, ends, LANE_IN_USE, &lane);
    const bool priced = links_find(&live->work->offers, ends) != NULL &&
                        kecm_has_offer(handle, lane.u, lane.v, NULL);
    const double start = seconds_now();
    must(kecm_delete_edge(handle, lane.u, lane.v));
    record_time(&state->deletions, start);
    maintained_mark_failed(live, ends, true);
    forget_unless_in_use(&live->work->net.links, ends);
    if (priced || maintained_take_waiting(live, ends)) {
        maintained_offer(live, ends);
    }
    maintained_mend(live);
}

void insert_or_delete(maintained_graph *live, driver *state) {
    link_set *links = &live->work->net.links;
    kecm_edge ends;
    const bool empty = links->count == 0;
    if ((empty || random_below(state, 2) == 0) && find_absent_pair(live->work, state, &ends)) {
        insert_link(live, state, ends);
    } else if (!empty) {
        delete_circuit(live, state, links->items[random_below(state, links->count)].ends);
    }
    forget_changed_links(live);
}
