#include "state/network.h"

#include "base/tuning.h"
#include "flows/circulation.h"
#include "forests/certificate.h"

void kecm_network_init(kecm_network *network, kecm_host host, const kecm_options *options) {
    *network = (kecm_network){.host = host,
                              .k = options->k,
                              .keep_standby = (options->flags & KECM_KEEP_STANDBY) != 0,
                              .rules = {.graph = &network->graph,
                                        .filter = options->may_link,
                                        .user = options->user,
                                        .offers_only = (options->flags & KECM_OFFERS_ONLY) != 0},
                              .graph = {.host = &network->host},
                              .forests = {.host = &network->host},
                              .offers = {.host = &network->host, .first_free = KECM_NONE},
                              .working = {.stranded = KECM_NONE}};
    kecm_flow_init(&network->flow, &network->graph);
}

static bool fit_scratch(kecm_network *network, uint32_t vertex_count) {
    const kecm_host *host = &network->host;
    return kecm_flow_fit(&network->flow, vertex_count) &&
           kecm_verified_fit(&network->tracker.verified, host, vertex_count) &&
           kecm_marks_fit(&network->tracker.weak_cut.side, host, vertex_count) &&
           kecm_marks_fit(&network->tracker.bottleneck.cut.side, host, vertex_count) &&
           (!network->dirty.is_recording || kecm_dirty_fit(&network->dirty, host, vertex_count));
}

bool kecm_network_build(kecm_network *network, uint32_t vertex_count, const kecm_edge *edges,
                        size_t edge_count, bool *saw_repeat) {
    const kecm_host *host = &network->host;
    const uint32_t k = network->k;
    const bool built =
        kecm_adjacency_init(&network->graph, host, vertex_count, k) &&
        kecm_forests_init(&network->forests, host, k, vertex_count) &&
        kecm_certificate_build(&network->graph, &network->forests, edges, edge_count, saw_repeat) &&
        fit_scratch(network, vertex_count);
    if (built) {
        kecm_verified_reset(&network->tracker.verified, &network->graph);
        network->backlog.is_everything = true;
        kecm_network_update_status(network);
        kecm_circulation_prime(&network->flow, k);
    }
    return built;
}

bool kecm_network_add_vertex(kecm_network *network, kecm_vertex *out) {
    kecm_adjacency *graph = &network->graph;
    const uint32_t count = graph->vertex_count + (graph->last_removed == KECM_NO_VERTEX);
    if (!kecm_adjacency_reserve_vertices(graph, count) ||
        !kecm_forests_fit(&network->forests, count) || !fit_scratch(network, count)) {
        return false;
    }
    *out = kecm_adjacency_add_vertex(graph);
    kecm_verified_add_vertex(&network->tracker.verified, *out);
    /*
     * A vertex with no edges can be on either side of the known weak cut. It joins the side of the
     * vertex before it, where its links will most likely lead, so that the cut stays weak.
     */
    kecm_known_cut *weak_cut = &network->tracker.weak_cut;
    if (weak_cut->size > 0 && *out > 0 && kecm_known_cut_holds(weak_cut, *out - 1)) {
        kecm_known_cut_add(weak_cut, *out);
    }
    kecm_network_update_status(network);
    return true;
}

/*
 * A change costs about as much to repair alone as a few dozen vertices or offers cost in a plan of
 * the whole graph. That plan is the better one, so it takes over as soon as it is no slower.
 */
size_t kecm_network_few_changes(const kecm_network *network) {
    return KECM_THRESHOLD(2, 12) + ((size_t)network->graph.live_count + network->offers.count) / 32;
}

static void limit_backlog(kecm_network *network) {
    kecm_backlog *backlog = &network->backlog;
    if (kecm_backlog_size(backlog) > kecm_network_few_changes(network)) {
        kecm_backlog_clear(backlog, true);
    }
}

/* `id` is the link's entry, or KECM_NONE if room for one has been reserved. Returns the entry. */
static uint32_t put_offer(kecm_network *network, kecm_edge link, uint32_t id, double cost) {
    kecm_offers *offers = &network->offers;
    const bool is_in_use = kecm_adjacent(&network->graph, link.u, link.v);
    id = id != KECM_NONE ? id : kecm_entry_add(offers, link);
    kecm_entry_set(offers, id, cost,
                   (kecm_link_state){.is_up = true, .is_available = true, .is_in_use = is_in_use});
    kecm_network_note_offer(network, link);
    return id;
}

void kecm_network_note_offer(kecm_network *network, kecm_edge link) {
    if (kecm_known_cut_separates(&network->tracker.bottleneck.cut, link)) {
        kecm_bottleneck_list(&network->tracker.bottleneck, &network->graph, &network->offers, link);
    }
    kecm_dirty_note(&network->dirty, link);
}

bool kecm_network_offer(kecm_network *network, kecm_edge link, double cost) {
    kecm_id_list *listed = &network->backlog.new_offers;
    const uint32_t id = kecm_entry_find(&network->offers, link);
    const bool is_new = id == KECM_NONE || !kecm_is_offer(&network->offers, id);
    const bool needs_test = is_new && network->tracker.degraded && !network->backlog.is_everything;
    if ((needs_test && !KECM_RESERVE(&network->host, listed->items, listed->count + 1)) ||
        (is_new && !kecm_offers_reserve(&network->offers, network->graph.vertex_count, 1))) {
        return false;
    }
    const uint32_t offer = put_offer(network, link, id, cost);
    if (needs_test) {
        listed->items[listed->count++] = offer;
        limit_backlog(network);
    }
    return true;
}

/* Lost pairs serve only to find old offers that are needed. With no offers, none need be kept. */
static bool keeps_losses(const kecm_network *network) {
    return network->offers.count > 0 && !network->backlog.is_everything;
}

bool kecm_network_reserve_losses(kecm_network *network, size_t count) {
    kecm_edge_list *lost = &network->backlog.lost_pairs;
    kecm_edge_list *unchecked = &network->tracker.unchecked_pairs;
    return KECM_RESERVE(&network->host, unchecked->items, (uint64_t)unchecked->count + count) &&
           (!keeps_losses(network) ||
            KECM_RESERVE(&network->host, lost->items, (uint64_t)lost->count + count));
}

void kecm_network_note_loss(kecm_network *network, kecm_edge edge) {
    kecm_tracker_check_later(&network->tracker, &network->graph, edge);
    if (keeps_losses(network)) {
        assert(KECM_HAS_ROOM(network->backlog.lost_pairs.items,
                             network->backlog.lost_pairs.count + 1));
        network->backlog.lost_pairs.items[network->backlog.lost_pairs.count++] = edge;
        limit_backlog(network);
    }
}

void kecm_network_mark_in_use(kecm_network *network, kecm_edge edge, bool is_in_use) {
    kecm_offers *offers = &network->offers;
    const uint32_t id = kecm_offers_find(offers, edge.u, edge.v);
    if (id != KECM_NONE) {
        kecm_link_state state = offers->entries[id].state;
        state.is_in_use = is_in_use;
        kecm_entry_set(offers, id, offers->entries[id].cost, state);
    }
}

void kecm_network_stand_by(kecm_network *network, kecm_edge link) {
    const uint32_t id = kecm_entry_find(&network->offers, link);
    if (id == KECM_NONE || !kecm_is_offer(&network->offers, id)) {
        (void)put_offer(network, link, id, 0.0);
    }
}
