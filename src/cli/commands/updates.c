#include "commands/updates.h"

static bool has_offered_lane(const maintained_graph *live, kecm_edge ends) {
    kecm_edge lane;
    for (uint32_t i = 0; get_lane(&live->graph, ends, i, &lane); i++) {
        if (kecm_has_offer(live->graph.handle, lane.u, lane.v, NULL)) {
            return true;
        }
    }
    return false;
}

static bool insert_circuit(maintained_graph *live, kecm_edge ends) {
    site_graph *graph = &live->graph;
    if (!counts_circuits(live) && count_lanes(graph, ends, LANE_IN_USE) > 0) {
        return false;
    }
    maintained_mark_up(live, ends, LINK_KEPT);
    kecm_edge lane;
    if (find_lane(graph, ends, LANE_VACANT, &lane)) {
        if (links_find(&live->work->offers, ends) != NULL && !has_offered_lane(live, ends)) {
            maintained_offer(live, ends);
        }
    } else if (find_lane(graph, ends, LANE_OFFERED, &lane)) {
        if (counts_circuits(live)) { /* the circuit that was on offer gives up its lane */
            links_add(&live->waiting, ends)->circuits[LINK_DISCARDED]++;
        }
    } else { /* with k circuits in use, the new one is spare */
        maintained_note(live, lane, false);
        if (live->work->given->standby) {
            maintained_offer(live, ends);
        }
        return true;
    }
    maintained_apply(live);
    must(kecm_insert_edge(graph->handle, lane.u, lane.v));
    return true;
}

static bool suspend_circuit(maintained_graph *live, kecm_edge ends) {
    uint32_t *circuits = links_add(&live->suspended, ends)->circuits;
    if (!counts_circuits(live)) {
        if (circuits[LINK_KEPT] > 0) {
            return false;
        }
        circuits[LINK_DISCARDED] = 0;
    }
    circuits[LINK_KEPT]++;
    maintained_mark_up(live, ends, LINK_FAILED);
    return true;
}

static bool bring_link_up(maintained_graph *live, kecm_edge ends) {
    const bool changed =
        sites_are_up(&live->graph, ends) ? insert_circuit(live, ends) : suspend_circuit(live, ends);
    maintained_apply(live);
    return changed;
}

static void fail_circuit_in_use(maintained_graph *live, kecm_edge ends, kecm_edge lane) {
    maintained_mark_failed(live, ends, true);
    if (maintained_take_waiting(live, ends)) { /* it takes over the lane */
        must(kecm_offer_edge(live->graph.handle, lane.u, lane.v, maintained_price(live, ends)));
        maintained_note(live, lane, true);
    } else {
        must(kecm_delete_edge(live->graph.handle, lane.u, lane.v));
    }
    maintained_mend(live);
}

/* Returns whether a circuit was on offer. */
static bool withdraw_circuit(maintained_graph *live, kecm_edge ends) {
    kecm_edge lane;
    if (maintained_take_waiting(live, ends)) {
        return true;
    }
    return find_lane(&live->graph, ends, LANE_OFFERED, &lane) &&
           must(kecm_withdraw_offer(live->graph.handle, lane.u, lane.v)) == KECM_OK;
}

static bool take_link_down(maintained_graph *live, kecm_edge ends) {
    if (!sites_are_up(&live->graph, ends)) {
        /* A circuit that was in use has been marked as failed already, with its site. */
        uint32_t *circuits = links_add(&live->suspended, ends)->circuits;
        return take_one(&circuits[LINK_KEPT]) ||
               maintained_mark_failed(live, ends, take_one(&circuits[LINK_DISCARDED]));
    }
    kecm_edge lane;
    if (find_lane(&live->graph, ends, LANE_IN_USE, &lane)) {
        fail_circuit_in_use(live, ends, lane);
        return true;
    }
    return maintained_mark_failed(live, ends, withdraw_circuit(live, ends));
}

static void suspend_link(maintained_graph *live, kecm_edge ends) {
    const uint32_t in_use = count_lanes(&live->graph, ends, LANE_IN_USE);
    uint32_t *suspended = links_add(&live->suspended, ends)->circuits;
    suspended[LINK_KEPT] += in_use;
    while (withdraw_circuit(live, ends)) {
        suspended[LINK_DISCARDED]++;
    }
    for (uint32_t i = 0; i < in_use; i++) {
        maintained_mark_failed(live, ends, true);
    }
}

static void take_site_down(maintained_graph *live, kecm_vertex number) {
    site_graph *graph = &live->graph;
    link_set links = maintained_take_offered_links(live, number);
    list_links_in_use(graph, number, &links);
    for (size_t i = 0; i < links.count; i++) {
        if (sites_are_up(graph, links.items[i].ends)) {
            suspend_link(live, links.items[i].ends);
        }
    }
    links_free(&links);
    site_graph_remove(graph, number);
    maintained_mend(live);
}

static void bring_site_up(maintained_graph *live, kecm_vertex number) {
    site_graph_add(&live->graph, number);
    for (size_t i = live->suspended.count; i-- > 0;) {
        link_entry returning = live->suspended.items[i];
        if (sites_are_up(&live->graph, returning.ends)) {
            links_remove(&live->suspended, returning.ends);
            while (take_one(&returning.circuits[LINK_KEPT])) {
                bring_link_up(live, returning.ends);
            }
            while (take_one(&returning.circuits[LINK_DISCARDED])) {
                maintained_offer(live, returning.ends);
            }
        }
    }
    maintained_mend(live);
}

bool make_update(maintained_graph *live, const event *next) {
    if (next->whole_site) {
        (next->up ? bring_site_up : take_site_down)(live, next->ends.u);
        return true;
    }
    return (next->up ? bring_link_up : take_link_down)(live, next->ends);
}
