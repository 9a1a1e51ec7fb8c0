#include "commands/maintained_graph.h"

#include "model/geometry.h"

#include <inttypes.h>
#include <stdlib.h>

bool take_one(uint32_t *count) {
    const bool any = *count > 0;
    *count -= any;
    return any;
}

void mark_discarded(link_entry *entry) {
    if (!take_one(&entry->circuits[LINK_ADDED])) {
        take_one(&entry->circuits[LINK_KEPT]);
    }
    entry->circuits[LINK_DISCARDED]++;
}

bool counts_circuits(const maintained_graph *live) {
    return live->work->net.parallel == PARALLEL_COUNT;
}

void maintained_mark_up(maintained_graph *live, kecm_edge ends, link_state state) {
    link_entry *entry = links_add(&live->work->net.links, ends);
    if (!counts_circuits(live)) {
        *entry = (link_entry){.ends = entry->ends};
    }
    take_one(&entry->circuits[LINK_FAILED]);
    entry->circuits[state]++;
}

bool maintained_mark_failed(maintained_graph *live, kecm_edge ends, bool was_up) {
    uint32_t *circuits = links_add(&live->work->net.links, ends)->circuits;
    const bool changed = take_one(&circuits[LINK_KEPT]) || take_one(&circuits[LINK_ADDED]) ||
                         take_one(&circuits[LINK_DISCARDED]) || was_up ||
                         circuits[LINK_FAILED] == 0;
    circuits[LINK_FAILED] += changed;
    return changed;
}

/* The callbacks only note a change, so that --churn times the library and not the program. */
void maintained_note(maintained_graph *live, kecm_edge lane, bool added) {
    job_list_change(live->work, (change){.circuit = {lane, NO_RECORD, .added = added}});
}

static void on_discard(void *user, kecm_edge lane) {
    maintained_note(user, lane, false);
}

static void on_augment(void *user, kecm_edge lane) {
    maintained_note(user, lane, true);
}

/* Without an offer, a new link joins two sites that have no circuit in use, and no failed one. */
static bool may_link(void *user, kecm_edge lane) {
    const maintained_graph *live = user;
    const site_graph *graph = &live->graph;
    if (kecm_has_offer(graph->handle, lane.u, lane.v, NULL)) {
        return true;
    }
    const link_entry *entry = links_find(&live->work->net.links, sites_of(graph, lane));
    return graph->sites[graph->site_of[lane.u]].vertex == lane.u &&
           graph->sites[graph->site_of[lane.v]].vertex == lane.v &&
           (entry == NULL || (link_in_use(entry) == 0 && entry->circuits[LINK_FAILED] == 0));
}

double maintained_price(const maintained_graph *live, kecm_edge ends) {
    const link_entry *offer = links_find(&live->work->offers, ends);
    return offer != NULL ? offer->cost : 0;
}

static link_set *offered_at(maintained_graph *live, kecm_vertex number) {
    while (live->offered_count <= number) {
        APPEND(live->offered, live->offered_count, (link_set){0});
    }
    return &live->offered[number];
}

static void file_offer(maintained_graph *live, kecm_edge ends) {
    if (live->offered != NULL) {
        links_add(offered_at(live, ends.u), ends);
        links_add(offered_at(live, ends.v), ends);
    }
}

link_set maintained_take_offered_links(maintained_graph *live, kecm_vertex number) {
    const size_t count = live->offered == NULL ? kecm_offer_count(live->graph.handle) : 0;
    offered_at(live, number);
    kecm_offer *offers = allocate(count, sizeof *offers);
    kecm_copy_offers(live->graph.handle, count > 0 ? offers : NULL, count);
    for (size_t i = 0; i < count; i++) {
        file_offer(live, sites_of(&live->graph, offers[i].edge));
    }
    free(offers);
    const link_set links = live->offered[number];
    live->offered[number] = (link_set){0};
    return links;
}

static void offer_at(maintained_graph *live, kecm_edge ends, double cost) {
    kecm_edge lane;
    if (counts_circuits(live) ? find_lane(&live->graph, ends, LANE_VACANT, &lane)
                              : get_lane(&live->graph, ends, 0, &lane)) {
        must(kecm_offer_edge(live->graph.handle, lane.u, lane.v, cost));
        file_offer(live, ends);
    } else {
        links_add(&live->waiting, ends)->circuits[LINK_DISCARDED]++;
    }
}

void maintained_offer(maintained_graph *live, kecm_edge ends) {
    offer_at(live, ends, maintained_price(live, ends));
}

bool maintained_take_waiting(maintained_graph *live, kecm_edge ends) {
    link_entry *entry = links_find(&live->waiting, ends);
    return entry != NULL && take_one(&entry->circuits[LINK_DISCARDED]);
}

static kecm_options settings_for(maintained_graph *live) {
    const options *given = live->work->given;
    const bool runs = given->action->is_live;
    kecm_options settings = KECM_OPTIONS_INIT;
    settings.k = given->k;
    settings.flags |= given->offers_only ? KECM_OFFERS_ONLY : 0;
    settings.flags |= given->standby && runs ? KECM_KEEP_STANDBY : 0;
    settings.on_discard = runs ? on_discard : NULL; /* a repair keeps all of the user's links */
    settings.on_augment = on_augment;
    settings.user = live;
    if (given->events != NULL || counts_circuits(live)) {
        settings.may_link = may_link;
    }
    return settings;
}

/* Circuits past a link's k-th are spare, and the handle has not seen them. */
static void discard_surplus(maintained_graph *live) {
    const network *net = &live->work->net;
    for (const link_entry *entry = NULL; network_next_link(net, &entry);) {
        for (uint32_t i = live->graph.lanes; i < link_in_use(entry); i++) {
            maintained_note(live, entry->ends, false);
            if (live->work->given->standby) {
                maintained_offer(live, entry->ends);
            }
        }
    }
}

void maintained_start(maintained_graph *live, job *work) {
    *live = (maintained_graph){.work = work};
    site_graph_create(&live->graph, &work->net, &work->offers, true, settings_for(live));
    for (size_t i = 0; i < work->offers.count; i++) {
        offer_at(live, work->offers.items[i].ends, work->offers.items[i].cost);
    }
    if (work->given->action->is_live) {
        discard_surplus(live);
        maintained_mend(live);
    }
}

void maintained_mend(maintained_graph *live) {
    if (live->work->given->keep_repairing) {
        maintained_apply(live);
        must(kecm_repair(live->graph.handle));
    }
    maintained_apply(live);
}

static void apply_addition(maintained_graph *live, change *next) {
    job *work = live->work;
    link_entry *entry = links_add(&work->net.links, next->circuit.ends);
    take_one(&entry->circuits[LINK_DISCARDED]);
    entry->circuits[LINK_ADDED]++;
    next->priced = work->offers.count > 0 && next->offered;
    if (work->offers.count > 0 && !next->offered && work->given->by_distance) {
        next->priced = link_length(&work->net, next->circuit.ends, &next->cost);
    }
}

static void apply_discard(maintained_graph *live, const change *next, kecm_edge lane) {
    mark_discarded(links_add(&live->work->net.links, next->circuit.ends));
    if (next->offered) {
        file_offer(live, next->circuit.ends);
    } else if (!kecm_has_edge(live->graph.handle, lane.u, lane.v) &&
               maintained_take_waiting(live, next->circuit.ends)) {
        maintained_offer(live, next->circuit.ends);
    }
}

void maintained_apply(maintained_graph *live) {
    while (live->work->applied_count < live->work->change_count) {
        change *next = &live->work->changes[live->work->applied_count++];
        const kecm_edge lane = next->circuit.ends;
        next->circuit.ends = sites_of(&live->graph, lane);
        next->offered = kecm_has_offer(live->graph.handle, lane.u, lane.v, &next->cost);
        if (next->circuit.added) {
            apply_addition(live, next);
        } else {
            apply_discard(live, next, lane);
        }
    }
}

void maintained_stop(maintained_graph *live) {
    if (live->work->totals.unoffered > 0) {
        warning("the offers were not enough, so %" PRIu64 " of the added links had none; "
                "--offers-only forbids that",
                live->work->totals.unoffered);
    }
    site_graph_free(&live->graph);
    links_free(&live->waiting);
    links_free(&live->suspended);
    for (size_t i = 0; i < live->offered_count; i++) {
        links_free(&live->offered[i]);
    }
    free(live->offered);
}
